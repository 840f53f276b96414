// Intervals that hold one simple root, and how to narrow them.
#pragma once

#include <certcurve/algebra/horner.hpp>
#include <certcurve/call/context.hpp>

CERTCURVE_BEGIN
namespace detail {

/// One fixed polynomial, whose coefficients can be enclosed at any working precision.
class Approximable {
 public:
  using Source = std::function<const std::vector<BigBall>&(int precision)>;

  /// Refers to p, which must outlive it.
  explicit Approximable(const IntPoly<1>& p) : view_(view_of(p)) {}
  /// What the source returns must stay valid until it is next called.
  explicit Approximable(Source source) : source_(std::move(source)) {}

  /// Valid until the next call. Fails with `limit_exceeded` for an absurd precision.
  CERTCURVE_INLINE const PolynomialView& at(std::int64_t precision);

  BigBall value(const BigFloat& x, std::int64_t precision, const Context& context) {
    context.check();
    const PolynomialView& view = at(precision);
    return horner(view, BigBall(x), static_cast<int>(precision), &context);
  }

 private:
  Source source_;
  PolynomialView view_;
  std::int64_t precision_ = 0;
};

/// Encloses the coefficients of 2^-e p(2^scale t) in doubles, for an e that brings the largest to
/// about 1.
CERTCURVE_INLINE std::vector<Ball<double>> scaled_doubles(const PolynomialView& p,
                                                          std::int64_t scale);

/// Holds exactly one root, a simple one. Either the ends are that root, or neither is a root.
struct Bracket {
  BigFloat low, high;
  int low_sign = 0;  ///< The polynomial's sign at `low`.
  // Hints from the last refinement.
  std::int64_t gain = 0;  ///< The bits that a secant step should gain; 0 before the first.
  std::int64_t loss = 0;  ///< The bits that cancel in a value at the ends.

  bool is_point() const { return low == high; }
  /// An e with high - low < 2^e <= 2 (high - low). Assumes that it is not a point.
  std::int64_t width_exponent() const { return (high - low).top(); }
};

/// Narrows it until high - low <= 2^-bits, with quadratic convergence. Guesses choose the points,
/// but an end moves only to a point whose sign is proved.
CERTCURVE_INLINE void narrow(Bracket& bracket, Approximable& p, std::int64_t bits,
                             const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/bracket.ipp>
#endif
