// Open CASCADE's intersection of two analytic surfaces.
#pragma once

#include <array>
#include <functional>
#include <string>

namespace peer {

struct Surface {
  std::string kind;  ///< plane, sphere, cylinder, cone or torus.
  std::array<double, 3> point{};
  std::array<double, 3> axis{0, 0, 1};
  double size = 0;   ///< A radius, a torus's major radius, or the tangent of a cone's half angle.
  double minor = 0;  ///< A torus's minor radius.
};

/// A function that intersects the surfaces by `GeomInt_IntSS`, which is all that `GeomAPI_IntSS`
/// calls, and gives the number of control points of the B-splines: 0 for a closed form. Unbounded
/// surfaces are trimmed well beyond the box (x0, x1, y0, ...), and the result is not clipped.
/// With `pcurves` it also makes the curves in both surfaces' parameters.
std::function<int()> occt_intersection(const std::array<Surface, 2>& surfaces,
                                       const std::array<double, 6>& box, double eps, bool pcurves);

}  // namespace peer
