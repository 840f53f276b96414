// A fitted edge, in the working type.
#pragma once

#include <certcurve/branch/series.hpp>
#include <certcurve/curve/curve.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class R>
struct Bezier {
  std::vector<Vec<R>> points;
  std::vector<R> weights;  ///< Empty if they are all 1.
  /// For a polynomial B-spline's span: how far each of its exact Bezier points may be from
  /// `points`.
  std::vector<Size<R>> slack;

  std::size_t degree() const { return points.size() - 1; }
  R weight(std::size_t i) const { return weights.empty() ? R(1) : weights[i]; }

  /// Encloses points[i] - base.
  Vec<Ball<R>> relative(std::size_t i, const Vec<R>& base) const {
    Vec<Ball<R>> result = to_balls(points[i]) - to_balls(base);
    if (!slack.empty()) {
      for (Ball<R>& x : result) x.radius = up(x.radius + slack[i]);
    }
    return result;
  }

  /// Estimates the point at t, less the first point.
  Vec<R> offset_at(const R& t) const {
    Vec<R> sum;
    R total(0);
    R basis(1);
    const R rest = R(1) - t;
    for (std::size_t i = 0; i <= degree(); ++i) {
      const R share = basis * weight(i);
      sum = sum * rest + (points[i] - points[0]) * share;
      total = total * rest + share;
      basis = basis * t * R(static_cast<int>(degree() - i)) / R(static_cast<int>(i + 1));
    }
    return sum / total;
  }

  Bezier reversed() const {
    return {{points.rbegin(), points.rend()},
            {weights.rbegin(), weights.rend()},
            {slack.rbegin(), slack.rend()}};
  }
};

template <class R>
struct Spline {
  std::size_t degree = 3;
  std::vector<R> knots;
  std::vector<Vec<R>> points;
  std::vector<R> weights;  ///< Empty if they are all 1.
};

/// The fields of `Shape`.
template <class R>
struct DraftShape {
  ShapeKind kind = ShapeKind::general;
  Vec<R> centre;
  Vec<R> axis;
  Vec<R> normal;
  R radius{};
  R minor_radius{};
};

template <class R>
struct Draft {
  std::vector<Bezier<R>> pieces;
  std::optional<Spline<R>> spline;
  DraftShape<R> shape;
};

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
struct Attempt {
  Draft<R> draft;
  std::vector<double> loads;
};

}  // namespace detail
CERTCURVE_END
