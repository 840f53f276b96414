// The fast proof: the topology by subdivision and tracing, with exact work only at the hard spots.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/call/problem.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/subdivision/effort.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Models every component of the curve in the closed box. Gives nothing if the surfaces touch along
/// a curve, if a component lies in a face, or if the proof exceeds its budget of work.
CERTCURVE_INLINE std::optional<Model> subdivision_model(const Problem& problem,
                                                        const Accuracy& accuracy,
                                                        const Context& context,
                                                        const subdivision::Effort& effort = {});

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/subdivision/model.ipp>
#endif
