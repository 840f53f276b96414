// The equations of a CAD kernel's analytic surfaces. No square root is taken, so axes may have any
// length and a tangency in the data is one in the equations. Degenerate data is `invalid_input`.
#pragma once

#include <certcurve/polynomial/polynomial.hpp>
#include <certcurve/surface/vector.hpp>

CERTCURVE_BEGIN

CERTCURVE_INLINE Polynomial3 plane(const ExactVector& point, const ExactVector& normal);

CERTCURVE_INLINE Polynomial3 sphere(const ExactVector& centre, const Exact& radius);

/// `point` is any point of the axis.
CERTCURVE_INLINE Polynomial3 cylinder(const ExactVector& point, const ExactVector& axis,
                                      const Exact& radius);

/// Both nappes of the cone that has this radius at this distance from the apex along the axis.
CERTCURVE_INLINE Polynomial3 cone(const ExactVector& apex, const ExactVector& axis,
                                  const Exact& radius, const Exact& height);

/// Both nappes of the cone with this angle, in radians, between its axis and its lines. The angle
/// moves by a relative 2^-51 at most, to the one whose squared tangent is the simplest fraction:
/// so 30, 45 and 60 degrees, and atan(3.0 / 4), come out exact.
CERTCURVE_INLINE Polynomial3 cone(const ExactVector& apex, const ExactVector& axis,
                                  const Exact& half_angle);

/// Where `minor_radius` is the larger, the equation includes the inner sheet of the spindle.
CERTCURVE_INLINE Polynomial3 torus(const ExactVector& centre, const ExactVector& axis,
                                   const Exact& major_radius, const Exact& minor_radius);

/// p . (quadratic p) + linear . p + constant, for p = (x, y, z). The matrix need not be symmetric.
CERTCURVE_INLINE Polynomial3 quadric(const ExactMatrix& quadratic, const ExactVector& linear,
                                     const Exact& constant);

/// The image of a surface under p -> linear p + translation. The map must be invertible.
CERTCURVE_INLINE Polynomial3 transformed(const Polynomial3& surface, const ExactMatrix& linear,
                                         const ExactVector& translation = {0, 0, 0});

/// The same for an Eigen transform, such as `Affine3d` or `Isometry3d`.
template <class Scalar, int Mode, int Storage>
Polynomial3 transformed(const Polynomial3& surface,
                        const Eigen::Transform<Scalar, 3, Mode, Storage>& map) {
  static_assert(Mode != Eigen::Projective, "the transform must be affine");
  return transformed(surface, ExactMatrix(map.linear()), ExactVector(map.translation()));
}

namespace detail {

CERTCURVE_INLINE Polynomial3 cone_of_squared_slope(const ExactVector& apex, const ExactVector& axis,
                                                   const Rational& squared_slope);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/surface/surfaces.ipp>
#endif
