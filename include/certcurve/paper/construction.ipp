#pragma once

#include <certcurve/fit/room.hpp>
#include <certcurve/lgp/graph.hpp>
#include <certcurve/paper/construction.hpp>
#include <certcurve/paper/drafts.hpp>
#include <certcurve/paper/subdivide.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace paper {

/// Step 5. The error theorem only steers: it is fed samples, and says nothing of the topology.
template <class R>
Result<R> subdivide_and_prove(std::vector<Chain>& chains, const Planes& planes,
                              const ClearedScene<R>& scene) {
  constexpr std::size_t most_clashes = 400;
  const Job& job = scene.job();
  const std::vector<Opening<R>> openings = find_openings(*scene, job.format);
  std::optional<Verdict<R>> verdict;
  for (std::size_t round = 0, clashes = 0;; ++round) {
    job.context.report(Stage::fitting, 1 - std::exp2(-1.0 - static_cast<double>(round)));
    std::vector<Draft<R>> drafts(chains.size());
    job.context.parallel_for(chains.size(), [&](std::size_t t, const Context&) {
      if (chains[t].empty()) give_up(job.format.shortage("hold an edge this short", {}, {}));
      subdivide(chains[t], planes, job);
      drafts[t] = draft_of(chains[t], scene->tracks[t], openings[t], job);
    });
    double count = 0;
    for (const Chain& chain : chains) count += static_cast<double>(chain.size());
    require_pieces(count, job.context);

    Verdict<R> next = verify(scene, std::move(drafts), verdict ? &*verdict : nullptr);
    if (next.accepts()) return std::move(next).result().value();
    verdict.emplace(std::move(next));
    for (std::size_t t = 0; t < chains.size(); ++t) {
      require_progress(chains[t], verdict->edge(t).faults(), scene->tracks[t], planes);
    }
    clashes += halve_rejected(chains, *verdict, planes, job);
    if (clashes > most_clashes && !verdict->clashes().empty()) {
      give_up("edges leave a vertex too close together",
              to_doubles(scene->vertices[verdict->clashes()[0].vertex].point));
    }
  }
}

/// The algorithm of the paper's section 4. The graph has fixed s, and matched the branches.
template <class R>
Result<R> construct(const Problem& problem, const Graph& graph, const Model& model,
                    const ClearedScene<R>& scene) {
  const Job& job = scene.job();
  // 1. Segment both projections, over common abscissae.
  Segments segments;
  if (!graph.edges.empty()) {
    segments =
        problem.planar ? segment_plane(problem, job) : segment_projections(*graph.sweep, job);
  }
  std::vector<Chain> chains = chains_along(segments, model, *scene, job);
  // 2 to 4. `fit_and_lift` each pair of segments; 5. subdivide, until the judge accepts.
  Result<R> result = subdivide_and_prove(chains, segments.planes, scene);
  if (!problem.planar) {
    result.projections = std::make_shared<const Projections<BigFloat>>(
        projections_of(chains, steps_of(graph, job.context), job.format));
  }
  return result;
}

template <class R>
FitOutcome construct_in(const Problem& problem, const Graph& graph, const Model& model,
                        const Job& job) {
  const ClearedScene<R> scene(model, job);
  if (std::optional<FitOutcome> obstacle = lack_of_room(*scene, job)) return std::move(*obstacle);
  return AnyResult(construct(problem, graph, model, scene));
}

}  // namespace paper

CERTCURVE_INLINE std::optional<AnyResult> paper_construction(const Problem& problem,
                                                             const Graph& graph, const Model& model,
                                                             const Job& job) {
  const auto [doubles_do, precision] = working_types(model, job);
  FitOutcome outcome = TooThick();
  if (doubles_do) outcome = paper::construct_in<double>(problem, graph, model, job);
  if (!std::holds_alternative<AnyResult>(outcome)) {
    const Job precise{job.format, job.accuracy, job.context, precision};
    outcome = paper::construct_in<BigFloat>(problem, graph, model, precise);
  }
  if (const Error* shortage = std::get_if<Error>(&outcome)) paper::give_up(*shortage);
  if (std::holds_alternative<TooThick>(outcome)) return std::nullopt;
  return std::get<AnyResult>(std::move(outcome));
}

}  // namespace detail
CERTCURVE_END
