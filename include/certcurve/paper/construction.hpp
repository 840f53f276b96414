// The paper's construction: both projections are fitted, and the fits are lifted into space.
#pragma once

#include <certcurve/judge/result.hpp>
#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Graph;

/// The model must be the graph's. Gives nothing if it is too thick, and throws where the
/// construction cannot be certified.
CERTCURVE_INLINE std::optional<AnyResult> paper_construction(const Problem& problem,
                                                             const Graph& graph, const Model& model,
                                                             const Job& job);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/paper/construction.ipp>
#endif
