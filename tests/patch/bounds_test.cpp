// The bounds of a net and its cells, against the patch as it was given.
#include <certcurve/patch/insert.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas {
namespace {

void expect_derivatives_bounded(const Patch& patch, const Index& index) {
  const Net net(patch, 0);
  const proof::Cell& cell = net.cell(index);
  const Truth truth(patch);
  ASSERT_LT(cell.bends[0] + cell.bends[1] + cell.bends[2], HUGE_VAL);
  for (const Real u : spaced(-cell.margin, 1 + cell.margin, 4)) {
    for (const Real v : spaced(-cell.margin, 1 + cell.margin, 4)) {
      const Sample sample = truth.at(index, u, v);
      for (int d = 0; d < 2; ++d) ASSERT_LE(sample.along[d].norm(), cell.speeds[d]);
      for (int k = 0; k < 3; ++k) ASSERT_LE(sample.bends[k].norm(), cell.bends[k] + noise);
    }
  }
}

TEST(PatchCells, BoundTheirDerivatives) {
  for (int seed = 0; seed < 12; ++seed)
    expect_derivatives_bounded(bumpy_patch(seed), {seed % 2, seed / 2 % 2});
}

TEST(PatchCells, BoundAZigzagBeyondTheSquare) {
  Patch patch = flat_patch({9, 9});
  for (int k = 0; k < 100; ++k)
    nudge(patch.points[k / 10][k % 10], {0, 0, (k / 10 + k) % 2 == 0 ? 9.0 : -9.0});
  expect_derivatives_bounded(patch, {0, 0});
}

TEST(PatchCells, BoundTheSpeedThatWeightsGive) {
  Patch patch = flat_patch();
  for (const double weight : {0.125, 1.5, 8.0}) {
    patch.weights = {{weight, weight}, {1, 1}};
    expect_derivatives_bounded(patch, {0, 0});
  }
}

TEST(PatchCells, EncloseThePatchAlongAPath) {
  for (int seed = 0; seed < 12; ++seed) {
    const Patch patch = bumpy_patch(seed);
    const Net net(patch, 0);
    const Truth truth(patch);
    const Index index{seed / 2 % 2, seed / 4 % 2};
    const proof::Cell& cell = net.cell(index);
    // What is left out is the higher terms on the first path, and rounding on the second.
    for (const double size : {0.1, 0.0}) {
      const proof::Path path{series_of({0.3, size, size / 4}), series_of({0.8, -size})};
      const auto jets = cell.along(path, 2, true);
      ASSERT_TRUE(jets) << seed;
      for (const Real s : spaced(-1, 1, 4)) {
        Sample sample = truth.at(index, value_at(path[0].terms, s), value_at(path[1].terms, s));
        sample.point -= widened(cell.origin);
        for (int k = 0; k < 9; ++k) {
          const Series& x = (k < 3 ? jets->point : jets->along[k / 3 - 1])[k % 3];
          const Real wanted = (k < 3 ? sample.point : sample.along[k / 3 - 1])[k % 3];
          ASSERT_LE(std::abs(value_at(x.terms, s) - wanted), x.radius) << seed << ", " << k;
          ASSERT_LT(x.radius, 100 * size + 1e-6);
        }
      }
    }
  }
}

TEST(PatchNets, HoldEachCellInItsBox) {
  for (int seed = 0; seed < 12; ++seed) {
    const Patch patch = bumpy_patch(seed);
    const Net net(patch, 0);
    const Truth truth(patch);
    for (int k = 0; k < 16; ++k) {
      const Index index{k % 2, k / 2 % 2};
      const proof::Bounds3 box = net.bounds(index, {index[0] + 1, index[1] + 1});
      const auto point = truth.at(index, k / 4 % 2, k < 8 ? 0 : 1)[0];
      for (int c = 0; c < 3; ++c)
        ASSERT_TRUE(box.low[c] <= point[c] && point[c] <= box.high[c]) << seed << ", " << k;
    }
  }
}

TEST(PatchNets, EncloseAPointInManyBits) {
  for (int seed = 0; seed < 4; ++seed) {
    const Patch patch = bumpy_patch(seed);
    const auto found = Net(patch, 0).precisely_at({1, seed / 2}, {0.25, 0.625}, 192);
    const auto wanted = Pieces<Rational>(patch).at({1, seed / 2}, Rational(1, 4), Rational(5, 8));
    for (int k = 0; k < 9; ++k) {
      const detail::BigBall miss = (k < 3 ? found.point : found.along[k / 3 - 1])[k % 3] -
                                   detail::enclose<detail::BigFloat>(wanted[k / 3][k % 3], 400);
      EXPECT_FALSE(miss.excludes_zero()) << seed << ", " << k;
      EXPECT_LT(detail::to_double(miss.upper()), 1e-40);
    }
  }
}

TEST(PatchNets, KeepTheirSurfaceWhenAKnotIsInserted) {
  for (int seed = 0; seed < 4; ++seed) {
    const Patch patch = bumpy_patch(seed);
    const Pieces<Rational> given(patch);
    for (int d = 0; d < 2; ++d) {
      const Pieces<Rational> finer(proof::with_knot(patch, d, patch.degree[d], Rational(1, 5)));
      for (const Rational& t : {Rational(1, 9), Rational(1, 4)})
        EXPECT_TRUE(finer.at(t, t)[0] == given.at(t, t)[0]) << seed << ", " << d;
    }
  }
}

/// The farthest that closing has moved a sample.
Real largest_move(const Patch& patch, const Net& net) {
  const Truth truth(patch);
  Real most = 0;
  for (const Real u : spaced(0, 1, 8)) {
    const Site site{{net.count(0) - 1, 0}, {static_cast<double>(u), 0.5}};
    const Spot given = Sample(truth.at(site.cell, u, 0.5)).point;
    most = std::max(most, (given - widened(net.point_at(site))).norm());
  }
  return most;
}

TEST(PatchNets, AreClosedOnlyWithinTheirGap) {
  Patch moved = pipe_patch(1);
  Patch reweighed = moved;
  for (ExactVector& point : moved.points.back()) nudge(point, {1e-6, 0, 0});
  reweighed.weights.back()[0] = 1 + 1e-6;
  for (const Patch& patch : {moved, reweighed}) {
    const Net net(patch, 1e-4);
    ASSERT_TRUE(net.is_closed(0));
    EXPECT_GT(largest_move(patch, net), 9e-7);
    EXPECT_LE(largest_move(patch, net), net.gap() + 1e-15);
    EXPECT_FALSE(Net(patch, 9e-7).is_closed(0));
  }
}

TEST(PatchNets, AreNotClosedByRowsThatAreNoRims) {
  Patch patch = pipe_patch(1);
  EXPECT_TRUE(Net(patch, 0).is_closed(0));
  patch.knots[0][0] = patch.knots[0][1] = -1;
  EXPECT_FALSE(Net(patch, 0).is_closed(0));
  patch = pipe_patch(1);
  patch.knots[0][10] = patch.knots[0][11] = 5;
  EXPECT_FALSE(Net(patch, 0).is_closed(0));
}

TEST(PatchNets, TellCreasesFromSmoothLines) {
  const Patch creased = ramp_patch(1, 1e-7);
  const Patch rounded = ramp_patch(1, 1e-9);
  const Patch bent = ramp_patch(2, 1);
  EXPECT_TRUE(Net(creased, 0).is_border(0, 1));
  EXPECT_FALSE(Net(rounded, 0).is_border(0, 1));
  EXPECT_EQ(Net(bent, 0).smoothness(0, 1), 1);
  EXPECT_EQ(Net(creased, 0).step_to(0, {}, 1), std::nullopt);
  EXPECT_EQ(Net(rounded, 0).step_to(0, {}, 1), 1);
}

}  // namespace
}  // namespace oracle::lemmas
