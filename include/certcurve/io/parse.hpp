// Polynomials and numbers from text, read exactly.
#pragma once

#include <certcurve/io/parse/tokens.hpp>
#include <certcurve/polynomial/polynomial.hpp>
#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN

/// Reads a polynomial in x, y and z, an equation (as left minus right), or a surface such as
/// `sphere(centre=(0,0,0), radius=1)`, from UTF-8 text. What is ambiguous or no polynomial is
/// `invalid_input`, with its place and cause. The limits are checked before anything is expanded.
CERTCURVE_INLINE Polynomial3 parse_polynomial(std::string_view text, const Limits& limits = {});

/// Reads a number such as `-3`, `0.1`, `1e-7` or `1/10^8`. 0.1 is exactly 1/10.
CERTCURVE_INLINE Rational parse_number(std::string_view text, const Limits& limits = {});

namespace detail::input {

CERTCURVE_INLINE Polynomial3 read_polynomial(const Passage& passage, const Limits& limits);
CERTCURVE_INLINE Rational read_number(const Passage& passage, const Limits& limits);

/// One plane, cylinder, cone, sphere or torus by name; nothing for any other text. Assumes text
/// that `parse_polynomial` takes.
CERTCURVE_INLINE std::optional<Surface> parametrised_surface(std::string_view text,
                                                             const Limits& limits = {});

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/parse.ipp>
#endif
