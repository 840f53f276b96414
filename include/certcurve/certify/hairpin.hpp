// Turns that are too tight for the number type, replaced in the model by wider ones.
#pragma once

#include <certcurve/branch/tube.hpp>
#include <certcurve/call/context.hpp>
#include <certcurve/fit/format.hpp>

CERTCURVE_BEGIN
namespace detail {

struct BluntModel {
  Model model;
  /// A bound on the Hausdorff distance between its curve and the true one, which are isotopic.
  Wide shift;
};

/// Rounding the coefficients of two surfaces that touch along a curve leaves thin crescents, whose
/// tips are far sharper than the spacing of the numbers. This cuts off each such tip, no more than
/// eps / 8 in size, and closes the gap with a half circle. Gives nothing if it cuts off none.
CERTCURVE_INLINE std::optional<BluntModel> blunt_hairpins(const Model& model, const Format& format,
                                                          const Wide& eps, int precision,
                                                          const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/certify/hairpin.ipp>
#endif
