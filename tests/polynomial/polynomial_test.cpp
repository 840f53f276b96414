#include <gtest/gtest.h>

#include <polynomial/random_polynomials.hpp>

namespace certcurve::test::polynomials {

using namespace detail;

const auto x = IntPoly<3>::variable(0);
const auto y = IntPoly<3>::variable(1);
const auto z = IntPoly<3>::variable(2);

template <int N>
void expect_ring_laws(unsigned seed) {
  RandomNumbers random(seed);
  for (int trial = 0; trial < 100; ++trial) {
    const auto a = random_polynomial<N>(random, random.between(0, 4), 70, 60);
    const auto b = random_polynomial<N>(random, random.between(0, 4), 3, 60);
    std::array<Integer, N> point;
    for (Integer& coordinate : point) coordinate = random.integer(30);
    const Integer u = a.evaluate(point);
    const Integer v = b.evaluate(point);
    EXPECT_EQ((a + b).evaluate(point), u + v);
    EXPECT_EQ((a - b).evaluate(point), u - v);
    EXPECT_EQ((a * b).evaluate(point), u * v);
    EXPECT_EQ(pow(-b, 3).evaluate(point), -v * v * v);
    EXPECT_EQ((a * b).total_degree(), a.total_degree() + b.total_degree());
    EXPECT_TRUE(a + b - a == b);
    for (int i = 0; i < N; ++i) {
      EXPECT_TRUE((a * b).derivative(i) == a.derivative(i) * b + a * b.derivative(i));
    }
  }
}

TEST(Polynomial, ArithmeticCommutesWithEvaluation) {
  expect_ring_laws<1>(1);
  expect_ring_laws<2>(2);
  expect_ring_laws<3>(3);
}

TEST(Polynomial, KnowsItsTermsAndDegrees) {
  IntPoly<3> p = 5 * pow(x, 3) * y - z * z;
  EXPECT_EQ(p.degree(), 2);
  EXPECT_EQ(p.total_degree(), 4);
  EXPECT_TRUE(p.derivative(0) == 15 * x * x * y);
  std::vector<std::pair<std::array<int, 3>, Integer>> terms;
  p.for_each_term([&](const auto& powers, const Integer& c) { terms.emplace_back(powers, c); });
  EXPECT_EQ(terms, (decltype(terms){{{3, 1, 0}, 5}, {{0, 0, 2}, -1}}));
  p.add_term({0, 0, 2}, 1);
  EXPECT_EQ(p.degree(), 0);
  EXPECT_EQ(IntPoly<3>(0).total_degree(), -1);
}

TEST(Polynomial, MayBeItsOwnOperand) {
  IntPoly<3> p = x + z;
  const IntPoly<3>& same = p;
  EXPECT_TRUE((p += same) == 2 * x + 2 * z);
  EXPECT_TRUE((p *= same) == 4 * pow(x + z, 2));
  EXPECT_TRUE((p -= same).is_zero());
}

TEST(Polynomial, Substitutes) {
  EXPECT_TRUE((x * y - z).evaluate<IntPoly<3>>({y + z, y - z, 1}) == y * y - z * z - 1);
}

TEST(Polynomial, RefusesNegativePowersAndUnknownVariables) {
  EXPECT_THROW(pow(x, -1), Error);
  EXPECT_THROW(IntPoly<2>().add_term({0, -1}, 1), Error);
  EXPECT_THROW(IntPoly<2>::variable(2), Error);
  EXPECT_THROW(x.derivative(-1), Error);
}

TEST(Polynomial, PrimitivePartsHaveAPositiveLead) {
  EXPECT_EQ(content(12 * x - 18 * z), 6);
  EXPECT_TRUE(primitive_part(12 * x - 18 * z) == 3 * z - 2 * x);
  EXPECT_TRUE(primitive_part(IntPoly<3>(-4)) == 1);
  EXPECT_TRUE(primitive_part(IntPoly<3>()).is_zero());
  EXPECT_TRUE(primitive_part(to_rational(x) * Rational(1, 6) + Rational(3, 4)) == 2 * x + 9);
  EXPECT_EQ(norm_bits(3 * x - 5 * y), 4);
}

}  // namespace certcurve::test::polynomials
