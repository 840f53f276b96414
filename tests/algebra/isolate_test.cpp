#include <gtest/gtest.h>

#include <algebra/plain_algebra.hpp>
#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/isolate.hpp>

namespace certcurve::test::isolating {

using namespace detail;

const auto t = IntPoly<1>::variable(0);
const Integer huge = pow(Integer(10), 300);
const Rational everywhere = shifted(1, 4000);

void expect_isolated(const std::vector<RealRoot>& roots, const SturmCounter& count,
                     const Rational& low, const Rational& high) {
  ASSERT_EQ(static_cast<int>(roots.size()), count(low, high));
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const Rational from = exactly(roots[i].low());
    const Rational to = exactly(roots[i].high());
    EXPECT_EQ(count(from, to), 1);
    EXPECT_EQ(count(std::max(from, low), std::min(to, high)), 1);
    EXPECT_TRUE(i == 0 || roots[i - 1].high() < roots[i].low());
  }
}

/// Enclosures of p / 3 that are off centre and lose `loss` bits.
BallRoots::Coefficients blurred(const IntPoly<1>& p, int loss) {
  return [p, loss](int precision) {
    std::vector<BigBall> balls;
    if (precision < loss / 2) return balls;
    const Wide blur(1, loss - precision);
    for (const Integer& c : p.coefficients()) {
      const BigFloat offset(blur * (balls.size() % 3 == 0 ? 0.99 : -0.99));
      balls.push_back(enclose<BigFloat>(Rational(c, 3), precision) + BigBall(offset, blur));
    }
    return balls;
  };
}

void expect_ball_roots(const IntPoly<1>& p, const SturmCounter& count, int loss) {
  BallRoots roots(blurred(p, loss), {});
  ASSERT_EQ(static_cast<int>(roots.size()), count(-everywhere, everywhere));
  for (std::size_t i = 0; i <= roots.size(); ++i) {
    EXPECT_NE(plain_sign(p, exactly(roots.separator(i))), 0);
  }
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const Rational left = exactly(roots.separator(i));
    const Rational right = exactly(roots.separator(i + 1));
    EXPECT_EQ(count(left, right), 1);
    const BigBall ball = roots.enclosure(i, 150, {});
    EXPECT_TRUE(ball.radius <= Wide(1, -150));
    const Rational mid = exactly(ball.mid);
    EXPECT_EQ(count(std::max(left, mid - exactly(ball.radius)),
                    std::min(right, mid + exactly(ball.radius))),
              1);
  }
}

void expect_all_roots(const IntPoly<1>& p, int loss = 0) {
  const SturmCounter count(p);
  expect_isolated(real_roots(p, {}), count, -everywhere, everywhere);
  expect_ball_roots(p, count, loss);
}

/// Square-free, with many dyadic and rational roots.
IntPoly<1> with_simple_roots(RandomNumbers& random) {
  IntPoly<1> p = random_polynomial<1>(random, random.between(0, 6), random.between(1, 30), 70);
  for (int i = random.between(0, 5); i > 0; --i)
    p *= random.between(1, 4) * t - random.between(-6, 6);
  return square_free_part(p, {});
}

TEST(Isolate, MatchesSturmOnTheWholeLine) {
  RandomNumbers random(1);
  for (int trial = 0; trial < 120; ++trial) {
    SCOPED_TRACE(trial);
    expect_all_roots(with_simple_roots(random), trial % 3 * 300);
  }
}

TEST(Isolate, MatchesSturmOnClosedIntervals) {
  RandomNumbers random(2);
  for (int trial = 0; trial < 400; ++trial) {
    SCOPED_TRACE(trial);
    const IntPoly<1> p = with_simple_roots(random);
    const int denominator = random.between(1, 4);
    const Rational low(random.between(-6, 6), denominator);
    const Rational high = low + Rational(random.between(0, 8), denominator);
    expect_isolated(real_roots(-3 * p, low, high, {}), SturmCounter(p), low, high);
  }
}

TEST(Isolate, SeparatesTightClusters) {
  expect_all_roots(pow(huge * (3 * t - 1), 2) - 2);
  expect_all_roots(pow(huge * (3 * t - 1), 2) + 2);
  expect_all_roots((t - 1) * (huge * (t - 1) - 1) * (huge * (t - 1) + 1));
  expect_all_roots(t * (pow(huge * t, 2) - 2) * (t * t - 3));
  expect_all_roots(pow(t, 14) - 2 * pow(shifted(1, 40) * t - 1, 2));
}

TEST(Isolate, LosesNoRootOfNestedClusters) {
  RandomNumbers random(3);
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    std::vector<Rational> known{Rational(random.between(-9, 9), random.between(1, 4))};
    IntPoly<1> p = 1;
    for (int i = random.between(2, 6); i > 0; --i) {
      const Rational offset = dyadic(2 * random.between(-9, 9) + 1, -random.between(0, 700));
      const Rational next = known[random.between(0, static_cast<int>(known.size()) - 1)] + offset;
      if (random.between(0, 3) == 0) {  // A complex pair instead.
        p *= primitive_part(pow(to_rational(t) - next, 2) + Rational(offset * offset));
      } else if (std::find(known.begin(), known.end(), next) == known.end()) {
        known.push_back(next);
      }
    }
    std::sort(known.begin(), known.end());
    for (const Rational& root : known) p *= denominator(root) * t - numerator(root);
    const std::vector<RealRoot> roots = real_roots(p, {});
    const BallRoots balls(blurred(p, 50), {});
    ASSERT_EQ(roots.size(), known.size());
    ASSERT_EQ(balls.size(), known.size());
    for (std::size_t i = 0; i < known.size(); ++i) {
      EXPECT_TRUE(exactly(roots[i].low()) <= known[i] && known[i] <= exactly(roots[i].high()));
      EXPECT_TRUE(exactly(balls.separator(i)) < known[i] &&
                  known[i] < exactly(balls.separator(i + 1)));
    }
  }
}

TEST(Isolate, CoversHugeRanges) {
  expect_all_roots((t - huge) * (t - huge - 1) * (huge * t + 1) * (t * t - 2) * (t + huge * huge));
  const Rational end = Rational(1, 3) + Rational(1, huge);
  EXPECT_EQ(real_roots(9 * t * t - 1, end, everywhere, {}).size(), 0U);
  EXPECT_EQ(real_roots(9 * t * t - 1, -everywhere, end, {}).size(), 2U);
}

TEST(Isolate, HandlesHeavyCancellation) {
  IntPoly<1> wilkinson = 1;
  for (int i = -20; i < 100; ++i) wilkinson *= t - i;
  std::vector<RealRoot> roots = real_roots(wilkinson, {});
  ASSERT_EQ(roots.size(), 120U);
  for (int i = 0; i < 120; ++i) EXPECT_TRUE(holds(roots[i].enclosure(80, {}), i - 20));

  IntPoly<1> before = 1;
  IntPoly<1> chebyshev = t;
  for (int i = 1; i < 201; ++i) before = std::exchange(chebyshev, 2 * t * chebyshev - before);
  roots = real_roots(chebyshev, -1, 1, {});
  ASSERT_EQ(roots.size(), 201U);
  for (int i = 0; i < 201; ++i) {
    EXPECT_NEAR(to_double(roots[i].enclosure(60, {}).mid),
                -std::cos((i + 0.5) * std::acos(-1.0) / 201), 1e-14);
  }
  EXPECT_EQ(real_roots(pow(t - 1, 150) * huge - 1, {}).size(), 2U);
}

TEST(Isolate, HandlesLowDegrees) {
  EXPECT_TRUE(real_roots(IntPoly<1>(7), {}).empty());
  EXPECT_TRUE(real_roots(t, 1, 0, {}).empty());
  expect_all_roots(t, 200);
  expect_all_roots(5 - 3 * t);
  expect_all_roots(t * t + 1);
}

TEST(Isolate, SeparatorsAreShortAndCentral) {
  const BallRoots roots(blurred((10 * t - 1) * (10 * t - 9) * (t - 40), 0), {});
  ASSERT_EQ(roots.size(), 3U);
  EXPECT_EQ(exactly(roots.separator(1)), Rational(1, 2));
  EXPECT_TRUE(roots.separator(2) > 11 && roots.separator(2) < 30);
  EXPECT_LE(bit_length(roots.separator(2).mantissa()), 4);
}

TEST(Isolate, ASourceThatNeverAnswersIsAnError) {
  EXPECT_THROW(BallRoots([](int) { return std::vector<BigBall>(); }, {}), Error);
}

}  // namespace certcurve::test::isolating
