#pragma once

#include <certcurve/conic/recognise.hpp>
#include <certcurve/fit/fit_model.hpp>
#include <certcurve/judge/scene.hpp>
#include <certcurve/lgp/graph.hpp>
#include <certcurve/lgp/model.hpp>
#include <certcurve/paper/construction.hpp>
#include <certcurve/space/solve.hpp>
#include <certcurve/subdivision/model.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE Job job_for(const ExactBox& box, const Wide& budget, const Format& format,
                             const Context& context) {
  Wide size;
  for (const auto& range : box) size += to_wide(to_big_float(range[1] - range[0], 64));
  return job_for(size, budget, format, context);
}

CERTCURVE_INLINE Job job_for(const Wide& size, const Wide& budget, const Format& format,
                             const Context& context) {
  if (budget < Wide(2, format.least_exponent)) throw format.shortage("hold this eps", {}, {});
  const Wide distance = std::min({budget, size, Wide(1, format.most_exponent - 2)});
  return {format, {distance, std::max(format.digits, 53), 0}, context};
}

/// Refuses an eps that is below the spacing of the numbers on some edge, before tracing to it.
inline void require_reachable(const Graph& graph, const Job& job) {
  const Accuracy& accuracy = job.accuracy;
  const Format& format = job.format;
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

CERTCURVE_INLINE std::optional<AnyResult> fitted(const Model& model, const Job& job) {
  FitOutcome outcome = fit_model(model, job);
  if (const Error* shortage = std::get_if<Error>(&outcome)) throw Error(*shortage);
  if (std::holds_alternative<TooThick>(outcome)) return std::nullopt;
  return std::get<AnyResult>(std::move(outcome));
}

/// Gives nothing if there is no model, or if it is too coarse.
inline std::optional<AnyResult> finish(std::optional<Model> model, const Problem& problem,
                                       const Job& job) {
  if (!model) return std::nullopt;
  job.context.report(Stage::fitting, 0);
  if (job.context.options().fit == Fit::spline && !recognise_conics(*model, problem, job))
    return std::nullopt;
  return fitted(*model, job);
}

inline AnyResult solve_by_lgp(const Problem& problem, Job job) {
  const Graph graph = lgp_graph(problem, job.context);
  require_reachable(graph, job);
  for (; job.accuracy.strictness < 4; ++job.accuracy.strictness) {
    std::optional<Model> model = lgp_model(graph, job.accuracy);
    std::optional<AnyResult> result = model && job.context.options().fit == Fit::paper
                                          ? paper_construction(problem, graph, *model, job)
                                          : finish(std::move(model), problem, job);
    if (result) return std::move(*result);
  }
  throw Error(ErrorCode::limit_exceeded,
              "the curve could not be enclosed within the working precision");
}

CERTCURVE_INLINE AnyResult solve(const Problem& problem, const Job& job) {
  const Options& options = job.context.options();
  if (options.method != Method::lgp && !options.shear && options.fit != Fit::paper) {
    auto result = finish(subdivision_model(problem, job.accuracy, job.context), problem, job);
    if (result) return std::move(*result);
  }
  return solve_by_lgp(problem, job);
}

CERTCURVE_INLINE RoundedGraph solve_topology(const Problem& problem, const Format& format,
                                             const Context& context) {
  const Graph graph = lgp_graph(problem, context);
  const Job job{format, {}, context, format.digits + 40};
  RoundedGraph result;
  for (const TrueVertex& vertex : graph.vertices) {
    result.vertices.emplace_back(
        rounded_vertex<BigFloat>(vertex, problem.box, 2L * job.precision, job).point, vertex.kind);
  }
  for (const GraphEdge& edge : graph.edges) {
    result.edges.push_back({edge.from, edge.to, contact_along(graph, edge.runs.front())});
  }
  return result;
}

}  // namespace detail
CERTCURVE_END
