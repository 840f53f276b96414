// The fast proof: the topology of a smooth curve by subdivision and tracing, with no resultant.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/call/problem.hpp>
#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Proves that the curve in the closed box is smooth and meets its boundary only by crossing open
/// faces, and models every component. Gives nothing if that is false, or cannot be proved in
/// doubles within a budget of work, which `patience` multiplies.
CERTCURVE_INLINE std::optional<Model> subdivision_model(const Problem& problem,
                                                        const Accuracy& accuracy,
                                                        const Context& context,
                                                        double patience = 1);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/subdivision/model.ipp>
#endif
