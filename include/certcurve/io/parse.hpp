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

struct Equation {
  Polynomial3 polynomial;
  std::string text;  ///< As it was written, without quotes or a heading.
  /// Such as "xy", if a heading `f(x, y) =` stood before an expression in no other variable. Only
  /// the whole problem shows whether that is meant to be 0, or to be z.
  std::string arguments;
};

CERTCURVE_INLINE Equation read_equation(const Passage& passage, const Limits& limits);
CERTCURVE_INLINE Rational read_number(const Passage& passage, const Limits& limits);
/// For eps and the tolerance, where `10-4` is refused as a power that lost its superscript.
CERTCURVE_INLINE Rational read_accuracy(const Passage& passage, const Limits& limits);

/// Those of the first `dimension` variables that the arguments leave out, if there are arguments.
CERTCURVE_INLINE std::string left_out(const Equation& equation, std::size_t dimension);
/// Fails, and says how to write each meaning. Assumes that a variable is left out.
[[noreturn]] CERTCURVE_INLINE void reject_possible_graph(const Equation& equation);

/// One plane, cylinder, cone, sphere or torus by name; nothing for any other text. Assumes text
/// that `read_equation` takes.
CERTCURVE_INLINE std::optional<Surface> parametrised_surface(std::string_view text,
                                                             const Limits& limits = {});

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/parse.ipp>
#endif
