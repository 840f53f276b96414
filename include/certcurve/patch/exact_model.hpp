// The exact curve of a patch and an equation: a plane curve in each cell, glued at the walls.
#pragma once

#include <certcurve/call/problem.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/patch/pair.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// Assumes one patch, with no gap, and the other surface's equation. Gives nothing if a cell is too
/// large for the exact method, or if its curve cannot be carried into space in doubles.
CERTCURVE_INLINE std::optional<Model> exact_model(const SurfacePairing& pair,
                                                  const IntPoly<3>& equation, const ExactBox& box,
                                                  double thickness, int strictness);

}  // namespace detail::patches
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/patch/exact_model.ipp>
#endif
