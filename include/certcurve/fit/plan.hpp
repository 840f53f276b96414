// Where to cut an edge, and how well a fit on those cuts seems to do.
#pragma once

#include <certcurve/judge/draft.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Where an edge is cut into pieces.
template <class R>
struct Plan {
  std::vector<R> breaks;  ///< Arc lengths, ascending from 0 to the edge's length.
  /// How many spans at each end keep step with those of the other edges in a bundle.
  std::array<std::size_t, 2> shared{};
  std::size_t degree = 3;  ///< Of the spline fit.

  std::size_t spans() const { return breaks.size() - 1; }
};

/// A guess at an edge, with an estimate of each span's error as a share of its budget.
template <class R>
struct Sketch {
  Draft<R> draft;
  std::vector<double> loads;
};

}  // namespace detail
CERTCURVE_END
