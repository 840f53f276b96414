// A stretch of one branch, as the paper sees it: two plane segments over one interval of u.
#pragma once

#include <certcurve/algebra/isolate.hpp>
#include <certcurve/judge/draft.hpp>
#include <certcurve/lgp/sweep.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/plane/events.hpp>
#include <certcurve/plane/fine_segmentation.hpp>

CERTCURVE_BEGIN
namespace detail::paper {

/// A point of the curve, in the coordinates (u, v, v + s w), which show both projections.
struct Knot {
  Vec<BigFloat> point;
  Vec<BigFloat> tangent;  ///< Towards greater u, and of any length.
  Both<bool> vertical{};  ///< Whether each projection has a vertical tangent here.
};

/// The fit of a span.
struct Lifted {
  Both<Piece<BigFloat, 2>> planes;  ///< A chord, or a quadratic whose end weights are 1.
  Bezier<BigFloat> piece;           ///< In x, y and z. It is empty if the span is too long for one.
  double load = 0;                  ///< The error theorem's estimate, as a share of eps.
};

struct Span {
  /// Where to find its points, by ascending u. Null for a line of a plane curve.
  std::shared_ptr<const std::vector<Strip>> strips;
  Knot from;
  Knot to;
  bool reversed = false;  ///< Whether its edge runs from `to` to `from`.
  int halvings = 0;
  std::array<std::optional<Knot>, 3> quarters{};  ///< Once they have been looked up.
  std::optional<Lifted> fit{};                    ///< Once that meets the error theorem.
};

/// The spans of one edge, in its order.
using Chain = std::vector<Span>;

/// The two projections, and the way back from them. A plane curve is both of its own, with s = 1.
struct Planes {
  Both<IntPoly<2>> curves;
  Both<std::array<IntPoly<2>, 2>> derivatives;  ///< Of each curve, by u and by v.
  int count = 2;                                ///< 1 for a plane curve.
  Frame frame;
  Rational shear = 1;
  int bits = 0;  ///< To which knots are known: the result's digits, and what the lift loses.
  Wide eps;

  /// Beside a vertical tangent, u changes as the square of the distance.
  int precision() const { return 2 * bits; }

  /// (u, v, w), by the paper's w = (v2 - v1) / s.
  Vec<BigFloat> lifted(const Vec<BigFloat>& p) const {
    return {p[0], p[1],
            (p[2] - p[1]) * BigFloat(denominator(shear), 0) / BigFloat(numerator(shear), 0)};
  }
  Vec<BigFloat> unframed(const Vec<BigFloat>& p) const {
    const BigFloat y = p[1] - p[2] * frame.c;
    return {p[0] - y * frame.a - p[2] * frame.b, y, p[2]};
  }
  Vec<BigFloat> in_space(const Vec<BigFloat>& p) const { return unframed(lifted(p)); }
};

/// The point above u on the branch that has these ranks among the real roots, which is the paper's
/// first way to find one. Assumes that u is no event. `scale` is the size of the features around.
inline Knot knot_at(const Planes& planes, const BigFloat& u, const Both<int>& ranks,
                    const Wide& scale, const Context& context) {
  Knot knot{{u, 0, 0}, {1, 0, 0}};
  for (int p = 0; p < planes.count; ++p) {
    RealRoot root = real_roots(primitive_part(at_x(planes.curves[p], u)), context).at(ranks[p]);
    const std::int64_t unit = std::min(scale, planes.eps).exponent();
    for (int bits = planes.bits + 32;; bits = next_precision(bits, 0)) {
      const BigBall v = root.enclosure(bits - unit, context);
      const int precision = bits + static_cast<int>(std::max<std::int64_t>(0, v.mid.top() - unit));
      const BigBall across = enclose_at(planes.derivatives[p][1], BigBall(u), v, precision);
      if (!across.excludes_zero()) continue;
      const BigBall slope =
          -enclose_at(planes.derivatives[p][0], BigBall(u), v, precision) / across;
      if (slope.radius * Wide(1, planes.bits) > slope.upper() + 1) continue;
      if (v.excludes_zero()) knot.point[p + 1] = v.mid;
      if (slope.excludes_zero()) knot.tangent[p + 1] = slope.mid;
      break;
    }
  }
  for (Vec<BigFloat>* v : {&knot.point, &knot.tangent}) {
    (*v)[2] = (*v)[planes.count];
    *v = reals_as<BigFloat>(*v, planes.precision());
  }
  return knot;
}

/// The span's point above u, or above a u that is too close to tell from it. Assumes a curved span.
inline Knot knot_at(const Planes& planes, const Span& span, const BigFloat& u,
                    const Context& context) {
  const std::vector<Strip>& strips = *span.strips;
  const Strip& strip =
      *std::find_if(strips.begin(), strips.end() - 1, [&](const Strip& s) { return u <= s.high; });
  return knot_at(planes, std::clamp(u, strip.low, strip.high).exact(), strip.ranks,
                 to_wide(strips.back().high - strips.front().low), context);
}

/// The knot at 1/4, 1/2 or 3/4 of the way in u, for index 0, 1 or 2.
inline const Knot& quarter(const Planes& planes, Span& span, int index, const Context& context) {
  std::optional<Knot>& knot = span.quarters[index];
  if (knot) return *knot;
  const Vec<BigFloat> way = span.to.point - span.from.point;
  const Vec<BigFloat> on_chord = span.from.point + way * BigFloat(0.25 * (index + 1));
  if (!span.strips) return knot.emplace(Knot{on_chord, span.from.tangent, span.from.vertical});
  // A short abscissa keeps the fibre's polynomial small.
  const BigFloat u = rounded_to_unit(on_chord[0], way[0].top() - 16);
  return knot.emplace(knot_at(planes, span, u, context));
}

/// The parts before and after a knot, in the order of the edge.
inline std::array<Span, 2> cut_at(const Span& span, const Knot& knot) {
  std::array<Span, 2> parts{Span{span.strips, span.from, knot, span.reversed, span.halvings},
                            Span{span.strips, knot, span.to, span.reversed, span.halvings}};
  if (span.reversed) std::swap(parts[0], parts[1]);
  return parts;
}

inline Wide chord_length(const Planes& planes, const Span& span) {
  return length(planes.in_space(span.to.point - span.from.point));
}

/// Whether rounding would turn a piece on it aside.
inline bool is_too_short(const Planes& planes, const Span& span, const Format& format) {
  return chord_length(planes, span) < format.spacing(length(planes.in_space(span.from.point))) * 64;
}

}  // namespace detail::paper
CERTCURVE_END
