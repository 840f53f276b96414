// From the graph to tubes: stubs at the singular points, and traces between them.
#pragma once

#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Graph;

/// Gives nothing if a trace fails at this strictness.
CERTCURVE_INLINE std::optional<Model> lgp_model(const Graph& graph, const Accuracy& accuracy);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/lgp/model.ipp>
#endif
