// Control polygons of parts of a piece, whose convex hulls hold those parts.
#pragma once

#include <certcurve/curve/point.hpp>
#include <certcurve/curve/scalar.hpp>

CERTCURVE_BEGIN
namespace detail::hulls {

/// The part of a piece over [low, high], by blossoms. It is taken from the piece itself, never from
/// a larger part, so rounding does not build up. Assumes that 1 - low and 1 - high are exact.
template <class T, int Dim>
Piece<T, Dim> part(const Piece<T, Dim>& piece, const T& low, const T& high) {
  const std::size_t degree = piece.points.size() - 1;
  Piece<T, Dim> result = piece;
  std::vector<T> row;
  for (int axis = -1; axis < Dim; ++axis) {  // The weights go first.
    for (std::size_t j = 0; j <= degree; ++j) {
      row = piece.weights;
      for (std::size_t i = 0; axis >= 0 && i <= degree; ++i) row[i] *= piece.points[i][axis];
      for (std::size_t level = 0; level < degree; ++level) {
        const T& t = level < j ? high : low;
        for (std::size_t i = 0; i + level < degree; ++i) row[i] = (1 - t) * row[i] + t * row[i + 1];
      }
      if (axis < 0) {
        result.weights[j] = row.front();
      } else {
        result.points[j][axis] = row.front() / result.weights[j];
      }
    }
  }
  if (low == 0) result.points.front() = piece.points.front();
  if (high == 1) result.points.back() = piece.points.back();
  return result;
}

/// Bounds the error in each coordinate of `part`, in any rounding mode: the numerator takes
/// 2 * degree + 1 roundings, the denominator 2 * degree, and the quotient one. Each may underflow.
template <class T, int Dim>
T rounding(const Piece<T, Dim>& piece) {
  const T lightest = std::min(T(1), *std::min_element(piece.weights.begin(), piece.weights.end()));
  const T underflow = std::numeric_limits<T>::min() / lightest;
  const T largest = points::largest_coordinate(piece.points);
  return T(4 * piece.points.size()) * (scalar::epsilon<T>() * largest + underflow * (1 + largest));
}

/// Halves the piece until `accept(part)` holds for each part, which it sees from start to end.
template <class T, int Dim, class Accept>
void subdivide(const Piece<T, Dim>& piece, const Accept& accept) {
  using std::isfinite;
  const T narrowest = scalar::epsilon<T>();
  std::vector<T> ends(1, T(1));
  for (T low(0); !ends.empty();) {
    const Piece<T, Dim> current =
        low == 0 && ends.size() == 1 ? piece : part(piece, low, ends.back());
    const bool finite = isfinite(points::polygon_length(current.points));
    if (finite && accept(current)) {
      low = ends.back();
      ends.pop_back();
    } else if (finite && ends.back() - low > narrowest) {
      ends.push_back((low + ends.back()) / 2);
    } else {
      throw scalar::too_narrow<T>("the type cannot subdivide a piece finely enough");
    }
  }
}

}  // namespace detail::hulls
CERTCURVE_END
