#include "judge/scenes.hpp"

namespace certcurve::detail {
namespace {

/// The first edge of a curve, cut evenly.
struct EvenFit {
  EvenFit(const char* f, const Box2& box, double eps, int count)
      : scene(cleared_scene(f, box, eps)), draft(even_draft(scene.tracks[0], count)) {}

  std::vector<std::size_t> rejected() const {
    const auto errors = prove_pieces(scene.tracks[0], draft, no_limits);
    std::vector<std::size_t> indices;
    for (std::size_t k = 0; k < errors.size(); ++k) {
      if (!errors[k]) indices.push_back(k);
    }
    return indices;
  }

  Scene<double> scene;
  Draft<double> draft;
  std::vector<Bezier<double>>& pieces = draft.pieces;
};

using Indices = std::vector<std::size_t>;

TEST(Deviation, BoundsTheTrueDistanceClosely) {
  const EvenFit fit("x^2 + y^2 - 1", wide_box, 1e-4, 24);
  const auto errors = prove_pieces(fit.scene.tracks[0], fit.draft, no_limits);
  for (std::size_t k = 0; k < errors.size(); ++k) {
    double worst = 0;
    for (int i = 0; i <= 100; ++i) {
      worst = std::max(
          worst,
          std::abs(length(fit.pieces[k].points[0] + fit.pieces[k].offset_at(i / 100.0)) - 1));
    }
    EXPECT_GE(errors[k].value(), worst);
    EXPECT_LE(errors[k].value(), 1.5 * worst + 1e-5);
  }
}

TEST(Deviation, RejectsAPieceMovedByTwiceEps) {
  for (int axis = 0; axis < 3; ++axis) {
    EvenFit fit("x^2 + y^2 - 1", wide_box, 1e-5, 60);
    ASSERT_EQ(fit.rejected(), Indices{});
    for (Vec<double>& point : fit.pieces[7].points) point[axis] += 2e-5;
    EXPECT_EQ(fit.rejected(), Indices{7});
  }
}

TEST(Deviation, RejectsABulgeBetweenTheEndsAndTheMiddle) {
  EvenFit fit("y", wide_box, 1e-3, 1);
  const double x = fit.pieces[0].points[0][0];
  const auto wave = [&](double height) {
    return plane_piece({{x, 0}, {x / 3, height}, {-x / 3, -height}, {-x, 0}});
  };
  fit.pieces[0] = wave(3.6e-3);  // It strays by 0.2887 times that.
  EXPECT_EQ(fit.rejected(), Indices{0});
  fit.pieces[0] = wave(1.5e-3);
  EXPECT_EQ(fit.rejected(), Indices{});
}

TEST(Deviation, RejectsAPieceThatFollowsTheWrongBranch) {
  EvenFit fit("(x^2 + y^2 - 1) * (x^2 + y^2 - 1.001^2)", wide_box, 1e-2, 40);
  ASSERT_EQ(fit.rejected(), Indices{});
  const double scale = length(fit.pieces[3].points[0]) < 1.0005 ? 1.001 : 1 / 1.001;
  for (Vec<double>& point : fit.pieces[3].points) point = point * scale;
  EXPECT_EQ(fit.rejected(), Indices{3});
}

TEST(Deviation, RejectsAPieceThatCurlsWithinTheTolerance) {
  EvenFit fit("y", wide_box, 1e-1, 400);
  const Vec<double> a = fit.pieces[200].points.front();
  const Vec<double> b = fit.pieces[200].points.back();
  const Vec<double> aside(0, 0.01, 0);
  fit.pieces[200] = {{a, b + (b - a) + aside, a - (b - a) + aside, b}, {}, {}};
  EXPECT_EQ(fit.rejected(), Indices{200});
}

TEST(Deviation, CountsTheSlackOfASplinesSpanAndTheTubesRadius) {
  EvenFit fit("y", wide_box, 1e-3, 1);
  fit.pieces[0].slack = {0, 2e-3};
  EXPECT_EQ(fit.rejected(), Indices{0});
  fit.pieces[0].slack.clear();
  ASSERT_EQ(fit.rejected(), Indices{});
  fit.scene.tracks[0].segments.back().radius = 2e-3;
  EXPECT_EQ(fit.rejected(), Indices{0});
}

}  // namespace
}  // namespace certcurve::detail
