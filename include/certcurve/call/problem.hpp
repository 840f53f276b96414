// The input of a call after it has been checked.
#pragma once

#include <certcurve/polynomial/integral.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The low and high bound on each axis.
using ExactBox = std::array<std::array<Rational, 2>, 3>;

/// f and g are square-free and share no factor, and each range of the box has low < high.
/// A plane curve is the space curve f = z = 0, in a box whose z runs from -1 to 1.
struct Problem {
  IntPoly<3> f;
  IntPoly<3> g;
  ExactBox box;
  bool planar = false;
  /// For a plane curve: only the part on which none of these is negative counts.
  std::vector<IntPoly<2>> fences{};
  /// Whether every point on the box's boundary is to be a vertex. One that the curve passes
  /// smoothly is then a `seam`.
  bool stops_at_boundary = false;
};

}  // namespace detail
CERTCURVE_END
