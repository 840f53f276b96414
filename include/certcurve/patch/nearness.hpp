// Proves that a contact is close to a surface.
#pragma once

#include <certcurve/patch/along.hpp>
#include <certcurve/pcurve/spline.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// Bounds the distance from each point of a curve to an implicit surface. It may be infinite.
inline double distance_to(const Implicit& implicit, const Vec<Series<double>>& curve) {
  const ImplicitAlong along(implicit, {},
                            curve.map([](const Series<double>& x) { return x.terms; }));
  if (!(along.steepness > 0)) return HUGE_VAL;
  const double reach = up(2 * along.value / along.steepness);
  const double least = down(along.steepness - along.drift(reach));
  if (!(least > along.steepness / 2)) return HUGE_VAL;
  return up(along.value / least + curve[0].radius + curve[1].radius + curve[2].radius);
}

/// The same for an edge from `low` to `high` in one span. It halves that to come within the limit.
inline double distance_to(const Implicit& implicit, const pcurves::Target<double>& target,
                          double low, double high, int depth) {
  target.job.context.check();
  const auto curve = pcurves::enclose_between(target.edge, low, high, series_order);
  const double distance = curve ? distance_to(implicit, *curve) : HUGE_VAL;
  if (distance <= target.limit || depth == 0) return distance;
  const double first = distance_to(implicit, target, low, (low + high) / 2, depth - 1);
  return first <= target.limit
             ? std::max(first, distance_to(implicit, target, (low + high) / 2, high, depth - 1))
             : HUGE_VAL;
}

/// Gives nothing unless the whole edge is proved within the limit.
inline std::optional<double> distance_to(const Implicit& implicit,
                                         const pcurves::Target<double>& target) {
  const std::vector<double>& knots = target.edge.knots;
  double most = 0;
  for (std::size_t k = target.edge.degree; k < target.edge.points.size(); ++k) {
    const double distance =
        knots[k] < knots[k + 1] ? distance_to(implicit, target, knots[k], knots[k + 1], 12) : 0;
    if (!(distance <= target.limit)) return std::nullopt;
    most = std::max(most, distance);
  }
  return most;
}

/// Bounds the distance from a point to the patch as it was given. It is infinite beyond `reach`.
inline double distance_to(const Net& net, const Triplet& point, double reach) {
  const std::optional<Site> foot = net.guess_foot(point, reach);
  const std::optional<NearVec> own = foot ? net.enclosure_at(*foot) : std::nullopt;
  return own ? up(upper_length(*own - to_balls(point)) + net.gap()) : HUGE_VAL;
}

}  // namespace detail::patches
CERTCURVE_END
