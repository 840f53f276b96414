// Points and derivatives of a NURBS or a piece.
#pragma once

#include <certcurve/curve/scalar.hpp>
#include <certcurve/curve/validate.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A polynomial B-spline on one span of degree d has d + 1 coefficients and 2d knots. Returns its
/// value at u and its derivatives up to `order`, by differences and de Boor's algorithm.
template <class T>
std::vector<T> span_derivatives(std::vector<T> coefficients, const T* knots, const T& u,
                                std::size_t order) {
  std::vector<T> result(order + 1, T(0));
  for (std::size_t k = 0; k <= order && !coefficients.empty(); ++k, ++knots) {
    const std::size_t degree = coefficients.size() - 1;
    std::vector<T> row = coefficients;
    for (std::size_t level = 0; level < degree; ++level) {
      for (std::size_t i = 0; i + level < degree; ++i) {
        const T t = (u - knots[i + level]) / (knots[i + degree] - knots[i + level]);
        row[i] = (1 - t) * row[i] + t * row[i + 1];
      }
    }
    result[k] = row.front();
    for (std::size_t i = 0; i < degree; ++i) {
      coefficients[i] =
          T(degree) * (coefficients[i + 1] - coefficients[i]) / (knots[i + degree] - knots[i]);
    }
    coefficients.pop_back();
  }
  return result;
}

template <class T, int Dim>
Nurbs<T, Dim> one_span(const Piece<T, Dim>& piece) {
  std::vector<T> knots(piece.points.size(), T(0));
  knots.resize(2 * knots.size(), T(1));
  return {static_cast<int>(piece.points.size()) - 1, knots, piece.points, piece.weights};
}

}  // namespace detail

/// The point at u, then its derivatives up to `order` (at most 64). At an inner knot they are
/// those of the span that starts there. A u outside the knots is `invalid_input`.
template <class T, int Dim>
std::vector<Point<T, Dim>> derivatives_at(const Nurbs<T, Dim>& nurbs,
                                          const detail::scalar::Like<T>& u, int order) {
  detail::validity::check_sizes(nurbs);
  detail::validity::require(order >= 0 && order <= 64, "a derivative's order must be from 0 to 64");
  detail::validity::require(u >= nurbs.knots.front() && u <= nurbs.knots.back(),
                            "the parameter must lie between the first knot and the last");
  const auto inner = nurbs.knots.begin() + nurbs.degree + 1;
  const auto first = std::upper_bound(inner, nurbs.knots.end() - nurbs.degree - 1, u) - inner;
  const T* knots = nurbs.knots.data() + first + 1;
  const auto highest = static_cast<std::size_t>(order);
  const std::vector<T> weights(nurbs.weights.begin() + first,
                               nurbs.weights.begin() + first + nurbs.degree + 1);
  const std::vector<T> weight = detail::span_derivatives(weights, knots, u, highest);

  // Seen from a control point, a small part far away keeps its digits, and the ends are exact.
  const Point<T, Dim>& origin = u == nurbs.knots.back() ? nurbs.points.back() : nurbs.points[first];
  std::vector<Point<T, Dim>> result(highest + 1);
  for (int axis = 0; axis < Dim; ++axis) {
    std::vector<T> weighted = weights;
    for (int i = 0; i <= nurbs.degree; ++i) {
      weighted[i] *= nurbs.points[first + i][axis] - origin[axis];
    }
    std::vector<T> values = detail::span_derivatives(std::move(weighted), knots, u, highest);
    for (std::size_t k = 0; k <= highest; ++k) {  // Leibniz's rule, solved for the quotient.
      T binomial(1);
      for (std::size_t i = 1; i <= k; ++i) {
        binomial = binomial * T(k - i + 1) / T(i);
        values[k] -= binomial * weight[i] * values[k - i];
      }
      values[k] /= weight[0];
      result[k][axis] = values[k];
    }
    result[0][axis] += origin[axis];
  }
  return result;
}

/// The same for t in [0, 1].
template <class T, int Dim>
std::vector<Point<T, Dim>> derivatives_at(const Piece<T, Dim>& piece,
                                          const detail::scalar::Like<T>& t, int order) {
  return derivatives_at(detail::one_span(piece), t, order);
}

template <class T, int Dim>
Point<T, Dim> point_at(const Nurbs<T, Dim>& nurbs, const detail::scalar::Like<T>& u) {
  return derivatives_at(nurbs, u, 0).front();
}

template <class T, int Dim>
Point<T, Dim> point_at(const Piece<T, Dim>& piece, const detail::scalar::Like<T>& t) {
  return derivatives_at(piece, t, 0).front();
}

CERTCURVE_END
