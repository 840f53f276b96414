// What an orb proves about its arc.
#include <certcurve/patch/tangent.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas {
namespace {

/// The plane z = 0 meets each graph at a small angle, in the parabola y - 1/2 = (x - 1/2)^2.
const std::string shallow_height = "(y - 0.5 - (x - 0.5)^2) / 20";

void expect_parabola_held(const Meeting& meeting) {
  const Orb off = meeting.orb_at(0.5, 0.5001, 0).value();
  EXPECT_GE(off.spot.radius, 0.0001);
  EXPECT_LT(off.spot.radius, 0.0002);
  EXPECT_LE(off.sine, std::sin(std::atan(0.05L)));
  int proved = 0;
  for (int k = 0; k < 12; ++k) {
    const std::optional<Orb> orb = meeting.orb_at(0.5, 0.5, 0.01 * std::pow(1.25, k));
    if (!orb) continue;
    ++proved;
    const Real turn = 2 * 0.99L * orb->radius;  // The arc's slope near the ball's rim.
    EXPECT_LE(sine_between({1, turn, 0}, widened(orb->tangent)), orb->spread);
    EXPECT_LE(turn, detail::theorem::ball_slope_share);
    EXPECT_LE(orb->sheets[0].slope + orb->sheets[1].slope,
              orb->sine * detail::theorem::ball_slope_share);
  }
  EXPECT_GT(proved, 0);
}

TEST(PatchOrbs, HoldAnArcOfAnEquation) {
  expect_parabola_held({flat_patch(), "z - " + shallow_height});
}

TEST(PatchOrbs, HoldAnArcOfTwoPatches) {
  expect_parabola_held(Meeting({flat_patch(), graph_of(shallow_height, 2)}));
  expect_parabola_held(Meeting({graph_of(shallow_height, 2), flat_patch()}));
}

TEST(PatchOrbs, ShareTheSlopeBetweenBothSurfaces) {
  const Meeting meeting(graph_of("(x - 0.5)^2 / 2", 2), "y - 0.5 - (x - 0.5)^2");
  const Orb small = meeting.orb_at(0.5, 0.5, 0.02).value();
  const double rate = (small.sheets[0].slope + small.sheets[1].slope) / small.radius;
  EXPECT_FALSE(meeting.orb_at(0.5, 0.5, 1.05 * detail::theorem::ball_slope_share / rate));
}

TEST(PatchOrbs, RefuseABallThatTheArcMayMiss) {
  const Meeting meeting(flat_patch(), "y - 0.51");
  const proof::Path path{series_of({0.5}), series_of({0.5})};
  const auto sheets = proof::SheetsAlong::of(meeting.pair, {}, {path, path}, 0).value();
  EXPECT_FALSE(sheets.within(0.01 / detail::theorem::ball_miss, 0.125));
  EXPECT_TRUE(sheets.within(0.02 / detail::theorem::ball_miss, 0.125));
}

TEST(PatchOrbs, HoldOnlySpotsInTheirCoreAndOnTheirSheet) {
  const Meeting meeting(flat_patch({1, 1}, {Rational(1, 2), Rational(3, 4)}), "y - 0.5");
  const Orb orb = meeting.orb_at(0.25, 0.5, 0.04).value();
  EXPECT_TRUE(orb.holds(meeting.pair, meeting.stop_at(0.279, 0.5)));
  EXPECT_FALSE(orb.holds(meeting.pair, meeting.stop_at(0.281, 0.5)));
  proof::Spot other = meeting.stop_at(0.27, 0.5);
  other.radius = 0.011;
  EXPECT_FALSE(orb.holds(meeting.pair, other));
  other.radius = 0;
  for (const double u : {0.1, 0.4, 0.625, 0.875}) {  // As if the patch came back through the ball.
    other.sites = meeting.sites_at(u, 0.5);
    EXPECT_FALSE(orb.holds(meeting.pair, other)) << u;
  }
}

TEST(PatchOrbs, BoundThePathBetweenSites) {
  const Meeting meeting(flat_patch({1, 1}, {Rational(1, 2), Rational(3, 4)}), "y - 0.5");
  const auto path = [&](double from, double to, double v) {
    return proof::path_between(meeting.pair, meeting.sites_at(from, 0.5), meeting.sites_at(to, v));
  };
  for (const auto& [from, to] : {Place{0.1, 0.4}, {0.1, 0.51}, {0.49, 0.7}, {0.7, 0.45}}) {
    EXPECT_GE(path(from, to, 0.5), std::abs(to - from));
    EXPECT_LT(path(from, to, 0.5), 1.3 * std::abs(to - from));
  }
  EXPECT_GE(path(0.1, 0.1, 0.9), 0.4);
  EXPECT_EQ(path(0.4, 0.8, 0.5), HUGE_VAL);
}

TEST(PatchOrbs, HaveNoPaceThroughAFaceThatTheArcCrossesTwice) {
  const Meeting meeting(flat_patch(), "y - 0.5 - (x - 0.5) (x - 0.48)");
  const Wall face{-1, 1, 0, 0, 1};
  EXPECT_EQ(meeting.orb_at(0.5, 0.5, 0.021).value().pace_through(meeting.pair, face), 0);
  const Orb orb = meeting.orb_at(0.5, 0.5, 0.002).value();
  const double pace = orb.pace_through(meeting.pair, face) * orb.tangent[0];
  EXPECT_GT(pace, 0);
  EXPECT_LE(pace, 0.016);  // The slope at x = 0.498.
}

TEST(PatchOrbs, HaveNoPaceThroughALineThatTurnsBackToTheArc) {
  Patch patch = flat_patch({1, 1}, {Rational(1, 2)});
  for (ExactVector& point : patch.points.back()) nudge(point, {0, 0.25, 0});
  const Meeting meeting(patch, "y - 0.5 - (x - 0.49) / 4");  // v is 1/2 at x = 0.49 and 0.51.
  const Wall line{0, 1, 0, 0.5, 1};
  EXPECT_EQ(meeting.orb_at(0.49, 0.5, 0.025).value().pace_through(meeting.pair, line), 0);
  EXPECT_NE(meeting.orb_at(0.49, 0.5, 0.002).value().pace_through(meeting.pair, line), 0);
}

TEST(PatchBearings, AreThoseOfAPointWithinTheirRadius) {
  const Meeting meeting(flat_patch(), "y - x^2");
  const Orb orb = meeting.orb_at(0.5, 0.2501, 0.004).value();
  const proof::Bearing bearing = proof::bearing_in(meeting.pair, orb, std::nullopt, 1).value();
  const Real x = Real(bearing.tangent[1]) / bearing.tangent[0] / 2;
  EXPECT_LE((Spot(x, x * x, 0) - widened(orb.spot.point)).norm(), bearing.radius);
  EXPECT_GT(dot(bearing.tangent, orb.tangent), 0.99);
}

TEST(PatchBearings, AreThoseAtTheWall) {
  const Meeting meeting(flat_patch(), "y - x^2", {{0.5, 2}, {-2, 2}, {-2, 2}});
  const auto expect_diagonal = [&](double x, double y, const Wall& wall) {
    const Orb orb = meeting.orb_at(x, y, 0.01).value();
    const proof::Bearing bearing = proof::bearing_in(meeting.pair, orb, wall, 0.7).value();
    EXPECT_LE(sine_between(widened(bearing.tangent), {1, 1, 0}),
              detail::theorem::model_tangent_error);
  };
  expect_diagonal(0.5001, 0.5001 * 0.5001, {-1, 0, 0, 0, 1});
  expect_diagonal(0.5001, 0.25, {0, 1, 0, 0.25, 1});
}

TEST(PatchBearings, AreRefusedWhereTheCurvatureMayJump) {
  for (const int degree : {2, 3}) {
    const Meeting meeting(flat_patch({degree, 1}, {Rational(1, 2)}), "y - x^2");
    const Orb orb = meeting.orb_at(0.5, 0.2501, 0.004).value();
    EXPECT_EQ(proof::bearing_in(meeting.pair, orb, std::nullopt, 1).has_value(), degree == 3);
  }
}

}  // namespace
}  // namespace oracle::lemmas
