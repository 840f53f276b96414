// Open CASCADE's intersection of two surfaces by `GeomInt_IntSS`, which is all that `GeomAPI_IntSS`
// calls. Unbounded surfaces are trimmed well beyond the box (x0, x1, y0, ...), and the result is
// not clipped.
#pragma once

#include <functional>

#include "peer.hpp"

namespace peer {

/// A function that intersects the surfaces, and gives the number of control points of the
/// B-splines: 0 for a closed form. With `pcurves` it also makes the curves in both surfaces'
/// parameters.
std::function<int()> occt_intersection(const Pair& surfaces, const std::array<double, 6>& box,
                                       double eps, bool pcurves);

Run occt_run(const Pair& surfaces, const std::array<double, 6>& box, double eps);

}  // namespace peer
