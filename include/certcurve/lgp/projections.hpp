// The two projections of the curve, before and after the shear, and the frame they are taken in.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/call/problem.hpp>
#include <certcurve/model/tube.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The coordinates u = x + a y + b z, v = y + c z, w = z. The sweep runs along u, and the
/// projections are along w.
struct Frame {
  int a = 0;
  int b = 0;
  int c = 0;
};

/// The identity for attempt 0, then a fixed pseudo-random sequence of growing size.
CERTCURVE_INLINE Frame frame_for_attempt(int attempt, bool planar);

/// x, y and z as linear forms in u, v + s w and a multiple of w.
CERTCURVE_INLINE std::array<IntPoly<3>, 3> sheared_coordinates(const Frame& frame,
                                                               const Rational& shear);

struct Projection {
  /// The surfaces in the projection's coordinates. Their leading coefficients are constants.
  IntPoly<3> f;
  IntPoly<3> g;
  IntPoly<2> curve;     ///< The square-free part of their resultant. It is monic.
  IntPoly<2> repeated;  ///< The product of the factors that the resultant repeats.
};

/// The projection onto (u, v + shear * w). Gives nothing unless it is finite, so that it loses no
/// line and its every point has a point above it, and no component of the curve lies in a plane
/// u = c or is asymptotic to one.
CERTCURVE_INLINE std::optional<Projection> project(const Problem& problem, const Frame& frame,
                                                   const Rational& shear, const Context& context);

/// Proves whether all but finitely many points of the projection have just one point above them:
/// the paper's z-generic position.
CERTCURVE_INLINE bool is_z_generic(const Projection& projection, const Context& context);

/// The cylinder over the repeated part. It holds every component on which the surfaces touch.
CERTCURVE_INLINE IntPoly<3> repeated_cylinder(const Projection& projection, const Frame& frame,
                                              const Rational& shear, const Context& context);

/// Recovers points of space from (u, v, v + s w), by the paper's w = (v2 - v1) / s.
class Lift {
 public:
  /// A shear of 0 stands for a plane curve, where w = 0.
  CERTCURVE_INLINE Lift(const Frame& frame, const Rational& shear);

  /// Encloses the image, adding about 2^-bits to the radii.
  CERTCURVE_INLINE Enclosure operator()(const Enclosure& projected, std::int64_t bits) const;
  /// An upper bound on the length of the image of a unit step along one coordinate.
  CERTCURVE_INLINE Wide stretch(int coordinate) const;
  /// What the map adds to a point's height, in bits; it also bounds the growth of radii.
  std::int64_t height() const { return height_; }

 private:
  std::array<std::array<Integer, 3>, 3> rows_;
  Integer denominator_ = 1;
  std::int64_t height_ = 0;
};

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/lgp/projections.ipp>
#endif
