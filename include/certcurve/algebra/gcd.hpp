// Greatest common divisors, exact division and square-free parts. Every result is proved.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/polynomial/integral.hpp>
#include <optional>

CERTCURVE_BEGIN
namespace detail {

/// Primitive, with a positive leading coefficient; zero only if both are.
CERTCURVE_INLINE IntPoly<1> gcd(const IntPoly<1>& a, const IntPoly<1>& b, const Context& context);
CERTCURVE_INLINE IntPoly<2> gcd(const IntPoly<2>& a, const IntPoly<2>& b, const Context& context);
CERTCURVE_INLINE IntPoly<3> gcd(const IntPoly<3>& a, const IntPoly<3>& b, const Context& context);

/// a / b, if b is not zero and divides a over the integers.
CERTCURVE_INLINE std::optional<IntPoly<1>> divide_exact(const IntPoly<1>& a, const IntPoly<1>& b,
                                                        const Context& context);
CERTCURVE_INLINE std::optional<IntPoly<2>> divide_exact(const IntPoly<2>& a, const IntPoly<2>& b,
                                                        const Context& context);
CERTCURVE_INLINE std::optional<IntPoly<3>> divide_exact(const IntPoly<3>& a, const IntPoly<3>& b,
                                                        const Context& context);

/// The product of the distinct irreducible factors: primitive, with a positive leading coefficient.
CERTCURVE_INLINE IntPoly<1> square_free_part(const IntPoly<1>& p, const Context& context);
CERTCURVE_INLINE IntPoly<2> square_free_part(const IntPoly<2>& p, const Context& context);
CERTCURVE_INLINE IntPoly<3> square_free_part(const IntPoly<3>& p, const Context& context);

/// Coprime, primitive, square-free and non-constant factors, by ascending multiplicity, whose
/// powers multiply to primitive_part(p). A constant has none, nor has zero.
CERTCURVE_INLINE std::vector<std::pair<IntPoly<1>, int>> square_free_factors(
    const IntPoly<1>& p, const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/gcd.ipp>
#endif
