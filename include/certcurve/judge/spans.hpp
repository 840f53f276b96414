// The Bezier spans of a rounded B-spline, with proved bounds on their own rounding.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/judge/draft.hpp>
#include <certcurve/model/format.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Encloses the Bezier points of a span, less `base`, by knot insertion in balls.
template <class R>
std::vector<Vec<Ball<R>>> span_points(const Spline<R>& spline, std::size_t span,
                                      const Vec<R>& base) {
  const std::size_t degree = spline.degree;
  const auto knot = [&](std::size_t i) { return Ball<R>(spline.knots[span + 1 + i]); };
  std::vector<Vec<Ball<R>>> points;
  for (std::size_t i = 0; i <= degree; ++i) {
    points.push_back(to_balls(spline.points[span + i]) - to_balls(base));
  }
  const auto blend = [&](std::size_t i, std::size_t low, std::size_t at, std::size_t high) {
    const Ball<R> share = (knot(at) - knot(low)) / (knot(high) - knot(low));
    return points[i] * (1 - share) + points[i + 1] * share;
  };
  for (std::size_t r = 1; r < degree; ++r) {
    for (std::size_t i = 0; i + r < degree; ++i) {
      points[i] = blend(i, i + r - 1, degree - 1, i + degree);
    }
  }
  for (std::size_t r = 1; r < degree; ++r) {
    for (std::size_t i = degree; i > r; --i) {
      points[i] = blend(i - 1, degree - 1, degree, degree + i - r);
    }
  }
  return points;
}

/// The spans of a polynomial spline with distinct inner knots, rounded so that neighbours share
/// their end points. Their slack covers the exact spans, so a proof about them binds both forms.
template <class R>
std::vector<Bezier<R>> rounded_spans(const Spline<R>& spline, const Format& format,
                                     const Context& context) {
  const std::size_t degree = spline.degree;
  const std::size_t count = spline.points.size() - degree;
  std::vector<Bezier<R>> pieces(count);
  for (std::size_t k = 0; k < count; ++k) {
    context.check();
    const Vec<R>& base = spline.points[k + degree / 2];
    const std::vector<Vec<Ball<R>>> exact = span_points(spline, k, base);
    for (std::size_t i = 0; i <= degree; ++i) {
      const bool is_control = (k == 0 && i < 2) || (k + 1 == count && i + 2 > degree);
      Vec<R> point = is_control ? spline.points[k + i] : format.rounded(base + midpoint(exact[i]));
      if (k > 0 && i == 0) point = pieces[k - 1].points.back();
      pieces[k].slack.push_back(
          is_control ? Size<R>() : upper_length(to_balls(point) - to_balls(base) - exact[i]));
      pieces[k].points.push_back(std::move(point));
    }
  }
  return pieces;
}

/// The spans of a spline whose inner knots come as often as its degree. No rounding is involved.
template <class R>
std::vector<Bezier<R>> conic_spans(const Spline<R>& spline) {
  std::vector<Bezier<R>> pieces((spline.points.size() - 1) / spline.degree);
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    for (std::size_t i = k * spline.degree; i <= (k + 1) * spline.degree; ++i) {
      pieces[k].points.push_back(spline.points[i]);
      if (!spline.weights.empty()) pieces[k].weights.push_back(spline.weights[i]);
    }
  }
  return pieces;
}

}  // namespace detail
CERTCURVE_END
