// Arithmetic on points, by coordinates: Eigen's expressions do not mix with every Boost float.
#pragma once

#include <certcurve/curve/curve.hpp>
#include <cmath>

CERTCURVE_BEGIN
namespace detail::points {

/// Never overflows or underflows on the way.
template <class T, int Dim>
T distance(const Point<T, Dim>& a, const Point<T, Dim>& b) {
  using std::abs, std::sqrt;
  T largest(0);
  for (int i = 0; i < Dim; ++i) largest = std::max(largest, T(abs(a[i] - b[i])));
  if (largest == 0) largest = 1;
  T sum(0);
  for (int i = 0; i < Dim; ++i) {
    const T part = (a[i] - b[i]) / largest;
    sum += part * part;
  }
  return largest * sqrt(sum);
}

/// The length of the polygon through the points.
template <class T, int Dim>
T polygon_length(const std::vector<Point<T, Dim>>& points) {
  T sum(0);
  for (std::size_t i = 1; i < points.size(); ++i) sum += distance(points[i - 1], points[i]);
  return sum;
}

template <class T, int Dim>
T largest_coordinate(const std::vector<Point<T, Dim>>& points) {
  using std::abs;
  T largest(0);
  for (const auto& point : points) {
    for (int i = 0; i < Dim; ++i) largest = std::max(largest, T(abs(point[i])));
  }
  return largest;
}

template <class T, int Dim>
bool same(const Point<T, Dim>& a, const Point<T, Dim>& b) {
  return std::equal(a.data(), a.data() + Dim, b.data());
}

}  // namespace detail::points
CERTCURVE_END
