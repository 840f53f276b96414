// The paper's Example 1 through the entry point: circles of radius sqrt(3) at z = 1 and z = -1.
#include <gtest/gtest.h>

#include <certcurve/curve/evaluate.hpp>
#include <certcurve/curve/explicit_form.hpp>

#include "space/oracle.hpp"

namespace oracle::example_1 {

using Abcd = std::array<double, 4>;

const double root2 = std::sqrt(2.0);
const double root3 = std::sqrt(3.0);

SpaceCurve<double> run(const Range& x) {
  Options options;
  options.fit = Fit::paper;
  options.shear = 1;
  return approximate_space_curve(parse_polynomial("x^2+y^2+z^2-4"),
                                 parse_polynomial("(z-1)*(x^2+y^2-3*z^2)"), {x, {-3, 3}, {-3, 3}},
                                 Rational(1, 100), options);
}

/// A space piece, and the two that it was lifted from.
struct Triple {
  Piece<double, 3> space;
  Piece<double, 2> plain;
  Piece<double, 2> sheared;
};

std::vector<Triple> triples_of(const SpaceCurve<double>& curve) {
  const Projections<double>& planes = curve.projections.value();
  std::vector<Triple> triples;
  for (std::size_t e = 0; e < curve.edges.size(); ++e) {
    for (std::size_t k = 0; k < curve.edges[e].pieces.size(); ++k) {
      const auto [plain, sheared] = planes.lifted_from.at(e).at(k);
      triples.push_back(
          {curve.edges[e].pieces[k], planes.pieces[0].at(plain), planes.pieces[1].at(sheared)});
    }
  }
  return triples;
}

/// The first piece of the circle at z = 1 with y > 0.
Triple upper_left(const SpaceCurve<double>& curve) {
  std::map<double, Triple> found;
  for (const Triple& triple : triples_of(curve)) {
    const Point<double, 3> middle = point_at(triple.space, 0.5);
    if (middle.y() > 0 && middle.z() > 0) found.emplace(middle.x(), triple);
  }
  return found.at(found.begin()->first);
}

/// Against a x + b + c / (d x + 1).
template <int Dim>
void expect_form(const Piece<double, Dim>& piece, int axis, const Abcd& abcd, double tolerance) {
  const ExplicitForm<double, Dim> whole = explicit_form(piece).value();
  ASSERT_EQ(whole.axis, axis);
  const ExplicitCoordinate<double>& form = whole.coordinates[1 - axis];
  ASSERT_EQ(form.polynomial.size(), 2U);
  ASSERT_EQ(form.poles.size(), 1U);
  const Abcd found{form.polynomial[1], form.polynomial[0], form.poles[0].c, form.poles[0].d};
  for (int i = 0; i < 4; ++i) EXPECT_NEAR(found[i], abcd[i], tolerance) << "coefficient " << i;
}

/// The paper's Y1 at x, from its formulas for a, b, c and d, on one half of the circle.
double papers_y1(double from, double to, double half, double x) {
  const double y0 = half * std::sqrt(3 - from * from);
  const double y1 = half * std::sqrt(3 - to * to);
  const double k0 = -from / y0 * (to - from);
  const double k1 = -to / y1 * (to - from);
  const double below = y0 - y1 + k1;
  const double a = ((y0 - y1) * (y0 - y1) - k0 * k1) / below;
  const double b = -(2 * y0 * (y0 - y1) + y0 * k1 + k0 * y1 - k0 * k1) / below;
  const double d = -(2 * (y0 - y1) + k0 + k1) / below;
  const double t = (x - from) / (to - from);
  return (a * t * t + b * t + y0) / (d * t + 1);
}

TEST(PapersExample1, ComesBackWithItsProjectionsCorrespondenceAndForms) {
  const SpaceCurve<double> curve = run({-3, 3});
  EXPECT_EQ(shape_of(curve), "| | 2");
  expect_well_formed(curve, Rational(1, 100));

  const LgpSteps& steps = curve.projections.value().steps;
  EXPECT_TRUE(steps.frame.isIdentity());
  EXPECT_EQ(steps.shear, 1);
  EXPECT_EQ(steps.projection, parse_polynomial("x^2+y^2-3"));
  EXPECT_EQ(steps.sheared_projection, parse_polynomial("(x^2+y^2-2+2*y)*(-2+x^2-2*y+y^2)"));
  // Each piece of the one circle is lifted twice, once with each circle of the sheared projection.
  const std::vector<Triple> triples = triples_of(curve);
  EXPECT_EQ(curve.projections->pieces[0].size() * 2, triples.size());
  EXPECT_EQ(curve.projections->pieces[1].size(), triples.size());

  std::multiset<double> cuts;
  int conics = 0;
  for (const auto& [space, plain, sheared] : triples) {
    const double from = plain.points.front().x();
    const double to = plain.points.back().x();
    cuts.insert({from, to});
    EXPECT_EQ(sheared.points.front().x(), from);
    EXPECT_EQ(sheared.points.back().x(), to);
    const double z = space.points[0].z();
    EXPECT_EQ(std::abs(z), 1);
    const bool is_vertical = from == -root3 || to == root3;
    conics += is_vertical ? 1 : 0;
    EXPECT_EQ(explicit_form(space).value().axis, is_vertical ? 1 : 0);
    for (const double t : {0.2, 0.5, 0.9}) {
      const Point<double, 2> p = point_at(plain, t);
      const Point<double, 3> lifted = point_at(space, t);
      EXPECT_NEAR((point_at(sheared, t) - p - Point<double, 2>(0, z)).norm(), 0, 1e-14);
      EXPECT_NEAR(lifted.z(), z, 1e-14);
      if (is_vertical) {
        EXPECT_NEAR(p.norm(), root3, 1e-14);  // Y2 is the circle itself.
      } else {
        const double half = p.y() > 0 ? 1 : -1;
        EXPECT_NEAR(p.y(), papers_y1(from, to, half, p.x()), 1e-13);
        EXPECT_NEAR(lifted.y(), papers_y1(from, to, half, lifted.x()), 1e-13);
      }
    }
  }
  EXPECT_EQ(conics, 8);
  for (const double x : {-root3, root3}) EXPECT_EQ(cuts.count(x), 4U);
  for (const double x : {-root2, 0.0, root2}) EXPECT_EQ(cuts.count(x), 8U);

  // The paper prints pieces that meet at x = -1.6, and a face of the box can put a cut there. It
  // misprints b and c of its C4; these are the values of its formula.
  const Rational cut(-8, 5);
  const Triple second = upper_left(run({cut, 3}));
  expect_form(second.sheared, 0, {0.6301672, 3.3238491, -0.1214382, 0.5086365}, 1e-7);
  expect_form(second.plain, 0, {0.6301672, 2.3238491, -0.1214382, 0.5086365}, 1e-7);
  expect_form(upper_left(run({-3, cut})).space, 1,
              {-2.412090984, -22.71853197, 20.98648116, -0.1149354656}, 1e-5);
}

}  // namespace oracle::example_1
