#pragma once

#include <certcurve/analytic/figure.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

CERTCURVE_INLINE const Axes& axes_of(const Surface& surface) {
  switch (static_cast<Kind>(surface.index())) {
    case Kind::plane: return std::get<Plane>(surface).axes;
    case Kind::cylinder: return std::get<Cylinder>(surface).axes;
    case Kind::cone: return std::get<Cone>(surface).axes;
    case Kind::sphere: return std::get<Sphere>(surface).axes;
    case Kind::torus: break;
  }
  return std::get<Torus>(surface).axes;
}

CERTCURVE_INLINE ExactVector reference_of(const Axes& axes) {
  if (axes.reference) return *axes.reference;
  const Vec<double> axis = midpoint(enclosed<double>(axes.axis));
  int least = 0;
  for (int i = 1; i < 3; ++i) least = std::abs(axis[i]) < std::abs(axis[least]) ? i : least;
  return {least == 0 ? 1 : 0, least == 1 ? 1 : 0, least == 2 ? 1 : 0};
}

CERTCURVE_INLINE std::optional<Figure> figure_of(const Surface& surface) {
  const auto as_near = [](const Exact& x) { return detail::enclosed<double>(x); };
  const Axes& axes = axes_of(surface);
  const std::optional<NearVec> axis = direction_of(enclosed<double>(axes.axis));
  if (!axis) return std::nullopt;
  Figure figure{
      static_cast<Kind>(surface.index()), enclosed<double>(axes.point), *axis, {}, {}, {}};
  figure.reference = midpoint(enclosed<double>(reference_of(axes)));
  if (const auto* cylinder = std::get_if<Cylinder>(&surface))
    figure.radius = as_near(cylinder->radius);
  if (const auto* sphere = std::get_if<Sphere>(&surface)) figure.radius = as_near(sphere->radius);
  if (const auto* torus = std::get_if<Torus>(&surface)) {
    figure.radius = as_near(torus->minor_radius);
    figure.major = as_near(torus->major_radius);
  }
  if (const auto* cone = std::get_if<Cone>(&surface)) {
    Near angle = as_near(cone->angle);
    angle.radius = up(angle.radius + angle.upper() * 0x1.1p-51);
    const auto [sine, cosine] = sine_cosine(angle);
    if (!sine.excludes_zero() || !cosine.excludes_zero()) return std::nullopt;
    figure.origin -= figure.axis * (as_near(cone->radius) * cosine / sine);
    figure.sine = absolute(sine);
    figure.cosine = cosine;
  }
  return figure.is_moderate() ? std::optional(figure) : std::nullopt;
}

CERTCURVE_INLINE Near distance_to(const Figure& figure, const NearVec& point, int sheet) {
  if (figure.is(Kind::sphere)) return norm(point - figure.origin) - figure.radius;
  const Near height = figure.height_of(point);
  if (figure.is(Kind::plane)) return height;
  const Near radial = norm(figure.radial_to(point));
  if (figure.is(Kind::cylinder)) return radial - figure.radius;
  if (figure.is(Kind::cone)) return radial * figure.cosine - height * figure.sine * sheet;
  return norm(NearVec(radial - figure.major * sheet, height, 0)) - figure.radius;
}

CERTCURVE_INLINE double least_distance(const Figure& figure, const NearVec& point) {
  const double nearby = distance_to(figure, point, 1).lower();
  const bool has_two = figure.is(Kind::cone) || figure.is(Kind::torus);
  return has_two ? std::min(nearby, distance_to(figure, point, -1).lower()) : nearby;
}

/// Bounds how much farther a point of the box is from b's axis than from a's: by no more than its
/// foot on a's axis is from b's. That is convex along the axis, so the two ends bound it.
inline double axis_drift(const Figure& a, const Figure& b, const Region& region) {
  const NearVec middle = b.radial_to(a.origin + a.axis * a.height_of(region.centre));
  const NearVec swing = across(a.axis, b.axis) * Near(region.reach_along(a.axis));
  return up(std::max(upper_length(middle + swing), upper_length(middle - swing)));
}

/// A point's distance from a figure changes no faster than its height and its distance from the
/// axis do, and than the figure's sizes. For a torus the rigid motion gives a second bound.
CERTCURVE_INLINE double displacement(const Figure& a, const Figure& b, const Region& region) {
  const double sizes = (a.radius - b.radius).upper() + (a.major - b.major).upper();
  if (a.is(Kind::sphere)) return up(upper_length(a.origin - b.origin) + sizes);
  const Near sense(dot(a.axis, b.axis).mid < 0 ? -1 : 1);
  const NearVec turn = a.axis - b.axis * sense;
  const double rise = (a.height_of(region.centre) - b.height_of(region.centre) * sense).upper() +
                      region.reach_along(turn);
  if (a.is(Kind::plane)) return up(rise);
  const double drift = std::max(axis_drift(a, b, region), axis_drift(b, a, region));
  if (a.is(Kind::cylinder)) return up(drift + sizes);
  if (a.is(Kind::cone)) {
    const double opening = upper_length(NearVec(a.sine - b.sine, a.cosine - b.cosine, 0));
    const double lever = upper_length(region.centre - a.origin) + region.radius;
    return up(drift + rise * b.sine.upper() + opening * lever);
  }
  const double rigid =
      upper_length(a.origin - b.origin) + upper_length(turn) * (a.major + a.radius).upper();
  return up(std::min(rigid, drift + rise) + sizes);
}

}  // namespace detail::analytic
CERTCURVE_END
