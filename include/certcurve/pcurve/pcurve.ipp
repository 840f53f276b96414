#pragma once

#include <certcurve/pcurve/fit.hpp>
#include <certcurve/pcurve/pcurve.hpp>

CERTCURVE_BEGIN
namespace detail::pcurves {

/// Guesses the parameters, well inside the edge, at which it passes through a point.
template <class R>
void add_passes(const Target<R>& target, const Vec<R>& point, std::vector<R>& passes) {
  const Spline<R>& edge = target.edge;
  const auto distance = [&](const R& t) { return length(estimate_at(edge, t) - point); };
  const auto is_there = [&](const R& t) { return distance(t) < target.room * 0.125; };
  for (std::size_t k = edge.degree; k < edge.points.size(); ++k) {
    target.job.context.check();
    R low = edge.knots[k];
    R high = edge.knots[k + 1];
    if (!(low < high)) continue;
    if (is_there(low) && k > edge.degree) passes.push_back(low);
    if (is_there(low) || is_there(high)) continue;
    for (int round = 0; round < 2 * target.job.format.digits; ++round) {
      const R third = (high - low) / R(3);
      const Vec<R> a = estimate_at(edge, low + third);
      const Vec<R> b = estimate_at(edge, high - third);
      if (length(a - point) > length(b - a) * 6 + target.room) break;
      length(a - point) < length(b - point) ? high -= third : low += third;
    }
    low = target.job.format.rounded(low);
    if (edge.knots[k] < low && low < edge.knots[k + 1] && is_there(low)) passes.push_back(low);
  }
}

template <class R>
std::optional<Stretch<R>> stretch_between(const Parametrisation<R>& surface,
                                          const Target<R>& target, const R& low, const R& high) {
  for (int moving = 0; target.edge.degree == 2 && surface.kind != Kind::plane &&
                       moving < (surface.is_round() ? 2 : 1);
       ++moving) {
    if (auto iso = iso_arc(surface, target, moving, low, high)) return iso;
  }
  return PCurveFitter<R>(surface, target, low, high).run();
}

template <class R>
std::vector<Stretch<R>> pcurve_in(const Surface& given, const Target<R>& target) {
  std::vector<Stretch<R>> stretches;
  if (!analytic::is_analytic(given)) return stretches;
  const auto shortage = [&] {
    return target.job.format.shortage("hold a p-curve within this eps", {}, {});
  };
  const auto surface = Parametrisation<R>::of(given, target.job.precision);
  if (!surface) throw shortage();
  const Spline<R>& edge = target.edge;
  if (surface->kind == Kind::plane || (!surface->is_round() && edge.points.size() == 2)) {
    if (auto polygon = mapped_polygon(*surface, target)) {
      stretches.push_back(std::move(*polygon));
      return stretches;
    }
  }

  std::vector<R> ends{edge.knots.front(), edge.knots.back()};
  if (surface->kind == Kind::sphere) {  // u jumps by half a turn at a pole.
    for (const int side : {1, -1})
      add_passes(target, midpoint(surface->origin + surface->z * surface->radius * side), ends);
    std::sort(ends.begin(), ends.end());
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  }
  for (std::size_t k = 1; k < ends.size(); ++k) {
    std::optional<Stretch<R>> stretch = stretch_between(*surface, target, ends[k - 1], ends[k]);
    if (!stretch) throw shortage();
    stretches.push_back(std::move(*stretch));
  }
  return stretches;
}

CERTCURVE_INLINE std::vector<Stretch<double>> pcurve_on(const Surface& surface,
                                                        const Target<double>& target) {
  return pcurve_in(surface, target);
}

CERTCURVE_INLINE std::vector<Stretch<BigFloat>> pcurve_on(const Surface& surface,
                                                          const Target<BigFloat>& target) {
  return pcurve_in(surface, target);
}

}  // namespace detail::pcurves
CERTCURVE_END
