// Where a trace starts and may stop, and what it proves.
#pragma once

#include <certcurve/model/tube.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Route {
  CurvePoint start;
  /// Within 45 degrees of the tangent along which to leave `start`.
  Vec<double> direction;
  /// The trace ends at the first of these that it meets. None of them is the start.
  std::vector<CurvePoint> stops;
  /// Whether it also ends on coming back to the start.
  bool may_close = false;
  /// A guess at the size of the arc. It is positive.
  Wide size;
  /// Singular points just beyond stops. Knowing them saves attempts at steps that are too long.
  std::vector<Vec<BigFloat>> hazards{};
};

struct Trace {
  std::vector<AnyTube> tubes;
  /// For each tube: in the plane normal to its axis at any s in [-1, 1], the two equations that
  /// proved it have exactly one common zero within this distance of M(s).
  std::vector<Wide> isolation;
  /// The index of the stop, or `stops.size()` if it came back to the start.
  std::size_t stop = 0;
};

}  // namespace detail
CERTCURVE_END
