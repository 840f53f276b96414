// Chooses where to cut an edge, so that every span uses most of its budget.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/fit/form.hpp>
#include <certcurve/fit/rational_fit.hpp>
#include <certcurve/fit/spline_fit.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Fits one edge, in its present form. Everything here is a guess.
template <class R>
class EdgeFitter {
 public:
  EdgeFitter(const Track<R>& track, const Job& job)
      : guide_(track),
        format_(job.format),
        context_(&job.context),
        form_(first_form(guide_, job)) {}

  const Guide<R>& guide() const { return guide_; }
  const Form& form() const { return form_; }
  void set_form(const Form& form) { form_ = form; }

  /// Rounds the breaks first where they are knots, and gives nothing if that merges two.
  std::optional<Sketch<R>> fit(Plan<R>& plan) const {
    context_->check();
    for (std::size_t k = 1; k <= plan.spans(); ++k) {
      if (is_spline()) plan.breaks[k] = format_.rounded(plan.breaks[k]);
      if (!(plan.breaks[k - 1] < plan.breaks[k])) return std::nullopt;
    }
    return is_spline() ? fit_spline(guide_, plan, *context_)
                       : fit_rational(guide_, plan, format_, *context_);
  }

  /// Spreads the estimated error evenly a few times, and keeps the smallest plan that seems to do.
  std::optional<std::pair<Plan<R>, Sketch<R>>> plan() const {
    Plan<R> next = first_plan();
    std::optional<Sketch<R>> sketch = fit(next);
    std::optional<std::pair<Plan<R>, Sketch<R>>> best;
    double expected = 0;
    for (int round = 0; sketch && round < 40; ++round) {
      const double worst = *std::max_element(sketch->loads.begin(), sketch->loads.end());
      const std::vector<double> needs = needs_of(next, sketch->loads);
      double total = 0;
      for (const double need : needs) total += need;
      require_piece_limit(total, *context_);
      if (round > 0) require_piece_limit(least_total(next, sketch->loads), *context_);
      // Loads that more spans do not lower come from rounding.
      if (round >= 3 && is_spline() && !best && total > 3 * expected + 400) return std::nullopt;
      if (round <= 2 || worst > 0x1p20) expected = total;
      if (worst <= most_load && (!best || next.spans() < best->first.spans())) {
        best = {next, *sketch};
      }
      const auto spans = static_cast<double>(next.spans());
      if (best) {
        const double saving = 0.93 * static_cast<double>(best->first.spans());
        const bool is_late = round >= 6 || spans > 2000;
        if (std::ceil(total) >= saving || (is_late && spans >= saving) || round >= 16) break;
      }
      // Moving the breaks upsets the ends of singular edges, so later rounds only add some. So do
      // the rounds of a long plan that is about right, whose few peaks would only move.
      const bool is_settled = spans > 2000 && total < 1.1 * spans;
      const bool spread = worst <= most_load || total > 1.5 * spans ||
                          (!is_settled && (round < 2 || (round < 5 && worst > 1.5)));
      next.breaks = spread ? spread_breaks(next, needs, total) : split_breaks(next, sketch->loads);
      sketch = fit(next);
    }
    if (best) lower_degree(*best);
    if (!best && sketch) best = {std::move(next), std::move(*sketch)};
    return best;
  }

 private:
  static constexpr double most_load = 0.97;

  bool is_spline() const { return form_.is_spline(); }

  /// The segments are short where the curve is hard, so a break every few of them is a fair start.
  Plan<R> first_plan() const {
    Plan<R> plan;
    plan.degree = form_.degree;
    plan.breaks.push_back(R(0));
    for (std::size_t k = 2; k + 1 < guide_.track().segments.size(); k += 2) {
      const R& start = guide_.start_of(k);
      const Wide size = std::max(to_wide(start), size_of(guide_.track().segments[k]));
      const R shortest(size_as<R>(format_.spacing(size) * 16));
      if (start - plan.breaks.back() > shortest && guide_.length() - start > shortest) {
        plan.breaks.push_back(start);
      }
    }
    plan.breaks.push_back(guide_.length());
    return plan;
  }

  double order_of(const Plan<R>& plan) const {
    return is_spline() ? static_cast<double>(plan.degree + 1) : 4;
  }

  /// A low estimate of the spans needed, which no few wild loads can upset.
  double least_total(const Plan<R>& plan, std::vector<double> loads) const {
    loads.erase(std::remove_if(loads.begin(), loads.end(),
                               [](double load) { return !(load > 0x1p20 && std::isfinite(load)); }),
                loads.end());
    if (loads.size() < 64) return 0;
    const auto median = loads.begin() + static_cast<std::ptrdiff_t>(loads.size() / 2);
    std::nth_element(loads.begin(), median, loads.end());
    return std::pow(*median, 1 / order_of(plan)) * static_cast<double>(loads.size()) / 4;
  }

  /// How many spans each one's stretch calls for.
  std::vector<double> needs_of(const Plan<R>& plan, const std::vector<double>& loads) const {
    const double order = order_of(plan);
    const double aim = is_spline() ? 0.5 : 0.75;
    std::vector<double> needs;
    for (std::size_t k = 0; k < loads.size(); ++k) {
      double load = loads[k];
      if (is_spline()) {  // A spline's error leaks into the spans beside it.
        if (k > 0) load = std::max(load, loads[k - 1] / 16);
        if (k + 1 < loads.size()) load = std::max(load, loads[k + 1] / 16);
      }
      const double need = std::isfinite(load) ? std::pow(load / aim, 1 / order) : 2;
      needs.push_back(std::clamp(need, load < 1e-6 ? 0.01 : 0.3, 16.0));
    }
    return needs;
  }

  static std::vector<R> spread_breaks(const Plan<R>& plan, const std::vector<double>& needs,
                                      double total) {
    const auto count = static_cast<std::size_t>(std::ceil(total));
    std::vector<R> breaks{plan.breaks.front()};
    double passed = 0;
    for (std::size_t k = 0, j = 1; j < count; ++j) {
      const double wanted = total * static_cast<double>(j) / static_cast<double>(count);
      for (; k + 1 < needs.size() && passed + needs[k] < wanted; ++k) passed += needs[k];
      breaks.push_back(plan.breaks[k] +
                       (plan.breaks[k + 1] - plan.breaks[k]) * R((wanted - passed) / needs[k]));
    }
    breaks.push_back(plan.breaks.back());
    return breaks;
  }

  static std::vector<R> split_breaks(const Plan<R>& plan, const std::vector<double>& loads) {
    std::vector<R> breaks{plan.breaks.front()};
    for (std::size_t k = 0; k < loads.size(); ++k) {
      if (!(loads[k] <= most_load)) {
        breaks.push_back((plan.breaks[k] + plan.breaks[k + 1]) * R(0.5));
      }
      breaks.push_back(plan.breaks[k + 1]);
    }
    return breaks;
  }

  /// A spline of one span may do with a lower degree.
  void lower_degree(std::pair<Plan<R>, Sketch<R>>& best) const {
    while (is_spline() && best.first.spans() == 1 && best.first.degree > 3) {
      Plan<R> lower = best.first;
      --lower.degree;
      std::optional<Sketch<R>> sketch = fit(lower);
      if (!sketch || !(sketch->loads[0] <= 0.8)) return;
      best = {std::move(lower), std::move(*sketch)};
    }
  }

  Guide<R> guide_;
  Format format_;
  const Context* context_;
  Form form_;
};

}  // namespace detail
CERTCURVE_END
