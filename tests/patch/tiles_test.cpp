// The bounds of a tile, and what they prove about a pair of tiles.
#include <certcurve/patch/tile_pair.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas {
namespace {

using proof::Tile;

void expect_tile_holds(const Patch& patch, const Index& cell, const Place& low, const Place& high) {
  const Tile tile = proof::tile_between(Net(patch, 0), cell, low, high);
  const Truth truth(patch);
  const Triplet way = detail::unit(Triplet(1, -2, 3));
  const auto [least, most] = tile.extent(way, {});
  const double slope = tile.normal_slope();
  const Place travel{tile.travel(0), tile.travel(1)};
  for (const Real u : spaced(low[0], high[0], 3)) {
    for (const Real v : spaced(low[1], high[1], 3)) {
      const Sample sample = truth.at(cell, u, v);
      const Spot offset = sample.point - widened(tile.origin) - widened(tile.centre);
      ASSERT_LE(offset.norm(), tile.radius);
      for (int k = 0; k < 3; ++k) {
        const Real height = offset.dot(widened(tile.axes[k]));
        ASSERT_TRUE(tile.slabs[k][0] <= height && height <= tile.slabs[k][1]) << k;
      }
      const Real height = sample.point.dot(widened(way));
      ASSERT_TRUE(least <= height && height <= most);
      ASSERT_LE(slope_between(sample.normal(), widened(tile.axes[0])), slope);
      for (int d = 0; d < 2; ++d) ASSERT_LE(sample.along[d].norm() * (high[d] - low[d]), travel[d]);
    }
  }
}

TEST(PatchTiles, HoldTheirPointsAndNormals) {
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Patch patch = bumpy_patch(seed);
    const Index cell{seed / 2 % 2, seed / 4 % 2};
    expect_tile_holds(patch, cell, {0, 0}, {1, 1});
    expect_tile_holds(patch, cell, {0.3, 0.6}, {0.4, 0.65});
    expect_tile_holds(patch, cell, {0.3, 0.1}, {0.3, 0.9});
  }
}

TEST(PatchTiles, BoundTheNormalsWhereTheirLinesConverge) {
  for (const double pinch : {0.0, 0.5, 0.8}) {
    for (const double skew : {0.0, 2.0}) {
      Patch patch = flat_patch();
      for (auto& row : patch.points) nudge(row[1], {skew, 0, 0});
      nudge(patch.points[1][1], {-pinch / 2, -pinch / 2, 0.01});
      expect_tile_holds(patch, {0, 0}, {0, 0}, {1, 1});
    }
  }
}

TEST(PatchTiles, BoundTheSpeedThatWeightsGive) {
  Patch patch = flat_patch();
  patch.weights = {{8, 8}, {1, 1}};
  expect_tile_holds(patch, {0, 0}, {0, 0}, {1, 1});
}

TEST(PatchTiles, CountTheRoundingOfASplit) {
  const Patch patch = mapped(graph_of("x^3 - 0.7 x y", 3), [](const Spot& p) { return p; });
  Tile tile = Tile::of(Net(patch, 0), {0, 0});
  tile.origin = {};
  tile.grid.error = 0;  // The patch's own points are doubles.
  for (int k = 0; k < 16; ++k) {
    const Spot point = spot_of(patch.points[k / 4][k % 4]);
    for (int c = 0; c < 3; ++c) tile.grid.points[k].point[c] = static_cast<double>(point[c]);
  }
  const Tile part = tile.split(0, 0.7)[1];
  const Spot wanted = Sample(Truth(patch).at(0.7, 0)).point;
  EXPECT_LE((widened(part.grid.points[0].point) - wanted).norm(), part.grid.error);
  EXPECT_LT(part.grid.error, 1e-13);
}

TEST(PatchTilePairs, EncloseAnEquationAndItsNormals) {
  const Triplet half(0.3, 0.2, 0.001);
  for (const char* equation : {"z + x^2", "z - y^2 + 0.1", "z + x y", "z + (3 x + 2 y)^3 / 9",
                               "z + x / 3 + x z - y^2 / 2 + x^2 y^2"}) {
    SCOPED_TRACE(equation);
    const Polynomial3 f = parse_polynomial(equation);
    const proof::ImplicitNear near(implicit_of(equation), {}, {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
                                   half, detail::length(half));
    const Real scale = near.steepness / gradient_at(f, Spot::Zero()).norm();
    for (int k = 0; k < 27; ++k) {
      const Index step{k / 3 % 3 - 1, k / 9 - 1};
      const Spot point(half[0] * (k % 3 - 1), half[1] * step[0], half[2] * step[1]);
      const Real rest = value_at(f, point) * scale - near.value -
                        near.steepness * point.dot(widened(near.normal));
      ASSERT_TRUE(near.rest[0] <= rest && rest <= near.rest[1]) << k;
      ASSERT_LE(slope_between(gradient_at(f, point), widened(near.normal)), near.slope);
    }
  }
}

/// Whether the first cells of two surfaces are proved apart.
bool are_tiles_apart(const Meeting& meeting) {
  const Tile first = Tile::of(meeting.pair.nets.front(), {0, 0});
  const Tile second = Tile::of(meeting.pair.nets.back(), {0, 0});
  return proof::TilePair(meeting.pair, {&first, &second}).are_apart(0);
}

TEST(PatchTilePairs, AreApartOnlyIfTheyDoNotMeet) {
  const Patch flat = flat_patch();
  for (const std::string sign : {"+", "-"}) {
    EXPECT_FALSE(are_tiles_apart({flat, "z " + sign + "((x - 0.5)^2 - 0.249)"}));
    EXPECT_FALSE(are_tiles_apart({flat, "z " + sign + "((y - 0.5)^2 - 0.249)"}));
    EXPECT_TRUE(are_tiles_apart({flat, "z " + sign + "((x - 0.5)^2 - 0.51)"}));
    EXPECT_FALSE(are_tiles_apart(Meeting({flat, graph_of(sign + "(x^2 + y^2 - 1e-9)", 2)})));
    EXPECT_TRUE(are_tiles_apart(Meeting({flat, graph_of(sign + "(x^2 + y^2 + 1e-9)", 2)})));
    EXPECT_FALSE(
        are_tiles_apart(Meeting({graph_of(sign + "(x - 0.5)^2", 2), graph_of(sign + "0.249", 1)})));
  }
}

TEST(PatchTilePairs, BoxesAreApartOnlyIfTheyDoNotMeet) {
  const proof::Bounds3 cube{{0, 0, 0}, {1, 1, 1}};
  const auto is_missed = [&](const std::string& equation, const Box3& box) {
    return proof::are_apart(Meeting(flat_patch(), equation, box).pair, cube, cube);
  };
  EXPECT_FALSE(is_missed("x - y + z - 1.999", roomy_box));
  EXPECT_TRUE(is_missed("x - y + z - 2.001", roomy_box));
  EXPECT_FALSE(is_missed("y - 0.5", {{1, 2}, {-1, 2}, {-1, 0}}));
  EXPECT_TRUE(is_missed("y - 0.5", {{1.001, 2}, {-1, 2}, {-1, 0}}));
  const Meeting two({flat_patch(), flat_patch()});
  EXPECT_FALSE(proof::are_apart(two.pair, cube, {{1, 1, 1}, {2, 2, 2}}));
  EXPECT_TRUE(proof::are_apart(two.pair, cube, {{1, 1.001, 1}, {2, 2, 2}}));
}

TEST(PatchTilePairs, ATileIsOffTheBoxOnlyIfAllOfItIs) {
  const auto is_off = [](const Range& x, const std::optional<Wall>& wall) {
    const Meeting meeting(flat_patch(), "y", {x, {-2, 2}, {-2, 2}});
    return proof::is_off_box(meeting.pair, Tile::of(meeting.pair.nets[0], {0, 0}), wall);
  };
  EXPECT_FALSE(is_off({1, 2}, std::nullopt));
  EXPECT_TRUE(is_off({1.001, 2}, std::nullopt));
  EXPECT_FALSE(is_off({-1, 0}, std::nullopt));
  EXPECT_TRUE(is_off({-1, -0.001}, std::nullopt));
  EXPECT_FALSE(is_off({-1, 1}, Wall{-1, 0, 0, 1, -1}));
  EXPECT_TRUE(is_off({-1, 1}, Wall{-1, 0, 0, 0, 1}));
}

TEST(PatchTilePairs, BoundTheKinksAtTheirWalls) {
  const Meeting meeting({ramp_patch(1, 1e-9), ramp_patch(1, 2e-9)});
  for (int cell = 0; cell < 2; ++cell) {
    const Tile first = Tile::of(meeting.pair.nets[0], {cell, 0});
    const Tile second = Tile::of(meeting.pair.nets[1], {1 - cell, 0});
    const double kink = proof::TilePair(meeting.pair, {&first, &second}).kink();
    EXPECT_GE(kink, 6e-9);
    EXPECT_LT(kink, 7e-9);
    EXPECT_LT(proof::kink_beside(meeting.pair.nets[0], first.split(0, 0.5)[cell]), 1e-100);
  }
}

TEST(PatchTilePairs, BoundHowTheCrossProductOfTheirNormalsChanges) {
  const Patch wall =
      mapped(graph_of("(x - 0.5)^2 / 10", 2), [](const Spot& p) { return Spot(p[0], p[2], p[1]); });
  for (const bool is_swapped : {false, true}) {
    const Meeting meeting({is_swapped ? wall : flat_patch(), is_swapped ? flat_patch() : wall});
    const Tile first = Tile::of(meeting.pair.nets[0], {0, 0});
    const Tile second = Tile::of(meeting.pair.nets[1], {0, 0});
    const double wobble = proof::TilePair(meeting.pair, {&first, &second}).wobble();
    EXPECT_GE(wobble, 0.1);  // The wall's slope at its ends.
    EXPECT_LT(wobble, 0.11);
  }
}

TEST(PatchTilePairs, AreInAnOrbOnlyInItsBallAndOnItsSheet) {
  const Meeting meeting(flat_patch(), "y - 0.5");
  const Orb orb = meeting.orb_at(0.5, 0.5, 0.1).value();
  const auto is_in = [&](const Orb& own, double half) {
    const Tile tile =
        proof::tile_between(meeting.pair.nets[0], {0, 0}, {0.5 - half, 0.49}, {0.5 + half, 0.51});
    return proof::TilePair(meeting.pair, {&tile, &tile}).is_in(own);
  };
  EXPECT_TRUE(is_in(orb, 0.07));
  EXPECT_FALSE(is_in(orb, 0.08));
  Orb narrow = orb;
  narrow.sheets[0].inner[0][1] = 0.56;
  EXPECT_FALSE(is_in(narrow, 0.07));
}

}  // namespace
}  // namespace oracle::lemmas
