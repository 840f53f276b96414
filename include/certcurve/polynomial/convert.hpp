// Polynomials whose coefficients are ordinary numbers, to and from rational ones without rounding.
#pragma once

#include <certcurve/polynomial/integral.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class C, int Kind>
constexpr bool is_boost_number() {
  if constexpr (boost::multiprecision::is_number<C>::value) {
    return static_cast<int>(boost::multiprecision::number_category<C>::value) == Kind;
  }
  return false;
}

template <class C>
constexpr bool is_integer_type = is_boost_number<C, boost::multiprecision::number_kind_integer>() ||
                                 (std::numeric_limits<C>::is_integer && !std::is_class_v<C>);

/// Whether each value is a rational number that the library knows how to read.
template <class C>
constexpr bool is_plain_number =
    is_integer_type<C> ||
    is_boost_number<C, boost::multiprecision::number_kind_rational>() || is_float<C>;

/// Built-in integers go digit by digit, since Boost does not take the widest of them everywhere.
constexpr int digit_base = 64;

template <class C>
Rational rational_of(const C& value) {
  if constexpr (is_float<C>) {
    return exact_rational(value);
  } else if constexpr (!is_integer_type<C>) {
    return Rational(value);
  } else if constexpr (std::is_class_v<C>) {
    return Rational(Integer(value));
  } else {
    if (value == 0) return 0;
    return rational_of(static_cast<C>(value / digit_base)) * digit_base +
           static_cast<int>(value % digit_base);
  }
}

/// The image of an integer in any ring.
template <class C>
C ring_element(const Integer& n) {
  C sum(0);
  const Integer size = abs(n);
  for (std::int64_t low = bit_length(size) / 6 * 6; low >= 0; low -= 6) {
    const Integer digit = shifted(size, -low) % digit_base * n.sign();
    sum =
        static_cast<C>(sum * static_cast<C>(digit_base) + static_cast<C>(digit.convert_to<int>()));
  }
  return sum;
}

template <int M, class C, int N>
Polynomial<C, M> with_variables(const Polynomial<C, N>& p) {
  if constexpr (M == N) {
    return p;
  } else {
    return with_variables<M>(Polynomial<C, N + 1>(std::vector<Polynomial<C, N>>(1, p)));
  }
}

}  // namespace detail

/// The same polynomial, from integer, rational or binary floating-point coefficients of any width.
/// Nothing is rounded, so the double 0.1 is not 1/10. One that is not finite is `invalid_input`.
template <class C, int N>
Polynomial<Rational, N> exact_polynomial(const Polynomial<C, N>& p) {
  static_assert(detail::is_plain_number<C>,
                "the coefficients must be integers, rationals or floats");
  return detail::map_coefficients<Rational>(p, detail::rational_of<C>);
}

namespace detail {

template <class P>
inline constexpr bool is_equation = false;
template <class C, int N>
inline constexpr bool is_equation<Polynomial<C, N>> = is_plain_number<C>;

/// Enables the overload of an entry point that converts its polynomials.
template <class... P>
using IfConverted =
    std::enable_if_t<(is_equation<P> && ...) && !(std::is_same_v<P, Polynomial3> && ...), int>;

template <class P>
Polynomial3 equation_of(const P& p) {
  return with_variables<3>(exact_polynomial(p));
}

}  // namespace detail
CERTCURVE_END
