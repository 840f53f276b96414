// How hard the fast proof tries before it hands over.
#pragma once

#include <certcurve/call/problem.hpp>

CERTCURVE_BEGIN
namespace detail::subdivision {

/// A measure of the exact method's work: the cube of the projections' degree, times their bits.
inline double exact_work(const Problem& problem) {
  const int f = problem.f.total_degree();
  const int g = problem.g.total_degree();
  const double degree = f * g;
  return degree * degree * degree *
         (static_cast<double>(norm_bits(problem.f) * g + norm_bits(problem.g) * f) + 4 * degree);
}

struct Effort {
  double patience = 1;  ///< Multiplies the budget of cells.
  /// Whether it settles singular points, and points at which the curve does not plainly cross a
  /// face.
  bool settles = true;
  /// A singular point is left to the exact method if that has less work than this, by
  /// `exact_work`: a million is some tens of milliseconds.
  double least_work = 1e6;
};

}  // namespace detail::subdivision
CERTCURVE_END
