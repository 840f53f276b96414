// Checks that a curve which was read, or built by hand, is put together as a result is.
#pragma once

#include <certcurve/curve/point.hpp>
#include <string>

CERTCURVE_BEGIN
namespace detail::validity {

inline void require(bool holds, const char* fault) {
  if (!holds) throw Error(ErrorCode::invalid_input, fault);
}

template <class T>
void require_finite(const T& value) {
  if constexpr (is_float<T>) {
    using std::isfinite;
    require(isfinite(value), "a number is not finite");
  }
}

template <class T, int Dim>
void check_controls(const std::vector<Point<T, Dim>>& points, const std::vector<T>& weights) {
  require(points.size() >= 2, "a piece or spline needs two points or more");
  require(points.size() == weights.size(), "there must be one weight for each point");
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (int axis = 0; axis < Dim; ++axis) require_finite(points[i][axis]);
    require_finite(weights[i]);
    require(weights[i] > T(0), "weights must be positive");
  }
}

/// The part of `check` that takes constant time.
template <class T, int Dim>
void check_sizes(const Nurbs<T, Dim>& nurbs) {
  require(nurbs.degree >= 1, "a spline's degree must be at least 1");
  const auto degree = static_cast<std::size_t>(nurbs.degree);
  require(nurbs.points.size() > degree, "a spline needs more points than its degree");
  require(nurbs.points.size() == nurbs.weights.size(), "there must be one weight for each point");
  require(nurbs.knots.size() == nurbs.points.size() + degree + 1,
          "a spline needs points + degree + 1 knots");
}

template <class T, int Dim>
void check(const Nurbs<T, Dim>& nurbs) {
  check_sizes(nurbs);
  check_controls(nurbs.points, nurbs.weights);
  const std::vector<T>& knots = nurbs.knots;
  const auto degree = static_cast<std::size_t>(nurbs.degree);
  for (const T& knot : knots) require_finite(knot);
  require(std::is_sorted(knots.begin(), knots.end()), "knots must not decrease");
  require(knots.front() == knots[degree] && knots.back() == knots[nurbs.points.size()],
          "the first and last knots must come degree + 1 times");
  for (std::size_t i = 1; i < nurbs.points.size(); ++i) {
    require(knots[i] < knots[i + degree], "a knot comes too often");
  }
}

template <class T, int Dim>
void check(const Edge<T, Dim>& edge) {
  require(!edge.pieces.empty(), "an edge needs a piece");
  for (std::size_t i = 0; i < edge.pieces.size(); ++i) {
    check_controls(edge.pieces[i].points, edge.pieces[i].weights);
    require(i == 0 || points::same(edge.pieces[i - 1].points.back(), edge.pieces[i].points.front()),
            "a piece must start where the one before it ends");
  }
  if (!edge.spline) return;
  check(*edge.spline);
  require(points::same(edge.spline->points.front(), edge.pieces.front().points.front()) &&
              points::same(edge.spline->points.back(), edge.pieces.back().points.back()),
          "a spline must end where its pieces do");
}

/// `first` and `last` are the knots at the ends of the edge's NURBS.
template <class T>
void check_pcurve(const PCurve<T>& pcurve, const T& first, const T& last) {
  const char* const uncovered = "a p-curve's segments must cover the edge's knots end to end";
  const T* reached = &first;
  for (const auto& [spline, iso] : pcurve) {
    check(spline);
    require(spline.knots.front() == *reached, uncovered);
    reached = &spline.knots.back();
    const auto& points = spline.points;
    require(!iso || (points.size() == 2 &&
                     (points[0][0] == points[1][0] || points[0][1] == points[1][1])),
            "an iso segment must have two points, with the same u or the same v");
  }
  require(pcurve.empty() || *reached == last, uncovered);
}

/// Assumes an edge that is otherwise sound.
template <class T, int Dim>
void check_pcurves(const Edge<T, Dim>& edge) {
  if (edge.pcurves.empty()) return;
  require(edge.pcurves.size() == 2, "there must be one p-curve for each of the two surfaces");
  const T first = edge.spline ? edge.spline->knots.front() : T(0);
  const T last = edge.spline ? edge.spline->knots.back() : T(1);
  for (std::size_t side = 0; side < 2; ++side) {
    try {
      check_pcurve(edge.pcurves[side], first, last);
    } catch (const Error& error) {
      throw Error(error.code(), "pcurves[" + std::to_string(side) + "]: " + error.what());
    }
  }
}

template <class T>
void check_width(const T& width) {
  require_finite(width);
  require(width >= T(0), "a width must not be negative");
}

template <class T, int Dim>
void check_ends(const Edge<T, Dim>& edge, std::size_t vertices) {
  require(edge.from < vertices && edge.to < vertices, "an edge names a vertex that does not exist");
}

template <class T, int Dim>
void check(const Curve<T, Dim>& curve) {
  require_finite(curve.error_bound);
  require(curve.error_bound >= T(0), "the error bound must not be negative");
  require_finite(curve.gap);
  require(curve.gap >= T(0), "the gap must not be negative");
  for (const auto& vertex : curve.vertices) {
    for (int axis = 0; axis < Dim; ++axis) require_finite(vertex.point[axis]);
    check_width(vertex.width);
  }
  for (std::size_t i = 0; i < curve.edges.size(); ++i) {
    const Edge<T, Dim>& edge = curve.edges[i];
    try {
      check_ends(edge, curve.vertices.size());
      check(edge);
      check_pcurves(edge);
      check_width(edge.width);
      require(curve.vertices[edge.from].kind != VertexKind::isolated &&
                  curve.vertices[edge.to].kind != VertexKind::isolated,
              "it must not end at an isolated vertex");
      require(points::same(edge.pieces.front().points.front(), curve.vertices[edge.from].point) &&
                  points::same(edge.pieces.back().points.back(), curve.vertices[edge.to].point),
              "its first and last points must be those of its vertices");
    } catch (const Error& error) {
      throw Error(error.code(), "edges[" + std::to_string(i) + "]: " + error.what());
    }
  }
}

}  // namespace detail::validity
CERTCURVE_END
