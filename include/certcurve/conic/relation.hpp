// Guesses exact forms for real algebraic numbers from their digits. Nothing here is a proof.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/number/ball.hpp>
#include <certcurve/polynomial/integral.hpp>
#include <optional>

CERTCURVE_BEGIN
namespace detail {

/// Small integers, not all zero, that seem to combine the first few numbers to 0. It takes as few
/// numbers as it can, and finds a true relation once the enclosures are tight enough.
CERTCURVE_INLINE std::optional<std::vector<Integer>> guess_relation(
    const std::vector<BigBall>& numbers, const Context& context);

/// The numbers numerators[i](t) / denominator(t), for one root t of `minimal`.
struct FieldGuess {
  IntPoly<1> minimal;
  std::vector<IntPoly<1>> numerators;
  IntPoly<1> denominator;
};

/// Writes numbers in one field of at most the given degree. The generator is a sum of multiples of
/// the numbers, and `variant` changes those multiples.
CERTCURVE_INLINE std::optional<FieldGuess> guess_field(const std::vector<BigBall>& numbers,
                                                       int most_degree, int variant,
                                                       const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/conic/relation.ipp>
#endif
