// From a model of the true curve to a certified result.
#pragma once

#include <certcurve/judge/result.hpp>
#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The tubes are too thick for the gaps between them, so that a stricter model is needed.
struct TooThick {};

/// The error is an `insufficient_precision`.
using FitOutcome = std::variant<AnyResult, TooThick, Error>;

/// Works in doubles where they are enough, and else at a higher precision.
CERTCURVE_INLINE FitOutcome fit_model(const Model& model, const Job& job);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/fit/fit_model.ipp>
#endif
