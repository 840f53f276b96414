#pragma once

#include <certcurve/lgp/graph.hpp>
#include <certcurve/plane/events.hpp>
#include <certcurve/space/solve.hpp>
#include <certcurve/space/steps.hpp>

CERTCURVE_BEGIN
namespace detail::shear_bound {

/// Cauchy's bound on the complex roots of surface(x, y, .): the R at which the leading term
/// outweighs the others. Assumes a positive degree in z and a constant leading coefficient.
inline Wide root_bound(const IntPoly<3>& surface, const BigBall& x, const BigBall& y,
                       int precision) {
  std::vector<Wide> sizes;
  for (const IntPoly<2>& term : surface.coefficients()) {
    sizes.push_back(enclose_at(term, x, y, precision).upper());
  }
  const Wide lead = down(down(sizes.back()));
  sizes.pop_back();
  const auto degree = static_cast<int>(sizes.size());
  // Fujiwara's bound, as a logarithm, is at most twice Cauchy's.
  std::optional<double> start;
  for (int i = 0; i < degree; ++i) {
    const double candidate = log2_of(sizes[i] / lead) / (degree - i) + 1;
    if (sizes[i] > 0 && (!start || candidate > *start)) start = candidate;
  }
  if (!start) return {};
  const auto outweighs = [&](const Wide& radius) {
    Wide own = lead;
    for (int i = 0; i < degree; ++i) own *= radius;
    return up(horner(sizes, radius)) < down(own);
  };
  Wide bound(1, static_cast<std::int64_t>(std::ceil(*start)) + 1);
  for (Wide step = bound * 0.5; step * 4096 > bound; step *= 0.5) {
    if (outweighs(bound - step)) bound = bound - step;
  }
  return bound;
}

/// The paper's r, before its cap, and R: from below and from above.
struct Extremes {
  std::optional<Wide> gap;
  Wide reach;

  /// Takes in the fibre of the plain projection.
  void add(Fibre& fibre, const Projection& projection) {
    std::int64_t bits = 64;
    for (int i = 0; i + 1 < fibre.size(); ++i) {
      const auto between = [&] { return fibre.y(i + 1, bits) - fibre.y(i, bits); };
      while (between().radius * 4096 > between().lower()) bits *= 2;
      gap = std::min(gap.value_or(between().lower()), between().lower());
    }
    for (int i = 0; i < fibre.size(); ++i) {
      const auto precision = static_cast<int>(2 * bits);
      std::optional<Wide> least;
      for (const IntPoly<3>* surface : {&projection.f, &projection.g}) {
        if (surface->degree() < 1) continue;
        const Wide bound = root_bound(*surface, fibre.x(bits), fibre.y(i, bits), precision);
        least = std::min(least.value_or(bound), bound);
      }
      reach = std::max(reach, least.value());
    }
  }
};

/// At most r / 2R, over the fibres of h's own events and one between each two.
inline Wide half_ratio(const Projection& projection, const std::array<Rational, 2>& range,
                       const Context& context) {
  PlaneEvents events(projection.curve, context);
  std::vector<PlaneEvent> list = events.between(range, {});
  Extremes extremes;
  for (std::size_t k = 0; k < list.size(); ++k) {
    Fibre at_event(events.equation, list[k].x, list[k].order, context);
    extremes.add(at_event, projection);
    if (k == 0) continue;
    const BigFloat sample = sample_between(list[k - 1].x, list[k].x, context);
    Fibre at_sample(events.equation, to_rational(sample), 0, context);
    extremes.add(at_sample, projection);
  }
  if (!extremes.gap || *extremes.gap >= up(extremes.reach)) return 0.5;
  return down(*extremes.gap / (extremes.reach * 2));
}

}  // namespace detail::shear_bound

CERTCURVE_INLINE LgpSteps lgp_steps(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                    const Options& options) {
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::Problem problem = detail::space_problem(f, g, box, context);
  return detail::steps_of(detail::lgp_graph(problem, context), context);
}

CERTCURVE_INLINE Rational bounded_shear(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                        const Options& options) {
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::Problem problem = detail::space_problem(f, g, box, context);
  const detail::Graph graph = detail::lgp_graph(problem, context);
  if (!graph.sweep) return {1, 4};
  detail::Sweep& sweep = *graph.sweep;
  const detail::Wide bound =
      detail::shear_bound::half_ratio(sweep.projections[0],
                                      {detail::to_rational(sweep.stations.front().u.low()),
                                       detail::to_rational(sweep.stations.back().u.high())},
                                      context);
  // One s serves in this frame, so all but finitely many do.
  for (Rational shear = detail::dyadic(1, detail::down(bound).exponent() - 1);; shear /= 2) {
    const auto sheared = detail::project(problem, sweep.frame, shear, context);
    if (sheared && detail::is_z_generic(*sheared, context)) return shear;
  }
}

CERTCURVE_END
