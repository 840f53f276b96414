// A curve with its numbers in another type.
#pragma once

#include <certcurve/curve/curve.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Passes every number through `convert`. Coordinates are dropped, or filled with zero, to fit
/// `ToDim`. What that does to the error bound is the caller's business.
template <class To, int ToDim, class T, int Dim, class Convert>
Curve<To, ToDim> convert_curve(const Curve<T, Dim>& curve, const Convert& convert) {
  const auto copy = [&](const auto& from, auto& to) {
    for (int i = 0; i < to.size(); ++i) to[i] = i < from.size() ? convert(from[i]) : To(0);
  };
  const auto copy_controls = [&](const auto& from, auto& to) {
    for (const auto& point : from.points) copy(point, to.points.emplace_back());
    for (const T& weight : from.weights) to.weights.push_back(convert(weight));
  };
  Curve<To, ToDim> result;
  result.error_bound = convert(curve.error_bound);
  result.stats = curve.stats;
  for (const auto& from : curve.vertices) {
    auto& to = result.vertices.emplace_back();
    copy(from.point, to.point);
    to.kind = from.kind;
  }
  for (const auto& from : curve.edges) {
    auto& to = result.edges.emplace_back();
    to.from = from.from;
    to.to = from.to;
    to.contact = from.contact;
    for (const auto& piece : from.pieces) copy_controls(piece, to.pieces.emplace_back());
    if (from.spline) {
      to.spline = Nurbs<To, ToDim>();
      to.spline->degree = from.spline->degree;
      for (const T& knot : from.spline->knots) to.spline->knots.push_back(convert(knot));
      copy_controls(*from.spline, *to.spline);
    }
    to.shape.kind = from.shape.kind;
    copy(from.shape.centre, to.shape.centre);
    copy(from.shape.axis, to.shape.axis);
    copy(from.shape.normal, to.shape.normal);
    to.shape.radius = convert(from.shape.radius);
    to.shape.minor_radius = convert(from.shape.minor_radius);
  }
  return result;
}

}  // namespace detail
CERTCURVE_END
