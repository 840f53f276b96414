#pragma once

#include <certcurve/fit/blunt.hpp>
#include <certcurve/judge/hairpin.hpp>

CERTCURVE_BEGIN
namespace detail {

namespace hairpin {

/// Estimates M(s), less the tip's point.
inline Vec<BigFloat> offset_of(const Tip& tip, const Tube<BigFloat>& tube, const BigFloat& s) {
  return tube.origin - tip.point + tube.at(s);
}

/// Guesses where a predicate that is false at `low` and true at `high` changes.
template <class Predicate>
BigFloat guess_change(BigFloat low, BigFloat high, const Predicate& holds) {
  for (int round = 0; round < 64; ++round) {
    const BigFloat middle = (low + high) * BigFloat(0.5);
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

/// Guesses two cuts that are side by side, `depth` away from the middle of a tube.
inline std::optional<Tip> guess_tip(const Arc& chain, std::size_t sharpest, const Wide& depth) {
  Tip tip{chain[sharpest].origin + chain[sharpest].term(0), {}, sharpest, sharpest, {}, {}};
  const auto is_near = [&](const BigFloat& s) {
    return length(offset_of(tip, chain[tip.first], s)) < depth;
  };
  while (is_near(chain[tip.first].from)) {
    if (tip.first-- == 0) return std::nullopt;
  }
  const Tube<BigFloat>& first = chain[tip.first];
  tip.from = guess_change(first.from, first.to, is_near);
  tip.up =
      unit(first.centre.map([&](const auto& p) { return horner(differentiated(p), tip.from); }));
  const BigFloat level = dot(offset_of(tip, first, tip.from), tip.up);
  const auto is_below = [&](const BigFloat& s) {
    return dot(offset_of(tip, chain[tip.last], s), tip.up) < level;
  };
  while (!is_below(chain[tip.last].to)) {
    if (++tip.last == chain.size()) return std::nullopt;
  }
  tip.to = guess_change(chain[tip.last].from, chain[tip.last].to, is_below);
  return tip;
}

/// Guesses ten centre curves along the half circle from the tip's point + a to its point + b.
inline Arc guess_half_circle(const Tip& tip, const Vec<BigFloat>& a, const Vec<BigFloat>& b) {
  constexpr int count = 10;
  const double half_angle = std::acos(0.0) / count;
  const Vec<BigFloat> across_way = (a - b) * BigFloat(0.5);
  const BigFloat radius = square_root(dot(across_way, across_way));
  const Vec<BigFloat> upwards = unit(across(tip.up, unit(across_way))) * radius;
  Arc tubes(count);
  for (int j = 0; j < count; ++j) {
    const double angle = (2 * j + 1) * half_angle;
    const BigFloat cosine = std::cos(angle);
    const BigFloat sine = std::sin(angle);
    std::array<Vec<BigFloat>, 2> turning{across_way * cosine + upwards * sine,
                                         upwards * cosine - across_way * sine};
    Tube<BigFloat>& tube = tubes[j];
    tube = {tip.point, {}, unit(turning[1]), radius * BigFloat(half_angle), -1, 1, {}};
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

/// Cuts as deep as it can. Gives the number of tubes from the last cut one on.
inline std::optional<std::size_t> blunt(BluntModel& model, std::size_t branch, std::size_t sharpest,
                                        const Job& job) {
  const Arc& arc = model.branches()[branch];
  for (Wide depth = job.accuracy.distance * 0x1p-7; depth > to_wide(arc[sharpest].length) * 64;
       depth *= 0.25) {
    job.context.check();
    const std::optional<Tip> tip = guess_tip(arc, sharpest, depth);
    if (!tip) continue;
    const Vec<BigFloat> a = offset_of(*tip, arc[tip->first], tip->from);
    const Vec<BigFloat> b = offset_of(*tip, arc[tip->last], tip->to);
    const std::size_t kept = arc.size() - tip->last;
    const bool is_narrow = length(a - b) > 0 && length(a - b) * 4 < depth;
    if (is_narrow && model.replace(branch, *tip, guess_half_circle(*tip, a, b))) return kept;
  }
  return std::nullopt;
}

/// Whether a tube is too short for the format's pieces to follow a turn of its size. A spline needs
/// far more room than the exact arcs of a conic, and its knots are arc lengths, up to `extent`.
template <class R>
bool is_tiny(const Tube<R>& tube, const Branch& branch, const Wide& extent, const Format& format) {
  const Wide size = to_wide(length(tube.origin)) + to_wide(length(tube.term(0)));
  return to_wide(tube.length) <
         (branch.conic ? format.spacing(size) * 4 : format.spacing(size + extent) * 0x1p10);
}

inline Wide extent_of(const Branch& branch) {
  Wide extent;
  for (const AnyTube& any : branch.tubes)
    extent += std::visit([](const auto& tube) { return to_wide(tube.length); }, any);
  return extent;
}

/// A quick look for a tiny tube that turns. Those that lead up to a singular vertex hardly do.
inline bool may_have_tip(const Branch& branch, const Format& format) {
  const Wide extent = extent_of(branch);
  const auto is_sharp = [&](const auto& tube) {
    return tube.order() >= 2 && length(tube.term(2)) * 64 > magnitude(tube.length) &&
           is_tiny(tube, branch, extent, format);
  };
  return std::any_of(branch.tubes.begin(), branch.tubes.end(),
                     [&](const AnyTube& any) { return std::visit(is_sharp, any); });
}

}  // namespace hairpin

/// Tries the shortest tube of each stretch of tubes that are close to the numbers' spacing.
CERTCURVE_INLINE std::optional<Model> blunt_hairpins(const Model& model, const Job& job) {
  const auto may_have_tip = [&](const Branch& branch) {
    return hairpin::may_have_tip(branch, job.format);
  };
  if (std::none_of(model.branches.begin(), model.branches.end(), may_have_tip)) return std::nullopt;
  hairpin::BluntModel blunted(model, job);
  for (std::size_t branch = 0; branch < model.branches.size(); ++branch) {
    const hairpin::Arc& arc = blunted.branches()[branch];
    const Wide extent = hairpin::extent_of(model.branches[branch]);
    const auto is_tiny = [&](const Tube<BigFloat>& tube) {
      return hairpin::is_tiny(tube, model.branches[branch], extent, job.format);
    };
    for (std::size_t k = 0; k < arc.size(); ++k) {
      if (!is_tiny(arc[k])) continue;
      std::size_t sharpest = k;
      for (; k + 1 < arc.size() && is_tiny(arc[k + 1]); ++k) {
        if (arc[k + 1].length < arc[sharpest].length) sharpest = k + 1;
      }
      const std::size_t behind = arc.size() - k;
      if (const auto kept = hairpin::blunt(blunted, branch, sharpest, job))
        k = arc.size() - std::min(behind, *kept);
    }
  }
  return blunted.model();
}

}  // namespace detail
CERTCURVE_END
