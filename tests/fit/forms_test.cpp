#include <gtest/gtest.h>

#include <certcurve/certcurve.hpp>

namespace certcurve {
namespace {

Options with(Fit fit) {
  Options options;
  options.fit = fit;
  return options;
}

/// The least degree of the edges' splines, which all must have.
template <int Dim>
int least_degree(const Curve<double, Dim>& curve) {
  int degree = 99;
  for (const auto& edge : curve.edges) degree = std::min(degree, edge.spline.value().degree);
  return degree;
}

/// Two quartic branches that turn sharply, this far from (1000, 1000).
PlaneCurve<double> corners(const std::string& gap, Fit fit) {
  const auto f = parse_polynomial("(x - 1000)^2 - (y - 1000)^2 - (y - 1000)^4 - (" + gap + ")^2");
  return approximate_plane_curve<double>(f, {{999, 1001}, {999, 1001}}, 1e-6, with(fit));
}

TEST(Forms, TheSplineFitAnswersAsFarAsTheRationalFitDoes) {
  std::vector<int> degrees;
  for (const char* gap : {"1e-9", "1e-11", "4e-12", "2e-12"}) {
    const auto pieces = corners(gap, Fit::rational);
    const auto spline = corners(gap, Fit::spline);
    EXPECT_EQ(spline.edges.size(), pieces.edges.size());
    EXPECT_LE(spline.error_bound, 1e-6);
    degrees.push_back(least_degree(spline));
  }
  EXPECT_EQ(degrees.front(), 7);
  EXPECT_EQ(degrees.back(), 3);
}

TEST(Forms, ACornerBelowTheSpacingIsRefused) {
  for (const Fit fit : {Fit::rational, Fit::spline}) {
    try {
      corners("1e-13", fit);
      ADD_FAILURE();
    } catch (const Error& error) {
      EXPECT_EQ(error.code(), ErrorCode::insufficient_precision);
    }
  }
}

TEST(Forms, AThinEllipseIsExactWhileItsTipsHaveRoom) {
  const auto ellipse = [](const std::string& aspect) {
    const auto f = parse_polynomial("(x - 2)^2 + (" + aspect + " * (y + 1))^2 - 1");
    return approximate_plane_curve<double>(f, {{0, 4}, {-3, 1}}, 0.01, with(Fit::spline));
  };
  EXPECT_EQ(least_degree(ellipse("1e6")), 2);
  const auto blunt = ellipse("3e9");
  EXPECT_EQ(blunt.edges.at(0).shape.kind, ShapeKind::ellipse);
  EXPECT_LT(blunt.edges[0].spline.value().points.size(), 100U);
}

TEST(Forms, ARoundedPipeRunsIntoItsBendFarOut) {
  const auto bend = parse_polynomial(
      "torus(centre=(1500.3, -820.7, 2100.1), axis=(0.6, 1e-14, 0.8), major=30, minor=9)");
  const auto pipe = parse_polynomial(
      "cylinder(point=(1524.3, -820.7, 2082.100000000004), axis=(0, 1, 0), radius=9)");
  const Box3 box{{1500, 1550}, {-845, -795}, {2060, 2105}};
  const auto pieces = approximate_space_curve<double>(bend, pipe, box, 1e-7);
  const auto spline = approximate_space_curve<double>(bend, pipe, box, 1e-7, with(Fit::spline));
  EXPECT_EQ(spline.edges.size(), pieces.edges.size());
  EXPECT_GE(least_degree(spline), 3);
}

}  // namespace
}  // namespace certcurve
