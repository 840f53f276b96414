#include <gtest/gtest.h>

#include <certcurve/curve/evaluate.hpp>
#include <certcurve/plane/fits.hpp>

namespace fits_test {

using namespace certcurve;
using P = Point<double, 2>;

template <class Equation>
void expect_on(const Piece<double, 2>& piece, const Equation& equation) {
  for (int k = 0; k <= 8; ++k) {
    const P p = point_at(piece, k / 8.0);
    EXPECT_NEAR(equation(p.x(), p.y()), 0, 1e-14) << "at " << k << "/8";
  }
}

TEST(RationalQuadratic, ReproducesItsOwnForm) {
  const auto hyperbola = [](double x, double y) { return y * (x + 1) - x * x - 1; };
  expect_on(fit_rational_quadratic(P(0, 1), P(1, -1), P(1, 1), P(2, 1)), hyperbola);
  expect_on(fit_rational_quadratic(P(1, 1), P(-2, -1), P(0, 1), P(-1, 1)), hyperbola);
  const auto parabola = fit_rational_quadratic(P(1, 1), P(1, 2), P(3, 9), P(1, 6));
  EXPECT_EQ(parabola.points, (std::vector<P>{{1, 1}, {2, 3}, {3, 9}}));
  EXPECT_EQ(parabola.weights, (std::vector<double>{1, 1, 1}));
}

TEST(RationalQuadratic, GivesTheChordOfAStraightSegment) {
  const P along = P(3, 1).normalized();
  EXPECT_EQ(fit_rational_quadratic(P(0.1, 0.2), along, P(0.4, 0.3), along).points.size(), 2U);
  EXPECT_EQ(fit_rational_quadratic(P(0, 0), P(1, 0), P(1, 0), P(1, 0)).points.size(), 2U);
}

TEST(RationalQuadratic, RefusesWhatIsNoRegularSegment) {
  const P a(0, 0);
  const P b(1, 1);
  EXPECT_THROW(fit_rational_quadratic(a, P(1, 2), b, P(1, 2)), Error);
  EXPECT_THROW(fit_rational_quadratic(a, P(1, 1), b, P(1, 2)), Error);
  EXPECT_THROW(fit_rational_quadratic(a, P(0, 1), b, P(1, 0)), Error);
  EXPECT_THROW(fit_rational_quadratic(a, P(0, 0), b, P(1, 0)), Error);
  EXPECT_THROW(fit_rational_quadratic(a, P(1, 2), a, P(1, 0)), Error);
  EXPECT_THROW(fit_rational_quadratic(a, P(1, NAN), b, P(1, 0)), Error);
}

TEST(VerticalConic, ReproducesEachConicInEachQuadrant) {
  for (const double sx : {1, -1}) {
    for (const double sy : {1, -1}) {
      // y^2 = (4 - b) x + b x^2 about the apex (3, 5) passes through (1, 2).
      for (const double b : {-3, 0, 2}) {
        const P apex(3, 5);
        const P end = apex + P(sx, 2 * sy);
        const P tangent(4 * sx, (4 + b) * sy);
        const auto conic = [&](double x, double y) {
          return ((y - 5) * (y - 5) - (4 - b) * sx * (x - 3) - b * (x - 3) * (x - 3)) / 8;
        };
        const auto piece = fit_vertical_conic(apex, P(0, sy), end, tangent);
        expect_on(piece, conic);
        EXPECT_DOUBLE_EQ(piece.weights[1], std::sqrt(4 / (4 - b)));
        expect_on(fit_vertical_conic(end, P(-tangent), apex, P(0, -sy)), conic);
      }
    }
  }
}

TEST(VerticalConic, RefusesWhatIsNoRegularSegment) {
  const P a(0, 0);
  const P b(1, 1);
  EXPECT_THROW(fit_vertical_conic(a, P(1, 2), b, P(1, 0)), Error);
  EXPECT_THROW(fit_vertical_conic(a, P(0, 1), b, P(0, 1)), Error);
  EXPECT_THROW(fit_vertical_conic(a, P(0, 1), b, P(1, 1)), Error);
  EXPECT_THROW(fit_vertical_conic(a, P(0, 1), b, P(1, 2)), Error);
}

}  // namespace fits_test
