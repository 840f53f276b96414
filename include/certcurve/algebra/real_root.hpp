// Real algebraic numbers.
#pragma once

#include <certcurve/algebra/bracket.hpp>
#include <memory>
#include <optional>

CERTCURVE_BEGIN
namespace detail {

/// A root of a primitive square-free polynomial, and a closed interval with exact ends that holds
/// no other. Copies share the polynomial, which never changes, so threads may each use their own.
class RealRoot {
 public:
  CERTCURVE_INLINE RealRoot(const Rational& value);
  /// Assumes a primitive square-free polynomial with a positive leading coefficient.
  RealRoot(std::shared_ptr<const IntPoly<1>> polynomial, Bracket bracket)
      : polynomial_(std::move(polynomial)), bracket_(std::move(bracket)) {}

  const IntPoly<1>& polynomial() const { return *polynomial_; }
  /// The ends are equal only for a dyadic root; otherwise neither is a root.
  const BigFloat& low() const { return bracket_.low; }
  const BigFloat& high() const { return bracket_.high; }

  /// Narrows the interval until high - low <= 2^-bits.
  CERTCURVE_INLINE void refine(std::int64_t bits, const Context& context);

  /// Refines, and encloses the interval around an exact midpoint.
  CERTCURVE_INLINE BigBall enclosure(std::int64_t bits, const Context& context);

  /// Decides exactly. If p splits polynomial(), keeps only the factor that has this root.
  CERTCURVE_INLINE bool is_root_of(const IntPoly<1>& p, const Context& context);

  /// The value, exactly when it is rational. polynomial() is then linear, and the interval is a
  /// point if the value is dyadic.
  CERTCURVE_INLINE std::optional<Rational> rational(const Context& context);

 private:
  friend int compare(RealRoot& a, RealRoot& b, const Context& context);

  CERTCURVE_INLINE void set_polynomial(std::shared_ptr<const IntPoly<1>> factor,
                                       const Context& context);

  std::shared_ptr<const IntPoly<1>> polynomial_;
  Bracket bracket_;
};

/// The sign of a - b, exactly. Unequal numbers are left with disjoint intervals; equal ones with
/// the same interval, and the gcd as their polynomial.
CERTCURVE_INLINE int compare(RealRoot& a, RealRoot& b, const Context& context);

/// The sign of p(x), exactly.
CERTCURVE_INLINE int sign_at(const IntPoly<1>& p, const BigFloat& x, const Context& context);
CERTCURVE_INLINE int sign_at(const IntPoly<1>& p, RealRoot& x, const Context& context);

/// A dyadic number with the fewest significant bits strictly between the two. Assumes low < high.
CERTCURVE_INLINE BigFloat simplest_between(const BigFloat& low, const BigFloat& high);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/real_root.ipp>
#endif
