#include <gtest/gtest.h>

#include <certcurve/io/parse.hpp>
#include <certcurve/subdivision/survey.hpp>
#include <certcurve/subdivision/traced.hpp>
#include <random>

namespace subdivision_cell_test {

using namespace certcurve;
using namespace certcurve::detail;
using namespace certcurve::detail::subdivision;

Problem problem_of(const std::string& f, const std::string& g) {
  return {primitive_part(parse_polynomial(f)), primitive_part(parse_polynomial(g)), {}, false};
}

/// The exact sum of the errors of a cell's coefficients, for the best power of two as scale.
Rational true_error(const IntPoly<3>& p, const Layout& layout, const Cell& cell, int equation) {
  std::array<Polynomial3, 3> point;
  for (int i = 0; i < 3; ++i) {
    point[i] = Polynomial3::variable(i) * Exact(cell.brick.half[i]).value() +
               Exact(cell.brick.centre[i]).value();
  }
  const Polynomial3 exact = to_rational(p).evaluate(point);
  Rational norm;
  exact.for_each_term([&](const auto&, const Rational& c) { norm += abs(c); });
  const double gap = std::log2(cell.norm[equation]) - log2_of(to_wide(to_big_float(norm, 64)));
  Polynomial3 difference = exact * dyadic(-1, std::llround(gap));
  for (std::size_t m = 0; m < layout.size(); ++m) {
    difference.add_term(layout.powers(m), Exact(cell.terms[m][equation]).value());
  }
  Rational sum;
  difference.for_each_term([&](const auto&, const Rational& c) { sum += abs(c); });
  return sum;
}

TEST(SubdivisionCell, ErrorBoundCoversAllRounding) {
  std::mt19937 random(5);
  const Problem problem =
      problem_of("(x - 1/3)^5 + (y*z - 1/7)^2 - x*y*z/11", "1e300*(x*y - z/3)^2 + y^3/1e40 - 1");
  const Layout layout(problem);
  CellSource source(problem, layout);
  int inexact = 0;
  for (int round = 0; round < 24; ++round) {
    const double scale = std::ldexp(1.0, static_cast<int>(random() % 80) - 40);
    const auto coordinate = [&] { return (static_cast<int>(random() % 2001) - 1000) * scale / 64; };
    Cell cell(layout);
    Cell part(layout);
    cell.brick = {{coordinate(), coordinate(), coordinate()}, {3 * scale, 5 * scale, scale}};
    if (round % 3 == 2) source.move_anchor(cell.brick.centre);
    if (round % 3 == 0) source.move_anchor({0.1 * scale, 0, 0});
    source.fill(cell);
    for (int depth = 0; depth < 6 && cell.is_sharper_than(0.01); ++depth) {
      for (int e = 0; e < 2; ++e) {
        const Rational error = true_error(e == 0 ? problem.f : problem.g, layout, cell, e);
        EXPECT_TRUE(error <= Exact(cell.error[e]).value()) << round << " " << depth;
        inexact += error > 0 ? 1 : 0;
      }
      halve(layout, cell, depth % 3, random() % 2 == 0 ? -1 : 1, part);
      std::swap(cell, part);
    }
  }
  EXPECT_GT(inexact, 200);
}

struct Verdict {
  bool empty;
  bool monotone;
  bool passage;
};

/// What the criteria prove on the cube [-1, 1]^3, along z.
Verdict judge(const std::string& f, const std::string& g, const Vec<double>& direction) {
  const Problem problem = problem_of(f, g);
  const Layout layout(problem);
  Cell cell(layout);
  Cell solved(layout);
  cell.brick = {{}, {1, 1, 1}};
  CellSource(problem, layout).fill(cell);
  precondition(cell, 2, solved);
  return {has_no_zero(layout, cell) || has_no_zero(layout, solved),
          is_monotone(layout, solved, direction), find_passage(layout, solved, 2).has_value()};
}

TEST(SubdivisionCell, CriteriaHoldUpToTheirLimitsAndNoFurther) {
  const Vec<double> along_x{1, 0, 0};
  const Vec<double> along_z{0, 0, 1};
  EXPECT_TRUE(judge("(x - 1/3)^2 + 1e-12", "y", along_z).empty);
  EXPECT_FALSE(judge("(x - 1/3)^2", "y", along_z).empty);
  EXPECT_TRUE(judge("x*y*z + x^2*y^2 - 2.000001", "x - y", along_z).empty);
  EXPECT_FALSE(judge("x*y*z + x^2*y^2 - 2", "x - y", along_z).empty);
  EXPECT_TRUE(judge("x + y - 1.001", "x - y - 1.001", along_z).empty);
  EXPECT_FALSE(judge("x + y - 1", "x - y - 1", along_z).empty);

  EXPECT_TRUE(judge("x - (z - 1.001)^2/9", "y", along_x).monotone);
  EXPECT_FALSE(judge("x - (z - 1)^2/9", "y", along_x).monotone);
  EXPECT_FALSE(judge("x - (z - 1)^2/9", "y", along_x).empty);

  EXPECT_TRUE(judge("x - z^2/9", "y + x*z/20", along_z).passage);
  EXPECT_FALSE(judge("x^2 - x", "y", along_z).passage);
  EXPECT_FALSE(judge("x*(1 - z)", "y", along_z).passage);
}

TEST(SubdivisionCell, PointsArePlacedAgainstATube) {
  Tube<double> tube;  // The parabola (10 + s, s^2 / 20, 0).
  tube.origin = {10, 0, 0};
  tube.centre = {{0, 1, 0}, {0, 0, 0.05}, {0, 0, 0}};
  tube.axis = {1, 0, 0};
  tube.length = 1;
  tube.from = -0.5;
  tube.to = 0.5;
  tube.radius = 1e-6;
  EXPECT_FALSE(avoids(tube, to_balls<double>({10.2, 0.002, 0.9e-6})));
  EXPECT_FALSE(avoids(tube, to_balls<double>({10.5 + 0.9e-6, 0.0125, 0})));
  EXPECT_TRUE(avoids(tube, to_balls<double>({10.2, 0.002, 3e-6})));
  EXPECT_TRUE(avoids(tube, to_balls<double>({10.6, 0.018, 0})));

  const Vec<double> on{10.2, 0.002, 0};
  const Vec<double> beyond{10.6, 0.018, 0};
  EXPECT_TRUE(enters(tube, {on, {1e-5, 1e-5, 1e-5}}, on));
  EXPECT_FALSE(enters(tube, {on, {1e-5, 1e-5, 0.9e-6}}, on));
  EXPECT_FALSE(enters(tube, {beyond, {0.05, 0.05, 0.05}}, beyond));
}

}  // namespace subdivision_cell_test
