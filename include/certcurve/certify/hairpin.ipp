#pragma once

#include <certcurve/certify/gap.hpp>
#include <certcurve/certify/hairpin.hpp>
#include <certcurve/fit/scene.hpp>

CERTCURVE_BEGIN
namespace detail::hairpin {

using Chain = std::vector<Tube<BigFloat>>;

/// Whether the tube's arc is proved to advance along a unit vector: 72.6 + 15 degrees is acute.
inline bool advances(const Tube<BigFloat>& tube, const Vec<BigFloat>& way) {
  return dot(tube.axis, way) > BigFloat(0.3);
}

/// The part of a chain from `from` in tube `first` to `to` in tube `last`, which goes up to a tip
/// and comes back.
struct Tip {
  Vec<BigFloat> point;
  Vec<BigFloat> up;
  std::size_t first = 0;
  std::size_t last = 0;
  BigFloat from;
  BigFloat to;

  /// Estimates M(s), less the point.
  Vec<BigFloat> offset(const Tube<BigFloat>& tube, const BigFloat& s) const {
    return tube.origin - point + tube.at(s);
  }
  /// Encloses the true arc between two sections, less the point.
  Enclosure hull(const Tube<BigFloat>& tube, const BigFloat& low, const BigFloat& high) const {
    return range(tube.restricted(low, high, point)).map([&](const BigBall& x) {
      return x + BigBall(0, tube.radius);
    });
  }
  BigBall height(const Tube<BigFloat>& tube, const BigFloat& low, const BigFloat& high) const {
    return dot(hull(tube, low, high), to_balls(up));
  }
};

/// Guesses where a predicate that is false at `low` and true at `high` changes.
template <class Predicate>
BigFloat guess_change(BigFloat low, BigFloat high, const Predicate& holds) {
  for (int round = 0; round < 100; ++round) {
    const BigFloat middle = (low + high) * BigFloat(0.5);
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

/// Guesses two cuts that are side by side, `depth` away from the middle of a tube.
inline std::optional<Tip> guess_tip(const Chain& chain, std::size_t sharpest, const Wide& depth) {
  Tip tip{chain[sharpest].origin + chain[sharpest].term(0), {}, sharpest, sharpest, {}, {}};
  const auto is_near = [&](const BigFloat& s) {
    return length(tip.offset(chain[tip.first], s)) < depth;
  };
  while (is_near(chain[tip.first].from)) {
    if (tip.first-- == 0) return std::nullopt;
  }
  const Tube<BigFloat>& first = chain[tip.first];
  tip.from = guess_change(first.from, first.to, is_near);
  tip.up =
      unit(first.centre.map([&](const auto& p) { return horner(differentiated(p), tip.from); }));
  const BigFloat level = dot(tip.offset(first, tip.from), tip.up);
  const auto is_below = [&](const BigFloat& s) {
    return dot(tip.offset(chain[tip.last], s), tip.up) < level;
  };
  while (!is_below(chain[tip.last].to)) {
    if (++tip.last == chain.size()) return std::nullopt;
  }
  tip.to = guess_change(chain[tip.last].from, chain[tip.last].to, is_below);
  return tip;
}

/// Proves that the tip is not knotted: above some level it advances steadily in one sideways
/// direction, and below that level it is one rising strand and one falling strand.
inline bool is_unknotted(const Chain& chain, const Tip& tip) {
  std::size_t top = tip.first;
  std::size_t end = tip.last;
  while (top < tip.last && advances(chain[top], tip.up)) ++top;
  while (end > top && advances(chain[end], -tip.up)) --end;
  if (top == tip.first || end == tip.last) return false;
  const Vec<BigFloat>& sideways = chain[(top + end) / 2].axis;
  std::size_t before = top;
  std::size_t after = end;
  while (before - 1 > tip.first && advances(chain[before - 1], sideways)) --before;
  while (after + 1 < tip.last && advances(chain[after + 1], sideways)) ++after;
  const BigBall start = tip.height(chain[before], chain[before].from, chain[before].from);
  const BigBall stop = tip.height(chain[after], chain[after].to, chain[after].to);
  for (std::size_t k = top; k <= end; ++k) {
    const BigBall height = tip.height(chain[k], chain[k].from, chain[k].to);
    if (!advances(chain[k], sideways) || (height - start).sign() <= 0 ||
        (height - stop).sign() <= 0) {
      return false;
    }
  }
  return true;
}

/// The half circle from origin + a to origin + b that bulges upwards, as ten tubes. Its first and
/// last tenths bend to reach the true points, which are within `blur` of those. With a blur of at
/// most 1/64 of the width, its tangents stay within 9 + 6 degrees of the axes.
inline Chain half_circle(const Tip& tip, const Vec<BigFloat>& a, const Vec<BigFloat>& b,
                         const Wide& blur) {
  constexpr int count = 10;
  const double half_angle = std::acos(0.0) / count;
  const Vec<BigFloat> across_way = (a - b) * BigFloat(0.5);
  const BigFloat radius = square_root(dot(across_way, across_way));
  const Vec<BigFloat> upwards = unit(across(tip.up, unit(across_way))) * radius;
  Chain tubes(count);
  for (int j = 0; j < count; ++j) {
    const double angle = (2 * j + 1) * half_angle;
    const BigFloat cosine = std::cos(angle);
    const BigFloat sine = std::sin(angle);
    std::array<Vec<BigFloat>, 2> turning{across_way * cosine + upwards * sine,
                                         upwards * cosine - across_way * sine};
    Tube<BigFloat>& tube = tubes[j];
    tube = {tip.point, {}, unit(turning[1]), radius * BigFloat(half_angle), -1, 1, {}};
    tube.radius = up(magnitude(radius) * 0x1p-40 + (j == 0 || j + 1 == count ? blur : Wide()));
    double factor = 1;
    for (int k = 0; k <= 12; ++k) {
      const Vec<BigFloat> term =
          k == 0 ? turning[0] + b + across_way : turning[0] * BigFloat(factor);
      for (int i = 0; i < 3; ++i) tube.centre[i].push_back(term[i]);
      turning = {turning[1], -turning[0]};
      factor *= half_angle / (k + 1);
    }
  }
  return tubes;
}

/// A tube cut into parts that grow from about `size` at its start, so that a spline's knots can.
inline Chain graded(Tube<BigFloat> rest, const Wide& size) {
  Chain parts;
  for (BigFloat step = BigFloat(size) / rest.length; rest.from + step * 2 < rest.to;
       step *= BigFloat(1.4)) {
    parts.push_back(rest);
    parts.back().to = rest.from += step;
  }
  parts.push_back(std::move(rest));
  return parts;
}

class Blunter {
 public:
  Blunter(const Model& model, const Wide& eps, int precision, const Context& context)
      : model_(model), eps_(eps), precision_(precision), context_(context) {
    for (const Branch& branch : model.branches) {
      Chain& chain = chains_.emplace_back();
      for (const AnyTube& tube : branch.tubes) {
        context.check();
        chain.push_back(
            std::visit([&](const auto& t) { return tube_as<BigFloat>(t, precision); }, tube));
      }
    }
  }

  /// Tries the shortest tube of each stretch of tubes that are close to the numbers' spacing.
  std::optional<BluntModel> run(const Format& format) {
    for (Chain& chain : chains_) {
      Wide extent;
      for (const auto& tube : chain) extent += to_wide(tube.length);
      const auto is_tiny = [&](const Tube<BigFloat>& tube) {
        return to_wide(tube.length) <
               format.spacing(length(tube.origin + tube.term(0)) + extent) * 0x1p10;
      };
      for (std::size_t k = 0; k < chain.size(); ++k) {
        if (!is_tiny(chain[k])) continue;
        std::size_t sharpest = k;
        for (; k + 1 < chain.size() && is_tiny(chain[k + 1]); ++k) {
          if (chain[k + 1].length < chain[sharpest].length) sharpest = k + 1;
        }
        const std::size_t behind = chain.size() - k;
        if (const auto kept = blunt(chain, sharpest)) k = chain.size() - std::min(behind, *kept);
      }
    }
    if (!(shift_ > 0)) return std::nullopt;
    BluntModel result{model_, shift_};
    for (std::size_t b = 0; b < chains_.size(); ++b) {
      result.model.branches[b].tubes.assign(chains_[b].begin(), chains_[b].end());
    }
    return result;
  }

 private:
  /// Cuts as deep as it can. Gives the number of tubes from the last cut one on.
  std::optional<std::size_t> blunt(Chain& chain, std::size_t sharpest) {
    for (Wide depth = eps_ * 0x1p-7; depth > to_wide(chain[sharpest].length) * 64; depth *= 0.25) {
      context_.check();
      const std::optional<Tip> tip = guess_tip(chain, sharpest, depth);
      if (!tip || !is_unknotted(chain, *tip)) continue;
      const std::size_t kept = chain.size() - tip->last;
      if (replace(chain, *tip)) return kept;
    }
    return std::nullopt;
  }

  /// Two unknotted arcs with the same ends, in a convex region that holds nothing else, are
  /// isotopic. The region is the part of a ball around the tip that is above the cuts, or just
  /// below them.
  bool replace(Chain& chain, const Tip& tip) {
    const Vec<BigFloat> a = tip.offset(chain[tip.first], tip.from);
    const Vec<BigFloat> b = tip.offset(chain[tip.last], tip.to);
    const Wide width = length(a - b);
    const Wide blur =
        std::max(upper_length(tip.hull(chain[tip.first], tip.from, tip.from) - to_balls(a)),
                 upper_length(tip.hull(chain[tip.last], tip.to, tip.to) - to_balls(b)));
    Wide reach;
    for (std::size_t k = tip.first; k <= tip.last; ++k) {
      context_.check();
      reach =
          std::max(reach, upper_length(tip.hull(chain[k], k == tip.first ? tip.from : chain[k].from,
                                                k == tip.last ? tip.to : chain[k].to)));
    }
    const Wide ball = reach * 1.5;
    if (!(blur * 64 < width && width * 4 < reach && magnitude(dot(a - b, tip.up)) * 100 < width &&
          ball * 16 < eps_ && is_alone(chain, tip, ball))) {
      return false;
    }
    chain[tip.first].to = tip.from;
    chain[tip.first].reverse();
    chain[tip.last].from = tip.to;
    Chain turn = graded(chain[tip.first], width * 0.2);
    std::reverse(turn.begin(), turn.end());
    for (Tube<BigFloat>& part : turn) part.reverse();
    for (const Chain& more : {half_circle(tip, a, b, blur), graded(chain[tip.last], width * 0.2)}) {
      turn.insert(turn.end(), more.begin(), more.end());
    }
    const auto at = [&](std::size_t k) { return chain.begin() + static_cast<std::ptrdiff_t>(k); };
    chain.insert(chain.erase(at(tip.first), at(tip.last + 1)), turn.begin(), turn.end());
    shift_ = std::max(shift_, ball * 2);
    balls_.emplace_back(tip.point, ball);
    return true;
  }

  /// Proves that the ball holds only the tip and the two steady strands that lead to it.
  bool is_alone(const Chain& own, const Tip& tip, const Wide& ball) const {
    for (const auto& [centre, radius] : balls_) {
      if (!(down(length(centre - tip.point)) > radius + ball)) return false;
    }
    std::size_t first = tip.first;
    std::size_t last = tip.last;
    while (first > 0 && advances(own[first - 1], tip.up)) --first;
    while (last + 1 < own.size() && advances(own[last + 1], -tip.up)) ++last;
    for (const Chain& chain : chains_) {
      for (std::size_t k = 0; k < chain.size(); ++k) {
        context_.check();
        if (&chain == &own && first <= k && k <= last) continue;
        if (!(gap_to_point(chain[k], tip.point) > up(ball + chain[k].radius))) return false;
      }
    }
    return std::all_of(
        model_.vertices.begin(), model_.vertices.end(), [&](const TrueVertex& vertex) {
          return lower_length(vertex.point(precision_ - ball.exponent()) - to_balls(tip.point)) >
                 ball;
        });
  }

  const Model& model_;
  Wide eps_;
  int precision_;
  const Context& context_;
  std::vector<Chain> chains_;
  std::vector<std::pair<Vec<BigFloat>, Wide>> balls_;  ///< Disjoint, so their shifts do not add up.
  Wide shift_;
};

}  // namespace detail::hairpin

namespace detail {

CERTCURVE_INLINE std::optional<BluntModel> blunt_hairpins(const Model& model, const Format& format,
                                                          const Wide& eps, int precision,
                                                          const Context& context) {
  return hairpin::Blunter(model, eps, precision, context).run(format);
}

}  // namespace detail
CERTCURVE_END
