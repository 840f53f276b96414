// Surfaces as a CAD kernel holds them, with Open CASCADE's parametrisations. They are plain data,
// which the call checks.
#pragma once

#include <certcurve/polynomial/polynomial.hpp>
#include <certcurve/surface/vector.hpp>
#include <optional>
#include <variant>

CERTCURVE_BEGIN

/// O is `point`, Z the unit `axis`, X the unit part of `reference` that is normal to it, and
/// Y = Z x X, negated if `left_handed`. Below, e(u) = X cos u + Y sin u.
struct Axes {
  ExactVector point{0, 0, 0};
  ExactVector axis{0, 0, 1};
  /// By default, the first of x, y and z along which `axis` has its smallest component.
  std::optional<ExactVector> reference{};
  bool left_handed = false;
};

/// O + u X + v Y
struct Plane {
  Axes axes;
};

/// O + radius e(u) + v Z
struct Cylinder {
  Axes axes;
  Exact radius;
};

/// O + (radius + v sin angle) e(u) + v cos angle Z, both nappes. The radius may be 0, and the
/// angle, in radians, may be negative.
struct Cone {
  Axes axes;
  Exact radius;
  Exact angle;
};

/// O + radius (cos v e(u) + sin v Z)
struct Sphere {
  Axes axes;
  Exact radius;
};

/// O + (major_radius + minor_radius cos v) e(u) + minor_radius sin v Z. Either may be the larger.
struct Torus {
  Axes axes;
  Exact major_radius;
  Exact minor_radius;
};

/// A NURBS patch of m by n points, over [U(p), U(m)] x [V(q), V(n)] for the knots U and V and the
/// degrees p and q. Knots are listed with their repeats, and need not be clamped.
struct Patch {
  std::array<int, 2> degree{};
  std::array<std::vector<Exact>, 2> knots;
  std::vector<std::vector<ExactVector>> points;  ///< Cartesian. The first index runs along u.
  std::vector<std::vector<Exact>> weights{};     ///< Empty if they are all 1.
};

/// A polynomial is an implicit surface, which has no parameters.
using Surface = std::variant<Plane, Cylinder, Cone, Sphere, Torus, Polynomial3, Patch>;

CERTCURVE_END
