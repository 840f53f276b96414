// Tight boxes around edges and curves.
#pragma once

#include <certcurve/curve/hull.hpp>
#include <certcurve/curve/validate.hpp>

CERTCURVE_BEGIN

template <class T, int Dim>
struct Bounds {
  Point<T, Dim> low;
  Point<T, Dim> high;
};

namespace detail::hulls {

template <class T, int Dim>
void extend(Bounds<T, Dim>& bounds, const Point<T, Dim>& point, const T& margin = T(0)) {
  for (int i = 0; i < Dim; ++i) {
    bounds.low[i] = std::min(bounds.low[i], T(point[i] - margin));
    bounds.high[i] = std::max(bounds.high[i], T(point[i] + margin));
  }
}

template <class T, int Dim>
bool holds(const Bounds<T, Dim>& bounds, const std::vector<Point<T, Dim>>& points,
           const T& margin) {
  for (const auto& point : points) {
    for (int i = 0; i < Dim; ++i) {
      if (point[i] < bounds.low[i] - margin || point[i] > bounds.high[i] + margin) return false;
    }
  }
  return true;
}

}  // namespace detail::hulls

/// Holds the edge's pieces, and is tight up to rounding. To hold the true curve, grow it by
/// `error_bound`.
template <class T, int Dim>
Bounds<T, Dim> bounding_box(const Edge<T, Dim>& edge) {
  namespace hulls = detail::hulls;
  detail::validity::check(edge);
  const Point<T, Dim>& start = edge.pieces.front().points.front();
  Bounds<T, Dim> reached{start, start};  // Of points on the edge; `result` is of hulls.
  for (const auto& piece : edge.pieces) hulls::extend(reached, piece.points.back());
  Bounds<T, Dim> result = reached;
  for (const auto& piece : edge.pieces) {
    if (hulls::holds(result, piece.points, T(0))) continue;
    const T rounding = hulls::rounding(piece);
    hulls::subdivide(piece, [&](const Piece<T, Dim>& part) {
      hulls::extend(reached, part.points.front());
      hulls::extend(reached, part.points.back());
      if (!hulls::holds(reached, part.points, T(3 * rounding))) return false;
      for (const auto& point : part.points) hulls::extend(result, point, rounding);
      return true;
    });
  }
  return result;
}

/// Of all edges and vertices. An empty curve has none.
template <class T, int Dim>
std::optional<Bounds<T, Dim>> bounding_box(const Curve<T, Dim>& curve) {
  detail::validity::check(curve);
  if (curve.vertices.empty()) return std::nullopt;
  Bounds<T, Dim> result{curve.vertices.front().point, curve.vertices.front().point};
  for (const auto& vertex : curve.vertices) detail::hulls::extend(result, vertex.point);
  for (const auto& edge : curve.edges) {
    const Bounds<T, Dim> bounds = bounding_box(edge);
    detail::hulls::extend(result, bounds.low);
    detail::hulls::extend(result, bounds.high);
  }
  return result;
}

CERTCURVE_END
