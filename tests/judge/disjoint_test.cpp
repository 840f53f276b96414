#include "judge/scenes.hpp"

namespace certcurve::detail {
namespace {

bool proved_disjoint(const std::vector<Bezier<double>>& a, const std::vector<Bezier<double>>& b,
                     double radius = 10) {
  return unproved_pairs(a, b, radius, no_limits).empty();
}

/// The cubic Hermite fit of y = x^2 + c x^6 on [0, h], with its third point raised.
Bezier<double> hermite(double c, double h, double lift = 0) {
  const double y = h * h + c * std::pow(h, 6);
  const double slope = 2 * h + 6 * c * std::pow(h, 5);
  return plane_piece({{0, 0}, {h / 3, 0}, {2 * h / 3, y - slope * h / 3 + lift}, {h, y}});
}

TEST(Disjoint, RejectsHermiteFitsOfTangentBranchesThatCross) {
  for (const double h : {0.25, 0.02}) {
    EXPECT_FALSE(proved_disjoint({hermite(0, h)}, {hermite(1, h)}));
    EXPECT_TRUE(proved_disjoint({hermite(0, h)}, {hermite(1, h, 2 * std::pow(h, 6))}));
  }
}

TEST(Disjoint, RejectsPiecesThatCrossAwayFromTheVertex) {
  const Bezier<double> line = plane_piece({{0, 0}, {1, 0}});
  const Bezier<double> dipping = plane_piece({{0, 0}, {0.4, 0.4}, {0.9, -0.1}});
  EXPECT_FALSE(proved_disjoint({line}, {dipping}));
  EXPECT_TRUE(proved_disjoint({line}, {dipping}, 0.5));
  EXPECT_TRUE(proved_disjoint({line}, {plane_piece({{0, 0}, {0.4, 0.4}, {0.9, 1e-6}})}));
  const std::vector<Bezier<double>> bent{plane_piece({{0, 0}, {0.3, 0.3}}),
                                         plane_piece({{0.3, 0.3}, {0.9, -0.1}})};
  EXPECT_EQ(unproved_pairs({line}, bent, 10.0, no_limits),
            (std::vector<std::array<std::size_t, 2>>{{0, 1}}));
}

// At equal parameters one is always above the other, but it is ahead too, and so they cross.
TEST(Disjoint, RejectsADifferenceThatRunsAlongTheCurve) {
  const Bezier<double> parabola = plane_piece({{0, 0}, {0.5, 0}, {1, 0.5}});
  const Bezier<double> ahead = plane_piece({{0, 0}, {0.5, 0.01}, {1.2, 0.51}});
  EXPECT_FALSE(proved_disjoint({ahead}, {parabola}));
  EXPECT_FALSE(proved_disjoint({parabola}, {parabola}));
}

TEST(Disjoint, CountsTheSlackOfASplinesSpan) {
  Bezier<double> upper = plane_piece({{0, 0}, {0.5, 0}, {1, 1e-6}});
  const Bezier<double> lower = plane_piece({{0, 0}, {0.5, 0}, {1, 0}});
  EXPECT_TRUE(proved_disjoint({upper}, {lower}));
  upper.slack = {0, 0, 2e-6};
  EXPECT_FALSE(proved_disjoint({upper}, {lower}));
}

}  // namespace
}  // namespace certcurve::detail
