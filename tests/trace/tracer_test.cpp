#include <gtest/gtest.h>

#include <certcurve/io/parse.hpp>
#include <certcurve/trace/guess.hpp>
#include <certcurve/trace/step.hpp>
#include <certcurve/trace/tracer.hpp>

namespace certcurve::detail {
namespace {

CurvePoint fixed_point(double x, double y) {
  return [=](std::int64_t) { return to_balls(Vec<BigFloat>(x, y, 0)); };
}

std::optional<Trace> trace_plane(const char* f, const Route& route, double eps,
                                 const TracerBudget& budget = {}) {
  const Context context;
  const Equations equations{{primitive_part(parse_polynomial(f)), IntPoly<3>::variable(2)}, {}};
  return Tracer(equations, {eps, 53, 0}, context, budget).trace(route);
}

/// The angle that the tubes sweep, after checking that each holds the unit circle.
double turn_along_unit_circle(const Trace& trace) {
  double turn = 0;
  for (const AnyTube& any : trace.tubes) {
    std::visit(
        [&](const auto& tube) {
          const auto point = [&](const auto& s) {
            return reals_as<BigFloat>(to_exact(tube.origin) + to_exact(tube.at(s)), 400);
          };
          for (const auto& s : {tube.from, tube.to}) {
            EXPECT_LE(to_double(magnitude(square_root(dot(point(s), point(s))) - 1)),
                      to_double(tube.radius));
          }
          turn += std::asin(to_double(cross(point(tube.from), point(tube.to))[2]));
        },
        any);
  }
  return turn;
}

const double quarter_turn = std::acos(0.0);

TEST(Tracing, ClosesALoopOnce) {
  const Trace trace =
      trace_plane("x^2 + y^2 - 1", {fixed_point(1, 0), {0, -1, 0}, {}, true, 1}, 1e-6).value();
  EXPECT_NEAR(turn_along_unit_circle(trace), -4 * quarter_turn, 1e-6);
}

TEST(Tracing, EndsAtTheFirstStopOnItsOwnBranch) {
  const char* circles = "(x^2 + y^2 - 1) * (x^2 + y^2 - (1 + 1/2^40)^2)";
  const Route route{fixed_point(1, 0),
                    {0, 1, 0},
                    {fixed_point(0, -1), fixed_point(0, 1 + 0x1p-40), fixed_point(-1, 0)},
                    true,
                    1};
  const Trace trace = trace_plane(circles, route, 1e-2).value();
  EXPECT_EQ(trace.stop, 2U);
  EXPECT_NEAR(turn_along_unit_circle(trace), 2 * quarter_turn, 1e-11);
  for (const Wide& isolation : trace.isolation) EXPECT_LT(to_double(isolation), 0x1p-40);
  EXPECT_FALSE(trace_plane(circles, route, 1e-2, {true, 500}));
}

TEST(Tracing, NeverStepsThroughASingularPoint) {
  const Route route{fixed_point(-1, -1), {1, 1, 0}, {fixed_point(1, 1)}, false, 1};
  EXPECT_FALSE(trace_plane("x^2 - y^2", route, 1e-2, {false, 100}));
}

TEST(Tracing, AWrongCentreCurveGetsALongNewtonStep) {
  const EquationPair<double> pair{
      normalised<double>(expand(primitive_part(parse_polynomial("y - x^2"))), 53),
      normalised<double>(expand(IntPoly<3>::variable(2)), 53)};
  const Monomials monomials(pair);
  Tube<double> tube{{}, guess_series(pair, monomials, {1, 0, 0}, 0.05, 14), {1, 0, 0}, 0.05, -1, 1,
                    0};
  EXPECT_TRUE(is_nearly_straight(tube));
  EXPECT_LT(prove_sections(pair, monomials, tube).value().step, 1e-15);
  tube.centre[1][14] += 1e-6;
  EXPECT_GE(prove_sections(pair, monomials, tube).value().step, 1e-6);
  tube.centre[1][2] = 0.006;
  EXPECT_FALSE(is_nearly_straight(tube));
}

}  // namespace
}  // namespace certcurve::detail
