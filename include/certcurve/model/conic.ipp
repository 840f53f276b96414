#pragma once

#include <certcurve/model/conic.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace conics {

/// The nearest zero of the second equation on a line, if there is one.
inline std::optional<Vec<BigFloat>> slide(const Conic& conic, const Vec<BigFloat>& start,
                                          const Vec<BigFloat>& direction) {
  const Locus<BigFloat>& locus = conic.locus;
  const BigFloat value = locus.value(start);
  const BigFloat slope = dot(locus.gradient(start), direction);
  const BigFloat square = slope * slope - scaled(value * locus.form(direction), 2);
  if (slope.sign() == 0 || square.sign() < 0) return std::nullopt;
  return start - direction * (scaled(value, 1) / (slope + square_root(square) * slope.sign()));
}

}  // namespace conics

CERTCURVE_INLINE Vec<BigFloat> onto_conic(const Conic& conic, const Vec<BigFloat>& nearby) {
  const Vec<BigFloat> start = reals_as<BigFloat>(nearby, conic.precision);
  const Vec<BigFloat> end =
      conics::slide(conic, start, conic.locus.gradient(start)).value_or(start);
  return conic.locus.point(end[conic.locus.axes[0]], end[conic.locus.axes[1]]);
}

CERTCURVE_INLINE std::optional<Vec<BigFloat>> onto_conic(const Conic& conic, Vec<BigFloat> nearby,
                                                         int fixed_axis) {
  Vec<BigFloat> tilt = conic.locus.normal();
  tilt[fixed_axis] = 0;
  if (!(length(tilt) > 0)) return std::nullopt;
  const auto [start, direction] =
      conic.locus.cut(reals_as<BigFloat>(nearby, conic.precision), fixed_axis);
  return conics::slide(conic, start, direction);
}

CERTCURVE_INLINE ConicShape<BigFloat> shape_of_edge(const Conic& conic, const Vec<BigFloat>& start,
                                                    const Vec<BigFloat>& leaving,
                                                    const Format& format) {
  ConicShape<BigFloat> shape = conic.shape;
  const auto turn_towards = [](Vec<BigFloat>& v, const Vec<BigFloat>& way) {
    if (dot(v, way).sign() < 0) v = -v;
  };
  if (conic.is_line()) {
    shape.centre = start;
    turn_towards(shape.axis, leaving);
  } else {
    const Vec<BigFloat> point = onto_conic(conic, start);
    const Vec<BigFloat> gradient = conic.locus.gradient(point);
    Vec<BigFloat> tangent = cross(conic.locus.normal(), gradient);
    turn_towards(tangent, leaving);
    const Vec<BigFloat> inward = gradient * BigFloat(conic.inward);
    turn_towards(shape.normal, cross(tangent, inward));
    if (shape.kind == ShapeKind::circle) shape.axis = unit(point - shape.centre);
    if (shape.kind != ShapeKind::parabola) turn_towards(shape.axis, point - shape.centre);
  }
  for (const BigFloat* radius : {&shape.radius, &shape.minor_radius}) {
    if (radius->sign() != 0 && format.rounded(*radius).sign() == 0) {
      throw format.shortage("hold a conic's radius", {}, {});
    }
  }
  return {shape.kind,
          format.rounded(shape.centre),
          format.rounded(shape.axis),
          format.rounded(shape.normal),
          format.rounded(shape.radius),
          format.rounded(shape.minor_radius)};
}

}  // namespace detail
CERTCURVE_END
