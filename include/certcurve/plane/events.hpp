// The abscissae at which a plane curve has a singular point, a critical point or a flex.
#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/lgp/fibre.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Encloses p on the balls, at a working precision.
inline BigBall enclose_at(const IntPoly<2>& p, const BigBall& x, const BigBall& y, int precision) {
  return horner(evaluate_at_x(p, x, precision), ball_as<BigFloat>(y, precision));
}

struct PlaneEvent {
  RealRoot x;
  int order = 0;  ///< As a root of the discriminant.
};

using Factors = std::vector<std::pair<IntPoly<1>, int>>;

/// The points where a condition holds on some components of a curve.
class CommonZeros {
 public:
  /// Assumes that the two share no factor, and that the components have none in x alone.
  CommonZeros(IntPoly<2> components, IntPoly<2> condition)
      : components_(std::move(components)), condition_(std::move(condition)) {}

  /// The square-free factors, with their multiplicities, of a polynomial that vanishes at the
  /// points' abscissae.
  CERTCURVE_INLINE const Factors& abscissae(const Context& context);

  /// Proves whether a simple root of the whole curve's fibre above x is one of the points.
  CERTCURVE_INLINE bool contains(RealRoot& x, Fibre& fibre, int root);

 private:
  CERTCURVE_INLINE bool has_real_point_above(RealRoot& x, const Context& context);
  CERTCURVE_INLINE IntPoly<2> gcd_above(RealRoot& x, const Context& context);

  IntPoly<2> components_;
  IntPoly<2> condition_;
  std::optional<Factors> abscissae_;
  std::map<std::array<int, 3>, IntPoly<2>> subresultants_;  ///< By both degrees and the index.
};

/// A square-free curve with no vertical line. The context must outlive it.
struct PlaneEvents {
  CERTCURVE_INLINE PlaneEvents(const IntPoly<2>& curve, const Context& context);

  /// The ends of the range and what lies between them, ascending: the roots of the discriminant,
  /// of `level_points` and `flexes`, and of the further polynomials that are not zero.
  CERTCURVE_INLINE std::vector<PlaneEvent> between(const std::array<Rational, 2>& range,
                                                   const std::vector<IntPoly<1>>& further);

  const Context& context;
  PlaneEquation equation;
  const IntPoly<2> lines;        ///< The product of the factors that are lines.
  const IntPoly<2> level_lines;  ///< Of those that are horizontal.
  const IntPoly<2> curved;       ///< Of all the other factors.
  CommonZeros level_points;      ///< Where the x derivative vanishes on `curved`.
  CommonZeros flexes;            ///< Where the Hessian does.
};

/// A short number in the middle half of the gap. Assumes left < right.
CERTCURVE_INLINE BigFloat sample_between(RealRoot& left, RealRoot& right, const Context& context);

/// A number about 2^unit above x, for side 1, or below it, for side -1.
inline BigFloat step_aside(RealRoot& x, int side, std::int64_t unit, const Context& context) {
  return rounded_to_unit(x.enclosure(3 - unit, context).mid, unit - 2) + BigFloat(side, unit);
}

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/plane/events.ipp>
#endif
