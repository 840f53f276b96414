// The least-squares B-spline of a whole edge, on given breaks, and its Bezier spans.
#pragma once

#include <certcurve/fit/draft.hpp>
#include <certcurve/fit/guide.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A symmetric positive definite band matrix, which is factored in place as L D L^T.
template <class R>
class BandSystem {
 public:
  BandSystem(std::size_t size, std::size_t band)
      : size_(size), band_(band), entries_(size * (band + 1)) {}

  /// Assumes column <= row <= column + band.
  R& at(std::size_t row, std::size_t column) { return entries_[row * band_ + column + band_]; }

  /// False if rounding has left a pivot that is not positive.
  bool factor() {
    Terms<R> scaled_row(band_);
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t j = first(i); j <= i; ++j) {
        R sum = at(i, j);
        for (std::size_t k = first(i); k < j; ++k) sum -= scaled_row[k - first(i)] * at(j, k);
        if (j == i && !(sum > 0)) return false;
        at(i, j) = j == i ? sum : sum / at(j, j);
        if (j < i) scaled_row[j - first(i)] = std::move(sum);
      }
    }
    return true;
  }

  void solve(std::vector<Vec<R>>& x) {
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t k = first(i); k < i; ++k) x[i] -= x[k] * at(i, k);
    }
    for (std::size_t i = 0; i < size_; ++i) x[i] = x[i] / at(i, i);
    for (std::size_t i = size_; i-- > 0;) {
      for (std::size_t k = first(i); k < i; ++k) x[k] -= x[i] * at(i, k);
    }
  }

 private:
  std::size_t first(std::size_t row) const { return row > band_ ? row - band_ : 0; }

  std::size_t size_;
  std::size_t band_;
  std::vector<R> entries_;
};

/// The B-splines that do not vanish on a span, at t.
template <class R>
Terms<R> spline_basis(const Spline<R>& spline, std::size_t span, const R& t) {
  const R* const knot = spline.knots.data() + span + spline.degree;
  Terms<R> basis(spline.degree + 1);
  basis[0] = R(1);
  for (std::size_t degree = 1; degree <= spline.degree; ++degree) {
    for (std::size_t i = degree; i-- > 0;) {
      const R& high = knot[i + 1];
      const R& low = *(knot + i + 1 - degree);
      const R share = basis[i] * ((t - low) / (high - low));
      basis[i + 1] += share;
      basis[i] -= share;
    }
  }
  return basis;
}

/// Fixes the points that give the ends their tangents, and a seam its curvature too. The others
/// start at the first vertex. Gives the number of fixed points at each end.
template <class R>
std::size_t pin_ends(Spline<R>& spline, const Guide<R>& guide, const Plan<R>& plan) {
  const Track<R>& track = guide.track();
  const std::size_t count = plan.spans();
  const R degree(static_cast<int>(plan.degree));
  const bool curved = track.periodic && count >= 3;
  spline.points.assign(count + plan.degree, track.ends[0]);
  for (int end = 0; end < 2; ++end) {
    const auto point = [&](std::size_t i) -> Vec<R>& {
      return spline.points[end == 0 ? i : spline.points.size() - 1 - i];
    };
    const auto reach = [&](std::size_t i) {
      return end == 0 ? plan.breaks[i] : plan.breaks[count] - plan.breaks[count - i];
    };
    point(0) = track.ends[end];
    point(1) = point(0) + track.leaving[end] * (reach(1) / degree);
    if (!curved) continue;
    const Vec<R> bend = guide.curvature(guide.locate(R(0))) * (reach(1) / (degree - R(1)));
    point(2) = point(1) + (track.leaving[end] + bend) * (reach(2) / degree);
  }
  return curved ? 3 : 2;
}

template <class R>
struct SplineSample {
  std::size_t span = 0;
  Vec<R> point;
  Terms<R> basis;

  Vec<R> residual(const Spline<R>& spline) const {
    Vec<R> sum;
    for (std::size_t i = 0; i < basis.size(); ++i)
      sum += (point - spline.points[span + i]) * basis[i];
    return sum;
  }
};

/// The error of a spline peaks at its knots and halfway between them. The spans at the ends have
/// more freedom, and get more samples.
template <class R>
std::vector<SplineSample<R>> spline_samples(const Spline<R>& spline, const Guide<R>& guide,
                                            const Plan<R>& plan) {
  std::vector<SplineSample<R>> samples;
  samples.reserve(4 * plan.spans() + 4 * plan.degree);
  for (std::size_t k = 0; k < plan.spans(); ++k) {
    const int ends = (k == 0 ? 1 : 0) + (k + 1 == plan.spans() ? 1 : 0);
    const int count = 4 + ends * static_cast<int>(plan.degree | 1U) + ends;
    const R step = (plan.breaks[k + 1] - plan.breaks[k]) / R(count);
    for (int j = k == 0 ? 1 : 0; j < count; ++j) {
      const R t = plan.breaks[k] + step * R(j);
      samples.push_back({k, guide.point(guide.locate(t)), spline_basis(spline, k, t)});
    }
  }
  return samples;
}

/// Squared weights that follow the budgets, but change gently from span to span.
template <class R>
std::vector<double> span_weights(const std::vector<Size<R>>& budgets) {
  const Size<R> least = *std::min_element(budgets.begin(), budgets.end());
  std::vector<double> weights;
  for (const Size<R>& budget : budgets) {
    const double ratio = std::max(to_double(least / budget), 1e-30);
    weights.push_back(std::max(ratio * ratio, weights.empty() ? 0 : weights.back() / 8));
  }
  for (std::size_t k = weights.size() - 1; k-- > 0;)
    weights[k] = std::max(weights[k], weights[k + 1] / 8);
  return weights;
}

/// Assumes breaks that the result's type holds exactly. The draft has no pieces yet.
template <class R>
Attempt<R> fit_spline(const Guide<R>& guide, const Plan<R>& plan) {
  Attempt<R> attempt;
  Spline<R>& spline = attempt.draft.spline.emplace();
  spline.degree = plan.degree;
  spline.knots.assign(plan.degree, plan.breaks.front());
  spline.knots.insert(spline.knots.end(), plan.breaks.begin(), plan.breaks.end());
  spline.knots.insert(spline.knots.end(), plan.degree, plan.breaks.back());
  const std::size_t pinned = pin_ends(spline, guide, plan);
  const std::vector<SplineSample<R>> samples = spline_samples(spline, guide, plan);
  std::vector<Size<R>> budgets;
  for (std::size_t k = 0; k < plan.spans(); ++k) {
    budgets.push_back(guide.budget(plan.breaks[k], plan.breaks[k + 1]));
  }
  const std::vector<double> weights = span_weights<R>(budgets);

  const std::size_t unknowns = spline.points.size() - 2 * pinned;
  // Calls visit(index in the basis, index among the unknowns, weighted basis value).
  const auto for_unknowns = [&](const SplineSample<R>& sample, const auto& visit) {
    const std::size_t stop = std::min(plan.degree + 1, unknowns + pinned - sample.span);
    for (std::size_t i = sample.span < pinned ? pinned - sample.span : 0; i < stop; ++i) {
      visit(i, sample.span + i - pinned, sample.basis[i] * R(weights[sample.span]));
    }
  };
  BandSystem<R> system(unknowns, plan.degree);
  for (const SplineSample<R>& sample : samples) {
    for_unknowns(sample, [&](std::size_t i, std::size_t row, const R& share) {
      for (std::size_t back = 0; back <= std::min(i, row); ++back) {
        system.at(row, row - back) += share * sample.basis[i - back];
      }
    });
  }
  // A second pass fits what rounding left of the residual, where that could matter.
  const Size<R> noise = magnitude(guide.length()) * roundoff(guide.length()) * 0x1p20;
  const int passes = noise < *std::min_element(budgets.begin(), budgets.end()) ? 1 : 2;
  const bool solvable = system.factor();
  for (int pass = 0; solvable && pass < passes; ++pass) {
    std::vector<Vec<R>> change(unknowns);
    for (const SplineSample<R>& sample : samples) {
      const Vec<R> residual = sample.residual(spline);
      for_unknowns(sample, [&](std::size_t, std::size_t row, const R& share) {
        change[row] += residual * share;
      });
    }
    system.solve(change);
    for (std::size_t i = 0; i < unknowns; ++i) spline.points[pinned + i] += change[i];
  }
  attempt.loads.assign(plan.spans(), 0);
  for (const SplineSample<R>& sample : samples) {
    const double load = 1.05 * to_double(length(sample.residual(spline)) / budgets[sample.span]);
    attempt.loads[sample.span] = std::max(attempt.loads[sample.span], load);
  }
  return attempt;
}

/// Encloses the Bezier points of a span, less `base`, by knot insertion in balls.
template <class R>
std::vector<Vec<Ball<R>>> span_points(const Spline<R>& spline, std::size_t span,
                                      const Vec<R>& base) {
  const std::size_t degree = spline.degree;
  const auto knot = [&](std::size_t i) { return Ball<R>(spline.knots[span + 1 + i]); };
  std::vector<Vec<Ball<R>>> points;
  for (std::size_t i = 0; i <= degree; ++i) {
    points.push_back(to_balls(spline.points[span + i]) - to_balls(base));
  }
  const auto blend = [&](std::size_t i, std::size_t low, std::size_t at, std::size_t high) {
    const Ball<R> share = (knot(at) - knot(low)) / (knot(high) - knot(low));
    return points[i] * (1 - share) + points[i + 1] * share;
  };
  for (std::size_t r = 1; r < degree; ++r) {
    for (std::size_t i = 0; i + r < degree; ++i)
      points[i] = blend(i, i + r - 1, degree - 1, i + degree);
  }
  for (std::size_t r = 1; r < degree; ++r) {
    for (std::size_t i = degree; i > r; --i)
      points[i] = blend(i - 1, degree - 1, degree, degree + i - r);
  }
  return points;
}

/// The spans of a polynomial spline with distinct inner knots, rounded so that neighbours share
/// their end points. Their slack covers the exact spans, so a proof about them binds both forms.
template <class R>
std::vector<Bezier<R>> rounded_spans(const Spline<R>& spline, const Format& format) {
  const std::size_t degree = spline.degree;
  const std::size_t count = spline.points.size() - degree;
  std::vector<Bezier<R>> pieces(count);
  for (std::size_t k = 0; k < count; ++k) {
    const Vec<R>& base = spline.points[k + degree / 2];
    const std::vector<Vec<Ball<R>>> exact = span_points(spline, k, base);
    for (std::size_t i = 0; i <= degree; ++i) {
      const bool is_control = (k == 0 && i < 2) || (k + 1 == count && i + 2 > degree);
      Vec<R> point = is_control ? spline.points[k + i] : format.rounded(base + midpoint(exact[i]));
      if (k > 0 && i == 0) point = pieces[k - 1].points.back();
      pieces[k].slack.push_back(
          is_control ? Size<R>() : upper_length(to_balls(point) - to_balls(base) - exact[i]));
      pieces[k].points.push_back(std::move(point));
    }
  }
  return pieces;
}

}  // namespace detail
CERTCURVE_END
