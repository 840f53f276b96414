#include <certcurve/curve/bounding_box.hpp>
#include <certcurve/curve/graph.hpp>
#include <certcurve/curve/length.hpp>
#include <certcurve/curve/polyline.hpp>
#include <curve/samples.hpp>

#ifdef CERTCURVE_TEST_MPFR
#include <boost/multiprecision/mpfr.hpp>
#endif

namespace measures_test {

using namespace samples;

double distance_to(const std::vector<Eigen::Vector3d>& line, const Eigen::Vector3d& p) {
  double least = INFINITY;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Eigen::Vector3d step = line[i] - line[i - 1];
    const double t = std::clamp(step.dot(p - line[i - 1]) / step.squaredNorm(), 0.0, 1.0);
    least = std::min(least, (line[i - 1] + t * step - p).norm());
  }
  return least;
}

std::vector<Eigen::Vector3d> dense_points(const Edge<double, 3>& edge, int count) {
  std::vector<Eigen::Vector3d> result{edge.pieces.front().points.front()};
  for (const auto& piece : edge.pieces) {
    for (int i = 1; i <= count; ++i) result.push_back(bernstein_point(piece, 1.0 * i / count));
  }
  return result;
}

template <class T>
void expect_circle_measures() {
  using std::abs, std::atan;
  const T ulp = std::numeric_limits<T>::epsilon();
  const SpaceCurve<T> circle = loop<T>(0);
  EXPECT_TRUE(abs(length(circle) - 8 * atan(T(1))) < 100 * ulp);
  const Bounds<T, 3> bounds = *bounding_box(circle);
  EXPECT_TRUE(bounds.low[1] == -1 && bounds.high[0] == 1 && bounds.high[2] == 0);
  const auto line = to_polyline(circle.edges[0], 0.001F);
  EXPECT_GT(line.size(), 70U);  // Fewer chords sag by more than the tolerance.
  EXPECT_LT(line.size(), 200U);
}

TEST(Measures, OfACircleInEachType) {
  expect_circle_measures<float>();
  expect_circle_measures<double>();
  expect_circle_measures<long double>();
  expect_circle_measures<Float50>();
#ifdef CERTCURVE_TEST_MPFR
  expect_circle_measures<boost::multiprecision::mpfr_float>();
#endif
}

TEST(Measures, AgreeWithDenseSamples) {
  std::mt19937 random(3);
  for (int round = 0; round < 30; ++round) {
    const Edge<double, 3> edge = random_edge(random, 3);
    const auto points = dense_points(edge, 2000);
    Eigen::Vector3d low = points[0];
    Eigen::Vector3d high = points[0];
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
      low = low.cwiseMin(points[i]);
      high = high.cwiseMax(points[i]);
      sum += (points[i] - points[i - 1]).norm();
    }
    EXPECT_NEAR(length(edge), sum, 1e-5);
    const Bounds<double, 3> bounds = bounding_box(edge);
    EXPECT_GE(std::min((low - bounds.low).minCoeff(), (bounds.high - high).minCoeff()), -1e-15);
    EXPECT_LT((low - bounds.low).norm() + (bounds.high - high).norm(), 1e-5);

    const double tolerance = round % 2 == 0 ? 0.1 : 1e-3;
    const auto line = to_polyline(edge, tolerance);
    EXPECT_EQ(line.front(), edge.pieces.front().points.front());
    EXPECT_EQ(line.back(), edge.pieces.back().points.back());
    for (const auto& point : dense_points(edge, 200))
      ASSERT_LE(distance_to(line, point), tolerance);
    for (std::size_t i = 1; i < line.size(); ++i) {
      ASSERT_LE(distance_to(points, (line[i - 1] + line[i]) / 2), tolerance);
    }
  }
}

TEST(Measures, SeeWhatSamplesMiss) {
  // It runs along its chord, past the end to 4/3, and back.
  Edge<double, 3> edge;
  edge.pieces = {{{{0, 0, 0}, {2, 0, 0}, {1, 0, 0}}, {1, 1, 1}}};
  EXPECT_NEAR(length(edge), 5.0 / 3, 1e-12);
  EXPECT_GE(bounding_box(edge).high.x(), 4.0 / 3);
  EXPECT_LT(bounding_box(edge).high.x(), 4.0 / 3 + 1e-13);
  EXPECT_LE(distance_to(to_polyline(edge, 1e-3), {4.0 / 3, 0, 0}), 1e-3);
  // Nearly every parameter lands next to the corner.
  edge.pieces = {{{{0, 0, 0}, {3, 4, 0}, {6, 0, 0}}, {1, 1e9, 1}}};
  EXPECT_NEAR(length(edge), 10, 1e-7);
}

TEST(Measures, SurviveExtremeScales) {
  for (const double scale : {1e-200, 1e200}) {
    Edge<double, 3> edge = quarters<double>(0, 2, 0);
    for (auto& piece : edge.pieces) {
      for (auto& point : piece.points) point *= scale;
    }
    EXPECT_NEAR(length(edge) / scale, 3.141592653589793, 1e-13);
    EXPECT_EQ(to_polyline(edge, 1e-3 * scale).size(),
              to_polyline(quarters<double>(0, 2, 0), 1e-3).size());
  }
}

TEST(Measures, PolylinesRefuseWhatTheyCannotKeep) {
  const Edge<double, 3> edge = quarters<double>(0, 1, 0);
  Limits limits;
  limits.pieces = 100;
  EXPECT_TRUE(fails(ErrorCode::invalid_input, "positive", [&] { to_polyline(edge, 0); }));
  EXPECT_TRUE(
      fails(ErrorCode::invalid_input, "positive", [&] { to_polyline(edge, std::nan("")); }));
  EXPECT_TRUE(
      fails(ErrorCode::insufficient_precision, "digits", [&] { to_polyline(edge, 1e-16); }));
  EXPECT_TRUE(fails(ErrorCode::limit_exceeded, "100", [&] { to_polyline(edge, 1e-9, limits); }));
}

TEST(Graph, ListsEdgesAtVerticesAndComponents) {
  using Indices = std::vector<std::size_t>;
  SpaceCurve<double> curve = assortment<double>();
  const auto ends = edges_at_vertices(curve);
  EXPECT_EQ(ends[0].size(), 4U);
  EXPECT_TRUE(ends[1].empty());
  ASSERT_EQ(ends[4].size(), 1U);
  EXPECT_TRUE(ends[4][0].edge == 4 && !ends[4][0].at_start);
  EXPECT_EQ(edges_at_vertices(loop(0.0))[0].size(), 2U);

  const auto components = connected_components(curve);
  ASSERT_EQ(components.size(), 3U);
  EXPECT_EQ(components[0].vertices, (Indices{0, 2}));
  EXPECT_EQ(components[0].edges, (Indices{0, 1, 2, 3}));
  EXPECT_TRUE(components[1].edges.empty());
  EXPECT_EQ(components[2].edges, Indices{4});
  EXPECT_EQ(connected_components(loop(0.0))[0].edges, Indices{0});
  EXPECT_TRUE(connected_components(SpaceCurve<double>()).empty());
  EXPECT_FALSE(bounding_box(SpaceCurve<double>()));
  EXPECT_EQ(bounding_box(curve)->low.y(), -10.0 / 7);

  curve.edges[1].to = 5;
  EXPECT_TRUE(
      fails(ErrorCode::invalid_input, "does not exist", [&] { connected_components(curve); }));
}

}  // namespace measures_test
