// Finds the turns that are too tight for the number type, and guesses wider ones.
#pragma once

#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Rounding the coefficients of two surfaces that touch along a curve leaves thin crescents, whose
/// tips are far sharper than the spacing of the numbers. This cuts off each such tip, no more than
/// eps / 8 in size, and closes the gap with a half circle. Gives nothing if it cuts off none.
CERTCURVE_INLINE std::optional<Model> blunt_hairpins(const Model& model, const Job& job);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/fit/blunt.ipp>
#endif
