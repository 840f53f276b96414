// Resultants and subresultants with respect to the last variable.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/polynomial/integral.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The subresultant polynomials for k = first..last. For k below both degrees, that is the
/// determinant polynomial of the rows z^i f (i < deg g - k) and z^i g (i < deg f - k), highest
/// first. For k equal to the lower degree it is the polynomial of that degree (g on a tie), and
/// beyond that it is zero. Assumes first >= 0.
CERTCURVE_INLINE std::vector<IntPoly<2>> subresultants(const IntPoly<2>& f, const IntPoly<2>& g,
                                                       int first, int last, const Context& context);
CERTCURVE_INLINE std::vector<IntPoly<3>> subresultants(const IntPoly<3>& f, const IntPoly<3>& g,
                                                       int first, int last, const Context& context);

template <int N>
IntPoly<N> subresultant(const IntPoly<N>& f, const IntPoly<N>& g, int k, const Context& context) {
  return std::move(subresultants(f, g, k, k, context).front());
}

/// Sylvester's determinant: 1 if both degrees are 0, and 0 if either polynomial is zero.
CERTCURVE_INLINE IntPoly<1> resultant(const IntPoly<2>& f, const IntPoly<2>& g,
                                      const Context& context);
CERTCURVE_INLINE IntPoly<2> resultant(const IntPoly<3>& f, const IntPoly<3>& g,
                                      const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/resultant.ipp>
#endif
