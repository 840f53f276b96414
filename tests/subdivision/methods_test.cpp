#include <certcurve/plane/approximate.hpp>
#include <random>

#include "subdivision/graphs.hpp"

namespace subdivision_methods_test {

using namespace certcurve;
using oracle::error_of;
using oracle::expect_same_graph;

Box3 cube(double half) { return {{-half, half}, {-half, half}, {-half, half}}; }

Options by_lgp() {
  Options options;
  options.method = Method::lgp;
  return options;
}

/// The result of `Method::automatic`, after comparing it with that of `Method::lgp`.
SpaceCurve<double> compared(const std::string& f, const std::string& g, const Box3& box) {
  SCOPED_TRACE(f + ", " + g);
  const Polynomial3 p = parse_polynomial(f);
  const Polynomial3 q = parse_polynomial(g);
  SpaceCurve<double> curve = approximate_space_curve(p, q, box, 1e-4);
  const SpaceCurve<double> exact = approximate_space_curve(p, q, box, 1e-4, by_lgp());
  EXPECT_EQ(exact.stats.method, Method::lgp);
  expect_same_graph(curve, exact);
  return curve;
}

void expect_proved(const std::string& f, const std::string& g, const Box3& box, std::size_t edges) {
  const SpaceCurve<double> curve = compared(f, g, box);
  EXPECT_EQ(curve.stats.method, Method::subdivision) << f << ", " << g;
  EXPECT_EQ(curve.edges.size(), edges) << f << ", " << g;
}

void expect_handed_over(const std::string& f, const std::string& g, const Box3& box) {
  EXPECT_EQ(compared(f, g, box).stats.method, Method::lgp) << f << ", " << g;
}

std::string dense(int degree, int variables, std::mt19937& random) {
  std::string text = "0";
  for (int i = 0; i <= degree; ++i) {
    for (int j = 0; i + j <= degree; ++j) {
      for (int k = 0; i + j + k <= degree && (k == 0 || variables == 3); ++k) {
        text += " + (" + std::to_string(static_cast<int>(random() % 199) - 99) + ")*x^" +
                std::to_string(i) + "*y^" + std::to_string(j) + "*z^" + std::to_string(k);
      }
    }
  }
  return text;
}

const std::string ball = "x^2 + y^2 + z^2 - 1";
const std::string pipe = "x^2 + y^2 - 1";
const std::string ring = "(x^2 + y^2 + z^2 + 15/4)^2 - 16*(x^2 + y^2)";

TEST(Subdivision, AnswersSmoothCurves) {
  expect_proved(pipe, "y^2 + z^2 - 0.49", cube(3), 2);
  expect_proved(ring, "5*x + 10*y + 20*z - 2", cube(3), 2);
  expect_proved(ring, "(y - 0.1)^2 + z^2 - 0.04", cube(3), 4);
  expect_proved("x", "y", cube(1), 1);
  expect_proved("(" + ball + ")^2", "z^3", cube(2), 1);
  expect_proved(ball, "(x - 3)^2 + y^2 + z^2 - 1", cube(5), 0);
  expect_proved("3", "x", cube(1), 0);
}

TEST(Subdivision, ClipsToTheBox) {
  expect_proved(ball, "z", cube(0.9), 4);
  expect_proved(ball, "z", cube(0.7), 0);
  expect_proved(ball, "z", {{-2, 1 - 1e-9}, {-2, 2}, {-2, 2}}, 1);
  expect_proved(ball, "z", {{-2, 1 + 1e-9}, {-2, 2}, {-2, 2}}, 1);
  expect_proved(ball, "z", {{1 + 1e-9, 2}, {-2, 2}, {-2, 2}}, 0);
  expect_proved(ball, "z^2 - 1/4", {{-2, 2}, {-2, 2}, {-0.5 + 1e-9, 2}}, 1);
  expect_proved(ball, "x + 2*y + 3*z - 1", {{-2, 2}, {-2, 2}, {0.1, 0.100001}}, 2);

  const auto arc = compared(ball, "z", {{Rational(1, 3), 2}, {-2, 2}, {-2, 2}});
  ASSERT_EQ(arc.stats.method, Method::subdivision);
  ASSERT_EQ(arc.vertices.size(), 2U);
  for (const auto& vertex : arc.vertices) EXPECT_EQ(vertex.point.x(), 1.0 / 3);
}

TEST(Subdivision, CopesWithScale) {
  const std::string far_pipe = "(x - 10000)^2 + (y - 20000)^2 - 1";
  const std::string far_branch = "(y - 20000)^2 + z^2 - 0.49";
  expect_proved(pipe, "y^2 + z^2 - 0.49", cube(1e9), 2);
  expect_proved(far_pipe, far_branch, cube(1e5), 2);
  expect_proved(far_pipe, far_branch, {{9997, 10000.9}, {19997, 20003}, {-3, 3}}, 3);
  expect_proved("1e400*(" + ball + ") + x", "x + y + 1e-500*z", cube(2), 1);
  EXPECT_EQ(compared(ball, "z", cube(1e100)).edges.size(), 1U);
}

TEST(Subdivision, NeverMissesATinyLoop) {
  for (int digits = 1; digits <= 13; ++digits) {
    // A large circle, and one of radius 10^-digits at the point (0.6, 0.8, 0).
    const std::string speck = "(x - 0.6)^2 + (y - 0.8)^2 + z^2 - 1e-" + std::to_string(2 * digits);
    const auto curve = compared(ball, "(z - 1/2)*(" + speck + ")", cube(2));
    EXPECT_EQ(curve.edges.size(), 2U) << digits;
    if (digits <= 9) {
      EXPECT_EQ(curve.stats.method, Method::subdivision) << digits;
    }
  }
}

TEST(Subdivision, HandsOverWhatTheExactMethodDoesBetter) {
  expect_handed_over(pipe, "y^2 + z^2 - 1", cube(2));                       // Two nodes.
  expect_handed_over("y^2 - x^3", "z", cube(2));                            // A cusp.
  expect_handed_over(ball, pipe, cube(2));                                  // Tangent all along.
  expect_handed_over(ball, "3*x + 4*y - 5", cube(2));                       // An isolated point.
  expect_handed_over("(x^2 + y^2 - 1)*((3*x - 1)^2 + y^2)", "z", cube(2));  // The same, in a loop.
  expect_handed_over(ball, "z", {{-2, 2}, {-2, 2}, {0, 2}});                // Lies in a face.
}

TEST(Subdivision, SettlesWhatHappensOnTheBoundary) {
  expect_proved(ball, "z", {{-2, 1}, {-2, 2}, {-2, 2}}, 1);  // Grazes from inside.
  expect_proved(ball, "z", {{1, 2}, {-2, 2}, {-2, 2}}, 0);   // Touches from outside.
  expect_proved(ball, "z", cube(1), 1);
  expect_proved("x - y", "z", cube(1), 1);        // Ends on edges.
  expect_proved("x - y", "y - z", cube(1), 1);    // Ends in corners.
  expect_proved("x + y - 2", "z", cube(1), 0);    // Touches an edge.
  expect_proved("x - 1 - y^3", "z", cube(1), 1);  // Leaves tangentially.
  expect_proved("x - 1 + (2y^2 - 1)^2", "z - y/3", cube(1), 1);
  expect_proved("x - 1 - (2y^2 - 1)^2", "z - y/3", cube(1), 0);
  expect_proved("x - 1 + (2y^2 - 1)^2 - 1e-20", "z - y/3", cube(1), 3);
  expect_proved("x - 1 - (2y^2 - 1)^2 - 1e-40", "z - y/3", cube(1), 0);
  expect_proved("x^8 + y^8 - 1", "z - x y/2", cube(1), 1);
}

TEST(Subdivision, AgreesOnNearlyTangentPairs) {
  std::mt19937 random(11);
  for (int digits = 3; digits <= 14; ++digits) {
    for (const bool closer : {false, true}) {
      const std::string gap = (closer ? " - 1e-" : " + 1e-") + std::to_string(digits);
      const std::string shifted = "(x - " + std::to_string(random() % 100) + "/997)";
      const std::string body = shifted + "^2 + y^2";
      const auto necks = compared(body + " - 1", "y^2 + z^2 - 1" + gap, cube(3));
      const auto kiss = compared(
          body + " + z^2 - 1", "(" + shifted + " - 1.2)^2 + (y - 1.6)^2 + z^2 - 1" + gap, cube(3));
      EXPECT_EQ(necks.edges.size(), 2U);
      EXPECT_EQ(kiss.edges.size(), closer ? 1U : 0U);
      if (digits <= 5) {
        EXPECT_EQ(necks.stats.method, Method::subdivision) << gap;
        EXPECT_EQ(kiss.stats.method, Method::subdivision) << gap;
      }
    }
  }
}

TEST(Subdivision, AgreesOnRandomSpaceCurves) {
  std::mt19937 random(3);
  std::size_t edges = 0;
  for (int round = 0; round < 60; ++round) {
    const std::string f = dense(2 + round % 2, 3, random);
    const auto curve = compared(f, dense(1 + round % 3, 3, random), cube(2));
    EXPECT_EQ(curve.stats.method, Method::subdivision) << round;
    edges += curve.edges.size();
  }
  EXPECT_GT(edges, 80U);
}

TEST(Subdivision, AgreesOnRandomPlaneCurves) {
  std::mt19937 random(4);
  const Box2 box{{-2, Rational(7, 3)}, {Rational(-11, 7), 2}};
  for (int round = 0; round < 60; ++round) {
    SCOPED_TRACE(round);
    const Polynomial3 f = parse_polynomial(dense(2 + round % 7, 2, random));
    const auto curve = approximate_plane_curve(f, box, 1e-4);
    EXPECT_EQ(curve.stats.method, Method::subdivision);
    expect_same_graph(curve, approximate_plane_curve(f, box, 1e-4, by_lgp()));
  }
}

TEST(Subdivision, AnswersDensePairsOfDegreeTen) {
  std::mt19937 random(10);
  const Polynomial3 f = parse_polynomial(dense(10, 3, random));
  const Polynomial3 g = parse_polynomial(dense(10, 3, random));
  Options options;
  options.progress = [](const Progress& progress) {
    if (progress.stage == Stage::projection) throw std::runtime_error("handed over");
  };
  const auto curve = approximate_space_curve(f, g, cube(2), 1e-4, options);
  EXPECT_EQ(curve.stats.method, Method::subdivision);
  EXPECT_FALSE(curve.edges.empty());
}

TEST(Subdivision, KeepsToTheNumberType) {
  const Polynomial3 f = parse_polynomial(ball);
  const Polynomial3 g = parse_polynomial("z");
  const Box3 box{{0.5, 2}, {-2, 2}, {-2, 2}};
  for (const double eps : {1e-17, 1e-30, 1e-200}) {
    EXPECT_EQ(error_of([&] { approximate_space_curve(f, g, box, eps); }).code(),
              ErrorCode::insufficient_precision);
  }
  EXPECT_EQ(error_of([&] { approximate_space_curve<float>(f, g, box, 1e-10); }).code(),
            ErrorCode::insufficient_precision);

  const auto wide = approximate_space_curve<long double>(f, g, box, 1e-6);
  EXPECT_EQ(wide.stats.method, Method::subdivision);
  ASSERT_EQ(wide.vertices.size(), 2U);
  EXPECT_EQ(std::abs(wide.vertices[0].point.y()), std::sqrt(0.75L));
}

TEST(Subdivision, FollowsTheOptions) {
  const Polynomial3 f = parse_polynomial(ring);
  const Polynomial3 g = parse_polynomial("5*x + 10*y + 20*z - 2");
  Options sheared;
  sheared.shear = 1;
  EXPECT_EQ(approximate_space_curve(f, g, cube(3), 1e-3, sheared).stats.method, Method::lgp);

  std::atomic<bool> cancel{false};
  std::vector<double> fractions;
  Options watched;
  watched.cancel = &cancel;
  watched.progress = [&](const Progress& progress) {
    if (progress.stage == Stage::subdivision) fractions.push_back(progress.fraction);
  };
  approximate_space_curve(f, g, cube(3), 1e-3, watched);
  ASSERT_GT(fractions.size(), 4U);
  EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
  EXPECT_EQ(fractions.back(), 1);

  watched.progress = [&](const Progress& progress) { cancel = progress.fraction > 0.2; };
  EXPECT_EQ(error_of([&] { approximate_space_curve(f, g, cube(3), 1e-3, watched); }).code(),
            ErrorCode::cancelled);
}

}  // namespace subdivision_methods_test
