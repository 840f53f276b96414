#pragma once

#include <certcurve/number/big_float.hpp>
#include <certcurve/surface/angle.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace angles {

/// The fraction with the least denominator in [low, high], by their common continued fraction.
/// Assumes 0 < low <= high.
inline Rational simplest_between(Rational low, Rational high) {
  // The answer is (a t + b) / (c t + d), for the simplest t in [low, high].
  Integer a = 1;
  Integer b = 0;
  Integer c = 0;
  Integer d = 1;
  for (;;) {
    const Integer whole = numerator(low) / denominator(low);
    const Integer ceiling = Rational(whole) == low ? whole : whole + 1;
    if (Rational(ceiling) <= high) return Rational(a * ceiling + b, c * ceiling + d);
    b = std::exchange(a, a * whole + b);
    d = std::exchange(c, c * whole + d);
    low = std::exchange(high, 1 / (low - Rational(whole)));
    low = 1 / (low - Rational(whole));
  }
}

/// To some 180 bits, by Taylor series, so that no maths library has a say. Assumes 0 < angle < 2.
inline BigFloat cotangent(const Rational& angle) {
  constexpr int precision = 192;
  const BigFloat x = to_big_float(angle, precision);
  BigFloat cosine;
  BigFloat sine;
  BigFloat term = BigFloat(1).with_precision(precision);
  for (int n = 0; n < 64; n += 2) {
    cosine += term;
    term = term * x / (n + 1);
    sine += term;
    term = -term * x / (n + 2);
  }
  return cosine / sine;
}

}  // namespace angles

CERTCURVE_INLINE Rational squared_tangent(const Rational& radians) {
  const Rational slack = radians * dyadic(1, -51);
  if (radians <= 0 || radians > Rational(8, 5) || angles::cotangent(radians + slack).sign() <= 0) {
    throw Error(ErrorCode::invalid_input,
                "a cone's half-angle must be above 0 and below a right angle (pi/2 radians)");
  }
  const auto at = [](const Rational& angle) {
    const BigFloat cotangent = angles::cotangent(angle);
    return 1 / to_rational(cotangent * cotangent);
  };
  return angles::simplest_between(at(radians - slack), at(radians + slack));
}

CERTCURVE_INLINE RoundedCone rounded_cone(const ExactVector& point, const ExactVector& axis,
                                          const Rational& radius, const Rational& radians) {
  const Rational squared_slope = squared_tangent(abs(radians));
  const Rational square =
      squared_slope * (axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2]);
  const Rational root(sqrt(shifted(numerator(square) * denominator(square), 128)),
                      shifted(denominator(square), 64));
  const Rational back = (radians > 0 ? radius : -radius) / root;
  return {{point[0] - back * axis[0], point[1] - back * axis[1], point[2] - back * axis[2]},
          squared_slope};
}

}  // namespace detail
CERTCURVE_END
