// A plane curve cut into the paper's regular segments.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/curve/curve.hpp>
#include <certcurve/curve/scalar.hpp>
#include <certcurve/plane/fine_segmentation.hpp>
#include <certcurve/polynomial/convert.hpp>
#include <certcurve/space/solve.hpp>

CERTCURVE_BEGIN

template <class T>
struct SegmentEnd {
  Point<T, 2> point;
  PointKinds kinds;
};

/// A straight segment, or a strictly convex arc that is strictly monotone in x and y. It runs
/// towards greater x, or upwards if it is a vertical line.
template <class T>
struct RegularSegment {
  std::size_t from = 0;  ///< An index into `Segmentation::points`.
  std::size_t to = 0;
  /// The unit limiting tangents, in the direction of travel. A vertical or horizontal one has a
  /// component that is exactly 0.
  Point<T, 2> from_tangent;
  Point<T, 2> to_tangent;
  /// Where the tangents meet: with the two ends, it makes the triangle that encloses the segment.
  /// For a straight segment it is the midpoint.
  Point<T, 2> apex;
  bool straight = false;
};

/// The graph and the kinds are exact. The numbers are rounded to T, so close points may coincide.
template <class T>
struct Segmentation {
  /// By x, then by y. One that no segment names is an isolated point of the curve in the box.
  std::vector<SegmentEnd<T>> points;
  std::vector<RegularSegment<T>> segments;
};

/// Cuts the real points of f(x, y) = 0 in the closed box into regular segments, at the singular
/// points, the x- and y-critical points, the flexes and the box, and nowhere else. It makes no
/// change of coordinates, and repeated factors do not count.
template <class T = double>
Segmentation<T> segment_plane_curve(const Polynomial3& f, const Box2& box,
                                    const Options& options = {}) {
  const auto rounded = [](const detail::FineSegmentation::Pair& pair) {
    return Point<T, 2>(detail::scalar::nearest<T>(pair[0]), detail::scalar::nearest<T>(pair[1]));
  };
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::FineSegmentation fine = detail::fine_segmentation(
      detail::plane_problem(f, box, context), detail::scalar::bits<T>() + 16, context);
  Segmentation<T> result;
  for (const auto& [point, kinds] : fine.points) result.points.push_back({rounded(point), kinds});
  for (const auto& [ends, tangents, apex, straight, strips] : fine.segments) {
    result.segments.push_back(
        {ends[0], ends[1], rounded(tangents[0]), rounded(tangents[1]), rounded(apex), straight});
  }
  return result;
}

/// The same for integer or floating-point coefficients, or fewer variables, converted exactly.
template <class T = double, class F, detail::IfConverted<F> = 0>
Segmentation<T> segment_plane_curve(const F& f, const Box2& box, const Options& options = {}) {
  return segment_plane_curve<T>(detail::equation_of(f), box, options);
}

CERTCURVE_END
