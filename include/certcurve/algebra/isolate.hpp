// The real roots of square-free polynomials, whose coefficients are integers or enclosures.
#pragma once

#include <certcurve/algebra/real_root.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The roots in the closed interval, ascending, with disjoint intervals. Those intervals may reach
/// beyond `low` and `high`. Assumes a square-free polynomial; a constant or zero gives none.
CERTCURVE_INLINE std::vector<RealRoot> real_roots(const IntPoly<1>& square_free,
                                                  const Rational& low, const Rational& high,
                                                  const Context& context);

/// All the real roots, likewise.
CERTCURVE_INLINE std::vector<RealRoot> real_roots(const IntPoly<1>& square_free,
                                                  const Context& context);

/// The real roots of a polynomial that is known only through enclosures of its coefficients.
class BallRoots {
 public:
  /// Gives the coefficients, lowest first, at a working precision, or none to ask for a higher one.
  /// They must converge to one square-free polynomial whose leading coefficient is not zero.
  using Coefficients = std::function<std::vector<BigBall>(int precision)>;

  /// Keeps the callback, and calls it again when `enclosure` needs a higher precision.
  CERTCURVE_INLINE BallRoots(Coefficients coefficients, const Context& context);

  std::size_t size() const { return brackets_.size(); }

  /// For i up to size(), a short dyadic number that is not a root. Root i is the only one between
  /// separators i and i + 1, and inner separators lie in the middle half of the gaps.
  const BigFloat& separator(std::size_t i) const { return separators_[i]; }

  /// Encloses root i, with an exact midpoint and a radius of at most 2^-bits.
  CERTCURVE_INLINE BigBall enclosure(std::size_t i, std::int64_t bits, const Context& context);

 private:
  CERTCURVE_INLINE Approximable polynomial(const Context& context);

  Coefficients source_;
  std::vector<BigBall> coefficients_;
  int precision_ = 0;
  std::vector<Bracket> brackets_;
  std::vector<BigFloat> separators_;
};

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/isolate.ipp>
#endif
