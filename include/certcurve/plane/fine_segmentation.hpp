// A plane curve's regular segments, before they take the caller's type.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/call/problem.hpp>
#include <certcurve/number/big_float.hpp>
#include <certcurve/plane/point_kinds.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A range of x without events, over which a branch keeps its rank among the real roots in y.
struct Strip {
  BigFloat low;
  BigFloat high;
  std::array<int, 2> ranks{};  ///< In each projection. A plane curve is both of its own.
};

struct FineSegmentation {
  using Pair = std::array<BigFloat, 2>;
  struct Segment {
    std::array<std::size_t, 2> ends{};
    std::array<Pair, 2> tangents;
    Pair apex;
    bool straight = false;
    std::vector<Strip> strips{};  ///< They ascend, and cover it but for slivers at the events.
  };
  std::vector<std::pair<Pair, PointKinds>> points;
  std::vector<Segment> segments;
  IntPoly<2> curve;  ///< Whose roots the strips rank: the equation without its vertical lines.
};

/// The work of `segment_plane_curve`, on a planar problem. Ends and tangents have a relative error
/// of about 2^-bits in each coordinate.
CERTCURVE_INLINE FineSegmentation fine_segmentation(const Problem& problem, int bits,
                                                    const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/plane/fine_segmentation.ipp>
#endif
