#pragma once

#include <certcurve/lgp/graph.hpp>
#include <certcurve/lgp/stub.hpp>
#include <set>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE CurvePoint point_of(const Graph& graph, const Node& node) {
  return [sweep = graph.sweep, station = node.station, roots = node.roots](std::int64_t bits) {
    return sweep->station_point(station, roots, bits);
  };
}

CERTCURVE_INLINE CurvePoint sample_of(const Graph& graph, const Run& run) {
  const Both<int> ranks = graph.sweep->slabs[run.slab].strands[run.strand].ranks;
  return [sweep = graph.sweep, slab = run.slab, ranks](std::int64_t bits) {
    return sweep->sample_point(slab, ranks, bits);
  };
}

CERTCURVE_INLINE Contact contact_along(const Graph& graph, const Run& run) {
  const IntPoly<2>& repeated = graph.sweep->projections[1].repeated;
  SweptSlab& slab = graph.sweep->slabs[run.slab];
  RealRoot& root = slab.roots[1][slab.strands[run.strand].ranks[1]];
  return repeated.degree() > 0 && root.is_root_of(at_x(repeated, slab.sample), graph.sweep->context)
             ? Contact::touching
             : Contact::crossing;
}

CERTCURVE_INLINE LgpSteps steps_of(const Graph& graph, const Context& context) {
  LgpSteps steps;
  if (!graph.sweep) return steps;
  Sweep& sweep = *graph.sweep;
  steps.frame << 1, sweep.frame.a, sweep.frame.b, 0, 1, sweep.frame.c, 0, 0, 1;
  steps.shear = sweep.shear;
  const auto projection = [&](int p) {
    return Polynomial3(std::vector(1, to_rational(sweep.projections[p].curve)));
  };
  steps.projection = projection(0);
  steps.sheared_projection = projection(1);
  for (std::size_t k = 0; k < sweep.slabs.size(); ++k) {
    const std::int64_t bits = 64 - sweep.slabs[k].width.exponent();
    const auto event = [&](std::size_t station) {
      return to_double(sweep.stations[station].u.enclosure(bits, context).mid);
    };
    Slab slab{event(k), event(k + 1), to_rational(sweep.slabs[k].sample), {}};
    for (const Strand& strand : sweep.slabs[k].strands) {
      if (strand.inside) slab.branches.push_back({strand.ranks[0], strand.ranks[1]});
    }
    steps.slabs.push_back(std::move(slab));
  }
  return steps;
}

/// Joins strands into edges, through the nodes where the curve passes smoothly.
class EdgeJoiner {
 public:
  explicit EdgeJoiner(Graph& graph) : graph_(graph), vertex_of_(graph.nodes.size()) {
    for (std::size_t n = 0; n < graph.nodes.size(); ++n) {
      const Node& node = graph.nodes[n];
      for (std::size_t e = 0; e < node.ends.size(); ++e) {
        ends_[{node.slab_of(node.ends[e]), node.ends[e].strand}][1 - node.ends[e].side] = {n, e};
      }
      if (node.ends.size() == 2 && (!node.germs || passes_smoothly(*graph.sweep, node))) {
        if (graph.sweep->problem.stops_at_boundary && is_on_boundary(*graph.sweep, node))
          vertex_of_[n] = add_vertex(point_of(graph, node), VertexKind::seam);
        continue;
      }
      vertex_of_[n] = add_vertex(point_of(graph, node), kind_for(node.ends.size()));
    }
  }

  void join() {
    for (std::size_t n = 0; n < graph_.nodes.size(); ++n) {
      for (std::size_t e = 0; vertex_of_[n] && e < graph_.nodes[n].ends.size(); ++e) {
        add_edge({n, e});
      }
    }
    // Loops are left. Those through a node with germs have their seam there.
    for (const bool with_germs : {true, false}) {
      for (std::size_t n = 0; n < graph_.nodes.size(); ++n) {
        const Node& node = graph_.nodes[n];
        if (vertex_of_[n] || (node.germs != nullptr) != with_germs || is_used({n, 0})) continue;
        if (with_germs) {
          vertex_of_[n] = add_vertex(point_of(graph_, node), VertexKind::seam);
          add_edge({n, 0});
        } else {
          Run run = follow({n, 0});
          run.ends.reset();
          const std::size_t seam = add_vertex(sample_of(graph_, run), VertexKind::seam);
          graph_.edges.push_back({seam, seam, {run}});
        }
      }
    }
  }

 private:
  using StrandKey = std::pair<std::size_t, std::size_t>;

  StrandKey strand_at(const NodeEnd& at) const {
    const Node& node = graph_.nodes[at.node];
    return {node.slab_of(node.ends[at.end]), node.ends[at.end].strand};
  }
  bool is_used(const NodeEnd& at) const { return used_.count(strand_at(at)) > 0; }

  std::size_t add_vertex(CurvePoint point, VertexKind kind) {
    graph_.vertices.push_back({std::move(point), kind});
    return graph_.vertices.size() - 1;
  }

  /// As far as the next vertex or node with germs, or once around.
  Run follow(const NodeEnd& start) {
    Run run;
    Wide widest;
    for (NodeEnd at = start;;) {
      const StrandKey strand = strand_at(at);
      const int side = graph_.nodes[at.node].ends[at.end].side;
      used_.insert(strand);
      if (graph_.sweep->slabs[strand.first].width > widest) {
        widest = graph_.sweep->slabs[strand.first].width;
        run = {std::nullopt, strand.first, strand.second, side == 1};
      }
      const NodeEnd distant = ends_.at(strand)[side];
      if (vertex_of_[distant.node] || graph_.nodes[distant.node].germs ||
          distant.node == start.node) {
        run.ends = {start, distant};
        return run;
      }
      at = {distant.node, 1 - distant.end};
    }
  }

  void add_edge(NodeEnd at) {
    if (is_used(at)) return;
    GraphEdge edge;
    edge.from = *vertex_of_[at.node];
    do {
      edge.runs.push_back(follow(at));
      const NodeEnd distant = (*edge.runs.back().ends)[1];
      at = {distant.node, 1 - distant.end};
    } while (!vertex_of_[at.node]);
    edge.to = *vertex_of_[at.node];
    graph_.edges.push_back(std::move(edge));
  }

  Graph& graph_;
  std::vector<std::optional<std::size_t>> vertex_of_;
  std::map<StrandKey, std::array<NodeEnd, 2>> ends_;
  std::set<StrandKey> used_;
};

/// 1, 1/2, -1, ... or the caller's alone.
inline std::vector<Rational> shears_to_try(const Options& options, int attempt) {
  if (options.shear) return {options.shear->value()};
  return {1, Rational(1, 2 + attempt), Rational(-2, 3 + 2 * attempt)};
}

/// The sweep in one frame, if its projections are proper and some shear is z-generic.
inline std::shared_ptr<Sweep> sweep_in_frame(const Problem& problem, int attempt,
                                             const Context& context) {
  const Frame frame = frame_for_attempt(attempt, problem.planar);
  context.report(Stage::projection, 0);
  const std::optional<Projection> plain = project(problem, frame, 0, context);
  if (!plain) return nullptr;
  if (problem.planar) {
    return std::make_shared<Sweep>(problem, frame, 0, Both<Projection>{*plain, *plain}, context);
  }
  for (const Rational& shear : shears_to_try(context.options(), attempt)) {
    const std::optional<Projection> sheared = project(problem, frame, shear, context);
    if (!sheared || !is_z_generic(*sheared, context)) continue;
    context.report(Stage::projection, 0.1);
    return std::make_shared<Sweep>(problem, frame, shear, Both<Projection>{*plain, *sheared},
                                   context);
  }
  return nullptr;
}

/// False if a singular point has a vertical tangent in a projection, so that it has no cones.
inline bool find_nodes(Graph& graph) {
  Sweep& sweep = *graph.sweep;
  for (std::size_t station = 1; station + 1 < sweep.stations.size(); ++station) {
    sweep.context.check();
    for (Node& node : nodes_at(sweep, station)) {
      for (int p = 0; node.germs && p < (sweep.problem.planar ? 1 : 2); ++p) {
        if ((*node.germs)[p].has_vertical_tangent()) return false;
      }
      graph.nodes.push_back(std::move(node));
    }
  }
  return true;
}

CERTCURVE_INLINE Graph lgp_graph(const Problem& problem, const Context& context) {
  if (problem.f.total_degree() == 0 || problem.g.total_degree() == 0) return {};
  // The bad frames satisfy an algebraic equation, so a few tries are the rule.
  constexpr int most_frames = 200;
  for (int attempt = 0; attempt < most_frames; ++attempt) {
    Graph graph;
    graph.sweep = sweep_in_frame(problem, attempt, context);
    if (!graph.sweep || !find_nodes(graph)) continue;
    EdgeJoiner(graph).join();
    return graph;
  }
  throw Error(ErrorCode::limit_exceeded, "no frame among the first 200 is in generic position");
}

}  // namespace detail
CERTCURVE_END
