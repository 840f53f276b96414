#include <Eigen/Geometry>

#include "space/oracle.hpp"

namespace oracle {
namespace {

/// Halves arcs until each is far from the other loop for its size, so that the chords link alike.
void separate(std::array<std::vector<Arc>, 2>& loops) {
  for (int side = 0, calm = 0; calm < 2; side = 1 - side) {
    std::vector<Arc> finer;
    for (const Arc& arc : loops[side]) {
      const long double reach = arc.reach();
      const bool is_near = std::any_of(
          loops[1 - side].begin(), loops[1 - side].end(),
          [&](const Arc& other) { return (other.point(0) - arc.point(0)).norm() < 2.1L * reach; });
      ASSERT_GT(reach, 1e-16L) << "the loops meet";
      if (!is_near) finer.push_back(arc);
      for (const Arc& half : arc.split(0.5L)) {
        if (is_near) finer.push_back(half);
      }
    }
    calm = finer.size() == loops[side].size() ? calm + 1 : 0;
    loops[side] = std::move(finer);
  }
}

/// Counts the signed crossings of one polygon over the other, seen along z.
int linking_number(const SpaceCurve<double>& curve) {
  std::array<std::vector<Arc>, 2> loops{arcs_of(curve.edges.at(0)), arcs_of(curve.edges.at(1))};
  separate(loops);
  int sum = 0;
  for (std::size_t i = 0; i < loops[0].size(); ++i) {
    for (std::size_t j = 0; j < loops[1].size(); ++j) {
      const Spot a = loops[0][(i + 1) % loops[0].size()].point(0) - loops[0][i].point(0);
      const Spot b = loops[1][(j + 1) % loops[1].size()].point(0) - loops[1][j].point(0);
      const Spot gap = loops[1][j].point(0) - loops[0][i].point(0);
      const long double turn = a.cross(b).z();
      const long double s = gap.cross(b).z() / turn;
      const long double t = gap.cross(a).z() / turn;
      if (s >= 0 && s < 1 && t >= 0 && t < 1 && (a * s - b * t - gap).z() > 0) {
        sum += turn > 0 ? 1 : -1;
      }
    }
  }
  return sum;
}

/// Unit circles in two perpendicular planes, with centres 2 + gap apart, turned and moved.
SpaceCurve<double> two_ovals(const std::string& gap, Fit fit) {
  const Polynomial3 f = parse_polynomial("y * z");
  const Polynomial3 g = parse_polynomial("((x^2 + y^2 - 1)^2 + z^2) * (((x - 2 - (" + gap +
                                         "))^2 + z^2 - 1)^2 + y^2)");
  const std::array<Polynomial3, 3> turned{parse_polynomial("(2*x + 3*y + 6*z) / 7 + 1/3"),
                                          parse_polynomial("(3*x - 6*y + 2*z) / 7"),
                                          parse_polynomial("(6*x + 2*y - 3*z) / 7 - 1/5")};
  return approximate_space_curve<double>(f.evaluate(turned), g.evaluate(turned),
                                         box_of("-4,4,-4,4,-4,4"), 1e-2,
                                         options_of(Method::automatic, fit));
}

TEST(Linking, OvalsThatPassInsideEachOtherStayLinked) {
  for (const Fit fit : {Fit::rational, Fit::spline}) {
    const SpaceCurve<double> curve = two_ovals("-1e-10", fit);
    ASSERT_EQ(shape_of(curve), "| | 2");
    EXPECT_EQ(std::abs(linking_number(curve)), 1);
  }
}

TEST(Linking, OvalsThatPassOutsideEachOtherStayUnlinked) {
  for (const Fit fit : {Fit::rational, Fit::spline}) {
    const SpaceCurve<double> curve = two_ovals("1e-10", fit);
    ASSERT_EQ(shape_of(curve), "| | 2");
    EXPECT_EQ(linking_number(curve), 0);
  }
}

}  // namespace
}  // namespace oracle
