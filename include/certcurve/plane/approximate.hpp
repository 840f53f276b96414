// A plane algebraic curve.
#pragma once

#include <certcurve/polynomial/convert.hpp>
#include <certcurve/space/solve.hpp>

CERTCURVE_BEGIN

/// The real points of f(x, y) = 0 in the closed box, as smooth rational curves that are isotopic to
/// them and within eps of them. Throws `Error` where it cannot prove that.
template <class T = double>
PlaneCurve<T> approximate_plane_curve(const Polynomial3& f, const Box2& box, const Exact& eps,
                                      const Options& options = {}) {
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::Wide budget = detail::error_budget(eps);
  const detail::Problem problem = detail::plane_problem(f, box, context);
  const detail::Job job = detail::job_for(problem.box, budget, detail::format_of<T>(), context);
  return detail::curve_as<T, 2>(detail::solve(problem, job));
}

/// The graph of the same curve, with no fit.
template <class T = double>
Topology<T, 2> plane_curve_topology(const Polynomial3& f, const Box2& box,
                                    const Options& options = {}) {
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::Problem problem = detail::plane_problem(f, box, context);
  return detail::topology_as<T, 2>(
      detail::solve_topology(problem, detail::format_of<T>(), context));
}

/// These take integer or floating-point coefficients too, and fewer variables, and convert exactly.
template <class T = double, class F, detail::IfConverted<F> = 0>
PlaneCurve<T> approximate_plane_curve(const F& f, const Box2& box, const Exact& eps,
                                      const Options& options = {}) {
  return approximate_plane_curve<T>(detail::equation_of(f), box, eps, options);
}

template <class T = double, class F, detail::IfConverted<F> = 0>
Topology<T, 2> plane_curve_topology(const F& f, const Box2& box, const Options& options = {}) {
  return plane_curve_topology<T>(detail::equation_of(f), box, options);
}

CERTCURVE_END
