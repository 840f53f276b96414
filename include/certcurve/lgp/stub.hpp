// The short first parts of the branches that leave a singular point, where no tube can be proved.
#pragma once

#include <certcurve/lgp/node.hpp>
#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Stub {
  CurvePoint tip;         ///< The point of the branch where the stub ends.
  Vec<BigFloat> leaving;  ///< The unit limiting tangent.
  Tube<BigFloat> tube;    ///< Along the chord from the node to the tip.
  Both<SecantCone> cones;
};

/// The stubs of a node's ends, in their order; those on one side end at one u. Each tube is at
/// most `thickness` thick, and the tangents are as the accuracy asks. Assumes germs with no
/// vertical tangent. The sweep must outlive the tips.
CERTCURVE_INLINE std::vector<Stub> stubs_of(Sweep& sweep, const Node& node, const Wide& thickness,
                                            const Accuracy& accuracy);

/// Proves whether the two ends of a node with germs continue each other with one tangent.
CERTCURVE_INLINE bool passes_smoothly(Sweep& sweep, const Node& node);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/lgp/stub.ipp>
#endif
