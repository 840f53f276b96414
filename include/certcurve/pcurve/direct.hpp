// The p-curves that need no fit: an edge's own polygon on a plane, and iso-lines.
#pragma once

#include <certcurve/pcurve/proof.hpp>

CERTCURVE_BEGIN
namespace detail::pcurves {

/// Half a turn: the middle of the range in which an angle starts.
constexpr double start_angle = 3.14159;

/// The angles that a p-curve starts nearest to.
template <class R>
Vec<R> start_of(const Parametrisation<R>& surface) {
  return {R(start_angle), R(surface.kind == Kind::torus ? start_angle : 0), R(0)};
}

/// The edge's control polygon in other coordinates, if that is proved. Assumes a plane, or a line
/// on a cylinder or cone.
template <class R>
std::optional<Stretch<R>> mapped_polygon(const Parametrisation<R>& surface,
                                         const Target<R>& target) {
  Stretch<R> stretch{target.edge, surface.kind != Kind::plane};
  typename Parametrisation<R>::Preimage widest{};
  for (Vec<R>& point : stretch.spline.points) {
    const auto preimage = surface.guess_preimage(point, start_of(surface));
    point = target.job.format.rounded(preimage.at);
    if (preimage.speeds[0] > widest.speeds[0]) widest = {point, preimage.speeds};
  }
  for (std::size_t i = 0; stretch.iso && i < target.edge.points.size(); ++i) {
    const R v = surface.guess_along_meridian(target.edge.points[i], widest.at);
    stretch.spline.points[i] = {widest.at[0], target.job.format.rounded(v), R(0)};
  }
  stretch.distance = prove_by_controls(surface, stretch.spline, target.edge);
  return stretch.distance <= target.limit ? std::optional(std::move(stretch)) : std::nullopt;
}

/// The iso-line along which coordinate `moving` runs, if the edge's quadratic arcs from `low` to
/// `high` are proved to follow it.
template <class R>
std::optional<Stretch<R>> iso_arc(const Parametrisation<R>& surface, const Target<R>& target,
                                  int moving, const R& low, const R& high) {
  const Format& format = target.job.format;
  const Vec<R> inner = estimate_at(target.edge, low + (high - low) * R(0.4));
  const R level = format.rounded(surface.guess_preimage(inner, start_of(surface)).at[1 - moving]);
  const IsoCircle<R> circle = IsoCircle<R>::of(surface, moving, level);
  const auto angle_of = [&](const Vec<Ball<R>>& point, const R& nearby) {
    const Vec<R> offset = midpoint(point) - midpoint(circle.centre);
    return guess_angle(dot(offset, midpoint(circle.first)), dot(offset, midpoint(circle.second)),
                       nearby);
  };

  Stretch<R> stretch{{1, {low, low, high, high}, {{level, level, R(0)}, {level, level, R(0)}}, {}},
                     true};
  R& start = stretch.spline.points[0][moving];
  R& angle = stretch.spline.points[1][moving];
  for (R t = low; t < high;) {
    const R next = std::min(target.edge.knots[span_at(target.edge, t) + 1], high);
    const std::optional<QuadraticArc<R>> arc = QuadraticArc<R>::of(target.edge, t, next);
    if (!arc) return std::nullopt;
    if (t == low) {
      // The turn in which it starts is that of a point just after the start.
      const R onward =
          angle_of(arc->points[0] + (arc->points[1] - arc->points[0]) * Ball<R>(R(0x1p-10)),
                   start_of(surface)[moving]);
      angle = start = format.rounded(angle_of(arc->points[0], onward));
    }
    const R end = format.rounded(angle_of(arc->points[2], angle));
    const bool turns_back = t != low && (end < angle) != (angle < start);
    const auto distance = turns_back ? std::nullopt : prove_on_circle(*arc, circle, angle, end);
    if (!distance || !(*distance <= target.limit)) return std::nullopt;
    stretch.distance = std::max(stretch.distance, *distance);
    angle = end;
    t = next;
  }
  return stretch;
}

}  // namespace detail::pcurves
CERTCURVE_END
