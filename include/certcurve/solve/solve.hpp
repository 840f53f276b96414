// The whole algorithm, for plane and space curves and any number type.
#pragma once

#include <certcurve/branch/problem.hpp>
#include <certcurve/call/context.hpp>
#include <certcurve/curve/box.hpp>
#include <certcurve/fit/format.hpp>
#include <certcurve/pipeline/result.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Checks the input and the options, and drops repeated factors.
CERTCURVE_INLINE Problem space_problem(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                       const Context& context);
CERTCURVE_INLINE Problem plane_problem(const Polynomial3& f, const Box2& box,
                                       const Context& context);

/// A little below eps, so that the bound can be rounded up. Checks eps.
CERTCURVE_INLINE Wide error_budget(const Exact& eps);

CERTCURVE_INLINE AnyResult solve(const Problem& problem, const Wide& budget, const Format& format,
                                 const Context& context);

/// The vertices and edges alone: the drafts are empty.
CERTCURVE_INLINE Result<BigFloat> solve_topology(const Problem& problem, const Format& format,
                                                 const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/solve/problem.ipp>
#include <certcurve/solve/solve.ipp>
#endif
