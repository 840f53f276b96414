// Fits every edge, asks the judge, and splits what it rejects, until it accepts.
#pragma once

#include <certcurve/fit/conic_edges.hpp>
#include <certcurve/judge/verify.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Rounds a draft to the result's type, and tells the judge where its breaks are.
template <class R>
void finish_draft(Draft<R>& draft, const Plan<R>& plan, const Guide<R>& guide, const Job& job) {
  if (draft.spline) {
    for (Vec<R>& point : draft.spline->points) point = job.format.rounded(point);
  }
  for (Bezier<R>& piece : draft.pieces) {
    job.context.check();
    for (Vec<R>& point : piece.points) point = job.format.rounded(point);
    for (R& weight : piece.weights) weight = job.format.rounded(weight);
  }
  draft.joints.clear();
  for (std::size_t k = 1; k < plan.spans(); ++k) {
    job.context.check();
    draft.joints.push_back(guide.locate(plan.breaks[k]));
  }
}

/// A result, or the `insufficient_precision` to report if no other attempt gives one.
template <class R>
using Refined = std::variant<Result<R>, Error>;

/// Nothing here is a proof: a mistake can cost pieces or a result, but cannot make a wrong one.
template <class R>
class Refinement {
 public:
  /// The scene must outlive it.
  explicit Refinement(const ClearedScene<R>& scene)
      : scene_(scene), job_(scene.job()), conics_(*scene, fitters_, job_) {
    fitters_.reserve(scene->tracks.size());
    for (const Track<R>& track : scene->tracks) fitters_.emplace_back(track, job_);
    tangent_ends_ = find_bundles(*scene, fitters_);
  }

  /// Each new start has an edge in a plainer form: an exact conic becomes a spline, a spline's
  /// degree falls, and at last it becomes the rational fit's pieces. So a shortage is reported only
  /// of an edge that has been tried as that fit would try it.
  Refined<R> run() {
    for (;; job_.context.check()) {
      level_forms();
      Round outcome = refine();
      if (auto* result = std::get_if<Result<R>>(&outcome)) return std::move(*result);
      auto* shortage = std::get_if<Shortage>(&outcome);
      if (shortage && !(shortage->track && simplify(*shortage->track)))
        return std::move(shortage->error);
    }
  }

 private:
  static constexpr int most_rounds = 200;

  struct Shortage {
    Error error;
    std::optional<std::size_t> track;  ///< An edge whose form may be the cause.
  };
  struct ConicReleased {};
  using Round = std::variant<Result<R>, Shortage, ConicReleased>;

  /// False if the edge has the plainest form already.
  bool simplify(std::size_t t) {
    if (const auto conic = conics_.has(t) ? t : conics_.rival_of(t)) {
      conics_.release(*conic);
      return true;
    }
    const Form form = fitters_[t].form();
    if (form.is_spline()) fitters_[t].set_form(form.plainer());
    return form.is_spline();
  }

  /// General edges that share a tangent need one form, and an exact conic can be kept apart from
  /// splines only.
  void level_forms() {
    for (bool changed = true; std::exchange(changed, false);) {
      for (const Bundle<R>& bundle : tangent_ends_) {
        std::size_t least = most_degree;
        for (const TrackEnd& at : bundle.members()) {
          if (!conics_.has(at.track)) least = std::min(least, fitters_[at.track].form().degree);
        }
        for (const TrackEnd& at : bundle.members()) {
          if (least == 0) conics_.release(at.track);
          if (conics_.has(at.track) || fitters_[at.track].form().degree == least) continue;
          fitters_[at.track].set_form({least});
          changed = true;
        }
      }
    }
  }

  Round refine() {
    if (const auto unplanned = plan()) return too_short(*unplanned);
    std::optional<Verdict<R>> verdict;
    for (int round = 0; round < most_rounds; ++round) {
      job_.context.report(Stage::fitting, 1 - std::exp2(-1.0 - round));
      if (!fit_conics()) return ConicReleased();
      if (const auto unfitted = fit_others()) return too_short(*unfitted);
      Verdict<R> next = verify(scene_, take_drafts(), verdict ? &*verdict : nullptr);
      if (next.accepts()) return std::move(next).result().value();
      verdict.emplace(std::move(next));
      mark_faults(*verdict);
      if (std::optional<Shortage> shortage = split(*verdict)) return std::move(*shortage);
      if (conics_.release_failures()) return ConicReleased();
    }
    return entangled(last_split_);
  }

  Shortage too_short(std::size_t t) const {
    return {job_.format.shortage("hold pieces this short", {}, {}), t};
  }
  Shortage entangled(std::optional<std::size_t> t) const {
    return {job_.format.shortage("keep the pieces apart", {}, {}), t};
  }
  std::size_t count() const { return fitters_.size(); }
  bool is_bundled(std::size_t t) const { return plans_[t].shared[0] + plans_[t].shared[1] > 0; }

  /// The planner's own drafts serve for the first round, outside bundles. Gives an edge that has no
  /// plan, if there is one.
  std::optional<std::size_t> plan() {
    bundles_ = conics_.start(*scene_, tangent_ends_);
    plans_.assign(count(), {});
    drafts_.assign(count(), {});
    job_.context.parallel_for(count(), [&](std::size_t t, const Context&) {
      if (conics_.has(t)) {
        plans_[t] = conics_.plan(t);
      } else if (auto planned = fitters_[t].plan()) {
        plans_[t] = std::move(planned->first);
        drafts_[t] = std::move(planned->second.draft);
      }
    });
    for (std::size_t t = 0; t < count(); ++t) {
      if (plans_[t].breaks.empty()) return t;
    }
    for (const Bundle<R>& bundle : bundles_) bundle.share_breaks(plans_);
    most_spans_.clear();
    for (const Plan<R>& plan : plans_) most_spans_.push_back(3 * plan.spans() + 400);
    return std::nullopt;
  }

  bool needs_fit(std::size_t t) const {
    return is_bundled(t) || (drafts_[t].pieces.empty() && !drafts_[t].spline);
  }

  /// False if a conic had to be released.
  bool fit_conics() {
    double pieces = 0;
    for (const Plan<R>& plan : plans_) pieces += static_cast<double>(plan.spans());
    require_piece_limit(pieces, job_.context);
    for (std::size_t t = 0; t < count(); ++t) {
      if (!conics_.has(t) || !needs_fit(t)) continue;
      if (!conics_.fit(t, plans_[t], drafts_[t])) return false;
      conics_.nudge(t, drafts_[t]);
    }
    return true;
  }

  /// Gives an edge in which rounding has merged two breaks, if there is one.
  std::optional<std::size_t> fit_others() {
    std::vector<std::size_t> fitted;
    for (std::size_t t = 0; t < count(); ++t) {
      if (!needs_fit(t)) continue;
      std::optional<Sketch<R>> sketch = fitters_[t].fit(plans_[t]);
      if (!sketch) return t;
      drafts_[t] = std::move(sketch->draft);
      fitted.push_back(t);
    }
    for (const Bundle<R>& bundle : bundles_) bundle.push_apart(plans_, drafts_, job_.format);
    for (const std::size_t t : fitted) conics_.nudge(t, drafts_[t]);
    return std::nullopt;
  }

  std::vector<Draft<R>> take_drafts() {
    for (std::size_t t = 0; t < count(); ++t)
      finish_draft(drafts_[t], plans_[t], fitters_[t].guide(), job_);
    return std::exchange(drafts_, std::vector<Draft<R>>(count()));
  }

  void mark_faults(const Verdict<R>& verdict) {
    splits_.resize(count());
    for (std::size_t t = 0; t < count(); ++t) {
      splits_[t].assign(plans_[t].spans(), false);
      for (const SpanFault& fault : verdict.edge(t).faults()) splits_[t][fault.span] = true;
    }
    for (const Clash& clash : verdict.clashes()) {
      if (clash.is_tangent) {
        answer_tangent(clash);
        continue;
      }
      for (const auto& spans : clash.spans) {
        for (int i = 0; i < 2; ++i) mark(clash.ends[i], spans[i]);
      }
    }
  }

  void answer_tangent(const Clash& clash) {
    const auto needs_push = [&](const std::array<std::size_t, 2>& spans) {
      return spans[0] + spans[1] == 0 || !conics_.has(clash.ends[0].track);
    };
    if (std::any_of(clash.spans.begin(), clash.spans.end(), needs_push)) {
      conics_.push_apart(clash.ends[0], clash.ends[1], scene_->vertices[clash.vertex].ball);
    }
    for (const auto& spans : clash.spans) {
      for (int i = 0; i < 2; ++i) {
        const TrackEnd& at = clash.ends[i];
        conics_.blame(at.track);
        if (needs_push(spans) && !conics_.needs_split(at.track, plans_[at.track])) continue;
        const std::size_t stop =
            std::min(spans[i] + conics_.spans_to_split(at.track), plans_[at.track].spans());
        for (std::size_t span = spans[i]; span < stop; ++span) mark(at, span);
      }
    }
  }

  void mark(const TrackEnd& at, std::size_t k) {
    splits_[at.track][at.index(k, plans_[at.track].spans())] = true;
  }

  /// Halves the marked spans, and keeps the drafts of the edges that nothing has touched.
  std::optional<Shortage> split(const Verdict<R>& verdict) {
    for (const Bundle<R>& bundle : bundles_) bundle.share_splits(plans_, splits_);
    for (std::size_t t = 0; t < count(); ++t) {
      const std::size_t before = plans_[t].spans();
      if (std::optional<Shortage> shortage = split_edge(t)) return shortage;
      const bool is_split = plans_[t].spans() > before;
      if (is_split) {
        last_split_ = t;
        conics_.blame_rival(t);
      }
      if (!is_split && !conics_.is_blamed(t)) drafts_[t] = verdict.edge(t).draft();
    }
    return std::nullopt;
  }

  std::optional<Shortage> split_edge(std::size_t t) {
    const Plan<R> old = plans_[t];
    Plan<R>& plan = plans_[t];
    plan.breaks.resize(1);
    for (std::size_t k = 0; k < old.spans(); ++k) {
      const R& low = old.breaks[k];
      const R& high = old.breaks[k + 1];
      if (splits_[t][k]) {
        // Halves that rounding would turn aside are of no use.
        const Guide<R>& guide = fitters_[t].guide();
        const Wide size = to_wide(length(guide.point(guide.locate(low))));
        const double places = fitters_[t].form().is_spline() ? 32 : 10;
        if (!conics_.has(t) && to_wide(high - low) < job_.format.spacing(size) * places) {
          return Shortage{job_.format.shortage("resolve the curve's smallest features", size,
                                               to_wide(high - low) * 0x1p-10),
                          t};
        }
        plan.breaks.push_back(conics_.has(t) ? conics_.split(t, low, high, old.spans())
                                             : (low + high) * R(0.5));
        if (k < old.shared[0]) ++plan.shared[0];
        if (k + old.shared[1] >= old.spans()) ++plan.shared[1];
      }
      plan.breaks.push_back(high);
    }
    // A higher working precision may keep the conic exact.
    if (std::is_same_v<R, double> && conics_.is_hopeless(t))
      return Shortage{job_.format.shortage("fit a conic", {}, {}), std::nullopt};
    // Faults that splitting only multiplies come from rounding. Another form or precision may do.
    const bool is_last_resort = std::is_same_v<R, BigFloat> && !fitters_[t].form().is_spline();
    if (plan.spans() > most_spans_[t] && !is_last_resort) return entangled(t);
    return std::nullopt;
  }

  const ClearedScene<R>& scene_;
  const Job& job_;
  std::vector<EdgeFitter<R>> fitters_;
  ConicEdges<R> conics_;
  std::vector<Bundle<R>> tangent_ends_;
  std::vector<Bundle<R>> bundles_;  ///< The same, less the exact conics.
  std::vector<Plan<R>> plans_;
  std::vector<Draft<R>> drafts_;  ///< Empty where an edge is to be fitted afresh.
  std::vector<std::vector<bool>> splits_;
  std::vector<std::size_t> most_spans_;
  std::optional<std::size_t> last_split_;
};

}  // namespace detail
CERTCURVE_END
