// Values of integer polynomials: exact at dyadic points, enclosed on balls, and by substitution.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/number/ball.hpp>
#include <certcurve/polynomial/integral.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A positive multiple of p(x, .).
CERTCURVE_INLINE IntPoly<1> at_x(const IntPoly<2>& p, const BigFloat& x);
/// A positive multiple of p(., y).
CERTCURVE_INLINE IntPoly<1> at_y(const IntPoly<2>& p, const BigFloat& y);

/// Encloses p on the ball. Rounding adds about 2^-precision times p's largest term there, and
/// nothing if x is exact and the precision holds every intermediate value. Assumes precision > 0.
CERTCURVE_INLINE BigBall evaluate(const IntPoly<1>& p, const BigBall& x, int precision);

/// Encloses the coefficient of each power of y.
CERTCURVE_INLINE std::vector<BigBall> evaluate_at_x(const IntPoly<2>& p, const BigBall& x,
                                                    int precision);

/// Encloses p at the point with these N coordinates, in their precision.
template <int N>
BigBall enclose_at(const IntPoly<N>& p, const BigBall* point) {
  BigBall sum;
  for (auto term = p.coefficients().rbegin(); term != p.coefficients().rend(); ++term) {
    if (term != p.coefficients().rbegin()) sum *= point[N - 1];
    if constexpr (N == 1) {
      sum += BigBall(BigFloat(*term, 0));
    } else {
      sum += enclose_at(*term, point);
    }
  }
  return sum;
}

template <int N, int M>
IntPoly<M> substitute_from(const IntPoly<N>& p, const IntPoly<M>* images, const Context& context) {
  IntPoly<M> sum;
  for (auto term = p.coefficients().rbegin(); term != p.coefficients().rend(); ++term) {
    sum = images[N - 1] * sum;  // A product skips the zero terms of its left factor.
    if constexpr (N == 1) {
      if (!term->is_zero()) sum.add_term({}, *term);
    } else {
      context.check();
      sum += substitute_from(*term, images, context);
    }
  }
  return sum;
}

/// p with images[i] in place of variable i.
template <int N, int M>
IntPoly<M> substitute(const IntPoly<N>& p, const std::array<IntPoly<M>, std::size_t{N}>& images,
                      const Context& context) {
  return substitute_from(p, images.data(), context);
}

/// A constant times p on the zero set of a linear form in which the last variable occurs.
template <int N>
IntPoly<N - 1> restricted_to(const IntPoly<N>& p, const IntPoly<N>& form, const Context& context) {
  const IntPoly<N - 1> above = -form.coefficients()[0];
  IntPoly<N - 1> scale = 1;
  IntPoly<N - 1> sum;
  for (int k = p.degree(); k >= 0; --k) {
    context.check();
    sum = above * sum + scale * p.coefficients()[k];
    scale *= form.coefficients()[1];
  }
  return primitive_part(sum);
}

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/evaluate.ipp>
#endif
