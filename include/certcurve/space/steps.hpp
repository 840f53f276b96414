// The intermediate results of the local generic position method.
#pragma once

#include <Eigen/Core>
#include <certcurve/call/options.hpp>
#include <certcurve/curve/box.hpp>
#include <certcurve/polynomial/polynomial.hpp>

CERTCURVE_BEGIN

/// A branch of the space curve, as the ranks of its projections among the real roots on a fibre,
/// counted from 0 and from below.
struct BranchPair {
  int projection = 0;
  int sheared_projection = 0;
};

/// The stretch of u between two events, where no branches of either projection meet.
struct Slab {
  double low = 0;  ///< Rounded.
  double high = 0;
  Rational fibre;                    ///< The u at which the branches were matched.
  std::vector<BranchPair> branches;  ///< Those that are in the box.
};

struct LgpSteps {
  /// (u, v, w) = frame * (x, y, z). It is the identity where the curve is in general position and
  /// both surfaces have a constant leading coefficient in z.
  Eigen::Matrix3i frame = Eigen::Matrix3i::Identity();
  /// The paper's s.
  Rational shear = 1;
  /// The paper's h: square-free, with x and y standing for u and v.
  Polynomial3 projection = 1;
  /// The paper's h bar: square-free, with x and y standing for u and v + s w.
  Polynomial3 sheared_projection = 1;
  /// The correspondence. The slabs ascend, and reach a little beyond the box.
  std::vector<Slab> slabs;
};

CERTCURVE_INLINE LgpSteps lgp_steps(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                    const Options& options = {});

/// An s that is proved to meet the paper's bound 0 < s < r / 2R, and to give z-generic position, in
/// the frame that `lgp_steps` takes. It is a power of two, to be passed as `Options::shear`.
CERTCURVE_INLINE Rational bounded_shear(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                        const Options& options = {});

/// The paper's error theorem, rounded up: a bound on the distance from a lifted fit to the space
/// curve, given the errors of the two plane fits. Those are errors in y at equal x.
CERTCURVE_INLINE double lifted_error_bound(const Exact& projection_error,
                                           const Exact& sheared_projection_error,
                                           const Exact& shear);

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/space/steps.ipp>
#endif
