#pragma once

#include <certcurve/branch/advance.hpp>
#include <certcurve/branch/tracer.hpp>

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

/// One trace: the control of step length and precision around `advance`.
class Tracer::Walk {
 public:
  Walk(State& state, const Route& route)
      : state_(state), route_(route), quick_(*state.plain), known_(route.stops.size() + 1) {
    request_.direction = route.direction;
    request_.thickness = state.accuracy.distance * 0x1p-7;
    request_.thinness = std::exp2(-10.0 * state.accuracy.strictness);
    request_.length = route.size;
  }

  std::optional<Trace> run() {
    for (int failures = 0; failures < 400 && state_.budget.attempts > 0;) {
      --state_.budget.attempts;
      state_.context->check();
      if (trace_.tubes.empty()) {
        const Wide scale = std::min(request_.length, request_.thickness);
        request_.start = route_.start(precision_ + 8 - scale.exponent());
      }
      if (route_.hazard) {
        const Wide distance = length(midpoint(request_.start) - *route_.hazard);
        if (distance > 0) request_.length = std::min(request_.length, distance * 0.42);
      }
      request_.guess = guess_middle();
      const std::optional<Setback> setback = precise_ ? attempt(*precise_) : attempt(quick_);
      if (finished_) return std::move(trace_);
      failures = setback ? failures + 1 : 0;
      if (setback && !recover(*setback)) break;
      if (trace_.tubes.size() >
          std::max(state_.context->options().limits.pieces, Limits().pieces)) {
        break;
      }
      if (state_.more && ++attempts_ % 256 == 0) add_equation();
    }
    return std::nullopt;
  }

 private:
  /// Continues the last tube's centre curve.
  Vec<BigFloat> guess_middle() const {
    if (trace_.tubes.empty() || lead_ == 0) return midpoint(request_.start);
    const auto extend = [&](const auto& tube) {
      using R = std::decay_t<decltype(tube.length)>;
      const double ahead =
          std::min(1.0, to_double(request_.length / to_wide(tube.length)) / growth);
      return to_exact(tube.origin) + to_exact(tube.at(tube.to + R(lead_ * ahead)));
    };
    return std::visit(extend, trace_.tubes.back());
  }

  template <class R>
  std::optional<Setback> attempt(const Chart<R>& chart) {
    StepOutcome<R> outcome = advance(chart, request_);
    if (!outcome.step) {
      if (outcome.setback == Setback::too_far) request_.length = outcome.length * growth;
      return outcome.setback;
    }
    ProvedStep<R>& step = *outcome.step;
    const Size<R> slack = down(size_as<R>(request_.thickness) * 8);
    const Placement<R> start = place(step, chart.local(request_.start), R(-tube_reach), slack);
    // The arc's tangent is within 15 degrees of the axis, and within 45 of the direction.
    const bool forward = dot(to_doubles(step.tube.axis), unit(request_.direction)) > 0.49;
    if (!forward || start.section > R(0.5)) return Setback::too_far;
    step.tube.from = start.section;
    step.tube.to = R(tube_reach - 0.02);
    Size<R> start_distance = start.distance;
    if (start.kind != Placement<R>::Kind::on) {
      if (!move_joint(step.point_at(start.section), step.equations)) return Setback::too_far;
      start_distance = {};
    }
    Size<R> end_distance{};
    if (!find_stop(chart, step, start_distance, slack, end_distance)) return Setback::rounding;
    Tube<R> tube = step.tube;
    tube.radius = up(tube.radius + std::max(start_distance, end_distance) * 1.51);
    trace_.isolation.push_back(to_wide(step.isolation));
    trace_.tubes.emplace_back(std::move(tube));
    if (!finished_) prepare_next(std::move(step));
    return std::nullopt;
  }

  /// Where the end of the last tube is too coarse to be placed in a much thinner one, a point of
  /// the new arc is placed in the last tube instead, and becomes the joint. Stops were looked for
  /// up to `tube_reach`, so the joint may move a little. Both tubes must have the same equations.
  bool move_joint(const Enclosure& joint, const std::array<std::size_t, 2>& pair) {
    if (trace_.tubes.empty()) return false;
    const auto move = [&](const auto& last) {
      using R = std::decay_t<decltype(last.tube.length)>;
      if (last.equations != pair) return false;
      const auto local = (joint - to_balls(to_exact(last.tube.origin))).map([&](const BigBall& x) {
        return ball_as<R>(x, 4 * precision_);
      });
      const Placement<R> end = place(last, local, R(0.9), down(size_as<R>(request_.thickness) * 8));
      if (end.kind != Placement<R>::Kind::on || !(R(0.9) < end.section && end.section < R(0.97))) {
        return false;
      }
      auto& tube = std::get<Tube<R>>(trace_.tubes.back());
      tube.to = end.section;
      tube.radius = std::max(tube.radius, up(last.tube.radius + end.distance * 1.51));
      return true;
    };
    if (!std::visit(move, last_)) return false;
    request_.start = joint;
    return true;
  }

  /// Ends the tube at the first stop on its arc, if any. False if that cannot be decided.
  template <class R>
  bool find_stop(const Chart<R>& chart, ProvedStep<R>& step, const Size<R>& start_distance,
                 const Size<R>& slack, Size<R>& end_distance) {
    Tube<R>& tube = step.tube;
    const Size<R> size = magnitude(tube.length);
    // The start's own section is above this one.
    const R low = tube.from - R(up(start_distance * 2 / size) + roundoff(tube.from) * 4);
    const auto is_before = [&](const R& a, const R& b, const Size<R>& distances) {
      return a < b && down(magnitude(b - a) * size) > up(distances * 1.26);
    };
    std::optional<Placement<R>> first;
    const bool may_close = route_.may_close && !trace_.tubes.empty();
    for (std::size_t k = 0; k < route_.stops.size() + (may_close ? 1 : 0); ++k) {
      if (is_far(stop(k, to_wide(size) * 0x1p-8), tube)) continue;
      const Wide sharp = to_wide(std::min(slack, step.isolation)) * 0x1p-40;
      const Placement<R> here = place(step, chart.local(stop(k, sharp)), low, slack);
      if (here.kind == Placement<R>::Kind::off) continue;
      if (here.kind == Placement<R>::Kind::unknown ||
          !is_before(tube.from, here.section, start_distance + here.distance)) {
        return false;
      }
      if (first && is_before(first->section, here.section, first->distance + here.distance)) {
        continue;
      }
      if (first && !is_before(here.section, first->section, first->distance + here.distance)) {
        return false;
      }
      first = here;
      trace_.stop = k;
    }
    if (first) {
      tube.to = first->section;
      end_distance = first->distance;
      finished_ = true;
    }
    return true;
  }

  /// A stop's enclosure, kept from step to step and refined to `radius` if it can be.
  const Enclosure& stop(std::size_t index, const Wide& radius) {
    auto& [enclosure, asked] = known_[index];
    if (!(asked > 0) || (asked > radius && spread(enclosure) > radius)) {
      asked = radius * 0x1p-16;
      enclosure =
          (index < route_.stops.size() ? route_.stops[index] : route_.start)(-asked.exponent());
    }
    return enclosure;
  }

  /// A quick proof that a point is not on a tube's arc.
  template <class R>
  static bool is_far(const Enclosure& point, const Tube<R>& tube) {
    for (int i = 0; i < 3; ++i) {
      const Wide a = to_wide(point[i].mid);
      const Wide b = to_wide(tube.origin[i]);
      const Wide c = to_wide(tube.centre[i][0]);
      const Wide rounding = (magnitude(a) + magnitude(b) + magnitude(c)) * 0x1p-48;
      if (magnitude(a - b - c) > rounding + point[i].radius + to_wide(tube.length) * 1.5) {
        return true;
      }
    }
    return false;
  }

  template <class R>
  void prepare_next(ProvedStep<R> step) {
    const Tube<R>& tube = last_.emplace<ProvedStep<R>>(std::move(step)).tube;
    request_.start = std::get<ProvedStep<R>>(last_).point_at(tube.to);
    request_.direction = to_doubles(tube.axis);
    request_.follows_a_tube = true;
    const Wide size = to_wide(tube.length);
    const double trend = last_length_ > 0 ? to_double(size / last_length_) : 1;
    const bool full = size * 1.01 > request_.length;
    request_.length =
        size * (growth * (full ? std::clamp(trend, 1.0, 2.0) : std::clamp(trend, 0.4, 1.0)));
    last_length_ = size;
    lead_ = std::min(longest_lead, lead_ + 0.1);
    anchored_ = false;
    if (precise_ && ++steps_at_precision_ >= patience_) set_precision((2 * precision_ + 2) / 3);
  }

  bool recover(Setback setback) {
    if (setback == Setback::too_long && trace_.tubes.empty()) {
      request_.length *= 0x1p-6;
    } else if (setback != Setback::rounding && lead_ > 0 && !trace_.tubes.empty()) {
      lead_ = lead_ > 0.3 ? lead_ * 0.7 : 0;
    } else if (setback != Setback::rounding && ++stumbles_ % 4 != 0) {
      request_.length *= setback == Setback::too_far ? 0.5 : 0.125;
    } else if (!anchored_) {
      set_precision(precision_);
    } else if (state_.budget.doubles_only || precision_ >= State::most_precision) {
      return false;
    } else {
      if (steps_at_precision_ == 0) patience_ = std::min(2 * patience_, 16);
      set_precision(std::max(128, precision_ * 3 / 2));
    }
    return true;
  }

  /// Also moves the anchor to the start of the next step.
  void set_precision(int precision) {
    const Vec<BigFloat> near = midpoint(request_.start);
    const bool fits = length(near) < 0x1p200;
    steps_at_precision_ = precision == precision_ ? steps_at_precision_ : 0;
    precision_ = precision < 128 && fits ? 53 : std::max(128, precision);
    anchored_ = true;
    if (precision_ == 53) {
      precise_.reset();
      quick_ = Chart<double>(state_.exact, near, precision_);
    } else {
      precise_.emplace(state_.exact, near, precision_);
    }
  }

  void add_equation() {
    if (state_.exact.size() >= 12) return;
    state_.exact.push_back(expand(state_.more()));
    state_.plain.emplace(state_.exact, Vec<BigFloat>(), 53);
    set_precision(precision_);
  }

  static constexpr double growth = 1.3;
  static constexpr double longest_lead = 0.8;

  State& state_;
  const Route& route_;
  Chart<double> quick_;
  std::optional<Chart<BigFloat>> precise_;
  std::vector<std::pair<Enclosure, Wide>> known_;
  StepRequest request_;
  Trace trace_;
  std::variant<ProvedStep<double>, ProvedStep<BigFloat>> last_;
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
    const auto least = lower_length(tangent);
    if (!(least > 0) || !(spread(tangent) / least < std::exp2(-bits))) return false;
    const auto direction = unit(midpoint(tangent));
    result = to_exact(dot(to_doubles(direction), roughly) < 0 ? -direction : direction);
    return true;
  };
  const int bits = std::min(state_->accuracy.bits, 1000);
  const bool filter = state_->budget.doubles_only;
  const std::int64_t scale = std::max<std::int64_t>(0, -state_->accuracy.distance.exponent());
  if (bits <= 53 && accept(state_->plain->tangent(point(64 + scale)), filter ? 29 : 40)) {
    return result;
  }
  for (int precision = 128; precision <= (filter ? 128 : State::most_precision); precision *= 2) {
    state_->context->check();
    const Enclosure here = point(precision + scale);
    const Chart<BigFloat> chart(state_->exact, midpoint(here), precision);
    if (accept(chart.tangent(here), filter ? 29 : std::max(bits, 40))) return result;
    if (state_->more && precision >= 4 * bits && state_->exact.size() < 12) {
      state_->exact.push_back(expand(state_->more()));
      state_->plain.emplace(state_->exact, Vec<BigFloat>(), 53);
    }
  }
  return std::nullopt;
}

}  // namespace detail
CERTCURVE_END
