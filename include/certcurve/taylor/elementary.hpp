// Roots, sines and cosines of balls and series. No maths library has a say in the bounds.
#pragma once

#include <certcurve/taylor/series.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Encloses a caller's number; `precision` applies to BigFloat only.
template <class R>
Ball<R> enclosed(const Exact& x, int precision = 53) {
  const double* const plain = ExactAccess::as_double(x);
  if (plain == nullptr) return enclose<R>(x.value(), precision);
  if constexpr (std::is_same_v<R, double>) {
    return Ball<double>(*plain);
  } else {
    return ball_as<R>(BigBall(BigFloat(*plain)), precision);
  }
}

template <class R>
Ball<R> absolute(const Ball<R>& x) {
  return x.mid < 0 ? -x : x;
}

/// Encloses the roots of those of the ball's numbers that are not negative.
template <class R>
Ball<R> square_root(const Ball<R>& x) {
  if (x.sign() <= 0) return Ball<R>(R(0), up(square_root(x.upper())));
  const R root = square_root(x.mid);
  return Ball<R>(root, up(x.radius / magnitude(root) + magnitude(root) * roundoff(root) * 4));
}

template <class R>
Ball<R> norm(const Vec<Ball<R>>& v) {
  const Ball<R> square = dot(v, v);
  return square.sign() > 0 ? square_root(square) : Ball<R>(R(0), upper_length(v));
}

/// Gives nothing unless the vector is proved not to be zero.
template <class R>
std::optional<Vec<Ball<R>>> direction_of(const Vec<Ball<R>>& v) {
  const Ball<R> size = norm(v);
  if (!size.excludes_zero()) return std::nullopt;
  return v / size;
}

template <class S>
struct SineCosine {
  S sine;
  S cosine;
};

/// Takes off quarter turns, and sums the Taylor series on what is left.
inline SineCosine<Ball<double>> sine_cosine(const Ball<double>& angle) {
  const Ball<double> quarter(1.5707963267948966, 7e-17);
  if (!(angle.upper() < 0x1p30)) return {Ball<double>(0, 1), Ball<double>(0, 1)};
  const double quarters = std::floor(angle.mid / quarter.mid + 0.5);
  const Ball<double> rest = angle - quarter * Ball<double>(quarters);
  // With |x| < 0.79, each sum takes roundings of under 3 units of 2^-53, and omits far less.
  const double x = rest.mid;
  double sine = 1;
  double cosine = 1;
  for (int n = 18; n > 0; n -= 2) {
    sine = 1 - sine * (x * x / (n * (n + 1)));
    cosine = 1 - cosine * (x * x / (n * (n - 1)));
  }
  const Ball<double> s(sine * x, up(rest.radius + std::abs(x) * 0x1p-51));
  const Ball<double> c(cosine, up(rest.radius * (std::abs(x) + rest.radius) + 0x1p-51));
  switch (static_cast<std::int64_t>(quarters) & 3) {
    case 0: return {s, c};
    case 1: return {c, -s};
    case 2: return {-s, -c};
    default: return {-c, s};
  }
}

/// Halves the angle until its series is short, and doubles it back at a higher precision.
inline SineCosine<BigBall> sine_cosine(const BigBall& angle) {
  const int precision = std::max(angle.mid.precision(), 64);
  const int halvings =
      static_cast<int>(std::clamp<std::int64_t>(angle.upper().exponent() + 8, 0, 64));
  const int inner = precision + 2 * halvings + 8;
  const BigBall x(
      scaled(angle.mid, -halvings)
          .with_precision(std::max(inner, static_cast<int>(bit_length(angle.mid.mantissa())))));
  SineCosine<BigBall> sum{x, 1};
  if (!(x.upper() < 0.5)) return {BigBall(0, 1), BigBall(0, 1)};
  BigBall term = x;
  for (int n = 2; term.upper() > Wide(1, -inner); n += 2) {
    term = -term * x / n;
    sum.cosine += term;
    term = term * x / (n + 1);
    sum.sine += term;
  }
  sum.sine.radius = up(sum.sine.radius + term.upper());
  sum.cosine.radius = up(sum.cosine.radius + term.upper());
  for (int k = 0; k < halvings; ++k) sum = {sum.sine * sum.cosine * 2, 1 - sum.sine * sum.sine * 2};
  const auto widened = [&](const BigBall& y) {
    return ball_as<BigFloat>(y, precision) + BigBall(0, angle.radius);
  };
  return {widened(sum.sine), widened(sum.cosine)};
}

/// Gives nothing if the angle varies by a radian or more from its middle.
template <class R>
std::optional<SineCosine<Series<R>>> sine_cosine(Series<R> angle, std::size_t order) {
  const auto [sine, cosine] = sine_cosine(Ball<R>(std::exchange(angle.terms[0], R(0))));
  if (!(angle.upper() < 1)) return std::nullopt;
  SineCosine<Series<R>> sum{Series<R>(sine), Series<R>(cosine)};
  SineCosine<Ball<R>> factor{sine, cosine};  // The n-th derivatives, over n!.
  Series<R> power(Ball<R>(1));
  Size<R> rest = angle.upper();  // Bounds the remainder, by Lagrange's formula.
  for (int n = 1; n <= static_cast<int>(order) + 4 && rest > roundoff(sine.mid); ++n) {
    power = multiply(power, angle, order);
    factor = {factor.cosine / n, -factor.sine / n};
    sum.sine.add(power, factor.sine);
    sum.cosine.add(power, factor.cosine);
    rest = up(rest * angle.upper() / (n + 1.0));
  }
  sum.sine.radius = up(sum.sine.radius + rest);
  sum.cosine.radius = up(sum.cosine.radius + rest);
  return sum;
}

}  // namespace detail
CERTCURVE_END
