// The paper's Example 1, step by step: two circles of radius sqrt(3) in the planes z = 1 and z =
// -1.
#include <gtest/gtest.h>

#include <certcurve/curve/evaluate.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/plane/fits.hpp>
#include <certcurve/plane/segmentation.hpp>
#include <certcurve/space/approximate.hpp>
#include <certcurve/space/steps.hpp>

#include "curve/explicit_values.hpp"

namespace paper_test {

using namespace certcurve;

class Example1 : public testing::Test {
 protected:
  using P = Point<double, 2>;

  /// The point above x on the upper half of the circle about (0, lift), and its tangent.
  static P point(double x, double lift) { return {x, lift + std::sqrt(3 - x * x)}; }
  static P tangent(double x) { return {std::sqrt(3 - x * x), -x}; }

  static ExplicitCoordinate<double> fit(double from, double to, double lift) {
    const auto piece =
        fit_rational_quadratic(point(from, lift), tangent(from), point(to, lift), tangent(to));
    const auto form = explicit_form(piece).value();
    EXPECT_EQ(form.axis, 0);
    return form.coordinates[1];
  }

  /// Against a x + b + c / (d x + 1).
  static void expect_form(const ExplicitCoordinate<double>& form, const std::array<double, 4>& abcd,
                          double tolerance) {
    ASSERT_EQ(form.polynomial.size(), 2U);
    ASSERT_EQ(form.poles.size(), 1U);
    const std::array found{form.polynomial[1], form.polynomial[0], form.poles[0].c,
                           form.poles[0].d};
    for (int i = 0; i < 4; ++i) EXPECT_NEAR(found[i], abcd[i], tolerance) << "coefficient " << i;
  }

  static double sampled_error(const ExplicitCoordinate<double>& form, double from, double to,
                              double lift) {
    double error = 0;
    for (int k = 0; k <= 20; ++k) {
      const double x = from + (to - from) * k / 20;
      error = std::max(error, std::abs(papers_form_at(form, x) - point(x, lift).y()));
    }
    return error;
  }

  const Polynomial3 f = parse_polynomial("x^2+y^2+z^2-4");
  const Polynomial3 g = parse_polynomial("(z-1)*(x^2+y^2-3*z^2)");
  const Box3 box{{-3, 3}, {-3, 3}, {-3, 3}};
  const Box2 plane{{-3, 3}, {-3, 3}};
  const double root2 = std::sqrt(2.0);
  const double root3 = std::sqrt(3.0);
};

TEST_F(Example1, Step1ProjectsOntoOneCircle) {
  const LgpSteps steps = lgp_steps(f, g, box);
  EXPECT_TRUE(steps.frame.isIdentity());
  EXPECT_EQ(steps.projection, parse_polynomial("x^2+y^2-3"));
  const auto cut = segment_plane_curve(steps.projection, plane);
  ASSERT_EQ(cut.points.size(), 4U);
  EXPECT_EQ(cut.points.front().point, P(-root3, 0));
  EXPECT_EQ(cut.points.back().point, P(root3, 0));
  EXPECT_EQ(cut.segments.front().from_tangent, P(0, -1));
}

// R = 1. The paper takes r = 2 sqrt(3) and s = 1, but its own cap r <= R makes the bound 1/2.
TEST_F(Example1, Step2BoundsTheShear) {
  EXPECT_EQ(bounded_shear(f, g, box), Rational(1, 4));
  EXPECT_EQ(lgp_steps(f, g, box).shear, 1);
}

TEST_F(Example1, Step3ShearsItIntoTwoCircles) {
  const Polynomial3 sheared = lgp_steps(f, g, box).sheared_projection;
  EXPECT_EQ(sheared, parse_polynomial("(x^2+y^2-2+2*y)*(-2+x^2-2*y+y^2)"));
  std::vector<P> singular;
  std::vector<P> vertical;
  const auto cut = segment_plane_curve(sheared, plane);
  for (const auto& [point, kinds] : cut.points) {
    if (kinds.x_critical) (kinds.singular ? singular : vertical).push_back(point);
  }
  EXPECT_EQ(singular, (std::vector<P>{{-root2, 0}, {root2, 0}}));
  EXPECT_EQ(vertical, (std::vector<P>{{-root3, -1}, {-root3, 1}, {root3, -1}, {root3, 1}}));
  // The paper has 16, since it also cuts the branches that pass above and below the two nodes.
  EXPECT_EQ(cut.segments.size(), 12U);
}

TEST_F(Example1, Step4MatchesTheBranches) {
  const auto partners_at = [slabs = lgp_steps(f, g, box).slabs](double x) {
    std::vector<int> partners;
    for (const Slab& slab : slabs) {
      if (x < slab.low || x > slab.high) continue;
      for (const BranchPair& pair : slab.branches) {
        EXPECT_EQ(pair.sheared_projection, static_cast<int>(partners.size()));
        partners.push_back(pair.projection);
      }
    }
    return partners;
  };
  // W1 and W2, the two highest, belong to W. Beyond the nodes the middle two have changed places.
  EXPECT_EQ(partners_at(0), (std::vector{0, 0, 1, 1}));
  EXPECT_EQ(partners_at(-1.6), (std::vector{0, 1, 0, 1}));
  EXPECT_EQ(partners_at(1.6), (std::vector{0, 1, 0, 1}));
  EXPECT_TRUE(partners_at(2).empty());
}

TEST_F(Example1, Step5FitsTheCircleItselfAtAVerticalTangent) {
  for (const double lift : {0, 1}) {
    const auto piece =
        fit_vertical_conic(P(-root3, lift), P(0, 1), point(-1.6, lift), tangent(-1.6));
    for (const double t : {0.25, 0.5, 0.75}) {
      EXPECT_NEAR((point_at(piece, t) - P(0, lift)).norm(), root3, 1e-14);
    }
  }
}

// The paper misprints c of C2, and b and c of C4. These are the values of its formula.
TEST_F(Example1, Step5FitsRationalQuadraticsElsewhere) {
  expect_form(fit(-1.6, -1.4, 0), {0.6106759, 2.3108098, -0.1265080, 0.5070598}, 1e-7);
  expect_form(fit(-1.6, -root2, 1), {0.6301672, 3.3238491, -0.1214382, 0.5086365}, 1e-7);
}

TEST_F(Example1, Step6LiftsWithinTheErrorTheorem) {
  const auto plain = fit(-1.6, -1.4, 0);
  const auto sheared = fit(-1.6, -root2, 1);
  const double plain_error = sampled_error(plain, -1.6, -root2, 0);
  const double sheared_error = sampled_error(sheared, -1.6, -root2, 1);
  EXPECT_LT(std::max(plain_error, sheared_error), 0.0044);
  double worst = 0;
  for (int k = 0; k <= 20; ++k) {
    const double x = -1.6 + (1.6 - root2) * k / 20;
    const double y = papers_form_at(plain, x);
    const double z = papers_form_at(sheared, x) - y;
    worst = std::max(worst, std::hypot(y - point(x, 0).y(), z - 1));
  }
  EXPECT_GE(worst, plain_error);
  EXPECT_LE(worst, lifted_error_bound(plain_error, sheared_error, 1));
  EXPECT_NEAR(lifted_error_bound(0.0044, 0.0044, 1), 0.0044 * std::sqrt(5.0), 1e-10);
}

TEST_F(Example1, Step7ReparametrisesOverY) {
  const auto piece = fit_rational_quadratic(P(0, -root3), P(1, 0), P(point(-1.6, 0).reverse()),
                                            P(tangent(-1.6).reverse()));
  const auto x = explicit_form(piece).value().coordinates[1];
  expect_form(x, {-2.412090984, -22.71853197, 20.98648116, -0.1149354656}, 1e-5);
}

TEST_F(Example1, Step8GivesTwoLoops) {
  Options options;
  options.shear = 1;
  const auto curve = approximate_space_curve(f, g, box, Rational(1, 100), options);
  ASSERT_EQ(curve.edges.size(), 2U);
  EXPECT_LE(curve.error_bound, 0.01);
  EXPECT_NEAR(curve.vertices[0].point.z() * curve.vertices[1].point.z(), -1, 1e-15);
  for (const auto& edge : curve.edges) {
    EXPECT_EQ(edge.from, edge.to);
    for (const auto& piece : edge.pieces) {
      const Point<double, 3> p = point_at(piece, 0.5);
      EXPECT_LE(std::hypot(p.head<2>().norm() - root3, std::abs(p.z()) - 1), curve.error_bound);
    }
  }
}

}  // namespace paper_test
