// Polynomials with integer coefficients, on which the exact algorithms work.
#pragma once

#include <certcurve/polynomial/polynomial.hpp>

CERTCURVE_BEGIN
namespace detail {

template <int N>
using IntPoly = Polynomial<Integer, N>;

/// The polynomial whose coefficients are change(c) for each coefficient c that is not zero.
template <class To, class From, int N, class Change>
Polynomial<To, N> map_coefficients(const Polynomial<From, N>& p, const Change& change) {
  std::vector<typename Polynomial<To, N>::Coefficient> terms;
  terms.reserve(p.coefficients().size());
  for (const auto& term : p.coefficients()) {
    if constexpr (N == 1) {
      terms.push_back(term == 0 ? To(0) : To(change(term)));
    } else {
      terms.push_back(map_coefficients<To>(term, change));
    }
  }
  return Polynomial<To, N>(std::move(terms));
}

/// The gcd of `start` and p's coefficients. Assumes start >= 0.
template <int N>
Integer content(const IntPoly<N>& p, Integer start = 0) {
  p.for_each_term([&](const auto&, const Integer& c) {
    if (start != 1) start = start.is_zero() ? abs(c) : gcd(start, abs(c % start));
  });
  return start;
}

/// p divided by the gcd of its coefficients, with the sign that makes the leading one positive.
template <int N>
IntPoly<N> primitive_part(const IntPoly<N>& p) {
  int sign = 1;
  p.for_each_term([&](const auto&, const Integer& c) { sign = c.sign(); });
  const Integer divisor = content(p) * sign;
  if (divisor == 1) return p;
  return map_coefficients<Integer>(p, [&](const Integer& c) { return c / divisor; });
}

/// The primitive integer polynomial with the zeros of p.
template <int N>
IntPoly<N> primitive_part(const Polynomial<Rational, N>& p) {
  Integer common = 1;
  p.for_each_term([&](const auto&, const Rational& c) { common = lcm(common, denominator(c)); });
  return primitive_part(map_coefficients<Integer>(
      p, [&](const Rational& c) { return numerator(c) * (common / denominator(c)); }));
}

template <int N>
Polynomial<Rational, N> to_rational(const IntPoly<N>& p) {
  return map_coefficients<Rational>(p, [](const Integer& c) { return Rational(c); });
}

/// The bit length of the sum of the coefficients' absolute values.
template <int N>
std::int64_t norm_bits(const IntPoly<N>& p) {
  Integer sum;
  p.for_each_term([&](const auto&, const Integer& c) { c.sign() < 0 ? sum -= c : sum += c; });
  return bit_length(sum);
}

}  // namespace detail
CERTCURVE_END
