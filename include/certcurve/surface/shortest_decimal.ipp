#pragma once

#include <certcurve/surface/shortest_decimal.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE DecimalDigits shortest_digits(const BigFloat& value, int bits, bool towards_zero) {
  if (value.sign() == 0) return {};
  // In quarters of the last place: the value, and the ends of what rounds to it.
  const std::int64_t quarter = value.top() - bits - 2;
  const Integer middle = shifted(abs(value.mantissa()), value.exponent() - quarter);
  const bool ends_count = !bit_test(middle, 2);
  const bool power_of_two = middle == shifted(1, bits + 1);

  // A power of ten well below a quarter, and a quarter as scale / divisor of it.
  std::int64_t exponent =
      static_cast<std::int64_t>(std::floor(static_cast<double>(quarter) * 0.30102999566398)) - 2;
  const Integer power = pow(Integer(10), static_cast<unsigned>(std::abs(exponent)));
  const Integer scale = shifted(exponent < 0 ? power : 1, std::max<std::int64_t>(quarter, 0));
  Integer divisor = shifted(exponent > 0 ? power : 1, std::max<std::int64_t>(-quarter, 0));

  // The significands that round to the value are those in (low, high].
  Integer low = ((middle - (power_of_two ? 1 : 2)) * scale - (ends_count ? 1 : 0)) / divisor;
  Integer high =
      (towards_zero ? middle * scale : (middle + 2) * scale - (ends_count ? 0 : 1)) / divisor;
  for (; low / 10 < high / 10; ++exponent) {
    low /= 10;
    high /= 10;
    divisor *= 10;
  }
  Integer nearest;
  Integer rest;
  divide_qr(middle * scale, divisor, nearest, rest);
  if (2 * rest + (bit_test(nearest, 0) ? 1 : 0) > divisor) ++nearest;
  return {std::clamp(nearest, low + 1, high) * value.sign(), exponent};
}

CERTCURVE_INLINE Rational to_rational(const DecimalDigits& decimal) {
  const Integer power = pow(Integer(10), static_cast<unsigned>(std::abs(decimal.exponent)));
  return decimal.exponent < 0 ? Rational(decimal.significand, power)
                              : Rational(decimal.significand * power);
}

}  // namespace detail
CERTCURVE_END
