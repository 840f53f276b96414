// The paper's rational forms, as Bezier pieces through two points with given tangents.
#pragma once

#include <certcurve/judge/draft.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A point, and the direction of travel there.
template <class R>
struct Contour {
  Vec<R> point;
  Vec<R> tangent;
};

/// The paper's Y1(t) = (a t^2 + b t + c) / (d t + 1) rises by `rise` on [0, 1], with the given
/// slopes at the ends, when 1 + d is this. Gives nothing unless the rise lies between the slopes.
template <class R>
std::optional<R> denominator_at_end(const R& rise, const R& first_slope, const R& last_slope) {
  const R before = rise - first_slope;
  const R after = last_slope - rise;
  if (!((before > 0 && after > 0) || (before < 0 && after < 0))) return std::nullopt;
  return before / after;
}

/// The cubic, or with `factors[1]` left out the quadratic, that has the denominator
/// (1 - t + factors[0] t)(1 - t + factors[1] t) and the given derivatives at its ends. It is then
/// reparametrised so that its end weights are 1, which lets pieces join into a NURBS as they are.
template <class R>
Bezier<R> hermite_piece(const Contour<R>& a, const Contour<R>& b, const std::vector<R>& factors) {
  const R one(1);
  if (factors.size() == 1) {
    const R sum = one + factors[0];
    return {{a.point, a.point + a.tangent / sum, b.point},
            {one, sum / (R(2) * square_root(factors[0])), one},
            {}};
  }
  const R last = factors[0] * factors[1];
  const R first_sum = one + factors[0] + factors[1];
  const R last_sum = factors[0] + factors[1] + last;
  R root(std::cbrt(to_double(last)));
  for (int bits = 48; roundoff(last) > 0 && Wide(1, -bits - 6) > to_wide(roundoff(last));
       bits *= 2) {
    root = (root + root + last / (root * root)) / R(3);
  }
  return {
      {a.point, a.point + a.tangent / first_sum, b.point - b.tangent * (last / last_sum), b.point},
      {one, first_sum / (R(3) * root), last_sum / (R(3) * root * root), one},
      {}};
}

/// The polynomial cubic whose end derivatives have the given length.
template <class R>
Bezier<R> polynomial_piece(const Contour<R>& a, const Contour<R>& b, const R& speed) {
  const R leg = speed / R(3);
  return {{a.point, a.point + a.tangent * leg, b.point - b.tangent * leg, b.point}, {}, {}};
}

/// The paper's piece: a graph over the axis along which it moves the most, which is the paper's
/// reparametrisation at vertical tangents. Each other coordinate is a rational quadratic, or shares
/// the other's pole where it has a flex nearby. The degree is the least, from `least_degree` up,
/// that holds this; `noise` is the rounding error of the points. Gives nothing unless the tangents
/// point well along that axis.
template <class R>
std::optional<Bezier<R>> rational_piece(Contour<R> a, Contour<R> b, std::size_t least_degree,
                                        const Size<R>& noise) {
  const Vec<R> rise = b.point - a.point;
  const int axis = dominant_axis(rise);
  for (Contour<R>* end : {&a, &b}) {
    const R along = rise[axis] < 0 ? -end->tangent[axis] : end->tangent[axis];
    if (!(along > R(0.25)) || rise[axis] == 0) return std::nullopt;
    end->tangent = end->tangent * (rise[axis] / end->tangent[axis]);
  }
  std::vector<R> factors;
  bool has_flex = false;
  for (int i = 0; i < 3; ++i) {
    const Size<R> bend = magnitude(a.tangent[i] - rise[i]) + magnitude(b.tangent[i] - rise[i]);
    if (i == axis || bend <= noise) continue;
    const std::optional<R> factor = denominator_at_end(rise[i], a.tangent[i], b.tangent[i]);
    const bool usable = factor && *factor > R(0.6) && *factor < R(1.67);
    has_flex = has_flex || !usable;
    factors.push_back(usable ? *factor : R(1));
  }
  const std::size_t degree = std::max(least_degree, has_flex ? 3 : factors.size() + 1);
  if (degree == 1) return Bezier<R>{{a.point, b.point}, {}, {}};
  factors.resize(degree - 1, R(1));
  if constexpr (std::is_same_v<R, BigFloat>) {
    for (R& factor : factors) factor = factor.with_precision(rise[axis].precision());
  }
  return hermite_piece(a, b, factors);
}

}  // namespace detail
CERTCURVE_END
