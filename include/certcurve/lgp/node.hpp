// The points of the curve at one station, and what is known about each.
#pragma once

#include <certcurve/lgp/germ.hpp>
#include <certcurve/lgp/sweep.hpp>

CERTCURVE_BEGIN
namespace detail {

/// One end of a strand: side 0 lies before the station, and side 1 after it.
struct StrandEnd {
  int side = 0;
  std::size_t strand = 0;
};

/// A point of the curve in the box. It is a pair of roots, so strands join by identity.
struct Node {
  std::size_t station = 0;
  Both<int> roots{};
  std::vector<StrandEnd> ends;    ///< Those in the box.
  std::array<int, 2> arrivals{};  ///< The strands on each side, in the box or not.
  /// Set unless the curve is proved smooth here, as a complex curve.
  std::shared_ptr<Both<Germ>> germs;

  std::size_t slab_of(const StrandEnd& end) const { return station - 1 + end.side; }
};

/// Proves whether a node is on a face of the box. Fences do not count.
CERTCURVE_INLINE bool is_on_boundary(Sweep& sweep, const Node& node);

/// All the nodes at a station, isolated points included.
CERTCURVE_INLINE std::vector<Node> nodes_at(Sweep& sweep, std::size_t station);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/lgp/node.ipp>
#endif
