// Each proof about a singular point or an unsettled face, by itself.
#include <gtest/gtest.h>

#include <certcurve/io/parse.hpp>
#include <certcurve/subdivision/gates.hpp>
#include <certcurve/subdivision/model.hpp>

namespace subdivision_spots_test {

using namespace certcurve;
using namespace certcurve::detail;
using namespace certcurve::detail::subdivision;

const Context context;
const ExactBox cube{{{-1, 1}, {-1, 1}, {-1, 1}}};
const Brick near_origin{{1e-7, 2e-7, 0}, {3e-7, 3e-7, 3e-7}};

Problem problem_of(const std::string& f, const std::string& g = "z", const ExactBox& box = cube) {
  return {primitive_part(parse_polynomial(f)), primitive_part(parse_polynomial(g)), box};
}

std::array<Expansion<BigFloat>, 2> pair_of(const Problem& problem) {
  return {expand(problem.f), expand(problem.g)};
}

Enclosure exactly(double x, double y, double z) { return to_balls(to_exact(Vec<double>(x, y, z))); }

bool holds(const BigBall& ball, double x) { return !(ball - BigBall(BigFloat(x))).excludes_zero(); }

struct Slab {
  double thickness = 0;
  std::size_t roots = 0;
};

/// With x for t. The constant term of f is known only within `blur`.
std::optional<Slab> slab_of(const Problem& problem, const std::vector<Recess>& recesses = {},
                            const std::array<bool, 3>& earlier = {}, double blur = 0) {
  auto pair = pair_of(problem);
  pair[0][{0, 0, 0}].radius = blur;
  const Layout layout(problem);
  SlabSurvey survey(pair, layout, 0, earlier, recesses, 128, context);
  return survey.run() ? std::optional(Slab{survey.thickness, survey.roots.size()}) : std::nullopt;
}

TEST(Slabs, HoldEachRootOfTheirShare) {
  EXPECT_EQ(slab_of(problem_of("(y - 1.07)(y - 0.7)(y + 1.07)")).value().roots, 3U);
  EXPECT_EQ(ownership(0, exactly(0, 1.07, 0)), 1);
  EXPECT_EQ(ownership(0, exactly(0, 0, -1.16)), -1);
  for (const double rounding : {-0x1p-46, 0x1p-46})
    EXPECT_EQ(ownership(0, exactly(0, chart_extent(0, 1) + rounding, 0)), 0);
}

TEST(Slabs, EndBeforeAZeroThatIsOnNoArcAcross) {
  EXPECT_LT(slab_of(problem_of("x - 0.3")).value().thickness, 0.3);
  EXPECT_LT(slab_of(problem_of("(x - 0.01)^2 + (y - 0.5)^2")).value().thickness, 0.01);
}

TEST(Slabs, AllowForTheErrorsOfTheirCoefficients) {
  EXPECT_TRUE(slab_of(problem_of("y^2 + 8"), {}, {}, 1));
  EXPECT_FALSE(slab_of(problem_of("y^2 + 8"), {}, {}, 9));
}

TEST(Slabs, LeaveToARecessJustItsCube) {
  const std::vector<Recess> recess{{{}, 0.25}};
  for (const Problem& problem : {problem_of("y^2 (y - 0.7)"), problem_of("y", "z^2 (z - 0.7)")})
    EXPECT_EQ(slab_of(problem, recess).value().roots, 1U);
  const Slab slab = slab_of(problem_of("y"), recess).value();
  EXPECT_EQ(slab.roots, 0U);
  EXPECT_LE(slab.thickness, 0.25);
}

TEST(Slabs, KeepTheirArcsOffEarlierPlanes) {
  EXPECT_LT(slab_of(problem_of("y + x - 0.01"), {}, {false, true, false}).value().thickness, 0.01);
  EXPECT_FALSE(slab_of(problem_of("y - 0.5"), {}, {false, false, true}));
}

/// Assumes that the origin is singular, and writes it with this weight.
std::optional<Star> star_of(const Problem& problem, int weight = 1) {
  const SingularPoint origin{
      IntPoly<1>::variable(0), {0, 0, 0, weight}, {over_field(problem.f), over_field(problem.g)}};
  const auto stars = stars_at(origin, problem, {{}, {2, 2, 2}}, 256, context);
  return stars ? std::optional(stars->at(0)) : std::nullopt;
}

TEST(StarCubes, HoldNoOtherComponent) {
  for (const char* gap : {"0.07", "0.09", "0.11", "0.124"}) {
    for (const std::string point : {"(x^2 + y^2)", "(y^2 + x^4)"}) {
      EXPECT_LT(star_of(problem_of(point + "(x - " + gap + ")")).value().radius,
                parse_number(gap).convert_to<double>());
    }
  }
}

TEST(StarCubes, LoseNoBranchOnTheBorderOfTwoCharts) {
  const auto star = star_of(problem_of("y (y - 1.0731 x)"));
  EXPECT_TRUE(!star || star->shoots.size() == 2);
}

TEST(StarCubes, LoseNoBranchBesideAMultipleTangent) {
  // After one blow-up, each factor is a parabola that comes back to the plane t = 0.
  EXPECT_EQ(
      star_of(problem_of("(x^3 - x y/100 + y^2)(x^3 - x y/100 + 2y^2)")).value().shoots.size(), 4U);
}

TEST(StarCubes, KnowTheirSideOfEachWall) {
  const Problem problem = problem_of("x y", "z", {{{0, 1}, {1, 2}, {-1, 1}}});
  for (const int weight : {-1, 1})
    EXPECT_EQ(star_of(problem, weight).value().depths, (std::array{0, 1, -1, 1, 1, 1}));
}

TEST(StarCubes, AreAllThatASurveySkips) {
  const Problem problem = problem_of("y^2 - x^2 - 8x^3");
  Stars stars(problem, {{}, {2, 2, 2}}, 256, {1, true, 0}, context);
  ASSERT_TRUE(stars.attend(near_origin, 0));
  const double radius = stars.found.at(0).radius;
  for (int i = 0; i < 3; ++i) {
    Brick brick;
    brick.half[i] = 0.99 * radius;
    EXPECT_TRUE(stars.holds(brick));
    brick.half[i] = 1.01 * radius;
    EXPECT_FALSE(stars.holds(brick));
  }
}

TEST(StarCubes, UnsettleEachFaceThatTheyMeet) {
  const Problem problem =
      problem_of("y^2 - x^2", "z", {{{-1, 1}, {Rational(-1, 1000000000), 1}, {-1, 1}}});
  const Walls walls(problem);
  const Survey survey = Surveyor(problem, walls, context, {4, true, 0}).run().value();
  EXPECT_EQ(survey.stars.size(), 1U);
  EXPECT_TRUE(survey.unsettled[2]);
}

TEST(StarCubes, AreOnlyAboutSingularPointsOfTheCurve) {
  const auto finds = [](const char* f) {
    const PointSearch search{near_origin, 2, 250, [](const Vec<double>&) { return false; }};
    return find_singular_point(problem_of(f), search, context).found.has_value();
  };
  EXPECT_TRUE(finds("y^2 - x^2 - x^3"));
  EXPECT_FALSE(finds("y^2 - x^2 - x^3 + 1e-60"));
  EXPECT_FALSE(finds("y^2 - x^2 - x^3 + 1e-60 x"));
}

TEST(Sprouts, GrowByTheProductRule) {
  const Growth product = Growth{1, 2, 2} * Growth{2, 3, 6};
  EXPECT_TRUE(product.order == 3 && holds(product.u, 6) && holds(product.v, 18));
  const Growth sum = product.plus(1, BigFloat(0.5));
  for (const double s : {0.0, 0.25, 0.5})
    EXPECT_TRUE(holds(sum.u, 1 + 6 * s * s * s) && holds(sum.v, 18 * s * s * s)) << s;
}

TEST(Sprouts, BoundTheRatesOnlyOfAnArcThatStaysInItsBox) {
  const auto rates = [](const char* f, const Enclosure& end) {
    const auto pair = std::make_shared<std::array<Expansion<BigFloat>, 2>>(pair_of(problem_of(f)));
    return rates_along({{BlowUp()}, pair}, end);
  };
  const BigBall rate = rates("y + y^2 - x", exactly(0x1p-5 + 0x1p-10, 0x1p-5, 0)).value()[1];
  EXPECT_TRUE(holds(rate, 1) && holds(rate, 1 / 1.0625));
  EXPECT_FALSE(rates("y - 16 x (1 - x)", {1, 0, 0}));
}

/// The curve is |y| = height(x), and height(x) = x slope(x).
void expect_sprouts_hold(const char* f, double (*slope)(double)) {
  SCOPED_TRACE(f);
  const Star star = star_of(problem_of(f)).value();
  int count = 0;
  for (const Shoot& shoot : star.shoots) {
    for (int k = 2; k < 28; ++k) {
      const auto sprout = sprout_to(star, shoot, BigFloat(Integer(k % 2 * 2 - 1), -k / 2));
      if (!sprout) continue;
      ++count;
      const Vec<double> tip = to_doubles(midpoint(sprout->tip));
      const auto at = [&](double share) {
        return Vec<double>(tip[0], tip[1] * slope(share * tip[0]) / slope(tip[0]), 0) * share;
      };
      const Vec<double> axis = to_doubles(sprout->tube.axis);
      EXPECT_LE(length(cross(at(0.5), axis)), to_double(sprout->tube.radius));
      for (const Vec<double>& way : {at(0.001), at(1) - at(0.999)})
        EXPECT_LE(length(cross(unit(way), axis)), sprout->tube.drift);
      EXPECT_LT(sprout->tube.drift, theorem::arc_drift);
    }
  }
  EXPECT_GT(count, 4);
}

TEST(Sprouts, HoldTheirArcsAndTangents) {
  expect_sprouts_hold("y^2 - x^2 - x^3", [](double x) { return std::sqrt(1 + x); });
  expect_sprouts_hold("y^2 - x^3", [](double x) { return std::sqrt(x); });
  expect_sprouts_hold("y^2 - 9x^4", [](double x) { return 3 * x; });
}

TEST(Sprouts, NeedASharpTangent) {
  Star star = star_of(problem_of("y^2 - x^2")).value();
  Shoot& shoot = star.shoots.at(0);
  EXPECT_TRUE(sprout_to(star, shoot, BigFloat(0x1p-10)));
  shoot.charts[0].centre[2].radius = 1e-6;
  EXPECT_FALSE(sprout_to(star, shoot, BigFloat(0x1p-10)));
}

TEST(WallPoints, DoNotMixTheCoordinatesOfCloseZeros) {
  const Problem problem = problem_of("9y^2 - 2", "3z - 1 - 1e-25 y");
  EXPECT_EQ(WallSystem(problem, {0, 0}, context).points().value().size(), 2U);
}

struct Ways {
  std::vector<Gate> gates;
  WallSet unsettled;
};

std::optional<Ways> ways_of(const Problem& problem, const Survey& survey) {
  const Accuracy accuracy{1e-3};
  const Walls walls(problem);
  const Pinner pinner(problem, accuracy);
  Tracer tracer({{problem.f, problem.g}, {}}, accuracy, context);
  Gates gates(problem, walls, pinner, tracer, accuracy, context);
  return gates.find(survey) ? std::optional(Ways{gates.gates, gates.unsettled}) : std::nullopt;
}

const ExactBox upper_half{{{-1, 1}, {0, 1}, {-1, 1}}};
const Wall floor_wall{1, 0};

TEST(GatesOfAFace, AreFoundExactlyUnlessTheCurvePlainlyCrossesIt) {
  const auto is_exact = [](const char* f, double x) {
    Survey survey;
    survey.doors.push_back({floor_wall, {{{x, 0, 0}, {0.5, 1e-11, 0.5}}, 1, {x, 0, 0}}});
    return ways_of(problem_of(f, "z", upper_half), survey).value().unsettled.test(2);
  };
  EXPECT_FALSE(is_exact("y - x", 0));
  EXPECT_TRUE(is_exact("y - 1e-10 x", 0));
  EXPECT_TRUE(is_exact("y - x + 1", 1));
}

TEST(GatesOfAFace, TakeAStarForOnlyOneOfItsPoints) {
  const auto finds = [](double blur) {
    Survey survey;
    survey.unsettled.set(floor_wall.index());
    survey.stars.push_back({{BigBall(0, blur), 0, 0}, {1, 1, 0, 1, 1, 1}, 1e-3, {}, 256});
    return ways_of(problem_of("(x^2 + y^2)(x - 0.1)", "z", upper_half), survey).has_value();
  };
  EXPECT_TRUE(finds(0));
  EXPECT_FALSE(finds(0.2));
}

TEST(GatesOfAStar, HaveSproutsThatEndBeforeTheBoundary) {
  const Problem problem =
      problem_of("x^2 - y^2", "z", {{{-1, 1}, {Rational(-1, 1000000), 1}, {-1, 1}}});
  Survey survey;
  survey.unsettled.set(floor_wall.index());
  survey.stars.push_back(star_of(problem).value());
  EXPECT_EQ(ways_of(problem, survey).value().gates.size(), 6U);
}

TEST(GatesOfAGraze, AreEachUsedByTheArcOnTheirSide) {
  for (const char* g : {"2z - x", "2z + x"}) {
    Problem problem = problem_of("y - x^2", g, {{{-2, 2}, {0, 1}, {-8, 8}}});
    problem.stops_at_boundary = true;
    const Model model = subdivision_model(problem, {1e-3}, context).value();
    ASSERT_EQ(model.branches.size(), 2U);
    for (const Branch& branch : model.branches)
      EXPECT_LT(dot(to_doubles(branch.leaving[1]), axis_of(branch.tubes.back())), 0);
  }
}

}  // namespace subdivision_spots_test
