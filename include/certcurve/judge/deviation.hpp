// Proves how far a fitted piece is from the true curve, and that it runs the same way.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/judge/power_form.hpp>
#include <certcurve/judge/scene.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A polynomial that rises from `low` to `high` on [-1, 1]. It is close to the sections of `point`
/// if that can be proved to rise, and else linear.
template <class R>
Series<R> matching_sections(const Tube<R>& tube, const Vec<Series<R>>& point, const R& low,
                            const R& high) {
  const Ball<R> half = (Ball<R>(high) - Ball<R>(low)) * Ball<R>(R(0.5));
  std::array<Ball<R>, 2> linear{Ball<R>(low) + half, half};
  std::array<Ball<R>, 2> corrected = linear;
  Series<R> sections = dot(point, tube.axis);
  sections.terms.resize(std::max<std::size_t>(sections.terms.size(), 2));
  Size<R> wobble{};
  for (std::size_t k = 2; k < sections.terms.size(); ++k) {
    sections.terms[k] /= tube.length;
    corrected[k % 2] -= Ball<R>(sections.terms[k]);
    wobble += magnitude(sections.terms[k]) * static_cast<double>(k);
  }
  if (corrected[1].sign() > 0 && corrected[1].lower() > up(wobble)) {
    linear = corrected;
  } else {
    sections.terms.resize(2);
  }
  for (int k = 0; k < 2; ++k) sections.terms[k] = linear[k].mid;
  sections.radius = up(linear[0].radius + linear[1].radius);
  return sections;
}

/// Whether all vectors within `slack` of the directions are proved to be within atan(1/2) of a unit
/// axis. It leaves only the directions' parts across the axis.
template <class R>
bool runs_along(Vec<Series<R>>& direction, const Size<R>& slack, const Vec<R>& axis) {
  const Series<R> along = dot(direction, axis);
  for (int i = 0; i < 3; ++i) direction[i].add(along, Ball<R>(-axis[i]));
  const Ball<R> advance = along.range();
  return advance.sign() > 0 && up(upper_length(range(direction)) + slack * theorem::slack_gain) <
                                   advance.lower() * theorem::fit_slope;
}

/// Matches t in [t0, t1] with s in [s0, s1], in order, and bounds the distance between matched
/// points of the piece and of the true curve. Gives nothing unless that is within the segment's
/// tolerance and the piece runs along its axis. It halves the part up to `depth` times to see.
template <class R>
std::optional<Size<R>> match_part(const PowerForm<R>& form, const Segment<R>& segment,
                                  const std::array<R, 2>& t, const std::array<R, 2>& s, int depth) {
  // Short parts need fewer terms; this choice affects only how tight the bound is.
  const double size = std::log2(std::max(to_double(s[1] - s[0]), 1e-30) / 4);
  const double digits = log2_of(to_wide(segment.tolerance)) - log2_of(to_wide(segment.length)) - 8;
  const auto order = static_cast<std::size_t>(std::clamp(
      digits / size, 7.0, static_cast<double>(std::max<std::size_t>(segment.order(), 14))));
  typename PowerForm<R>::Part part;
  const bool is_enclosed = form.part(t[0], t[1], segment.origin, order, part);
  if (is_enclosed && runs_along(part.direction, form.slope_slack(), segment.axis)) {
    const Series<R> sections = matching_sections(segment, part.point, s[0], s[1]);
    const Vec<Series<R>> offset = segment.offset_of(part.point, sections, order);
    const Size<R> error = up(length(offset.map([](const Series<R>& x) { return tight_upper(x); })) +
                             segment.radius + form.slack());
    if (error <= segment.tolerance) return error;
    if (lower_length(offset.map([](const Series<R>& x) { return Ball<R>(x.terms[0], x.radius); })) >
        segment.tolerance) {
      return std::nullopt;
    }
  }
  if (depth == 0) return std::nullopt;
  const R t_middle = std::clamp((t[0] + t[1]) * R(0.5), t[0], t[1]);
  R s_middle = is_enclosed ? segment.section_of(midpoint(range(part.point))) : s[0];
  if (!(s[0] < s_middle && s_middle < s[1])) {
    s_middle = std::clamp((s[0] + s[1]) * R(0.5), s[0], s[1]);
  }
  const auto first = match_part(form, segment, {t[0], t_middle}, {s[0], s_middle}, depth - 1);
  if (!first) return std::nullopt;
  const auto second = match_part(form, segment, {t_middle, t[1]}, {s_middle, s[1]}, depth - 1);
  if (!second) return std::nullopt;
  return std::max(*first, *second);
}

/// Guesses the t in [low, 1] at which a piece passes the end of a segment, by the secant method.
template <class R>
R guess_crossing(const Bezier<R>& piece, const Segment<R>& segment, const R& low, R t) {
  const R wanted = dot(segment.origin - piece.points[0] + segment.at(segment.to), segment.axis);
  const auto miss = [&](const R& at) { return dot(piece.offset_at(at), segment.axis) - wanted; };
  if constexpr (std::is_same_v<R, BigFloat>) t = t.with_precision(wanted.precision());
  R before = t + R(t > R(0.5) ? -0x1p-6 : 0x1p-6);
  R miss_before = miss(before);
  for (int round = 0; round < 16; ++round) {
    const R miss_here = miss(t);
    if (!(magnitude(miss_here) * 256 > segment.tolerance) || miss_here == miss_before) break;
    const R next = t - miss_here * ((t - before) / (miss_here - miss_before));
    before = t;
    miss_before = miss_here;
    t = next > low ? std::min(next, R(1)) : low;
  }
  return t > low ? std::min(t, R(1)) : low;
}

/// Matches a piece with the true curve between two places, continuously and in order. Gives a bound
/// on the distance between matched points, and so on the Hausdorff distance both ways, if the piece
/// keeps every segment's tolerance and runs along its axis.
template <class R>
std::optional<Size<R>> prove_piece(const Track<R>& track, const Bezier<R>& piece,
                                   const Place<R>& from, const Place<R>& to) {
  if (to.segment < from.segment || (to.segment == from.segment && to.s < from.s))
    return std::nullopt;
  const auto range_in = [&](std::size_t k) {
    return std::array<R, 2>{k == from.segment ? from.s : track.segments[k].from,
                            k == to.segment ? to.s : track.segments[k].to};
  };
  const auto extent_in = [&](std::size_t k) {
    const auto [low, high] = range_in(k);
    return to_wide(high - low) * to_wide(track.segments[k].length);
  };
  Wide left;
  for (std::size_t k = from.segment; k <= to.segment; ++k) left += extent_in(k);

  const PowerForm<R> form(piece);
  Size<R> worst{};
  R t(0);
  for (std::size_t k = from.segment; k <= to.segment; ++k) {
    const Segment<R>& segment = track.segments[k];
    R next(1);
    if (k < to.segment) {
      const Wide extent = extent_in(k);
      const double share = left > extent ? to_double(extent / left) : 1;
      next = guess_crossing(piece, segment, t, t + (R(1) - t) * R(share));
      left = left - extent;
    }
    const auto error = match_part(form, segment, {t, next}, range_in(k), 2);
    if (!error) return std::nullopt;
    worst = std::max(worst, *error);
    t = next;
  }
  return worst;
}

/// `prove_piece` for each piece of a draft. Together they cover the track from end to end. Assumes
/// one joint between each two pieces, and that the joints are on the track.
template <class R>
std::vector<std::optional<Size<R>>> prove_pieces(const Track<R>& track, const Draft<R>& draft,
                                                 const Context& context) {
  std::vector<std::optional<Size<R>>> errors;
  errors.reserve(draft.pieces.size());
  const Place<R> first{0, track.segments.front().from};
  const Place<R> last{track.segments.size() - 1, track.segments.back().to};
  for (std::size_t k = 0; k < draft.pieces.size(); ++k) {
    context.check();
    errors.push_back(prove_piece(track, draft.pieces[k], k == 0 ? first : draft.joints[k - 1],
                                 k < draft.joints.size() ? draft.joints[k] : last));
  }
  return errors;
}

}  // namespace detail
CERTCURVE_END
