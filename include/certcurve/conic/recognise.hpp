// Decides which branches of a model lie on lines or conics. docs/conics.md gives the argument.
#pragma once

#include <certcurve/branch/problem.hpp>
#include <certcurve/branch/tube.hpp>
#include <certcurve/call/context.hpp>
#include <certcurve/conic/conic.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Proves for each branch that it lies on the conic given, or on none. The conics are fine enough
/// for a result of this many binary digits. Gives nothing if a branch's tubes are too thick to
/// single it out, so that a stricter model is needed.
CERTCURVE_INLINE std::optional<Conics> recognise_conics(const Model& model, const Problem& problem,
                                                        int digits, const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/conic/recognise.ipp>
#endif
