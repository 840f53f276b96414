// Exact signs at algebraic points, by Liouville's inequality.
#pragma once

#include <certcurve/algebra/real_root.hpp>
#include <certcurve/number/ball.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Bounds a point whose coordinates are algebraic over an abscissa x. With H for the absolute
/// logarithmic Weil height in bits, H(1 : point) <= growth * H(x) + offset.
struct Height {
  double conjugates = 1;  ///< At least the degree of the point over Q(x).
  double growth = 1;
  double offset = 0;
};

/// An integer polynomial of this total degree, whose coefficients sum to at most 2^norm in
/// absolute value, is either 0 at the point or at least 2^-result in absolute value. With D for
/// the point's degree, the inequality gives D (norm + degree H); and deg(x) H(x) is the logarithm
/// of the Mahler measure of x's minimal polynomial, which is at most that of any multiple's norm.
inline double separation_bits(const RealRoot& x, const Height& height, int degree, double norm) {
  const IntPoly<1>& p = x.polynomial();
  return height.conjugates * (p.degree() * (norm + degree * height.offset) +
                              degree * height.growth * static_cast<double>(norm_bits(p))) +
         2;
}

/// The same at a point of the plane, whose degree is at most the product of its coordinates'.
inline double separation_bits(const RealRoot& x, const RealRoot& y, int degree, double norm) {
  const double conjugates = y.polynomial().degree();
  return separation_bits(
      x, {conjugates, 1, static_cast<double>(norm_bits(y.polynomial())) / conjugates}, degree,
      norm);
}

/// The working precision to try after `precision`, on the way to resolving `goal` bits.
inline int next_precision(int precision, double goal) {
  constexpr int most = 1 << 27;
  if (precision >= most) {
    throw Error(ErrorCode::limit_exceeded, "an exact sign needs more than 2^27 bits");
  }
  const double enough = std::max(goal * 1.1 + 128, precision * 1.5);
  return static_cast<int>(std::min({4.0 * precision, enough, double{most}}));
}

/// Proves whether every one of some numbers is zero. `values(precision)` encloses them, ever more
/// tightly, and each is either 0 or at least 2^-bits() in absolute value.
template <class Values, class Bits>
bool all_vanish(const Values& values, const Bits& bits, const Context& context) {
  double goal = 0;
  for (int precision = 64;; precision = next_precision(precision, goal)) {
    context.check();
    Wide largest;
    for (const BigBall& value : values(precision)) {
      if (value.excludes_zero()) return false;
      largest = std::max(largest, value.upper());
    }
    if (!(largest > 0)) return true;
    if (goal == 0) goal = bits();
    if (static_cast<double>(largest.exponent()) < -goal) return true;
  }
}

}  // namespace detail
CERTCURVE_END
