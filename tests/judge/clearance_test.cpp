#include "judge/scenes.hpp"

namespace certcurve::detail {
namespace {

/// Samples pairs of points on different edges: the tolerances must not bridge them.
void expect_cleared(const Scene<double>& scene) {
  std::vector<std::tuple<std::size_t, Vec<double>, double>> samples;
  for (std::size_t t = 0; t < scene.tracks.size(); ++t) {
    for (const Segment<double>& segment : scene.tracks[t].segments) {
      EXPECT_GT(segment.tolerance, segment.radius);
      for (int i = 0; i <= 20 && !segment.inner; ++i) {
        const double s = segment.from + (segment.to - segment.from) * i / 20;
        samples.emplace_back(t, segment.origin + segment.at(s), segment.tolerance);
      }
    }
  }
  for (const RoundedVertex<double>& vertex : scene.vertices) {
    if (vertex.kind == VertexKind::isolated) {
      samples.emplace_back(samples.size(), vertex.point, vertex.tolerance);
    }
  }
  for (const auto& [first, p, a] : samples) {
    for (const auto& [second, q, b] : samples)
      ASSERT_TRUE(first == second || length(p - q) > a + b);
  }
}

TEST(Clearance, KeepsEdgesAndPointsApart) {
  const Box2 box{{-2, 2}, {-2, 2}};
  expect_cleared(cleared_scene("(x^2 + y^2 - 1) * (x^2 + y^2 - 1.1)", box, 1));
  expect_cleared(cleared_scene("x*y - 1e-6", box, 1));
  expect_cleared(cleared_scene("(y - x^2) * (y - 2*x^2)", box, 1));
  expect_cleared(cleared_scene("y * (x^2 + (y - 0.1)^2) * (x^2 + (y - 0.15)^2)", box, 1));
}

TEST(Clearance, FollowsTheGapBetweenCloseBranches) {
  const auto scene =
      cleared_scene("(x^2 + y^2 - 1) * (x^2 + y^2 - (1 + 1e-9)^2)", {{-2, 2}, {-2, 2}}, 1e-2);
  for (const Segment<double>& segment : scene.tracks[0].segments) {
    EXPECT_LT(segment.tolerance, 0.5e-9);
    EXPECT_GT(segment.tolerance, 0.2e-9);
  }
}

TEST(Clearance, KeepsAnEdgeApartFromItself) {
  const auto scene = cleared_scene("x^2 + 10^4*y^2 - 1", {{-2, 2}, {-2, 2}}, 1);
  for (const Segment<double>& segment : scene.tracks[0].segments)
    EXPECT_LT(segment.tolerance, 0.01);
}

TEST(Clearance, TheBallOfAVertexHoldsNothingElse) {
  for (const char* f : {"x * y * ((x - 0.1)^2 + (y - 0.1)^2 - 0.01^2)", "y^2 - x^2 * (0.13 - x)"}) {
    const auto scene = cleared_scene(f, {{-2, 2}, {-2, 2}}, 1);
    const auto node =
        std::find_if(scene.vertices.begin(), scene.vertices.end(),
                     [](const auto& vertex) { return vertex.kind == VertexKind::singular; });
    ASSERT_NE(node, scene.vertices.end());
    EXPECT_LT(node->ball, 0.132);
    EXPECT_GT(node->ball, 0.04);
    for (const Track<double>& track : scene.tracks) {
      for (const Segment<double>& segment : track.segments) {
        const double distance = length(segment.origin + segment.at(segment.to));
        EXPECT_TRUE(!segment.inner || distance + segment.tolerance < 0.72 * node->ball);
      }
    }
  }
}

}  // namespace
}  // namespace certcurve::detail
