// The model of the curve in which a patch meets another surface.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/patch/patch_model.hpp>
#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Assumes checked surfaces of which one is a patch. `equation` is the other's, unless that is a
/// patch too. What cannot be proved is a named error that says where.
CERTCURVE_INLINE PatchModel patch_model(const std::array<const Surface*, 2>& surfaces,
                                        const std::optional<IntPoly<3>>& equation, const Box3& box,
                                        double tolerance, const Job& job);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/patch/model.ipp>
#endif
