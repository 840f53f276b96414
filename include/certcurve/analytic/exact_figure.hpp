// The same figures in rational numbers. Sizes are squared and axes have any length, so that nearly
// every relation between two of them can be made exact with no square root.
#pragma once

#include <certcurve/analytic/figure.hpp>
#include <certcurve/polynomial/integral.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

using Triple = Vec<Rational>;

inline bool is_zero(const Triple& v) { return v[0] == 0 && v[1] == 0 && v[2] == 0; }
inline Rational square(const Triple& v) { return dot(v, v); }
/// The part of v along a vector that is not zero.
inline Triple along(const Triple& v, const Triple& way) {
  return way * (dot(v, way) / square(way));
}
inline Triple exactly(const Vec<double>& v) {
  return v.map([](double x) { return exact_rational(x); });
}
inline NearVec near_of(const Triple& v) {
  return v.map([](const Rational& x) { return enclose<double>(x, 53); });
}

struct ExactFigure {
  Kind kind = Kind::plane;
  Triple origin;
  Triple axis;
  Rational radius2;
  Rational major2;
  Rational slope2;  ///< The squared tangent of a cone's half-angle.

  bool is(Kind other) const { return kind == other; }
  /// The two parts of the way from the origin to a point.
  Triple height_to(const Triple& point) const { return along(point - origin, axis); }
  Triple radial_to(const Triple& point) const { return point - origin - height_to(point); }
};

using ExactFigures = std::array<ExactFigure, 2>;

/// Assumes a checked analytic surface. A cone's angle and apex are rounded.
CERTCURVE_INLINE ExactFigure exact_figure_of(const Surface& surface);
/// Gives nothing if a size is not positive, or doubles cannot hold its numbers.
CERTCURVE_INLINE std::optional<Figure> figure_of(const ExactFigure& exact);
/// Primitive and irreducible.
CERTCURVE_INLINE IntPoly<3> equation_of(const ExactFigure& figure);

/// The root of a square of a rational, and otherwise a rational within 2^-52 of the root.
CERTCURVE_INLINE Rational root_of(const Rational& square);

// Exact tests.

CERTCURVE_INLINE bool are_coaxial(const ExactFigure& a, const ExactFigure& b);
/// Whether both are swept along one direction. Assumes a cylinder, and a plane or a cylinder.
CERTCURVE_INLINE bool are_parallel(const ExactFigure& a, const ExactFigure& b);
/// Whether the distance of their spines, which are a plane, an axis, a centre or a centre circle,
/// is the sum or difference of their radii. Tori and cones must be coaxial with the other figure.
CERTCURVE_INLINE bool are_tangent(const ExactFigure& a, const ExactFigure& b);

/// The point of a's axis that is nearest to b's. Assumes that they are not parallel.
inline Triple nearest_on_axis(const ExactFigure& a, const ExactFigure& b) {
  const Triple normal = cross(b.axis, cross(a.axis, b.axis));
  return a.origin + a.axis * (dot(b.origin - a.origin, normal) / dot(a.axis, normal));
}

/// The squared radius of the sphere in a cylinder or cone that has this centre on its axis.
inline Rational inscribed_radius2(const ExactFigure& figure, const Triple& centre) {
  if (!figure.is(Kind::cone)) return figure.radius2;
  return square(centre - figure.origin) * figure.slope2 / (1 + figure.slope2);
}

}  // namespace detail::analytic
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/analytic/exact_figure.ipp>
#endif
