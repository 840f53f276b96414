// Passing between the caller's T and dyadic numbers, whatever the rounding mode.
#pragma once

#include <certcurve/number/big_float.hpp>

CERTCURVE_BEGIN
namespace detail::scalar {

template <class T>
struct Identity {
  using type = T;
};
/// T as a parameter type that takes no part in deduction, so that a literal converts to it.
template <class T>
using Like = typename Identity<T>::type;

// MPFR numbers carry their precision, which their type need not know.
template <class T>
auto bits_of(const T& value, int /*preferred*/)
    -> decltype(static_cast<int>(value.backend().data()[0]._mpfr_prec)) {
  return static_cast<int>(value.backend().data()[0]._mpfr_prec);
}
template <class T>
int bits_of(const T& /*value*/, long /*fallback*/) {
  return std::numeric_limits<T>::digits;
}

/// The length of the mantissa.
template <class T>
int bits(const T& value = T(1)) {
  return bits_of(value, 0);
}

/// The decimal digits that a mantissa of this length always keeps.
inline int digits(std::int64_t bits) { return static_cast<int>((bits - 1) * 30102 / 100000); }

/// An `insufficient_precision` that suggests twice the digits.
template <class T>
Error too_narrow(const std::string& cause) {
  const int more = 2 * digits(bits<T>());
  return {ErrorCode::insufficient_precision, cause + "; try " + std::to_string(more) + " digits",
          more};
}

/// The gap between 1 and the next T.
template <class T>
T epsilon() {
  using std::ldexp;
  return ldexp(T(1), 1 - bits<T>());
}

template <class T>
BigFloat exact(const T& value) {
  auto [mantissa, exponent] = decompose(value);
  return {std::move(mantissa), exponent};
}

/// The nearest T. Past T's range that is `insufficient_precision`.
template <class T>
T nearest(const BigFloat& value) {
  if (value.sign() == 0) return T(0);
  using Traits = std::numeric_limits<T>;
  const std::int64_t top = std::max<std::int64_t>(value.top(), Traits::min_exponent);
  const BigFloat rounded = rounded_to_unit(value, top - bits<T>());
  if (rounded.sign() == 0) return T(0);
  if (rounded.top() > Traits::max_exponent) {
    throw Error(ErrorCode::insufficient_precision,
                "a number is too large for the type; try 50 digits", 50);
  }
  using std::ldexp;
  constexpr int chunk = 24;
  const Integer size = abs(rounded.mantissa());
  T result(0);
  for (std::int64_t low = bit_length(size) / chunk * chunk; low >= 0; low -= chunk) {
    const Integer part = shifted(size, -low) & Integer((1L << chunk) - 1);
    result = ldexp(result, chunk);
    result += T(part.convert_to<long>());
  }
  result = ldexp(result, static_cast<int>(rounded.exponent()));
  return rounded.sign() < 0 ? T(-result) : result;
}

}  // namespace detail::scalar
CERTCURVE_END
