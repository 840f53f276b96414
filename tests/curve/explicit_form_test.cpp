#include <gtest/gtest.h>

#include <certcurve/curve/evaluate.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/space/approximate.hpp>

#include "curve/explicit_values.hpp"

namespace paper_test {

using namespace certcurve;

void expect_terms(const std::vector<double>& found, const std::vector<double>& expected) {
  ASSERT_EQ(found.size(), expected.size());
  for (std::size_t i = 0; i < found.size(); ++i) EXPECT_NEAR(found[i], expected[i], 1e-11);
}

TEST(ExplicitForm, GivesPolynomialsForLinesAndParabolas) {
  const auto line = explicit_form(Piece<double, 3>{{{1, 5, 7}, {2, 1, 7}}, {1, 3}}).value();
  EXPECT_EQ(line.axis, 1);
  EXPECT_EQ(line.from, 5);
  EXPECT_EQ(line.to, 1);
  expect_terms(line.coordinates[0].polynomial, {2.25, -0.25});
  expect_terms(line.coordinates[1].polynomial, {0, 1});
  expect_terms(line.coordinates[2].polynomial, {7, 0});

  // y moves the most, but the piece is a rational graph over x alone.
  const auto parabola =
      explicit_form(Piece<double, 2>{{{1, 1}, {2, 3}, {3, 9}}, {1, 2, 4}}).value();
  EXPECT_EQ(parabola.axis, 0);
  expect_terms(parabola.coordinates[1].polynomial, {0, 0, 1});
  expect_terms(parabola.coordinates[1].numerator, {1, 4, 4});
  expect_terms(parabola.coordinates[1].denominator, {1});
  EXPECT_TRUE(parabola.coordinates[1].poles.empty());
}

TEST(ExplicitForm, SeparatesTwoPoles) {
  // y = 1/(x + 1) and z = x + 1/(x + 1) - 2/(3x + 1) on [0, 1], over (x + 1)(3x + 1).
  const Piece<double, 3> piece{
      {{0, 1, -1}, {1.0 / 7, 6.0 / 7, -1.0 / 7}, {3.0 / 7, 9.0 / 14, 5.0 / 14}, {1, 0.5, 1}},
      {1, 7.0 / 3, 14.0 / 3, 8}};
  const auto form = explicit_form(piece).value();
  EXPECT_EQ(form.axis, 0);
  ASSERT_EQ(form.coordinates[1].poles.size(), 1U);
  expect_terms({form.coordinates[1].poles[0].c, form.coordinates[1].poles[0].d}, {1, 1});
  const auto& z = form.coordinates[2];
  expect_terms(z.polynomial, {0, 1});
  ASSERT_EQ(z.poles.size(), 2U);
  expect_terms({z.poles[0].c, z.poles[0].d, z.poles[1].c, z.poles[1].d}, {1, 1, -2, 3});
}

TEST(ExplicitForm, KeepsTheQuotientWhenThePoleIsAtZero) {
  const Piece<double, 2> piece{{{1, 1.5}, {1.5, 0.75}, {3, 0.5}}, {1, 2, 3}};
  const auto y = explicit_form(piece).value().coordinates[1];
  EXPECT_TRUE(y.polynomial.empty() && y.poles.empty());
  for (const double u : {0.0, 0.3, 1.0}) {
    EXPECT_NEAR(polynomial_at(y.numerator, u) / polynomial_at(y.denominator, u), 1.5 / (1 + 2 * u),
                1e-15);
  }
}

TEST(ExplicitForm, GivesNothingForOtherCurves) {
  EXPECT_FALSE(explicit_form(Piece<double, 2>{{{1, 0}, {1, 1}, {0, 1}}, {1, std::sqrt(0.5), 1}}));
  EXPECT_FALSE(explicit_form(
      Piece<double, 3>{{{0, 0, 1}, {1, 0.1, 1}, {2, 0.5, 1}, {2.9, 1, 1}}, {1, 1, 1, 1}}));
  EXPECT_FALSE(explicit_form(Piece<double, 2>{{{1, 1}, {1, 1}}, {1, 1}}));
  EXPECT_THROW(explicit_form(Piece<double, 2>{{{0, 0}, {1, 1}}, {1, -1}}), Error);
}

TEST(ExplicitForm, FollowsEveryPieceOfASmoothCurve) {
  for (const char* g : {"(x-1/2)^2+y^2-1", "x+2*y+3*z-1", "z-1"}) {
    const auto curve = approximate_space_curve(
        parse_polynomial("x^2+y^2+z^2-4"), parse_polynomial(g), {{-3, 3}, {-3, 3}, {-3, 3}}, 1e-7);
    ASSERT_FALSE(curve.edges.empty());
    for (const auto& piece : curve.edges[0].pieces) {
      const auto form = explicit_form(piece);
      ASSERT_TRUE(form) << g;
      const Point<double, 3> p = point_at(piece, 0.37);
      const double x = p[form->axis];
      const double u = (x - form->from) / (form->to - form->from);
      for (int j = 0; j < 3; ++j) {
        const ExplicitCoordinate<double>& c = form->coordinates[j];
        EXPECT_NEAR(polynomial_at(c.numerator, u) / polynomial_at(c.denominator, u), p[j], 2e-14);
        double size = 1;
        for (const double term : c.polynomial) size += 8 * std::abs(term);
        EXPECT_NEAR(papers_form_at(c, x), p[j], 1e-13 * size);
        EXPECT_LE(c.poles.size(), 1U) << g;
      }
    }
  }
}

}  // namespace paper_test
