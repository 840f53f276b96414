#pragma once

#include <array>
#include <certcurve/io/number_text.hpp>
#include <charconv>

CERTCURVE_BEGIN
namespace detail {

/// By way of std::to_string, since the backends' own conversions may consult the locale.
inline std::string digits_of_size(const Integer& value) {
  constexpr std::size_t width = 9;
  std::string text;
  for (Integer rest = abs(value); !rest.is_zero(); rest /= 1000000000) {
    const std::string group = std::to_string(Integer(rest % 1000000000).convert_to<long>());
    text.insert(0, std::string(width - group.size(), '0') + group);
  }
  return text.erase(0, text.find_first_not_of('0'));
}

/// The number 0.text * 10^point. Assumes that the first digit is not 0.
inline std::string with_point(std::string text, std::int64_t point, bool negative) {
  text.erase(text.find_last_not_of('0') + 1);
  if (point > 15 || point < -3) {
    if (text.size() > 1) text.insert(1, ".");
    text += "e" + std::to_string(point - 1);
  } else if (point <= 0) {
    text.insert(0, "0." + std::string(static_cast<std::size_t>(-point), '0'));
  } else if (static_cast<std::size_t>(point) < text.size()) {
    text.insert(static_cast<std::size_t>(point), ".");
  } else {
    text.resize(static_cast<std::size_t>(point), '0');
  }
  if (negative) text.insert(0, 1, '-');
  return text;
}

CERTCURVE_INLINE std::string number_text(const DecimalDigits& decimal) {
  if (decimal.significand.is_zero()) return "0";
  std::string digits = digits_of_size(decimal.significand);
  const std::int64_t point = static_cast<std::int64_t>(digits.size()) + decimal.exponent;
  return with_point(std::move(digits), point, decimal.significand < 0);
}

CERTCURVE_INLINE std::string number_text(double value) {
  if (!std::isfinite(value)) throw Error(ErrorCode::invalid_input, "a number is not finite");
#ifdef __cpp_lib_to_chars
  // The same digits, much sooner. Subnormal numbers are left out, since it would give them fewer.
  if (std::abs(value) > std::numeric_limits<double>::min()) {
    std::array<char, 32> buffer{};
    char* const first = buffer.data();
    char* const last =
        std::to_chars(first, first + buffer.size(), std::abs(value), std::chars_format::scientific)
            .ptr;
    char* const mark = std::find(first, last, 'e');
    int exponent = 0;
    std::from_chars(mark + (mark[1] == '+' ? 2 : 1), last, exponent);
    return with_point({first, std::remove(first, mark, '.')}, exponent + 1, value < 0);
  }
#endif
  return number_text(shortest_digits(BigFloat(value), std::numeric_limits<double>::digits));
}

CERTCURVE_INLINE std::string short_number_text(const BigFloat& value, int digits, bool upwards) {
  const auto bits = static_cast<int>(std::max<std::int64_t>(53, bit_length(value.mantissa())));
  DecimalDigits decimal = shortest_digits(value, bits);
  const int excess = static_cast<int>(digits_of_size(decimal.significand).size()) - digits;
  if (excess > 0) {
    const Integer unit = pow(Integer(10), static_cast<unsigned>(excess));
    const Integer size = (abs(decimal.significand) + (upwards ? unit - 1 : unit / 2)) / unit;
    decimal = {size * value.sign(), decimal.exponent + excess};
  }
  return number_text(decimal);
}

CERTCURVE_INLINE BigFloat nearest_dyadic(const DecimalDigits& decimal, int bits) {
  if (decimal.significand.is_zero()) return {};
  const Integer power = pow(Integer(10), static_cast<unsigned>(std::abs(decimal.exponent)));
  const Integer above = abs(decimal.significand) * (decimal.exponent > 0 ? power : 1);
  const Integer below = decimal.exponent < 0 ? power : 1;
  for (std::int64_t unit = bit_length(above) - bit_length(below) - bits;; ++unit) {
    const Integer divisor = shifted(below, std::max<std::int64_t>(unit, 0));
    Integer mantissa;
    Integer rest;
    divide_qr(shifted(above, std::max<std::int64_t>(-unit, 0)), divisor, mantissa, rest);
    if (bit_length(mantissa) > bits) continue;
    if (2 * rest + (bit_test(mantissa, 0) ? 1 : 0) > divisor) ++mantissa;
    return {mantissa * decimal.significand.sign(), unit};
  }
}

}  // namespace detail
CERTCURVE_END
