// Interval arithmetic in midpoint-radius form, on doubles or at any precision.
#pragma once

#include <certcurve/number/big_float.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The type of sizes and error bounds that go with the working type R: double or BigFloat.
template <class R>
using Size = decltype(magnitude(std::declval<R>()));

/// A size in R's type. A double may round, underflow or overflow: pass it to `up` or `down`.
template <class R>
Size<R> size_as(const Wide& size) {
  if constexpr (std::is_same_v<Size<R>, double>) {
    return to_double(size);
  } else {
    return size;
  }
}

/// Holds the real numbers within `radius` of `mid`. A Ball<double> that has overflowed has an
/// infinite or NaN radius, and then proves nothing: every test below is false on it.
template <class R>
struct Ball {
  R mid{};
  Size<R> radius{};

  Ball() = default;
  Ball(int value) : mid(value) {}
  explicit Ball(R value, Size<R> error = {}) : mid(std::move(value)), radius(error) {}

  /// An upper bound on the absolute value.
  Size<R> upper() const { return up(magnitude(mid) + radius); }
  /// A lower bound on the absolute value, if it is positive.
  Size<R> lower() const { return down(down(magnitude(mid)) - radius); }
  bool excludes_zero() const { return lower() > 0; }
  /// +1 or -1 where that is proved, else 0.
  int sign() const {
    if (!excludes_zero()) return 0;
    return mid > 0 ? 1 : -1;
  }

  Ball operator-() const { return Ball(-mid, radius); }
  Ball& operator+=(const Ball& other) {
    mid += other.mid;
    return absorb(radius + other.radius);
  }
  Ball& operator-=(const Ball& other) {
    mid -= other.mid;
    return absorb(radius + other.radius);
  }
  Ball& operator*=(const Ball& other) {
    const Size<R> spread =
        magnitude(mid) * other.radius + radius * (magnitude(other.mid) + other.radius);
    mid *= other.mid;
    return absorb(spread);
  }
  friend Ball operator+(Ball a, const Ball& b) { return std::move(a += b); }
  friend Ball operator-(Ball a, const Ball& b) { return std::move(a -= b); }
  friend Ball operator*(Ball a, const Ball& b) { return std::move(a *= b); }
  /// Assumes b.excludes_zero().
  friend Ball operator/(const Ball& a, const Ball& b) {
    Ball result(a.mid / b.mid);
    return std::move(
        result.absorb(up(a.radius + up(magnitude(result.mid)) * b.radius) / b.lower()));
  }

 private:
  Ball& absorb(const Size<R>& spread) {
    radius = up(spread + magnitude(mid) * roundoff(mid));
    return *this;
  }
};

using BigBall = Ball<BigFloat>;

/// The same enclosure in the working type R; `precision` applies to BigFloat only.
template <class R>
Ball<R> ball_as(const BigBall& x, int precision) {
  if constexpr (std::is_same_v<R, double>) {
    const double mid = to_double(x.mid);
    return Ball<double>(mid, up(to_double(x.radius) + std::abs(mid) * 0x1p-52));
  } else {
    const BigFloat mid = x.mid.with_precision(precision);
    const bool lost = bit_length(x.mid.mantissa()) > precision;
    return BigBall(mid, lost ? up(x.radius + magnitude(mid) * roundoff(mid)) : x.radius);
  }
}

template <class R>
Ball<R> enclose(const Integer& x, int precision) {
  return ball_as<R>(BigBall(BigFloat(x, 0)), precision);
}

template <class R>
Ball<R> enclose(const Rational& x, int precision) {
  const BigFloat mid = to_big_float(x, std::max(precision, 64) + 8);
  return ball_as<R>(BigBall(mid, up(magnitude(mid) * roundoff(mid) * 2)), precision);
}

/// Encloses the interval between two exact numbers.
inline BigBall enclose_between(const BigFloat& low, const BigFloat& high) {
  return BigBall(scaled(low.exact() + high.exact(), -1),
                 up(magnitude(high.exact() - low.exact()) * 0.5));
}

}  // namespace detail
CERTCURVE_END
