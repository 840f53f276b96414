// How far the points of a hole are from their contact, and that from the model's curve.
#include <certcurve/patch/contact_line.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas {
namespace {

using proof::ContactLine;
using proof::Touch;

/// Along u, on a line of the first row of cells.
Touch stretch_of(const Place& range, double v) {
  Touch touch;
  touch.along = 0;
  touch.site.at = {0, v};
  touch.range = range;
  return touch;
}

TEST(PatchWidths, ReachEachSideOfAHole) {
  const Meeting meeting(flat_patch({1, 1}, {Rational(1, 4), Rational(1, 2)}), "z");
  Touch point;
  point.site = {{1, 0}, {0.5, 0.5}};
  const Touch stretch = stretch_of({1.25, 1.75}, 0.5);
  const auto expect_width = [&](const Touch& touch, const Place& low, const Place& high,
                                double wanted) {
    const double width = proof::width_of(meeting.pair, touch, low, high);
    EXPECT_GE(width, wanted);
    EXPECT_LT(width, 1.01 * wanted);
  };
  expect_width(point, {0.5, 0.5}, {1.6, 0.5}, 0.25);
  expect_width(point, {1.4, 0.5}, {2.5, 0.5}, 0.375);
  expect_width(stretch, {1.25, 0.25}, {1.75, 0.6}, 0.25);
  expect_width(stretch, {1.25, 0.4}, {1.75, 0.875}, 0.375);
  expect_width(stretch, {1, 0.5}, {3, 0.5}, 0.5625);
  EXPECT_GE(proof::width_of(meeting.pair, point, {1.5, 0.5}, {2.5, 0.875}),
            std::hypot(0.375, 0.375));
}

TEST(PatchWidths, TakeTheWidestCellAlongAStretch) {
  for (int row = 0; row < 4; ++row) {
    Patch patch = flat_patch({1, 1}, {Rational(1, 4), Rational(1, 2)});
    nudge(patch.points[row][1], {0, 2, 0});
    EXPECT_GE(proof::width_of(Meeting(patch, "z").pair, stretch_of({0, 3}, 0), {0, 0}, {3, 0.5}),
              1.4);
  }
}

TEST(PatchWidths, GoAcrossASeam) {
  const Meeting meeting(pipe_patch(1), "z");
  Touch point;
  point.site.at = {0, 0.5};
  EXPECT_GE(proof::width_of(meeting.pair, point, {-1, 0.5}, {0.1, 0.5}), std::sqrt(2.0));
}

Real distance_from(const ContactLine& line, const Spot& point) {
  Real least = HUGE_VALL;
  for (const detail::Tube<double>& tube : line.tubes)
    least = std::min(least,
                     nearest_approach([&](Real s) { return centre_at(tube, 2 * s - 1); }, point));
  return least;
}

TEST(PatchContactLines, PassWithinTheirSlackOfTheStretch) {
  const Patch sliver = flat_patch({1, 1}, {Rational(1, 2)});
  const ContactLine cut =
      ContactLine::of(Meeting(sliver, "z").pair, stretch_of({0.998, 2}, 0), 0.1).value();
  EXPECT_LE(distance_from(cut, {0.499, 0, 0}), cut.slack);
  Patch far = flat_patch();  // Its points are rounded by about 1e-11.
  for (int k = 0; k < 4; ++k) far.points[k / 2][k % 2] = {k / 2, k % 2, Rational(3000001, 3)};
  const ContactLine line = ContactLine::of(Meeting(far, "z", {{-2, 2}, {-2, 2}, {0, 2e6}}).pair,
                                           stretch_of({0, 1}, 0), 1e-6)
                               .value();
  EXPECT_LE(distance_from(line, {0.5, 0, 3000001 / 3.0L}), line.slack);
  EXPECT_LT(line.slack, 1e-8);
}

TEST(PatchContactLines, StayInTheBox) {
  const auto is_made = [](double low, double high) {
    const Meeting meeting(graph_of("x (1 - x) / 8", 2), "y", {{-2, 2}, {-2, 2}, {low, high}});
    return ContactLine::of(meeting.pair, stretch_of({0, 1}, 0), 1e-6).has_value();
  };
  EXPECT_TRUE(is_made(0, 0.03125));
  EXPECT_FALSE(is_made(0, 0.03125 - 2e-6));
  EXPECT_FALSE(is_made(2e-6, 0.03125));
}

TEST(PatchContactLines, CloseOnlyIfTheirEndsMeet) {
  Touch touch = stretch_of({0, 4}, 0.5);
  touch.is_loop = true;
  const Meeting meeting(pipe_patch(1), "z");
  EXPECT_TRUE(ContactLine::of(meeting.pair, touch, 1e-4));
  touch.range[1] = 3.9;
  EXPECT_FALSE(ContactLine::of(meeting.pair, touch, 1e-4));
}

TEST(PatchContactLines, PassWithinTheirSlackOfARidgesSamples) {
  const Meeting meeting(graph_of("(y - 0.5)^2", 2), "z");
  Touch touch;
  for (const auto& [x, y] : {Place{0.25, 0.5}, {0.5, 0.501}, {0.75, 0.5}}) {
    touch.trail.push_back(meeting.sites_at(x, y));
    touch.points.push_back(meeting.pair.point_at(touch.trail.back()));
  }
  touch.width = 0.01;
  const ContactLine line = ContactLine::of(meeting.pair, touch, 1e-6).value();
  EXPECT_LE(distance_from(line, widened(touch.points[1])), line.slack);
  touch.width = 0.0009;
  EXPECT_FALSE(ContactLine::of(meeting.pair, touch, 1e-6));
  touch.width = 0.01;
  const Meeting boxed(meeting.patches[0], "z", {{0.3, 2}, {-2, 2}, {-2, 2}});
  EXPECT_FALSE(ContactLine::of(boxed.pair, touch, 1e-6));
}

}  // namespace
}  // namespace oracle::lemmas
