// With no tolerance, a patch that touches an equation's surface gets its exact curve.
#include "patch/patches.hpp"

namespace oracle {
namespace {

std::size_t count_touching(const SpaceCurve<double>& curve) {
  return std::count_if(curve.edges.begin(), curve.edges.end(),
                       [](const auto& edge) { return edge.contact == Contact::touching; });
}

/// Knot lines and the box's faces pass through the special points, or miss them.
void expect_curve_of_equations(const std::string& rise, const std::string& base = "0") {
  SCOPED_TRACE(rise);
  const Polynomial3 z = Polynomial3::variable(2);
  const Polynomial3 other = parse_polynomial(base);
  const Polynomial3 height = parse_polynomial(rise) + other;
  const int degree = std::max(height.total_degree(), 2);
  const Rational half(1, 2);
  const std::array<std::tuple<Knots, Knots, Box3>, 4> forms{{
      {{}, {}, {{0, 1}, {0, 1}, {-9, 9}}},
      {{half}, {Rational(1, 4), half, half}, {{0, 1}, {0, 1}, {-9, 9}}},
      {{Rational(3, 7)}, {}, {{0.25, 1}, {0, half}, {-9, 9}}},
      {{half}, {Rational(3, 4)}, {{0, half}, {0.125, 0.875}, {0, 9}}},
  }};
  for (std::size_t k = 0; k < forms.size(); ++k) {
    SCOPED_TRACE(k);
    const auto& [us, vs, box] = forms[k];
    const Patch patch =
        graph_of(height, {degree, degree}, {knots_of(degree, us), knots_of(degree, vs)});
    const auto wanted = approximate_space_curve<double>(z - height, z - other, box, 1e-6);
    const auto curve =
        checked_meeting(patch, z - other, 0, k % 2 == 0 ? Fit::spline : Fit::rational, 1e-6, box);
    expect_same_curve(curve, wanted);
    EXPECT_EQ(count_touching(curve), count_touching(wanted));
    for (const auto& vertex : wanted.vertices)
      EXPECT_LE(distance_from(curve, spot(vertex.point)), 2e-6);
    for (const auto& vertex : curve.vertices) EXPECT_EQ(vertex.width, 0);
  }
}

TEST(ExactPatch, HasItsIsolatedPoints) {
  expect_curve_of_equations("(x - 1/2)^2 + 3(y - 1/2)^2");
  expect_curve_of_equations("(2x^2 - 1)^2 + (y - x/2)^2", "x y");
  expect_curve_of_equations("x^2 + y^2");
}

TEST(ExactPatch, HasItsNodesAndCusps) {
  expect_curve_of_equations("(x - 1/2)^2 - 2(y - 1/2)^2 + (x - 1/2)^3", "x^2/3 + y");
  expect_curve_of_equations("(x - 1/2)^3 - (y - 1/2)^2");
  expect_curve_of_equations("(y - 1/2)^2 - 9(x - 1/2)^4");
}

TEST(ExactPatch, HasItsRidges) {
  expect_curve_of_equations("((x - 1/2)^2 + (y - 1/2)^2 - 1/16)^2", "x/5");
  expect_curve_of_equations("(y - x^2)^2 (x + y - 1)");
}

TEST(ExactPatch, FollowsRimsAndKnotLines) {
  expect_curve_of_equations("x^2 (y - x/3 - 1/4)");
  expect_curve_of_equations("(x - 1/2)(y - 1/2)", "x y");
  expect_curve_of_equations("(x - 1/2)^2 (x - 1/2 - (y - 1/2)^2)");
  expect_curve_of_equations("x y (1 - x)(1 - y)");
}

TEST(ExactPatch, GrazesItsRim) {
  expect_curve_of_equations("(x - 1/2)^2 + (y - 1/2)^2 - 1/4");
  expect_curve_of_equations("(x + 1/2)^2 + (y - 1/3)^2 - 1/4");
}

TEST(ExactPatch, KeepsWhatOnlyJustMissesTouching) {
  EXPECT_EQ(shape_of(checked_meeting(graph_of("(x - 1/2)^2 + (y - 1/3)^2 + 1e-40"), Plane{})),
            "| | 0");
}

/// The unit sphere, whose quarters have rational weights.
Patch exact_ball() {
  Patch patch = ball_patch();
  const std::array<int, 9> weights{1, 1, 2, 1, 1, 1, 2, 1, 1};
  for (int i = 0; i < 9; ++i) {
    for (int j = 0; j < 5; ++j) patch.weights[i][j] = weights[i] * weights[j];
  }
  return patch;
}

TEST(ExactPatch, GoesThroughPolesAndSeams) {
  const Polynomial3 ball = parse_polynomial("x^2 + y^2 + z^2 - 1");
  for (const char* text : {"z - 1", "x - 1", "y", "2x - 3y", "x + 2y + z - 1", "x^2 + y^2 - 1",
                           "x^2 - x + y^2", "z^2 - z + y^2", "x^2 - 3y^2"}) {
    SCOPED_TRACE(text);
    const Polynomial3 other = parse_polynomial(text);
    const auto wanted = approximate_space_curve<double>(ball, other, roomy_box, 1e-7);
    const auto curve = checked_meeting(exact_ball(), other);
    expect_same_curve(curve, wanted);
    EXPECT_EQ(count_touching(curve), count_touching(wanted));
  }
}

TEST(ExactPatch, HasTheCornerOfASlightKinkAtASlightAngle) {
  // The plane crosses at 1e-6 rad, so a kink of 4e-9 rad turns the curve by 4e-3.
  Patch patch = graph_of(parse_polynomial("1e-6 (y - 1/3)"), {1, 1},
                         {knots_of(1, {Rational(1, 2)}), knots_of(1)});
  for (ExactVector& point : patch.points[2])
    point = {point[0], point[1], Rational(point[2] + Rational(1, 500000000))};
  EXPECT_EQ(shape_of(checked_meeting(patch, Plane{})), "1 1 2 | 1-2 1-2 | 0");
}

TEST(ExactPatch, TellsNearlyLevelWallPointsApart) {
  EXPECT_EQ(shape_of(checked_meeting(graph_of("(x - (y - 1/2 - 1e-17)^2)"), Plane{})),
            "1 1 | 1-1 | 0");
}

TEST(ExactPatch, SharesARegion) {
  const Error error = error_of([] { approximate_space_curve(exact_ball(), Sphere{{}, 1}, 1e-7); });
  EXPECT_EQ(error.code(), ErrorCode::shared_surface) << error.what();
}

}  // namespace
}  // namespace oracle
