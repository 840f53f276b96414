// Tells whether a passage or a point belongs to a branch that is already traced.
#pragma once

#include <certcurve/model/tube.hpp>
#include <certcurve/subdivision/cell.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace subdivision {

/// Guesses the parameter of the arc's point that is nearest to `point`.
inline double guess_parameter(const Tube<double>& tube, const Vec<double>& point) {
  return std::clamp(tube.section_of(point - tube.origin), tube.from, tube.to);
}

/// Proves that a tube's arc has a point in the brick. It looks for one near `guess`.
inline bool enters(const Tube<double>& tube, const Brick& brick, const Vec<double>& guess) {
  const Vec<double> offset = guess - tube.origin - tube.term(0);
  for (int i = 0; i < 3; ++i) {
    if (std::abs(offset[i]) > tube.length * theorem::most_speed + brick.half[i] * 2) return false;
  }
  Vec<Ball<double>> point =
      tube.at(Ball<double>(guess_parameter(tube, guess))) + to_balls(tube.origin);
  for (Ball<double>& x : point) x.radius = up(x.radius + tube.radius);
  return brick.holds(point);
}

/// Proves that a point is not on a tube's arc. For each unit of s, M moves by at most 1.2 lengths,
/// and by at least 0.8 along the axis. So if the point were within r of the centre curve, its
/// offset from any M(s) would be at most r + 1.5 (r + the offset's part along the axis).
inline bool avoids(const Tube<double>& tube, const Vec<Ball<double>>& point) {
  const Vec<Ball<double>> local = point - to_balls(tube.origin);
  if (lower_length(local - to_balls(tube.term(0))) >
      up(tube.length * theorem::most_speed + tube.radius)) {
    return true;
  }
  const double s = guess_parameter(tube, midpoint(point));
  const Vec<Ball<double>> offset = local - tube.at(Ball<double>(s));
  const Ball<double> along = dot(offset, to_balls(tube.axis));
  const bool past_end = along.mid > 0 ? s == tube.to : s == tube.from;
  return (past_end && along.lower() > up(tube.radius)) ||
         lower_length(offset) >
             up(tube.radius + (tube.radius + along.upper()) * theorem::offset_gain);
}

}  // namespace subdivision
}  // namespace detail
CERTCURVE_END
