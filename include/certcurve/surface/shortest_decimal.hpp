// Reading a binary float as the decimal that someone typed.
#pragma once

#include <certcurve/curve/scalar.hpp>
#include <certcurve/surface/vector.hpp>

CERTCURVE_BEGIN
namespace detail {

/// significand * 10^exponent
struct DecimalDigits {
  Integer significand;
  std::int64_t exponent = 0;
};

/// The decimal with the fewest digits that rounds to `value` in a mantissa of `bits`, and of those
/// the nearest. With `towards_zero`, only decimals no larger in size than the value count.
/// Assumes that the value fits the mantissa.
CERTCURVE_INLINE DecimalDigits shortest_digits(const BigFloat& value, int bits,
                                               bool towards_zero = false);

CERTCURVE_INLINE Rational to_rational(const DecimalDigits& decimal);

}  // namespace detail

/// The shortest decimal that rounds to `value`: 1/10 for 0.1, which itself is a little more.
template <class T, std::enable_if_t<detail::is_float<T>, int> = 0>
Exact shortest_decimal(const T& value) {
  return to_rational(
      detail::shortest_digits(detail::scalar::exact(value), detail::scalar::bits(value)));
}

/// The same for each coordinate.
template <class Derived>
ExactVector shortest_decimal(const Eigen::MatrixBase<Derived>& vector) {
  if (vector.size() != 3) throw Error(ErrorCode::invalid_input, "a vector needs three numbers");
  const typename Derived::PlainObject& plain = vector.derived();
  return {shortest_decimal(plain(0)), shortest_decimal(plain(1)), shortest_decimal(plain(2))};
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/surface/shortest_decimal.ipp>
#endif
