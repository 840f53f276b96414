// The judge: proves rounded drafts against a model, or says which spans it could not prove. It
// changes nothing, and knows nothing of how they were found.
#pragma once

#include <certcurve/judge/cleared_scene.hpp>
#include <certcurve/judge/deviation.hpp>
#include <certcurve/judge/disjoint.hpp>
#include <certcurve/judge/form.hpp>
#include <certcurve/judge/result.hpp>
#include <certcurve/judge/spans.hpp>
#include <certcurve/judge/tangency.hpp>

CERTCURVE_BEGIN
namespace detail {

enum class Flaw {
  form,        ///< Of the whole draft: its counts, knots, weights or rounding.
  smoothness,  ///< A gap or a kink at the span's far end, or at a vertex.
  distance     ///< It may leave its tubes' tolerances, or not run along them.
};

struct SpanFault {
  Flaw flaw = Flaw::form;
  std::size_t span = 0;
};

/// Two ends at a singular vertex that may meet elsewhere in its ball.
struct Clash {
  std::size_t vertex = 0;
  std::array<TrackEnd, 2> ends;
  /// Pairs of spans, counted from the vertex.
  std::vector<std::array<std::size_t, 2>> spans;
  /// Whether they have nearly one tangent, and the second is fitted as a line or conic.
  bool is_tangent = false;
};

/// A draft together with what was proved about it, as one value that never changes.
template <class R>
class JudgedEdge {
 public:
  JudgedEdge(const ClearedScene<R>& scene, std::size_t index, Draft<R> draft,
             const Context& context)
      : draft_(std::move(draft)) {
    const Track<R>& track = scene->tracks[index];
    const Format& format = scene.job().format;
    const bool is_valid = draft_.spline ? is_valid_spline(*draft_.spline, format)
                                        : are_valid_pieces(draft_.pieces, format);
    if (is_valid && draft_.spline) {
      draft_.pieces = draft_.is_conic() ? conic_spans(*draft_.spline)
                                        : rounded_spans(*draft_.spline, format, context);
    }
    if (!is_valid || !are_valid_joints(draft_, track)) {
      faults_.push_back({Flaw::form, 0});
      return;
    }
    const bool is_loop = scene->vertices[track.vertices[0]].kind == VertexKind::seam;
    const auto errors = prove_pieces(track, draft_, context);
    for (std::size_t k = 0; k < errors.size(); ++k) {
      if (!joins_smoothly(draft_.pieces, k, track, is_loop, format))
        faults_.push_back({Flaw::smoothness, k});
      if (!errors[k]) faults_.push_back({Flaw::distance, k});
      if (errors[k]) error_ = std::max(error_, *errors[k]);
    }
  }

  const Draft<R>& draft() const { return draft_; }
  const std::vector<SpanFault>& faults() const { return faults_; }

 private:
  friend class Verdict<R>;

  Draft<R> draft_;
  std::vector<SpanFault> faults_;
  Size<R> error_{};
};

/// The ends at one singular vertex that could not be proved apart in its ball.
template <class R>
void add_clashes(const Scene<R>& scene, std::size_t vertex,
                 const std::vector<const Draft<R>*>& drafts, const Context& context,
                 std::vector<Clash>& clashes) {
  const Size<R> radius = scene.vertices[vertex].ball * theorem::star_core;
  const std::vector<TrackEnd> ends = ends_at(scene, vertex);
  std::vector<std::vector<Bezier<R>>> nearby;
  nearby.reserve(ends.size());
  for (const TrackEnd& at : ends)
    nearby.push_back(pieces_near(drafts[at.track]->pieces, at.end, radius));
  // The end that is simplest comes second: a line before a conic, and a conic before a spline.
  const auto rank = [&](std::size_t k) {
    const Draft<R>& draft = *drafts[ends[k].track];
    return draft.is_conic() ? draft.spline->degree : 3;
  };
  const auto leaving = [&](std::size_t k) {
    return scene.tracks[ends[k].track].leaving[ends[k].end];
  };
  for (std::size_t j = 0; j < ends.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const bool is_tangent =
          std::min(rank(i), rank(j)) < 3 && !(length(leaving(i) - leaving(j)) > 0x1p-5);
      const auto [a, b] = is_tangent && rank(i) < rank(j) ? std::pair(j, i) : std::pair(i, j);
      auto spans = is_tangent ? unproved_tangent_pairs(nearby[a], nearby[b], radius, context)
                              : unproved_pairs(nearby[a], nearby[b], radius, context);
      if (!spans.empty())
        clashes.push_back({vertex, {ends[a], ends[b]}, std::move(spans), is_tangent});
    }
  }
}

template <class R>
Verdict<R> verify(const ClearedScene<R>& scene, std::vector<Draft<R>> drafts,
                  const Verdict<R>* earlier = nullptr);

template <class R>
class Verdict {
 public:
  const JudgedEdge<R>& edge(std::size_t track) const { return *edges_[track]; }
  /// Looked for only once no edge has a fault.
  const std::vector<Clash>& clashes() const { return clashes_; }

  bool accepts() const { return edges_hold() && clashes_.empty() && points_hold(); }

  /// Gives nothing unless it accepts.
  std::optional<Result<R>> result() && {
    if (!accepts()) return std::nullopt;
    const Job& job = scene_.job();
    Result<R> result;
    result.method_ = scene_.method();
    result.wants_splines_ = job.context.options().fit == Fit::spline;
    Size<R> bound{};
    for (const RoundedVertex<R>& vertex : scene_->vertices) {
      result.vertices_.emplace_back(vertex.point, vertex.kind);
      if (vertex.kind == VertexKind::isolated) bound = std::max(bound, vertex.error);
    }
    for (std::size_t t = 0; t < edges_.size(); ++t) {
      const Track<R>& track = scene_->tracks[t];
      bound = std::max(bound, edges_[t]->error_);
      result.edges_.push_back({track.vertices[0], track.vertices[1], track.contact,
                               std::move(edges_[t]->draft_), shape_along(track, job)});
    }
    edges_.assign(edges_.size(), std::nullopt);
    if (bound > 0) {
      const Wide least(1, job.format.least_exponent);
      result.error_bound_ = job.format.rounded(
          BigFloat(std::max((to_wide(bound) + scene_.shift()) * (1 + 0x1p-20), least)));
    }
    return result;
  }

 private:
  friend Verdict verify<R>(const ClearedScene<R>&, std::vector<Draft<R>>, const Verdict*);
  explicit Verdict(const ClearedScene<R>& scene) : scene_(scene), edges_(scene->tracks.size()) {}

  bool edges_hold() const {
    return std::all_of(edges_.begin(), edges_.end(),
                       [](const auto& edge) { return edge && edge->faults().empty(); });
  }

  bool points_hold() const {
    return std::all_of(scene_->vertices.begin(), scene_->vertices.end(),
                       [](const RoundedVertex<R>& v) {
                         return v.kind != VertexKind::isolated || v.error <= v.tolerance;
                       });
  }

  ClearedScene<R> scene_;
  std::vector<std::optional<JudgedEdge<R>>> edges_;
  std::vector<Clash> clashes_;
};

/// Proves the distance, the isotopy and the smoothness of one draft for each track. An earlier
/// verdict on the same scene saves the work on each draft that it has seen, number for number.
template <class R>
Verdict<R> verify(const ClearedScene<R>& scene, std::vector<Draft<R>> drafts,
                  const Verdict<R>* earlier) {
  const Context& context = scene.job().context;
  Verdict<R> verdict(scene);
  drafts.resize(scene->tracks.size());
  const bool may_reuse = earlier != nullptr && &*earlier->scene_ == &*scene;
  context.parallel_for(drafts.size(), [&](std::size_t t, const Context& inner) {
    if (may_reuse && earlier->edges_[t] && earlier->edge(t).draft() == drafts[t]) {
      verdict.edges_[t] = earlier->edge(t);
    } else {
      verdict.edges_[t].emplace(scene, t, std::move(drafts[t]), inner);
    }
  });
  if (!verdict.edges_hold()) return verdict;

  std::vector<const Draft<R>*> judged;
  for (const auto& edge : verdict.edges_) judged.push_back(&edge->draft());
  for (std::size_t v = 0; v < scene->vertices.size(); ++v) {
    if (scene->vertices[v].kind == VertexKind::singular)
      add_clashes(*scene, v, judged, context, verdict.clashes_);
  }
  return verdict;
}

}  // namespace detail
CERTCURVE_END
