#pragma once

#include <certcurve/conic/conic.hpp>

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

/// The middle control point and weight of the arc between two points, whose own weights are 1.
inline std::optional<std::pair<Vec<BigFloat>, BigFloat>> arc_between(const Locus<BigFloat>& locus,
                                                                     const Vec<BigFloat>& from,
                                                                     const Vec<BigFloat>& to) {
  const Vec<BigFloat> tangent = cross(locus.normal(), locus.gradient(from));
  const Vec<BigFloat> far_normal = locus.gradient(to);
  const BigFloat approach = dot(far_normal, tangent);
  if (approach.sign() == 0) return std::nullopt;
  const Vec<BigFloat> leg = tangent * (dot(far_normal, to - from) / approach);
  const BigFloat above = locus.form(to - from);
  const BigFloat below = scaled(locus.form(leg), 2);
  if (above.sign() * below.sign() <= 0) return std::nullopt;
  return std::pair(from + leg, square_root(above / below));
}

}  // namespace conics

CERTCURVE_INLINE Vec<BigFloat> onto_conic(const Conic& conic, const Vec<BigFloat>& near) {
  const Vec<BigFloat> start = reals_as<BigFloat>(near, conic.precision);
  const Vec<BigFloat> end =
      conics::slide(conic, start, conic.locus.gradient(start)).value_or(start);
  return conic.locus.point(end[conic.locus.axes[0]], end[conic.locus.axes[1]]);
}

CERTCURVE_INLINE std::optional<Vec<BigFloat>> onto_conic(const Conic& conic, Vec<BigFloat> near,
                                                         int fixed_axis) {
  Vec<BigFloat> tilt = conic.locus.normal();
  tilt[fixed_axis] = 0;
  if (!(length(tilt) > 0)) return std::nullopt;
  const auto [start, direction] =
      conic.locus.cut(reals_as<BigFloat>(near, conic.precision), fixed_axis);
  return conics::slide(conic, start, direction);
}

CERTCURVE_INLINE std::optional<Spline<BigFloat>> conic_spline(
    const Conic& conic, const std::vector<Vec<BigFloat>>& joints, const BigFloat& total,
    const Format& format) {
  const auto norm = [](const Vec<BigFloat>& v) { return square_root(dot(v, v)); };
  Spline<BigFloat> spline;
  spline.degree = conic.is_line() ? 1 : 2;
  spline.points.push_back(format.rounded(joints.front()));
  if (!conic.is_line()) spline.weights.emplace_back(1);
  std::vector<BigFloat> ends{0};
  BigFloat speed = 1;  // At the end of the arcs so far.
  for (std::size_t k = 1; k < joints.size(); ++k) {
    BigFloat span;
    if (conic.is_line()) {
      span = norm(joints[k] - joints[k - 1]);
    } else {
      const auto arc = conics::arc_between(conic.locus, joints[k - 1], joints[k]);
      if (!arc) return std::nullopt;
      const auto& [corner, weight] = *arc;
      spline.points.push_back(format.rounded(corner));
      spline.weights.push_back(format.rounded(weight));
      if (spline.weights.back().sign() <= 0) return std::nullopt;
      spline.weights.emplace_back(1);
      span = norm(corner - joints[k - 1]) * weight / speed;
      speed = norm(joints[k] - corner) * weight;
      if (span.sign() <= 0 || speed.sign() <= 0) return std::nullopt;
      speed /= span;
    }
    spline.points.push_back(format.rounded(joints[k]));
    ends.push_back(ends.back() + span);
  }
  if (ends.back().sign() <= 0) return std::nullopt;
  spline.knots.assign(spline.degree + 1, BigFloat());
  for (std::size_t k = 1; k < ends.size(); ++k) {
    const BigFloat knot = format.rounded(ends[k] / ends.back() * total);
    if (knot <= spline.knots.back()) return std::nullopt;
    spline.knots.insert(spline.knots.end(), spline.degree + (k + 1 == ends.size() ? 1 : 0), knot);
  }
  return spline;
}

CERTCURVE_INLINE DraftShape<BigFloat> shape_of_edge(const Conic& conic, const Vec<BigFloat>& start,
                                                    const Vec<BigFloat>& leaving,
                                                    const Format& format) {
  DraftShape<BigFloat> shape = conic.shape;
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
