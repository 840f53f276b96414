// The caller's floating-point type, described at run time so that the fits are compiled once.
#pragma once

#include <certcurve/curve/scalar.hpp>
#include <certcurve/taylor/vec.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Format {
  int digits = 53;  ///< Binary.
  /// Normal numbers have 2^(least_exponent - 1) <= |x| < 2^most_exponent.
  std::int64_t least_exponent = -1021;
  std::int64_t most_exponent = 1024;

  /// At least the spacing of the numbers of this size. Those below the normal range are not used.
  Wide spacing(const Wide& size) const {
    return {1, std::max(size.exponent() - digits, least_exponent - 1)};
  }

  BigFloat rounded(const BigFloat& x) const {
    if (x.sign() == 0 || x.top() < least_exponent) return BigFloat().with_precision(x.precision());
    BigFloat result = rounded_to_unit(x, x.top() - digits);
    if (result.top() > most_exponent) throw out_of_range();
    return result;
  }
  /// Assumes at most 53 digits.
  double rounded(double x) const {
    if (digits == 53 && std::abs(x) > 0x1p-1000 && std::abs(x) < 0x1p1000 &&
        least_exponent < -1000 && most_exponent > 1000)
      return x;
    int top = 0;
    const double fraction = std::frexp(x, &top);
    if (top >= most_exponent) throw out_of_range();
    if (x == 0 || top < least_exponent) return 0;
    return digits == 53 ? x : std::ldexp(std::round(std::ldexp(fraction, digits)), top - digits);
  }
  template <class R>
  Vec<R> rounded(const Vec<R>& v) const {
    return v.map([&](const R& x) { return rounded(x); });
  }

  /// A number of the format that is a little above a bound, or 0 if the bound is not positive.
  template <class R>
  R rounded_up(const Wide& bound, int precision = 53) const {
    if (!(bound > 0)) return R(0);
    const Wide raised = std::max(bound * (1 + 0x1p-20), Wide(1, least_exponent));
    if constexpr (std::is_same_v<R, double>) {
      const double plain = std::max(to_double(raised), std::numeric_limits<double>::min());
      return digits < 53 ? rounded(plain) : plain;
    } else {
      return rounded(BigFloat(raised).with_precision(precision));
    }
  }

  /// The error for a result that needs `detail` to be told from numbers of this size.
  Error shortage(const std::string& what, const Wide& size, const Wide& detail) const {
    const double needed = detail > 0 && size > 0 ? log2_of(size) - log2_of(detail) : 2.0 * digits;
    return advice(what, std::max(needed + 12, digits + 6.0));
  }

 private:
  static Error advice(const std::string& what, double bits) {
    const int decimal = static_cast<int>(std::ceil(std::min(bits, 1e9) * 0.30103));
    return {ErrorCode::insufficient_precision,
            "the number type cannot " + what + "; try " + std::to_string(decimal) + " digits",
            decimal};
  }
  Error out_of_range() const { return advice("hold coordinates this large", 2.0 * digits); }
};

template <class T>
Format format_of() {
  using Traits = std::numeric_limits<T>;
  static_assert(is_float<T> && Traits::radix == 2, "T must be a binary floating-point type");
  if (scalar::bits<T>() < std::numeric_limits<float>::digits) {
    throw Error(ErrorCode::insufficient_precision,
                "the number type is narrower than float; try 16 digits", 16);
  }
  constexpr std::int64_t widest = 1 << 28;
  return {scalar::bits<T>(), std::max<std::int64_t>(Traits::min_exponent, -widest),
          std::min<std::int64_t>(Traits::max_exponent, widest)};
}

}  // namespace detail
CERTCURVE_END
