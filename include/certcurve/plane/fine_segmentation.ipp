// The numbers of a segmentation: its points, limiting tangents and triangles.
#pragma once

#include <certcurve/plane/cuts.hpp>
#include <certcurve/plane/fine_segmentation.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace segmenting {

using Balls = std::array<BigBall, 2>;
using Pair = FineSegmentation::Pair;

inline bool is_exactly_zero(const BigBall& x) { return !(x.upper() > 0); }

inline bool is_sharp(const BigBall& x, int bits) {
  return is_exactly_zero(x) || x.radius * Wide(1, bits) < x.lower();
}

/// Raises the accuracy that it asks of `enclose` until both coordinates are known to `bits`.
/// Assumes that one which is 0 comes out exactly.
template <class Enclose>
Balls sharpened(const Enclose& enclose, int bits, const Context& context) {
  for (int asked = bits + 16;; asked = next_precision(asked, 0)) {
    context.check();
    const Balls found = enclose(asked);
    if (is_sharp(found[0], bits) && is_sharp(found[1], bits)) {
      return {ball_as<BigFloat>(found[0], asked), ball_as<BigFloat>(found[1], asked)};
    }
  }
}

/// Encloses the chord from a segment's end to its branch, between the end and the slab's sample, at
/// less than 2^-depth of the way.
inline Balls short_chord(Cuts& cuts, const CutEnd& end, int depth, const Context& context) {
  BigBall way;
  for (int bits = 64; !way.excludes_zero(); bits *= 2) {
    way = BigBall(end.sample) - cuts.point(end.cut, bits)[0];
  }
  const std::int64_t unit = way.lower().exponent() - 2 - depth;
  const BigFloat nearby = rounded_to_unit(cuts.point(end.cut, 4 - unit)[0].mid, unit - 4) +
                          BigFloat(Integer(way.sign()), unit);
  RealRoot y = real_roots(primitive_part(at_x(cuts.swept_curve(), nearby)), context).at(end.rank);
  const auto chord = [&](int bits) {
    const Balls point = cuts.point(end.cut, bits - unit);
    return Balls{BigBall(nearby) - point[0], y.enclosure(bits - unit, context) - point[1]};
  };
  return sharpened(chord, 64 + depth, context);
}

/// Encloses the tangent at a singular point, as a root of its tangent cone. The segment is
/// monotone, so up to the chord's end it stays within the lengths for which the cone is proved.
/// Assumes that it is not a horizontal line.
inline Balls limiting_tangent(Cuts& cuts, const CutEnd& end, int bits, const Context& context) {
  Germ& over_x = *cuts.cuts[end.cut].germ;
  Germ over_y = over_x.transposed();
  for (int depth = 4;; depth += depth / 2) {
    context.check();
    const Balls chord = short_chord(cuts, end, depth, context);
    const int axis = chord[0].upper() < chord[1].upper() ? 1 : 0;
    Germ& germ = axis == 0 ? over_x : over_y;
    const std::optional<SecantCone> cone = germ.cone(
        chord[1 - axis] / chord[axis], chord[axis].upper(), bits + depth, 128 + 4 * depth);
    if (!cone) continue;
    Balls tangent;
    tangent[axis] = 1;
    const BigBall slope(cone->slope, cone->accuracy);
    if (slope.excludes_zero()) {
      tangent[1 - axis] = slope;
      return tangent;
    }
    if (magnitude(cone->slope) * 2 < cone->accuracy &&
        cone->tangents == germ.count_level_tangents()) {
      return tangent;
    }
  }
}

/// Encloses a multiple of the tangent at the end of a curved segment.
inline Balls tangent_line(Cuts& cuts, const CutEnd& end, int bits, const Context& context) {
  const Cut& cut = cuts.cuts[end.cut];
  if (cut.level) return {1, 0};
  if (cut.upright) return {0, 1};
  if (cut.germ) {
    return sharpened([&](int asked) { return limiting_tangent(cuts, end, asked, context); }, bits,
                     context);
  }
  const auto along = [&](int asked) {
    const Balls at = cuts.point(end.cut, asked);
    return Balls{enclose_at(cuts.swept_curve().derivative(1), at[0], at[1], asked),
                 -enclose_at(cuts.swept_curve().derivative(0), at[0], at[1], asked)};
  };
  return sharpened(along, bits, context);
}

/// The unit vector along a line that points into the same quadrant as the chord.
inline Pair unit_towards(const Balls& line, const Balls& chord, int bits) {
  Pair result;
  const BigFloat length = square_root(
      (line[0].mid * line[0].mid + line[1].mid * line[1].mid).with_precision(bits + 16));
  for (int i = 0; i < 2; ++i) {
    result[i] = line[i].mid / length * (line[i].sign() * chord[i].sign());
  }
  return result;
}

/// Where the tangents meet, if the balls settle that to `bits` beside the size of the ends.
inline std::optional<Pair> apex_of(const std::array<Balls, 2>& ends, const Balls& chord,
                                   const std::array<Balls, 2>& lines, int bits) {
  const auto cross = [](const Balls& a, const Balls& b) { return a[0] * b[1] - a[1] * b[0]; };
  const BigBall turn = cross(lines[0], lines[1]);
  if (!turn.excludes_zero()) return std::nullopt;
  const BigBall along = cross(chord, lines[1]) / turn;
  Pair apex;
  for (int i = 0; i < 2; ++i) {
    const BigBall found =
        is_exactly_zero(lines[1][i]) ? ends[1][i] : ends[0][i] + along * lines[0][i];
    if (found.radius * Wide(1, bits) > std::max(ends[0][i].lower(), ends[1][i].lower())) {
      return std::nullopt;
    }
    apex[i] = found.mid;
  }
  return apex;
}

inline FineSegmentation::Segment measure(Cuts& cuts, const CutSegment& segment, int bits,
                                         const Context& context) {
  const std::array<std::size_t, 2> at{segment.ends[0].cut, segment.ends[1].cut};
  // The tangents of a strictly convex, monotone arc differ, so the apex is settled in the end.
  for (int asked = bits + 16;; asked = next_precision(asked, 0)) {
    std::array<Balls, 2> ends;
    const auto difference = [&](int accuracy) {
      ends = {cuts.point(at[0], accuracy), cuts.point(at[1], accuracy)};
      return Balls{segment.course == Course::vertical ? 0 : ends[1][0] - ends[0][0],
                   segment.course == Course::horizontal ? 0 : ends[1][1] - ends[0][1]};
    };
    const Balls chord = sharpened(difference, asked, context);
    if (segment.course != Course::curved) {
      Pair middle;
      for (int i = 0; i < 2; ++i) middle[i] = scaled(ends[0][i].mid + ends[1][i].mid, -1);
      const Pair tangent = unit_towards(chord, chord, bits);
      return {at, {tangent, tangent}, middle, true};
    }
    const std::array<Balls, 2> lines{tangent_line(cuts, segment.ends[0], asked, context),
                                     tangent_line(cuts, segment.ends[1], asked, context)};
    if (const std::optional<Pair> apex = apex_of(ends, chord, lines, bits)) {
      return {
          at, {unit_towards(lines[0], chord, bits), unit_towards(lines[1], chord, bits)}, *apex};
    }
  }
}

}  // namespace segmenting

CERTCURVE_INLINE FineSegmentation fine_segmentation(const Problem& problem, int bits,
                                                    const Context& context) {
  Cuts cuts(problem, context);
  FineSegmentation result{{}, {}, cuts.swept_curve()};
  for (std::size_t k = 0; k < cuts.cuts.size(); ++k) {
    const segmenting::Balls point =
        segmenting::sharpened([&](int asked) { return cuts.point(k, asked); }, bits, context);
    result.points.push_back({{point[0].mid, point[1].mid}, cuts.cuts[k].kinds});
  }
  for (const CutSegment& segment : cuts.segments) {
    result.segments.push_back(segmenting::measure(cuts, segment, bits, context));
    std::size_t slab = cuts.cuts[segment.ends[0].cut].event;
    for (const int rank : segment.ranks) {
      const auto [low, high] = cuts.inside_of(slab++, bits);
      result.segments.back().strips.push_back({low, high, {rank, rank}});
    }
  }
  return result;
}

}  // namespace detail
CERTCURVE_END
