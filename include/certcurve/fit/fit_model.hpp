// From a model of the true curve to a certified result.
#pragma once

#include <certcurve/fit/room.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Cuts off tips that are too sharp. Works in doubles where they are enough, and else at a higher
/// precision.
CERTCURVE_INLINE FitOutcome fit_model(const Model& model, const Job& job);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/fit/fit_model.ipp>
#endif
