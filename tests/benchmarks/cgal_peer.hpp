// CGAL's topology analysis of a plane curve.
#pragma once

#include <string>
#include <vector>

namespace peer {

struct Term {
  std::string coefficient;  ///< A decimal integer.
  int x_power = 0;
  int y_power = 0;
};

/// The seconds that `Curve_analysis_2` takes over the whole plane. CGAL caches what it finds, so
/// only a process's first call on a curve means anything.
double cgal_seconds(const std::vector<Term>& curve);

}  // namespace peer
