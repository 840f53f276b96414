// Points and enclosures of a clamped NURBS with any knots. The folder gives an edge its curves in
// the surfaces' parameters, once the edge itself is proved.
#pragma once

#include <certcurve/judge/draft.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/taylor/basis.hpp>

CERTCURVE_BEGIN
namespace detail::pcurves {

/// The index of the knot that starts the span which holds t; at the far end, the last span's.
template <class R>
std::size_t span_at(const Spline<R>& spline, const R& t) {
  const auto first = spline.knots.begin() + static_cast<std::ptrdiff_t>(spline.degree + 1);
  const auto last = spline.knots.begin() + static_cast<std::ptrdiff_t>(spline.points.size());
  return std::upper_bound(first, last, t) - spline.knots.begin() - 1;
}

template <class R>
Vec<R> estimate_at(const Spline<R>& spline, const R& t) {
  const std::size_t span = span_at(spline, t);
  const std::size_t first = span - spline.degree;
  const Terms<R> basis = basis_at(&spline.knots[span], spline.degree, t);
  Vec<R> sum;
  R total(0);
  for (std::size_t i = 0; i <= spline.degree; ++i) {
    const R share = spline.weights.empty() ? basis[i] : basis[i] * spline.weights[first + i];
    sum += (spline.points[first + i] - spline.points[first]) * share;
    total += share;
  }
  return spline.points[first] + sum / total;
}

/// Encloses the spline as t runs from `low` to `high`, if they lie in one span.
template <class R>
std::optional<Vec<Series<R>>> enclose_between(const Spline<R>& spline, const R& low, const R& high,
                                              std::size_t order) {
  const std::size_t span = span_at(spline, low);
  if (low < spline.knots[span] || spline.knots[span + 1] < high) return std::nullopt;
  const Ball<R> half = (Ball<R>(high) - Ball<R>(low)) * Ball<R>(R(0.5));
  const std::vector<Series<R>> basis =
      basis_along(&spline.knots[span], spline.degree,
                  Series<R>({Ball<R>(low) - Ball<R>(spline.knots[span]) + half, 1}, half), order);
  const std::size_t first = span - spline.degree;
  const Vec<Ball<R>> base = to_balls(spline.points[first + spline.degree / 2]);
  Vec<Series<R>> sum;
  Series<R> total;
  for (std::size_t i = 0; i <= spline.degree; ++i) {
    Vec<Ball<R>> point = to_balls(spline.points[first + i]) - base;
    if (!spline.weights.empty()) {
      point = point * Ball<R>(spline.weights[first + i]);
      total.add(basis[i], Ball<R>(spline.weights[first + i]));
    }
    for (int axis = 0; axis < 3; ++axis) sum[axis].add(basis[i], point[axis]);
  }
  if (!spline.weights.empty()) {
    const std::optional<Series<R>> inverse = reciprocal(total, order);
    if (!inverse) return std::nullopt;
    for (Series<R>& x : sum) x = multiply(x, *inverse, order);
  }
  for (int axis = 0; axis < 3; ++axis) sum[axis] += Series<R>(base[axis]);
  return sum;
}

/// A stretch of a p-curve, whose points are (u, v, 0), and a proved bound on its distance from the
/// edge.
template <class R>
struct Stretch {
  Spline<R> spline;
  bool iso = false;
  Size<R> distance{};
};

/// What a p-curve is held to.
template <class R>
struct Target {
  const Spline<R>& edge;
  const Job& job;
  Size<R> room;   ///< The part of the limit that eps gives.
  Size<R> limit;  ///< On the distance.

  std::size_t order() const {
    return std::is_same_v<R, double> ? 14 : std::min(40, 12 + job.precision / 13);
  }
};

}  // namespace detail::pcurves
CERTCURVE_END
