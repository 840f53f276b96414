// The certified curve in which a patch meets another surface.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/curve/curve.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN
namespace detail {

inline bool has_patch(const std::array<const Surface*, 2>& surfaces) {
  return std::holds_alternative<Patch>(*surfaces[0]) || std::holds_alternative<Patch>(*surfaces[1]);
}

/// Assumes checked surfaces of which one is a patch. Patches are worked in doubles, so the result's
/// numbers are doubles, or floats if the job's format is narrower.
CERTCURVE_INLINE SpaceCurve<double> patch_curve(const std::array<const Surface*, 2>& surfaces,
                                                const Box3& box, const Job& job);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/space/patch_curve.ipp>
#endif
