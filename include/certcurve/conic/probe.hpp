// A point of a branch and its tangent, enclosed far more tightly than by the tubes.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/model/locus.hpp>
#include <certcurve/trace/chart.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A point of the branch, which is the only common zero of two equations in the square that has
/// this centre and half side, and is normal to a coordinate axis.
struct Probe {
  Enclosure point;
  Enclosure tangent;  ///< Not zero along the axis.
  std::array<std::size_t, 2> equations{};
  int axis = 0;
  Vec<BigFloat> centre;
  Wide half_side;
};

/// One step of the interval Newton method, in the plane normal to the probe's axis and in the
/// chart's coordinates. It proves that the square about `point` that holds this enclosure has at
/// most one zero, and narrows the enclosure to it. False if the square is too large for that.
inline bool narrow_probe(const Chart<BigFloat>& chart, Probe& probe) {
  const Enclosure middle = to_balls(midpoint(probe.point));
  const Wide reach = spread(probe.point);
  std::array<Jet<BigBall>, 2> jets;
  for (int e = 0; e < 2; ++e) {
    const Expansion<BigFloat>& equation = chart.equation(probe.equations[e]);
    const Expansion<BigFloat> here = equation.about(middle);
    jets[e] = here.at_origin();
    const Wide drift = here.second_derivative_bound(reach) * reach;
    for (BigBall& slope : jets[e].gradient) slope.radius = up(slope.radius + drift);
  }
  const auto& [f, g] = jets;
  probe.tangent = cross(f.gradient, g.gradient);
  const BigBall& determinant = probe.tangent[probe.axis];
  if (!determinant.excludes_zero()) return false;
  const int u = (probe.axis + 1) % 3;
  const int v = (probe.axis + 2) % 3;
  probe.point[u] = middle[u] - (f.value * g.gradient[v] - g.value * f.gradient[v]) / determinant;
  probe.point[v] = middle[v] - (g.value * f.gradient[u] - f.value * g.gradient[u]) / determinant;
  return true;
}

/// Probes a tube near M(s), given polynomials that vanish on its arc. Along the axis that is
/// nearest to the tube's, M moves by at least 0.37 length for each unit of s, and in all by at most
/// 1.2 length. So with e for the radius plus the distance of M(s) from the centre, the arc crosses
/// the square within 4.3 e of its centre.
template <class R>
std::optional<Probe> probe_tube(const Tube<R>& tube, const R& s,
                                const std::vector<Expansion<BigFloat>>& equations, int precision,
                                const Context& context) {
  const Enclosure nearby = to_balls(to_exact(tube.origin)) +
                           tube.at(Ball<R>(s)).map([](const Ball<R>& x) { return to_exact(x); });
  if constexpr (std::is_same_v<R, BigFloat>) precision = std::max(precision, s.precision());
  const Chart<BigFloat> chart(equations, midpoint(nearby), precision);
  const Vec<BigFloat> centre = to_exact(chart.anchor());
  const Wide size = to_wide(tube.length);
  const Wide error = up(to_wide(tube.radius) + upper_length(nearby - to_balls(centre)));
  if (!(error * 2.8 < to_wide(std::min(s - tube.from, tube.to - s)) * size)) return std::nullopt;

  Probe probe{{}, {}, chart.best_pair({}, size), dominant_axis(tube.axis), centre, error * 6};
  for (int i = 1; i < 3; ++i) probe.point[(probe.axis + i) % 3].radius = probe.half_side;
  const Wide goal = size * Wide(1, 16 - precision);
  for (bool is_first = true;; is_first = false) {
    context.check();
    const Wide before = spread(probe.point);
    if (!narrow_probe(chart, probe)) return std::nullopt;
    const bool has_stalled = !(spread(probe.point) * 16 < before);
    if (has_stalled && is_first) return std::nullopt;
    if (has_stalled || before < goal) break;
  }
  probe.point += to_balls(chart.anchor());
  return probe;
}

/// Proves that the locus has a point in the probe's square: its second equation changes sign on a
/// segment that lies in both planes.
inline bool passes_through(const Locus<BigBall>& locus, const Probe& probe) {
  Enclosure tilt = locus.normal();
  tilt[probe.axis] = 0;
  if (!dot(tilt, tilt).excludes_zero()) return false;
  Vec<BigFloat> nearby = midpoint(probe.point);
  nearby[probe.axis] = probe.centre[probe.axis];
  const auto [middle, direction] = locus.cut(to_balls(nearby), probe.axis);
  const BigBall half(BigFloat(probe.half_side * 0.125 / upper_length(direction)));
  int signs = 1;
  for (const Enclosure& end : {middle - direction * half, middle + direction * half}) {
    if (!(upper_length(end - to_balls(probe.centre)) < probe.half_side)) return false;
    signs *= locus.value(end).sign();
  }
  return signs < 0;
}

}  // namespace detail
CERTCURVE_END
