#include "conic/shapes.hpp"

namespace shapes {

template <class T>
class ConicValues : public testing::Test {};
using NumberTypes = testing::Types<float, double, Float50>;
TYPED_TEST_SUITE(ConicValues, NumberTypes, );

TYPED_TEST(ConicValues, APlaneCutsASphereInOneClosedCircle) {
  for (const Method method : {Method::automatic, Method::lgp}) {
    const auto curve = meet<TypeParam>("x^2+y^2+z^2-4", "x+2y+2z-3", 3, method);
    ASSERT_EQ(kinds(curve), "c");
    const auto& edge = curve.edges[0];
    EXPECT_EQ(edge.from, edge.to);
    EXPECT_EQ(edge.spline->points.size(), 7U);
    EXPECT_TRUE(is_near(edge.shape.centre, Triple(1, 2, 2) / 3));
    EXPECT_TRUE(is_along(edge.shape.normal, {1, 2, 2}));
    EXPECT_TRUE(is_near(edge.shape.radius, sqrt(Fine(3))));
    EXPECT_EQ(edge.shape.minor_radius, edge.shape.radius);
    const Triple spoke = fine(curve.vertices[0].point) - fine(edge.shape.centre);
    EXPECT_TRUE(is_near(edge.shape.axis, spoke / norm(spoke)));
  }
}

TYPED_TEST(ConicValues, CirclesOverNumberFields) {
  const auto pair = meet<TypeParam>("x^2+y^2+z^2-5", "x^2-2");
  ASSERT_EQ(kinds(pair), "cc");
  EXPECT_EQ(pair.edges[0].shape.centre[0], -pair.edges[1].shape.centre[0]);
  for (const auto& edge : pair.edges) {
    EXPECT_TRUE(is_near(TypeParam(abs(Fine(edge.shape.centre[0]))), sqrt(Fine(2))));
    EXPECT_TRUE(is_near(edge.shape.radius, sqrt(Fine(3))));
  }
  const auto fifth = meet<TypeParam>("x^2+y^2+z^2-4", "y^5-2");
  ASSERT_EQ(kinds(fifth), "c");
  const Fine root = pow(Fine(2), Fine(1) / 5);
  EXPECT_TRUE(is_near(fifth.edges[0].shape.centre, {0, root, 0}));
  EXPECT_TRUE(is_near(fifth.edges[0].shape.radius, sqrt(4 - root * root)));
}

TYPED_TEST(ConicValues, EqualPipesGiveTwoEllipses) {
  const auto curve = meet<TypeParam>("x^2+y^2-1", "y^2+z^2-1");
  ASSERT_EQ(kinds(curve), "eeee");
  for (const auto& edge : curve.edges) {
    const int side = edge.shape.axis[0] * edge.shape.axis[2] > 0 ? 1 : -1;
    EXPECT_TRUE(is_near(edge.shape.centre, {}));
    EXPECT_TRUE(is_along(edge.shape.axis, {1, 0, side}));
    EXPECT_TRUE(is_along(edge.shape.normal, {1, 0, -side}));
    EXPECT_TRUE(is_near(edge.shape.radius, sqrt(Fine(2))));
    EXPECT_TRUE(is_near(edge.shape.minor_radius, 1));
    EXPECT_EQ(edge.pieces.size(), 2U);
  }
}

TYPED_TEST(ConicValues, VillarceauCirclesInIrrationalPlanes) {
  const auto curve = meet<TypeParam>("(x^2+y^2+z^2+3)^2-16(x^2+y^2)", "x^2-3z^2", 4);
  ASSERT_EQ(kinds(curve), std::string(16, 'c'));
  const Fine root = sqrt(Fine(3));
  for (const auto& edge : curve.edges) {
    EXPECT_TRUE(is_along(edge.shape.centre, {0, 1, 0}));
    EXPECT_TRUE(is_along(edge.shape.normal, {1, 0, root}) ||
                is_along(edge.shape.normal, {1, 0, -root}));
    EXPECT_TRUE(is_near(edge.shape.radius, 2));
  }
}

TYPED_TEST(ConicValues, ABallTouchesItsPipeAlongACircle) {
  const auto curve = meet<TypeParam>("(x-1)^2+y^2+z^2-1", "2(x-1)^2+(y-z)^2-2");
  ASSERT_EQ(kinds(curve), "c");
  EXPECT_EQ(curve.edges[0].contact, Contact::touching);
  EXPECT_TRUE(is_near(curve.edges[0].shape.centre, {1, 0, 0}));
  EXPECT_TRUE(is_along(curve.edges[0].shape.normal, {0, 1, 1}));
  EXPECT_TRUE(is_near(curve.edges[0].shape.radius, 1));
}

TYPED_TEST(ConicValues, SectionsOfACone) {
  const auto parabola = meet<TypeParam>("x^2+y^2-z^2", "z-x-1");
  ASSERT_EQ(kinds(parabola), "p");
  const Fine root = sqrt(Fine(2));
  EXPECT_TRUE(is_near(parabola.edges[0].shape.centre, {-0.5, 0, 0.5}));
  EXPECT_TRUE(is_near(parabola.edges[0].shape.axis, Triple(1, 0, 1) / root));
  EXPECT_TRUE(is_near(parabola.edges[0].shape.radius, root / 4));

  const auto hyperbola = meet<TypeParam>("x^2+4y^2-z^2", "x-1");
  ASSERT_EQ(kinds(hyperbola), "hh");
  for (const auto& edge : hyperbola.edges) {
    EXPECT_TRUE(is_near(edge.shape.centre, {1, 0, 0}));
    EXPECT_TRUE(is_near(edge.shape.axis, {0, 0, edge.pieces[0].points[0][2] > 0 ? 1 : -1}));
    EXPECT_TRUE(is_near(edge.shape.radius, 1));
    EXPECT_TRUE(is_near(edge.shape.minor_radius, 0.5));
  }

  const auto lines = meet<TypeParam>("x^2+y^2-z^2", "x-y");
  ASSERT_EQ(kinds(lines), "llll");
  for (const auto& edge : lines.edges) {
    EXPECT_TRUE(is_along(edge.shape.axis, {1, 1, root}) ||
                is_along(edge.shape.axis, {1, 1, -root}));
    EXPECT_EQ(edge.spline->points.size(), 2U);
  }
}

TYPED_TEST(ConicValues, ATiltedEllipseInThePlane) {
  const auto curve = draw<TypeParam>("((3x+4y-3)^2+9(4x-3y-4)^2-100)(x^2+y^2+1)");
  ASSERT_EQ(kinds(curve), "e");
  EXPECT_TRUE(is_near(curve.edges[0].shape.centre, {1, 0, 0}));
  EXPECT_TRUE(is_along(curve.edges[0].shape.axis, {3, 4, 0}));
  EXPECT_TRUE(is_along(curve.edges[0].shape.normal, {0, 0, 1}));
  EXPECT_TRUE(is_near(curve.edges[0].shape.radius, 2));
  EXPECT_TRUE(is_near(curve.edges[0].shape.minor_radius, Fine(2) / 3));
}

TYPED_TEST(ConicValues, TangentEdgesStayExact) {
  EXPECT_EQ(kinds(draw<TypeParam>("(x^2+y^2-1)(3x+4y-5)")), "cll");
  EXPECT_EQ(kinds(draw<TypeParam>("(x^2+y^2-1)((x+0.6)^2+(y+0.8)^2-4)")), "cc");
  EXPECT_EQ(kinds(draw<TypeParam>("(x^2+y^2-1)(x^2+y^2-1+(3x+4y-5)^2/50)")), "ce");
  EXPECT_EQ(kinds(draw<TypeParam>("(y-x^2)(y-x^2-x^4)")), "ggpp");
  EXPECT_EQ(kinds(meet<TypeParam>("x^2+y^2+z^2-1", "(3x+4y-5+7z)(3x+4y-5-9z)")), "cc");
}

TEST(ConicKinds, NoToleranceDecides) {
  EXPECT_EQ(kinds(meet("x^2+y^2-1", "z-1e-30x^3")), "g");
  EXPECT_EQ(kinds(meet("x^2+y^2-1", "z-1e-300x^2")), "g");
  EXPECT_EQ(kinds(meet("x^2+y^2+z^2-4", "x^2-2+1e-30y^3")), "gg");
  EXPECT_EQ(kinds(draw("x^2+y^2-1+1e-30x^3")), "g");
  EXPECT_EQ(kinds(draw("y-1e-30x^3")), "g");
  EXPECT_EQ(kinds(draw("y-1e-30x^2")), "p");
  EXPECT_EQ(kinds(meet("x^2+y^2-1", "z-1e-30x")), "e");
  EXPECT_EQ(kinds(meet("(x^2+y^2-1)(x-5)", "z-1e-30x")), "e");
  EXPECT_EQ(kinds(meet("x^2+y^2-z^2", "z-(1+1e-30)x-1")), "h");
  EXPECT_EQ(kinds(meet("x^2+y^2-z^2", "z-(1-1e-30)x-1")), "e");
}

TEST(ConicKinds, TheAxisOfANearCircleIsExact) {
  const auto curve = draw("x^2+y^2-1+1e-60(3x+4y)^2");
  ASSERT_EQ(kinds(curve), "e");
  EXPECT_TRUE(is_along(curve.edges[0].shape.axis, {4, -3, 0}));
}

TEST(ConicKinds, ConjugatesMayDifferInKind) { EXPECT_EQ(kinds(draw("(x^2-1)^2-2y^4")), "eehhhh"); }

TEST(ConicKinds, ComponentsOfReducibleCurves) {
  EXPECT_EQ(kinds(draw("(x^2+y^2-1)(x^4+y^4-16)(x-3)")), "cgl");
  EXPECT_EQ(kinds(meet("y-x^2", "z*x-y^2")), "ggll");
  EXPECT_EQ(kinds(meet("x^2+y^2-z^2-1", "x^2-1")), std::string(8, 'l'));
}

TEST(ConicKinds, ANearTwinOutsideTheBoxLendsNoTag) {
  const Polynomial3 f = parse_polynomial("x^2+y^2-1");
  const Polynomial3 g = parse_polynomial("z(z-1e-20(2+x^3))");
  const Rational gap(1, pow(Integer(10), 25));
  const auto shown = [&](const Box3& box) {
    return kinds(checked(approximate_space_curve(f, g, box, 1e-4, spline_options())));
  };
  EXPECT_EQ(shown({{-2, 2}, {-2, 2}, {gap, 1}}), "g");
  EXPECT_EQ(shown({{-2, 2}, {-2, 2}, {-1, gap}}), "c");
}

TEST(ConicKinds, ContactOfHighOrder) {
  EXPECT_EQ(kinds(meet("x^2+y^2-1-z^3", "x^2+y^2-1+z^3")), "c");
  EXPECT_EQ(kinds(meet("z-(x+y)^4", "z+(x+y)^4(x^2+1)")), "l");
}

TEST(ConicKinds, CylindersInOneDirectionMeetInLines) {
  const auto curve = meet("(x-z)^3+(y+2z)^3-3(x-z)(y+2z)-1", "(x-z)^2(y+2z)-2(y+2z)^3+x-z+1");
  ASSERT_EQ(kinds(curve), "lll");
  for (const auto& edge : curve.edges) EXPECT_TRUE(is_along(edge.shape.axis, {1, -2, 1}));
}

TEST(ConicKinds, TheRationalFitHasNoTags) {
  const auto curve =
      approximate_plane_curve(parse_polynomial("x^2+y^2-1"), Box2{{-2, 2}, {-2, 2}}, 1e-3);
  EXPECT_EQ(kinds(curve), "g");
}

TEST(ConicFit, ALineThroughACuspStaysExact) {
  EXPECT_EQ(kinds(draw("y(y^2-x^3)")), "ggll");
  EXPECT_EQ(kinds(draw("(3x+4y-1)((3x+4y-1)^2-(4x-3y-1)^3)")), "ggll");
}

TEST(ConicFit, VeryThinConicsAreMeasuredInFull) {
  const auto thin = [](const char* f) {
    return approximate_plane_curve(parse_polynomial(f), Box2{{-3, 3}, {-3, 3}}, 1e-6,
                                   spline_options());
  };
  const auto parabola = thin("(x+3y)^2 + (x+3y) - 2 - 1e-56*y");
  ASSERT_EQ(kinds(parabola), "pp");
  EXPECT_NEAR(parabola.edges[0].shape.centre.x() / 6.75e56, 1, 1e-15);
  EXPECT_NEAR(parabola.edges[0].shape.radius * 40 * std::sqrt(10.0) / 1e-56, 1, 1e-15);
  const auto ellipse = thin("(x+3y)^2 - 2 + 1e-60*y^2");
  ASSERT_EQ(kinds(ellipse), "ee");
  for (const auto& edge : ellipse.edges) {
    const Triple from = fine(ellipse.vertices[edge.from].point);
    EXPECT_GT(dot(cross(from, fine(ellipse.vertices[edge.to].point)), fine(edge.shape.normal)), 0);
  }
  EXPECT_THROW(approximate_plane_curve(parse_polynomial("x^2 - y^2 - 1e-800"), Box2{{1, 2}, {0, 3}},
                                       1e-6, spline_options()),
               Error);
}

TEST(ConicFit, ASharpTipStaysExactWhereItCan) {
  const auto curve = approximate_plane_curve(parse_polynomial("y^2 - 1e-17*x"),
                                             Box2{{-1, 1}, {-1, 1}}, 1e-2, spline_options());
  ASSERT_EQ(kinds(curve), "p");
  EXPECT_EQ(curve.edges[0].spline->degree, 2);
}

TEST(ConicFit, CrowdedTangentsKeepTheirTags) {
  const auto f = parse_polynomial("(x+2y-1/7)(x+2y-1/7+3(2x-y)^2)(x+2y-1/7-3(2x-y)^3)");
  const auto curve =
      approximate_plane_curve(f, Box2{{-0.1, 0.1}, {0, 0.1}}, 1e-7, spline_options());
  detail::validity::check(curve);
  ASSERT_EQ(kinds(curve), "ggllpp");
  for (const auto& edge : curve.edges) {
    if (edge.spline->degree <= 2) expect_exact(edge);
    if (edge.shape.kind == ShapeKind::parabola) {
      EXPECT_TRUE(is_along(edge.shape.axis, {1, 2, 0}));
    }
  }
}

}  // namespace shapes
