// A curve with its numbers in another type.
#pragma once

#include <certcurve/curve/curve.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class To, class T, class Convert>
Projections<To> convert_projections(const Projections<T>& from, const Convert& convert) {
  Projections<To> result{from.steps, {}, from.lifted_from};
  for (int p = 0; p < 2; ++p) {
    for (const Piece<T, 2>& piece : from.pieces[p]) {
      Piece<To, 2>& to = result.pieces[p].emplace_back();
      for (const Point<T, 2>& point : piece.points) {
        to.points.emplace_back();
        for (int i = 0; i < 2; ++i) to.points.back()[i] = convert(point[i]);
      }
      for (const T& weight : piece.weights) to.weights.push_back(convert(weight));
    }
  }
  return result;
}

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
  const auto copy_spline = [&](const auto& from, auto& to) {
    to.degree = from.degree;
    for (const T& knot : from.knots) to.knots.push_back(convert(knot));
    copy_controls(from, to);
  };
  Curve<To, ToDim> result;
  result.gap = convert(curve.gap);
  result.relations = curve.relations;
  result.error_bound = convert(curve.error_bound);
  result.stats = curve.stats;
  if (curve.projections) result.projections = convert_projections<To>(*curve.projections, convert);
  for (const auto& from : curve.vertices) {
    auto& to = result.vertices.emplace_back();
    copy(from.point, to.point);
    to.kind = from.kind;
    to.width = convert(from.width);
  }
  for (const auto& from : curve.edges) {
    auto& to = result.edges.emplace_back();
    to.from = from.from;
    to.to = from.to;
    to.contact = from.contact;
    to.width = convert(from.width);
    for (const auto& piece : from.pieces) copy_controls(piece, to.pieces.emplace_back());
    if (from.spline) copy_spline(*from.spline, *(to.spline = Nurbs<To, ToDim>()));
    for (const PCurve<T>& pcurve : from.pcurves) {
      PCurve<To>& segments = to.pcurves.emplace_back();
      for (const auto& [spline, iso] : pcurve) {
        segments.emplace_back().iso = iso;
        copy_spline(spline, segments.back().spline);
      }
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
