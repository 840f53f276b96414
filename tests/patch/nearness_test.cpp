// The proofs that a finished curve is close to both surfaces.
#include <certcurve/patch/finish.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas {
namespace {

const std::string unit_sphere = "x^2 + y^2 + z^2 - 1";

detail::Job job_in(const detail::Context& context) {
  return {detail::format_of<double>(), {detail::Wide(1e-7)}, context};
}

TEST(PatchNearness, BoundsTheDistanceToAnEquation) {
  const auto distance = [](const std::string& equation, const Series& x) {
    return proof::distance_to(implicit_of(equation), {x, series_of({0}), series_of({0})});
  };
  for (const double x : {0.98, 1.001, 1.02}) {
    EXPECT_GE(distance(unit_sphere, series_of({x})), std::abs(x - 1));
    EXPECT_LT(distance(unit_sphere, series_of({x})), 1.5 * std::abs(x - 1));
  }
  EXPECT_GE(distance(unit_sphere, series_of({1, 0.01})), 0.01);
  EXPECT_GE(distance(unit_sphere, series_of({1}, 0.01)), 0.01);
  EXPECT_EQ(distance("x^2 + 0.0001", series_of({0.1})), HUGE_VAL);
  EXPECT_EQ(distance(unit_sphere, series_of({0})), HUGE_VAL);
}

TEST(PatchNearness, CoversEachPartOfAnEdge) {
  const detail::Context context;
  const detail::Job job = job_in(context);
  for (int k = 0; k < 3; ++k) {
    detail::Spline<double> edge{1, {0, 0, 1, 2, 2}, {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}}, {}};
    edge.points[k][2] = 0.01;
    const auto within = [&](double limit) {
      return proof::distance_to(implicit_of("z"), {edge, job, limit, limit});
    };
    EXPECT_GE(within(0.0101).value(), 0.01);
    EXPECT_FALSE(within(0.0099));
  }
}

TEST(PatchNearness, MeasuresToThePatchAsItWasGiven) {
  Patch patch = pipe_patch(1);
  for (ExactVector& point : patch.points.back()) nudge(point, {1e-3, 0, 0});
  const Net net(patch, 0.01);
  const Truth truth(patch);
  const Triplet point = net.point_at({{3, 0}, {0.9, 0.5}}) * 0.99;
  const Real wanted = nearest_approach(
      [&](Real u) {
        return Sample(truth.at({3, 0}, u, 0.5)).point;
      },
      widened(point));
  EXPECT_GE(proof::distance_to(net, point, 0.1), wanted);
  EXPECT_LT(proof::distance_to(net, point, 0.1), 0.012);
  EXPECT_EQ(proof::distance_to(net, point, 0.005), HUGE_VAL);
}

TEST(PatchCellMaps, HoldOnlyPointsBetweenTheirWalls) {
  Patch patch = flat_patch({1, 1}, {Rational(1, 2)});
  patch.knots = {{{0.0, 0.0, 0.5, 1.0, 1.0}, {0.0, 0.0, 1.0, 1.0}}};
  const Net net(patch, 0);
  const proof::CellMap map(net, {}, detail::format_of<double>());
  EXPECT_TRUE(map.holds({{0, 0, 0}, {0.5, 1, 0}}));
  EXPECT_FALSE(map.holds({{0, 0, 0}, {std::nextafter(0.5, 1.0), 1, 0}}));
  EXPECT_FALSE(map.holds({{0, -1e-300, 0}, {0.5, 1, 0}}));
}

TEST(PatchCellMaps, KeepTheirWallsInsideTheRims) {
  Patch patch = flat_patch();
  for (int k = 0; k < 4; ++k) patch.knots[0][k] = Rational(k < 2 ? -1 : 1, 3);
  const Net net(patch, 0);
  const proof::CellMap map(net, {}, detail::format_of<float>());
  for (int end = 0; end < 2; ++end) {
    EXPECT_LT(std::abs(map.wall(0, end)), 1 / 3.0L);
    EXPECT_GT(std::abs(map.wall(0, end)), 0.333333);
  }
}

TEST(PatchCellMaps, CountAWallThatIsRoundedAcrossACrease) {
  const Patch patch = ramp_patch(1, 100, {Rational(1, 3)});
  const Net net(patch, 0);
  const proof::CellMap map(net, {}, detail::format_of<float>());
  const Real height = Truth(patch).at(map.wall(0, 1), 0.5)[0][2];
  EXPECT_GT(height, 1e-6);
  EXPECT_LE(height, map.overshoot());
}

TEST(PatchCellMaps, EncloseACellWhoseKnotsAreClose) {
  Patch patch = flat_patch();
  for (int k = 0; k < 4; ++k)
    patch.knots[0][k] = Rational(Rational(1, 3) + Rational(k / 2, 1000000000));
  const Net net(patch, 0);
  const proof::CellMap map(net, {}, detail::format_of<double>());
  const double u = 1 / 3.0 + 5e-10;
  const Series x = map.along(series_of({u}), series_of({0.5}), 3).value()[0];
  const Real wanted = Truth(patch).at(u, 0.5)[0][0] - map.origin[0].mid;
  EXPECT_LE(std::abs(x.terms[0] - wanted), x.radius);
  EXPECT_LT(x.radius, 1e-5);
}

/// Finishes a contact of width 0.01 at a height, between the flat patch and a level plane. It is a
/// vertex or an edge. The tolerance is 0.001, and the patch counts as moved by 0.0001.
std::optional<SpaceCurve<double>> finished(bool is_edge, double height, const std::string& plane,
                                           double error_bound = 5e-8) {
  const Surface patch = flat_patch();
  const Surface other = parse_polynomial(plane);
  const std::array surfaces{&patch, &other};
  detail::PatchModel model;
  model.nets.emplace_back(std::get<Patch>(patch), 0);
  model.implicit = implicit_of(plane);
  model.gap = 1e-4;
  SpaceCurve<double> curve;
  curve.error_bound = error_bound;
  if (is_edge) {
    curve.edges.emplace_back().spline = {
        1, {0, 0, 1, 1}, {{0.25, 0.5, height}, {0.75, 0.5, height}}, {1, 1}};
    model.edge_widths = {0.01};
    model.is_loose = {true};
  } else {
    curve.vertices.emplace_back().point = {0.5, 0.5, height};
    model.vertex_widths = {0.01};
  }
  const detail::Context context;
  const detail::Job job = job_in(context);
  try {
    proof::Finish(surfaces, model, 0.001, job).run(curve);
  } catch (const Error&) {
    return std::nullopt;
  }
  return curve;
}

TEST(PatchFinish, CountsAContactsDistanceFromEachSurface) {
  for (const bool is_edge : {false, true}) {
    for (const double height : {0.0, 0.0009}) {
      const SpaceCurve<double> curve = finished(is_edge, height, "z - 0.0009").value();
      EXPECT_GE(curve.gap + curve.error_bound, 0.0009);
      EXPECT_GE(is_edge ? curve.edges[0].width : curve.vertices[0].width,
                0.0101 + curve.error_bound);
    }
  }
}

TEST(PatchFinish, RefusesAContactBeyondTheTolerance) {
  for (const bool is_edge : {false, true}) {
    EXPECT_FALSE(finished(is_edge, 0, "z - 0.00101"));
    EXPECT_FALSE(finished(is_edge, 0.00101, "z - 0.00101"));
  }
}

TEST(PatchFinish, KeepsTheGapAndTheBoundWithinWhatWasAsked) {
  EXPECT_GE(finished(false, 0, "z").value().gap, 1e-4);
  EXPECT_FALSE(finished(false, 0, "z", 2e-7));
  const SpaceCurve<double> curve = finished(false, 0, "z - 0.00100008", 0).value();
  EXPECT_GE(curve.gap + curve.error_bound, 0.00100008);
  EXPECT_LE(curve.gap, 0.001 * (1 + 1e-5));
}

}  // namespace
}  // namespace oracle::lemmas
