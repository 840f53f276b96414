// Decides which branches of a model lie on lines or conics. docs/conics.md gives the argument.
#pragma once

#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Proves for each branch that it lies on the conic that it is given, or on none. The conics are
/// fine enough for the job's format. False if a branch's tubes are too thick to single it out, so
/// that a stricter model is needed.
CERTCURVE_INLINE bool recognise_conics(Model& model, const Problem& problem, const Job& job);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/conic/recognise.ipp>
#endif
