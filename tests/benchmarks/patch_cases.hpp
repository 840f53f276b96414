// Pairs with a NURBS patch, made from a seed. Each patch lies over the square [-1, 1]^2.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

#include "peer.hpp"

namespace bench::patches {

using Height = std::function<double(double, double)>;

/// The standard's distributions differ between libraries, and its engines do not.
class Random {
 public:
  explicit Random(int seed) : engine_(seed) {}
  double between(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11), -53);
  }

 private:
  std::mt19937_64 engine_;
};

/// A sum of six plane waves, none shorter than about the square's side.
inline Height hills(Random& random) {
  struct Wave {
    double height, along_x, along_y, phase;
  };
  std::array<Wave, 6> waves{};
  for (Wave& wave : waves) {
    wave = {random.between(0.04, 0.1), random.between(-3, 3), random.between(-3, 3),
            random.between(-3, 3)};
  }
  return [waves](double x, double y) {
    double z = 0;
    for (const Wave& w : waves) z += w.height * std::sin(w.along_x * x + w.along_y * y + w.phase);
    return z;
  };
}

/// A bicubic patch with uniform clamped knots, whose `count` by `count` points are on the graph.
inline peer::Surface sheet(const Height& height, int count) {
  std::vector<double> knots(count + 4);
  for (int k = 0; k < count + 4; ++k) knots[k] = std::clamp((k - 3.0) / (count - 3), 0.0, 1.0);
  const auto place = [&](int i) {
    return 2 * (knots[i + 1] + knots[i + 2] + knots[i + 3]) / 3 - 1;
  };
  peer::Surface surface{"nurbs"};
  surface.net.degree = {3, 3};
  surface.net.knots = {knots, knots};
  for (int i = 0; i < count; ++i) {
    auto& row = surface.net.points.emplace_back();
    for (int j = 0; j < count; ++j) row.push_back({place(i), place(j), height(place(i), place(j))});
  }
  return surface;
}

/// Hills, and an analytic surface that crosses them, with its axis near the given one.
inline peer::Pair hills_and(peer::Surface other, int seed) {
  Random random(seed);
  const Height height = hills(random);
  other.point = {0, 0, height(0, 0)};
  for (double& x : other.axis) x += random.between(-0.2, 0.2);
  const double length = std::hypot(other.axis[0], other.axis[1], other.axis[2]);
  for (double& x : other.axis) x /= length;
  return {sheet(height, 30), other};
}

/// The second patch is turned about z, so that the two nets do not line up. The surfaces hardly
/// depend on `count`.
inline peer::Pair two_hills(int seed, int count) {
  Random random(seed);
  peer::Pair pair{sheet(hills(random), count), sheet(hills(random), count)};
  for (auto& row : pair[1].net.points) {
    for (peer::Point& p : row) p = {0.8 * p[0] - 0.6 * p[1], 0.6 * p[0] + 0.8 * p[1], p[2]};
  }
  return pair;
}

/// Seven by seven bumps and hollows, and a nearly level surface that cuts a loop from each of the
/// 25 bumps.
inline peer::Pair egg_crate(bool under_patch) {
  const double rate = 3.5 * std::acos(-1.0);
  const Height crate = [=](double x, double y) {
    return 0.1 * std::cos(rate * x) * std::cos(rate * y);
  };
  Random random(1);
  const Height lid = [wavy = hills(random)](double x, double y) { return 0.05 + wavy(x, y) / 20; };
  return {sheet(crate, 30), under_patch ? sheet(lid, 12) : peer::Surface{"plane", {0, 0, 0.05}}};
}

/// A blend with rational quadratic sections, which leaves a plane or a patch tangentially along its
/// own first rim. They touch only as nearly as rounding allows.
inline peer::Pair blend(bool on_patch) {
  Random random(1);
  const Height wavy = hills(random);
  const Height slope = [](double x, double y) { return 0.1 * x + 0.2 * y; };
  const peer::Surface base = sheet(on_patch ? wavy : slope, 12);
  peer::Surface blend{"nurbs"};
  blend.net.degree = {3, 2};
  blend.net.knots = {base.net.knots[0], {0, 0, 0, 1, 1, 1}};
  for (const auto& row : base.net.points) {
    const double sway = on_patch ? 0 : wavy(row[0][0], 0);
    peer::Point rim{};
    peer::Point corner{};
    // The point and the derivative of a uniform cubic at a knot.
    for (int k = 0; k < 3; ++k) {
      const double across = (row[7][k] - row[5][k]) / 2;
      rim[k] = (row[5][k] + 4 * row[6][k] + row[7][k]) / 6 + 4 * sway * across;
      corner[k] = rim[k] + across;
    }
    blend.net.points.push_back({rim, corner, {corner[0], corner[1], corner[2] + 0.25}});
    blend.net.weights.push_back({1, std::sqrt(0.5), 1});
  }
  const double length = std::hypot(0.1, 0.2, 1.0);
  const peer::Surface plane{"plane", {0, 0, 0}, {-0.1 / length, -0.2 / length, 1 / length}};
  return {blend, on_patch ? base : plane};
}

}  // namespace bench::patches
