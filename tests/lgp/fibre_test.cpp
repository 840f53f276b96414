#include <gtest/gtest.h>

#include <certcurve/io/parse.hpp>
#include <certcurve/lgp/germ.hpp>
#include <certcurve/lgp/projections.hpp>

namespace certcurve::detail {
namespace {

const Context unlimited;

IntPoly<3> equation(const char* text) { return primitive_part(parse_polynomial(text)); }

/// The fibre of a curve above the positive root of a polynomial in x.
struct Event {
  Event(const char* h, const char* x) : curve(equation(h).coefficients()[0]) {
    RealRoot root = real_roots(equation(x).coefficients()[0].coefficients()[0], unlimited).back();
    int order = 0;
    for (const auto& [factor, multiplicity] :
         square_free_factors(curve.discriminant(unlimited), unlimited)) {
      if (root.is_root_of(factor, unlimited)) order = multiplicity;
    }
    fibre.emplace(curve, root, order, unlimited);
  }
  std::vector<int> multiplicities() {
    std::vector<int> all;
    for (int root = 0; root < fibre->size(); ++root) all.push_back(fibre->multiplicity(root));
    return all;
  }

  PlaneEquation curve;
  std::optional<Fibre> fibre;
};

using Ints = std::vector<int>;

TEST(Fibres, JoinBranchesToSeveralMultipleRoots) {
  Event event("(y^2 - x^2 + 2) * ((y - 3)^2 + x^2 - 2) * (y + 5)", "x^2 - 2");
  EXPECT_EQ(event.multiplicities(), (Ints{1, 2, 2}));
  EXPECT_EQ(event.fibre->limits_of_branches(BigFloat(1.375), 3), (Ints{0, 2, 2}));
  EXPECT_EQ(event.fibre->limits_of_branches(BigFloat(1.5), 3), (Ints{0, 1, 1}));
}

TEST(Fibres, TellADoubleRootFromOneThatNearlyIs) {
  EXPECT_EQ(Event("y^2 + (x^2 - 2)^2", "x^2 - 2").multiplicities(), Ints{2});
  EXPECT_EQ(Event("y^2 + (x^2 - 2)^2 + 1e-80", "x^2 - 2").multiplicities(), Ints{});
  EXPECT_EQ(Event("y^2 + (x^2 - 2)^2 - 1e-80", "x^2 - 2").multiplicities(), (Ints{1, 1}));
}

TEST(Germs, DecideVerticalTangentsExactly) {
  const auto is_vertical = [](const char* h) {
    Event event(h, "x^2 - 2");
    return Germ(*event.fibre, 0).has_vertical_tangent();
  };
  EXPECT_FALSE(is_vertical("(y - x)^3 - (x^2 - 2)^4"));
  EXPECT_TRUE(is_vertical("(y - x)^3 - (x^2 - 2)^4 + 1e-200 * (x^2 - 2)^2"));
}

TEST(Germs, ConesNeedALengthThatFitsThem) {
  Event event("y^2 - x^2 - x^3", "x");
  Germ germ(*event.fibre, 0);
  const SecantCone cone = germ.cone(BigBall(BigFloat(std::sqrt(1.01))), 0.01, 60, 64).value();
  EXPECT_LE(to_double(magnitude(cone.slope - 1)), to_double(cone.accuracy));
  EXPECT_LT(to_double(cone.accuracy), 1e-17);
  EXPECT_GT(to_double(cone.width), 1 - std::sqrt(0.99));
  EXPECT_LT(to_double(cone.width), 0.02);
  EXPECT_FALSE(germ.cone(BigBall(BigFloat(1.01)), 3, 60, 64));
}

TEST(Projections, RejectFramesThatLoseAComponent) {
  const auto is_proper = [](const char* f, const char* g, const Frame& frame) {
    return project({equation(f), equation(g), {}, false}, frame, 0, unlimited).has_value();
  };
  EXPECT_FALSE(is_proper("x^2 + y^2 + z^2 - 1", "x^2 + y^2 + z^2 - 2*x", {}));  // In a plane x = c.
  EXPECT_FALSE(is_proper("x*z - y", "y*z - x^2", {}));                          // Holds the z axis.
  EXPECT_TRUE(is_proper("x*z - y", "y*z - x^2", frame_for_attempt(1, false)));
}

TEST(Projections, TellAComponentThatTouchesFromTwoThatOverlap) {
  const auto is_generic = [](const char* g, int shear) {
    const Problem problem{equation("x^2 + y^2 + z^2 - 4"), equation(g), {}, false};
    return is_z_generic(project(problem, {}, shear, unlimited).value(), unlimited);
  };
  EXPECT_FALSE(is_generic("z^2 - 1", 0));
  EXPECT_TRUE(is_generic("z^2 - 1", 1));
  EXPECT_TRUE(is_generic("x^2 + y^2 + z^2 - 4 + (z - 1)^2", 0));
}

}  // namespace
}  // namespace certcurve::detail
