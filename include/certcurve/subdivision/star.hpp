// The curve near a singular point, by blowing the point up until each branch stands alone.
#pragma once

#include <certcurve/model/tube.hpp>
#include <certcurve/subdivision/singular_point.hpp>

CERTCURVE_BEGIN
namespace detail::subdivision {

/// The map from (t, q, r), with t in the place of `axis`, to 2^scale t (1, q, r).
struct BlowUp {
  int axis = 0;
  std::int64_t scale = 0;
  Enclosure centre;  ///< The point with t = 0 that a branch passes through.
};

/// An analytic branch through the point. In the last chart it crosses t = 0 at a regular point.
struct Shoot {
  std::vector<BlowUp> charts;  ///< Each blows up the centre of the one before.
  std::shared_ptr<const std::array<Expansion<BigFloat>, 2>> equations;  ///< In the last chart.
  std::size_t line = 0;  ///< Two shoots have the same just if they have one tangent.
};

/// It is proved that each other point of the curve within `radius` of the centre, on every axis, is
/// regular, and is joined to the centre by a regular arc of a shoot.
struct Star {
  Enclosure centre;
  std::array<int, 6> depths{};  ///< For each wall: +1 on the box's side, 0 on its plane, else -1.
  double radius = 0;
  std::vector<Shoot> shoots;
  int precision = 0;  ///< Of its enclosures.

  bool is_in_box() const { return *std::min_element(depths.begin(), depths.end()) >= 0; }
};

/// A star for each real conjugate of the point in a brick. Gives nothing if one in the box has none
/// that can be proved.
CERTCURVE_INLINE std::optional<std::vector<Star>> stars_at(const SingularPoint& found,
                                                           const Problem& problem,
                                                           const Brick& within, int precision,
                                                           const Context& context);

}  // namespace detail::subdivision
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/subdivision/star.ipp>
#endif
