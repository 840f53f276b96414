#include <certcurve/curve/evaluate.hpp>
#include <certcurve/curve/nurbs.hpp>
#include <cfenv>
#include <curve/samples.hpp>

namespace nurbs_test {

using namespace samples;

TEST(Nurbs, FollowsThePiecesAndIsC1) {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    const Edge<double, 3> edge = random_edge(random, 1 + round % 4);
    const Nurbs<double, 3> nurbs = to_nurbs(edge);
    ASSERT_EQ(nurbs.points.size(), count_control_points(edge));
    ASSERT_EQ(nurbs.knots.size(), nurbs.points.size() + nurbs.degree + 1);
    EXPECT_EQ(point_at(nurbs, 0), edge.pieces.front().points.front());
    EXPECT_EQ(point_at(nurbs, 1), edge.pieces.back().points.back());
    for (std::size_t i = 0; i < edge.pieces.size(); ++i) {
      const double low = nurbs.knots[(i + 1) * nurbs.degree];
      const double high = nurbs.knots[(i + 2) * nurbs.degree];
      for (const double t : {0.1, 0.5, 0.8}) {
        const Eigen::Vector3d expected = bernstein_point(edge.pieces[i], t);
        EXPECT_LT((point_at(nurbs, low + t * (high - low)) - expected).norm(), 1e-12);
        EXPECT_LT((point_at(edge.pieces[i], t) - expected).norm(), 1e-14);
      }
      if (i == 0) continue;
      const Eigen::Vector3d before = derivatives_at(nurbs, std::nextafter(low, 0.0), 1)[1];
      EXPECT_LT((derivatives_at(nurbs, low, 1)[1] - before).norm(), 1e-10 * before.norm());
    }
  }
}

TEST(Nurbs, KeepsTheNumbersOfPiecesOfTheHighestDegree) {
  Edge<double, 3> edge = quarters<double>(0, 1, 0.3);
  edge.pieces.push_back({{{0, 1, 0}, {-3, 1, -0.9}}, {1, 1}});
  const Nurbs<double, 3> nurbs = to_nurbs(edge);
  EXPECT_EQ(nurbs.degree, 2);
  EXPECT_EQ(nurbs.points[1], edge.pieces[0].points[1]);
  EXPECT_EQ(nurbs.weights, (std::vector<double>{1, edge.pieces[0].weights[1], 1, 1, 1}));
  EXPECT_EQ(nurbs.points[3], Eigen::Vector3d(-1.5, 1, -0.45));
}

TEST(Nurbs, RescalesWeightsThatDisagreeAtAJoint) {
  Edge<double, 3> edge = quarters<double>(0, 2, 0);
  for (double& weight : edge.pieces[1].weights) weight *= 5;
  const Nurbs<double, 3> nurbs = to_nurbs(edge);
  for (int i = 0; i <= 20; ++i) EXPECT_NEAR(point_at(nurbs, i / 20.0).norm(), 1, 1e-15);
}

TEST(Nurbs, KnotsStayApartWhenSpeedsDrift) {
  Edge<float, 2> edge;
  for (int i = 0; i < 3000; ++i) {
    const auto x = static_cast<float>(i);
    edge.pieces.push_back({{{x, 0}, {x + 0.875F, 0}, {x + 1, 0}}, {1, 1, 1}});
  }
  const Nurbs<float, 2> nurbs = to_nurbs(edge);
  for (std::size_t i = 2; i + 3 < nurbs.knots.size(); i += 2) {
    ASSERT_GT(nurbs.knots[i + 1] - nurbs.knots[i], 1e-6F);
  }
}

TEST(Nurbs, ControlPointsIgnoreTheRoundingMode) {
  std::mt19937 random(2);
  const Edge<double, 3> edge = random_edge(random, 30);
  const Nurbs<double, 3> expected = to_nurbs(edge);
  std::fesetround(FE_UPWARD);
  const Nurbs<double, 3> nurbs = to_nurbs(edge);
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(nurbs.points, expected.points);
  EXPECT_EQ(nurbs.weights, expected.weights);
}

TEST(Nurbs, DerivativesOfASmoothSplineMatchItsFormula) {
  // (u, u^2, u^3) / (1 + u), whose coefficients are blossoms at the knots.
  Nurbs<double, 3> nurbs{3, {0, 0, 0, 0, 0.25, 1.5, 2, 2, 2, 2}, {}, {}};
  for (int i = 0; i < 6; ++i) {
    const double a = nurbs.knots[i + 1], b = nurbs.knots[i + 2], c = nurbs.knots[i + 3];
    nurbs.weights.push_back(1 + (a + b + c) / 3);
    nurbs.points.emplace_back(
        Eigen::Vector3d((a + b + c) / 3, (a * b + b * c + c * a) / 3, a * b * c) /
        nurbs.weights.back());
  }
  for (const double u : {0.0, 0.1, 0.25, 1.0, 1.9, 2.0}) {
    const double r = 1 / (1 + u);
    const Eigen::Vector3d signs(-1, 1, -1);
    const std::vector<Eigen::Vector3d> expected{
        r * Eigen::Vector3d(u, u * u, u * u * u), Eigen::Vector3d(0, 1, 2 * u - 1) - r * r * signs,
        Eigen::Vector3d(0, 0, 2) + 2 * std::pow(r, 3) * signs, -6 * std::pow(r, 4) * signs,
        24 * std::pow(r, 5) * signs};
    const auto values = derivatives_at(nurbs, u, 4);
    for (int k = 0; k <= 4; ++k)
      EXPECT_LT((values[k] - expected[k]).norm(), 1e-11) << u << ' ' << k;
  }
  Edge<double, 3> edge;
  edge.pieces = {{{nurbs.points.front(), nurbs.points.back()}, {1, 1}}};
  edge.spline = nurbs;
  EXPECT_EQ(to_nurbs(edge).knots, nurbs.knots);
  EXPECT_EQ(count_control_points(edge), 6U);
}

TEST(Nurbs, KeepsTheDigitsOfAWideType) {
  Edge<Float50, 3> edge = quarters<Float50>(0, 1, 0);
  edge.pieces.push_back({{point<Float50>(0, 1, 0), point<Float50>(-1, 1, 0),
                          point<Float50>(-2, 2, 0), point<Float50>(-3, 2, 1)},
                         {1, 2, 2, 1}});
  const auto nurbs = to_nurbs(edge);
  const auto at = point_at(nurbs, nurbs.knots[4] / 3);
  EXPECT_TRUE(abs(at[0] * at[0] + at[1] * at[1] - 1) < 1e-49);
}

TEST(Nurbs, RefusesBadInput) {
  constexpr ErrorCode invalid = ErrorCode::invalid_input;
  Edge<double, 3> edge = quarters<double>(0, 2, 0);
  Nurbs<double, 3> nurbs = to_nurbs(edge);
  EXPECT_TRUE(fails(invalid, "parameter", [&] { point_at(nurbs, 1.001); }));
  EXPECT_TRUE(fails(invalid, "parameter", [&] { point_at(nurbs, std::nan("")); }));
  EXPECT_TRUE(fails(invalid, "order", [&] { derivatives_at(nurbs, 0.5, -1); }));
  nurbs.knots.pop_back();
  EXPECT_TRUE(fails(invalid, "knots", [&] { point_at(nurbs, 0.5); }));
  EXPECT_TRUE(fails(invalid, "needs a piece", [] { to_nurbs(Edge<double, 3>()); }));
  edge.pieces[1].points[0][2] = 1e-30;
  EXPECT_TRUE(fails(invalid, "must start where", [&] { to_nurbs(edge); }));
  edge.pieces[0].weights[1] = 0;
  EXPECT_TRUE(fails(invalid, "positive", [&] { to_nurbs(edge); }));
}

}  // namespace nurbs_test
