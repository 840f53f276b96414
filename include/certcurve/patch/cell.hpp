// One polynomial piece of a patch, in Bernstein form on the unit square. The folder finds the curve
// of a patch and another surface; docs/patches.md gives the argument.
#pragma once

#include <certcurve/taylor/elementary.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

using Triplet = Vec<double>;

/// A control point times its weight, and the weight.
struct Weighted {
  Triplet point;
  double weight = 0;

  Weighted operator-(const Weighted& other) const {
    return {point - other.point, weight - other.weight};
  }
  void add(const Weighted& other, double factor) {
    for (int i = 0; i < 3; ++i) point[i] += other.point[i] * factor;
    weight += other.weight * factor;
  }
};

/// The control points of a rational Bezier patch, less some origin. Each true number is within
/// `error` of the one held, or `weight_error` for a weight.
struct ControlGrid {
  std::array<int, 2> degree{};
  std::vector<Weighted> points;
  double error = 0;
  double weight_error = 0;

  int stride(int direction) const { return direction == 0 ? degree[1] + 1 : 1; }
  const Weighted& at(int i, int j) const { return points[i * (degree[1] + 1) + j]; }

  /// Calls visit(difference) for each leg of the polygons along one direction.
  template <class Visit>
  void for_each_leg(int direction, const Visit& visit) const {
    for (int i = 0; i + (direction == 0 ? 1 : 0) <= degree[0]; ++i) {
      for (int j = 0; j + (direction == 1 ? 1 : 0) <= degree[1]; ++j) {
        const Weighted* const first = &at(i, j);
        visit(first[stride(direction)] - *first);
      }
    }
  }
};

/// A point of a surface and its two partial derivatives.
template <class S>
struct Tangents {
  Vec<S> point;
  std::array<Vec<S>, 2> along;
};

inline Triplet normal_of(const Tangents<double>& at) { return cross(at.along[0], at.along[1]); }

/// The Bernstein polynomials of a degree and their derivatives, at a number.
inline void bernstein_at(int degree, double t, double* values, double* slopes) {
  values[0] = 1;
  for (int level = 1; level <= degree; ++level) {
    values[level] = 0;
    for (int i = level; level == degree && i >= 0; --i)
      slopes[i] = degree * ((i > 0 ? values[i - 1] : 0) - values[i]);
    for (int i = level; i > 0; --i) values[i] += (values[i - 1] - values[i]) * t;
    values[0] *= 1 - t;
  }
}

/// Encloses the Bernstein polynomials of a degree, and of the one below, along a series.
inline std::array<std::vector<Series<double>>, 2> bernstein_along(int degree,
                                                                  const Series<double>& t,
                                                                  std::size_t order) {
  std::vector<Series<double>> rising(degree, Series<double>(Ball<double>(1)));
  std::vector<Series<double>> falling = rising;
  Series<double> rest(Ball<double>(1));
  rest -= t;
  for (int i = 1; i < degree; ++i) {
    rising[i] = multiply(rising[i - 1], t, order);
    falling[i] = multiply(falling[i - 1], rest, order);
  }
  std::array<std::vector<Series<double>>, 2> bases{std::vector<Series<double>>(degree + 1),
                                                   std::vector<Series<double>>(degree)};
  double binomial = 1;
  for (int i = 0; i < degree; binomial = binomial * (degree - 1 - i) / (i + 1), ++i) {
    bases[1][i].add(multiply(rising[i], falling[degree - 1 - i], order), Ball<double>(binomial));
    bases[0][i + 1] = multiply(bases[1][i], t, order);
    bases[0][i] += bases[1][i];
    bases[0][i] -= bases[0][i + 1];
  }
  return bases;
}

constexpr int most_degree = 25;

struct Cell {
  Triplet origin;
  ControlGrid grid;
  bool is_rational = false;
  /// The bounds below hold this far beyond the unit square, where the polynomials go on.
  double margin = 0;
  std::array<double, 2> speeds{};  ///< Of the first derivatives.
  std::array<double, 3> bends{};   ///< Of the second: along u twice, u and v, and v twice.

  /// Sets the bounds. Beyond the square by the margin, the basis sums to under 1.1 in size.
  void measure() {
    double lightest = HUGE_VAL;
    double heaviest = 0;
    double reach = 0;
    for (const Weighted& control : grid.points) {
      lightest = std::min(lightest, control.weight);
      heaviest = std::max(heaviest, control.weight);
      reach = std::max(reach, length(control.point) / control.weight);
    }
    margin = 0.04 * (lightest / heaviest) / (grid.degree[0] + grid.degree[1]);
    const double floor = down(lightest * 0.9 - grid.weight_error * 2);
    reach = up((reach * heaviest + 2 * grid.error) * 1.1 / floor);
    // With S = X / W, each derivative of X - S W vanishes.
    const auto bound = [&](int along_u, int along_v) {
      std::vector<Weighted> differences = grid.points;
      std::array<double, 2> most{};
      double factor = 1.1;
      std::array<int, 2> left = grid.degree;
      for (int step = 0; step < along_u + along_v; ++step) {
        const int direction = step < along_u ? 0 : 1;
        factor *= std::max(left[direction]--, 0);
        const auto stride = static_cast<std::size_t>(grid.stride(direction));
        for (std::size_t k = 0; k + stride < differences.size(); ++k)
          differences[k] = differences[k + stride] - differences[k];
      }
      for (int i = 0; i <= left[0]; ++i) {
        for (int j = 0; j <= left[1]; ++j) {
          const Weighted& term = differences[i * grid.stride(0) + j];
          most = {std::max(most[0], length(term.point)), std::max(most[1], std::abs(term.weight))};
        }
      }
      const double of_weight = is_rational ? factor * (most[1] + 8 * grid.weight_error) : 0;
      return std::pair(up(factor * (most[0] + 16 * grid.error) + reach * of_weight), up(of_weight));
    };
    const std::array first{bound(1, 0), bound(0, 1)};
    for (int d = 0; d < 2; ++d) speeds[d] = up(first[d].first / floor);
    for (int k = 0; k < 3; ++k) {
      const int a = k / 2;
      const int b = (k + 1) / 2;
      bends[k] =
          up((bound(2 - k, k).first + speeds[a] * first[b].second + speeds[b] * first[a].second) /
             floor);
    }
    if (floor > 0) return;
    speeds.fill(HUGE_VAL);
    bends.fill(HUGE_VAL);
  }

  /// An estimate, less the origin.
  Tangents<double> at(const std::array<double, 2>& place) const {
    std::array<std::array<double, most_degree + 1>, 4> basis;
    for (int d = 0; d < 2; ++d)
      bernstein_at(grid.degree[d], place[d], basis[d].data(), basis[2 + d].data());
    std::array<Weighted, 3> sums;
    for (int i = 0; i <= grid.degree[0]; ++i) {
      Weighted row;
      Weighted slope;
      for (int j = 0; j <= grid.degree[1]; ++j) {
        row.add(grid.at(i, j), basis[1][j]);
        slope.add(grid.at(i, j), basis[3][j]);
      }
      sums[0].add(row, basis[0][i]);
      sums[1].add(row, basis[2][i]);
      sums[2].add(slope, basis[0][i]);
    }
    const double inverse = 1 / sums[0].weight;
    const Triplet point = sums[0].point * inverse;
    return {point,
            {(sums[1].point - point * sums[1].weight) * inverse,
             (sums[2].point - point * sums[2].weight) * inverse}};
  }

  /// Encloses the cell, less its origin, along a curve that stays within the margin.
  std::optional<Tangents<Series<double>>> along(const std::array<Series<double>, 2>& place,
                                                std::size_t order, bool with_tangents) const {
    const int inner = grid.degree[0] >= grid.degree[1] ? 0 : 1;  // Sums are cheaper than products.
    const int outer = 1 - inner;
    const std::array bases{bernstein_along(grid.degree[0], place[0], order),
                           bernstein_along(grid.degree[1], place[1], order)};
    std::array<std::array<Series<double>, 3>, 4> sums;  // For each coordinate: value, and slopes.
    for (int c = 0; c < (is_rational ? 4 : 3); ++c) {
      Series<double> before;
      for (int j = 0; j <= grid.degree[outer]; ++j) {
        std::array<double, most_degree + 1> terms{};
        for (int i = 0; i <= grid.degree[inner]; ++i) {
          const Weighted& control = grid.points[i * grid.stride(inner) + j * grid.stride(outer)];
          terms[i] = c < 3 ? control.point[c] : control.weight;
        }
        Series<double> row = combination(bases[inner][0], terms.data());
        sums[c][0] += multiply(row, bases[outer][0][j], order);
        if (!with_tangents) continue;
        for (int i = 0; i < grid.degree[inner]; ++i)
          terms[i] = (terms[i + 1] - terms[i]) * grid.degree[inner];
        sums[c][1 + inner] +=
            multiply(combination(bases[inner][1], terms.data()), bases[outer][0][j], order);
        if (j > 0)
          sums[c][1 + outer].add(multiply(before -= row, bases[outer][1][j - 1], order),
                                 -grid.degree[outer]);
        before = std::move(row);
      }
      // The error is at least a rounding of each number, so it also covers their differences.
      const double error = 1.1 * (c < 3 ? grid.error : grid.weight_error);
      sums[c][0].radius = up(sums[c][0].radius + error);
      for (int d = 0; d < 2; ++d)
        sums[c][1 + d].radius = up(sums[c][1 + d].radius + 6 * grid.degree[d] * error);
    }
    const auto inverse = is_rational ? reciprocal(sums[3][0], order) : std::nullopt;
    if (is_rational && !inverse) return std::nullopt;
    Tangents<Series<double>> result;
    for (int c = 0; c < 3; ++c) {
      result.point[c] = is_rational ? multiply(sums[c][0], *inverse, order) : sums[c][0];
      for (int d = 0; d < 2 && with_tangents; ++d) {
        Series<double>& slope = sums[c][1 + d];
        result.along[d][c] =
            is_rational ? multiply(slope -= multiply(result.point[c], sums[3][1 + d], order),
                                   *inverse, order)
                        : slope;
      }
    }
    return result;
  }

 private:
  static Series<double> combination(const std::vector<Series<double>>& basis,
                                    const double* factors) {
    Series<double> sum;
    double size = 0;
    for (std::size_t i = 0; i < basis.size(); ++i) {
      if (sum.terms.size() < basis[i].terms.size()) sum.terms.resize(basis[i].terms.size());
      double* const to = sum.terms.begin();
      const double* const from = basis[i].terms.begin();
      for (std::size_t k = 0, count = basis[i].terms.size(); k < count; ++k) {
        to[k] += from[k] * factors[i];
        size += std::abs(from[k] * factors[i]);
      }
      sum.radius += basis[i].radius * std::abs(factors[i]);
    }
    sum.radius = up(sum.radius + size * static_cast<double>(basis.size() + 1) * 0x1p-53);
    return sum;
  }
};

}  // namespace detail::patches
CERTCURVE_END
