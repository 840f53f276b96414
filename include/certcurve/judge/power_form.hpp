// Encloses any part of a fitted piece, and its direction, as Taylor models.
#pragma once

#include <certcurve/judge/draft.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A polynomial on [0, 1], taken from Bernstein form to powers of t.
template <class R>
class PowerPolynomial {
 public:
  PowerPolynomial() = default;

  /// The degree is at most `most_degree`, and the coefficients are within `error` of the true ones.
  /// `unit` bounds the relative error of any operation on them.
  ///
  /// The computed terms are exactly those of a nearby control polygon: an error among the k-th
  /// differences moves its points by at most C(n, k) times as much. So errors grow with the terms,
  /// and not with the 3^n of their forward bound.
  PowerPolynomial(Terms<R> bernstein, const Size<R>& error, const Size<R>& unit)
      : terms_(bernstein), unit_(unit) {
    const std::size_t count = terms_.size();
    Size<R> moved{};
    double binomial = 1;
    for (std::size_t k = 1; k < count; ++k) {
      Size<R> sizes{};
      for (std::size_t i = count - 1; i >= k; --i) {
        bernstein[i] -= bernstein[i - 1];
        sizes += magnitude(bernstein[i]);
      }
      binomial = binomial * static_cast<double>(count - k) / static_cast<double>(k);
      moved += (sizes + magnitude(bernstein[k])) * binomial;
      terms_[k] = bernstein[k] * R(binomial);
    }
    for (std::size_t k = 0; k < count; ++k) {
      // A term passes 3k + 3 roundings in `part`, and the three in t change t^k by 3k more.
      const auto power = static_cast<double>(k);
      const Size<R> size = magnitude(terms_[k]) * (6 * power + 3);
      value_noise_ += size;
      slope_noise_ += size * power;
    }
    polygon_error_ = up(error + moved * unit);
  }

  /// Encloses the values and the derivatives by t, at t = middle + half * s. The two may be rounded
  /// by up to three units in all, from those of a part of [0, 1].
  void part(const R& middle, const R& half, const Size<R>& unit, Series<R>& value,
            Series<R>& slope) const {
    const std::size_t count = terms_.size();
    value.terms = terms_;
    recentre(value.terms, middle);
    slope.terms.resize(count - 1);
    R power(1);
    for (std::size_t k = 1; k < count; ++k) {
      slope.terms[k - 1] = value.terms[k] * R(static_cast<int>(k)) * power;
      power *= half;
      value.terms[k] *= power;
    }
    const Size<R> worst = std::max(unit, unit_);
    value.radius = up(polygon_error_ + value_noise_ * worst);
    slope.radius = up(polygon_error_ * (2.0 * static_cast<double>(count)) + slope_noise_ * worst);
  }

 private:
  Terms<R> terms_;
  Size<R> unit_{};
  Size<R> polygon_error_{};
  Size<R> value_noise_{};  ///< In units of roundoff.
  Size<R> slope_noise_{};
};

/// A piece as a quotient of polynomials in powers of t. For a span of a spline it is the polynomial
/// of the points with their residues, from which the slack reaches both the span and the piece.
template <class R>
class PowerForm {
 public:
  explicit PowerForm(const Bezier<R>& piece)
      : base_(piece.points[0]), is_rational_(!piece.weights.empty()) {
    const std::size_t count = piece.points.size();
    for (int i = 0; i < 3; ++i) {
      Terms<R> terms(count);
      Size<R> error{};
      Size<R> unit{};
      for (std::size_t k = 0; k < count; ++k) {
        Ball<R> term = Ball<R>(piece.points[k][i]) - Ball<R>(base_[i]);
        if (!piece.residues.empty()) term += Ball<R>(piece.residues[k][i]);
        if (is_rational_) term *= Ball<R>(piece.weights[k]);
        error = std::max(error, term.radius);
        unit = std::max(unit, roundoff(term.mid));
        terms[k] = std::move(term.mid);
      }
      above_[i] = PowerPolynomial<R>(std::move(terms), error, unit);
    }
    if (is_rational_) {
      Size<R> unit{};
      for (const R& weight : piece.weights) unit = std::max(unit, roundoff(weight));
      below_ = PowerPolynomial<R>(Terms<R>(piece.weights.begin(), piece.weights.end()), {}, unit);
    }
    for (std::size_t k = 0; k < piece.slack.size(); ++k) {
      slack_ = std::max(slack_, piece.slack[k]);
      if (k > 0) slope_slack_ = std::max(slope_slack_, piece.slack[k - 1] + piece.slack[k]);
    }
    slope_slack_ = up(slope_slack_ * static_cast<double>(piece.degree()));
  }

  /// How far the points of a span's two forms, and their derivatives, may be from those of `part`.
  const Size<R>& slack() const { return slack_; }
  const Size<R>& slope_slack() const { return slope_slack_; }

  struct Part {
    Vec<Series<R>> point;
    /// The derivative, or for a rational piece a positive multiple of it.
    Vec<Series<R>> direction;
  };

  /// Encloses the piece, less `origin`, as t runs from `low` to `high` within [0, 1]. False if a
  /// denominator may vanish.
  bool part(const R& low, const R& high, const Vec<R>& origin, std::size_t order,
            Part& result) const {
    const R half = (high - low) * R(0.5);
    const R middle = low + half;
    const Size<R> unit = roundoff(half);
    for (int i = 0; i < 3; ++i) {
      above_[i].part(middle, half, unit, result.point[i], result.direction[i]);
    }
    if (is_rational_) {
      Series<R> weight;
      Series<R> slope;
      below_.part(middle, half, unit, weight, slope);
      const std::optional<Series<R>> inverse = reciprocal(weight, order);
      if (!inverse) return false;
      for (int i = 0; i < 3; ++i) {
        result.direction[i] = multiply(result.direction[i], weight, order);
        result.direction[i] -= multiply(result.point[i], slope, order);
        result.point[i] = multiply(result.point[i], *inverse, order);
      }
    }
    for (int i = 0; i < 3; ++i) {
      result.point[i] += Series<R>(Ball<R>(base_[i]) - Ball<R>(origin[i]));
    }
    return true;
  }

 private:
  Vec<R> base_;
  bool is_rational_;
  std::array<PowerPolynomial<R>, 3> above_;
  PowerPolynomial<R> below_;
  Size<R> slack_{};
  Size<R> slope_slack_{};
};

}  // namespace detail
CERTCURVE_END
