#pragma once

#include <certcurve/lgp/graph.hpp>
#include <certcurve/lgp/model.hpp>
#include <certcurve/lgp/stub.hpp>
#include <certcurve/model/join.hpp>
#include <certcurve/trace/tracer.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Where the surfaces touch, f and g are of little use. Cylinders over the projections are
/// regular there, each except at a few points, and further projections cover those.
inline Equations touching_equations(const Sweep& sweep) {
  Equations equations;
  equations.polynomials = {
      sweep.problem.f, sweep.problem.g,
      repeated_cylinder(sweep.projections[1], sweep.frame, sweep.shear, sweep.context)};
  equations.more = [&sweep, attempt = 0]() mutable {
    for (;;) {
      sweep.context.check();
      const Frame frame = frame_for_attempt(++attempt, false);
      const Rational shear(-1, 4);
      if (const auto projection = project(sweep.problem, frame, shear, sweep.context)) {
        return repeated_cylinder(*projection, frame, shear, sweep.context);
      }
    }
  };
  for (int k = 0; k < 2; ++k) equations.polynomials.push_back(equations.more());
  return equations;
}

/// The direction of a run at its sample, where both projections are regular, within a degree.
inline Vec<double> direction_at_sample(Sweep& sweep, const Run& run) {
  SweptSlab& slab = sweep.slabs[run.slab];
  for (int precision = 64;; precision *= 2) {
    sweep.context.check();
    Enclosure slopes{1, 0, 0};
    bool regular = true;
    for (int p = 0; p < 2 && regular; ++p) {
      RealRoot& root = slab.roots[p][slab.strands[run.strand].ranks[p]];
      const Enclosure point{BigBall(slab.sample), root.enclosure(precision, sweep.context), 0};
      const Enclosure normal =
          expand(sweep.projections[p].curve).at(balls_as<BigFloat>(point, precision)).gradient;
      regular = normal[1].excludes_zero();
      if (regular) slopes[p + 1] = -normal[0] / normal[1];
    }
    const Enclosure tangent = sweep.lift(slopes, 64);
    if (regular && spread(tangent) < lower_length(tangent) * 0.01) {
      return to_doubles(unit(reals_as<BigFloat>(midpoint(run.ascending ? tangent : -tangent), 64)));
    }
  }
}

class ModelBuilder {
 public:
  ModelBuilder(const Graph& graph, const Accuracy& accuracy)
      : graph_(graph), sweep_(*graph.sweep), accuracy_(accuracy), stubs_(graph.nodes.size()) {}

  std::optional<Branch> branch(const GraphEdge& edge) {
    Branch result;
    result.from = edge.from;
    result.to = edge.to;
    result.contact = contact_along(graph_, edge.runs.front());
    for (const Run& run : edge.runs) {
      Tracer& tracer = tracer_for(run);
      const CurvePoint start = sample_of(graph_, run);
      const Vec<double> direction = direction_at_sample(sweep_, run);
      const Wide size = sweep_.slabs[run.slab].width;
      if (!run.ends) {
        return loop_branch(tracer, {start, direction, {}, true, size}, std::move(result));
      }
      for (int end = 0; end < 2; ++end) {
        Route route{start, end == 0 ? -direction : direction, {}, false, size};
        auto half = half_run(tracer, route, (*run.ends)[end]);
        if (!half) return std::nullopt;
        if (end == 0) reverse(half->first);
        if (end == 1 || result.tubes.empty()) result.leaving[end] = half->second;
        std::move(half->first.begin(), half->first.end(), std::back_inserter(result.tubes));
      }
    }
    if (edge.from == edge.to && graph_.vertices[edge.from].kind == VertexKind::seam)
      result.leaving[1] = -result.leaving[0];
    return result;
  }

 private:
  Tracer& tracer_for(const Run& run) {
    const bool touching = contact_along(graph_, run) == Contact::touching;
    std::optional<Tracer>& tracer = tracers_[touching ? 1 : 0];
    if (!tracer) {
      const Problem& problem = sweep_.problem;
      tracer.emplace(touching ? touching_equations(sweep_) : Equations{{problem.f, problem.g}, {}},
                     accuracy_, sweep_.context);
    }
    return *tracer;
  }

  /// The tubes from a run's sample to one of its ends, and the tangent that leaves that end.
  std::optional<std::pair<std::vector<AnyTube>, Vec<BigFloat>>> half_run(Tracer& tracer,
                                                                         Route route,
                                                                         const NodeEnd& at) {
    const Node& node = graph_.nodes[at.node];
    if (node.germs && stubs_[at.node].empty()) {
      // A stub must also be thin beside the features near its node, however large eps is.
      const Wide room =
          std::min(sweep_.slabs[node.station - 1].width, sweep_.slabs[node.station].width);
      const Wide scale =
          accuracy_.strictness == 0 ? accuracy_.distance : std::min(accuracy_.distance, room);
      const Wide thickness = scale * Wide(1, -3 - 5 * accuracy_.strictness * accuracy_.strictness *
                                                      accuracy_.strictness);
      stubs_[at.node] = stubs_of(sweep_, node, thickness, accuracy_);
    }
    const Stub* const stub = node.germs ? &stubs_[at.node][at.end] : nullptr;
    route.stops = {stub != nullptr ? stub->tip : point_of(graph_, node)};
    if (stub != nullptr) route.hazards = {stub->tube.origin};
    std::optional<Trace> trace = tracer.trace(route);
    if (!trace) return std::nullopt;
    if (stub != nullptr) {
      Tube<BigFloat> last = stub->tube;
      last.reverse();
      trace->tubes.emplace_back(std::move(last));
      return std::pair(std::move(trace->tubes), stub->leaving);
    }
    const auto leaving = tracer.tangent(route.stops[0], -axis_of(trace->tubes.back()));
    if (!leaving) return std::nullopt;
    return std::pair(std::move(trace->tubes), *leaving);
  }

  static std::optional<Branch> loop_branch(Tracer& tracer, const Route& route, Branch result) {
    std::optional<Trace> trace = tracer.trace(route);
    const auto leaving = tracer.tangent(route.start, route.direction);
    if (!trace || !leaving) return std::nullopt;
    result.tubes = std::move(trace->tubes);
    result.leaving = {*leaving, -*leaving};
    result.periodic = true;
    return result;
  }

  const Graph& graph_;
  Sweep& sweep_;
  Accuracy accuracy_;
  std::vector<std::vector<Stub>> stubs_;
  std::array<std::optional<Tracer>, 2> tracers_;
};

CERTCURVE_INLINE std::optional<Model> lgp_model(const Graph& graph, const Accuracy& accuracy) {
  Model model{graph.vertices, {}, Method::lgp};
  if (graph.sweep) model.box = graph.sweep->problem.box;
  if (graph.edges.empty()) return model;
  ModelBuilder builder(graph, accuracy);
  for (const GraphEdge& edge : graph.edges) {
    graph.sweep->context.report(Stage::tracing, static_cast<double>(model.branches.size()) /
                                                    static_cast<double>(graph.edges.size()));
    std::optional<Branch> branch = builder.branch(edge);
    if (!branch) return std::nullopt;
    model.branches.push_back(std::move(*branch));
  }
  return model;
}

}  // namespace detail
CERTCURVE_END
