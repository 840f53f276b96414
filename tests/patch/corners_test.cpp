// Corners of a patch's curve: those that a kink makes, and how far their edges are proved apart.
#include <certcurve/judge/cleared_scene.hpp>
#include <certcurve/patch/assembly.hpp>
#include <certcurve/patch/exact_model.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas::corners {
namespace {

using detail::Model;

proof::Survey survey_of(const Meeting& meeting) {
  proof::Contacts contacts(meeting.pair);
  return proof::Surveyor(meeting.pair, contacts).run();
}

TEST(PatchKinks, MakeNoCornerThatTheSurveyPassesOver) {
  // The kink is 4e-9 rad, and turns the curve by that over the angle of the surfaces.
  const Patch ramp = ramp_patch(1, 2e-9);
  EXPECT_FALSE(survey_of({ramp, "z - (y - 0.3)"}).undecided);
  EXPECT_TRUE(survey_of({ramp, "z - 0.01 (y - 0.3)"}).undecided);
}

TEST(PatchKinks, GetAnOrbWhereTheCurveTurnsAtThem) {
  // Along this curve, the survey's direction falls as far as the kink and then rises.
  const proof::Survey survey =
      survey_of({ramp_patch(1, 2e-9), "0.5377 x + 0.8622 y + 0.3188 (2e-9 x) - 0.7"});
  const auto holds_kink = [](const Orb& orb) {
    return length(orb.spot.point - Triplet(0.5, (0.7 - 0.5377 / 2) / 0.8622, 0)) < orb.radius;
  };
  EXPECT_TRUE(std::any_of(survey.turns.begin(), survey.turns.end(), holds_kink));
}

const Site middle_corner{{1, 1}, {0, 0}};

/// Four flat cells, whose lines leave the middle corner with this slope to the axes.
Patch chevron_patch(double slope, double width, double weight) {
  Patch patch = flat_patch({1, 1}, {Rational(1, 2)}, {Rational(1, 2)});
  const std::array<double, 3> steps{-1, 0, width};
  patch.weights.assign(3, std::vector<Exact>(3, weight));
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      patch.points[i][j] = {steps[i] - slope * std::abs(steps[j]),
                            steps[j] + slope * std::abs(steps[i]), 0};
    }
  }
  return patch;
}

double room_of(const Patch& patch, double extent) {
  return proof::room_within(proof::tiles_around(Net(patch, 0), middle_corner, extent));
}

void expect_room_within_sides(const Patch& patch, double extent) {
  const Truth truth(patch);
  const auto point = [&](Real u, Real v) {
    return Sample(truth.at({u < 0 ? 0 : 1, v < 0 ? 0 : 1}, u < 0 ? 1 + u : u, v < 0 ? 1 + v : v))
        .point;
  };
  Real least = HUGE_VALL;
  for (const Real t : spaced(-extent, extent, 8)) {
    for (const Real side : {-extent, extent})
      least = std::min(
          {least, (point(t, side) - point(0, 0)).norm(), (point(side, t) - point(0, 0)).norm()});
  }
  const double room = room_of(patch, extent);
  EXPECT_GT(room, least / 100);
  EXPECT_LE(room, least);
}

TEST(PatchReach, EndsBeforeTheTilesDo) {
  for (const double weight : {0.125, 1.0, 8.0}) {
    for (const double width : {0.125, 1.0, 8.0})
      expect_room_within_sides(chevron_patch(0.45, width, weight), 0.5);
  }
  Patch patch = chevron_patch(0.45, 1, 1.95);
  patch.weights[0][0] = 1.96;
  expect_room_within_sides(patch, 0.5);
  patch = chevron_patch(0, 1, 1);
  patch.weights[1].assign(3, 2);  // It is slow beside the middle line.
  expect_room_within_sides(patch, 0.0625);
}

TEST(PatchReach, IsZeroUnlessTheTilesAreOneToOne) {
  EXPECT_EQ(room_of(chevron_patch(0.55, 1, 1), 0.5), 0);
  EXPECT_EQ(room_of(chevron_patch(1.25, 1, 1), 0.5), 0);
  EXPECT_EQ(room_of(chevron_patch(0, -0.5, 1), 0.5), 0);
  const Patch flat = flat_patch();
  const Net net(flat, 0);
  EXPECT_EQ(proof::room_within({proof::tile_between(net, {0, 0}, {0, 0}, {1, 1}),
                                proof::tile_between(net, {0, 0}, {0.5, 0}, {0.5, 1})}),
            0);
}

TEST(PatchReach, IsMeasuredFromThePoint) {
  const Patch flat = flat_patch();
  const auto reach = [&](double x) {
    return proof::sheet_reach(Net(flat, 0), {{0, 0}, {0.5, 0.5}},
                              detail::to_balls(Triplet(x, 0.5, 0)));
  };
  EXPECT_GT(reach(0.6), 0);
  EXPECT_LT(reach(0.6), reach(0.5) - 0.099);
}

/// Two arcs from the origin, which start as slowly as a tube may.
Model fork_of(double degrees, double radius) {
  Model model;
  const auto add_vertex = [&](const Triplet& at, VertexKind kind) {
    const detail::Enclosure point = detail::to_balls(detail::to_exact(at));
    model.vertices.push_back({[point](std::int64_t) { return point; }, kind});
  };
  add_vertex({}, VertexKind::singular);
  for (const double angle : {0.0, degrees * std::atan(1.0) / 45}) {
    const Triplet way(std::cos(angle), std::sin(angle), 0);
    const auto terms = [](double x) { return detail::Terms<double>{0.901 * x, x, 0.099 * x}; };
    detail::Tube<double> tube = proof::tube_around({}, way.map(terms)).value();
    tube.to = -0.8;
    tube.radius = radius;
    model.branches.push_back(
        {0, model.vertices.size(), {tube}, {detail::to_exact(way), detail::to_exact(-way)}});
    add_vertex(tube.at(tube.to), VertexKind::boundary);
  }
  return model;
}

TEST(PatchReach, NeedsDisjointConesAndEndsWithTheirTubes) {
  EXPECT_EQ(proof::cone_reach(fork_of(29.9, 0), {{0, 0}, {1, 0}}), 0);
  for (const double radius : {0.0, 0.01}) {
    const Model model = fork_of(32, radius);
    const auto& tube = std::get<detail::Tube<double>>(model.branches[0].tubes[0]);
    const double reach = proof::cone_reach(model, {{0, 0}, {1, 0}});
    EXPECT_GT(reach, 0);
    EXPECT_LE(reach, (centre_at(tube, tube.to) - centre_at(tube, -1)).norm() - 2 * radius);
  }
}

TEST(PatchReach, LimitsTheBallAboutTheRoundedVertex) {
  Model model = fork_of(90, 1e-4);
  model.vertices[0].point = [](std::int64_t) {
    return detail::Enclosure(detail::BigBall(0, 1e-4), 0, 0);
  };
  model.vertices[0].reach = 0.01;
  const detail::Context context;
  const detail::ClearedScene<double> scene(model, {detail::Format(), {0.01}, context});
  EXPECT_GT(scene->vertices[0].ball, 0);
  EXPECT_LE(scene->vertices[0].ball, 0.01 - 1e-4);
}

/// Flat as far as a crease at x = 2. It then curls back through itself, 2/9 from the crease.
Patch curled_patch() {
  Patch patch = flat_patch({2, 1}, {Rational(1, 2), Rational(1, 2)});
  const std::array<Place, 5> profile{{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {1.5, -1}}};
  for (int i = 0; i < 5; ++i)
    patch.points[i] = {{profile[i][0], -4, profile[i][1]}, {profile[i][0], 4, profile[i][1]}};
  return patch;
}

void expect_reach_before_the_curl(const Model& model) {
  const auto corner = std::find_if(model.vertices.begin(), model.vertices.end(),
                                   [](const auto& v) { return v.kind == VertexKind::singular; });
  ASSERT_TRUE(corner != model.vertices.end() && corner->reach);
  EXPECT_GT(detail::to_double(*corner->reach), 0);
  EXPECT_LT(detail::to_double(*corner->reach), 2.0 / 9);
}

TEST(PatchReach, OfAWalkedCornerEndsBeforeItsEdgesMeetAgain) {
  const Patch wall =
      mapped(flat_patch(), [](const Spot& p) { return Spot(16 * p[0] - 6, 0.25, 16 * p[1] - 8); });
  for (const auto& patches : {std::vector{curled_patch(), wall}, {wall, curled_patch()}}) {
    const Meeting meeting(patches);
    const proof::Contacts contacts(meeting.pair);
    const proof::Survey survey = survey_of(meeting);
    proof::Assembly assembly(meeting.pair, contacts, survey, 1e-4);
    ASSERT_FALSE(assembly.run());
    expect_reach_before_the_curl(assembly.result.model);
  }
}

TEST(PatchReach, OfAnExactCornerEndsBeforeItsEdgesMeetAgain) {
  const Meeting meeting(curled_patch(), "y - 1");
  const detail::ExactBox box{{{-12, 12}, {-11, 11}, {-12, 12}}};
  expect_reach_before_the_curl(
      proof::exact_model(meeting.pair, detail::IntPoly<3>::variable(1) - 1, box, 1e-4, 0).value());
}

}  // namespace
}  // namespace oracle::lemmas::corners
