#pragma once

#include <certcurve/fit/conic_spline.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The middle control point and weight of the arc between two points, whose own weights are 1.
inline std::optional<std::pair<Vec<BigFloat>, BigFloat>> conic_arc_between(
    const Locus<BigFloat>& locus, const Vec<BigFloat>& from, const Vec<BigFloat>& to) {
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
      const auto arc = conic_arc_between(conic.locus, joints[k - 1], joints[k]);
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

}  // namespace detail
CERTCURVE_END
