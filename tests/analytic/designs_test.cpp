#include "analytic/designs.hpp"

#include "analytic/pcurves.hpp"

namespace oracle {
namespace {

constexpr double design_tolerance = 1e-6;

class Designed : public testing::TestWithParam<Design> {};

void expect_designed(const Design& design, const Placed& place, const Options& options,
                     double eps) {
  const SpaceCurve<double> curve = meet(place.pair, options, place.box, eps);
  EXPECT_EQ(shape_of(curve), design.graph);
  EXPECT_EQ(kinds_of(curve), design.kinds);
  EXPECT_LE(Exact(curve.gap).value(), options.tolerance.value());
  EXPECT_EQ(curve.relations.empty(), curve.gap == 0);
  expect_well_formed(curve, eps);
  expect_on_both(curve, place.pair);
  expect_pcurves(curve, place.pair);
}

TEST_P(Designed, IsExactAsItStands) {
  const Design& design = GetParam();
  expect_designed(design, {design.pair, roomy_box}, kernel_options(0, Fit::spline, true), 1e-6);
}

TEST_P(Designed, SurvivesTurningAndRounding) {
  const Design& design = GetParam();
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    expect_designed(design, placed(design.pair, design.name, seed),
                    kernel_options(design_tolerance, Fit::spline, true), 1e-6);
  }
}

// The gap is then far above eps, which leaves the p-curves' proof little to spare.
TEST_P(Designed, ClosesWhenOpenedWithinTheTolerance) {
  const Design& design = GetParam();
  const int seed = static_cast<int>(design.name.size());
  expect_designed(design, placed(design.opened(seed % 4 < 2 ? 2e-6 : -2e-6), design.name, seed),
                  kernel_options(1e-4, Fit::spline, true), 1e-7);
}

TEST_P(Designed, GetsTheExactAnswerWhenOpenedByTenTolerances) {
  const Design& design = GetParam();
  for (int seed = 0; seed < 2; ++seed) {
    SCOPED_TRACE(seed);
    const auto [pair, box] =
        placed(design.opened((seed % 2 == 0 ? 10 : -10) * design_tolerance), design.name, seed);
    const SpaceCurve<double> curve = meet(pair, kernel_options(design_tolerance), box);
    EXPECT_EQ(shape_of(curve), shape_of(meet_as_equations(pair, box)));
    EXPECT_LE(curve.gap, kinds_of(curve) == "general" ? 0 : design_tolerance);
    expect_on_both(curve, pair);
  }
}

INSTANTIATE_TEST_SUITE_P(Each, Designed, testing::ValuesIn(designs()),
                         testing::PrintToStringParamName());

TEST(Designs, ACircleOfContactComesBeforeAPoint) {
  // The far side of the tighter bend also touches the inside of the wider one.
  const Pair pair{ring(origin, along_z, 3, 1), ring(along_x, along_z, 2, 1)};
  for (int seed = 0; seed < 2; ++seed) {
    const Placed place = placed(pair, "both", seed);
    EXPECT_EQ(kinds_of(meet(place.pair, kernel_options(design_tolerance), place.box)),
              "general, touching circle");
  }
}

/// A body that touches the plane z = 0 from below at the origin, in no special way.
Body below_origin(Kind kind, Dice& dice) {
  const double radius = dice.between(0.5, 1);
  const double turn = dice.between(0, 6);
  const Spot level(std::cos(turn), std::sin(turn), 0);
  const Spot spine(0, 0, -radius);
  if (kind == Kind::plane) return flat(origin, along_z);
  if (kind == Kind::sphere) return ball(spine, radius);
  if (kind == Kind::cylinder) return pipe(spine, level, radius);
  if (kind == Kind::cone) return funnel(level * -30, level * 30 - along_z * 2, 2, 30);
  const double lean = dice.between(0.3, 1.2);
  const Spot inward = level * std::cos(lean) - along_z * std::sin(lean);
  return ring(spine + inward * 2, inward.cross(level.cross(along_z)), 2, radius);
}

TEST(Designs, AnyTwoKindsKissInGeneralPosition) {
  Dice dice(5);
  const auto kinds = {Kind::plane, Kind::cylinder, Kind::cone, Kind::sphere, Kind::torus};
  int seed = 0;
  for (const Kind lower : kinds) {
    for (const Kind upper : kinds) {
      if (upper < lower || (lower == Kind::plane && upper < Kind::sphere)) continue;
      Pair pair{below_origin(lower, dice), below_origin(upper, dice)};
      pair[1].point[2] *= -1;
      pair[1].axis[2] *= -1;
      SCOPED_TRACE(++seed);
      const Placed place = placed(pair, "kiss", seed);
      const auto curve = meet(place.pair, kernel_options(design_tolerance), place.box);
      EXPECT_EQ(shape_of(curve), "0 | | 0");
      expect_on_both(curve, place.pair);
    }
  }
}

}  // namespace
}  // namespace oracle
