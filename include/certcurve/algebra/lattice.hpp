// Guesses integer relations between real numbers, by lattice reduction.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/number/big_float.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Integers, far shorter than chance would give, whose products with the numbers sum to 0 as far as
/// can be told. Each number is known within `error`.
CERTCURVE_INLINE std::optional<std::vector<Integer>> guess_relation(
    const std::vector<BigFloat>& numbers, const Wide& error, const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/lattice.ipp>
#endif
