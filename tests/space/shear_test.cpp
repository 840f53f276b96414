#include <gtest/gtest.h>

#include <certcurve/curve/evaluate.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/space/approximate.hpp>
#include <certcurve/space/steps.hpp>

namespace shear_test {

using namespace certcurve;

const Box3 box{{-3, 3}, {-3, 3}, {-3, 3}};

Options with_shear(const Rational& shear) {
  Options options;
  options.shear = shear;
  return options;
}

TEST(FixedShear, IsUsedAsGiven) {
  const Polynomial3 f = parse_polynomial("x^2+y^2+z^2-4");
  const Polynomial3 g = parse_polynomial("z-1");
  for (const char* text : {"1", "-1", "7/3", "-1/10^12", "1/10^40", "10^9"}) {
    SCOPED_TRACE(text);
    const Rational shear = parse_number(text);
    const LgpSteps steps = lgp_steps(f, g, box, with_shear(shear));
    EXPECT_EQ(steps.shear, shear);
    EXPECT_TRUE(steps.frame.isIdentity());
    // The circle at z = 1 moves up by s, not down.
    EXPECT_EQ(steps.sheared_projection,
              parse_polynomial("x^2+(y-(" + std::string(text) + "))^2-3") *
                  Rational(denominator(shear) * denominator(shear)));
    const auto curve = approximate_space_curve(f, g, box, 1e-6, with_shear(shear));
    EXPECT_EQ(curve.stats.method, Method::lgp);
    ASSERT_EQ(curve.edges.size(), 1U);
    for (const auto& piece : curve.edges[0].pieces) {
      const Point<double, 3> p = point_at(piece, 0.5);
      EXPECT_LE(std::hypot(p.head<2>().norm() - std::sqrt(3.0), p.z() - 1), curve.error_bound);
    }
  }
}

// Circles about (0, 0, 0) and (0, -1, 1), which s = 1 projects onto one.
TEST(FixedShear, ChangesTheFrameIfItIsNotGeneric) {
  const Polynomial3 f = parse_polynomial("z*(z-1)");
  const Polynomial3 g = parse_polynomial("x^2+(y+z)^2-1");
  const LgpSteps fixed = lgp_steps(f, g, box, with_shear(1));
  EXPECT_EQ(fixed.shear, 1);
  EXPECT_FALSE(fixed.frame.isIdentity());
  EXPECT_EQ(fixed.sheared_projection.total_degree(), 4);
  EXPECT_EQ(approximate_space_curve(f, g, box, 1e-4, with_shear(1)).edges.size(), 2U);

  const LgpSteps chosen = lgp_steps(f, g, box);
  EXPECT_NE(chosen.shear, 1);
  EXPECT_TRUE(chosen.frame.isIdentity());
  EXPECT_THROW(lgp_steps(f, g, box, with_shear(0)), Error);
}

TEST(BoundedShear, IsThePowerOfTwoBelowTheBound) {
  const auto shear = [](const char* f, const char* g) {
    // Adding g keeps the curve, and gives the first surface a term in z, so that the frame stays.
    const Polynomial3 sum = parse_polynomial(f) + parse_polynomial(g);
    EXPECT_TRUE(lgp_steps(sum, parse_polynomial(g), box).frame.isIdentity());
    return bounded_shear(sum, parse_polynomial(g), box);
  };
  // Parallel lines, with r = 1/100 and R = 2: the bound is 1/400.
  EXPECT_EQ(shear("(y-x)*(y-x-1/100)", "z^2-4"), Rational(1, 512));
  // r = 1/8 and R = 1, and the inequality is strict.
  EXPECT_EQ(shear("y*(y-1/8)", "z-1"), Rational(1, 32));
  // The gap is least, 1/100, at the y-critical points. With R = 1 the bound is 1/200.
  EXPECT_EQ(shear("(y-x^2-y^2/10^6-1/100)*y", "z-1"), Rational(1, 256));
  // One branch, R = 0, and no curve: the cap r <= R leaves 1/2.
  EXPECT_EQ(shear("y-x", "z-2"), Rational(1, 4));
  EXPECT_EQ(shear("x^2+y^2-1", "z"), Rational(1, 4));
  EXPECT_EQ(bounded_shear(1, parse_polynomial("z"), box), Rational(1, 4));
}

// Two lines over y = 0, at z = -2 and z = 2, and two over y = 1/10.
TEST(BoundedShear, KeepsEachBranchBesideItsProjection) {
  const Polynomial3 f = parse_polynomial("y*(y-1/10)+z^2-4");
  const Polynomial3 g = parse_polynomial("z^2-4");
  const auto partners = [&](const Rational& shear) {
    std::vector<int> found;
    const LgpSteps steps = lgp_steps(f, g, box, with_shear(shear));
    for (const BranchPair& pair : steps.slabs.at(steps.slabs.size() / 2).branches) {
      found.push_back(pair.projection);
    }
    return found;
  };
  EXPECT_EQ(partners(bounded_shear(f, g, box)), (std::vector{0, 0, 1, 1}));
  EXPECT_EQ(partners(1), (std::vector{0, 1, 0, 1}));
}

TEST(LiftedErrorBound, IsRoundedUp) {
  EXPECT_GE(lifted_error_bound(3, 5, -2), 5);
  EXPECT_NEAR(lifted_error_bound(3, 5, -2), 5, 1e-8);
  EXPECT_EQ(lifted_error_bound(0, 0, 1), 0);
  EXPECT_THROW(lifted_error_bound(-1, 0, 1), Error);
  EXPECT_THROW(lifted_error_bound(1, 1, 0), Error);
}

}  // namespace shear_test
