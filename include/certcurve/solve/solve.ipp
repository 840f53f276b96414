#pragma once

#include <certcurve/fit/scene.hpp>
#include <certcurve/lgp/graph.hpp>
#include <certcurve/lgp/model.hpp>
#include <certcurve/pipeline/fit_model.hpp>
#include <certcurve/solve/solve.hpp>
#include <certcurve/subdivision/model.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The accuracy to model the curve at. An eps above the box's size allows nothing more.
inline Accuracy accuracy_for(const Problem& problem, const Wide& budget, const Format& format) {
  if (budget < Wide(2, format.least_exponent)) throw format.shortage("hold this eps", {}, {});
  Wide size;
  for (const auto& range : problem.box) size += to_wide(to_big_float(range[1] - range[0], 64));
  return {std::min({budget, size, Wide(1, format.most_exponent - 2)}), std::max(format.digits, 53),
          0};
}

/// Refuses an eps that is below the spacing of the numbers on some edge, before tracing to it.
inline void require_reachable(const Graph& graph, const Accuracy& accuracy, const Format& format) {
  for (const GraphEdge& edge : graph.edges) {
    const CurvePoint sample = sample_of(graph, edge.runs.front());
    Wide size;
    for (std::int64_t bits = 16; !(size > 0) && bits < 8 - accuracy.distance.exponent();
         bits *= 4) {
      size = lower_length(sample(bits));
    }
    size = std::max(size, graph.sweep->slabs[edge.runs.front().slab].width * 0x1p-20);
    if (accuracy.distance < format.spacing(size)) {
      throw format.shortage("reach this eps", size * 16, accuracy.distance);
    }
  }
}

/// The fast proof. Gives nothing if the options rule it out, or if it cannot decide.
inline std::optional<AnyResult> solve_by_subdivision(const Problem& problem,
                                                     const Accuracy& accuracy, const Format& format,
                                                     const Context& context) {
  if (context.options().method == Method::lgp || context.options().shear) return std::nullopt;
  const std::optional<Model> model = subdivision_model(problem, accuracy, context);
  if (!model) return std::nullopt;
  if (model->vertices.empty()) return Result<double>{{}, {}, {}, model->method};
  return fit_model(*model, problem, format, accuracy, context);
}

inline AnyResult solve_by_lgp(const Problem& problem, Accuracy accuracy, const Format& format,
                              const Context& context) {
  const Graph graph = lgp_graph(problem, context);
  require_reachable(graph, accuracy, format);
  for (; accuracy.strictness < 4; ++accuracy.strictness) {
    const std::optional<Model> model = lgp_model(graph, accuracy);
    if (!model) continue;
    if (auto result = fit_model(*model, problem, format, accuracy, context)) {
      return std::move(*result);
    }
  }
  throw Error(ErrorCode::limit_exceeded,
              "the curve could not be enclosed within the working precision");
}

CERTCURVE_INLINE AnyResult solve(const Problem& problem, const Wide& budget, const Format& format,
                                 const Context& context) {
  const Accuracy accuracy = accuracy_for(problem, budget, format);
  if (auto result = solve_by_subdivision(problem, accuracy, format, context)) {
    return std::move(*result);
  }
  return solve_by_lgp(problem, accuracy, format, context);
}

CERTCURVE_INLINE Result<BigFloat> solve_topology(const Problem& problem, const Format& format,
                                                 const Context& context) {
  const Graph graph = lgp_graph(problem, context);
  Result<BigFloat> result;
  const int precision = format.digits + 40;
  for (const TrueVertex& vertex : graph.vertices) {
    result.vertices.emplace_back(
        rounded_vertex<BigFloat>(vertex, problem, format, 2 * precision, precision).point,
        vertex.kind);
  }
  for (const GraphEdge& edge : graph.edges) {
    result.edges.push_back({edge.from, edge.to, contact_along(graph, edge.runs.front()), {}});
  }
  return result;
}

}  // namespace detail
CERTCURVE_END
