// A plane's section of a cylinder or cone, and the circles of any figure.
#pragma once

#include <certcurve/analytic/clip.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// The circle about a unit axis that starts towards `reference`, if that is clear of the axis.
inline std::optional<ConicCurve> circle(const NearVec& centre, const NearVec& axis,
                                        const Near& radius, const Vec<double>& reference,
                                        Contact contact) {
  Vec<double> towards = unit(reference);
  if (!(length(across(towards, midpoint(axis))) > 0.1)) {
    towards = {};
    towards[(dominant_axis(midpoint(axis)) + 1) % 3] = 1;
  }
  const std::optional<NearVec> x = direction_of(across(to_balls(towards), axis));
  if (!x) return std::nullopt;
  return ConicCurve{ShapeKind::circle, centre + *x * radius, *x * (radius * -2),
                    cross(axis, *x) * radius, contact};
}

/// How a plane lies across a cylinder or cone. With x along `rising` and y along `level`, from a
/// point on the plane of symmetry, the section is y^2 = 2 p x - bend x^2.
struct Slant {
  NearVec level;    ///< In the plane, and normal to the axis.
  NearVec rising;   ///< In the plane, and normal to that.
  NearVec outward;  ///< Normal to the axis and to `level`.
  Near sine;        ///< Of the angle between the plane's normal and the axis. It is positive.
  Near cosine;
  Near slope;  ///< The tangent of the cone's half-angle.
  Near bend;

  /// Gives nothing if the plane may be normal to the axis.
  static std::optional<Slant> of(const NearVec& normal, const Figure& quadric) {
    const NearVec turn = cross(quadric.axis, normal);
    const Near sine = norm(turn);
    if (!sine.excludes_zero()) return std::nullopt;
    const NearVec level = turn / sine;
    const Near cosine = dot(normal, quadric.axis);
    const Near slope = quadric.sine / quadric.cosine;
    return Slant{level,
                 cross(normal, level),
                 cross(level, quadric.axis),
                 sine,
                 cosine,
                 slope,
                 (cosine - slope * sine) * (cosine + slope * sine)};
  }
};

/// The section, if it is proved to be a proper conic. With `is_parabola`, assumes that the bend is
/// 0.
inline std::optional<ConicCurve> section(const NearPlane& plane, const Figure& quadric,
                                         const Slant& slant, bool is_parabola = false) {
  // The conic's apex is on the quadric's line that the plane cuts more steeply.
  const Near side(slant.cosine.mid < 0 ? -1 : 1);
  const Near steepness = slant.cosine + slant.slope * slant.sine * side;
  if (!steepness.excludes_zero() || !(is_parabola || slant.bend.excludes_zero()))
    return std::nullopt;
  const Near height =
      (dot(plane.point - quadric.origin, plane.normal) - slant.sine * quadric.radius * side) /
      steepness;
  const Near radial = (quadric.radius + slant.slope * height) * side;
  const Near p = radial * steepness;
  if (!p.excludes_zero()) return std::nullopt;
  const NearVec apex = quadric.origin + quadric.axis * height + slant.outward * radial;
  const Near bend = is_parabola ? Near(1) : absolute(slant.bend);
  const ShapeKind kind = is_parabola
                             ? ShapeKind::parabola
                             : (slant.bend.mid > 0 ? ShapeKind::ellipse : ShapeKind::hyperbola);
  return ConicCurve{kind, apex, slant.rising * (p * 2 / bend),
                    slant.level * (p / square_root(bend)), Contact::crossing};
}

}  // namespace detail::analytic
CERTCURVE_END
