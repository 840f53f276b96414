#include <gtest/gtest.h>

#include <algebra/plain_algebra.hpp>
#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/residues.hpp>

namespace certcurve::test::gcds {

using namespace detail;

const auto t = IntPoly<1>::variable(0);
const auto x = IntPoly<3>::variable(0);
const auto y = IntPoly<3>::variable(1);
const auto z = IntPoly<3>::variable(2);

TEST(Gcd, MatchesEuclid) {
  RandomNumbers random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const int bits = trial % 8 == 0 ? 200 : 2;
    const auto draw = [&] { return random_polynomial<1>(random, random.between(0, 5), bits, 70); };
    const IntPoly<1> common = draw();
    const IntPoly<1> a = common * draw();
    const IntPoly<1> b = common * draw();
    EXPECT_TRUE(gcd(a, b, {}) == plain_gcd(a, b)) << trial;
  }
}

template <int N>
void expect_planted_factors(unsigned seed) {
  RandomNumbers random(seed);
  for (int trial = 0; trial < 80; ++trial) {
    const int bits = trial % 8 == 0 ? 60 : 3;
    const auto draw = [&] { return random_polynomial<N>(random, random.between(0, 3), bits, 50); };
    const IntPoly<N> common = draw();
    const IntPoly<N> first = draw();
    const IntPoly<N> second = first * draw() + 6;  // Any common factor would divide 6.
    if (second.is_zero()) continue;
    EXPECT_TRUE(gcd(common * first, common * second, {}) == primitive_part(common)) << trial;
    EXPECT_TRUE(divide_exact(common * first, common, {}) == first) << trial;
    if (common.total_degree() > 0) {
      EXPECT_FALSE(divide_exact(common * first + 1, common, {})) << trial;
    }
  }
}

TEST(Gcd, FindsPlantedFactors) {
  expect_planted_factors<1>(2);
  expect_planted_factors<2>(3);
  expect_planted_factors<3>(4);
}

TEST(Gcd, HandlesZeroConstantsAndMissingVariables) {
  EXPECT_TRUE(gcd(IntPoly<3>(), -6 * x * y + 4, {}) == 3 * x * y - 2);
  EXPECT_TRUE(gcd(IntPoly<3>(), IntPoly<3>(), {}).is_zero());
  EXPECT_TRUE(gcd(IntPoly<3>(6), 4 * z, {}) == 1);
  EXPECT_TRUE(gcd(x * x - 1, (x + 1) * z, {}) == x + 1);
  EXPECT_TRUE(gcd(z * z * x, z * z * z * y, {}) == z * z);
  EXPECT_FALSE(divide_exact(x, IntPoly<3>(), {}));
  EXPECT_FALSE(divide_exact(x, 2 * x, {}));
  EXPECT_FALSE(divide_exact(x, z, {}));
}

TEST(Gcd, SurvivesUnluckyPrimes) {
  Integer product = 1;
  for (const std::uint32_t prime : modular::first_primes) {
    product *= prime;
    EXPECT_TRUE(gcd(t, t + product, {}) == 1);
    EXPECT_TRUE(gcd(t * (t - 3), (t + product) * (t - 3), {}) == t - 3);
    EXPECT_TRUE(gcd(t * (t - 3), (t + prime) * (t - 3), {}) == t - 3);
    const IntPoly<1> fading = product * t + 1;
    EXPECT_TRUE(gcd(fading * t, fading * (t + 1), {}) == fading);
    const IntPoly<3> plane = product * z + 1;
    EXPECT_TRUE(gcd(plane * x, plane * y, {}) == plane);
    const std::vector<std::pair<IntPoly<1>, int>> factors{{t * (t + product), 1}, {t - 1, 2}};
    EXPECT_TRUE(square_free_factors(factors[0].first * pow(t - 1, 2), {}) == factors);
    EXPECT_TRUE(square_free_factors(factors[0].first, {}).at(0) == factors[0]);
  }
}

TEST(Gcd, SurvivesAnUnluckyLine) {
  const IntPoly<3> parallel = y - 7368787 * x;  // Constant on the line of the quick test.
  EXPECT_TRUE(gcd(parallel * x, parallel * z, {}) == parallel);
  EXPECT_TRUE(square_free_part(parallel * parallel * z, {}) == parallel * z);
  const IntPoly<3> through = parallel - 1299709;
  EXPECT_TRUE(gcd(x, x + through, {}) == 1);
  EXPECT_TRUE(gcd(x * z, through, {}) == 1);
}

TEST(Gcd, SurvivesAnUnluckyPackingPoint) {
  for (int bits = 16; bits < 24; ++bits) {
    EXPECT_TRUE(gcd((x + y) * x, (x + y) * (x + z - shifted(1, bits)), {}) == x + y);
    EXPECT_TRUE(gcd((x + y) * x, (x + y) * (z - shifted(1, bits)), {}) == x + y);
  }
}

TEST(SquareFree, DropsRepeatedFactorsInEveryVariable) {
  const IntPoly<3> sphere = x * x + y * y + z * z - 4;
  EXPECT_TRUE(square_free_part(-6 * sphere, {}) == sphere);
  EXPECT_TRUE(square_free_part(pow(sphere, 3) * pow(x - 1, 2) * y * pow(y + 2, 4), {}) ==
              sphere * (x - 1) * y * (y + 2));
  EXPECT_TRUE(square_free_part(pow(t, 5) * (2 * t + 2), {}) == t * (t + 1));
  EXPECT_TRUE(square_free_part(IntPoly<2>(-5), {}) == 1);
}

TEST(SquareFree, FactorsMultiplyBack) {
  RandomNumbers random(5);
  for (int trial = 0; trial < 150; ++trial) {
    IntPoly<1> p = 1;
    for (int i = 0; i < 3; ++i) {
      const auto factor =
          random_polynomial<1>(random, random.between(0, 3), trial % 5 == 0 ? 90 : 2);
      p *= pow(factor, random.between(1, 4));
    }
    IntPoly<1> product = 1;
    IntPoly<1> distinct = 1;
    int last = 0;
    for (const auto& [factor, multiplicity] : square_free_factors(p, {})) {
      EXPECT_GT(factor.degree(), 0);
      EXPECT_GT(multiplicity, std::exchange(last, multiplicity));
      product *= pow(factor, multiplicity);
      distinct *= factor;
    }
    EXPECT_TRUE(product == primitive_part(p)) << trial;
    EXPECT_TRUE(plain_gcd(distinct, distinct.derivative()) == 1) << trial;
    EXPECT_TRUE(square_free_part(p, {}) == distinct) << trial;
  }
}

}  // namespace certcurve::test::gcds
