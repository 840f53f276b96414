// An edge as a polyline, to a guaranteed tolerance.
#pragma once

#include <certcurve/curve/hull.hpp>
#include <certcurve/curve/validate.hpp>

CERTCURVE_BEGIN
namespace detail::hulls {

/// The distance from p to a point of the segment ab: the nearest one, up to rounding.
template <class T, int Dim>
T distance_to_segment(const Point<T, Dim>& p, const Point<T, Dim>& a, const Point<T, Dim>& b) {
  const T length = points::distance(a, b);
  T t(0);
  for (int i = 0; i < Dim && length > 0; ++i) {
    t += (p[i] - a[i]) / length * ((b[i] - a[i]) / length);
  }
  t = std::clamp(t, T(0), T(1));
  Point<T, Dim> foot;
  for (int i = 0; i < Dim; ++i) foot[i] = (1 - t) * a[i] + t * b[i];
  return points::distance(p, foot);
}

/// What a polyline's tolerance must leave for the rounding of hulls, chords and distances.
template <class T, int Dim>
T polyline_margin(const Piece<T, Dim>& piece) {
  return 6 * rounding(piece);
}

}  // namespace detail::hulls

/// Points along the edge, from its first to its last. Their polyline and the edge's pieces are
/// within `tolerance` of each other, both ways: each part lies in the hull of its control points,
/// that hull is this near the part's chord, and the part runs from one end of the chord to the
/// other. More than `limits.pieces` segments is `limit_exceeded`.
template <class T, int Dim>
std::vector<Point<T, Dim>> to_polyline(const Edge<T, Dim>& edge,
                                       const detail::scalar::Like<T>& tolerance,
                                       const Limits& limits = {}) {
  detail::validity::check(edge);
  detail::validity::require(tolerance > 0, "a polyline's tolerance must be positive");
  std::vector<Point<T, Dim>> result(1, edge.pieces.front().points.front());
  for (const auto& piece : edge.pieces) {
    const T margin = detail::hulls::polyline_margin(piece);
    if (tolerance < 2 * margin) {
      throw detail::scalar::too_narrow<T>("a polyline's tolerance is too near the rounding error");
    }
    const T allowed = tolerance * (1 - 8 * detail::scalar::epsilon<T>()) - margin;
    detail::hulls::subdivide(piece, [&](const Piece<T, Dim>& part) {
      for (std::size_t i = 1; i + 1 < part.points.size(); ++i) {
        const T distance = detail::hulls::distance_to_segment(part.points[i], part.points.front(),
                                                              part.points.back());
        if (!(distance <= allowed)) return false;
      }
      if (result.size() > limits.pieces) {
        throw Error(ErrorCode::limit_exceeded, "a polyline needs more than " +
                                                   std::to_string(limits.pieces) +
                                                   " segments; raise its tolerance");
      }
      result.push_back(part.points.back());
      return true;
    });
  }
  return result;
}

CERTCURVE_END
