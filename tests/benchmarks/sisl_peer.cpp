#include "sisl_peer.hpp"

#include <sisl.h>

#include <cmath>
#include <cstdlib>
#include <memory>
#include <stdexcept>

namespace peer {
namespace {

using Patch = std::unique_ptr<SISLSurf, decltype(&freeSurf)>;

constexpr int dimension = 3;
constexpr double resolution = 1e-12;

void require_success(int status) {
  if (status < 0) throw std::runtime_error("SISL failed with status " + std::to_string(status));
}

/// SISL's points are homogeneous, and run along u first.
Patch patch_of(const Net& net) {
  const bool rational = !net.weights.empty();
  std::vector<double> numbers;
  for (std::size_t j = 0; j < net.points[0].size(); ++j) {
    for (std::size_t i = 0; i < net.points.size(); ++i) {
      const double weight = rational ? net.weights[i][j] : 1;
      for (const double x : net.points[i][j]) numbers.push_back(x * weight);
      if (rational) numbers.push_back(weight);
    }
  }
  auto knots = net.knots;
  return {newSurf(static_cast<int>(net.points.size()), static_cast<int>(net.points[0].size()),
                  net.degree[0] + 1, net.degree[1] + 1, knots[0].data(), knots[1].data(),
                  numbers.data(), rational ? 2 : 1, dimension, /*icopy=*/1),
          freeSurf};
}

/// Owns what a search allocates.
struct Branches {
  int point_count = 0;
  std::array<double*, 2> points{};
  int count = 0;
  SISLIntcurve** curves = nullptr;

  Branches() = default;
  Branches(const Branches&) = delete;
  Branches& operator=(const Branches&) = delete;
  ~Branches() {
    for (double* parameters : points) std::free(parameters);
    if (curves != nullptr) freeIntcrvlist(curves, count);
  }
};

// For the marching routines: no limit on a step, a curve with its p-curves, and no drawing.
constexpr double any_step = 0;
constexpr int with_pcurves = 2;
constexpr int undrawn = 0;

void intersect(SISLSurf* a, SISLSurf* b, double eps, Branches& found) {
  int status = 0;
  s1859(a, b, resolution, eps, &found.point_count, &found.points[0], &found.points[1], &found.count,
        &found.curves, &status);
  for (int i = 0; i < found.count && status >= 0; ++i) {
    s1310(a, b, found.curves[i], eps, any_step, with_pcurves, undrawn, &status);
  }
  require_success(status);
}

void intersect(SISLSurf* a, Surface b, double eps, Branches& found) {
  int status = 0;
  const auto run = [&](auto search, auto march, auto... sizes) {
    search(a, b.point.data(), b.axis.data(), sizes..., dimension, resolution, eps,
           &found.point_count, &found.points[0], &found.count, &found.curves, &status);
    for (int i = 0; i < found.count && status >= 0; ++i) {
      march(a, b.point.data(), b.axis.data(), sizes..., dimension, resolution, eps, any_step,
            found.curves[i], with_pcurves, undrawn, &status);
    }
  };
  if (b.kind == "plane") {
    run(s1851, s1314);
  } else if (b.kind == "cylinder") {
    run(s1853, s1316, b.size);
  } else if (b.kind == "torus") {
    run(s1369, s1318, b.size, b.minor);
  } else {
    throw std::runtime_error("SISL is not set up for a " + b.kind);
  }
  require_success(status);
}

/// That of a polygon with eight sides in each span.
double length_of(SISLCurve* curve) {
  constexpr int sides = 8;
  double length = 0;
  int span = 0;
  const auto at = [&](double t) {
    Point point{};
    int status = 0;
    s1221(curve, 0, t, &span, point.data(), &status);
    require_success(status);
    return point;
  };
  Point last = at(curve->et[curve->ik - 1]);
  for (int k = curve->ik - 1; k < curve->in; ++k) {
    for (int i = 1; i <= sides; ++i) {
      const Point next = at(curve->et[k] + (curve->et[k + 1] - curve->et[k]) * i / sides);
      length += std::hypot(next[0] - last[0], next[1] - last[1], next[2] - last[2]);
      last = next;
    }
  }
  return length;
}

}  // namespace

Run sisl_run(const Pair& surfaces, double eps) {
  const Patch first = patch_of(surfaces[0].net);
  const Patch second =
      surfaces[1].kind == "nurbs" ? patch_of(surfaces[1].net) : Patch(nullptr, freeSurf);
  Branches found;
  const double start = cpu_seconds();
  if (second) {
    intersect(first.get(), second.get(), eps, found);
  } else {
    intersect(first.get(), surfaces[1], eps, found);
  }
  Run run{cpu_seconds() - start};
  for (int i = 0; i < found.count; ++i) {
    SISLCurve* const curve = found.curves[i]->pgeom;
    if (curve == nullptr) continue;
    ++run.curves;
    run.control_points += curve->in;
    run.length += length_of(curve);
  }
  return run;
}

}  // namespace peer
