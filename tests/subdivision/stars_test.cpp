// Singular points that the fast proof settles by itself, against the exact method.
#include <certcurve/plane/approximate.hpp>
#include <certcurve/subdivision/model.hpp>

#include "subdivision/graphs.hpp"

namespace oracle::stars {
namespace {

/// By the fast proof alone, however low the degree is.
std::optional<SpaceCurve<double>> settled(const Polynomial3& f, const Polynomial3& g,
                                          const Box3& box) {
  const detail::Context context;
  const detail::Problem problem = detail::space_problem(f, g, box, context);
  const detail::Job job = detail::job_for(problem.box, detail::error_budget(1e-5),
                                          detail::format_of<double>(), context);
  const auto model = detail::subdivision_model(problem, job.accuracy, context, {4, true, 0});
  const auto result = model ? detail::fitted(*model, job) : std::nullopt;
  return result ? std::optional(detail::curve_as<double, 3>(*result)) : std::nullopt;
}

std::vector<std::pair<Spot, Spot>> ends_of(const SpaceCurve<double>& curve) {
  std::vector<std::pair<Spot, Spot>> ends;
  for (const auto& edge : curve.edges) {
    if (curve.vertices[edge.from].kind == VertexKind::seam) continue;
    ends.emplace_back(spot(curve.vertices[edge.from].point), leaving(edge.pieces.front(), 0).first);
    ends.emplace_back(spot(curve.vertices[edge.to].point), leaving(edge.pieces.back(), 1).first);
  }
  return ends;
}

/// Tells whether the fast proof answered. If it did, it must agree.
bool agrees(const std::string& first, const std::string& second,
            const std::string& bounds = "-1,1.1,-1.2,1,-1,1") {
  SCOPED_TRACE(first + ", " + second + ", " + bounds);
  const Polynomial3 f = parse_polynomial(first);
  const Polynomial3 g = parse_polynomial(second);
  const auto curve = settled(f, g, box_of(bounds));
  if (!curve) return false;
  const auto exact =
      approximate_space_curve(f, g, box_of(bounds), 1e-5, options_of(Method::lgp, Fit::rational));
  expect_well_formed(*curve, 1e-5);
  expect_on_curve(*curve, f, g);
  expect_same_graph(*curve, exact);
  EXPECT_EQ(shape_of(*curve), shape_of(exact));
  const auto wanted = ends_of(exact);
  for (const auto& end : ends_of(*curve)) {
    EXPECT_TRUE(std::any_of(wanted.begin(), wanted.end(), [&](const auto& other) {
      return (end.first - other.first).norm() < 1e-10 && (end.second - other.second).norm() < 2e-7;
    }));
  }
  return true;
}

const std::string bowl = "z - x^2/3 + x y/5 - y/7";

TEST(Stars, SettleEachKindOfPoint) {
  for (const char* curve :
       {"y^2 - x^2 - x^3", "x^2 + 2y^2 - x^3", "y^2 - x^3", "y^2 - x^4", "y^2 + x^4", "y^2 - x^5",
        "y^3 - x^4", "x y (x - y) + x^4 + y^4", "(x^2 + y^2)^2 + 3x^2 y - y^3",
        "y (x^2 + y^2) + x^4", "(y - 0.3)^2 - (x + 0.1)^2 (x + 1)"}) {
    EXPECT_TRUE(agrees(bowl, bowl + " + " + curve)) << curve;
  }
  EXPECT_TRUE(agrees("x^2 + y^2 - z^2", "x y + z^3"));  // Both surfaces are singular.
  EXPECT_TRUE(agrees("x^2 + 2y^2 - z^3", "2x^2 + y^2 - z^3"));
}

TEST(Stars, SettleIrrationalPoints) {
  EXPECT_TRUE(agrees("x^2 + y^2 - 1/2", "x^2 + z^2 - 1/2"));
  EXPECT_TRUE(agrees(bowl, "y^2 - (3x^3 - 1)^2"));
  EXPECT_TRUE(agrees(bowl, "(x^2 + 2y^2 - 1/2)(3x^2 + y^2 + x y - x/3 - 2/3)"));
}

TEST(Stars, KeepOnlyTheBranchesInTheBox) {
  for (const char* curve : {"y^2 - x^2 - x^3", "y^2 - x^3", "y^2 - x^4",
                            "(y - x^2)(y + 2x^2 + x^3)", "y^2 - (2x^2 - 1)^2"}) {
    for (const char* bounds : {"0,1,-1,1,-1,1", "-1,0,-1,1,-1,1", "-1,1,0,1,-1,1", "0,1,0,1,-1,1",
                               "1e-9,1,-1,1,-1,1", "-1,1,-1,1,0,1"})
      EXPECT_TRUE(agrees(bowl, curve, bounds)) << curve << " in " << bounds;
  }
}

TEST(Stars, JoinHalvesOfTwoBranchesThatHaveOneTangent) {
  EXPECT_TRUE(agrees("z - x y", "y^2 - x^4", "-1,1,-2,2,0,2"));
  EXPECT_TRUE(agrees("z - x y - x^4", "y^2 - x^2 y", "-1,1,-2,2,0,2"));
}

TEST(Stars, HideNothingThatIsNearThem) {
  int answers = 0;
  for (int digits = 1; digits <= 8; ++digits) {
    const std::string small = "1e-" + std::to_string(digits);
    answers += agrees(bowl, "y^2 - x^2 (" + small + " - x)") ? 1 : 0;
    answers +=
        agrees(bowl, "(y^2 - x^2)((x - " + small + ")^2 + y^2 - (" + small + "/4)^2)") ? 1 : 0;
    answers += agrees(bowl, "(y^2 - x^3)(y - x - " + small + ")") ? 1 : 0;
    answers += agrees(bowl, "(y^2 - x^4)(x^2 + (y - " + small + ")^2)") ? 1 : 0;
  }
  EXPECT_GE(answers, 12);
}

TEST(Stars, AreNotMadeOfNearMisses) {
  for (const char* miss : {" + 1e-12", " - 1e-18", " + 1e-24"})
    agrees(bowl, std::string("y^2 - x^2 - x^3") + miss);
  EXPECT_FALSE(agrees(bowl, bowl + " + (y - x^2)^2"));  // They touch along a curve.
}

TEST(Stars, AnswerWhereTheExactMethodWouldTakeLong) {
  Options options;
  options.progress = [](const Progress& progress) {
    if (progress.stage == Stage::projection) throw std::runtime_error("handed over");
  };
  const auto shape = [&](const char* f, const char* g) {
    return shape_of(approximate_space_curve(parse_polynomial(f), parse_polynomial(g),
                                            box_of("-2,2,-2,2,-2,2"), 1e-5, options));
  };
  EXPECT_EQ(shape("x^10 + y^10 - 1", "x^10 + z^10 - 1"), "4 4 | 4-4 4-4 4-4 4-4 | 0");
  EXPECT_EQ(shape("x^6 + y^6 - 2", "x^6 + z^6 - 2"), "4 4 | 4-4 4-4 4-4 4-4 | 0");
  EXPECT_EQ(shape("x^8 + y^8 + z^8 - 1", "x^4 + y^4 + z^4 - 1"), "0 0 0 0 0 0 | | 0");
}

TEST(Stars, SettlePlaneCurvesAndWideBoxes) {
  const Polynomial3 f = parse_polynomial("y^2 - x^2 + (1 + 1e-900) x^8 + y^7/3 + 7x^3 y^5");
  const Box2 box{{-1.3, 2}, {-1.7, 1.9}};
  const auto curve = approximate_plane_curve(f, box, 1e-5);
  EXPECT_EQ(curve.stats.method, Method::subdivision);
  expect_same_graph(curve,
                    approximate_plane_curve(f, box, 1e-5, options_of(Method::lgp, Fit::rational)));
  EXPECT_TRUE(agrees("z - x", "x^2 - y^2 + y^20", "-1.3,2,-1.7,1.9,-1,1.2"));
}

}  // namespace
}  // namespace oracle::stars
