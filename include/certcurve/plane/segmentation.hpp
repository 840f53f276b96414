// A plane curve cut into the paper's regular segments.
#pragma once

#include <certcurve/polynomial/convert.hpp>
#include <certcurve/curve/box.hpp>
#include <certcurve/curve/curve.hpp>
#include <certcurve/curve/scalar.hpp>
#include <certcurve/plane/point_kinds.hpp>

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

namespace detail {

/// A segmentation before it takes the caller's type.
struct FineSegmentation {
  using Pair = std::array<BigFloat, 2>;
  struct Segment {
    std::array<std::size_t, 2> ends{};
    std::array<Pair, 2> tangents;
    Pair apex;
    bool straight = false;
  };
  std::vector<std::pair<Pair, PointKinds>> points;
  std::vector<Segment> segments;
};

/// Ends and tangents have a relative error of about 2^-bits in each coordinate.
CERTCURVE_INLINE FineSegmentation fine_segmentation(const Polynomial3& f, const Box2& box, int bits,
                                                    const Options& options);

}  // namespace detail

/// Cuts the real points of f(x, y) = 0 in the closed box into regular segments, at the singular
/// points, the x- and y-critical points, the flexes and the box, and nowhere else. It makes no
/// change of coordinates, and repeated factors do not count.
template <class T = double>
Segmentation<T> segment_plane_curve(const Polynomial3& f, const Box2& box,
                                    const Options& options = {}) {
  const auto rounded = [](const detail::FineSegmentation::Pair& pair) {
    return Point<T, 2>(detail::scalar::nearest<T>(pair[0]), detail::scalar::nearest<T>(pair[1]));
  };
  const detail::FineSegmentation fine =
      detail::fine_segmentation(f, box, detail::scalar::bits<T>() + 16, options);
  Segmentation<T> result;
  for (const auto& [point, kinds] : fine.points) result.points.push_back({rounded(point), kinds});
  for (const auto& [ends, tangents, apex, straight] : fine.segments) {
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

#ifndef CERTCURVE_COMPILED
#include <certcurve/plane/segmentation.ipp>
#endif
