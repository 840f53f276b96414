// Root isolation by Descartes' rule of signs, on Bernstein coefficients in doubles.
#pragma once

#include <certcurve/algebra/bracket.hpp>

CERTCURVE_BEGIN
namespace detail {

/// An e such that every complex root is smaller than 2^e. Assumes a leading coefficient that
/// excludes zero.
CERTCURVE_INLINE std::int64_t root_bound_exponent(const PolynomialView& p);

/// Brackets, in ascending order, for all the roots from `low` to `high` and perhaps some just
/// outside. Neighbours may share an end. Assumes a square-free polynomial, and low < high.
CERTCURVE_INLINE std::vector<Bracket> bracket_roots(Approximable& p, const BigFloat& low,
                                                    const BigFloat& high, const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/descartes.ipp>
#endif
