// One span's two plane fits, their lift, and the error theorem's estimate. Nothing here is a proof.
#pragma once

#include <certcurve/fit/rational_piece.hpp>
#include <certcurve/paper/error_theorem.hpp>
#include <certcurve/paper/span.hpp>
#include <certcurve/plane/fits.hpp>

CERTCURVE_BEGIN
namespace detail::paper {

using PlanePiece = Piece<BigFloat, 2>;

inline bool has_vertical_tangent(const Span& span) {
  return span.from.vertical[0] || span.from.vertical[1] || span.to.vertical[0] ||
         span.to.vertical[1];
}

/// At a flat fold, errors at equal u stay large until the span is absurdly narrow. So once it is
/// far narrower than eps, its error is estimated as a distance instead.
inline bool is_narrow(const Span& span, const Planes& planes) {
  return magnitude(span.to.point[0] - span.from.point[0]) * 16 < planes.eps;
}

/// The paper's Y1, or its Y2 at a vertical tangent. A segment that bends too little to show which
/// way gets its chord.
inline PlanePiece fit_segment(const Span& span, int p, const Planes& planes) {
  segment_fit::Ends ends;
  ends.bits = planes.bits - 16;
  for (int i = 0; i < 2; ++i) {
    const Knot& knot = i == 0 ? span.from : span.to;
    ends.points[i] = {knot.point[0], knot.point[p + 1]};
    ends.tangents[i] = {knot.vertical[p] ? BigFloat(0) : knot.tangent[0], knot.tangent[p + 1]};
  }
  const segment_fit::Outcome fit = span.from.vertical[p] || span.to.vertical[p]
                                       ? segment_fit::vertical_conic(ends)
                                       : segment_fit::rational_quadratic(ends);
  PlanePiece piece;
  const auto add = [&](const segment_fit::Pair& point, const BigFloat& weight) {
    piece.points.emplace_back();
    for (int i = 0; i < 2; ++i)
      piece.points.back()[i] = point[i].with_precision(planes.precision());
    piece.weights.push_back(weight.with_precision(planes.precision()));
  };
  add(ends.points[0], 1);
  if (fit.middle) add(fit.middle->point, fit.middle->weight);
  add(ends.points[1], 1);
  return piece;
}

/// The v of a plane fit above u. With r = t / (1 - t), that u is a quadratic equation in r.
inline BigFloat height_at(const PlanePiece& piece, const BigFloat& u) {
  const auto& first = piece.points.front();
  const auto& last = piece.points.back();
  const BigFloat a = first[0] - u;
  const BigFloat c = last[0] - u;
  if (a >= 0 || c <= 0) return a >= 0 ? first[1] : last[1];
  if (piece.points.size() == 2) return (first[1] * c - last[1] * a) / (c - a);
  const BigFloat b = piece.weights[1] * (piece.points[1][0] - u);
  const BigFloat root = square_root(b * b - a * c);
  const BigFloat r = b > 0 ? -a / (root + b) : (root - b) / c;
  const BigFloat middle = piece.weights[1] * r * 2;
  return (first[1] + piece.points[1][1] * middle + last[1] * r * r) / (1 + middle + r * r);
}

/// (u, y1(u), (y2(u) - y1(u)) / s): the cubic over the product of the two denominators.
inline Bezier<BigFloat> lift(const Span& span, const Both<PlanePiece>& fits, const Planes& planes) {
  const BigFloat width = span.to.point[0] - span.from.point[0];
  std::vector<BigFloat> factors;
  for (const PlanePiece& fit : fits) {
    const BigFloat before = fit.points[1][0] - span.from.point[0];
    const BigFloat after = span.to.point[0] - fit.points[1][0];
    factors.push_back(before > 0 && after > 0 ? after / before : fit.weights[0]);
  }
  const auto contour = [&](const Knot& knot) {
    return Contour<BigFloat>{planes.lifted(knot.point),
                             planes.lifted(knot.tangent) * (width / knot.tangent[0])};
  };
  return hermite_piece(contour(span.from), contour(span.to), factors);
}

/// The lift of a conic is not rational, so a graph over v or w with the same ends and tangents
/// takes its place. It is empty unless the span runs well along one of them.
inline Bezier<BigFloat> reparametrise(const Span& span, const Planes& planes) {
  const auto contour = [&](const Knot& knot) {
    return Contour<BigFloat>{planes.lifted(knot.point), unit(planes.lifted(knot.tangent))};
  };
  const Wide noise = chord_length(planes, span) * Wide(1, 24 - planes.bits);
  return rational_piece(contour(span.from), contour(span.to), 3, noise)
      .value_or(Bezier<BigFloat>());
}

/// Whether a conic's speed varies too much for the judge, as it does at any size where a fold is as
/// flat as that of x = y^5.
inline bool is_lopsided(const PlanePiece& conic) {
  if (conic.points.size() < 3) return false;
  const Wide first = magnitude(conic.points[1][1] - conic.points[0][1]);
  const Wide last = magnitude(conic.points[2][1] - conic.points[1][1]);
  return std::max(first, last) > std::min(first, last) * 3.5;
}

/// Steps 2 to 4 on one span. A plane curve needs only the first, unless it has a flat fold.
inline Lifted fit_and_lift(const Span& span, const Planes& planes) {
  Lifted fit;
  for (int p = 0; p < planes.count; ++p) fit.planes[p] = fit_segment(span, p, planes);
  const bool is_flat_fold =
      has_vertical_tangent(span) && is_narrow(span, planes) && is_lopsided(fit.planes[0]);
  if (planes.count == 1 && !is_flat_fold) {
    for (const auto& point : fit.planes[0].points)
      fit.piece.points.emplace_back(point[0], point[1], 0);
    fit.piece.weights = fit.planes[0].weights;
    return fit;
  }
  fit.piece =
      has_vertical_tangent(span) ? reparametrise(span, planes) : lift(span, fit.planes, planes);
  for (Vec<BigFloat>& point : fit.piece.points) point = planes.unframed(point);
  return fit;
}

/// Estimates the distance from a point to a nearly straight piece, by the secant method.
inline Wide distance_to(const Bezier<BigFloat>& piece, const Vec<BigFloat>& point) {
  const Vec<BigFloat> target = point - piece.points.front();
  const Vec<BigFloat> chord = piece.points.back() - piece.points.front();
  BigFloat t = 0;
  BigFloat next = 1;
  Vec<BigFloat> miss = -target;
  for (int round = 0; round < 10 && next != t; ++round) {
    const Vec<BigFloat> next_miss = piece.offset_at(next) - target;
    const BigFloat change = dot(next_miss - miss, chord);
    const BigFloat step = change == 0 ? BigFloat(0) : (next - t) * dot(next_miss, chord) / change;
    t = std::exchange(next, std::clamp(next - step, BigFloat(0), BigFloat(1)));
    miss = next_miss;
  }
  return length(across(miss, unit(chord)));
}

/// How much the way back from the frame can lengthen an error in v and w.
inline double frame_stretch(const Frame& frame) {
  const Eigen::Vector3d v(-frame.a, 1, 0);
  const Eigen::Vector3d w(1.0 * frame.a * frame.c - frame.b, -frame.c, 1);
  const double mean = (v.squaredNorm() + w.squaredNorm()) / 2;
  return std::sqrt(mean + std::hypot(v.squaredNorm() - mean, v.dot(w)));
}

/// The error theorem, as a share of eps, on errors in v that are sampled at three abscissae. At a
/// vertical tangent it adds the distance from the lifted conics to the piece that replaced them.
inline double estimated_load(Span& span, const Lifted& fit, const Planes& planes,
                             const Context& context) {
  if (fit.piece.points.empty()) return HUGE_VAL;
  if (!span.strips) return 0;
  const auto share = [&](const Wide& error) {
    return std::min(to_double(error / planes.eps), 1e300);
  };
  const bool narrow = is_narrow(span, planes);
  Both<double> errors{};
  double moved = 0;
  for (int index = 0; index < 3; ++index) {
    const Vec<BigFloat>& point = quarter(planes, span, index, context).point;
    Vec<BigFloat> fitted = point;
    for (int p = 0; p < planes.count && !narrow; ++p) {
      fitted[p + 1] = height_at(fit.planes[p], point[0]);
      errors[p] = std::max(errors[p], share(magnitude(fitted[p + 1] - point[p + 1])));
    }
    if (narrow || (planes.count == 2 && has_vertical_tangent(span))) {
      moved = std::max(moved, share(distance_to(fit.piece, planes.in_space(fitted))));
    }
  }
  if (planes.count == 1) return errors[0] + moved;
  return lifted_error_bound(errors[0], errors[1], planes.shear) * frame_stretch(planes.frame) +
         moved;
}

}  // namespace detail::paper
CERTCURVE_END
