// Surfaces written by name, such as cylinder(point=(0,0,0), axis=(0,0,1), radius=1).
#pragma once

#include <certcurve/io/parse/formula.hpp>
#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN
namespace detail::input {

CERTCURVE_INLINE bool at_surface(const Tokens& tokens);

/// Reads one surface, or the product of several, up to the end of the text.
CERTCURVE_INLINE Part read_surfaces(Tokens& tokens, const Limits& limits, Pass pass);

/// The parametrised surface, if the text is one plane, cylinder, cone, sphere or torus and no more.
/// Assumes text that `read_surfaces` takes.
CERTCURVE_INLINE std::optional<Surface> read_lone_surface(Tokens& tokens, const Limits& limits);

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/named_surface.ipp>
#endif
