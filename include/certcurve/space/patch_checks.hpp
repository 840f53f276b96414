// Checks on a patch as the caller gives it.
#pragma once

#include <certcurve/patch/net.hpp>
#include <certcurve/space/checks.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

constexpr std::size_t most_points = 4000000;

inline void check_knots(const Patch& patch, int direction, std::size_t count) {
  const auto require = [&](bool holds, const std::string& complaint) {
    if (!holds)
      throw Error(ErrorCode::invalid_input,
                  std::string("along ") + "uv"[direction] + ", " + complaint);
  };
  require(patch.degree[direction] >= 1, "the degree must be at least 1");
  if (patch.degree[direction] > most_degree)
    throw Error(ErrorCode::limit_exceeded,
                "a patch's degree must be at most " + std::to_string(most_degree));
  const auto degree = static_cast<std::size_t>(patch.degree[direction]);
  const std::vector<Exact>& knots = patch.knots[direction];
  const std::string asked = std::to_string(count) + " points of degree " + std::to_string(degree);
  require(count > degree,
          "there are only " + asked + ", which needs " + std::to_string(degree + 1));
  require(knots.size() == count + degree + 1,
          asked + " need " + std::to_string(count + degree + 1) +
              " knots with their repeats, not " + std::to_string(knots.size()));
  for (std::size_t k = 1; k < knots.size(); ++k) {
    if (is_less(knots[k], knots[k - 1]))
      require(false, "the knots fall at index " + std::to_string(k));
  }
  require(is_less(knots[degree], knots[count]), "the knots leave the patch no range");
  // Where an inner knot comes more often than the degree, the rows on either side must agree.
  for (std::size_t first = degree + 1, stop = first; first < count; first = stop) {
    while (stop < knots.size() && is_equal(knots[stop], knots[first])) ++stop;
    if (stop - first <= degree || is_equal(knots[first], knots[degree]) ||
        is_equal(knots[first], knots[count]))
      continue;
    for (std::size_t k = 0; k < (direction == 0 ? patch.points[0].size() : patch.points.size());
         ++k) {
      const auto agrees = [&](const auto& grid) {
        return direction == 0 ? is_equal(grid[first - 1][k], grid[stop - degree - 1][k])
                              : is_equal(grid[k][first - 1], grid[k][stop - degree - 1]);
      };
      if (!agrees(patch.points) || !(patch.weights.empty() || agrees(patch.weights)))
        require(false, "the knot at index " + std::to_string(first) +
                           " comes more often than the degree, and tears the patch");
    }
  }
}

/// Each number must be in the range of doubles, with room for products.
inline void check_magnitude(const Exact& x, const Limits& limits, double least = 0) {
  if (ExactAccess::as_double(x) == nullptr) check_size(x.value(), "it", limits);
  const double size = std::abs(enclosed<double>(x).mid);
  if (!(size >= least && size < 0x1p100))
    throw Error(ErrorCode::limit_exceeded,
                "a patch's numbers must be below 1e30 in size, and its weights above 1e-30");
}

inline void check_patch(const Patch& patch, const Options& options) {
  require_input(!patch.points.empty() && !patch.points[0].empty(), "a patch needs points");
  const std::size_t width = patch.points[0].size();
  if (patch.points.size() > most_points / width)
    throw Error(ErrorCode::limit_exceeded,
                "a patch must have at most " + std::to_string(most_points) + " points");
  require_input(patch.weights.empty() || patch.weights.size() == patch.points.size(),
                "there must be a row of weights for each row of points");
  double extent = 0;
  bool is_point = true;
  const NearVec first = analytic::enclosed<double>(patch.points[0][0]);
  for (std::size_t i = 0; i < patch.points.size(); ++i) {
    if (patch.points[i].size() != width ||
        (!patch.weights.empty() && patch.weights[i].size() != width)) {
      throw Error(ErrorCode::invalid_input,
                  "the rows are ragged: row " + std::to_string(i) + " must have " +
                      std::to_string(width) +
                      (patch.points[i].size() != width ? " points" : " weights"));
    }
    for (std::size_t j = 0; j < width; ++j) {
      for (const Exact& x : patch.points[i][j].coordinates()) check_magnitude(x, options.limits);
      is_point = is_point && is_equal(patch.points[i][j], patch.points[0][0]);
      extent = std::max(extent, length(midpoint(analytic::enclosed<double>(patch.points[i][j])) -
                                       midpoint(first)));
      if (patch.weights.empty()) continue;
      if (sign_of(patch.weights[i][j]) <= 0)
        throw Error(ErrorCode::invalid_input, "the weight at [" + std::to_string(i) + "][" +
                                                  std::to_string(j) + "] is not positive");
      check_magnitude(patch.weights[i][j], options.limits, 0x1p-100);
    }
  }
  for (int d = 0; d < 2; ++d) {
    for (const Exact& knot : patch.knots[d]) check_magnitude(knot, options.limits);
    check_knots(patch, d, d == 0 ? patch.points.size() : width);
  }
  require_input(!is_point, "the patch is a single point");
  require_input(!(enclosed<double>(options.tolerance).lower() > extent),
                "the tolerance is not below the patch's size, and would swallow it");
}

}  // namespace detail::patches
CERTCURVE_END
