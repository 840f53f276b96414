// The proof that tubes join into one arc, from the start of a route to its first stop.
#pragma once

#include <certcurve/trace/route.hpp>
#include <certcurve/trace/step.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A point of a step's arc, within `distance` of M(section).
template <class R>
struct Mark {
  R section{};
  Size<R> distance{};
};

template <class R>
struct Placement {
  enum class Kind { on, off, unknown };
  Kind kind = Kind::unknown;
  Mark<R> mark;
};

/// Proves that a zero of the step's equations is on its arc and within `slack` of M(section), for a
/// section in [low, tube_reach]; or else that it is no point of the arc with s in that range.
/// A point at distance d from M(s) has its own section within `section_gain` d / length of s, and
/// is within (1 + `offset_gain`) d of that section's centre.
template <class R>
Placement<R> place(const ProvedStep<R>& step, const Enclosure& zero, const R& low,
                   const Size<R>& slack) {
  using Kind = typename Placement<R>::Kind;
  const Tube<R>& tube = step.tube();
  const Vec<Ball<R>> point = step.local(zero);
  const R section = std::clamp(tube.section_of(midpoint(point)), low, R(theorem::tube_reach));
  const Vec<Ball<R>> offset = point - tube.at(Ball<R>(section));
  const Size<R> distance = upper_length(offset);
  if (distance <= std::min({slack, step.isolation() * theorem::placing_isolation,
                            magnitude(tube.length) * theorem::placing_length})) {
    return {Kind::on, {section, distance}};
  }
  const Ball<R> along = dot(offset, to_balls(tube.axis));
  const bool off = (section == low && along.sign() < 0) ||
                   (section == R(theorem::tube_reach) && along.sign() > 0) ||
                   lower_length(offset) > up(tube.radius + along.upper() * theorem::offset_gain);
  return {off ? Kind::off : Kind::unknown, {section, distance}};
}

/// Proves that one point comes before another on a tube's arc.
template <class R>
bool is_before(const Mark<R>& a, const Mark<R>& b, const Tube<R>& tube) {
  return a.section < b.section && down(magnitude(b.section - a.section) * magnitude(tube.length)) >
                                      up((a.distance + b.distance) * theorem::section_gain);
}

/// A quick proof that a point is not on a tube's arc.
template <class R>
bool is_far(const Enclosure& point, const Tube<R>& tube) {
  for (int i = 0; i < 3; ++i) {
    const Wide a = to_wide(point[i].mid);
    const Wide b = to_wide(tube.origin[i]);
    const Wide c = to_wide(tube.centre[i][0]);
    const Wide rounding = (magnitude(a) + magnitude(b) + magnitude(c)) * 0x1p-48;
    if (magnitude(a - b - c) >
        rounding + point[i].radius + to_wide(tube.length) * theorem::bend_reach) {
      return true;
    }
  }
  return false;
}

/// The same tube in a type that a model holds.
inline AnyTube stored(AnyTube tube) { return tube; }
inline AnyTube stored(const Tube<Twofold>& tube) {
  // Enough for what later steps compute. Only a low part far below its high part loses any digits.
  constexpr int precision = 128;
  return tube_as<BigFloat>(tube, precision);
}

/// The steps accepted so far. A step becomes a tube of the trace once both its ends are proved,
/// and a step that is not accepted leaves the chain as it was.
class Chain {
 public:
  enum class Outcome { joined, finished, apart, undecided };

  /// A joint adds at most about `slack` to a tube's radius. The route must outlive the chain.
  Chain(const Route& route, const Wide& slack)
      : route_(route), slack_(slack), direction_(route.direction), known_(route.stops.size() + 1) {}

  bool is_empty() const { return !last_; }
  std::size_t size() const { return trace_.tubes.size(); }
  /// The point that the next step must hold, and roughly the way on from it.
  const Enclosure& tip() const { return tip_; }
  const Vec<double>& direction() const { return direction_; }

  /// Encloses the start afresh. It has to be called before the first step.
  void sharpen_start(std::int64_t bits) {
    if (is_empty()) tip_ = route_.start(bits);
  }

  /// Calls visit(tube) for the last step. Assumes that there is one.
  template <class Visit>
  auto with_last_tube(const Visit& visit) const {
    return std::visit([&](const auto& last) { return visit(last.step.tube()); }, *last_);
  }

  template <class R>
  Outcome extend(ProvedStep<R> step) {
    const Placement<R> start = place(step, tip_, R(-theorem::tube_reach), slack<R>());
    if (!(dot(to_doubles(step.tube().axis), unit(direction_)) > theorem::forward_cosine) ||
        start.mark.section > R(0.5)) {
      return Outcome::apart;
    }
    Entered<R> next{std::move(step), start.mark};
    std::optional<AnyTube> before;
    if (start.kind == Placement<R>::Kind::on) {
      if (last_) before = std::visit([](const auto& last) { return last.usual_tube(); }, *last_);
    } else {
      // The tip is too coarse for a much thinner step, so a point of that step becomes the joint.
      next.entry.distance = {};
      if (last_) before = std::visit([&](const auto& last) { return up_to(last, next); }, *last_);
      if (!before) return Outcome::apart;
    }

    const Stop<R> stop = first_stop(next);
    if (!stop.is_decided) return Outcome::undecided;
    if (before) accept(std::move(*before));
    if (!stop.mark) {
      tip_ = next.step.point_at(R(theorem::usual_exit));
      direction_ = to_doubles(next.step.tube().axis);
    }
    const Entered<R>& last = std::get<Entered<R>>(last_.emplace(std::move(next)));
    if (!stop.mark) return Outcome::joined;
    accept(last.tube_to(*stop.mark));
    trace_.stop = stop.index;
    return Outcome::finished;
  }

  /// Assumes that the chain is finished.
  Trace trace() && { return std::move(trace_); }

 private:
  /// A step, and the point at which the trace enters it.
  template <class R>
  struct Entered {
    ProvedStep<R> step;
    Mark<R> entry;

    /// Its ends are matched with M(entry) and M(exit), which takes a larger radius.
    AnyTube tube_to(const Mark<R>& exit) const {
      Tube<R> tube = step.tube();
      tube.from = entry.section;
      tube.to = exit.section;
      tube.radius =
          up(tube.radius + std::max(entry.distance, exit.distance) * theorem::offset_gain);
      return stored(std::move(tube));
    }
    AnyTube usual_tube() const { return tube_to({R(theorem::usual_exit), {}}); }
  };

  template <class R>
  struct Stop {
    bool is_decided = false;
    std::optional<Mark<R>> mark;  ///< Empty if the arc has no stop.
    std::size_t index = 0;
  };

  template <class R>
  Size<R> slack() const {
    return down(size_as<R>(slack_));
  }

  void accept(AnyTube tube) {
    trace_.tubes.push_back(std::move(tube));
    trace_.isolation.push_back(
        std::visit([](const auto& last) { return to_wide(last.step.isolation()); }, *last_));
  }

  /// The last step's tube as far as the next one's entry, if that is proved to be on its arc. The
  /// entry is known to be a zero of the next step's equations only, so they must be the same.
  template <class R, class Next>
  std::optional<AnyTube> up_to(const Entered<R>& last, const Entered<Next>& next) const {
    if (last.step.equations() != next.step.equations()) return std::nullopt;
    const R least(theorem::least_exit);
    const auto [kind, exit] =
        place(last.step, next.step.point_at(next.entry.section), least, slack<R>());
    if (kind != Placement<R>::Kind::on ||
        !(least < exit.section && exit.section < R(theorem::most_exit))) {
      return std::nullopt;
    }
    return last.tube_to(exit);
  }

  /// The first stop on a step's arc, from its entry as far as `tube_reach`.
  template <class R>
  Stop<R> first_stop(const Entered<R>& entered) {
    const auto& [step, entry] = entered;
    const Tube<R>& tube = step.tube();
    const Size<R> size = magnitude(tube.length);
    // The entry's own section is above this one.
    const R low = entry.section - R(up(entry.distance * theorem::section_gain / size) +
                                    roundoff(entry.section) * 4);
    Stop<R> first{true, std::nullopt, 0};
    const bool may_close = route_.may_close && !is_empty();
    for (std::size_t k = 0; k < route_.stops.size() + (may_close ? 1 : 0); ++k) {
      if (is_far(stop(k, to_wide(size) * 0x1p-8), tube)) continue;
      const Wide sharp = to_wide(std::min(slack<R>(), step.isolation())) * 0x1p-40;
      const auto [kind, here] = place(step, stop(k, sharp), low, slack<R>());
      if (kind == Placement<R>::Kind::off) continue;
      if (kind == Placement<R>::Kind::unknown || !is_before(entry, here, tube)) return {};
      if (first.mark && is_before(*first.mark, here, tube)) continue;
      if (first.mark && !is_before(here, *first.mark, tube)) return {};
      first = {true, here, k};
    }
    return first;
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

  const Route& route_;
  Wide slack_;
  Enclosure tip_;
  Vec<double> direction_;
  std::vector<std::pair<Enclosure, Wide>> known_;
  std::optional<std::variant<Entered<double>, Entered<Twofold>, Entered<BigFloat>>> last_;
  Trace trace_;
};

}  // namespace detail
CERTCURVE_END
