// Patches for the tests, and their points by code of its own.
#pragma once

#include <certcurve/curve/evaluate.hpp>
#include <certcurve/curve/length.hpp>

#include "analytic/pcurves.hpp"

namespace oracle {

using Knots = std::vector<Rational>;

/// Clamped on [0, 1].
inline Knots knots_of(int degree, const Knots& inner = {}) {
  Knots knots(degree + 1, Rational(0));
  knots.insert(knots.end(), inner.begin(), inner.end());
  knots.insert(knots.end(), degree + 1, Rational(1));
  return knots;
}

inline Knots even_knots(int degree, int cells) {
  Knots inner;
  for (int k = 1; k < cells; ++k) inner.emplace_back(k, cells);
  return knots_of(degree, inner);
}

/// The B-spline coefficient of t^power: its blossom at the knots after `index`.
inline Rational blossom(const Knots& knots, int degree, std::size_t index, int power) {
  std::vector<Rational> sums(degree + 1);
  sums[0] = 1;
  for (int k = 1; k <= degree; ++k) {
    for (int j = k; j > 0; --j) sums[j] += sums[j - 1] * knots[index + k];
  }
  Rational value = sums[power];
  for (int j = 0; j < power; ++j) value *= Rational(j + 1, degree - j);
  return value;
}

/// Exactly the graph z = height(x, y), with x and y for its parameters.
inline Patch graph_of(const Polynomial3& height, const std::array<int, 2>& degree,
                      const std::array<Knots, 2>& knots) {
  Patch patch;
  patch.degree = degree;
  for (int d = 0; d < 2; ++d) patch.knots[d].assign(knots[d].begin(), knots[d].end());
  for (std::size_t i = 0; i + degree[0] + 1 < knots[0].size(); ++i) {
    patch.points.emplace_back();
    for (std::size_t j = 0; j + degree[1] + 1 < knots[1].size(); ++j) {
      const auto x = [&](int power) { return blossom(knots[0], degree[0], i, power); };
      const auto y = [&](int power) { return blossom(knots[1], degree[1], j, power); };
      Rational z;
      height.for_each_term([&](const std::array<int, 3>& powers, const Rational& factor) {
        z += factor * x(powers[0]) * y(powers[1]);
      });
      patch.points.back().push_back({x(1), y(1), z});
    }
  }
  return patch;
}

inline Patch graph_of(const std::string& height, int degree = 3, int cells = 1) {
  return graph_of(parse_polynomial(height), {degree, degree},
                  {even_knots(degree, cells), even_knots(degree, cells)});
}

/// A profile of (radius, height, weight) turned about the z axis, in four quarters.
inline Patch turned(int degree, const std::vector<Exact>& knots,
                    const std::vector<std::array<double, 3>>& profile) {
  Patch patch{{2, degree}, {{{0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, knots}}, {}, {}};
  const std::array<int, 11> cosines{0, 1, 1, 1, 0, -1, -1, -1, 0, 1, 1};
  for (int i = 0; i < 9; ++i) {
    patch.points.emplace_back();
    patch.weights.emplace_back();
    for (const auto& [radius, height, weight] : profile) {
      patch.points.back().push_back({radius * cosines[i + 2], radius * cosines[i], height});
      patch.weights.back().emplace_back(weight * (i % 2 == 0 ? 1 : std::sqrt(0.5)));
    }
  }
  return patch;
}

inline Patch pipe_patch(double radius) {
  return turned(1, {0, 0, 1, 1}, {{radius, -2, 1}, {radius, 2, 1}});
}

inline Patch ball_patch() {
  const double corner = std::sqrt(0.5);
  return turned(2, {0, 0, 0, 1, 1, 2, 2, 2},
                {{0, -1, 1}, {1, -1, corner}, {1, 0, 1}, {1, 1, corner}, {0, 1, 1}});
}

inline Real real_of(const Exact& x) { return x.value().convert_to<Real>(); }
inline Spot spot_of(const ExactVector& v) {
  return {real_of(v.coordinates()[0]), real_of(v.coordinates()[1]), real_of(v.coordinates()[2])};
}

/// The image of each control point, rounded to doubles.
template <class Map>
Patch mapped(Patch patch, const Map& map) {
  for (std::vector<ExactVector>& row : patch.points) {
    for (ExactVector& point : row)
      point = Eigen::Vector3d(Spot(map(spot_of(point))).template cast<double>());
  }
  return patch;
}

/// A patch as its rows, each a curve in v.
class Rows {
 public:
  explicit Rows(const Patch& patch) {
    column_.degree = patch.degree[0];
    for (const Exact& knot : patch.knots[0]) column_.knots.push_back(real_of(knot));
    for (std::size_t i = 0; i < patch.points.size(); ++i) {
      auto& [row, weights] = rows_.emplace_back();
      row.degree = patch.degree[1];
      for (const Exact& knot : patch.knots[1]) row.knots.push_back(real_of(knot));
      weights = row;
      for (std::size_t j = 0; j < patch.points[i].size(); ++j) {
        row.points.push_back(spot_of(patch.points[i][j]));
        row.weights.push_back(patch.weights.empty() ? 1 : real_of(patch.weights[i][j]));
        weights.points.emplace_back(row.weights.back(), 0, 0);
        weights.weights.push_back(1);
      }
    }
  }

  Spot at(Real u, Real v) {
    const auto is_in = [](const Nurbs<Real, 3>& line, Real t) {
      return line.knots[line.degree] <= t && t <= line.knots[line.knots.size() - line.degree - 1];
    };
    EXPECT_TRUE(is_in(column_, u) && is_in(rows_[0][0], v)) << u << ", " << v;
    column_.points.clear();
    column_.weights.clear();
    for (const auto& [row, weights] : rows_) {
      column_.points.push_back(spot_at(row, v));
      column_.weights.push_back(spot_at(weights, v)[0]);
    }
    return spot_at(column_, u);
  }

 private:
  Nurbs<Real, 3> column_;
  std::vector<std::array<Nurbs<Real, 3>, 2>> rows_;
};

/// Checks that the p-curves on one side cover their edges, in the patch and within the bound.
template <class T>
void expect_pcurves_on(const SpaceCurve<T>& curve, int side, const Patch& patch) {
  Rows rows(patch);
  for (const Edge<T, 3>& edge : curve.edges) {
    const Nurbs<T, 3> nurbs = to_nurbs(edge);
    T reached = nurbs.knots.front();
    Real worst = 0;
    for (const PCurveSegment<T>& segment : edge.pcurves.at(side)) {
      const std::vector<T>& knots = segment.spline.knots;
      EXPECT_EQ(knots.front(), reached);
      reached = knots.back();
      for (std::size_t k = 1; k < knots.size(); ++k) {
        for (int j = 0; j <= 3 && knots[k - 1] < knots[k]; ++j) {
          const Real t = Real(knots[k - 1]) + (Real(knots[k]) - Real(knots[k - 1])) * j / 3;
          Spot at = spot_at(segment.spline, t);
          for (int d = 0; d < 2; ++d) {  // The blend's own rounding may leave the hull.
            const auto by = [&](const auto& a, const auto& b) { return a[d] < b[d]; };
            const auto [low, high] =
                std::minmax_element(segment.spline.points.begin(), segment.spline.points.end(), by);
            at[d] = std::clamp(at[d], Real((*low)[d]), Real((*high)[d]));
          }
          worst = std::max(worst, (rows.at(at[0], at[1]) - spot_at(nurbs, t)).norm());
        }
      }
    }
    EXPECT_EQ(reached, nurbs.knots.back());
    EXPECT_LE(worst, Real(curve.gap) + Real(curve.error_bound) + noise) << "on surface " << side;
  }
}

/// Intersects with p-curves, and checks the result's form and those on patches.
template <class T = double>
SpaceCurve<T> checked_meeting(const Surface& first, const Surface& second, double tolerance = 0,
                              Fit fit = Fit::spline, double eps = 1e-7,
                              const Box3& box = roomy_box) {
  SpaceCurve<T> curve =
      approximate_space_curve<T>(first, second, box, eps, kernel_options(tolerance, fit, true));
  detail::validity::check(curve);
  EXPECT_LE(curve.error_bound, eps);
  EXPECT_LE(curve.gap, tolerance);
  for (int side = 0; side < 2; ++side) {
    if (const auto* patch = std::get_if<Patch>(side == 0 ? &first : &second))
      expect_pcurves_on(curve, side, *patch);
  }
  return curve;
}

/// How far a point is from the result, less the widths of its contacts.
inline Real distance_from(const SpaceCurve<double>& curve, const Spot& point) {
  Real least = HUGE_VALL;
  for (const Vertex<double, 3>& vertex : curve.vertices)
    least = std::min(least, (spot(vertex.point) - point).norm() - vertex.width);
  for (const Edge<double, 3>& edge : curve.edges) {
    for (const Piece<double, 3>& piece : edge.pieces) {
      const Spot start = spot(piece.points.front());
      if ((start - point).norm() - edge.width >
          least + 2 * (start - spot(piece.points.back())).norm())
        continue;
      const auto path = [&](Real s) { return spot(point_at(piece, static_cast<double>(s))); };
      least = std::min(least, nearest_approach(path, point) - edge.width);
    }
  }
  return least;
}

inline void expect_same_curve(const SpaceCurve<double>& curve, const SpaceCurve<double>& wanted) {
  EXPECT_EQ(shape_of(curve), shape_of(wanted));
  EXPECT_EQ(curve.gap, 0);
  for (const auto& [one, other] : {std::pair(&curve, &wanted), std::pair(&wanted, &curve)}) {
    for (const Edge<double, 3>& edge : one->edges) {
      for (std::size_t k = 0; k < edge.pieces.size(); k += 1 + edge.pieces.size() / 4)
        EXPECT_LE(distance_from(*other, spot(point_at(edge.pieces[k], 0.4))),
                  curve.error_bound + wanted.error_bound + 1e-14);
    }
  }
}

}  // namespace oracle
