// B-splines on one span of their knots, at a number or along a series.
#pragma once

#include <certcurve/taylor/series.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Estimates the degree + 1 B-splines that do not vanish between knot[0] and knot[1], at t.
template <class R>
Terms<R> basis_at(const R* knot, std::size_t degree, const R& t) {
  Terms<R> basis(degree + 1);
  basis[0] = R(1);
  for (std::size_t level = 1; level <= degree; ++level) {
    for (std::size_t i = level; i-- > 0;) {
      const R& low = *(knot + i + 1 - level);
      const R share = basis[i] * ((t - low) / (knot[i + 1] - low));
      basis[i + 1] += share;
      basis[i] -= share;
    }
  }
  return basis;
}

/// Encloses their polynomials along a series for t - knot[0], which may leave the span.
template <class R>
std::vector<Series<R>> basis_along(const R* knot, std::size_t degree, const Series<R>& t,
                                   std::size_t order) {
  std::vector<Series<R>> basis(degree + 1);
  basis[0] = Series<R>(Ball<R>(1));
  for (std::size_t level = 1; level <= degree; ++level) {
    for (std::size_t i = level; i-- > 0;) {
      const Ball<R> low(*(knot + i + 1 - level));
      Series<R> past = t;
      past += Series<R>(Ball<R>(knot[0]) - low);
      Series<R> share;
      share.add(multiply(basis[i], past, order), Ball<R>(1) / (Ball<R>(knot[i + 1]) - low));
      basis[i + 1] += share;
      basis[i] -= share;
    }
  }
  return basis;
}

}  // namespace detail
CERTCURVE_END
