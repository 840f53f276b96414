#include "analytic/pcurves.hpp"

namespace oracle {
namespace {

constexpr double full_turn = 6.283185307179586;

/// Checks the p-curves under both fits and in both hands, and gives the last curve.
SpaceCurve<double> checked(Pair pair, double eps = 1e-6, double tolerance = 0) {
  SpaceCurve<double> curve;
  for (const Fit fit : {Fit::rational, Fit::spline}) {
    for (Body& body : pair) body.left_handed = !body.left_handed;
    SCOPED_TRACE(fit == Fit::spline ? "spline" : "rational");
    curve = meet(pair, kernel_options(tolerance, fit, true), roomy_box, eps);
    EXPECT_FALSE(curve.edges.empty());
    expect_well_formed(curve, eps);
    expect_pcurves(curve, pair);
  }
  return curve;
}

Point<double, 2> travel(const PCurve<double>& pcurve) {
  EXPECT_EQ(pcurve.size(), 1U);
  return (pcurve.at(0).spline.points.back() - pcurve.at(0).spline.points.front()).cwiseAbs();
}

TEST(PCurves, RunOnThroughSeams) {
  for (const auto& edge : checked({pipe(origin, along_x, 1), pipe(origin, {1, 0, 3}, 2)}).edges) {
    EXPECT_NEAR(travel(edge.pcurves[0])[0], full_turn, 1e-5);
    EXPECT_NEAR(travel(edge.pcurves[1])[0], 0, 1e-5);
  }
  // A loop round the tube crosses the seam in v.
  for (const auto& edge : checked({ring(origin, along_z, 3, 1), flat(along_x, {5, 0, 1})}).edges)
    EXPECT_NEAR(travel(edge.pcurves[0])[1], full_turn, 1e-5);
}

TEST(PCurves, LinesAndCirclesAlongAParameterHaveTwoPoints) {
  const Body level = flat(along_z * 0.5, along_z);
  const Body upright = flat(origin, {1, 2, 0});
  for (const Body& body : {pipe(origin, along_z, 2), funnel(origin, along_z, 3, 4, 1),
                           ball(origin, 2), ring(origin, along_z, 3, 1)}) {
    for (const Body& cut : {level, upright}) {
      for (const auto& edge : checked({body, cut}).edges) {
        for (const auto& segment : edge.pcurves[0]) EXPECT_TRUE(segment.iso);
        EXPECT_EQ(edge.pcurves[1].at(0).spline.knots, edge.spline->knots);
      }
    }
  }
}

TEST(PCurves, BreakAtAPoleAndNowhereElse) {
  const Body globe = ball(origin, 1);
  for (const Body& cut : {flat(along_z, {1, 0, 1}), pipe({1, 0, 1}, {0, 1, 0.25}, 1)}) {
    const PCurve<double> pcurve = checked({globe, cut}).edges.at(0).pcurves[0];
    ASSERT_EQ(pcurve.size(), 2U);
    EXPECT_NEAR(pcurve[1].spline.points[0][1], full_turn / 4, 1e-5);
  }
  EXPECT_EQ(checked({globe, flat(along_z * 0.999, {1, 0, 1})}).edges.at(0).pcurves[0].size(), 1U);
}

TEST(PCurves, PassPolesAndApexesAtAnyDistance) {
  for (const double miss : {1e-4, 3e-6, 1e-6, 3e-7, 1e-7, 1e-8}) {
    SCOPED_TRACE(miss);
    checked({ball(origin, 1), flat({miss, 0, 1}, {1, 0, 0.3})});
    checked({ball(origin, 1), flat({0, 0, 1 - miss * miss - 1e-15}, along_z)});
    checked({funnel({0, 0, 4}, along_z), flat({miss, 0, 4}, {1, 0, 0.3})});
    checked({funnel({0, 0, 4}, along_z), ball({2 + miss, 0, 4}, 2)});
    checked({ring(origin, along_z, 3, 5), flat({-miss, 0, 4}, {1, -1, 0.17})});
  }
}

TEST(PCurves, FollowBothNappesOfAnyCone) {
  for (const double run : {3, -3}) {
    const Body cone = funnel(origin, along_z, run, 4, 1.5);
    const Spot apex(0, 0, -6 / run);
    EXPECT_EQ(checked({cone, ball({0.5, 0, 0}, 5)}).edges.size(), 2U);
    EXPECT_EQ(checked({cone, flat(along_x, {5, 0, 1})}).edges.size(), 2U);
    EXPECT_EQ(checked({cone, ball(apex + along_x * 2, 2)}).edges.size(), 2U);
    EXPECT_EQ(checked({cone, flat(apex, {4, 0, 3})}).edges.at(0).pcurves[0].size(), 1U);
  }
}

TEST(PCurves, FollowBothSheetsOfASpindle) {
  const Body spindle = ring(origin, along_z, 3, 5);
  EXPECT_EQ(checked({spindle, flat(along_z, {1, 0, 4})}).edges.size(), 2U);
  EXPECT_EQ(checked({spindle, flat(origin, along_y)}).edges.size(), 4U);
  EXPECT_EQ(checked({spindle, ball({3, 0, 0}, 5)}).edges.size(), 1U);
  EXPECT_EQ(checked({spindle, flat({0, 0, 4}, {4, 1, 1})}).edges.size(), 2U);
  EXPECT_EQ(checked({ring(origin, along_z, 1, 1), flat(origin, along_y)}).edges.size(), 2U);
}

TEST(PCurves, HoldUnderAGapFarAboveEps) {
  for (const Pair& pair : {Pair{ball(origin, 1), pipe(origin, {1, 2, 2}, 1.001)},
                           Pair{pipe(origin, along_z, 1), pipe(origin, {1, 2, 2}, 1.001)},
                           Pair{flat(along_z * 1.001, along_z), ring(origin, along_z, 3, 1)}}) {
    EXPECT_NEAR(checked(pair, 1e-7, 1.001e-3).gap, 1e-3, 1e-8);
  }
}

TEST(PCurves, ReachNearTheLimitOfEachType) {
  const Pair pair{pipe(origin, along_z, 1), flat(origin, {1, 0, 2})};
  checked(pair, 1e-12);
  const Options options = kernel_options(0, Fit::spline, true);
  const auto coarse = meet<float>(pair, options, roomy_box, 3e-5);
  expect_well_formed(coarse, 3e-5);
  expect_pcurves(coarse, pair);
  const auto fine = meet<long double>(pair, options, roomy_box, 1e-15);
  expect_well_formed(fine, 1e-15);
  expect_pcurves(fine, pair);
}

TEST(PCurves, AreRefusedWhereTheTypeCannotHoldTheParameters) {
  const Pair pair{pipe({0, 0, 1e12}, along_z, 1), flat(origin, {1, 0, 2})};
  EXPECT_EQ(error_of([&] { meet(pair, kernel_options(0, Fit::spline, true)); }).code(),
            ErrorCode::insufficient_precision);
}

}  // namespace
}  // namespace oracle
