// Fits every edge, proves the fit, and splits what could not be proved, until all of it is.
#pragma once

#include <certcurve/certify/clearance.hpp>
#include <certcurve/certify/deviation.hpp>
#include <certcurve/certify/disjoint.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Rounds a draft to the result's type, and gives a spline its pieces.
template <class R>
void round_draft(Draft<R>& draft, const Format& format) {
  if (draft.spline) {
    for (Vec<R>& point : draft.spline->points) point = format.rounded(point);
    draft.pieces = rounded_spans(*draft.spline, format);
    return;
  }
  for (Bezier<R>& piece : draft.pieces) {
    for (Vec<R>& point : piece.points) point = format.rounded(point);
    for (R& weight : piece.weights) weight = format.rounded(weight);
  }
}

/// Assumes a scene whose tolerances are set. The scene and the context must outlive it.
template <class R>
class Refinement {
 public:
  Refinement(const Scene<R>& scene, const Format& format, const Context& context)
      : scene_(scene),
        format_(format),
        context_(context),
        plans_(scene.tracks.size()),
        drafts_(plans_.size()),
        errors_(plans_.size()),
        splits_(plans_.size()),
        stale_(plans_.size(), true) {
    for (const Track<R>& track : scene.tracks) fitters_.emplace_back(track, format, context);
    context.parallel_for(plans_.size(), [&](std::size_t t, const Context&) {
      auto [plan, attempt] = fitters_[t].plan();
      plans_[t] = std::move(plan);
      drafts_[t] = std::move(attempt.draft);
    });
    bundles_ = find_bundles(scene, fitters_);
    for (const Bundle<R>& bundle : bundles_) bundle.share_breaks(plans_);
  }

  /// The drafts, all proved, and the bound on their distance from the true curve.
  std::pair<std::vector<Draft<R>>, Size<R>> run() {
    for (int round = 0; round < 200; ++round) {
      context_.report(Stage::fitting, 1 - std::exp2(-1.0 - round));
      refit(round == 0);
      if (prove_distances() && prove_stars()) {
        Size<R> bound{};
        for (const Size<R>& error : errors_) bound = std::max(bound, error);
        return {std::move(drafts_), bound};
      }
      split();
    }
    throw format_.shortage("keep the pieces apart", {}, {});
  }

 private:
  bool is_bundled(std::size_t t) const { return plans_[t].shared[0] + plans_[t].shared[1] > 0; }

  /// The planner's own drafts serve for the first round, outside bundles.
  void refit(bool is_first) {
    double pieces = 0;
    for (const Plan<R>& plan : plans_) pieces += static_cast<double>(plan.spans());
    require_piece_limit(pieces, context_);
    for (std::size_t t = 0; t < plans_.size(); ++t) {
      stale_[t] = stale_[t] || is_bundled(t);
      if (stale_[t] && (!is_first || is_bundled(t))) drafts_[t] = fitters_[t].fit(plans_[t]).draft;
    }
    for (const Bundle<R>& bundle : bundles_) bundle.push_apart(plans_, drafts_, format_);
  }

  bool prove_distances() {
    context_.parallel_for(plans_.size(), [&](std::size_t t, const Context& inner) {
      splits_[t].assign(plans_[t].spans(), false);
      if (!stale_[t]) return;
      round_draft(drafts_[t], format_);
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
    for (std::size_t v = 0; v < scene_.vertices.size(); ++v) {
      if (scene_.vertices[v].kind != VertexKind::singular) continue;
      const Size<R> radius = scene_.vertices[v].ball * star_core;
      const std::vector<TrackEnd> ends = ends_at(scene_, v);
      std::vector<std::vector<Bezier<R>>> near;
      const auto mark = [&](const TrackEnd& at, std::size_t k) {
        splits_[at.track][at.index(k, plans_[at.track].spans())] = true;
      };
      for (std::size_t j = 0; j < ends.size(); ++j) {
        near.push_back(pieces_near(drafts_[ends[j].track].pieces, ends[j].end, radius));
        for (std::size_t i = 0; i < j; ++i) {
          for (const auto& [first, second] : unproved_pairs(near[i], near[j], radius, context_)) {
            mark(ends[i], first);
            mark(ends[j], second);
          }
        }
      }
    }
    return std::none_of(splits_.begin(), splits_.end(), any_split);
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
          require_room(drafts_[t].pieces[k], old.breaks[k + 1] - old.breaks[k]);
          plan.breaks.push_back((old.breaks[k] + old.breaks[k + 1]) * R(0.5));
          if (k < old.shared[0]) ++plan.shared[0];
          if (k + old.shared[1] >= old.spans()) ++plan.shared[1];
        }
        plan.breaks.push_back(old.breaks[k + 1]);
      }
      stale_[t] = any_split(splits_[t]);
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
  std::vector<Bundle<R>> bundles_;
  std::vector<Plan<R>> plans_;
  std::vector<Draft<R>> drafts_;
  std::vector<Size<R>> errors_;
  std::vector<std::vector<bool>> splits_;
  std::vector<bool> stale_;  ///< Whether an edge has changed since it was proved.
};

}  // namespace detail
CERTCURVE_END
