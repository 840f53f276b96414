// Cuts an edge that lies on a line or conic into exact arcs, in the working type.
#pragma once

#include <certcurve/fit/conic_spline.hpp>
#include <certcurve/fit/guide.hpp>
#include <certcurve/fit/plan.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Breaks that give an ellipse equal arcs of at most a third of its eccentric angle, so that no
/// weight is much below 1/2. The other kinds need no break.
template <class R>
Plan<R> conic_plan(const Conic& conic, const Guide<R>& guide) {
  Plan<R> plan;
  plan.degree = conic.is_line() ? 1 : 2;
  plan.breaks = {R(0), guide.length()};
  const ConicShape<BigFloat>& shape = conic.shape;
  if (shape.kind != ShapeKind::circle && shape.kind != ShapeKind::ellipse) return plan;
  const Vec<BigFloat> axis = shape.kind == ShapeKind::ellipse
                                 ? shape.axis
                                 : unit(to_exact(guide.track().ends[0]) - shape.centre);
  const Vec<R> centre = reals_as<R>(shape.centre, conic.precision);
  const Vec<R> along = reals_as<R>(axis / shape.radius, conic.precision);
  const Vec<R> aside = reals_as<R>(cross(shape.normal, axis) / shape.minor_radius, conic.precision);
  constexpr double turn = 6.283185307179586;
  const auto angle_at = [&](const Place<R>& place) {
    const Vec<R> offset = guide.point(place) - centre;
    return std::atan2(to_double(dot(offset, aside)), to_double(dot(offset, along)));
  };
  const std::vector<Segment<R>>& segments = guide.track().segments;
  std::vector<double> angles{angle_at({0, segments[0].from})};
  const auto angle_from = [&](double nearby, const Place<R>& place) {
    return nearby + std::remainder(angle_at(place) - nearby, turn);
  };
  for (std::size_t k = 0; k < segments.size(); ++k) {
    angles.push_back(angle_from(angles.back(), {k, segments[k].to}));
  }
  const double total = angles.back() - angles.front();
  if (!std::isfinite(total)) return plan;
  const int count = static_cast<int>(std::ceil(std::abs(total) * 3 / turn - 0.01));
  std::size_t k = 0;
  for (int j = 1; j < count; ++j) {
    const double wanted = angles.front() + total * j / count;
    while (k + 1 < segments.size() && (wanted - angles[k + 1]) * total > 0) ++k;
    const R& low = guide.start_of(k);
    const R& high = guide.start_of(k + 1);
    R arc = low;
    double angle = angles[k];
    for (int round = 0; round < 3 && angles[k] != angles[k + 1]; ++round) {
      const double share = std::clamp((wanted - angle) / (angles[k + 1] - angles[k]), -1.0, 1.0);
      arc = std::clamp(arc + (high - low) * R(share), low, high);
      angle = angle_from(angle, guide.locate(arc));
    }
    plan.breaks.insert(plan.breaks.end() - 1, arc);
  }
  return plan;
}

/// Where to split an arc: at its middle segment, as segments crowd where the room is tight.
template <class R>
R conic_split(const Guide<R>& guide, const R& low, const R& high) {
  const std::size_t first = guide.segment_at(low);
  const std::size_t last = guide.segment_at(high);
  return last < first + 4 ? (low + high) * R(0.5) : guide.start_of((first + last + 1) / 2);
}

/// The rounded spline on these breaks, without its pieces; or nothing, if rounding spoils it.
template <class R>
std::optional<Draft<R>> fit_conic(const Conic& conic, const Guide<R>& guide, const Plan<R>& plan,
                                  const Job& job) {
  const int precision = job.precision;
  const std::array<Vec<R>, 2>& ends = guide.track().ends;
  std::vector<Vec<BigFloat>> joints;
  for (std::size_t k = 0; k <= plan.spans(); ++k) {
    const bool is_end = k == 0 || k == plan.spans();
    const Vec<R> nearby = is_end ? ends[k == 0 ? 0 : 1] : guide.point(guide.locate(plan.breaks[k]));
    joints.push_back(onto_conic(conic, to_exact(nearby)));
  }
  const auto exact = conic_spline(conic, joints, to_exact(guide.length()), job.format);
  if (!exact) return std::nullopt;
  Draft<R> draft;
  Spline<R>& spline = draft.spline.emplace();
  spline.degree = exact->degree;
  for (const BigFloat& x : exact->knots) spline.knots.push_back(real_as<R>(x, precision));
  for (const BigFloat& x : exact->weights) spline.weights.push_back(real_as<R>(x, precision));
  for (const Vec<BigFloat>& p : exact->points) spline.points.push_back(reals_as<R>(p, precision));
  spline.points.front() = ends[0];
  spline.points.back() = ends[1];
  return draft;
}

}  // namespace detail
CERTCURVE_END
