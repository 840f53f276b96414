// How the errors of two plane fits carry over to their lift.
#pragma once

#include <certcurve/number/exact.hpp>

CERTCURVE_BEGIN

/// The paper's error theorem, rounded up: a bound on the distance from a lifted fit to the space
/// curve, given the errors of the two plane fits. Those are errors in y at equal x.
CERTCURVE_INLINE double lifted_error_bound(const Exact& projection_error,
                                           const Exact& sheared_projection_error,
                                           const Exact& shear);

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/paper/error_theorem.ipp>
#endif
