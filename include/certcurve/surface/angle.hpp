// The fraction that stands for a cone's angle.
#pragma once

#include <certcurve/surface/vector.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The fraction with the least denominator that is the squared tangent of an angle within a
/// relative 2^-51 of `radians`. Angles outside (0, pi/2) are `invalid_input`.
CERTCURVE_INLINE Rational squared_tangent(const Rational& radians);

struct RoundedCone {
  ExactVector apex;
  Rational squared_slope;
};

/// The cone that has this radius at `point`, and opens along the axis by an angle of either sign.
/// The angle is rounded as above, and the apex to 64 bits where it is irrational.
CERTCURVE_INLINE RoundedCone rounded_cone(const ExactVector& point, const ExactVector& axis,
                                          const Rational& radius, const Rational& radians);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/surface/angle.ipp>
#endif
