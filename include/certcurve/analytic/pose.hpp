// Makes exact the near relations between two figures' axes and origins.
#pragma once

#include <certcurve/analytic/arrangement.hpp>
#include <certcurve/analytic/shorten.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// An arrangement that only grows by steps which are proved to stay within the tolerance.
class Arranger {
 public:
  /// The region must outlive it.
  Arranger(const ExactFigures& given, const Figures& nearby, const Region& region, double tolerance)
      : given_(given),
        first_(nearby),
        near_(nearby),
        region_(&region),
        tolerance_(tolerance),
        state_{given, {}, {}} {}

  const ExactFigure& operator[](int k) const { return state_.figures[k]; }
  const ExactFigures& figures() const { return state_.figures; }
  const Figure& as_near(int k) const { return near_[k]; }
  const Region& region() const { return *region_; }
  /// Every relation that it has taken, whether or not that took a change.
  const std::vector<const char*>& steps() const { return steps_; }
  Grid grid() const {
    return {tolerance_, region_->radius + first_[0].major.mid + first_[1].major.mid};
  }
  Arrangement arrangement() const { return state_; }

  /// Whether a relation that doubles find to be off by this much is worth a try.
  bool is_small(double miss) const {
    return std::abs(miss) <=
           2 * tolerance_ + (upper_length(region_->centre) + region_->radius) * 0x1p-40;
  }

  /// A move that is for no relation has a null one.
  bool take(const ExactFigures& moved, const char* relation) {
    Figures nearby = near_;
    double gap = 0;
    bool is_change = false;
    for (int k = 0; k < 2; ++k) {
      is_change = is_change || !is_same(moved[k], state_.figures[k]);
      const std::optional<Figure> figure = figure_of(moved[k]);
      if (!figure) return false;
      nearby[k] = *figure;
      const double own =
          is_same(moved[k], given_[k]) ? 0 : displacement(first_[k], nearby[k], *region_);
      if (!(own <= tolerance_)) return false;
      gap = std::max(gap, own);
    }
    near_ = nearby;
    state_.figures = moved;
    state_.movement.gap = gap;
    if (relation == nullptr) return true;
    steps_.push_back(relation);
    if (is_change) state_.movement.add(relation);
    return true;
  }

  bool take(int k, ExactFigure moved, const char* relation) {
    ExactFigures both = state_.figures;
    both[k] = std::move(moved);
    return take(both, relation);
  }

  void share(SharedSphere sphere) { state_.shared = std::move(sphere); }

 private:
  /// Whether two figures of one kind are the same set.
  static bool is_same(const ExactFigure& a, const ExactFigure& b) {
    if (a.radius2 != b.radius2 || a.major2 != b.major2 || a.slope2 != b.slope2) return false;
    if (!a.is(Kind::sphere) && a.axis != b.axis && !is_zero(cross(a.axis, b.axis))) return false;
    if (a.origin == b.origin) return true;
    return (a.is(Kind::plane) && is_zero(a.height_to(b.origin))) ||
           (a.is(Kind::cylinder) && is_zero(a.radial_to(b.origin)));
  }

  ExactFigures given_;
  Figures first_;
  Figures near_;
  const Region* region_;
  double tolerance_;
  Arrangement state_;
  std::vector<const char*> steps_;
};

inline bool has_centre(const ExactFigure& figure) {
  return !figure.is(Kind::plane) && !figure.is(Kind::cylinder);
}

/// Gives figure k a new axis. One with no centre turns about a point near the box.
inline bool take_axis(Arranger& pair, int k, const Triple& axis, const char* relation) {
  ExactFigure moved = pair[k];
  if (!has_centre(moved) && !is_zero(cross(axis, moved.axis))) {
    const Triple centre = exactly(midpoint(pair.region().centre));
    const Triple foot = moved.is(Kind::plane) ? centre - moved.height_to(centre)
                                              : moved.origin + moved.height_to(centre);
    moved.origin = exactly(midpoint(near_of(foot)));
  }
  moved.axis = axis;
  return pair.take(k, moved, relation);
}

/// Turns one figure to be parallel or perpendicular to the other.
inline void align_axes(Arranger& pair) {
  if (pair[0].is(Kind::sphere) || pair[1].is(Kind::sphere)) return;
  const bool is_flat = pair[0].is(Kind::plane) || pair[1].is(Kind::plane);
  const double cosine = std::abs(dot(pair.as_near(0).axis, pair.as_near(1).axis).mid);
  if (cosine > 0.01 && cosine < 0.9999) return;
  for (const int k : {1, 0}) {
    const Triple& other = pair[1 - k].axis;
    if (cosine > 0.5 ? take_axis(pair, k, other, is_flat ? words::normal_to_plane : words::parallel)
                     : take_axis(pair, k, pair[k].axis - along(pair[k].axis, other),
                                 is_flat ? words::along_plane : words::perpendicular)) {
      return;
    }
  }
}

/// Shifts the second figure so that the offset of the origins loses its parts along the axes and
/// across them, as far as those are small. Each shift keeps what the earlier ones made exact.
inline void align_origins(Arranger& pair) {
  std::vector<Triple> settled;
  const auto settle = [&](std::initializer_list<Triple> ways, const char* relation) {
    const std::size_t before = settled.size();
    ExactFigure moved = pair[1];
    for (Triple way : ways) {
      for (const Triple& earlier : settled) way -= along(way, earlier);
      if (is_zero(way)) continue;
      moved.origin -= along(moved.origin - pair[0].origin, way);
      settled.push_back(way);
    }
    if (!pair.take(1, moved, relation)) settled.resize(before);
  };
  const auto offset = [&] { return midpoint(pair.as_near(1).origin - pair.as_near(0).origin); };
  const bool has_axes = !pair[0].is(Kind::sphere) && !pair[1].is(Kind::sphere);
  const Triple normal = has_axes ? cross(pair[0].axis, pair[1].axis) : Triple();
  const bool are_aligned = has_axes && is_zero(normal);
  const bool are_square = has_axes && dot(pair[0].axis, pair[1].axis) == 0;
  for (int k = 0; k < 2; ++k) {
    const ExactFigure own = pair[k];
    const ExactFigure other = pair[1 - k];
    const Vec<double> axis = midpoint(pair.as_near(k).axis);
    const bool has_line = !own.is(Kind::sphere) && !own.is(Kind::plane);
    if (has_line && (has_centre(other) || (are_aligned && !other.is(Kind::plane))) &&
        pair.is_small(length(across(offset(), axis)))) {
      Triple aside;
      aside[(dominant_axis(axis) + 1) % 3] = 1;
      aside = cross(own.axis, aside);
      settle({aside, cross(own.axis, aside)}, are_aligned ? words::coaxial : words::on_axis);
    }
    const bool has_plane = own.is(Kind::plane) || own.is(Kind::torus) || own.is(Kind::cone);
    if (has_plane && (has_centre(other) || (are_square && other.is(Kind::cylinder))) &&
        pair.is_small(dot(offset(), axis))) {
      settle({own.axis}, own.is(Kind::plane) && other.is(Kind::cone) ? words::apex_on_surface
                                                                     : words::in_plane);
    }
  }
  const bool has_lines = !is_zero(normal) && !pair[0].is(Kind::plane) && !pair[1].is(Kind::plane);
  if (has_lines && pair.is_small(dot(offset(), unit(midpoint(near_of(normal))))))
    settle({normal}, words::axes_meet);
}

}  // namespace detail::analytic
CERTCURVE_END
