// The two projections of a space curve, and the correspondence of their branches.
#pragma once

#include <Eigen/Core>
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

CERTCURVE_END
