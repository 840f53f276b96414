#pragma once

#include <certcurve/analytic/exact_figure.hpp>
#include <certcurve/surface/angle.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

CERTCURVE_INLINE ExactFigure exact_figure_of(const Surface& surface) {
  const auto triple = [](const ExactVector& v) { return Triple(v[0], v[1], v[2]); };
  const auto squared = [](const Exact& x) { return x.value() * x.value(); };
  const Axes& axes = axes_of(surface);
  ExactFigure figure{
      static_cast<Kind>(surface.index()), triple(axes.point), triple(axes.axis), {}, {}, {}};
  if (const auto* cylinder = std::get_if<Cylinder>(&surface))
    figure.radius2 = squared(cylinder->radius);
  if (const auto* sphere = std::get_if<Sphere>(&surface)) figure.radius2 = squared(sphere->radius);
  if (const auto* torus = std::get_if<Torus>(&surface)) {
    figure.radius2 = squared(torus->minor_radius);
    figure.major2 = squared(torus->major_radius);
  }
  if (const auto* cone = std::get_if<Cone>(&surface)) {
    const RoundedCone rounded =
        rounded_cone(axes.point, axes.axis, cone->radius.value(), cone->angle.value());
    figure.origin = triple(rounded.apex);
    figure.slope2 = rounded.squared_slope;
  }
  return figure;
}

CERTCURVE_INLINE std::optional<Figure> figure_of(const ExactFigure& exact) {
  const auto root = [](const Rational& x) {
    return x == 0 ? Near() : square_root(enclose<double>(x, 53));
  };
  const std::optional<NearVec> axis = direction_of(near_of(exact.axis));
  const bool has_radius = !exact.is(Kind::plane) && !exact.is(Kind::cone);
  if (!axis || (has_radius && exact.radius2 <= 0) || (exact.is(Kind::torus) && exact.major2 <= 0) ||
      (exact.is(Kind::cone) && exact.slope2 <= 0)) {
    return std::nullopt;
  }
  Figure figure{exact.kind,          near_of(exact.origin), *axis,
                root(exact.radius2), root(exact.major2),    {}};
  if (exact.is(Kind::cone)) {
    figure.sine = root(exact.slope2 / (1 + exact.slope2));
    figure.cosine = root(1 / (1 + exact.slope2));
  }
  return figure.is_moderate() ? std::optional(figure) : std::nullopt;
}

/// A multiple of p + factor * q.
inline IntPoly<3> combined(const IntPoly<3>& p, const Rational& factor, const IntPoly<3>& q) {
  return p * denominator(factor) + q * numerator(factor);
}

CERTCURVE_INLINE IntPoly<3> equation_of(const ExactFigure& figure) {
  const auto common = [](const Triple& v) {
    return lcm(lcm(denominator(v[0]), denominator(v[1])), denominator(v[2]));
  };
  // In whole numbers: the offset from the origin times `scale`, and a multiple of the axis.
  const Integer scale = common(figure.origin);
  const Rational scale2(scale * scale);
  const Triple axis = figure.axis * Rational(common(figure.axis));
  IntPoly<3> height;
  IntPoly<3> distance2;
  for (int i = 0; i < 3; ++i) {
    const IntPoly<3> offset =
        IntPoly<3>::variable(i) * scale - numerator(figure.origin[i] * Rational(scale));
    height += offset * numerator(axis[i]);
    distance2 += offset * offset;
  }
  if (figure.is(Kind::plane)) return primitive_part(height);
  if (figure.is(Kind::sphere))
    return primitive_part(combined(distance2, -figure.radius2 * scale2, 1));
  const Rational axis2 = square(axis);
  const IntPoly<3> height2 = height * height;
  const IntPoly<3> radial2 = distance2 * numerator(axis2) - height2;
  if (figure.is(Kind::cylinder))
    return primitive_part(combined(radial2, -figure.radius2 * scale2 * axis2, 1));
  if (figure.is(Kind::cone)) return primitive_part(combined(radial2, -figure.slope2, height2));
  const Rational power = (figure.major2 - figure.radius2) * scale2;
  const IntPoly<3> sum = combined(distance2, power, 1);
  const Rational below(denominator(power));
  return primitive_part(
      combined(sum * sum, -4 * figure.major2 * scale2 * below * below / axis2, radial2));
}

CERTCURVE_INLINE Rational root_of(const Rational& square) {
  const Integer above = sqrt(numerator(square));
  const Integer below = sqrt(denominator(square));
  if (above * above == numerator(square) && below * below == denominator(square))
    return {above, below};
  return to_rational(square_root(to_big_float(square, 64)).with_precision(54));
}

CERTCURVE_INLINE bool are_coaxial(const ExactFigure& a, const ExactFigure& b) {
  if (a.is(Kind::sphere) && !b.is(Kind::sphere)) return are_coaxial(b, a);
  if (a.is(Kind::sphere)) return true;
  if (!b.is(Kind::sphere) && !is_zero(cross(a.axis, b.axis))) return false;
  return a.is(Kind::plane) || b.is(Kind::plane) || is_zero(cross(b.origin - a.origin, a.axis));
}

CERTCURVE_INLINE bool are_parallel(const ExactFigure& a, const ExactFigure& b) {
  return a.kind == b.kind ? is_zero(cross(a.axis, b.axis)) : dot(a.axis, b.axis) == 0;
}

CERTCURVE_INLINE bool are_tangent(const ExactFigure& a, const ExactFigure& b) {
  if (b.kind < a.kind) return are_tangent(b, a);
  const Triple offset = b.origin - a.origin;
  Rational distance2;
  if (a.is(Kind::plane)) {
    distance2 = square(a.height_to(b.origin));
  } else if (b.is(Kind::cone) || (a.is(Kind::cone) && b.is(Kind::torus))) {
    return false;
  } else if (a.is(Kind::cone)) {
    distance2 = inscribed_radius2(a, b.origin);
  } else if (a.is(Kind::cylinder)) {
    const Triple normal = b.is(Kind::cylinder) ? cross(a.axis, b.axis) : Triple();
    distance2 = square(is_zero(normal) ? a.radial_to(b.origin) : along(offset, normal)) + b.major2;
  } else {
    // The given radii are rational, so this root is exact.
    distance2 = square(offset) + a.major2 + b.major2 - 2 * root_of(a.major2 * b.major2);
  }
  const Rational excess = distance2 - a.radius2 - b.radius2;
  return excess * excess == 4 * a.radius2 * b.radius2;
}

}  // namespace detail::analytic
CERTCURVE_END
