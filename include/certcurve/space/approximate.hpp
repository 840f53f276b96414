// The intersection of two surfaces.
#pragma once

#include <certcurve/polynomial/convert.hpp>
#include <certcurve/space/solve.hpp>

CERTCURVE_BEGIN

/// The real points of f = g = 0 in the closed box, as smooth rational curves that are isotopic to
/// them and within eps of them. Throws `Error` where it cannot prove that.
template <class T = double>
SpaceCurve<T> approximate_space_curve(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                      const Exact& eps, const Options& options = {}) {
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::Wide budget = detail::error_budget(eps);
  const detail::Problem problem = detail::space_problem(f, g, box, context);
  const detail::Job job = detail::job_for(problem.box, budget, detail::format_of<T>(), context);
  return detail::curve_as<T, 3>(detail::solve(problem, job));
}

/// The graph of the same curve, by local generic position, with no fit.
template <class T = double>
Topology<T, 3> space_curve_topology(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                    const Options& options = {}) {
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::Problem problem = detail::space_problem(f, g, box, context);
  return detail::topology_as<T, 3>(
      detail::solve_topology(problem, detail::format_of<T>(), context));
}

/// These take integer or floating-point coefficients too, and fewer variables, and convert exactly.
template <class T = double, class F, class G, detail::IfConverted<F, G> = 0>
SpaceCurve<T> approximate_space_curve(const F& f, const G& g, const Box3& box, const Exact& eps,
                                      const Options& options = {}) {
  return approximate_space_curve<T>(detail::equation_of(f), detail::equation_of(g), box, eps,
                                    options);
}

template <class T = double, class F, class G, detail::IfConverted<F, G> = 0>
Topology<T, 3> space_curve_topology(const F& f, const G& g, const Box3& box,
                                    const Options& options = {}) {
  return space_curve_topology<T>(detail::equation_of(f), detail::equation_of(g), box, options);
}

CERTCURVE_END
