// The coordinates that the common zeros of two plane polynomials can have.
#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/isolate.hpp>
#include <certcurve/algebra/resultant.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The real roots of both resultants, in no order. Each has the factor of its own multiplicity for
/// its polynomial, which is usually small where that is above 1. Assumes no common factor.
inline std::array<std::vector<RealRoot>, 2> coordinates_of_zeros(std::array<IntPoly<2>, 2> pair,
                                                                 const Context& context) {
  std::array<std::vector<RealRoot>, 2> roots;
  for (std::vector<RealRoot>& own : roots) {
    for (const auto& factor : square_free_factors(resultant(pair[0], pair[1], context), context)) {
      for (RealRoot& root : real_roots(factor.first, context)) own.push_back(std::move(root));
    }
    for (IntPoly<2>& p : pair) {
      std::exchange(p, {}).for_each_term([&](const std::array<int, 2>& powers, const Integer& c) {
        p.add_term({powers[1], powers[0]}, c);
      });
    }
  }
  return roots;
}

}  // namespace detail
CERTCURVE_END
