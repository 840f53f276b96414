// From a model of the true curve to a certified result.
#pragma once

#include <certcurve/branch/problem.hpp>
#include <certcurve/branch/tube.hpp>
#include <certcurve/call/context.hpp>
#include <certcurve/fit/format.hpp>
#include <certcurve/pipeline/result.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Works in doubles where they are enough, and else at a higher precision. Gives nothing if the
/// tubes are too thick for the gaps between them, so that a stricter model is needed.
CERTCURVE_INLINE std::optional<AnyResult> fit_model(const Model& model, const Problem& problem,
                                                    const Format& format, const Accuracy& accuracy,
                                                    const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/pipeline/fit_model.ipp>
#endif
