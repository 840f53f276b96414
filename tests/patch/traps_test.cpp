// Patches that are made to mislead a proof.
#include <certcurve/curve/bounding_box.hpp>
#include <certcurve/patch/tile.hpp>
#include "patch/patches.hpp"

namespace oracle {
namespace {

const Surface floor_plane = Plane{};

/// Heights over a grid of integers, from (0, 0).
Patch terrain(const std::vector<std::vector<double>>& heights) {
  Patch patch{{1, 1}, {}, {}};
  for (int d = 0; d < 2; ++d) {
    const Knots knots =
        even_knots(1, static_cast<int>(d == 0 ? heights.size() : heights[0].size()) - 1);
    patch.knots[d].assign(knots.begin(), knots.end());
  }
  for (std::size_t i = 0; i < heights.size(); ++i) {
    patch.points.emplace_back();
    for (std::size_t j = 0; j < heights[i].size(); ++j)
      patch.points[i].push_back({i, j, heights[i][j]});
  }
  return patch;
}

/// The call must be refused, or else pass the check.
template <class Check>
void expect_right_or_refused(const Surface& first, const Surface& second, double tolerance,
                             const Box3& box, const Check& check) {
  try {
    check(checked_meeting(first, second, tolerance, Fit::spline, 1e-7, box));
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), ErrorCode::limit_exceeded) << error.what();
  }
}

TEST(PatchTraps, ARowWithNoWeightClosesNothing) {
  const Patch patch{{1, 1},
                    {{{0, 0, 0, 1, 2, 2}, {0, 0, 1, 1}}},
                    {{{1, 0, -1}, {1, 1, 1}},
                     {{0, 0, -1}, {0, 1, 1}},
                     {{0.5, 0, -1}, {0.5, 1, 1}},
                     {{1, 0, -1}, {1, 1, 1}}}};
  const auto curve = checked_meeting(patch, floor_plane);
  ASSERT_EQ(curve.edges.size(), 1U);
  EXPECT_NEAR(length(curve), 1, 1e-7);
}

TEST(PatchTraps, ATileWhoseCornersAgreeHasAxes) {
  Patch bag{{2, 2}, {{{0, 0, 0, 1, 1, 1}, {0, 0, 0, 1, 1, 1}}}, {}};
  bag.points = {{{0, 0, 0}, {0, 4, 0}, {0, 0, 0}},
                {{4, 0, 0}, {1, 2, 5}, {-4, 0, 0}},
                {{0, 0, 0}, {0, -4, 0}, {0, 0, 0}}};
  const auto tile = detail::patches::Tile::of(detail::patches::Net(bag, 0), {0, 0});
  EXPECT_NEAR(detail::length(cross(tile.axes[0], tile.axes[1])), 1, 1e-15);
}

TEST(PatchTraps, ALoopMayTurnAtKinksOfRounding) {
  const Patch pyramid =
      terrain({{15e-10, 5e-10, 15e-10}, {5e-10, -5e-10, 5e-10}, {15e-10, 5e-10, 15e-10}});
  expect_right_or_refused(pyramid, floor_plane, 0, roomy_box, [](const auto& curve) {
    EXPECT_NEAR(length(curve), std::sqrt(8.0), 1e-6);
  });
}

TEST(PatchTraps, ACreaseMayVanishInPlaces) {
  const Polynomial3 level = parse_polynomial("y - 0.3");
  const Knots knots = knots_of(1, {Rational(1, 2)});
  Patch patch = graph_of(level, {1, 3}, {knots, knots_of(3)});
  patch.points[2] = graph_of(level + parse_polynomial("(y - 0.13) (y - 0.51) (y - 0.89) / 10"),
                             {1, 3}, {knots, knots_of(3)})
                        .points[2];
  EXPECT_EQ(checked_meeting(patch, floor_plane).edges.size(), 2U);
}

TEST(PatchTraps, ACreaseElsewhereGivesNoCorner) {
  const Patch bump = terrain({{0, 0, 0}, {0, 0, 1}, {0, 0, 0}});
  EXPECT_EQ(checked_meeting(bump, Plane{{{0, 0.5, 0}, {0, 1, 0}}}).edges.size(), 1U);
  EXPECT_EQ(checked_meeting(bump, Plane{{{0, 1.5, 0}, {0, 1, 0}}}).edges.size(), 2U);
  const auto loop = checked_meeting(bump, Sphere{{{1, 0.5, 0}, {0, 0, 1}}, 0.25});
  ASSERT_EQ(loop.vertices.size(), 1U);
  EXPECT_EQ(loop.vertices[0].kind, VertexKind::seam);
}

TEST(PatchTraps, AContactStaysInTheBox) {
  const Patch pipe = mapped(pipe_patch(1), [](const Spot& p) {
    return Spot(Eigen::AngleAxis<Real>(0.024L, along_z) * p + 2 * along_z);
  });
  expect_right_or_refused(
      pipe, floor_plane, 1e-6, {{-2, 2}, {-2, 0.9999}, {-1, 1}},
      [](const auto& curve) { EXPECT_LE(bounding_box(curve)->high[1], 0.9999 + 1e-7); });
}

TEST(PatchTraps, ARidgeDoesNotSwallowTheBranchBesideIt) {
  const Patch patch = graph_of("10 (x + 0.7y - 0.85)^2 (x + 0.7y - 0.853)");
  try {
    EXPECT_EQ(checked_meeting(patch, Plane{}, 1e-11).edges.size(), 2U);
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), ErrorCode::limit_exceeded) << error.what();
  }
}

}  // namespace
}  // namespace oracle
