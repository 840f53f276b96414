// Exact arithmetic on one real algebraic number and the polynomials in it.
#pragma once

#include <certcurve/algebra/real_root.hpp>
#include <map>

CERTCURVE_BEGIN
namespace detail {

/// Its elements are integer polynomials in a generator, which is a real root of a monic polynomial.
/// That need not be irreducible: an element that is written as 0 is 0, and only an enclosure proves
/// that another is not.
class NumberField {
 public:
  using Element = IntPoly<1>;

  NumberField(IntPoly<1> modulus, RealRoot generator)
      : modulus_(std::move(modulus)), generator_(std::move(generator)) {}

  const IntPoly<1>& modulus() const { return modulus_; }
  CERTCURVE_INLINE Element product(const Element& a, const Element& b) const;
  /// Within about 2^-precision of its own size, unless it is 0.
  CERTCURVE_INLINE BigBall enclosure(const Element& a, int precision, const Context& context) const;

 private:
  IntPoly<1> modulus_;
  mutable RealRoot generator_;
};

using Powers3 = std::array<int, 3>;

inline int degree_of(const Powers3& p) { return p[0] + p[1] + p[2]; }

/// A polynomial in three variables, by its terms that are not written as 0.
using FieldPolynomial = std::map<Powers3, NumberField::Element>;

/// The point (x, y, z) / w.
using FieldPoint = std::array<NumberField::Element, 4>;

CERTCURVE_INLINE FieldPolynomial over_field(const IntPoly<3>& p);

/// The least degree of a term. Assumes that there is one.
CERTCURVE_INLINE int order_of(const FieldPolynomial& p);

/// p about a point, times a power of its w and a fraction.
CERTCURVE_INLINE FieldPolynomial about(const FieldPolynomial& p, const FieldPoint& point,
                                       const NumberField& field, const Context& context);

/// Subtracts multiples of the polynomial of lower order from the other, for as long as that cancels
/// the other's first term. Their common zeros stay. Two surfaces that touch at the origin then show
/// in their lowest terms how they part. False if it gave up.
CERTCURVE_INLINE bool cancel_lowest_terms(std::array<FieldPolynomial, 2>& pair,
                                          const NumberField& field, const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/number_field.ipp>
#endif
