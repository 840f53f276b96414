#include <gtest/gtest.h>

#include <certcurve/algebra/evaluate.hpp>
#include <polynomial/random_polynomials.hpp>

namespace certcurve::test::evaluation {

using namespace detail;

void expect_positive_multiple(const IntPoly<1>& p, const Polynomial<Rational, 1>& exact) {
  ASSERT_EQ(p.degree(), exact.degree());
  if (p.is_zero()) return;
  const Rational ratio = p.coefficients().back() / exact.coefficients().back();
  EXPECT_GT(ratio, 0);
  EXPECT_TRUE(to_rational(p) == exact * ratio);
}

TEST(Evaluate, FibresArePositiveMultiples) {
  using Line = Polynomial<Rational, 1>;
  RandomNumbers random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const auto p = random_polynomial<2>(random, random.between(0, 6), 40, 60);
    const BigFloat at = random.big_float(20, 30);
    expect_positive_multiple(at_x(p, at),
                             to_rational(p).evaluate<Line>({exactly(at), Line::variable(0)}));
    expect_positive_multiple(at_y(p, at),
                             to_rational(p).evaluate<Line>({Line::variable(0), exactly(at)}));
  }
}

TEST(Evaluate, EnclosesTheValuesOnABall) {
  RandomNumbers random(2);
  for (int trial = 0; trial < 1500; ++trial) {
    const auto p = random_polynomial<1>(random, random.between(0, 12), random.between(1, 200), 70);
    const BigFloat mid = random.big_float(200, 200);
    const BigBall x(mid, trial % 2 == 0 ? Wide() : Wide(1, random.between(-300, 10)));
    const BigBall value = evaluate(p, x, random.between(8, 300));
    for (const int side : {-1, 0, 1}) {
      const Rational point = exactly(mid) + side * exactly(x.radius);
      ASSERT_TRUE(holds(value, p.evaluate<Rational>({point}))) << trial;
    }
  }
}

TEST(Evaluate, IsAsAccurateAsThePrecision) {
  RandomNumbers random(3);
  const auto p = map_coefficients<Integer>(random_polynomial<1>(random, 40, 500),
                                           [](const Integer& c) { return abs(c); });
  for (const int exponent : {-900, -100, 900}) {
    const BigBall value = evaluate(p, BigBall(BigFloat(abs(random.integer(100)), exponent)), 200);
    EXPECT_TRUE(value.radius < magnitude(value.mid) * Wide(1, -195));
  }
  const auto t = IntPoly<1>::variable(0);
  const BigBall zero = evaluate(16 * t * t - 9, BigBall(BigFloat(0.75)), 64);
  EXPECT_TRUE(zero.mid == 0 && zero.radius <= 0);
}

TEST(Evaluate, GivesOneBallForEachPowerOfY) {
  RandomNumbers random(4);
  const auto p = random_polynomial<2>(random, 9, 50, 30);
  const Rational x(-7, 3);
  const std::vector<BigBall> balls = evaluate_at_x(p, enclose<BigFloat>(x, 100), 100);
  ASSERT_EQ(balls.size(), p.coefficients().size());
  for (std::size_t j = 0; j < balls.size(); ++j) {
    EXPECT_TRUE(holds(balls[j], p.coefficients()[j].evaluate<Rational>({x})));
  }
}

TEST(Evaluate, SubstitutionCommutesWithEvaluation) {
  RandomNumbers random(5);
  for (int trial = 0; trial < 100; ++trial) {
    const auto p = random_polynomial<3>(random, 4, 10, 60);
    std::array<IntPoly<2>, 3> images;
    std::array<Integer, 3> inner;
    const std::array<Integer, 2> point{random.integer(20), random.integer(20)};
    for (int i = 0; i < 3; ++i) {
      images[i] = random_polynomial<2>(random, 1 + trial % 2, 5, 40);
      inner[i] = images[i].evaluate(point);
    }
    EXPECT_EQ(substitute(p, images, Context()).evaluate(point), p.evaluate(inner));
  }
}

}  // namespace certcurve::test::evaluation
