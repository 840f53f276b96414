// The inner loops of arithmetic on polynomials, for each working type.
#pragma once

#include <certcurve/number/ball.hpp>
#include <certcurve/taylor/paired.hpp>
#include <certcurve/taylor/terms.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The sum of the terms' absolute values, from one on, up to rounding.
template <class R>
Size<R> sum_of_sizes(const Terms<R>& terms, std::size_t from) {
  const R* const term = terms.begin();
  std::array<Size<R>, 2> sums{};
  std::size_t k = from;
  for (; k + 1 < terms.size(); k += 2) {
    sums[0] += magnitude(term[k]);
    sums[1] += magnitude(term[k + 1]);
  }
  if (k < terms.size()) sums[0] += magnitude(term[k]);
  return sums[0] + sums[1];
}

/// Adds factor * other to a sum that has at least as many terms. Returns a bound on the relative
/// error of each product and each addition.
template <class R>
Size<R> add_multiple(Terms<R>& sum, const Terms<R>& other, const R& factor) {
  Size<R> unit{};
  for (std::size_t k = 0; k < other.size(); ++k) {
    if (other[k] == 0 && std::is_same_v<R, BigFloat>) continue;
    const R product = other[k] * factor;
    sum[k] += product;
    unit = std::max({unit, roundoff(product), roundoff(sum[k])});
  }
  return unit;
}

inline double sum_of_sizes(const Terms<double>& terms, std::size_t from) {
  if (from > 1 || !terms.is_padded()) return sum_of_sizes<double>(terms, from);
  return paired::sum_of_sizes(terms.padded(), from == 0);
}

inline double add_multiple(Terms<double>& sum, const Terms<double>& other, double factor) {
  if (!sum.is_padded() || !std::isfinite(factor)) return add_multiple<double>(sum, other, factor);
  paired::add_multiple(sum.padded(), other.padded(), factor);
  return roundoff(0.0);
}

/// Sets `result`, which is zero, to the first terms of a * b, and returns a unit of roundoff u: the
/// sum of their errors is at most (terms + 2) u |a| |b|, where |.| sums the coefficients' absolute
/// values.
inline double convolve(const Terms<double>& a, const Terms<double>& b, Terms<double>& result) {
  const std::size_t count = result.size();
  double* const out = result.begin();
  const double* const in = b.begin();
  if (a.is_padded() && b.is_padded() && result.is_padded()) {
    paired::convolve(a.padded(), in, out, count);
    return roundoff(0.0);
  }
  for (std::size_t i = 0; i < std::min(a.size(), count); ++i) {
    const double factor = a[i];
    const std::size_t stop = std::min(b.size(), count - i);
    if (factor == 0) continue;
    for (std::size_t j = 0; j < stop; ++j) out[i + j] += factor * in[j];
  }
  return roundoff(0.0);
}

/// The same in fixed point, which needs no rounding step by step.
inline Wide convolve(const Terms<BigFloat>& a, const Terms<BigFloat>& b, Terms<BigFloat>& result) {
  int precision = 64;
  for (const auto* terms : {&a, &b}) {
    for (const BigFloat& term : *terms) precision = std::max(precision, term.precision());
  }
  const auto align = [&](const Terms<BigFloat>& terms, std::vector<Integer>& fixed) {
    Wide largest;
    for (const BigFloat& term : terms) largest = std::max(largest, magnitude(term));
    const std::int64_t unit = largest > 0 ? largest.exponent() - precision - 2 : 0;
    fixed.reserve(terms.size());
    for (const BigFloat& term : terms) {
      fixed.push_back(shifted(term.mantissa(), term.exponent() - unit));
    }
    return unit;
  };
  std::vector<Integer> left;
  std::vector<Integer> right;
  const std::int64_t unit = align(a, left) + align(b, right);
  for (std::size_t k = 0; k < result.size(); ++k) {
    Integer sum;
    for (std::size_t i = k < b.size() ? 0 : k - b.size() + 1; i <= k && i < a.size(); ++i) {
      add_product(sum, left[i], right[k - i]);
    }
    result[k] = BigFloat(std::move(sum), unit, precision);
  }
  return Wide(1, 2 - precision) * Wide(static_cast<double>(1 + a.size() + b.size()));
}

/// Estimates a[0] b[0] + a[1] b[-1] + ..., with `count` products.
inline double reversed_dot(const double* a, const double* b, std::size_t count) {
  double sum = count % 2 == 0 ? 0 : a[0] * b[0];
  for (std::size_t k = count % 2; k < count; k += 2)
    sum += a[k] * *(b - k) + a[k + 1] * *(b - k - 1);
  return sum;
}

inline BigFloat reversed_dot(const BigFloat* a, const BigFloat* b, std::size_t count) {
  const auto is_zero = [&](std::size_t k) { return a[k].sign() == 0 || (b - k)->sign() == 0; };
  const auto unit_of = [&](std::size_t k) { return a[k].exponent() + (b - k)->exponent(); };
  std::int64_t unit = std::numeric_limits<std::int64_t>::min();
  int precision = 64;
  for (std::size_t k = 0; k < count; ++k) {
    if (is_zero(k)) continue;
    precision = std::max(precision, a[k].precision());
    unit = std::max(unit, a[k].top() + (b - k)->top() - precision - 8);
  }
  Integer sum;
  Integer product;
  for (std::size_t k = 0; k < count; ++k) {
    if (is_zero(k)) continue;
    multiply(product, a[k].mantissa(), (b - k)->mantissa());
    shift(product, unit_of(k) - unit);
    sum += product;
  }
  return {std::move(sum), unit, precision};
}

}  // namespace detail
CERTCURVE_END
