// What the peers are given and what they report, in plain doubles.
#pragma once

#include <array>
#include <ctime>
#include <string>
#include <vector>

namespace peer {

using Point = std::array<double, 3>;

/// A NURBS patch, laid out as `certcurve::Patch` is.
struct Net {
  std::array<int, 2> degree{};
  std::array<std::vector<double>, 2> knots;
  std::vector<std::vector<Point>> points;
  std::vector<std::vector<double>> weights;  ///< Empty if they are all 1.
};

struct Surface {
  std::string kind;  ///< plane, sphere, cylinder, cone, torus or nurbs.
  Point point{};
  Point axis{0, 0, 1};
  double size = 0;   ///< A radius, a torus's major radius, or the tangent of a cone's half angle.
  double minor = 0;  ///< A torus's minor radius.
  Net net{};
};

using Pair = std::array<Surface, 2>;

/// One intersection, with p-curves. The time leaves out building the surfaces and measuring the
/// result.
struct Run {
  double cpu_seconds = 0;
  int curves = 0;
  int control_points = 0;
  double length = 0;
};

/// This thread's. Under a limit on CPU time, Linux advances the process's clock only at each tick.
inline double cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace peer
