#include "judge/scenes.hpp"

namespace certcurve::detail {
namespace {

/// An arc of y = bend x^2 + slope x from the origin.
Bezier<BigFloat> parabola(double bend, double slope) {
  return {{{0, 0, 0}, {0.5, slope / 2, 0}, {1, BigFloat(bend) + slope, 0}}, {}, {}};
}

TEST(Tangency, ArcsThatCrossByAHairAreRejected) {
  const auto misses = [](const Bezier<BigFloat>& a, const Bezier<BigFloat>& arc) {
    return misses_conic(a, true, arc, {}, 0.5, Context());
  };
  const Bezier<BigFloat> line{{{0, 0, 0}, {1, 0, 0}}, {}, {}};
  for (const Bezier<BigFloat>& lower : {line, parabola(1, 0)}) {
    EXPECT_TRUE(misses(parabola(2, 0), lower));
    EXPECT_TRUE(misses(parabola(2, 0x1p-60), lower));
    EXPECT_FALSE(misses(parabola(2, -0x1p-60), lower));
    EXPECT_FALSE(misses(parabola(2, -0.25), lower));
    EXPECT_FALSE(misses(lower, lower));
  }
  EXPECT_TRUE(misses(parabola(2, -0.75), parabola(1, 0)));  // They cross beyond the radius.
}

}  // namespace
}  // namespace certcurve::detail
