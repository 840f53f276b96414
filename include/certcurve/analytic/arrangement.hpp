// Two figures in a special position, in rational numbers.
#pragma once

#include <certcurve/analytic/relations.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// A sphere that may touch both figures along its great circle across `normal`.
struct SharedSphere {
  Triple centre;
  Rational radius2;
  Triple normal;
  /// The figure that bends less, on which the rest of the curve is easier to follow.
  int partner = 0;
};

struct Arrangement {
  ExactFigures figures;
  Movement movement;
  std::optional<SharedSphere> shared;
};

}  // namespace detail::analytic
CERTCURVE_END
