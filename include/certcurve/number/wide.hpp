// A double with an exponent that never overflows, for error bounds at high precision.
#pragma once

#include <algorithm>
#include <certcurve/core/config.hpp>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

CERTCURVE_BEGIN
namespace detail {

/// Each operation has a relative error of at most 2^-52. Values are finite.
class Wide {
 public:
  Wide() = default;
  Wide(double value, std::int64_t exponent = 0) {
    if (value == 0) return;
    std::uint64_t word = 0;
    std::memcpy(&word, &value, sizeof word);
    const auto field = static_cast<std::int64_t>((word >> 52U) & 0x7ffU);
    if (field == 0) {
      int own = 0;
      fraction_ = std::frexp(value, &own);
      exponent_ = exponent + own;
      return;
    }
    word = (word & ~(std::uint64_t{0x7ff} << 52U)) | (std::uint64_t{1022} << 52U);
    std::memcpy(&fraction_, &word, sizeof word);
    exponent_ = exponent + field - 1022;
  }

  /// The value is fraction() * 2^exponent(), with 1/2 <= |fraction()| < 1 unless it is 0.
  double fraction() const { return fraction_; }
  std::int64_t exponent() const { return exponent_; }

  Wide operator-() const { return {-fraction_, exponent_}; }
  friend Wide operator+(const Wide& a, const Wide& b) {
    const Wide& high = a.exponent_ < b.exponent_ ? b : a;
    const Wide& low = a.exponent_ < b.exponent_ ? a : b;
    const std::int64_t gap = high.exponent_ - low.exponent_;
    if (gap > 62) return high;
    const double scale = static_cast<double>(std::int64_t{1} << (62 - gap)) * 0x1p-62;
    return {high.fraction_ + low.fraction_ * scale, high.exponent_};
  }
  friend Wide operator-(const Wide& a, const Wide& b) { return a + -b; }
  friend Wide operator*(const Wide& a, const Wide& b) {
    return {a.fraction_ * b.fraction_, a.exponent_ + b.exponent_};
  }
  /// Assumes that b is not zero.
  friend Wide operator/(const Wide& a, const Wide& b) {
    return {a.fraction_ / b.fraction_, a.exponent_ - b.exponent_};
  }
  Wide& operator+=(const Wide& other) { return *this = *this + other; }
  Wide& operator*=(const Wide& other) { return *this = *this * other; }

  friend bool operator<(const Wide& a, const Wide& b) {
    const bool by_exponent = a.exponent_ != b.exponent_ && a.fraction_ * b.fraction_ > 0;
    return by_exponent ? (a.exponent_ < b.exponent_) == (a.fraction_ > 0)
                       : a.fraction_ < b.fraction_;
  }
  friend bool operator>(const Wide& a, const Wide& b) { return b < a; }
  friend bool operator<=(const Wide& a, const Wide& b) { return !(b < a); }
  friend bool operator>=(const Wide& a, const Wide& b) { return !(a < b); }

 private:
  static constexpr std::int64_t zero_exponent = -(std::int64_t{1} << 60);
  double fraction_ = 0;
  std::int64_t exponent_ = zero_exponent;
};

inline double to_double(double x) { return x; }
inline double to_double(const Wide& x) {
  if (x.exponent() > -1000 && x.exponent() < 1000) {
    const std::uint64_t word = static_cast<std::uint64_t>(x.exponent() + 1023) << 52U;
    double power = 0;
    std::memcpy(&power, &word, sizeof word);
    return x.fraction() * power;
  }
  return std::ldexp(x.fraction(),
                    static_cast<int>(std::clamp<std::int64_t>(x.exponent(), -4000, 4000)));
}

inline double magnitude(double x) { return std::abs(x); }
inline Wide magnitude(const Wide& x) { return {std::abs(x.fraction()), x.exponent()}; }

inline double square_root(double x) { return std::sqrt(x); }
inline Wide square_root(const Wide& x) {
  const std::int64_t odd = x.exponent() & 1;
  return {std::sqrt(x.fraction() * static_cast<double>(1 + odd)), (x.exponent() - odd) / 2};
}

/// An estimate of log2 |x|, very negative for 0.
inline double log2_of(const Wide& x) {
  return static_cast<double>(x.exponent()) +
         (x.fraction() == 0 ? 0 : std::log2(std::abs(x.fraction())));
}

/// Given a formula of up to 2^20 sums, products, quotients and roots of non-negative numbers,
/// computed with rounding, `up` gives an upper bound on its true value and `down` a lower bound.
/// For doubles the added 2^-900 covers underflow, so long as an underflowed product is not
/// multiplied by more than 2^100 within the same formula.
inline double up(double x) { return x * (1 + 0x1p-30) + 0x1p-900; }
inline double down(double x) { return std::min(x, 0x1p1000) * (1 - 0x1p-30) - 0x1p-900; }
inline Wide up(const Wide& x) { return {x.fraction() * (1 + 0x1p-30), x.exponent()}; }
inline Wide down(const Wide& x) { return {x.fraction() * (1 - 0x1p-30), x.exponent()}; }

}  // namespace detail
CERTCURVE_END
