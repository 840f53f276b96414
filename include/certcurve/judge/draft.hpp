// A fitted edge, in the working type: what a fit hands to the judge.
#pragma once

#include <certcurve/taylor/series.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Of any draft. Doubles hold its binomial coefficients exactly.
constexpr std::size_t most_degree = 28;

template <class R>
struct Bezier {
  std::vector<Vec<R>> points;
  std::vector<R> weights;  ///< Empty if they are all 1.
  /// For a polynomial B-spline's span: how far each of its exact Bezier points may be from
  /// `points`.
  std::vector<Size<R>> slack;
  /// For the same: estimates of the exact points less the rounded ones. Each sum of a point and its
  /// residue is within the slack of both, and their polygon has none of the ripple of rounding.
  std::vector<Vec<R>> residues{};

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
            {slack.rbegin(), slack.rend()},
            {residues.rbegin(), residues.rend()}};
  }

  /// Those with slack are not compared, and count as different.
  bool operator==(const Bezier& other) const {
    return points == other.points && weights == other.weights && slack.empty() &&
           other.slack.empty();
  }
};

template <class R>
struct Spline {
  std::size_t degree = 3;
  std::vector<R> knots;
  std::vector<Vec<R>> points;
  std::vector<R> weights;  ///< Empty if they are all 1.

  bool operator==(const Spline& other) const {
    return degree == other.degree && knots == other.knots && points == other.points &&
           weights == other.weights;
  }
};

/// A point on a track: the s in one of its segments.
template <class R>
struct Place {
  std::size_t segment = 0;
  R s{};

  bool operator==(const Place& other) const { return segment == other.segment && s == other.s; }
};

/// It is either pieces or a spline. The judge gives a spline its pieces.
template <class R>
struct Draft {
  std::vector<Bezier<R>> pieces;
  std::optional<Spline<R>> spline;
  /// The places that the inner ends of the pieces are meant to match.
  std::vector<Place<R>> joints;

  /// Whether it is made of the exact arcs of a line or conic.
  bool is_conic() const { return spline && spline->degree < 3; }

  bool operator==(const Draft& other) const {
    return joints == other.joints && spline == other.spline && (spline || pieces == other.pieces);
  }
};

}  // namespace detail
CERTCURVE_END
