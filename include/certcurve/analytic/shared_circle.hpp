// Two surfaces that touch along a circle, such as a pipe and its bend. With the circle divided out,
// the rest of their curve is smooth as a rule, and needs no exact method.
#pragma once

#include <certcurve/analytic/arrange.hpp>
#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// Proves that the curve is the sphere's circle and a smooth rest, and models both. Gives nothing
/// if that is false, or if subdivision cannot decide it.
CERTCURVE_INLINE std::optional<Model> shared_circle_model(const Problem& problem,
                                                          const SharedSphere& shared,
                                                          const Job& job);

}  // namespace detail::analytic
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/analytic/shared_circle.ipp>
#endif
