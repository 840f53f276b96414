// Gcds and square-free factors in one variable, found modulo primes and proved by a bound.
#pragma once

#include <certcurve/algebra/residues.hpp>
#include <certcurve/polynomial/integral.hpp>
#include <optional>

CERTCURVE_BEGIN
namespace detail {
namespace modular {

/// Reduced coefficients, lowest first.
using FieldPoly = std::vector<Lanes>;

CERTCURVE_INLINE FieldPoly derivative_in(const Field& field, const FieldPoly& p);

/// A gcd, not scaled. Nothing if the remainders' degrees differ from prime to prime.
CERTCURVE_INLINE std::optional<FieldPoly> gcd_in(const Field& field, FieldPoly a, FieldPoly b,
                                                 const Context& context);

/// The primitive gcd. Assumes positive degrees.
CERTCURVE_INLINE IntPoly<1> lifted_gcd(const IntPoly<1>& a, const IntPoly<1>& b,
                                       const Context& context);

/// The square-free factors with their multiplicities. Assumes a positive degree.
CERTCURVE_INLINE std::vector<std::pair<IntPoly<1>, int>> lifted_square_free_factors(
    const IntPoly<1>& p, const Context& context);

}  // namespace modular

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/splitting.ipp>
#endif
