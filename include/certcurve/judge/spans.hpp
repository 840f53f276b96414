// The Bezier spans of a rounded B-spline, with proved bounds on their own rounding.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/judge/draft.hpp>
#include <certcurve/model/format.hpp>
#include <utility>

CERTCURVE_BEGIN
namespace detail {

/// A point within `error` of an exact one.
template <class R>
struct NearPoint {
  Vec<R> point;
  Size<R> error{};
};

/// A bound on what the operations that gave the coordinates of v have lost.
template <class R>
Size<R> rounding_of(const Vec<R>& v) {
  return magnitude(v[0]) * roundoff(v[0]) + magnitude(v[1]) * roundoff(v[1]) +
         magnitude(v[2]) * roundoff(v[2]);
}

/// Encloses a + (b - a) part / whole, for a part from 0 to the whole. Each of the two is the result
/// of one operation.
template <class R>
NearPoint<R> towards(const NearPoint<R>& a, const NearPoint<R>& b, const R& part, const R& whole) {
  const R share = part / whole;
  const Vec<R> step = b.point - a.point;
  const Vec<R> move = step * share;
  Vec<R> point = a.point + move;
  // The true share is within 2^-40 of this.
  const double weight = to_double(share);
  const Size<R> error = a.error * (1 + 0x1p-40 - weight) +
                        (b.error + rounding_of(step)) * (weight + 0x1p-40) +
                        (magnitude(move[0]) + magnitude(move[1]) + magnitude(move[2])) *
                            (roundoff(part) + roundoff(whole) + roundoff(share)) +
                        rounding_of(move) + rounding_of(point);
  return {std::move(point), up(error)};
}

/// Encloses the point that divides a and b as `at` divides `low` and `high`, between which it lies.
/// It starts from the nearer, so that a far point with a small share costs no digits.
template <class R>
NearPoint<R> blend(const NearPoint<R>& a, const NearPoint<R>& b, const R& low, const R& at,
                   const R& high) {
  const R before = at - low;
  const R after = high - at;
  return before < after ? towards(a, b, before, high - low) : towards(b, a, after, high - low);
}

/// Encloses the Bezier points of a span, less `base`, by knot insertion.
template <class R>
void span_points(const Spline<R>& spline, std::size_t span, const Vec<R>& base,
                 std::vector<NearPoint<R>>& points) {
  const std::size_t degree = spline.degree;
  const R* const knot = &spline.knots[span + 1];
  points.resize(degree + 1);
  for (std::size_t i = 0; i <= degree; ++i) {
    points[i].point = spline.points[span + i] - base;
    points[i].error = up(rounding_of(points[i].point));
  }
  for (std::size_t r = 1; r < degree; ++r) {
    for (std::size_t i = 0; i + r < degree; ++i) {
      points[i] =
          blend(points[i], points[i + 1], knot[i + r - 1], knot[degree - 1], knot[i + degree]);
    }
  }
  for (std::size_t r = 1; r < degree; ++r) {
    for (std::size_t i = degree; i > r; --i) {
      points[i] =
          blend(points[i - 1], points[i], knot[degree - 1], knot[degree], knot[degree + i - r]);
    }
  }
}

/// Sets a point of a span, given the exact one less `base`.
template <class R>
void set_point(Bezier<R>& piece, std::size_t i, const Vec<R>& point, const Vec<R>& base,
               const NearPoint<R>& exact) {
  const Vec<R> offset = point - base;
  piece.points[i] = point;
  piece.residues[i] = exact.point - offset;
  piece.slack[i] = up(length(piece.residues[i]) + rounding_of(piece.residues[i]) +
                      rounding_of(offset) + exact.error);
}

/// The spans of a polynomial spline with distinct inner knots, rounded so that neighbours share
/// their end points. Their slack covers the exact spans, so a proof about them binds both forms.
template <class R>
std::vector<Bezier<R>> rounded_spans(const Spline<R>& spline, const Format& format,
                                     const Context& context) {
  const std::size_t degree = spline.degree;
  const std::size_t count = spline.points.size() - degree;
  std::vector<Bezier<R>> pieces(count);
  const auto width = [&](std::size_t k) {
    return spline.knots[k + degree + 1] - spline.knots[k + degree];
  };
  std::vector<NearPoint<R>> exact;
  NearPoint<R> joint;  // The exact end of the span before, less that span's base.
  Vec<R> base = spline.points[0];
  for (std::size_t k = 0; k < count; ++k) {
    context.check();
    const Vec<R> old_base = k > 0 ? std::exchange(base, pieces[k - 1].points.back()) : base;
    span_points(spline, k, base, exact);
    Bezier<R>& piece = pieces[k];
    piece.points.resize(degree + 1);
    piece.slack.resize(degree + 1);
    piece.residues.resize(degree + 1);
    for (std::size_t i = 0; i <= degree; ++i) {
      if ((k == 0 && i < 2) || (k + 1 == count && i + 2 > degree)) {
        piece.points[i] = spline.points[k + i];
      } else {
        set_point(piece, i, format.rounded(base + exact[i].point), base, exact[i]);
      }
    }
    // The shorter of two spans knows their joint better.
    if (k > 0 && width(k) < width(k - 1)) {
      set_point(pieces[k - 1], degree, piece.points[0], old_base, joint);
    } else if (k > 0) {
      set_point(piece, 0, base, base, exact[0]);
    }
    joint = exact[degree];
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
