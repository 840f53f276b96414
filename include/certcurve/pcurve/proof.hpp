// Proves how far the image of a p-curve is from its edge.
#pragma once

#include <certcurve/pcurve/parametrisation.hpp>

CERTCURVE_BEGIN
namespace detail::pcurves {

/// Bounds |S(p(t)) - C(t)| from `low` to `high`, which lie in one span of each curve. Gives nothing
/// unless that is within the limit. It halves the stretch up to `depth` times to see.
template <class R, class Map>
std::optional<Size<R>> prove_between(const Map& surface, const Spline<R>& pcurve,
                                     const Target<R>& target, const R& low, const R& high,
                                     int depth) {
  target.job.context.check();
  const auto at = enclose_between(pcurve, low, high, target.order());
  auto miss = at ? surface.along((*at)[0], (*at)[1], target.order()) : std::nullopt;
  const auto edge = miss ? enclose_between(target.edge, low, high, target.order()) : std::nullopt;
  if (edge) {
    for (int i = 0; i < 3; ++i) {
      Series<R> local = (*edge)[i];
      (*miss)[i] -= (local -= Series<R>(surface.origin[i]));
    }
    const Size<R> distance =
        up(length(miss->map([](const Series<R>& x) { return tight_upper(x); })));
    if (distance <= target.limit) return distance;
    // A miss of steady length that turns, as a gap leaves, is bounded tightly only by its square.
    Series<R> square;
    for (const Series<R>& x : *miss) square += multiply(x, x, target.order());
    const Size<R> steady = up(square_root(tight_upper(square)));
    if (steady <= target.limit) return steady;
    if (lower_length(miss->map([](const Series<R>& x) { return Ball<R>(x.terms[0], x.radius); })) >
        target.limit)
      return std::nullopt;
  }
  const R middle = (low + high) * R(0.5);
  if (depth == 0 || !(low < middle && middle < high)) return std::nullopt;
  const auto first = prove_between(surface, pcurve, target, low, middle, depth - 1);
  const auto second =
      first ? prove_between(surface, pcurve, target, middle, high, depth - 1) : first;
  return second ? std::optional(std::max(*first, *second)) : std::nullopt;
}

/// A bound at every t for a p-curve that has the edge's knots and weights, on a surface that is
/// affine along it: a plane, or a cylinder or cone at one u. Control points then map to control
/// points.
template <class R>
Size<R> prove_by_controls(const Parametrisation<R>& surface, const Spline<R>& pcurve,
                          const Spline<R>& edge) {
  const bool is_flat = surface.kind == Kind::plane;
  const Vec<Ball<R>> outward = is_flat ? surface.x : surface.outward(pcurve.points[0][0]);
  Size<R> worst{};
  for (std::size_t i = 0; i < edge.points.size(); ++i) {
    const Vec<R>& at = pcurve.points[i];
    const auto [ring, height] =
        is_flat ? std::array{Ball<R>(at[0]), Ball<R>(at[1])} : surface.profile(at[1]);
    const Size<R> miss = upper_length(outward * ring + (is_flat ? surface.y : surface.z) * height -
                                      (to_balls(edge.points[i]) - surface.origin));
    if (!(miss <= worst)) worst = miss;
    if (!(miss <= worst)) break;  // It is not a number.
  }
  return worst;
}

/// The points centre + first cos a + second sin a: an iso-line of a surface.
template <class R>
struct IsoCircle {
  Vec<Ball<R>> centre;
  Vec<Ball<R>> first;
  Vec<Ball<R>> second;

  /// The one along which coordinate `moving` runs, and the other is `level`.
  static IsoCircle of(const Parametrisation<R>& surface, int moving, const R& level) {
    if (moving == 0) {
      const auto [ring, height] = surface.profile(level);
      return {surface.origin + surface.z * height, surface.x * ring, surface.y * ring};
    }
    const Vec<Ball<R>> outward = surface.outward(level);
    return {surface.origin + outward * surface.major, outward * surface.radius,
            surface.z * surface.radius};
  }
};

/// A rational quadratic with end weights of 1.
template <class R>
struct QuadraticArc {
  std::array<Vec<Ball<R>>, 3> points;
  Ball<R> weight;

  /// The part of a quadratic edge from `low` to `high`, if they lie in one span and that is a
  /// Bezier piece.
  static std::optional<QuadraticArc> of(const Spline<R>& edge, const R& low, const R& high) {
    const std::size_t span = span_at(edge, low);
    const R* const knot = &edge.knots[span];
    if (edge.degree != 2 || knot[-1] != knot[0] || knot[1] != knot[2] || knot[1] < high)
      return std::nullopt;
    const auto point = [&](std::size_t i) { return to_balls(edge.points[span - 2 + i]); };
    const auto weight = [&](std::size_t i) {
      return Ball<R>(edge.weights.empty() ? R(1) : edge.weights[span - 2 + i]);
    };
    QuadraticArc arc{{point(0), point(1), point(2)}, {}};
    std::array<Ball<R>, 3> weights{weight(0), weight(1), weight(2)};
    const auto share = [&](const R& t) {
      return (Ball<R>(t) - Ball<R>(knot[0])) / (Ball<R>(knot[1]) - Ball<R>(knot[0]));
    };
    for (std::size_t i = 0; i < 3 && (low != knot[0] || high != knot[1]); ++i) {  // By blossoms.
      const Ball<R> a = share(i < 2 ? low : high);
      const Ball<R> b = share(i < 1 ? low : high);
      const Ball<R> middle = (a * (1 - b) + b * (1 - a)) * weight(1);
      const Ball<R> last = a * b * weight(2);
      weights[i] = (1 - a) * (1 - b) * weight(0) + middle + last;
      if (weights[i].sign() <= 0) return std::nullopt;
      arc.points[i] =
          point(0) + ((point(1) - point(0)) * middle + (point(2) - point(0)) * last) / weights[i];
    }
    arc.weight = weights[1] / square_root(weights[0] * weights[2]);
    return arc;
  }
};

/// Bounds the distance between an arc and the circle from one angle to another, at their ends and
/// as sets, by the circle's own control points. Assumes that they are less than half a turn apart.
template <class R>
std::optional<Size<R>> prove_on_circle(const QuadraticArc<R>& arc, const IsoCircle<R>& circle,
                                       const R& from, const R& to) {
  const Ball<R> half = (Ball<R>(to) - Ball<R>(from)) * Ball<R>(R(0.5));
  const auto [sine, cosine] = sine_cosine(half);
  const auto middle = sine_cosine(Ball<R>(from) + half);
  if (cosine.sign() <= 0 || arc.weight.sign() <= 0) return std::nullopt;
  const Vec<Ball<R>> outward = circle.first * middle.cosine + circle.second * middle.sine;
  const Vec<Ball<R>> aside = (circle.second * middle.cosine - circle.first * middle.sine) * sine;
  const auto miss = [&](std::size_t i, const Vec<Ball<R>>& offset) {
    return upper_length(arc.points[i] - circle.centre - offset);
  };
  const Size<R> leg =
      upper_length(arc.points[1] - arc.points[0]) + upper_length(arc.points[2] - arc.points[1]);
  return up(miss(0, outward * cosine - aside) + miss(1, outward / cosine) +
            miss(2, outward * cosine + aside) +
            leg * (arc.weight - cosine).upper() / std::min(arc.weight.lower(), cosine.lower()));
}

}  // namespace detail::pcurves
CERTCURVE_END
