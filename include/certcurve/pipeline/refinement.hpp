// Fits every edge, proves the fit, and splits what could not be proved, until all of it is.
#pragma once

#include <certcurve/certify/clearance.hpp>
#include <certcurve/certify/deviation.hpp>
#include <certcurve/certify/disjoint.hpp>
#include <certcurve/certify/spans.hpp>
#include <certcurve/conic/edges.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Rounds a draft to the result's type, and gives a spline its pieces.
template <class R>
void round_draft(Draft<R>& draft, const Format& format, const Context& context) {
  if (draft.spline) {
    for (Vec<R>& point : draft.spline->points) point = format.rounded(point);
    draft.pieces = draft.spline->degree < 3 ? conic_spans(*draft.spline)
                                            : rounded_spans(*draft.spline, format, context);
    return;
  }
  for (Bezier<R>& piece : draft.pieces) {
    context.check();
    for (Vec<R>& point : piece.points) point = format.rounded(point);
    for (R& weight : piece.weights) weight = format.rounded(weight);
  }
}

/// Assumes a scene whose tolerances are set. The scene, the conics and the context must outlive it.
template <class R>
class Refinement {
 public:
  Refinement(const Scene<R>& scene, const Conics& conics, const Format& format, int precision,
             const Context& context)
      : scene_(scene),
        format_(format),
        context_(context),
        conics_(conics, fitters_, format, precision),
        plans_(scene.tracks.size()),
        drafts_(plans_.size()),
        errors_(plans_.size()),
        splits_(plans_.size()) {
    for (const Track<R>& track : scene.tracks) fitters_.emplace_back(track, format, context);
  }

  /// The drafts, all proved, and the bound on their distance from the true curve.
  std::pair<std::vector<Draft<R>>, Size<R>> run() {
    while (!refine()) context_.check();
    Size<R> bound{};
    for (const Size<R>& error : errors_) bound = std::max(bound, error);
    return {std::move(drafts_), bound};
  }

 private:
  /// False if it has given up on fitting some edge as a conic, and has to start again.
  bool refine() {
    plan();
    for (int round = 0; round < 200; ++round) {
      context_.report(Stage::fitting, 1 - std::exp2(-1.0 - round));
      if (!refit(round == 0)) return false;
      if (prove_distances() && prove_stars()) return true;
      split();
      if (conics_.release_failures()) return false;
    }
    throw format_.shortage("keep the pieces apart", {}, {});
  }

  void plan() {
    bundles_ = conics_.start(scene_);
    stale_.assign(plans_.size(), true);
    context_.parallel_for(plans_.size(), [&](std::size_t t, const Context&) {
      if (conics_.has(t)) {
        plans_[t] = conics_.plan(t);
        return;
      }
      auto [plan, attempt] = fitters_[t].plan();
      plans_[t] = std::move(plan);
      drafts_[t] = std::move(attempt.draft);
    });
    for (const Bundle<R>& bundle : bundles_) bundle.share_breaks(plans_);
  }

  bool is_bundled(std::size_t t) const { return plans_[t].shared[0] + plans_[t].shared[1] > 0; }

  /// The planner's own drafts serve for the first round, outside bundles. False if a conic
  /// could not be fitted.
  bool refit(bool is_first) {
    double pieces = 0;
    for (const Plan<R>& plan : plans_) pieces += static_cast<double>(plan.spans());
    require_piece_limit(pieces, context_);
    for (std::size_t t = 0; t < plans_.size(); ++t) {
      stale_[t] = stale_[t] || is_bundled(t);
      if (!stale_[t]) continue;
      if (conics_.has(t)) {
        if (!conics_.fit(t, plans_[t], drafts_[t])) return false;
      } else if (!is_first || is_bundled(t)) {
        drafts_[t] = fitters_[t].fit(plans_[t]).draft;
      }
    }
    for (const Bundle<R>& bundle : bundles_) bundle.push_apart(plans_, drafts_, format_);
    for (std::size_t t = 0; t < plans_.size(); ++t) {
      if (stale_[t]) conics_.nudge(t, drafts_[t]);
    }
    return true;
  }

  bool prove_distances() {
    context_.parallel_for(plans_.size(), [&](std::size_t t, const Context& inner) {
      splits_[t].assign(plans_[t].spans(), false);
      if (!stale_[t]) return;
      round_draft(drafts_[t], format_, inner);
      const auto errors =
          prove_pieces(fitters_[t].guide(), drafts_[t].pieces, plans_[t].breaks, inner);
      errors_[t] = {};
      for (std::size_t k = 0; k < errors.size(); ++k) {
        splits_[t][k] = !errors[k];
        if (errors[k]) errors_[t] = std::max(errors_[t], *errors[k]);
      }
    });
    return std::none_of(splits_.begin(), splits_.end(), any_split);
  }

  bool prove_stars() {
    bool tangents_hold = true;
    for (std::size_t v = 0; v < scene_.vertices.size(); ++v) {
      if (scene_.vertices[v].kind != VertexKind::singular) continue;
      const Size<R> radius = scene_.vertices[v].ball * star_core;
      const std::vector<TrackEnd> ends = ends_at(scene_, v);
      std::vector<std::vector<Bezier<R>>> near;
      for (std::size_t j = 0; j < ends.size(); ++j) {
        near.push_back(pieces_near(drafts_[ends[j].track].pieces, ends[j].end, radius));
        for (std::size_t i = 0; i < j; ++i) {
          if (conics_.are_tangent(ends[i], ends[j])) {
            tangents_hold = prove_tangent(ends[i], ends[j], near[i], near[j], v) && tangents_hold;
            continue;
          }
          for (const auto& [first, second] : unproved_pairs(near[i], near[j], radius, context_)) {
            mark(ends[i], first);
            mark(ends[j], second);
          }
        }
      }
    }
    return tangents_hold && std::none_of(splits_.begin(), splits_.end(), any_split);
  }

  /// The star test for two tangent ends, of which at least one is fitted as a conic.
  bool prove_tangent(const TrackEnd& a, const TrackEnd& b, const std::vector<Bezier<R>>& near_a,
                     const std::vector<Bezier<R>>& near_b, std::size_t vertex) {
    if (!conics_.has(b.track) || (conics_.is_line(a.track) && !conics_.is_line(b.track))) {
      return prove_tangent(b, a, near_b, near_a, vertex);
    }
    const Size<R>& ball = scene_.vertices[vertex].ball;
    const auto failures = unproved_tangent_pairs(near_a, near_b, ball * star_core, context_);
    const auto needs_push = [&](const auto& pair) {
      return pair[0] + pair[1] == 0 || !conics_.has(a.track);
    };
    if (std::any_of(failures.begin(), failures.end(), needs_push)) conics_.push_apart(a, b, ball);
    for (const auto& pair : failures) {
      for (const auto& [at, k] : {std::pair(a, pair[0]), std::pair(b, pair[1])}) {
        conics_.blame(at.track);
        if (needs_push(pair) && !conics_.needs_split(at.track, plans_[at.track])) continue;
        const std::size_t stop =
            std::min(k + conics_.spans_to_split(at.track), plans_[at.track].spans());
        for (std::size_t span = k; span < stop; ++span) mark(at, span);
      }
    }
    return failures.empty();
  }

  void mark(const TrackEnd& at, std::size_t k) {
    splits_[at.track][at.index(k, plans_[at.track].spans())] = true;
  }

  static bool any_split(const std::vector<bool>& marks) {
    return std::find(marks.begin(), marks.end(), true) != marks.end();
  }

  void split() {
    for (const Bundle<R>& bundle : bundles_) bundle.share_splits(plans_, splits_);
    for (std::size_t t = 0; t < plans_.size(); ++t) {
      const Plan<R> old = plans_[t];
      Plan<R>& plan = plans_[t];
      plan.breaks.resize(1);
      for (std::size_t k = 0; k < old.spans(); ++k) {
        if (splits_[t][k]) {
          const R& low = old.breaks[k];
          const R& high = old.breaks[k + 1];
          if (!conics_.has(t)) require_room(drafts_[t].pieces[k], high - low);
          plan.breaks.push_back(conics_.has(t) ? conics_.split(t, low, high, old.spans())
                                               : (low + high) * R(0.5));
          if (k < old.shared[0]) ++plan.shared[0];
          if (k + old.shared[1] >= old.spans()) ++plan.shared[1];
        }
        plan.breaks.push_back(old.breaks[k + 1]);
      }
      if (any_split(splits_[t])) conics_.blame_rival(t);
      stale_[t] = any_split(splits_[t]) || conics_.is_blamed(t);
    }
  }

  /// Halves that rounding would turn aside are of no use.
  void require_room(const Bezier<R>& piece, const R& span) const {
    const Wide size = to_wide(length(piece.points[0]));
    if (to_wide(span) < format_.spacing(size) * 32) {
      throw format_.shortage("resolve the curve's smallest features", size,
                             to_wide(span) * 0x1p-10);
    }
  }

  const Scene<R>& scene_;
  Format format_;
  const Context& context_;
  std::vector<EdgeFitter<R>> fitters_;
  ConicEdges<R> conics_;
  std::vector<Bundle<R>> bundles_;
  std::vector<Plan<R>> plans_;
  std::vector<Draft<R>> drafts_;
  std::vector<Size<R>> errors_;
  std::vector<std::vector<bool>> splits_;
  std::vector<bool> stale_;  ///< Whether an edge has changed since it was proved.
};

}  // namespace detail
CERTCURVE_END
