// A working type of about 100 bits, for tracing between branches that doubles cannot tell apart.
#pragma once

#include <certcurve/taylor/series.hpp>
#include <utility>

CERTCURVE_BEGIN
namespace detail {

/// The unevaluated sum of two doubles, of which the second is below the first's rounding. The
/// operations are those of Joldes, Muller and Popescu (2017), whose relative errors are below 16
/// u^2 for u = 2^-53. `roundoff` allows four times that. Its range is that of a double, and
/// underflow loses as little.
class Twofold {
 public:
  Twofold() = default;
  Twofold(double value) : high_(value) {}

  double high() const { return high_; }
  double low() const { return low_; }

  /// Keeps a product from being fused with a later sum, also in a caller that is built for FMA.
  static double unfused(double product) {
#if defined(__SSE2__) && defined(__GNUC__)
    asm("" : "+x"(product));
    return product;
#else
    const volatile double rounded = product;
    return rounded;
#endif
  }

  /// a + b and a * b, exactly.
  static Twofold sum(double a, double b) {
    const double high = a + b;
    const double added = high - a;
    return {high, (a - (high - added)) + (b - added)};
  }
  static Twofold product(double a, double b) {
#if defined(__SSE2__) && !defined(__FMA__) && !defined(__FMA4__) && !defined(__AVX512F__)
    // Dekker's product.
    const double high = unfused(a * b);
    const auto [a1, a2] = halves(a);
    const auto [b1, b2] = halves(b);
    return {high, ((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2};
#else
    const double high = unfused(a * b);
    return {high, std::fma(a, b, -high)};
#endif
  }

  Twofold operator-() const { return {-high_, -low_}; }
  friend Twofold operator+(const Twofold& a, const Twofold& b) {
    const Twofold high = sum(a.high_, b.high_);
    const Twofold low = sum(a.low_, b.low_);
    const Twofold partial = ordered_sum(high.high_, high.low_ + low.high_);
    return ordered_sum(partial.high_, partial.low_ + low.low_);
  }
  friend Twofold operator-(const Twofold& a, const Twofold& b) { return a + -b; }
  friend Twofold operator*(const Twofold& a, const Twofold& b) {
    const Twofold main = product(a.high_, b.high_);
    return ordered_sum(main.high_, main.low_ + (a.high_ * b.low_ + a.low_ * b.high_));
  }
  /// No proof divides.
  friend Twofold operator/(const Twofold& a, const Twofold& b) {
    const double first = a.high_ / b.high_;
    return ordered_sum(first, (a - b * first).high_ / b.high_);
  }
  Twofold& operator+=(const Twofold& other) { return *this = *this + other; }
  Twofold& operator-=(const Twofold& other) { return *this = *this - other; }
  Twofold& operator*=(const Twofold& other) { return *this = *this * other; }

  friend bool operator<(const Twofold& a, const Twofold& b) {
    return a.high_ < b.high_ || (a.high_ == b.high_ && a.low_ < b.low_);
  }
  friend bool operator>(const Twofold& a, const Twofold& b) { return b < a; }
  friend bool operator==(const Twofold& a, const Twofold& b) {
    return a.high_ == b.high_ && a.low_ == b.low_;
  }
  friend bool operator!=(const Twofold& a, const Twofold& b) { return !(a == b); }

 private:
  Twofold(double high, double low) : high_(high), low_(low) {}

  /// a + b, exactly, if a is 0 or has no smaller exponent than b.
  static Twofold ordered_sum(double a, double b) {
    const double high = a + b;
    return {high, b - (high - a)};
  }
  /// Two numbers of 26 bits each that add up to x.
  static std::pair<double, double> halves(double x) {
    const double spread = unfused(x * (0x1p27 + 1));
    const double first = spread - (spread - x);
    return {first, x - first};
  }

  double high_ = 0;
  double low_ = 0;
};

inline double roundoff(const Twofold& /*x*/) { return 0x1p-100; }
inline double to_double(const Twofold& x) { return x.high(); }
inline Wide to_wide(const Twofold& x) { return x.high(); }
inline double magnitude(const Twofold& x) { return std::abs(x.high()); }
inline BigFloat to_exact(const Twofold& x) { return BigFloat(x.high()) + BigFloat(x.low()); }

inline double length(const Vec<Twofold>& v) { return length(to_doubles(v)); }
inline Vec<Twofold> unit(const Vec<Twofold>& v) {
  const double rough = length(v);
  if (!(rough > 0)) return v;
  const Vec<Twofold> nearby = v / rough;
  return nearby * (1.5 - dot(nearby, nearby) * 0.5);
}

/// Each of the two conversions loses less than 2^-52 of what it converts. Assumes a size within
/// the range of doubles.
template <>
inline Twofold real_as<Twofold>(const BigFloat& x, int /*precision*/) {
  const double high = to_double(x);
  return Twofold::sum(high, std::isfinite(high) ? to_double(x.exact() - BigFloat(high)) : 0);
}

template <>
inline Ball<Twofold> ball_as<Twofold>(const BigBall& x, int precision) {
  const auto mid = real_as<Twofold>(x.mid, precision);
  return Ball<Twofold>(mid, up(to_double(x.radius) + magnitude(mid) * roundoff(mid)));
}

/// a[0] b[0] + a[1] b[-1] + ..., with n = `count` products. The high parts are summed exactly, and
/// all that is left over, at most (n + 4) u of the products' sizes, in doubles. So the error is
/// below (n + 4)^2 u^2 of those sizes.
inline Twofold reversed_dot(const Twofold* a, const Twofold* b, std::size_t count) {
  double high = 0;
  double low = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const Twofold& x = a[k];
    const Twofold& y = *(b - k);
    const Twofold product = Twofold::product(x.high(), y.high());
    const Twofold sum = Twofold::sum(high, product.high());
    high = sum.high();
    low += sum.low() + (product.low() + (x.high() * y.low() + x.low() * y.high()));
  }
  return Twofold::sum(high, low);
}

/// As for doubles.
inline double convolve(const Terms<Twofold>& a, const Terms<Twofold>& b, Terms<Twofold>& result) {
  std::size_t zeros = 0;
  while (zeros < a.size() && a[zeros] == 0) ++zeros;
  for (std::size_t k = zeros; k < result.size(); ++k) {
    const std::size_t first = std::max(zeros, k < b.size() ? 0 : k - b.size() + 1);
    const std::size_t stop = std::min(k + 1, a.size());
    if (first < stop) result[k] = reversed_dot(&a[first], &b[k - first], stop - first);
  }
  return 0x1p-106 * static_cast<double>(result.size() + 8);
}

}  // namespace detail
CERTCURVE_END
