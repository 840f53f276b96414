// The proof of one tube, and of the stops that a walk passes.
#include <certcurve/patch/walk.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas {
namespace {

/// Five rows of cells, so that a site in the first is no neighbour of one in the middle.
Patch striped_patch() {
  return flat_patch({1, 1}, {}, {Rational(1, 10), Rational(1, 5), Rational(4, 5), Rational(9, 10)});
}

/// Along y = 1/2 from x = 0.4 to 0.6, with a bulge in v at the middle.
std::optional<proof::PatchTube> tube_between(const Meeting& meeting, const proof::Spot& start,
                                             const proof::Spot& stop, double bulge = 0) {
  const proof::Path path{series_of({0.5, 0.1}), series_of({0.5 + bulge, 0, -bulge})};
  return proof::prove_tube(meeting.pair, meeting.sites_at(0.5, 0.5), {path, path}, start, &stop, 0);
}

TEST(PatchTubes, KeepToTheirAxisOnlyWithinTheSlope) {
  const auto keeps = [](const std::vector<double>& rise, double radius) {
    return proof::keeps_to_axis({series_of({-1}), series_of(rise, radius), series_of({0})},
                                {1, 0, 0});
  };
  const double slope = detail::theorem::line_slope;
  EXPECT_TRUE(keeps({0, 0.99 * slope}, 0));
  EXPECT_FALSE(keeps({0, 1.01 * slope}, 0));
  EXPECT_FALSE(keeps({1.01 * slope}, 0));
  EXPECT_FALSE(keeps({0.99 * slope}, 0.02 * slope));
}

TEST(PatchTubes, AreNearlyStraight) {
  EXPECT_TRUE(proof::tube_around({}, {{0, 1}, {0, 0, 0.099}, {0}}));
  EXPECT_FALSE(proof::tube_around({}, {{0, 1}, {0, 0, 0.101}, {0}}));
}

TEST(PatchTubes, HoldTheArcBesideAPoorGuess) {
  const Meeting meeting(striped_patch(), "y - 0.5");
  const proof::PatchTube step =
      tube_between(meeting, meeting.stop_at(0.4, 0.5), meeting.stop_at(0.6, 0.5), 0.001).value();
  const Real miss = centre_at(step.tube, 0)[1] - 0.5L;
  EXPECT_GT(miss, 0.0005);
  EXPECT_LE(miss, step.tube.radius);
  EXPECT_LE(miss, step.spot_at(0).radius);
}

TEST(PatchTubes, ReachTheSpotsAtTheirEnds) {
  const Meeting meeting(striped_patch(), "y - 0.5");
  const proof::Spot start = meeting.stop_at(0.4, 0.5);
  proof::Spot stop = meeting.stop_at(0.6, 0.5);
  EXPECT_GE(tube_between(meeting, meeting.stop_at(0.399, 0.5), stop).value().tube.radius, 0.001);
  EXPECT_GE(tube_between(meeting, start, meeting.stop_at(0.601, 0.5)).value().tube.radius, 0.001);
  EXPECT_FALSE(tube_between(meeting, start, meeting.stop_at(0.58, 0.5)));
  stop.radius = 0.001;
  EXPECT_GE(tube_between(meeting, start, stop).value().tube.radius, 0.001);
}

TEST(PatchTubes, DoNotEndOnAnotherArc) {
  const Meeting meeting(striped_patch(), "(y - 0.5) (y - 0.501)");
  EXPECT_TRUE(tube_between(meeting, meeting.stop_at(0.4, 0.5), meeting.stop_at(0.6, 0.5)));
  EXPECT_FALSE(tube_between(meeting, meeting.stop_at(0.4, 0.5), meeting.stop_at(0.6, 0.501)));
}

TEST(PatchTubes, DoNotEndOnAnotherSheet) {
  const Meeting meeting(striped_patch(), "y - 0.5");
  proof::Spot stop = meeting.stop_at(0.6, 0.5);
  EXPECT_TRUE(tube_between(meeting, meeting.stop_at(0.4, 0.5), stop));
  stop.sites = meeting.sites_at(0.6, 0.05);
  EXPECT_FALSE(tube_between(meeting, meeting.stop_at(0.4, 0.5), stop));
}

TEST(PatchTubes, NeedFlatterSheetsThanOrbsDo) {
  // The surface's slope is twice z, and the ball's radius is about three times the stop's lead.
  const Meeting meeting(striped_patch(), "y - 0.5 - z^2");
  EXPECT_TRUE(tube_between(meeting, meeting.stop_at(0.4, 0.5), meeting.stop_at(0.601, 0.5)));
  EXPECT_FALSE(tube_between(meeting, meeting.stop_at(0.4, 0.5), meeting.stop_at(0.609, 0.5)));
}

/// From x = 0.4 to 0.6, with a third stop on another sheet, which the walk does not aim for.
proof::Walked walk_past(const Triplet& point, double radius) {
  const Meeting meeting(striped_patch(), "y - 0.5");
  const std::vector<proof::Spot> stops{meeting.stop_at(0.4, 0.5),
                                       meeting.stop_at(0.6, 0.5),
                                       {meeting.sites_at(0.5, 0.05), point, radius}};
  return proof::Walk(meeting.pair, stops, 0, false, 1e-8).run({1, 0, 0});
}

TEST(PatchWalks, PassNoStopThatMayBeOnTheArc) {
  EXPECT_EQ(walk_past({0.5, 0.501, 0}, 1e-4).stop, 1U);
  EXPECT_EQ(walk_past({0.5, 0.501, 0}, 2e-3).stop, std::nullopt);
}

TEST(PatchWalks, TakeNoStopForBothEndsOfATube) {
  EXPECT_EQ(walk_past({0.5, 0.95, 0}, 0.11).tubes.size(), 1U);
  EXPECT_NE(walk_past({0.5, 0.5, 0}, 0.11).tubes.size(), 1U);
}

}  // namespace
}  // namespace oracle::lemmas
