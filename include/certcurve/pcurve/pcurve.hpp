// Gives the edges of a result their p-curves.
#pragma once

#include <certcurve/curve/nurbs.hpp>
#include <certcurve/judge/result.hpp>
#include <certcurve/pcurve/spline.hpp>
#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN
namespace detail {

namespace pcurves {

/// The share of eps that an edge may use if it is to have p-curves, whose errors add to its own.
constexpr double edge_share = 0.7;

/// The p-curve of an edge's NURBS, proved within the target's limit; none for an implicit surface.
CERTCURVE_INLINE std::vector<Stretch<double>> pcurve_on(const Surface& surface,
                                                        const Target<double>& target);
CERTCURVE_INLINE std::vector<Stretch<BigFloat>> pcurve_on(const Surface& surface,
                                                          const Target<BigFloat>& target);

template <class R, class T>
Spline<R> spline_as(const Nurbs<T, 3>& nurbs, int precision) {
  const auto convert = [&](const T& x) {
    if constexpr (std::is_same_v<R, double>) {
      return static_cast<double>(x);
    } else {
      return scalar::exact(x).with_precision(precision);
    }
  };
  Spline<R> spline{static_cast<std::size_t>(nurbs.degree), {}, {}, {}};
  spline.knots.reserve(nurbs.knots.size());
  spline.points.reserve(nurbs.points.size());
  for (const T& knot : nurbs.knots) spline.knots.push_back(convert(knot));
  for (const Point<T, 3>& p : nurbs.points)
    spline.points.emplace_back(convert(p[0]), convert(p[1]), convert(p[2]));
  if (std::any_of(nurbs.weights.begin(), nurbs.weights.end(),
                  [](const T& weight) { return weight != 1; })) {
    for (const T& weight : nurbs.weights) spline.weights.push_back(convert(weight));
  }
  return spline;
}

}  // namespace pcurves

/// Raises the curve's bound as far as the p-curves need, which is within the job's distance.
template <class T>
void add_pcurves(SpaceCurve<T>& curve, const std::array<const Surface*, 2>& surfaces,
                 const Job& asked) {
  using R =
      std::conditional_t<std::is_same_v<T, double> || std::is_same_v<T, float>, double, BigFloat>;
  const Job job{asked.format, asked.accuracy, asked.context, asked.format.digits + 64};
  const auto gap = static_cast<double>(curve.gap);
  const Size<R> room = down(size_as<R>(job.accuracy.distance));
  const Size<R> limit = down(room + gap * (1 - 0x1p-24));
  std::vector<Size<R>> distances(curve.edges.size());
  job.context.parallel_for(curve.edges.size(), [&](std::size_t e, const Context&) {
    Edge<T, 3>& edge = curve.edges[e];
    const Spline<R> spline = edge.spline ? pcurves::spline_as<R>(*edge.spline, job.precision)
                                         : pcurves::spline_as<R>(to_nurbs(edge), job.precision);
    edge.pcurves.resize(2);
    for (int k = 0; k < 2; ++k) {
      for (const pcurves::Stretch<R>& stretch :
           pcurves::pcurve_on(*surfaces[k], {spline, job, room, limit})) {
        distances[e] = std::max(distances[e], stretch.distance);
        edge.pcurves[k].push_back({nurbs_as<T, 2>(stretch.spline), stretch.iso});
      }
    }
  });
  for (const Size<R>& distance : distances) {
    const Wide beyond = up(up(to_wide(distance)) - down(Wide(gap)));
    curve.error_bound =
        std::max(curve.error_bound, number_as<T>(job.format.rounded_up<R>(beyond, job.precision)));
  }
}

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/pcurve/pcurve.ipp>
#endif
