// Seeded polynomials for property tests.
#pragma once

#include <certcurve/polynomial/integral.hpp>
#include <number/random_numbers.hpp>

namespace certcurve::test {

/// Not zero, of total degree at most `degree`, with about `percent` of the possible terms.
template <int N>
detail::IntPoly<N> random_polynomial(RandomNumbers& random, int degree, int bits,
                                     int percent = 100) {
  detail::IntPoly<N> result;
  while (result.is_zero()) {
    for (int i = 0; i <= degree; ++i) {
      for (int j = 0; j <= (N > 1 ? degree - i : 0); ++j) {
        for (int k = 0; k <= (N > 2 ? degree - i - j : 0); ++k) {
          if (random.between(1, 100) > percent) continue;
          const std::array<int, 3> all{i, j, k};
          std::array<int, N> powers{};
          std::copy_n(all.begin(), N, powers.begin());
          result.add_term(powers, random.integer(bits));
        }
      }
    }
  }
  return result;
}

}  // namespace certcurve::test
