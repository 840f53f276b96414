#include "space/curated.hpp"

namespace oracle {
namespace {

using Change = std::function<void(Case&)>;

/// Substitutes (scale * other axis + offset) for each coordinate, and maps the box to match.
void move_axes(Case& c, const std::array<int, 3>& order, const std::array<Rational, 3>& scales,
               const std::array<Rational, 3>& offsets) {
  const std::array<Range, 3> old{c.box.x, c.box.y, c.box.z};
  std::array<Polynomial3, 3> images;
  std::array<Range, 3> ranges;
  for (int i = 0; i < 3; ++i) {
    images[i] = Polynomial3::variable(order[i]) * scales[i] + offsets[i];
    const Rational a = (old[i].low.value() - offsets[i]) / scales[i];
    const Rational b = (old[i].high.value() - offsets[i]) / scales[i];
    ranges[order[i]] = {std::min(a, b), std::max(a, b)};
  }
  c.f = c.f.evaluate(images);
  c.g = c.g.evaluate(images);
  c.box = {ranges[0], ranges[1], ranges[2]};
  c.eps /= abs(scales[0]);
}

void expect_same_graph(const Change& change) {
  const Options options = options_of(Method::lgp, Fit::rational);
  for (const char* file : {"space", "cad-tangent"}) {
    for (Case c : read_cases(file)) {
      SCOPED_TRACE(c.name);
      const std::string before = shape_of(space_curve_topology(c.f, c.g, c.box));
      change(c);
      EXPECT_EQ(shape_of(approximate_space_curve<double>(c.f, c.g, c.box, c.eps, options)), before);
    }
  }
}

TEST(Invariance, SwappingTheSurfaces) {
  expect_same_graph([](Case& c) { std::swap(c.f, c.g); });
}

TEST(Invariance, AddingAMultipleOfTheOther) {
  expect_same_graph([](Case& c) { c.g += c.f * parse_polynomial("2*x - y + 3"); });
}

TEST(Invariance, PermutingTheAxes) {
  expect_same_graph([](Case& c) { move_axes(c, {1, 2, 0}, {1, 1, 1}, {}); });
}

TEST(Invariance, Mirroring) {
  expect_same_graph([](Case& c) { move_axes(c, {2, 1, 0}, {-1, 1, -1}, {}); });
}

TEST(Invariance, Scaling) {
  const Rational scale(7, 3000);
  expect_same_graph([&](Case& c) { move_axes(c, {0, 1, 2}, {scale, scale, scale}, {}); });
}

TEST(Invariance, Moving) {
  expect_same_graph([](Case& c) {
    move_axes(c, {0, 1, 2}, {1, 1, 1}, {Rational(1, 3), Rational(-22, 7), 5});
  });
}

TEST(Invariance, ChangingEps) {
  expect_same_graph([](Case& c) { c.eps = 10; });
}

}  // namespace
}  // namespace oracle
