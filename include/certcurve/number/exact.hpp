// An argument that takes any number without rounding it.
#pragma once

#include <certcurve/core/error.hpp>
#include <certcurve/number/integer.hpp>
#include <cmath>
#include <limits>
#include <type_traits>
#include <utility>

CERTCURVE_BEGIN
namespace detail {

template <class T>
constexpr bool is_float = std::numeric_limits<T>::radix > 0 && !std::numeric_limits<T>::is_exact;

/// A binary floating-point number as (mantissa, exponent), exactly.
template <class T>
std::pair<Integer, std::int64_t> decompose(const T& value) {
  static_assert(std::numeric_limits<T>::radix == 2, "certcurve needs a binary floating-point type");
  using std::abs, std::frexp, std::isfinite, std::ldexp;
  if (!isfinite(value)) throw Error(ErrorCode::invalid_input, "a number is not finite");
  constexpr int chunk = 24;
  int top = 0;
  T rest = frexp(T(abs(value)), &top);
  Integer mantissa;
  std::int64_t exponent = top;
  while (rest != 0) {
    rest = ldexp(rest, chunk);
    const auto digits = static_cast<long>(rest);
    rest -= T(digits);
    shift(mantissa, chunk);
    mantissa += digits;
    exponent -= chunk;
  }
  return {value < 0 ? Integer(-mantissa) : mantissa, exponent};
}

}  // namespace detail

/// A rational number. Integers, `Rational`s and floats of every type convert to it exactly; a
/// float that is not finite is `invalid_input`.
class Exact {
 public:
  Exact() = default;
  Exact(Rational value) : value_(std::move(value)) {}
  Exact(const Integer& value) : value_(value) {}

  template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
  Exact(T value) : value_(value) {}

  template <class T, std::enable_if_t<detail::is_float<T>, int> = 0>
  Exact(const T& value) {
    const auto [mantissa, exponent] = detail::decompose(value);
    value_ = detail::dyadic(mantissa, exponent);
  }

  const Rational& value() const { return value_; }

 private:
  Rational value_;
};

CERTCURVE_END
