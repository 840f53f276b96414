// Exact knot insertion.
#pragma once

#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// The same surface with one more knot, by Boehm's rule. Assumes that it lies inside the span.
inline Patch with_knot(const Patch& patch, int direction, int span, const Exact& knot) {
  Patch finer = patch;
  const std::vector<Exact>& knots = patch.knots[direction];
  finer.knots[direction].insert(finer.knots[direction].begin() + span + 1, knot);
  const auto repeat = [&](auto& line) {
    line.insert(line.begin() + span, std::decay_t<decltype(line[0])>(line[span]));
  };
  const auto widen = [&](auto& grid) {
    direction == 0 && !grid.empty()
        ? repeat(grid)
        : static_cast<void>(std::for_each(grid.begin(), grid.end(), repeat));
  };
  widen(finer.points);
  widen(finer.weights);
  const auto pick = [&](auto& grid, int row, std::size_t k) -> auto& {
    return direction == 0 ? grid[row][k] : grid[k][row];
  };
  for (int i = span - patch.degree[direction] + 1; i <= span; ++i) {
    const Rational share = (knot.value() - knots[i].value()) /
                           (knots[i + patch.degree[direction]].value() - knots[i].value());
    for (std::size_t k = 0; k < (direction == 0 ? patch.points[0].size() : patch.points.size());
         ++k) {
      const auto weight = [&](int row) {
        return patch.weights.empty() ? Rational(1) : pick(patch.weights, row, k).value();
      };
      const Rational before = weight(i - 1) * (1 - share);
      const Rational after = weight(i) * share;
      const auto blend = [&](int c) {
        return Rational(
            (pick(patch.points, i - 1, k)[c] * before + pick(patch.points, i, k)[c] * after) /
            (before + after));
      };
      pick(finer.points, i, k) = {blend(0), blend(1), blend(2)};
      if (!patch.weights.empty()) pick(finer.weights, i, k) = Rational(before + after);
    }
  }
  return finer;
}

}  // namespace detail::patches
CERTCURVE_END
