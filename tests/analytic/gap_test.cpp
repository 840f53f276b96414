#include <certcurve/analytic/arrange.hpp>

#include "analytic/designs.hpp"

namespace oracle {
namespace {

namespace analytic = detail::analytic;

/// The farthest from `to` of many points of `from` in the box.
Real farthest(const Body& from, const Body& to, const Box3& box, Dice& dice) {
  const auto holds = [](const Range& range, Real x) {
    return range.low.value().convert_to<double>() < x &&
           x < range.high.value().convert_to<double>();
  };
  Real worst = 0;
  for (int k = 0; k < 400; ++k) {
    const double u = dice.between(-25, 25);
    const Spot p = from.at(u, dice.between(-25, 25));
    if (to.distance(p) > worst && holds(box.x, p[0]) && holds(box.y, p[1]) && holds(box.z, p[2]))
      worst = to.distance(p);
  }
  return worst;
}

Real measured_gap(const Body& a, const Body& b, const Box3& box, Dice& dice) {
  const Real one_way = farthest(a, b, box, dice);
  return std::max(one_way, farthest(b, a, box, dice));
}

TEST(Gap, BoundsEachKindOfMoveAndIsNotFarAbove) {
  Dice dice(11);
  const analytic::Region region(roomy_box);
  const Spot at(1, -2, 3);
  const Spot axis(2, 1, -2);
  for (const Body& given :
       {flat(at, axis), pipe(at, axis, 2), funnel(at, axis), funnel(at, axis, -9, 2, 3),
        funnel(at, axis, 1, 9, 1), ball(at, 4), ring(at, axis, 5, 1), ring(at, axis, 2, 5)}) {
    for (int trial = 0; trial < 40; ++trial) {
      const double size = dice.pick({1e-9, 1e-5, 0.05});
      const auto moves = [&](int what) { return trial % 5 == what || trial % 5 == 4; };
      const auto change = [&](Real& x) { x = static_cast<double>(x + dice.between(-size, size)); };
      Body moved = given;
      for (int i = 0; i < 3; ++i) {
        if (moves(0)) change(moved.point[i]);
        if (moves(1)) change(moved.axis[i]);
      }
      if (moves(2) && given.radius > 0) change(moved.radius);
      if (moves(3) && given.kind == Kind::torus) change(moved.major);
      if (moves(3) && given.kind == Kind::cone) change(moved.angle);
      if (trial % 2 == 1) {  // The same set.
        moved.axis *= -2;
        moved.angle *= -1;
      }
      const double proved =
          analytic::displacement(analytic::figure_of(given.surface()).value(),
                                 analytic::figure_of(moved.surface()).value(), region);
      const Real measured = measured_gap(given, moved, roomy_box, dice);
      SCOPED_TRACE(testing::Message() << static_cast<int>(given.kind) << ", trial " << trial);
      EXPECT_LE(measured, proved + noise);
      EXPECT_LE(proved, 40 * measured + 1e-12);
    }
  }
}

Body body_of(const analytic::ExactFigure& figure) {
  const auto real = [](const Rational& x) {
    return static_cast<Real>(Fine(numerator(x).str()) / Fine(denominator(x).str()));
  };
  const auto vector = [&](const analytic::Triple& v) {
    return Spot(real(v[0]), real(v[1]), real(v[2]));
  };
  return {figure.kind,
          vector(figure.origin),
          vector(figure.axis),
          figure.is(Kind::cone) ? 0 : std::sqrt(real(figure.radius2)),
          std::sqrt(real(figure.major2)),
          std::atan(std::sqrt(real(figure.slope2)))};
}

TEST(Gap, CoversTheSurfacesThatAreSolved) {
  Dice dice(12);
  for (const Design& design : designs()) {
    SCOPED_TRACE(design.name);
    const auto [pair, box] = placed(design.opened(2e-6), design.name, dice.pick({0, 1}));
    const analytic::Arrangement arranged =
        analytic::arrange({analytic::exact_figure_of(pair[0].surface()),
                           analytic::exact_figure_of(pair[1].surface())},
                          analytic::Region(box), 1e-4);
    EXPECT_GT(arranged.movement.gap, 0);
    EXPECT_LE(arranged.movement.gap, 1e-4);
    for (int k = 0; k < 2; ++k) {
      EXPECT_LE(measured_gap(pair[k], body_of(arranged.figures[k]), box, dice),
                arranged.movement.gap + 2e-14L);  // A cone's angle is rounded.
    }
  }
}

TEST(Gap, ATiltCountsByItsLeverInTheBox) {
  const Pair pair{flat(origin, along_z), pipe(along_z, {1, 0, 1e-7}, 1)};
  const auto in_box = [&](double half) {
    return meet(pair, kernel_options(1e-6), {{-half, half}, {-3, 3}, {-3, 3}});
  };
  const SpaceCurve<double> near = in_box(5);
  EXPECT_EQ(kinds_of(near), "touching line");
  EXPECT_NEAR(near.gap, 5e-7, 1e-9);
  const SpaceCurve<double> far = in_box(50);
  EXPECT_EQ(kinds_of(far), "ellipse");
  EXPECT_EQ(far.gap, 0);
}

TEST(Gap, NothingMovesForAContactOutsideTheBox) {
  for (const char* name : {"viviani", "apex_on_ball"}) {
    const auto curve =
        meet(design_named(name).opened(1e-8), kernel_options(1e-6), {{0.1, 1.2}, {-3, 3}, {-3, 3}});
    EXPECT_EQ(curve.edges.size(), 4U) << name;
    EXPECT_EQ(curve.gap, 0) << name;
    EXPECT_TRUE(curve.relations.empty());
  }
}

TEST(Gap, LinesAndConicsAreMadeSoWhereverTheirNodesAre) {
  for (const char* name : {"villarceau", "equal_pipes_slanted", "cones_with_one_apex"}) {
    const Design design = design_named(name);
    const Box3 box{{-9, 9}, {0.2, 0.6}, {0.5, 9}};
    const auto curve = meet(design.opened(1e-8), kernel_options(1e-6), box);
    EXPECT_EQ(kinds_of(curve), design.kinds) << name;
  }
}

}  // namespace
}  // namespace oracle
