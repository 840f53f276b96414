#pragma once

#include <certcurve/trace/advance.hpp>
#include <certcurve/trace/chain.hpp>
#include <certcurve/trace/tracer.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Tracer::State {
  static constexpr int most_precision = 1 << 15;

  std::function<IntPoly<3>()> more;
  std::vector<Expansion<BigFloat>> exact;
  Accuracy accuracy;
  const Context* context = nullptr;
  TracerBudget budget;
  std::optional<Chart<double>> plain;  ///< About the origin.
};

/// One trace: the control of step length and precision. `ProvedStep` and `Chain` do the proving.
class Tracer::Walk {
 public:
  Walk(State& state, const Route& route)
      : state_(state),
        route_(route),
        chart_(*state.plain),
        chain_(route, state.accuracy.distance * 0x1p-4) {
    request_.thickness = state.accuracy.distance * 0x1p-7;
    request_.thinness = std::exp2(-10.0 * state.accuracy.strictness);
    request_.length = route.size;
  }

  std::optional<Trace> run() {
    const std::size_t most_tubes =
        std::max(state_.context->options().limits.pieces, Limits().pieces);
    for (int failures = 0; failures < 400 && state_.budget.attempts > 0;) {
      --state_.budget.attempts;
      state_.context->check();
      aim();
      const std::optional<Setback> setback =
          std::visit([&](const auto& chart) { return attempt(chart); }, chart_);
      if (finished_) return std::move(chain_).trace();
      failures = setback ? failures + 1 : 0;
      if ((setback && !recover(*setback)) || chain_.size() >= most_tubes) break;
      if (state_.more && ++attempts_ % 256 == 0) add_equation();
    }
    return std::nullopt;
  }

 private:
  /// The next tube's middle is guessed on the continuation of the last one's centre curve.
  void aim() {
    chain_.sharpen_start(precision_ + 8 - std::min(request_.length, request_.thickness).exponent());
    request_.start = midpoint(chain_.tip());
    request_.direction = chain_.direction();
    for (const Vec<BigFloat>& hazard : route_.hazards) {
      const Wide distance = length(request_.start - hazard);
      if (distance > 0) request_.length = std::min(request_.length, distance * 0.5);
    }
    const auto extend = [&](const auto& tube) {
      using R = std::decay_t<decltype(tube.length)>;
      const double ahead =
          std::min(1.0, to_double(request_.length / to_wide(tube.length)) / growth);
      return to_exact(tube.origin) + to_exact(tube.at(R(theorem::usual_exit + lead_ * ahead)));
    };
    request_.guess =
        chain_.is_empty() || lead_ == 0 ? request_.start : chain_.with_last_tube(extend);
  }

  template <class R>
  std::optional<Setback> attempt(const Chart<R>& chart) {
    StepOutcome<R> outcome = advance(chart, request_);
    if (!outcome.step) {
      if (outcome.setback == Setback::too_far) request_.length = outcome.length * growth;
      return outcome.setback;
    }
    const Wide size = to_wide(outcome.step->tube().length);
    switch (chain_.extend(std::move(*outcome.step))) {
      case Chain::Outcome::apart: return Setback::too_far;
      case Chain::Outcome::undecided: return Setback::rounding;
      case Chain::Outcome::finished: finished_ = true; break;
      case Chain::Outcome::joined: prepare_next(size); break;
    }
    return std::nullopt;
  }

  void prepare_next(const Wide& size) {
    request_.follows_a_tube = true;
    const double trend = last_length_ > 0 ? to_double(size / last_length_) : 1;
    const bool full = size * 1.01 > request_.length;
    request_.length =
        size * (growth * (full ? std::clamp(trend, 1.0, 2.0) : std::clamp(trend, 0.4, 1.0)));
    last_length_ = size;
    lead_ = std::min(longest_lead, lead_ + 0.1);
    anchored_ = false;
    if (precision_ > 53 && ++steps_at_precision_ >= patience_)
      set_precision((2 * precision_ + 2) / 3);
  }

  bool recover(Setback setback) {
    if (setback == Setback::too_long && chain_.is_empty()) {
      request_.length *= 0x1p-6;
    } else if (setback != Setback::rounding && lead_ > 0 && !chain_.is_empty()) {
      lead_ = lead_ > 0.3 ? lead_ * 0.7 : 0;
    } else if (setback != Setback::rounding && ++stumbles_ % 4 != 0) {
      request_.length *= setback == Setback::too_far ? 0.5 : 0.125;
    } else if (!anchored_) {
      set_precision(precision_);
    } else if (state_.budget.doubles_only || precision_ >= State::most_precision) {
      return false;
    } else {
      if (steps_at_precision_ == 0) patience_ = std::min(2 * patience_, 16);
      set_precision(std::max(twofold_bits, precision_ * 3 / 2));
    }
    return true;
  }

  /// Also moves the anchor to the start of the next step.
  void set_precision(int precision) {
    const Vec<BigFloat> nearby = midpoint(chain_.tip());
    const bool fits = length(nearby) < 0x1p200;
    steps_at_precision_ = precision == precision_ ? steps_at_precision_ : 0;
    precision_ = precision > twofold_bits || !fits
                     ? std::max(150, precision)
                     : (precision == twofold_bits ? twofold_bits : 53);
    anchored_ = true;
    if (precision_ == 53) {
      chart_.emplace<Chart<double>>(state_.exact, nearby, precision_);
    } else if (precision_ == twofold_bits) {
      chart_.emplace<Chart<Twofold>>(state_.exact, nearby, precision_);
    } else {
      chart_.emplace<Chart<BigFloat>>(state_.exact, nearby, precision_);
    }
  }

  void add_equation() {
    if (state_.exact.size() >= 12) return;
    state_.exact.push_back(expand(state_.more()));
    state_.plain.emplace(state_.exact, Vec<BigFloat>(), 53);
    set_precision(precision_);
  }

  static constexpr int twofold_bits = 100;
  static constexpr double growth = 1.3;
  static constexpr double longest_lead = 0.8;

  State& state_;
  const Route& route_;
  std::variant<Chart<double>, Chart<Twofold>, Chart<BigFloat>> chart_;
  Chain chain_;
  StepRequest request_;
  Wide last_length_;
  double lead_ = longest_lead;  ///< How far ahead of the start to put the middle, in lengths.
  int precision_ = 53;
  int steps_at_precision_ = 0;
  int patience_ = 2;  ///< Steps to take before trying a lower precision.
  int stumbles_ = 0;
  int attempts_ = 0;
  bool anchored_ = false;
  bool finished_ = false;
};

CERTCURVE_INLINE Tracer::Tracer(Equations equations, const Accuracy& accuracy,
                                const Context& context, const TracerBudget& budget)
    : state_(new State{std::move(equations.more), {}, accuracy, &context, budget, {}}) {
  for (const IntPoly<3>& p : equations.polynomials) state_->exact.push_back(expand(p));
  state_->plain.emplace(state_->exact, Vec<BigFloat>(), 53);
}

CERTCURVE_INLINE Tracer::~Tracer() = default;

CERTCURVE_INLINE std::optional<Trace> Tracer::trace(const Route& route) {
  return Walk(*state_, route).run();
}

CERTCURVE_INLINE std::optional<Vec<BigFloat>> Tracer::tangent(const CurvePoint& point,
                                                              const Vec<double>& roughly) {
  std::optional<Vec<BigFloat>> result;
  const auto accept = [&](const auto& tangent, int bits) {
    const auto size = lower_length(tangent);
    if (!(size > 0) || !(spread(tangent) / size < std::exp2(-bits))) return false;
    const auto direction = unit(midpoint(tangent));
    result = to_exact(dot(to_doubles(direction), roughly) < 0 ? -direction : direction);
    return true;
  };
  const int bits = std::min(state_->accuracy.bits, 1000);
  const bool filter = state_->budget.doubles_only;
  const std::int64_t scale = std::max<std::int64_t>(0, -state_->accuracy.distance.exponent());
  const int least = std::max(state_->accuracy.proved_bits, filter ? 0 : 40);
  if (bits <= 53 && least <= 40 && accept(state_->plain->tangent(point(64 + scale)), least)) {
    return result;
  }
  for (int precision = 128; precision <= (filter ? 128 : State::most_precision); precision *= 2) {
    state_->context->check();
    const Enclosure here = point(precision + scale);
    const Chart<BigFloat> chart(state_->exact, midpoint(here), precision);
    if (accept(chart.tangent(here), filter ? least : std::max(bits, least))) return result;
    if (state_->more && precision >= 4 * bits && state_->exact.size() < 12) {
      state_->exact.push_back(expand(state_->more()));
      state_->plain.emplace(state_->exact, Vec<BigFloat>(), 53);
    }
  }
  return std::nullopt;
}

}  // namespace detail
CERTCURVE_END
