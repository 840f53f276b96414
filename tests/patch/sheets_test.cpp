// The bounds along a curve, and on one surface in a ball.
#include "patch/truth.hpp"

namespace oracle::lemmas {
namespace {

TEST(PatchSeries, AreBoundedOnTheWholeRange) {
  std::mt19937 random(1);
  for (int round = 0; round < 40; ++round) {
    Series x = series_of({}, 0.01);
    for (int k = 0; k < 2 + round % 5; ++k)
      x.terms.push_back((static_cast<double>(random() % 201) - 100) / (100 + 50 * k * k));
    const int side = round % 2 == 0 ? 1 : -1;
    const Series half = proof::half_of(x, side);
    Real most = -HUGE_VALL;
    Real shortest = HUGE_VALL;
    for (const Real s : spaced(-1, 1, 64)) {
      most = std::max(most, side * (value_at(x.terms, s) - 0.25) + x.radius);
      shortest = std::min(shortest, std::hypot(std::abs(value_at(x.terms, s)), Real(0.1)));
      ASSERT_LE(std::abs(value_at(half.terms, s) - value_at(x.terms, (s + side) / 2)) + x.radius,
                half.radius);
    }
    for (const double above : {-0.1, 0.001, 0.1})
      EXPECT_GE(proof::excess(x, 0.25, side, static_cast<double>(most) + above), most) << round;
    EXPECT_LE(proof::excess(x, 0.25, side, static_cast<double>(most) + 0.01), most + 0.0101);
    EXPECT_LE(proof::least_length({x, series_of({0.1}), series_of({0})}), shortest);
  }
}

TEST(PatchSeries, BoundAnEquationAlongACurve) {
  for (const char* equation : {"z + x^2", "z + x^3", "z (1 + x) + y^2 / 3 + 0.01"}) {
    SCOPED_TRACE(equation);
    const Polynomial3 f = parse_polynomial(equation);
    const proof::ImplicitAlong along(implicit_of(equation), {}, {{0, 0.25}, {0, 0.01}, {0, 0}});
    const Real scale = along.gradient[2].terms[0] / value_at(f, Spot::Zero(), 2);
    for (const Real s : spaced(-1, 1, 4)) {
      const Spot point(s / 4, s / 100, 0);
      const Spot gradient = gradient_at(f, point);
      EXPECT_LE(std::abs(value_at(f, point)) * scale, along.value);
      EXPECT_GE(gradient.norm() * scale, along.steepness);
      EXPECT_LE((gradient_at(f, point + Spot(0.05, 0, 0)) - gradient).norm() * scale,
                along.drift(0.05));
    }
  }
}

/// The derivatives start as (1, 0, rise) and (0, 1, 0), and each moves as far as its bend allows.
TEST(PatchSheets, BoundEachChordOfACell) {
  int proved = 0;
  for (const double rise : {0.0, 0.3}) {
    for (const Place& drift : {Place{0.05, 0}, {0, 0.15}, {0.15, 0}, {0.08, 0.08}, {0.4, 0}}) {
      proof::Cell cell;
      cell.bends = {drift[0], 0, drift[1]};
      const proof::CellBounds bounds{{std::hypot(1, rise), 1}, {rise, 0}, 1};
      const double slope = bounds.slope_within(cell, {1, 1});
      if (slope == HUGE_VAL) continue;
      ++proved;
      for (const Real first : spaced(0, 3.1416L, 8)) {
        for (const Real second : spaced(0, 3.1416L, 4)) {
          const Spot a(1 + drift[0] * std::cos(first), 0, rise + drift[0] * std::sin(first));
          const Spot b(0, 1 + drift[1] * std::cos(second), drift[1] * std::sin(second));
          ASSERT_LE(std::hypot(a[2] / a[0], b[2] / b[1]), slope);
          ASSERT_TRUE(1 / a[0] <= bounds.reach(1)[0] && 1 / b[1] <= bounds.reach(1)[1]);
        }
      }
    }
  }
  EXPECT_EQ(proved, 8);
}

/// Samples a graph in each ball about (x, y) that is proved, of radii that grow until one is not.
/// Gives the last radius that was.
double expect_sheets_hold(const Patch& graph, double x, double y) {
  const Meeting meeting(graph, "y - " + std::to_string(y));
  const Truth truth(graph);
  const Sample centre = truth.at(x, y);
  const Sites sites = meeting.sites_at(x, y);
  std::optional<Orb> last;
  for (int k = 0; k < 16; ++k) {
    const std::optional<Orb> orb = Orb::at(meeting.pair, sites, 0.001 * std::pow(1.4, k));
    if (!orb) break;
    last = orb;
  }
  if (!last) return 0;
  const proof::Sheet& sheet = last->sheets[0];
  EXPECT_LE(sheet.slope, detail::theorem::ball_slope_share);
  for (const Real angle : spaced(0, 6.2832L, 16)) {
    const std::array<Real, 2> at{x + 0.98L * last->radius * std::cos(angle),
                                 y + 0.98L * last->radius * std::sin(angle)};
    const Sample sample = truth.at(at[0], at[1]);
    if ((sample.point - centre.point).norm() > last->radius) continue;
    EXPECT_LE(slope_between(sample.normal(), centre.normal()), sheet.slope) << angle;
    for (int d = 0; d < 2; ++d) {
      const auto [cell, place] = truth.locate(d, at[d]);
      const Real address = cell - sites[0].cell[d] + place;
      EXPECT_TRUE(sheet.outer[d][0] <= address && address <= sheet.outer[d][1]) << angle;
      EXPECT_LE(sine_between(sample.along[d], centre.along[d]), sheet.sway[d]) << angle;
    }
  }
  for (int k = 0; k < 4; ++k) {  // The corners of the places that count as on the sheet.
    Index cell = sites[0].cell;
    Place place{sheet.inner[0][k % 2], sheet.inner[1][k / 2]};
    for (int d = 0; d < 2; ++d) {
      const int step = static_cast<int>(std::floor(place[d]));
      cell[d] += step;
      place[d] -= step;
    }
    const Sample corner = truth.at(cell, place[0], place[1]);
    EXPECT_LE(slope_between(corner.normal(), centre.normal()), sheet.slope) << k;
  }
  return last->radius;
}

TEST(PatchSheets, BoundTheSlopeInTheirOwnCell) {
  for (const char* height : {"(x - 0.5)^2", "(y - 0.5)^2", "(x - 0.5) (y - 0.5)"})
    EXPECT_GT(expect_sheets_hold(graph_of(height, 2), 0.5, 0.5), 0.01) << height;
}

TEST(PatchSheets, BoundTheSlopeInTheNextCell) {
  EXPECT_GT(expect_sheets_hold(ramp_patch(2, 0.25), 0.499, 0.5), 0.01);
  EXPECT_GT(expect_sheets_hold(ramp_patch(2, 25), 0.48, 0.5), 0.004);
  EXPECT_GT(expect_sheets_hold(ramp_patch(1, 1e-9), 0.499, 0.5), 0.1);
  const Patch wider = ramp_patch(2, 0.25, {Rational(2, 5), Rational(1, 2)});
  EXPECT_GT(expect_sheets_hold(wider, 0.499, 0.5), 0.01);
}

TEST(PatchSheets, BoundTheSlopeInTheCellAcrossACorner) {
  Patch patch = flat_patch({2, 2}, {Rational(1, 2)}, {Rational(1, 2)});
  nudge(patch.points[3][3], {0, 0, 0.1});
  EXPECT_GT(expect_sheets_hold(patch, 0.499, 0.499), 0.002);
}

TEST(PatchSheets, DoNotReachAcrossAThinCell) {
  const Patch patch = ramp_patch(2, 0.01, {Rational(1, 2), Rational(51, 100)});
  EXPECT_GT(expect_sheets_hold(patch, 0.499, 0.5), 0.004);
}

TEST(PatchSheets, CountThePlacesOfASlowerCell) {
  const Patch patch = flat_patch({1, 1}, {Rational(1, 2), Rational(11, 20)});
  EXPECT_GT(expect_sheets_hold(patch, 0.499, 0.5), 0.02);
}

TEST(PatchSheets, DoNotSlideFarAlongAWall) {
  for (const double shear : {0.5, 5.0}) {  // Beyond the wall, v falls this fast along the arc.
    Patch patch = flat_patch({1, 1}, {Rational(1, 2)});
    for (ExactVector& point : patch.points.back()) nudge(point, {0, shear / 2, 0});
    const std::optional<Orb> orb = Meeting(patch, "y - 0.5").orb_at(0.499, 0.5, 0.01);
    EXPECT_TRUE(orb ? orb->sheets[0].outer[1][0] <= 0.5 - 0.009 * shear : shear > 1) << shear;
  }
}

TEST(PatchSheets, GoBeyondARimOnlyByTheMargin) {
  const Meeting meeting(flat_patch(), "y - 0.5");
  const double margin = meeting.pair.nets[0].cell({0, 0}).margin;
  for (const double x : {0.0, 1.0}) {
    EXPECT_TRUE(meeting.orb_at(x, 0.5, margin / 2));
    EXPECT_FALSE(meeting.orb_at(x, 0.5, margin));
  }
}

TEST(PatchSheets, CountAPathThatLeavesItsCell) {
  const Meeting meeting(ramp_patch(2, 1), "y - 0.5");
  const auto residual_at = [&](double u) {
    const proof::Path path{series_of({u}), series_of({0.5})};
    return proof::SheetsAlong::of(meeting.pair, {}, {path, path}, 0).value().residual;
  };
  EXPECT_LT(residual_at(0.999), 1e-12);
  EXPECT_GT(residual_at(1.004), 0.99 * 0.004 * 0.004);  // The ramp's height there.
  EXPECT_LT(residual_at(1.004), 0.01);
  EXPECT_EQ(residual_at(1.1), HUGE_VAL);
}

}  // namespace
}  // namespace oracle::lemmas
