// The fraction that stands for a cone's angle.
#pragma once

#include <certcurve/number/exact.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The fraction with the least denominator that is the squared tangent of an angle within a
/// relative 2^-51 of `radians`. Angles outside (0, pi/2) are `invalid_input`.
CERTCURVE_INLINE Rational squared_tangent(const Rational& radians);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/surface/angle.ipp>
#endif
