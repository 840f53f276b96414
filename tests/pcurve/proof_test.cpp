#include <gtest/gtest.h>

#include <certcurve/pcurve/proof.hpp>

namespace certcurve::detail::pcurves {
namespace {

const Context unlimited;
const Job any_job{Format(), {1, 53, 0}, unlimited};

Parametrisation<double> parametrised(const Surface& surface) {
  return Parametrisation<double>::of(surface, 53).value();
}

Spline<double> segment(const Vec<double>& from, const Vec<double>& to) {
  return {1, {0, 0, 1, 1}, {from, to}, {}};
}

/// The arc of the unit circle in z = 0 between the angles -1 and 1.
Spline<double> unit_arc() {
  const double c = std::cos(1.0);
  const double s = std::sin(1.0);
  return {2, {0, 0, 0, 1, 1, 1}, {{c, -s, 0}, {1 / c, 0, 0}, {c, s, 0}}, {1, c, 1}};
}

std::optional<double> between(const Surface& surface, const Spline<double>& pcurve,
                              const Spline<double>& edge, double limit, int depth = 4) {
  return prove_between<double>(parametrised(surface), pcurve, {edge, any_job, limit, limit}, 0, 1,
                               depth);
}

TEST(PCurveProof, CountsAMissInEachCoordinateAndAtEachEnd) {
  const Spline<double> pcurve = segment({0, 0, 0}, {1, 1, 0});
  for (int end = 0; end < 2; ++end) {
    for (int i = 0; i < 3; ++i) {
      Spline<double> edge = pcurve;
      edge.points[end][i] += 0.01;
      EXPECT_GE(between(Plane{}, pcurve, edge, 0.011).value(), 0.01);
      EXPECT_FALSE(between(Plane{}, pcurve, edge, 0.0099));
      EXPECT_GE(prove_by_controls(parametrised(Plane{}), pcurve, edge), 0.01);
    }
  }
}

TEST(PCurveProof, CountsTheSurfacesOrigin) {
  const Plane raised{{{0, 0, 1}}};
  const Spline<double> pcurve = segment({0, 0, 0}, {1, 1, 0});
  EXPECT_FALSE(between(raised, pcurve, pcurve, 0.9));
  EXPECT_TRUE(between(raised, pcurve, segment({0, 0, 1}, {1, 1, 1}), 1e-14));
  EXPECT_GE(prove_by_controls(parametrised(raised), pcurve, pcurve), 1);
}

TEST(PCurveProof, ComparesAtEqualParameters) {
  // The same set, at speeds that differ: 0.0337 apart at the most.
  const Spline<double> pcurve = segment({-1, 0, 0}, {1, 0, 0});
  EXPECT_FALSE(between(Cylinder{{}, 1}, pcurve, unit_arc(), 0.03));
  EXPECT_GE(between(Cylinder{{}, 1}, pcurve, unit_arc(), 0.04).value(), 0.033);
}

TEST(PCurveProof, TakesTheWorseHalf) {
  // The angle varies too much for one series, and the miss is largest at one end.
  const Spline<double> pcurve = segment({-1.5, 0, 0}, {1.5, 0, 0});
  for (const double side : {1, -1}) {
    const Spline<double> edge = segment({0, side, 0}, {0, side, 0});
    EXPECT_GE(between(Cylinder{{}, 1}, pcurve, edge, 3).value(), 1.99);
    EXPECT_FALSE(between(Cylinder{{}, 1}, pcurve, edge, 1.9));
    EXPECT_FALSE(between(Cylinder{{}, 1}, pcurve, edge, 3, 0));
  }
}

TEST(PCurveProof, IsTightForASteadyMissThatTurns) {
  const Spline<double> pcurve = segment({0, 0, 0}, {1.5, 0, 0});
  const Spline<double> centre = segment({}, {});
  EXPECT_GE(between(Cylinder{{}, 1}, pcurve, centre, 1.000001).value(), 1);
  EXPECT_FALSE(between(Cylinder{{}, 1}, pcurve, centre, 0.999999));
}

TEST(PCurveProof, StaysInOneSpanOfEachCurve) {
  const Spline<double> straight = segment({0, 0, 0}, {1, 0, 0});
  const Spline<double> bent{1, {0, 0, 0.75, 1, 1}, {{0, 0, 0}, {0.75, 0, 0}, {1, 1, 0}}, {}};
  EXPECT_FALSE(between(Plane{}, straight, bent, 0.5));
  EXPECT_FALSE(between(Plane{}, bent, straight, 0.5));
}

TEST(PCurveProof, FailsOnWhatIsNotANumber) {
  const Spline<double> edge = segment({0, 0, 0}, {1, 0, 0});
  const Spline<double> lost = segment({std::nan(""), 0, 0}, {1, 0, 0});
  EXPECT_FALSE(between(Plane{}, lost, edge, 1e300));
  EXPECT_FALSE(prove_by_controls(parametrised(Plane{}), lost, edge) <= 1e300);
}

std::optional<double> on_unit_circle(const Spline<double>& edge, double from = -1, double to = 1) {
  return prove_on_circle(QuadraticArc<double>::of(edge, 0, 1).value(),
                         IsoCircle<double>::of(parametrised(Cylinder{{}, 1}), 0, 0), from, to);
}

TEST(PCurveProof, AnIsoArcCountsEachControlPointAndTheWeight) {
  EXPECT_LT(on_unit_circle(unit_arc()).value(), 1e-13);
  for (int i = 0; i < 3; ++i) {
    Spline<double> lifted = unit_arc();
    lifted.points[i][2] = 0.01;
    EXPECT_GE(on_unit_circle(lifted).value(), i == 1 ? 0.0035 : 0.01);
  }
  Spline<double> slack = unit_arc();
  slack.weights[1] = 0.01;
  EXPECT_GE(on_unit_circle(slack).value(), 1 - estimate_at(slack, 0.5)[0]);
}

TEST(PCurveProof, AnIsoArcIsLessThanHalfATurnWithAPositiveWeight) {
  EXPECT_FALSE(on_unit_circle(unit_arc(), -1, 1 - 6.283185307179586));
  Spline<double> other_way = unit_arc();
  other_way.weights[1] *= -1;
  EXPECT_FALSE(on_unit_circle(other_way));
  EXPECT_FALSE(
      QuadraticArc<double>::of({2, other_way.knots, other_way.points, {1, -3, 1}}, 0, 0.5));
}

TEST(PCurveProof, AnIsoArcIsPartOfOneBezierPiece) {
  const auto part = QuadraticArc<double>::of(unit_arc(), 0.5, 1).value();
  const auto circle = IsoCircle<double>::of(parametrised(Cylinder{{}, 1}), 0, 0);
  EXPECT_LT(prove_on_circle(part, circle, 0.0, 1.0).value(), 1e-13);

  const std::vector<Vec<double>> points(5);
  const Spline<double> smooth{2, {0, 0, 0, 1, 2, 2, 2}, {points.begin() + 1, points.end()}, {}};
  EXPECT_FALSE(QuadraticArc<double>::of(smooth, 0, 1));
  EXPECT_FALSE(QuadraticArc<double>::of(smooth, 1, 2));
  const Spline<double> two_pieces{2, {0, 0, 0, 1, 1, 2, 2, 2}, points, {}};
  EXPECT_TRUE(QuadraticArc<double>::of(two_pieces, 0, 1));
  EXPECT_FALSE(QuadraticArc<double>::of(two_pieces, 0, 1.5));
  EXPECT_FALSE(QuadraticArc<double>::of({3, {0, 0, 0, 0, 1, 1, 1, 1}, smooth.points, {}}, 0, 1));
}

}  // namespace
}  // namespace certcurve::detail::pcurves
