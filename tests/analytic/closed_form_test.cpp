#include "analytic/designs.hpp"

namespace oracle {
namespace {

/// Small whole numbers make special positions common.
Body body_on_grid(Dice& dice) {
  const auto coordinate = [&] { return dice.pick({0.0, 0.0, 0.0, 0.0, 1.0, -1.0, 2.0}); };
  const Spot point{coordinate(), coordinate(), coordinate()};
  const Spot axis = dice.pick<Spot>({along_z,
                                     along_z,
                                     along_z,
                                     along_z,
                                     -along_z,
                                     along_x,
                                     along_x,
                                     {3, 0, 4},
                                     {4, 0, -3},
                                     {1, 2, 2},
                                     {1, 1, 0}});
  const double size = dice.pick({1, 2, 3});
  const double run = dice.pick({3, -3, 4});
  return dice.pick({flat(point, axis), flat(point, axis), pipe(point, axis, size),
                    pipe(point, axis, size), funnel(point, axis, run),
                    funnel(point, axis, run, 4, size), ball(point, size),
                    ring(point, axis, size, dice.pick({1, 2}))});
}

/// Checks that points spread over one curve are within both bounds of the other.
void expect_covered(const SpaceCurve<double>& curve, const SpaceCurve<double>& by) {
  const Real reach = 1.01L * (curve.error_bound + by.error_bound);
  for (const auto& vertex : curve.vertices) {
    const auto is_same = [&](const auto& other) {
      return other.kind == vertex.kind && (other.point - vertex.point).norm() <= reach;
    };
    EXPECT_TRUE(vertex.kind == VertexKind::seam ||
                std::any_of(by.vertices.begin(), by.vertices.end(), is_same));
  }
  std::vector<Arc> arcs;
  for (const auto& edge : by.edges) {
    for (const Arc& arc : arcs_of(edge)) arcs.push_back(arc);
  }
  for (const auto& edge : curve.edges) {
    for (const Arc& own : arcs_of(edge)) {
      const Spot point = own.split(0.4L)[1].point(0);
      EXPECT_TRUE(std::any_of(arcs.begin(), arcs.end(),
                              [&](const Arc& arc) { return arc.passes_within(point, reach); }));
    }
  }
}

void expect_same_curve(const SpaceCurve<double>& curve, const SpaceCurve<double>& exact) {
  EXPECT_EQ(shape_of(curve), shape_of(exact));
  EXPECT_EQ(kinds_of(curve), kinds_of(exact));
  expect_covered(curve, exact);
  expect_covered(exact, curve);
}

/// Checks that an edge's ends lie on the line or conic that it names.
void expect_shape_holds(const Edge<double, 3>& edge) {
  const Shape<double, 3>& shape = edge.shape;
  const Arc rest = arcs_of(edge)[0].split(0.3L)[1];
  const Eigen::Vector3d offset = rest.point(0).cast<double>() - shape.centre;
  const Eigen::Vector3d onward = (rest.point(1) - rest.point(0)).cast<double>();
  if (shape.kind == ShapeKind::line) {
    EXPECT_NEAR(offset.dot(shape.axis), offset.norm(), 1e-9);
    return;
  }
  const double x = offset.dot(shape.axis) / shape.radius;
  const double y = offset.dot(shape.normal.cross(shape.axis));
  const bool is_parabola = shape.kind == ShapeKind::parabola;
  const double y2 = std::pow(y / (is_parabola ? shape.radius : shape.minor_radius), 2);
  const bool is_hyperbola = shape.kind == ShapeKind::hyperbola;
  EXPECT_NEAR(is_parabola ? y2 - 4 * x + 1 : x * x + (is_hyperbola ? -y2 : y2), 1, 1e-8);
  EXPECT_NEAR(offset.dot(shape.normal), 0, 1e-9);
  EXPECT_TRUE(!is_hyperbola || x > 0);
  const Eigen::Vector3d inside = shape.axis * (is_parabola || is_hyperbola ? 1e6 : 0);
  EXPECT_GT((offset - inside).cross(onward).dot(shape.normal), 0);
}

TEST(ClosedForm, AgreesWithThePolynomialRoute) {
  Dice dice(1);
  int closed = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Pair pair{body_on_grid(dice), body_on_grid(dice)};
    const auto range = [&] {
      return Range{dice.pick({-7.3, -6.0, -5.7, -1.3, -0.4}), dice.pick({0.7, 2.0, 5.1, 6.3, 7.7})};
    };
    const Box3 box{range(), range(), range()};
    if (detail::primitive_part(pair[0].equation()) == detail::primitive_part(pair[1].equation()))
      continue;
    SCOPED_TRACE(trial);
    const SpaceCurve<double> curve = meet(pair, kernel_options(0), box);
    EXPECT_EQ(curve.gap, 0);
    if (curve.stats.method != Method::closed_form) continue;
    closed += curve.vertices.empty() ? 0 : 1;
    const SpaceCurve<double> exact = meet_as_equations(pair, box);
    expect_same_curve(curve, exact);
    expect_well_formed(curve, 1e-6);
    expect_on_both(curve, pair);
    for (const auto& edge : curve.edges) expect_shape_holds(edge);
    const SpaceCurve<double> tolerant = meet(pair, kernel_options(1e-9, Fit::rational), box);
    if (tolerant.stats.method == Method::closed_form) {
      EXPECT_EQ(shape_of(tolerant), shape_of(exact));
    }
  }
  EXPECT_GT(closed, 100);
}

TEST(ClosedForm, ServesExactInput) {
  for (const char* name :
       {"pipes_kiss", "ball_in_pipe", "torus_on_table", "equal_pipes", "equal_pipes_slanted"}) {
    // In general position too, by a rational rotation with its denominator left out.
    Eigen::Matrix<Real, 3, 3> turn;
    turn << 2, -1, 2, 2, 2, -1, -1, 2, 2;
    Pair pair = design_named(name).pair;
    for (int round = 0; round < 2; ++round) {
      const SpaceCurve<double> curve = meet(pair, kernel_options(0));
      EXPECT_EQ(curve.stats.method, Method::closed_form) << name;
      EXPECT_EQ(shape_of(curve), design_named(name).graph) << name;
      for (Body& body : pair) {
        body = {body.kind, turn * body.point, turn * body.axis, body.radius * 3, body.major * 3};
        for (Real* size :
             {&body.point[0], &body.point[1], &body.point[2], &body.radius, &body.major})
          *size /= 4;
      }
    }
  }
}

TEST(ClosedForm, TakesNoRelationThatMissesByRounding) {
  for (const char* name :
       {"fillet_on_plane", "pipes_along_inside", "ball_in_pipe", "torus_on_table", "balls_kiss",
        "pipes_kiss", "ball_kisses_pipe_inside", "apex_on_plane"}) {
    for (const double miss : {0x1p-50, -0x1p-50}) {
      const Pair pair = design_named(name).opened(miss);
      const auto exact =
          space_curve_topology<double>(pair[0].equation(), pair[1].equation(), roomy_box);
      try {
        EXPECT_EQ(shape_of(meet(pair, kernel_options(0))), shape_of(exact)) << name;
      } catch (const Error& error) {
        EXPECT_EQ(error.code(), ErrorCode::insufficient_precision) << name;
      }
    }
  }
}

// The ball touches the pipe from around it, and is within rounding of one that touches from inside.
TEST(ClosedForm, TellsTwoTangenciesApartWhereTheSpinesNearlyMeet) {
  const double offset = 0x1p-46;
  const Pair pair{pipe(origin, along_z, 1), ball(along_x * offset, 1 + offset)};
  EXPECT_EQ(shape_of(meet(pair, kernel_options(0))), "4 | 4-4 4-4 | 0");
}

TEST(ClosedForm, LeavesGrazesOfTheBoxToTheGeneralRoute) {
  const Pair circle{flat(origin, along_z), pipe(origin, along_z, 5)};
  const Pair line{flat(origin, along_z), flat(origin, {1, -1, 0})};
  const std::vector<std::pair<Pair, Box3>> cases{
      {circle, {{-5, 6}, {-6, 6}, {-1, 1}}}, {circle, {{5, 6}, {-6, 6}, {-1, 1}}},
      {circle, {{-6, 6}, {-6, 6}, {0, 1}}},  {circle, {{3, 6}, {4, 6}, {-1, 1}}},
      {circle, {{0, 3}, {4, 6}, {-1, 1}}},   {line, {{0, 1}, {0, 1}, {-1, 1}}},
      {line, {{0, 1}, {-1, 0}, {-1, 1}}},    {line, {{0, 2}, {-1, 1}, {-1, 0}}}};
  for (const auto& [pair, box] : cases) {
    const SpaceCurve<double> curve = meet(pair, kernel_options(0), box);
    EXPECT_FALSE(curve.vertices.empty());
    expect_same_curve(curve, meet_as_equations(pair, box));
  }
}

TEST(SharedCircle, AgreesWithThePolynomialRouteInAnyBox) {
  Dice dice(2);
  for (const char* name : {"pipe_into_bend", "bend_into_twisted_bend"}) {
    const Pair pair = design_named(name).pair;
    for (int trial = 0; trial < 6; ++trial) {
      const auto range = [&](double middle) {
        return Range{middle - dice.pick({0.3, 0.7, 1.3, 6.1}), middle + dice.pick({0.4, 0.9, 6.2})};
      };
      const Box3 box{range(3), range(0), range(0)};
      SCOPED_TRACE(testing::Message() << name << ' ' << trial);
      expect_same_curve(meet(pair, kernel_options(0), box), meet_as_equations(pair, box));
    }
  }
}

}  // namespace
}  // namespace oracle
