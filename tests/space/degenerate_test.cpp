#include "space/oracle.hpp"

namespace oracle {
namespace {

/// Under both fits; a plane curve if g is empty.
void expect_shape(const std::string& f, const std::string& g, const std::string& bounds,
                  const std::string& shape, double eps = 1e-5) {
  SCOPED_TRACE(f + ", " + g);
  const Box3 box = box_of(bounds);
  const auto check = [&](const auto& curve) {
    EXPECT_EQ(shape_of(curve), shape);
    expect_well_formed(curve, eps);
  };
  for (const Fit fit : {Fit::rational, Fit::spline}) {
    const Options options = options_of(Method::automatic, fit);
    if (g.empty()) {
      check(approximate_plane_curve<double>(parse_polynomial(f), {box.x, box.y}, eps, options));
    } else {
      check(approximate_space_curve<double>(parse_polynomial(f), parse_polynomial(g), box, eps,
                                            options));
    }
  }
}

const std::string square = "-1,1,-1,1";
const std::string cube = "-2,2,-2,2,-2,2";
const std::string cross_shape = "1 1 1 1 4 | 1-4 1-4 1-4 1-4 | 0";

TEST(Degenerate, BranchesWithHighContact) {
  expect_shape("(y - 1/3 - (x - 1/7)^2) * (y - 1/3 - (x - 1/7)^2 - (x - 1/7)^9)", "", square,
               cross_shape, 1e-3);
  expect_shape("(y^2 - x^3) * (100*y^2 - 101*x^3)", "", square, cross_shape);
  expect_shape("(y - x) * (y - x - x/10^9)", "", square, cross_shape);
  expect_shape("y - x^2 - z", "z * (z - x^5)", "-1/2,1/2,-1,1,-1,1", cross_shape);
}

TEST(Degenerate, SmoothBranchesThroughSingularPointsLeaveNoVertex) {
  expect_shape("y^3 - x^4", "", square, "1 1 | 1-1 | 0");
  expect_shape("y^7 - x^8", "", square, "1 1 | 1-1 | 0");
  expect_shape("(x^2 + y^2 - 1/4) * ((x - 1/2)^2 + y^2)", "", square, "| | 1");
}

TEST(Degenerate, OnlyTheBoxMakesCorners) {
  expect_shape("(y - x) * (y + x)", "", "-2,2,0,1", "1 1 2 | 1-2 1-2 | 0");
  expect_shape("(y - x/10^30) * (y + x/10^30)", "", "-1,1,0,1", "1 1 2 | 1-2 1-2 | 0");
  expect_shape("(y - x^3) * (y + x^3)", "", "-2,2,0,1", "1 1 | 1-1 | 0");
  expect_shape("y * (x^2 + (y + 1)^2 - 1)", "", "-1,1,0,2", "1 1 | 1-1 | 0");
  expect_shape("y^2 - x^3", "", "-1,0,-1,1", "0 | | 0");
  expect_shape("y - x^2 + 1/10^20", "", "-1,1,0,2", "1 1 1 1 | 1-1 1-1 | 0");
}

TEST(Degenerate, PointsThatAlmostLieOnSomethingElse) {
  expect_shape("y * (x^2 + (y - 1/10^12)^2)", "", square, "0 1 1 | 1-1 | 0");
  expect_shape("(x^2 + y^2) * ((x - 1e-50)^2 + y^2)", "", square, "0 0 | | 0");
  expect_shape("y * (x^2 + y^2 + 1/10^40)", "", square, "1 1 | 1-1 | 0");
  expect_shape("(x^2 - 2)^2 + (y^2 - 3)^2", "z^3 - x - y", cube, "0 0 0 0 | | 0");
  expect_shape("(x^2 - 2)^2 + (y^2 - 3)^2 + 1/10^60", "z^3 - x - y", cube, "| | 0");
  expect_shape("(x - 2)^2 + y^2 + (z^2 - 2)^2", "y", cube, "0 0 | | 0");
  expect_shape("(x - 2 - 1/10^60)^2 + y^2 + (z^2 - 2)^2", "y", cube, "| | 0");
}

// The convergents p/q of sqrt(2) are within 1/q^2 of it, on alternate sides.
TEST(Degenerate, APointIsToldFromAFaceAsCloseAsTheirHeightsAllow) {
  const Polynomial3 f = parse_polynomial("(x^2 - 2)^2 + y^2");
  Rational bound = 1;
  for (int step = 1; step <= 160; ++step) {
    bound = 1 + 1 / (1 + bound);
    EXPECT_EQ(plane_curve_topology(f, {{0, bound}, {-1, 1}}).vertices.size(),
              static_cast<std::size_t>(step % 2))
        << step;
  }
}

/// The height of an edge that is a graph over x, by bisection.
long double height_at(const std::vector<Arc>& arcs, long double x) {
  const auto spans = [&](const Arc& arc) {
    return (arc.point(0).x() < x) != (arc.point(arc.controls.size() - 1).x() < x);
  };
  Arc arc = *std::find_if(arcs.begin(), arcs.end(), spans);
  for (int round = 0; round < 90; ++round) {
    const auto halves = arc.split(0.5L);
    arc = halves[spans(halves[0]) ? 0 : 1];
  }
  return arc.point(0).y();
}

TEST(Degenerate, EdgesThatLeaveAVertexTogetherKeepTheirOrder) {
  for (const char* f :
       {"(y - x^2) * (y - x^2 - x^6)", "(y - x^3) * (y - x^3 - x^5) * (y + x^4)",
        "(y^2 - x^3) * (y - x/10)", "(y^2 - x^5) * (y - x^2/20)", "(y - x^4) * (y - x^3/30)",
        "(y - x^6) * (y + x^2/1000)", "(y - x^5) * (y + x/25 - x^7)"}) {
    for (const Fit fit : {Fit::rational, Fit::spline}) {
      Options options = options_of(Method::lgp, fit);
      options.max_degree = 4;
      const auto curve =
          approximate_plane_curve<double>(parse_polynomial(f), {{0, 0.75}, {-1, 1}}, 0.05, options);
      std::vector<std::vector<Arc>> edges;
      long double reach = 1;
      for (const auto& edge : curve.edges) {
        const long double from = curve.vertices[edge.from].point.x();
        const long double to = curve.vertices[edge.to].point.x();
        if (std::min(from, to) > 0) continue;
        edges.push_back(arcs_of(edge));
        reach = std::min(reach, std::max(from, to));
      }
      ASSERT_GE(edges.size(), 2U);
      std::sort(edges.begin(), edges.end(), [&](const auto& a, const auto& b) {
        return height_at(a, reach * 0.99L) < height_at(b, reach * 0.99L);
      });
      for (int k = 1; k < 40; ++k) {
        const long double x = reach * std::pow(0.8L, k);
        for (std::size_t e = 1; e < edges.size(); ++e)
          ASSERT_LT(height_at(edges[e - 1], x), height_at(edges[e], x)) << f << " at " << x;
      }
    }
  }
}

TEST(Degenerate, SurfacesThatTouchAlongASingularCurve) {
  expect_shape("z - (y^2 - x^2 - x^3)^2", "z", cube, "1 1 4 | 1-4 1-4 4-4 | 0");
  expect_shape("z - (y^2 - x^3)^3", "z", cube, "1 1 2 | 1-2 1-2 | 0");
}

// Branches that are far closer to complex ones than doubles resolve.
TEST(Degenerate, ThinTubesNearASingularPoint) {
  expect_shape("2*y^3 - 3*x^2 - x*y^2",
               "z^3 + 3*x*z^2 + 3*y^2*z - y*z - 2*x^2*y - 2*x^2 - 2*x*y*z - 3*x*y", cube,
               "1 1 6 | 1-6 1-6 6-6 6-6 | 0", 1e-4);
}

TEST(Degenerate, ExtremeScales) {
  expect_shape("x^2 + y^2 - 1e-200", "", "-1e-99,1e-99,-1e-99,1e-99", "| | 1", 1e-104);
  expect_shape("x^2 + y^2 - 1e200", "", "-2e100,2e100,-2e100,2e100", "| | 1", 1e96);
  expect_shape("x^2 + y^2 + z^2 - 4", "(x - 1)^2 + y^2 - 1", "-1e30,1e30,-1e30,1e30,-1e30,1e30",
               "4 | 4-4 4-4 | 0");
  expect_shape("x^2 + 10^12*y^2 - 1", "", "-2,2,-2,2", "| | 1", 1e-2);
}

TEST(Degenerate, SingularFeaturesFarSmallerThanEps) {
  expect_shape("(x^2 + y^2)^2 - 1e-14 * (x^2 - y^2)", "", square, "4 | 4-4 4-4 | 0", 0.1);
  expect_shape("(x^2 + y^2)^2 - (x^2 - y^2)", "", "-1e9,1e9,-1e9,1e9", "4 | 4-4 4-4 | 0", 1e7);
}

TEST(Degenerate, ATinyBendAtTheOriginNeedsNoWiderType) {
  const auto curve =
      approximate_plane_curve<double>(parse_polynomial("x*y - 1e-60"), {{-1, 1}, {-1, 1}}, 1e-3);
  EXPECT_EQ(shape_of(curve), "1 1 1 1 | 1-1 1-1 | 0");
  expect_well_formed(curve, 1e-3);
}

TEST(Degenerate, ATinyShearServesAtASingularPoint) {
  Options options;
  options.shear = 1e-40;
  const auto curve = approximate_space_curve<double>(parse_polynomial("x^2 + y^2 + z^2 - 4"),
                                                     parse_polynomial("(x - 1)^2 + y^2 - 1"),
                                                     box_of("-3,3,-3,3,-3,3"), 1e-3, options);
  EXPECT_EQ(shape_of(curve), "4 | 4-4 4-4 | 0");
}

// A ball in a pipe, with a radius that is off by rounding and a centre that is off by more.
TEST(Degenerate, ACrescentLeftByRoundingFitsInDoubles) {
  const std::string ball = "(x - 1 - 2e-16)^2 + (y - 1)^2 + (z - 1)^2 - 1 - 1e-16";
  expect_shape(ball, "(x - 1)^2 + (y - 1)^2 - 1", "-1,3,-1,3,-1,3", "| | 1", 1e-7);
}

// The parabola turns within 1e-17 at (1, 1). The point beside it must stay inside the turn.
TEST(Degenerate, ATipIsCutOffWithinTheBoundAndBeforeAnythingElse) {
  const Polynomial3 parabola = parse_polynomial("(y - 1)^2 - 1e-17 * (x - 1)");
  const Polynomial3 point = parse_polynomial("(x - 1 - 1e-6)^2 + (y - 1)^2");
  for (const bool with_point : {false, true}) {
    const auto curve = approximate_plane_curve<double>(with_point ? parabola * point : parabola,
                                                       {{0, 2}, {0, 2}}, 1e-2);
    ASSERT_EQ(shape_of(curve), with_point ? "0 1 1 | 1-1 | 0" : "1 1 | 1-1 | 0");
    expect_well_formed(curve, 1e-2);
    const std::vector<Arc> arcs = arcs_of(curve.edges[0]);
    const long double reach = with_point ? std::min(curve.error_bound, 0.9e-6) : curve.error_bound;
    EXPECT_TRUE(std::any_of(arcs.begin(), arcs.end(), [&](const Arc& arc) {
      return arc.passes_within({1, 1, 0}, reach);
    }));
  }
}

TEST(Degenerate, ConstantsAndMissingVariables) {
  expect_shape("3", "", square, "| | 0");
  expect_shape("x", "5", cube, "| | 0");
  EXPECT_TRUE(approximate_space_curve<double>(1, Polynomial3::variable(0), box_of(cube), 1,
                                              options_of(Method::lgp, Fit::rational))
                  .vertices.empty());
  expect_shape("x", "x - 1", cube, "| | 0");
  expect_shape("x^2 - 2", "y^3 - 2", cube, "1 1 1 1 | 1-1 1-1 | 0");
}

// From further than 1e-10 away, this node looks like a cusp along the x axis.
TEST(Degenerate, TangentsAreLimitsAndNotSecants) {
  const auto curve = approximate_plane_curve<double>(
      parse_polynomial("y^2 - x^3 * (1 + x) - (x/10^5)^2"), {{0, 1}, {0, 1}}, 1e-3);
  ASSERT_EQ(shape_of(curve), "1 1 | 1-1 | 0");
  const auto& edge = curve.edges[0];
  const int end = curve.vertices[edge.from].point.isZero() ? 0 : 1;
  const Spot tangent = leaving(end == 0 ? edge.pieces.front() : edge.pieces.back(), end).first;
  EXPECT_NEAR(static_cast<double>(tangent.y()), 1e-5, 1e-12);
}

}  // namespace
}  // namespace oracle
