#pragma once

#include <certcurve/lgp/graph.hpp>
#include <certcurve/solve/solve.hpp>
#include <certcurve/space/steps.hpp>

CERTCURVE_BEGIN

CERTCURVE_INLINE LgpSteps lgp_steps(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                    const Options& options) {
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::Problem problem = detail::space_problem(f, g, box, context);
  const detail::Graph graph = detail::lgp_graph(problem, context);
  LgpSteps steps;
  if (!graph.sweep) return steps;
  detail::Sweep& sweep = *graph.sweep;
  steps.frame << 1, sweep.frame.a, sweep.frame.b, 0, 1, sweep.frame.c, 0, 0, 1;
  steps.shear = sweep.shear;
  const auto projection = [&](int p) {
    return Polynomial3(std::vector(1, detail::to_rational(sweep.projections[p].curve)));
  };
  steps.projection = projection(0);
  steps.sheared_projection = projection(1);
  for (std::size_t k = 0; k < sweep.slabs.size(); ++k) {
    const std::int64_t bits = 64 - sweep.slabs[k].width.exponent();
    const auto event = [&](std::size_t station) {
      return detail::to_double(sweep.stations[station].u.enclosure(bits, context).mid);
    };
    Slab slab{event(k), event(k + 1), detail::to_rational(sweep.slabs[k].sample), {}};
    for (const detail::Strand& strand : sweep.slabs[k].strands) {
      if (strand.inside) slab.branches.push_back({strand.ranks[0], strand.ranks[1]});
    }
    steps.slabs.push_back(std::move(slab));
  }
  return steps;
}

CERTCURVE_END
