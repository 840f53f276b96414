// The special points of a plane curve.
#pragma once

#include <certcurve/core/config.hpp>

CERTCURVE_BEGIN

/// What makes a point the end of a segment; several may hold. They describe the whole curve, also
/// beyond the box. A regular point of a line counts as neither critical nor a flex.
struct PointKinds {
  bool singular = false;     ///< f and its gradient vanish; it is then both x- and y-critical.
  bool x_critical = false;   ///< The y derivative vanishes: a vertical tangent.
  bool y_critical = false;   ///< The x derivative vanishes: a horizontal tangent.
  bool flex = false;         ///< A regular point of zero curvature.
  bool on_boundary = false;  ///< Of the box.
};

CERTCURVE_END
