// Where a point of the curve is in the domain, and where the curve enters it.
#include <certcurve/patch/domain.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas {
namespace {

using proof::Hole;
using proof::Overlap;

const Wall left_rim{0, 0, 0, 0, 1};
const Wall right_face{-1, 0, 0, 1, -1};
const Box3 short_box{{-2, 0.625}, {-2, 2}, {-2, 2}};

TEST(PatchDomain, ARectangleIsInAHoleOnlyIfAllOfItIs) {
  const Patch flat = flat_patch();
  const auto overlap = [net = Net(flat, 0)](double low, double high) {
    return proof::overlap_of(net, {0, {0.25, 0.25}, {0.5, 0.5}}, {{}, {low, 0.3}, {high, 0.4}});
  };
  EXPECT_EQ(overlap(0.25, 0.5), Overlap::inside);
  EXPECT_EQ(overlap(0.24, 0.5), Overlap::partial);
  EXPECT_EQ(overlap(0.25, 0.51), Overlap::partial);
  EXPECT_EQ(overlap(0.5, 0.5), Overlap::partial);
  EXPECT_EQ(overlap(0.5, 0.6), Overlap::partial);
  EXPECT_EQ(overlap(0.51, 0.6), Overlap::apart);
}

TEST(PatchDomain, AHoleGoesAcrossASeam) {
  const Patch pipe = pipe_patch(1);
  const Net net(pipe, 0);
  const Hole hole{0, {-0.25, 0.25}, {0.25, 0.5}};
  EXPECT_EQ(proof::overlap_of(net, hole, {{3, 0}, {0.8, 0.3}, {1, 0.4}}), Overlap::inside);
  EXPECT_EQ(hole.walls(net, 0).size(), 4U);
}

TEST(PatchDomain, PlacesABallOnlyIfItIsClearOfEachWall) {
  const Meeting meeting(flat_patch(), "y - 0.5", short_box);
  const auto where = [&](double x) {
    return proof::locate(meeting.pair, {{0, {0.25, 0.25}, {0.5, 0.75}}},
                         meeting.orb_at(x, 0.5, 0.002).value(), std::nullopt);
  };
  for (const double x : {0.01, 0.24, 0.62}) {
    const proof::Whereabouts found = where(x);
    EXPECT_TRUE(!found.is_outside && !found.is_at_hole && found.undecided.empty()) << x;
  }
  for (const double x : {-0.001, 0.001, 0.624, 0.626}) {
    const proof::Whereabouts found = where(x);
    EXPECT_TRUE(!found.is_outside &&
                found.undecided == std::vector{x < 0.5 ? left_rim : right_face})
        << x;
  }
  for (const double x : {0.249, 0.251}) EXPECT_TRUE(where(x).is_at_hole && !where(x).is_outside);
  for (const double x : {0.26, 0.63}) EXPECT_TRUE(where(x).is_outside) << x;
  EXPECT_EQ(where(0.999).undecided.size(), 2U);
}

proof::Crossing crossing_near(const Meeting& meeting, const Place& at, double radius,
                              const Wall& wall, const std::vector<Hole>& holes = {}) {
  return proof::crossing_of(meeting.pair, holes, meeting.orb_at(at[0], at[1], radius).value(),
                            wall);
}

TEST(PatchDoors, HoldTheCrossingAndItsTangent) {
  const Meeting meeting(flat_patch(), "y^2 - x^4", short_box);
  for (const double off : {0.0, 1e-6}) {
    const proof::Door door =
        crossing_near(meeting, {0.625, 0.390625 + off}, 0.01, right_face).door.value();
    EXPECT_LE((widened(door.spot.point) - Spot(0.625, 0.390625, 0)).norm(), door.spot.radius);
    EXPECT_LE((widened(door.inward) + Spot(1, 1.25, 0).normalized()).norm(),
              detail::theorem::model_tangent_error);
  }
}

TEST(PatchDoors, HoldACrossingAtASmallAngle) {
  const Meeting meeting(flat_patch(), "x - (y - 0.5) / 100");
  const proof::Door door = crossing_near(meeting, {0, 0.5001}, 0.01, left_rim).door.value();
  EXPECT_GE(door.spot.radius, 0.0001);
}

TEST(PatchDoors, AreNotDecidedOutsideTheOrb) {
  const Meeting meeting(flat_patch(), "y - 0.5", short_box);
  EXPECT_FALSE(crossing_near(meeting, {0.62, 0.5}, 0.004, right_face).is_decided);
  EXPECT_GE(crossing_near(meeting, {0.62, 0.5}, 0.04, right_face).door.value().spot.radius, 0.005);
}

TEST(PatchDoors, AreNotDecidedWhereTheArcGrazes) {
  const Meeting twice(flat_patch(), "x - (y - 0.5) (y - 0.499)");
  EXPECT_FALSE(crossing_near(twice, {0, 0.5}, 0.005, left_rim).is_decided);
  EXPECT_TRUE(crossing_near(twice, {0, 0.5}, 0.0001, left_rim).door);
}

TEST(PatchDoors, AreAtACornerOnlyIfTheArcEntersThroughBothWalls) {
  EXPECT_FALSE(crossing_near({flat_patch(), "x + y"}, {0, 0}, 0.005, left_rim).is_decided);
  EXPECT_EQ(
      crossing_near({flat_patch(), "x - y"}, {0, 0}, 0.005, left_rim).door.value().walls.size(),
      2U);
}

TEST(PatchDoors, HoldTheCrossingOfEachWallOfACorner) {
  // The arc meets the left rim just outside the patch, and enters far along the lower one.
  const Meeting meeting(flat_patch(), "y + 1e-7 - x / 100");
  const proof::Door door = crossing_near(meeting, {0, -0.9e-7}, 0.005, left_rim).door.value();
  EXPECT_LE((widened(door.spot.point) - Spot(1e-5, 0, 0)).norm(), door.spot.radius);
}

TEST(PatchDoors, AreNoneInAHoleAndNotDecidedAtItsSide) {
  const Meeting meeting(flat_patch(), "y - 0.5");
  const auto beside = [&](double low) {
    return crossing_near(meeting, {0, 0.5}, 0.005, left_rim, {{0, {-1, low}, {0.25, 0.75}}});
  };
  EXPECT_TRUE(beside(0.501).door);
  EXPECT_FALSE(beside(0.5).is_decided);
  EXPECT_TRUE(beside(0.499).is_decided && !beside(0.499).door);
}

}  // namespace
}  // namespace oracle::lemmas
