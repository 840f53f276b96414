#pragma once

#include <certcurve/judge/gap.hpp>
#include <certcurve/judge/hairpin.hpp>

CERTCURVE_BEGIN
namespace detail::hairpin {

/// Whether the tube's arc is proved to advance along a unit vector, and along any that is within
/// `floor_sine` of it.
inline bool advances(const Tube<BigFloat>& tube, const Vec<BigFloat>& way) {
  return dot(tube.axis, way) > BigFloat(theorem::advance_cosine);
}

CERTCURVE_INLINE bool are_level(const Enclosure& a, const Enclosure& b, const Vec<BigFloat>& up) {
  return dot(a - b, to_balls(up)).upper() < lower_length(a - b) * theorem::floor_sine;
}

CERTCURVE_INLINE bool is_arch(const Arc& arc, const Tip& tip) {
  // The summit is the tubes from `top` to `end`, which neither rise nor fall for certain.
  std::size_t top = 0;
  std::size_t end = arc.size() - 1;
  while (top < end && advances(arc[top], tip.up)) ++top;
  while (end > top && advances(arc[end], -tip.up)) --end;
  if (top == 0 || end + 1 == arc.size()) return false;

  const Vec<BigFloat>& sideways = arc[(top + end) / 2].axis;
  std::size_t before = top;
  std::size_t after = end;
  while (before > 1 && advances(arc[before - 1], sideways)) --before;
  while (after + 2 < arc.size() && advances(arc[after + 1], sideways)) ++after;
  const Enclosure up = to_balls(tip.up);
  const Enclosure cut = tip.hull(arc[0], arc[0].from, arc[0].from);
  const Enclosure start = tip.hull(arc[before], arc[before].from, arc[before].from);
  const Enclosure stop = tip.hull(arc[after], arc[after].to, arc[after].to);
  for (std::size_t k = top; k <= end; ++k) {
    const Enclosure hull = tip.hull(arc[k], arc[k].from, arc[k].to);
    if (!advances(arc[k], sideways)) return false;
    if (dot(hull - start, up).sign() <= 0 || dot(hull - stop, up).sign() <= 0) return false;
    if (!(dot(hull - cut, up).lower() > upper_length(hull - cut) * theorem::summit_sine))
      return false;
  }
  return true;
}

CERTCURVE_INLINE std::optional<Arc> as_tubes(Arc guess, const Enclosure& a, const Enclosure& b,
                                             const Tip& tip) {
  const auto centre = [&](std::size_t k, int s) {
    return to_balls(guess[k].origin) - to_balls(tip.point) + guess[k].at(BigBall(s));
  };
  for (std::size_t k = 0; k < guess.size(); ++k) {
    Tube<BigFloat>& tube = guess[k];
    const Wide first = k == 0 ? upper_length(a - centre(k, -1)) : Wide();
    const Wide last = upper_length((k + 1 == guess.size() ? b : centre(k + 1, -1)) - centre(k, 1));
    if (!is_nearly_straight(tube)) return std::nullopt;
    if (!(up(first + last) * 0.5 < magnitude(tube.length) * theorem::arc_drift))
      return std::nullopt;
    tube.from = -1;
    tube.to = 1;
    tube.radius = std::max(first, last);
  }
  return guess;
}

/// A tube cut into parts that grow from about `size` at its start, so that a spline's knots can.
inline Arc graded(Tube<BigFloat> rest, const Wide& size) {
  Arc parts;
  for (BigFloat step = BigFloat(size) / rest.length; rest.from + step * 2 < rest.to;
       step *= BigFloat(1.4)) {
    parts.push_back(rest);
    parts.back().to = rest.from += step;
  }
  parts.push_back(std::move(rest));
  return parts;
}

CERTCURVE_INLINE BluntModel::BluntModel(const Model& model, const Job& job)
    : model_(model), job_(job) {
  for (const Branch& branch : model.branches) {
    Arc& arc = branches_.emplace_back();
    for (const AnyTube& tube : branch.tubes) {
      job.context.check();
      arc.push_back(
          std::visit([&](const auto& t) { return tube_as<BigFloat>(t, job.precision); }, tube));
    }
  }
}

CERTCURVE_INLINE bool BluntModel::replace(std::size_t branch, const Tip& tip, Arc cap) {
  Arc& whole = branches_[branch];
  const auto at = [&](std::size_t k) { return whole.begin() + static_cast<std::ptrdiff_t>(k); };
  Arc sharp(at(tip.first), at(tip.last + 1));
  sharp.front().from = std::clamp(tip.from, whole[tip.first].from, whole[tip.first].to);
  sharp.back().to = std::clamp(tip.to, whole[tip.last].from, whole[tip.last].to);
  const Enclosure a = tip.hull(sharp.front(), sharp.front().from, sharp.front().from);
  const Enclosure b = tip.hull(sharp.back(), sharp.back().to, sharp.back().to);
  if (!are_level(a, b, tip.up) || !is_arch(sharp, tip)) return false;
  std::optional<Arc> blunt = as_tubes(std::move(cap), a, b, tip);
  if (!blunt || !is_arch(*blunt, tip)) return false;

  Wide ball;
  for (const Arc* arc : {&sharp, &*blunt}) {
    for (const Tube<BigFloat>& tube : *arc) {
      job_.context.check();
      ball = std::max(ball, upper_length(tip.hull(tube, tube.from, tube.to)) * 1.5);
    }
  }
  if (!(ball * 16 < job_.accuracy.distance) || !is_alone(branch, tip, ball)) return false;

  Tube<BigFloat> rising = whole[tip.first];
  Tube<BigFloat> falling = whole[tip.last];
  rising.to = sharp.front().from;
  falling.from = sharp.back().to;
  const Wide step = lower_length(a - b) * 0.2;
  rising.reverse();
  Arc turn = graded(std::move(rising), step);
  std::reverse(turn.begin(), turn.end());
  for (Tube<BigFloat>& part : turn) part.reverse();
  for (const Arc& more : {*blunt, graded(std::move(falling), step)}) {
    turn.insert(turn.end(), more.begin(), more.end());
  }
  whole.insert(whole.erase(at(tip.first), at(tip.last + 1)), turn.begin(), turn.end());
  balls_.push_back({branch, tip.point, ball});
  return true;
}

/// Proves that the ball holds only the tip and the two steady strands below the floor that lead to
/// it.
CERTCURVE_INLINE bool BluntModel::is_alone(std::size_t branch, const Tip& tip,
                                           const Wide& ball) const {
  for (const Cleared& other : balls_) {
    if (!(down(length(other.centre - tip.point)) > up(other.radius + ball))) return false;
  }
  const Arc& own = branches_[branch];
  std::size_t first = tip.first;
  std::size_t last = tip.last;
  while (first > 0 && advances(own[first - 1], tip.up)) --first;
  while (last + 1 < own.size() && advances(own[last + 1], -tip.up)) ++last;
  for (const Arc& arc : branches_) {
    for (std::size_t k = 0; k < arc.size(); ++k) {
      job_.context.check();
      if (&arc == &own && first <= k && k <= last) continue;
      if (!(gap_to_point(arc[k], tip.point) > up(ball + arc[k].radius))) return false;
    }
  }
  return std::all_of(model_.vertices.begin(), model_.vertices.end(), [&](const TrueVertex& vertex) {
    return lower_length(vertex.point(job_.precision - ball.exponent()) - to_balls(tip.point)) >
           ball;
  });
}

CERTCURVE_INLINE std::optional<Model> BluntModel::model() const {
  if (balls_.empty()) return std::nullopt;
  Model result = model_;
  for (const Cleared& cleared : balls_) {
    Branch& branch = result.branches[cleared.branch];
    branch.tubes.assign(branches_[cleared.branch].begin(), branches_[cleared.branch].end());
    branch.blunted = true;
    result.shift = std::max(result.shift, up(model_.shift + cleared.radius * 2));
  }
  return result;
}

}  // namespace detail::hairpin
CERTCURVE_END
