// Surfaces in a picture's coordinates, for the page to slice. Nothing here is proved.
#pragma once

#include <certcurve/curve/validate.hpp>
#include <certcurve/io/picture/window.hpp>
#include <certcurve/surface/angle.hpp>
#include <certcurve/surface/surface.hpp>
#include <certcurve/surface/surfaces.hpp>
#include <certcurve/taylor/basis.hpp>
#include <certcurve/taylor/elementary.hpp>

CERTCURVE_BEGIN
namespace detail::pictures {

/// Assumes anything but a patch.
inline Polynomial3 implicit_form(const Surface& surface) {
  if (const auto* s = std::get_if<Plane>(&surface)) return plane(s->axes.point, s->axes.axis);
  if (const auto* s = std::get_if<Sphere>(&surface)) return sphere(s->axes.point, s->radius);
  if (const auto* s = std::get_if<Cylinder>(&surface)) {
    return cylinder(s->axes.point, s->axes.axis, s->radius);
  }
  if (const auto* s = std::get_if<Torus>(&surface)) {
    return torus(s->axes.point, s->axes.axis, s->major_radius, s->minor_radius);
  }
  if (const auto* s = std::get_if<Cone>(&surface)) {
    const ExactVector& axis = s->axes.axis;
    validity::require(axis[0] != 0 || axis[1] != 0 || axis[2] != 0, "an axis must not be zero");
    const RoundedCone rounded =
        rounded_cone(s->axes.point, axis, s->radius.value(), s->angle.value());
    return cone_of_squared_slope(rounded.apex, axis, rounded.squared_slope);
  }
  return std::get<Polynomial3>(surface);
}

/// The powers of x, y and z, and the coefficient, of each term in the picture's coordinates. The
/// largest coefficient is 1. The change is exact, so a small window far away loses no digits.
inline std::vector<std::vector<double>> terms_in(const Picture& picture, const Polynomial3& f) {
  std::array<Polynomial3, 3> from_picture;
  for (int i = 0; i < 3; ++i) {
    const Rational& low = picture.window[i].low.value();
    const Rational half = (picture.window[i].high.value() - low) / 2;
    const Rational stretch = half / Exact(picture.half[i]).value();
    from_picture[i] = Polynomial3(low + half) + Polynomial3(stretch) * Polynomial3::variable(i);
  }
  const Polynomial3 moved = f.evaluate(from_picture);
  Rational largest;
  moved.for_each_term([&](const Polynomial3::Powers& /*powers*/, const Rational& value) {
    largest = std::max<Rational>(largest, abs(value));
  });
  std::vector<std::vector<double>> terms;
  moved.for_each_term([&](const Polynomial3::Powers& powers, const Rational& value) {
    terms.emplace_back(powers.begin(), powers.end())
        .push_back(to_double(to_big_float(value / largest, 64)));
  });
  return terms;
}

/// Rows of points on a patch, at evenly spaced parameters.
using Grid = std::vector<std::vector<Eigen::Vector3d>>;

class PatchSampler {
 public:
  static constexpr int cells = 40;
  using Stretch = std::array<double, 2>;

  /// The patch must outlive it.
  PatchSampler(const Picture& picture, const Patch& patch) : patch_(&patch), half_(picture.half) {
    const std::size_t rows = patch.points.size();
    const std::size_t columns = rows == 0 ? 0 : patch.points[0].size();
    const auto fits = [&](const auto& net) {
      return net.size() == rows && std::all_of(net.begin(), net.end(), [&](const auto& row) {
               return row.size() == columns;
             });
    };
    validity::require(fits(patch.points) && (patch.weights.empty() || fits(patch.weights)),
                      "a patch's rows of points and weights must be of one length");
    for (int d = 0; d < 2; ++d) {
      std::vector<double>& knots = knots_[d];
      for (const Exact& knot : patch.knots[d]) knots.push_back(rounded(knot));
      const std::size_t count = d == 0 ? rows : columns;
      const auto degree = static_cast<std::size_t>(patch.degree[d]);
      validity::require(degree >= 1 && count > degree && knots.size() == count + degree + 1 &&
                            std::is_sorted(knots.begin(), knots.end()),
                        "a patch's knots must rise, and fit its degree and its points");
      domain_[d] = {knots[degree], knots[count]};
    }
    for (int i = 0; i < 3; ++i) {
      const auto& [low, high] = picture.window[i];
      centre_[i] = rounded(low) / 2 + rounded(high) / 2;
      factor_[i] = 2 * half_[i] / rounded(Rational(high.value() - low.value()));
    }
  }

  /// Of the part that the window shows, which is found by sampling ever less of the patch.
  Grid grid() const {
    std::array<Stretch, 2> range = domain_;
    for (int round = 0;; ++round) {
      Grid grid(cells + 1);
      for (int i = 0; i <= cells; ++i) {
        for (int j = 0; j <= cells; ++j)
          grid[i].push_back(at({step(range[0], i), step(range[1], j)}));
      }
      const auto [first, stop] = cells_in_view(grid);
      const Eigen::Array2i span = stop - first;
      if (span.minCoeff() <= 0) return {};
      if (round == 12 || 4 * span.minCoeff() > 3 * cells) return grid;
      for (int d = 0; d < 2; ++d) range[d] = {step(range[d], first[d]), step(range[d], stop[d])};
    }
  }

 private:
  static double rounded(const Exact& x) { return enclosed<double>(x).mid; }
  static double step(const Stretch& range, int i) {
    return range[0] + (range[1] - range[0]) * i / cells;
  }

  Eigen::Vector3d at(const std::array<double, 2>& parameters) const {
    std::array<std::size_t, 2> first{};
    std::array<Terms<double>, 2> basis;
    for (int d = 0; d < 2; ++d) {
      const int degree = patch_->degree[d];
      const double* const low = knots_[d].data() + degree;
      const double* const high = std::lower_bound(low, &knots_[d].back(), domain_[d][1]);
      const double* const knot =
          high == low ? low : std::upper_bound(low + 1, high, parameters[d]) - 1;
      first[d] = static_cast<std::size_t>(knot - low);
      basis[d] = basis_at(knot, static_cast<std::size_t>(degree), parameters[d]);
    }
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    double total = 0;
    for (std::size_t i = 0; i < basis[0].size(); ++i) {
      for (std::size_t j = 0; j < basis[1].size(); ++j) {
        const std::size_t row = first[0] + i;
        const std::size_t column = first[1] + j;
        const double weight = patch_->weights.empty() ? 1 : rounded(patch_->weights[row][column]);
        const double share = basis[0][i] * basis[1][j] * weight;
        const auto& point = patch_->points[row][column].coordinates();
        for (int k = 0; k < 3; ++k) sum[k] += share * (rounded(point[k]) - centre_[k]) * factor_[k];
        total += share;
      }
    }
    return sum / total;
  }

  /// From the first to past the last of the cells that may reach the window, along u and v. A cell
  /// is taken to bulge by a quarter of its size at most.
  std::array<Eigen::Array2i, 2> cells_in_view(const Grid& grid) const {
    Eigen::Array2i first(cells, cells);
    Eigen::Array2i stop(0, 0);
    for (int i = 0; i < cells; ++i) {
      for (int j = 0; j < cells; ++j) {
        Eigen::Vector3d low = grid[i][j];
        Eigen::Vector3d high = low;
        for (const Eigen::Vector3d& corner : {grid[i + 1][j], grid[i][j + 1], grid[i + 1][j + 1]}) {
          low = low.cwiseMin(corner);
          high = high.cwiseMax(corner);
        }
        const double outside = ((-high).cwiseMax(low) - half_).maxCoeff();
        if (!(outside <= (high - low).maxCoeff() / 4)) continue;
        first = first.min(Eigen::Array2i(i, j));
        stop = stop.max(Eigen::Array2i(i + 1, j + 1));
      }
    }
    return {first, stop};
  }

  const Patch* patch_;
  std::array<std::vector<double>, 2> knots_;
  std::array<Stretch, 2> domain_{};
  Eigen::Vector3d half_;
  Eigen::Vector3d centre_;
  Eigen::Vector3d factor_;
};

}  // namespace detail::pictures
CERTCURVE_END
