// Runs the spline fit, and holds each tagged edge against its own tag.
#pragma once

#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <certcurve/curve/validate.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/plane/approximate.hpp>
#include <certcurve/space/approximate.hpp>

namespace shapes {

using namespace certcurve;
using Float50 = boost::multiprecision::cpp_bin_float_50;
/// Checks are made in this type, so that they add no rounding of their own.
using Fine = boost::multiprecision::cpp_bin_float_100;
using Triple = detail::Vec<Fine>;

template <class T, int Dim>
Triple fine(const Point<T, Dim>& p) {
  Triple result;
  for (int i = 0; i < Dim; ++i) result[i] = Fine(p[i]);
  return result;
}

inline Fine norm(const Triple& v) { return sqrt(dot(v, v)); }

/// A few units in the last place of numbers near 1.
template <class T>
Fine rounding() {
  return Fine(std::numeric_limits<T>::epsilon()) * 16;
}

template <class T, std::enable_if_t<detail::is_float<T>, int> = 0>
bool is_near(const T& x, const Fine& wanted) {
  return abs(Fine(x) - wanted) <= rounding<T>() * abs(wanted);
}

template <class T, int Dim>
bool is_near(const Point<T, Dim>& p, const Triple& wanted) {
  return norm(fine(p) - wanted) <= rounding<T>() * norm(wanted);
}

/// Whether p is the unit vector along `way`, or its opposite.
template <class T, int Dim>
bool is_along(const Point<T, Dim>& p, const Triple& way) {
  return is_near(p, way / norm(way)) || is_near(p, -way / norm(way));
}

template <class T, int Dim>
Triple point_on(const Piece<T, Dim>& piece, const Fine& t) {
  const std::array<Fine, 3> basis =
      piece.points.size() == 2 ? std::array<Fine, 3>{1 - t, t, 0}
                               : std::array<Fine, 3>{(1 - t) * (1 - t), 2 * t * (1 - t), t * t};
  Triple sum;
  Fine total = 0;
  for (std::size_t i = 0; i < piece.points.size(); ++i) {
    sum += fine(piece.points[i]) * (basis[i] * Fine(piece.weights[i]));
    total += basis[i] * Fine(piece.weights[i]);
  }
  return sum / total;
}

/// The distance from a point to a shape, to first order.
template <class T, int Dim>
Fine distance(const Shape<T, Dim>& shape, const Triple& point) {
  const Triple offset = point - fine(shape.centre);
  if (shape.kind == ShapeKind::line) return norm(cross(offset, fine(shape.axis)));
  const Fine x = dot(offset, fine(shape.axis));
  const Fine y = dot(offset, cross(fine(shape.normal), fine(shape.axis)));
  const Fine height = abs(dot(offset, fine(shape.normal)));
  const Fine a(shape.radius);
  if (shape.kind == ShapeKind::parabola) {
    return height + abs(y * y - 4 * a * x) / hypot(2 * y, 4 * a);
  }
  const Fine bb = Fine(shape.minor_radius) * Fine(shape.minor_radius) *
                  (shape.kind == ShapeKind::hyperbola ? -1 : 1);
  return height + abs(x * x / (a * a) + y * y / bb - 1) / hypot(2 * x / (a * a), 2 * y / bb);
}

/// Expects an edge to be its shape up to rounding, and to run the way that the shape says.
template <class T, int Dim>
void expect_exact(const Edge<T, Dim>& edge) {
  const Shape<T, Dim>& shape = edge.shape;
  ASSERT_EQ(edge.spline->degree, shape.kind == ShapeKind::line ? 1 : 2);
  ASSERT_EQ(edge.spline->points.size(), edge.pieces.size() * edge.spline->degree + 1);
  for (const Piece<T, Dim>& piece : edge.pieces) {
    Fine size = norm(fine(shape.centre)) + Fine(shape.radius);
    for (const Point<T, Dim>& p : piece.points) size = std::max(size, norm(fine(p)));
    for (int k = 0; k <= 4; ++k)
      EXPECT_LE(distance(shape, point_on(piece, Fine(k) / 4)), size * rounding<T>());
    const Triple leg = fine(piece.points[1]) - fine(piece.points[0]);
    if (shape.kind == ShapeKind::line) {
      EXPECT_GT(dot(leg, fine(shape.axis)), 0);
    } else {
      const Triple next = fine(piece.points[2]) - fine(piece.points[1]);
      EXPECT_GT(dot(cross(leg, next), fine(shape.normal)), 0);
    }
  }
}

template <class T, int Dim>
Curve<T, Dim> checked(Curve<T, Dim> curve) {
  detail::validity::check(curve);
  for (const Edge<T, Dim>& edge : curve.edges) {
    if (edge.shape.kind != ShapeKind::general) expect_exact(edge);
  }
  return curve;
}

inline Options spline_options(Method method = Method::automatic) {
  Options options;
  options.fit = Fit::spline;
  options.method = method;
  return options;
}

template <class T = double>
SpaceCurve<T> meet(const char* f, const char* g, int reach = 3, Method method = Method::automatic) {
  const Box3 box{{-reach, reach}, {-reach, reach}, {-reach, reach}};
  return checked(approximate_space_curve<T>(parse_polynomial(f), parse_polynomial(g), box, 1e-4,
                                            spline_options(method)));
}

template <class T = double>
PlaneCurve<T> draw(const char* f) {
  return checked(approximate_plane_curve<T>(parse_polynomial(f), Box2{{-4, 4}, {-4, 4}}, 1e-4,
                                            spline_options()));
}

/// The first letters of the edges' kinds, sorted.
template <class T, int Dim>
std::string kinds(const Curve<T, Dim>& curve) {
  std::string letters;
  for (const Edge<T, Dim>& edge : curve.edges)
    letters += "glceph"[static_cast<int>(edge.shape.kind)];
  std::sort(letters.begin(), letters.end());
  return letters;
}

}  // namespace shapes
