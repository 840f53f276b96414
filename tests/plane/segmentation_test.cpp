#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/plane/approximate.hpp>
#include <certcurve/plane/segmentation.hpp>
#include <certcurve/polynomial/print.hpp>
#include <fstream>
#include <nlohmann/json.hpp>
#include <random>
#include <set>

namespace segmentation_test {

using namespace certcurve;
using P = Point<double, 2>;
using Segments = Segmentation<double>;

const Box2 square{{-2, 2}, {-2, 2}};

Segments segment(const std::string& f, const Box2& box = square) {
  return segment_plane_curve(parse_polynomial(f), box);
}

/// The kinds as letters: singular, x-critical, y-critical, flex, boundary.
std::string letters(const PointKinds& k) {
  return std::string(k.singular ? "s" : "") + (k.x_critical ? "x" : "") +
         (k.y_critical ? "y" : "") + (k.flex ? "f" : "") + (k.on_boundary ? "b" : "");
}

std::string kinds_of(const Segments& s) {
  std::string all;
  for (const auto& end : s.points) all += (all.empty() ? "" : " ") + letters(end.kinds);
  return all;
}

/// Expects the unit tangents that leave a point, in any order; a zero must be exact.
void expect_tangents(const Segments& s, const P& point, std::vector<P> expected) {
  for (const auto& segment : s.segments) {
    for (const auto& [end, tangent] :
         {std::pair<std::size_t, P>(segment.from, segment.from_tangent),
          std::pair<std::size_t, P>(segment.to, -segment.to_tangent)}) {
      if ((s.points[end].point - point).norm() > 1e-15) continue;
      const auto match = std::find_if(expected.begin(), expected.end(), [t = tangent](const P& e) {
        const P unit = e.normalized();
        return ((unit - t).array().abs() <= 1e-15 * unit.array().abs()).all();
      });
      ASSERT_NE(match, expected.end()) << "unexpected tangent " << tangent.transpose();
      expected.erase(match);
    }
  }
  EXPECT_TRUE(expected.empty()) << expected.size() << " tangents are missing";
}

TEST(Segmentation, CutsACircleIntoQuarters) {
  const Segments s = segment("x^2+y^2-3");
  const double r = std::sqrt(3.0);
  ASSERT_EQ(kinds_of(s), "x y y x");
  EXPECT_EQ(s.points[0].point, P(-r, 0));
  EXPECT_EQ(s.points[2].point, P(0, r));
  ASSERT_EQ(s.segments.size(), 4U);
  const auto& upper_left = s.segments[1];
  EXPECT_EQ(upper_left.from, 0U);
  EXPECT_EQ(upper_left.to, 2U);
  EXPECT_EQ(upper_left.from_tangent, P(0, 1));
  EXPECT_EQ(upper_left.to_tangent, P(1, 0));
  EXPECT_EQ(upper_left.apex, P(-r, r));
  EXPECT_FALSE(upper_left.straight);
}

TEST(Segmentation, FindsFlexesAndCriticalPoints) {
  const Segments cubic = segment("y-x^3+x", {{-2, 2}, {-6, 7}});
  ASSERT_EQ(kinds_of(cubic), "b y f y b");
  EXPECT_DOUBLE_EQ(cubic.points[1].point.x(), -1 / std::sqrt(3.0));
  expect_tangents(cubic, {0, 0}, {{1, -1}, {-1, 1}});
  EXPECT_EQ(kinds_of(segment("x-y^3")), "b xf b");
  EXPECT_EQ(kinds_of(segment("y-x^3")), "b yf b");
  // The curvature vanishes without changing sign.
  EXPECT_EQ(kinds_of(segment("y-5*x-x^4", {{-1, 1}, {-9, 9}})), "b f b");
  // Two flexes on one fibre, and a third branch there that has none.
  EXPECT_EQ(kinds_of(segment("(y-x^3-x)*(y-x^3-x-5)*(y+7+(x-3)^2)", {{-1, 1}, {-30, 9}})),
            "b b b f f b b b");
  const std::string trott = kinds_of(segment("144*(x^4+y^4)-225*(x^2+y^2)+350*x^2*y^2+81"));
  EXPECT_EQ(std::count(trott.begin(), trott.end(), 'f'), 8);
  EXPECT_EQ(std::count(trott.begin(), trott.end(), 'x'), 12);
  EXPECT_EQ(std::count(trott.begin(), trott.end(), 'y'), 12);
}

TEST(Segmentation, GivesLimitingTangents) {
  expect_tangents(segment("x^3+y^3-3*x*y"), {0, 0}, {{1, 0}, {-1, 0}, {0, 1}, {0, -1}});
  expect_tangents(segment("x^2-y^3"), {0, 0}, {{0, 1}, {0, 1}});
  expect_tangents(segment("(y-2*x)^2-x^5"), {0, 0}, {{1, 2}, {1, 2}});
  expect_tangents(segment("(x^2+y^2)^3-4*x^2*y^2"), {0, 0},
                  {{1, 0}, {1, 0}, {-1, 0}, {-1, 0}, {0, 1}, {0, 1}, {0, -1}, {0, -1}});
  const double r = std::sqrt(2.0);
  expect_tangents(segment("(x^2-2)^2-y^3"), {r, 0}, {{0, 1}, {0, 1}});
  expect_tangents(segment("(x^2-2)^2-y^2-y^3"), {r, 0},
                  {{1, 2 * r}, {1, -2 * r}, {-1, 2 * r}, {-1, -2 * r}});
}

TEST(Segmentation, IsNotMisledByATinyFeature) {
  // From further than 1e-40 away, this node looks like a cusp with a horizontal tangent.
  expect_tangents(segment("y^2-x^2/10^80-x^3", {{0, 1}, {-2, 2}}), {0, 0},
                  {{1, 1e-40}, {1, -1e-40}});
  expect_tangents(segment("(x-y/10^30-y^2)*(x+y^2)", {{-1, 1}, {0, 1}}), {0, 0},
                  {{1e-30, 1}, {0, 1}});
  const Segments loop = segment("x^2+y^2-1/10^100");
  ASSERT_EQ(kinds_of(loop), "x y y x");
  EXPECT_EQ(loop.segments[0].apex, P(-1e-50, -1e-50));
}

TEST(Segmentation, KeepsLines) {
  const Segments s = segment("(x^2-2)*(x^2+y^2-2)");
  EXPECT_EQ(kinds_of(s), "b sxy b y y b sxy b");
  EXPECT_EQ(s.segments.size(), 8U);
  expect_tangents(s, {std::sqrt(2.0), 0}, {{0, 1}, {0, 1}, {0, -1}, {0, -1}});

  const Segments star = segment("x^2*y^3*(y-3*x)");
  EXPECT_EQ(kinds_of(star), "b b b sxy b b b");
  expect_tangents(star, {0, 0}, {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 3}, {-1, -3}});
  for (const auto& segment : star.segments) EXPECT_TRUE(segment.straight);

  const Segments frame = segment("(x^2-4)*(y^2-4)*(x^2+y^2-1)");
  EXPECT_EQ(kinds_of(frame), "sxyb sxyb x y y x sxyb sxyb");
  EXPECT_EQ(frame.segments.size(), 8U);
}

TEST(Segmentation, HandlesAsymptotesAndIsolatedPoints) {
  EXPECT_EQ(kinds_of(segment("x*y-1")), "b b b b");
  // It turns at y = 2, and has a flex on its way back to the asymptote x^2 = 2.
  EXPECT_EQ(kinds_of(segment("(x^2-2)*y^2+y-1", {{1, 2}, {0, 3}})), "x f b b");
  EXPECT_EQ(kinds_of(segment("x*y^3+y^2+x^2", {{-1, 1}, {-1, 1}})), "sxy");
  EXPECT_EQ(kinds_of(segment("(x-3)^2+y^2-1")), "xb");
  EXPECT_TRUE(segment("(x-3)^2+y^2-1").segments.empty());
  EXPECT_TRUE(segment("x^2+y^2+1").points.empty());
  EXPECT_TRUE(segment("x^2+1").points.empty());
  EXPECT_TRUE(segment("5").points.empty());
}

TEST(Segmentation, RoundsToTheCallersType) {
  using Fine = boost::multiprecision::cpp_bin_float_50;
  const auto s = segment_plane_curve<Fine>(parse_polynomial("y^2-2*x^2-x^3"), {{0, 1}, {0, 2}});
  ASSERT_EQ(s.segments.size(), 1U);
  EXPECT_LT(abs(s.segments[0].from_tangent[0] - 1 / sqrt(Fine(3))), 1e-49);
  EXPECT_LT(abs(s.points[1].point[1] - sqrt(Fine(3))), 1e-49);
}

TEST(Segmentation, RefusesBadInputAndStops) {
  EXPECT_THROW(segment("0"), Error);
  EXPECT_THROW(segment("x+z"), Error);
  EXPECT_THROW(segment("x+y", {{1, 0}, {0, 1}}), Error);
  const std::atomic<bool> cancel{true};
  Options options;
  options.cancel = &cancel;
  EXPECT_THROW(segment_plane_curve(parse_polynomial("x+y"), square, options), Error);
}

/// A graph with its vertices of degree 2 smoothed away: a line for each edge, loop or lone point.
template <class Points, class Edges>
std::multiset<std::string> outline(const Points& points, const Edges& edges) {
  std::vector<std::array<std::size_t, 2>> links;
  for (const auto& edge : edges) links.push_back({edge.from, edge.to});
  const auto name = [&](std::size_t v) {
    const P scaled = points[v].point * 1234567.1;
    return std::to_string(std::lround(scaled.x())) + "," + std::to_string(std::lround(scaled.y()));
  };
  std::multiset<std::string> lines;
  for (std::size_t v = 0; v < points.size(); ++v) {
    std::vector<std::pair<std::size_t, int>> ends;
    for (std::size_t k = 0; k < 2 * links.size(); ++k) {
      if (links[k / 2][k % 2] == v) ends.emplace_back(k / 2, k % 2);
    }
    if (ends.empty()) lines.insert("point " + name(v));
    if (ends.size() != 2) continue;
    if (ends[0].first == ends[1].first) lines.insert("loop");
    links[ends[0].first][ends[0].second] = links[ends[1].first][1 - ends[1].second];
    links.erase(links.begin() + static_cast<std::ptrdiff_t>(ends[1].first));
  }
  for (const auto& [a, b] : links) {
    lines.insert(std::min(name(a), name(b)) + " to " + std::max(name(a), name(b)));
  }
  return lines;
}

/// Expects the graph of `plane_curve_topology`, and that the curve crosses each triangle between
/// its chord and its apex.
void expect_sound(const Polynomial3& f, const Box2& box) {
  SCOPED_TRACE(to_string(f));
  const Segments s = segment_plane_curve(f, box);
  const auto topology = plane_curve_topology(f, box);
  EXPECT_EQ(outline(s.points, s.segments), outline(topology.vertices, topology.edges));
  for (const auto& segment : s.segments) {
    const P a = s.points[segment.from].point;
    const P b = s.points[segment.to].point;
    EXPECT_LT((a + segment.from_tangent * (segment.apex - a).norm() - segment.apex).norm(), 1e-13);
    EXPECT_LT((b - segment.to_tangent * (segment.apex - b).norm() - segment.apex).norm(), 1e-13);
    if (segment.straight || (b - a).cwiseAbs().minCoeff() < 1e-2) continue;
    for (const double t : {0.1, 0.5, 0.9}) {
      const P on_chord = a + t * (b - a);
      const P& far = (on_chord.x() < segment.apex.x()) ? a : b;
      const double roof = far.y() + (segment.apex.y() - far.y()) * (on_chord.x() - far.x()) /
                                        (segment.apex.x() - far.x());
      if (std::abs(roof - on_chord.y()) < 1e-6) continue;
      const Polynomial3 across =
          f.evaluate<Polynomial3>({Exact(on_chord.x()).value(), Polynomial3::variable(1), 0});
      const auto [low, high] = std::minmax({roof, on_chord.y()});
      EXPECT_FALSE(
          segment_plane_curve(across, {{0, 1}, {low - 1e-12, high + 1e-12}}).points.empty());
    }
  }
}

TEST(Segmentation, AgreesWithTheTopologyOnTheCuratedCurves) {
  std::ifstream in(CERTCURVE_TESTS_DIR "/cases/plane.jsonl");
  int count = 0;
  for (std::string line; std::getline(in, line); ++count) {
    const auto json = nlohmann::json::parse(line);
    const auto bound = [&](int i) { return parse_number(json["box"][i].get<std::string>()); };
    expect_sound(parse_polynomial(json["f"].get<std::string>()),
                 {{bound(0), bound(1)}, {bound(2), bound(3)}});
  }
  EXPECT_GE(count, 15);
}

// Few terms with small coefficients give singular points, lines and asymptotes in plenty.
TEST(Segmentation, AgreesWithTheTopologyOnRandomCurves) {
  std::mt19937 random(11);
  const auto below = [&](unsigned n) { return static_cast<int>(random() % n); };
  for (int round = 0; round < 150; ++round) {
    Polynomial3 f = 1;
    const int factors = 1 + round % 3;
    for (int k = 0; k < factors; ++k) {
      Polynomial3 factor;
      for (int term = 0; term < 4 || factor.is_zero(); ++term) {
        const int degree = below(7 - factors - factors / 2);
        const int in_x = below(degree + 1);
        factor.add_term({in_x, degree - in_x, 0}, below(7) - 3);
      }
      f *= factor;
    }
    expect_sound(f, {{-below(3), 1 + below(2)}, {-1 - below(2), below(3)}});
  }
}

}  // namespace segmentation_test
