// The edges that are fitted as lines or conics, and what is done when their pieces fail a proof.
#pragma once

#include <certcurve/fit/bundle.hpp>
#include <certcurve/fit/conic_arcs.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Rounding may make tangent edges cross, so their first legs are nudged apart by a few units in
/// the last place. An edge that keeps failing is released to the general fit.
template <class R>
class ConicEdges {
 public:
  /// The scene and the fitters must outlive it.
  ConicEdges(const Scene<R>& scene, const std::vector<EdgeFitter<R>>& fitters, const Job& job)
      : fitters_(fitters), job_(job), edges_(scene.tracks.size()) {
    for (std::size_t t = 0; t < edges_.size(); ++t) {
      if (!scene.tracks[t].blunted) edges_[t].conic = scene.tracks[t].conic.get();
    }
  }

  bool has(std::size_t t) const { return edges_[t].conic != nullptr; }
  bool is_line(std::size_t t) const { return has(t) && edges_[t].conic->is_line(); }
  /// Whether the edge has failed in this round.
  bool is_blamed(std::size_t t) const { return edges_[t].blamed; }

  void release(std::size_t t) { edges_[t].conic = nullptr; }
  /// The conic that an edge was last pushed from, if that is still fitted as one.
  std::optional<std::size_t> rival_of(std::size_t t) const {
    return edges_[t].rival && has(*edges_[t].rival) ? edges_[t].rival : std::nullopt;
  }

  /// Forgets all failures, and gives what is left of the bundles without the conics.
  std::vector<Bundle<R>> start(const Scene<R>& scene, const std::vector<Bundle<R>>& all) {
    for (Edge& edge : edges_) edge = Edge{edge.conic, {}, {}, {}, 0, false, false};
    std::vector<Bundle<R>> bundles;
    for (const Bundle<R>& bundle : all) {
      std::vector<TrackEnd> general;
      for (const TrackEnd& at : bundle.members()) {
        if (!has(at.track)) general.push_back(at);
      }
      if (general.size() == bundle.members().size()) {
        bundles.push_back(bundle);
      } else if (general.size() > 1) {
        const std::size_t vertex = scene.tracks[general[0].track].vertices[general[0].end];
        bundles.emplace_back(scene.vertices[vertex], std::move(general), fitters_);
      }
    }
    return bundles;
  }

  Plan<R> plan(std::size_t t) const { return conic_plan(*edges_[t].conic, guide(t)); }

  /// False if the edge had to be released, so that the fit must start again.
  bool fit(std::size_t t, const Plan<R>& plan, Draft<R>& draft) {
    auto fitted = fit_conic(*edges_[t].conic, guide(t), plan, job_);
    if (fitted) draft = std::move(*fitted);
    if (!fitted) release(t);
    return fitted.has_value();
  }

  /// Applies the nudges to a fresh draft. A general edge is turned by less than the guarantee on
  /// tangents allows.
  void nudge(std::size_t t, Draft<R>& draft) const {
    for (int end = 0; end < 2; ++end) {
      const Vec<double>& push = edges_[t].pushes[end];
      if (!(length(push) > 0)) continue;
      std::vector<Vec<R>>& points = draft.spline->points;
      const Vec<R>& vertex = guide(t).track().ends[end];
      Vec<R>& leg = points[TrackEnd{t, end}.index(1, points.size())];
      const Wide ulp = job_.format.spacing(to_wide(std::max(length(vertex), length(leg))));
      const Wide most = has(t) ? ulp * 32 : std::max(ulp * 4, to_wide(length(leg - vertex)) * 3e-8);
      const Size<R> margin = margin_at({t, end});
      const R size(std::min(size_as<R>(std::min(ulp * length(push), most)), margin));
      const Vec<R> way = unit(push).map([](double x) { return R(x); });
      leg += way * size;
      if (!has(t)) lift({t, end}, way, margin, points);
    }
  }

  /// Answers a failure of two tangent ends, by pushing them towards the sides that the true edges
  /// have at the rim of the vertex's ball. Lines stay, as do conics beside a general edge.
  void push_apart(const TrackEnd& a, const TrackEnd& b, const Size<R>& ball) {
    const R reach = std::min({R(ball * 0.8), guide(a.track).length(), guide(b.track).length()});
    const auto place = [&](const TrackEnd& at) {
      return guide(at.track).locate(at.end == 0 ? reach : guide(at.track).length() - reach);
    };
    const Vec<R> gap = guide(a.track).point(place(a)) - guide(b.track).point(place(b));
    const Vec<double> way = to_doubles(unit(across(gap, leaving(a))));
    for (const auto& [own, other, sign] : {std::tuple(a, b, 1.0), std::tuple(b, a, -1.0)}) {
      if (is_line(own.track) || !has(other.track)) continue;
      Edge& edge = edges_[own.track];
      edge.balls[own.end] = ball;
      edge.rival = other.track;
      // An edge that is pushed back lies between two others, which have more room to move.
      Vec<double>& push = edge.pushes[own.end];
      push =
          dot(push, way) * sign < 0 ? push * 0.25 : push * (has(own.track) ? 2 : 16) + way * sign;
    }
  }

  /// Whether a piece that `push_apart` was called for should be split as well. The one arc of an
  /// edge has one leg to move for both ends.
  bool needs_split(std::size_t t, const Plan<R>& plan) const {
    const Edge& edge = edges_[t];
    if (!has(t)) return edge.failures > 0;
    return plan.spans() == 1 && length(edge.pushes[0]) > 0 && length(edge.pushes[1]) > 0;
  }

  /// A general spline's error leaks along it, so at first its spans further out are split too.
  std::size_t spans_to_split(std::size_t t) const {
    return has(t) || edges_[t].failures > 4 ? 1 : 6;
  }

  void blame(std::size_t t) { edges_[t].blamed = true; }
  /// A push may be what made a general edge fail, so that counts against the conic behind it.
  void blame_rival(std::size_t t) {
    if (edges_[t].rival && !has(t)) blame(*edges_[t].rival);
  }

  /// Where to split a failed arc, one of `spans`. Arcs much shorter than the segments cannot help.
  R split(std::size_t t, const R& low, const R& high, std::size_t spans) {
    blame(t);
    if (spans > 2 * guide(t).track().segments.size() + 8) edges_[t].hopeless = true;
    return conic_split(guide(t), low, high);
  }
  bool is_hopeless(std::size_t t) const { return edges_[t].hopeless; }

  /// Ends a round. Tells whether it has released an edge, so that the fit must start again.
  bool release_failures() {
    bool released = false;
    for (Edge& edge : edges_) {
      if (std::exchange(edge.blamed, false)) ++edge.failures;
      if (edge.conic == nullptr || (edge.failures < most_failures && !edge.hopeless)) continue;
      edge.conic = nullptr;
      released = true;
    }
    return released;
  }

 private:
  static constexpr int most_failures = 9;

  struct Edge {
    const Conic* conic = nullptr;
    std::array<Vec<double>, 2> pushes;  ///< Of the legs, in units in the last place.
    std::array<Size<R>, 2> balls{};     ///< Of the vertices, where there is a push.
    std::optional<std::size_t> rival;   ///< The conic that it was last pushed from.
    int failures = 0;
    bool blamed = false;
    bool hopeless = false;
  };

  /// A quarter of the room for error within the ball at an end that is pushed.
  Size<R> margin_at(const TrackEnd& at) const {
    const Guide<R>& path = guide(at.track);
    const R reach = std::min(R(edges_[at.track].balls[at.end] * 1.5), path.length());
    const R low = at.end == 0 ? R(0) : path.length() - reach;
    return path.budget(low, low + reach) * 0.25;
  }

  /// A general edge's own error may exceed its gap from the conic, however often it is split. So
  /// its further control points within the ball move aside by a share of the budget.
  void lift(const TrackEnd& at, const Vec<R>& way, const Size<R>& margin,
            std::vector<Vec<R>>& points) const {
    const Size<R>& ball = edges_[at.track].balls[at.end];
    for (std::size_t k = 2; k + 2 < points.size(); ++k) {
      Vec<R>& point = points[at.index(k, points.size())];
      const Size<R> distance = length(point - guide(at.track).track().ends[at.end]);
      if (distance > ball) return;
      point += way * R(std::min(margin, distance * 0x1p-9));
    }
  }

  const Guide<R>& guide(std::size_t t) const { return fitters_[t].guide(); }
  const Vec<R>& leaving(const TrackEnd& at) const {
    return guide(at.track).track().leaving[at.end];
  }

  const std::vector<EdgeFitter<R>>& fitters_;
  const Job& job_;
  std::vector<Edge> edges_;
};

}  // namespace detail
CERTCURVE_END
