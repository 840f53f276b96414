// The least-squares B-spline of a whole edge, on given breaks.
#pragma once

#include <certcurve/fit/band_system.hpp>
#include <certcurve/fit/guide.hpp>
#include <certcurve/fit/plan.hpp>
#include <certcurve/taylor/basis.hpp>

CERTCURVE_BEGIN
namespace detail {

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
    for (std::size_t i = 0; i < basis.size(); ++i) {
      sum += (point - spline.points[span + i]) * basis[i];
    }
    return sum;
  }
};

/// The error of a spline peaks at its knots and halfway between them. The spans at the ends have
/// more freedom, and get more samples.
template <class R>
std::vector<SplineSample<R>> spline_samples(const Spline<R>& spline, const Guide<R>& guide,
                                            const Plan<R>& plan, const Context& context) {
  std::vector<SplineSample<R>> samples;
  samples.reserve(4 * plan.spans() + 4 * plan.degree);
  for (std::size_t k = 0; k < plan.spans(); ++k) {
    context.check();
    const int ends = (k == 0 ? 1 : 0) + (k + 1 == plan.spans() ? 1 : 0);
    const int count = 4 + ends * static_cast<int>(plan.degree | 1U) + ends;
    const R step = (plan.breaks[k + 1] - plan.breaks[k]) / R(count);
    for (int j = k == 0 ? 1 : 0; j < count; ++j) {
      const R t = plan.breaks[k] + step * R(j);
      samples.push_back({k, guide.point(guide.locate(t)),
                         basis_at(&spline.knots[k + spline.degree], spline.degree, t)});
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
  for (std::size_t k = weights.size() - 1; k-- > 0;) {
    weights[k] = std::max(weights[k], weights[k + 1] / 8);
  }
  return weights;
}

/// Assumes breaks that the result's type holds exactly. The draft has no pieces yet.
template <class R>
Sketch<R> fit_spline(const Guide<R>& guide, const Plan<R>& plan, const Context& context) {
  Sketch<R> sketch;
  Spline<R>& spline = sketch.draft.spline.emplace();
  spline.degree = plan.degree;
  spline.knots.assign(plan.degree, plan.breaks.front());
  spline.knots.insert(spline.knots.end(), plan.breaks.begin(), plan.breaks.end());
  spline.knots.insert(spline.knots.end(), plan.degree, plan.breaks.back());
  const std::size_t pinned = pin_ends(spline, guide, plan);
  const std::vector<SplineSample<R>> samples = spline_samples(spline, guide, plan, context);
  std::vector<Size<R>> budgets;
  for (std::size_t k = 0; k < plan.spans(); ++k) {
    budgets.push_back(guide.budget(plan.breaks[k], plan.breaks[k + 1]));
  }
  const std::vector<double> weights = span_weights<R>(budgets);

  const std::size_t unknowns = spline.points.size() - 2 * pinned;
  // Calls visit(index in the basis, index among the unknowns, weighted basis value).
  const auto for_unknowns = [&](const SplineSample<R>& sample, const auto& visit) {
    context.check();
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
  const bool solvable = system.factor(context);
  for (int pass = 0; solvable && pass < passes; ++pass) {
    std::vector<Vec<R>> change(unknowns);
    for (const SplineSample<R>& sample : samples) {
      const Vec<R> residual = sample.residual(spline);
      for_unknowns(sample, [&](std::size_t, std::size_t row, const R& share) {
        change[row] += residual * share;
      });
    }
    system.solve(change, context);
    for (std::size_t i = 0; i < unknowns; ++i) spline.points[pinned + i] += change[i];
  }
  sketch.loads.assign(plan.spans(), 0);
  for (const SplineSample<R>& sample : samples) {
    context.check();
    const double load = 1.05 * to_double(length(sample.residual(spline)) / budgets[sample.span]);
    sketch.loads[sample.span] = std::max(sketch.loads[sample.span], load);
  }
  return sketch;
}

}  // namespace detail
CERTCURVE_END
