// The least-squares B-spline of a whole edge, on given breaks.
#pragma once

#include <certcurve/fit/band_system.hpp>
#include <certcurve/fit/guide.hpp>
#include <certcurve/fit/plan.hpp>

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

/// Points of the curve, span after span, with the values of the B-splines there.
template <class R>
struct SplineSamples {
  std::vector<std::size_t> starts{0};  ///< The index of each span's first sample, and the count.
  std::vector<Vec<R>> bases;           ///< A point near each span.
  std::vector<Vec<R>> offsets;         ///< Of each sample, from the base of its span.
  std::vector<R> basis;                ///< degree + 1 values for each sample.
};

/// Sets the degree + 1 B-splines of a span at t, by de Boor's recurrence. The knots and t are taken
/// less the span's start, and `inverses` holds the reciprocals of the knots' differences in order.
template <class R>
void fill_basis(const std::vector<R>& knots, const std::vector<R>& inverses, const R& t, R* basis) {
  const std::size_t degree = knots.size() / 2;
  const R* inverse = inverses.data();
  basis[0] = R(1);
  for (std::size_t level = 1; level <= degree; ++level) {
    R carried(0);
    for (std::size_t i = 0; i < level; ++i) {
      R share = basis[i] * ((t - knots[degree + i - level]) * *inverse++);
      basis[i] += carried - share;
      carried = std::move(share);
    }
    basis[level] = std::move(carried);
  }
}

/// The error of a spline peaks at its knots and halfway between them. The spans at the ends have
/// more freedom, and get more samples.
template <class R>
SplineSamples<R> spline_samples(const Spline<R>& spline, const Guide<R>& guide, const Plan<R>& plan,
                                const Context& context) {
  const std::size_t degree = plan.degree;
  SplineSamples<R> samples;
  samples.offsets.reserve(4 * plan.spans() + 2 * degree + 4);
  samples.basis.resize((4 * plan.spans() + 2 * degree + 4) * (degree + 1));
  std::vector<R> knots(2 * degree);
  std::vector<R> inverses;
  for (std::size_t k = 0; k < plan.spans(); ++k) {
    context.check();
    const R& start = plan.breaks[k];
    for (std::size_t i = 0; i < knots.size(); ++i) knots[i] = spline.knots[k + 1 + i] - start;
    inverses.clear();
    for (std::size_t level = 1; level <= degree; ++level) {
      for (std::size_t i = 0; i < level; ++i)
        inverses.push_back(R(1) / (knots[degree + i] - knots[degree + i - level]));
    }
    const int ends = (k == 0 ? 1 : 0) + (k + 1 == plan.spans() ? 1 : 0);
    const int count = 4 + ends * static_cast<int>(degree | 1U) + ends;
    const R step = knots[degree] / R(count);
    const R slop = step * R(0.0625);
    std::optional<typename Guide<R>::Sample> sample;
    for (int j = k == 0 ? 1 : 0; j < count; ++j) {
      sample = guide.sample(start, step * R(j), slop, sample ? &*sample : nullptr);
      const Vec<R>& origin = guide.track().segments[sample->place.segment].origin;
      if (samples.bases.size() == k) samples.bases.push_back(origin);
      fill_basis(knots, inverses, sample->past,
                 &samples.basis[samples.offsets.size() * (degree + 1)]);
      samples.offsets.push_back(origin - samples.bases[k] + sample->offset);
    }
    samples.starts.push_back(samples.offsets.size());
  }
  return samples;
}

/// Calls visit(span, the B-splines' values, the point less the spline's) for each sample.
template <class R, class Visit>
void for_residuals(const SplineSamples<R>& samples, const Spline<R>& spline, const Context& context,
                   const Visit& visit) {
  std::vector<Vec<R>> points(spline.degree + 1);
  for (std::size_t k = 0; k < samples.bases.size(); ++k) {
    context.check();
    for (std::size_t i = 0; i < points.size(); ++i)
      points[i] = spline.points[k + i] - samples.bases[k];
    for (std::size_t j = samples.starts[k]; j < samples.starts[k + 1]; ++j) {
      const R* const basis = &samples.basis[j * points.size()];
      Vec<R> residual = samples.offsets[j];
      for (std::size_t i = 0; i < points.size(); ++i) residual -= points[i] * basis[i];
      visit(k, basis, residual);
    }
  }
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
  const SplineSamples<R> samples = spline_samples(spline, guide, plan, context);
  std::vector<Size<R>> budgets;
  for (std::size_t k = 0; k < plan.spans(); ++k) {
    budgets.push_back(guide.budget(plan.breaks[k], plan.breaks[k + 1]));
  }
  const std::vector<double> weights = span_weights<R>(budgets);

  const std::size_t unknowns = spline.points.size() - 2 * pinned;
  // The B-splines of a span whose points are unknown. The i-th is unknown number span + i - pinned.
  const auto free_range = [&](std::size_t span) {
    return std::pair(span < pinned ? pinned - span : 0,
                     std::min(plan.degree + 1, unknowns + pinned - span));
  };
  BandSystem<R> system(unknowns, plan.degree);
  for (std::size_t k = 0; k < plan.spans(); ++k) {
    context.check();
    const auto [first, stop] = free_range(k);
    for (std::size_t j = samples.starts[k]; j < samples.starts[k + 1]; ++j) {
      const R* const basis = &samples.basis[j * (plan.degree + 1)];
      for (std::size_t i = first; i < stop; ++i) {
        const R share = basis[i] * R(weights[k]);
        R* const row = &system.at(k + i - pinned, k + first - pinned);
        for (std::size_t m = first; m <= i; ++m) row[m - first] += share * basis[m];
      }
    }
  }
  // A second pass fits what rounding left of the residual, where that could matter.
  const Size<R> noise = magnitude(guide.length()) * roundoff(guide.length()) * 0x1p20;
  const int passes = noise < *std::min_element(budgets.begin(), budgets.end()) ? 1 : 2;
  const bool solvable = system.factor(context);
  for (int pass = 0; solvable && pass < passes; ++pass) {
    std::vector<Vec<R>> change(unknowns);
    for_residuals(samples, spline, context,
                  [&](std::size_t k, const R* basis, const Vec<R>& residual) {
                    const auto [first, stop] = free_range(k);
                    const Vec<R> weighted = residual * R(weights[k]);
                    for (std::size_t i = first; i < stop; ++i)
                      change[k + i - pinned] += weighted * basis[i];
                  });
    system.solve(change, context);
    for (std::size_t i = 0; i < unknowns; ++i) spline.points[pinned + i] += change[i];
  }
  sketch.loads.assign(plan.spans(), 0);
  for_residuals(samples, spline, context,
                [&](std::size_t k, const R* /*basis*/, const Vec<R>& residual) {
                  sketch.loads[k] =
                      std::max(sketch.loads[k], 1.05 * to_double(length(residual) / budgets[k]));
                });
  return sketch;
}

}  // namespace detail
CERTCURVE_END
