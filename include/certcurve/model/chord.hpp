// The tube of a stub: the short first part of a branch that leaves a singular point.
#pragma once

#include <certcurve/model/tube.hpp>
#include <optional>

CERTCURVE_BEGIN
namespace detail {

/// The straight tube between two points, around an arc that is within `radius` of their chord.
inline std::optional<Tube<BigFloat>> chord_tube(const Enclosure& from, const Enclosure& to,
                                                const Wide& radius, int precision) {
  Tube<BigFloat> tube;
  tube.origin = midpoint(from);
  const Vec<BigFloat> half = (midpoint(to) - tube.origin) * BigFloat(0.5);
  const Wide blur = std::max(spread(from), spread(to));
  if (!(blur < length(half) * 0x1p-10)) return std::nullopt;
  for (int i = 0; i < 3; ++i) tube.centre[i] = {half[i], half[i]};
  const Vec<BigFloat> rounded = reals_as<BigFloat>(half, precision);
  tube.axis = unit(rounded);
  tube.length = dot(tube.axis, rounded);
  tube.from = -1;
  tube.to = 1;
  tube.radius = up(radius + blur);
  tube.drift = up(to_double(blur / length(half)) * 1.01);
  return tube;
}

}  // namespace detail
CERTCURVE_END
