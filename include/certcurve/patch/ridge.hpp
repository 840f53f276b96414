// Guesses the points of a ridge: a curve along which two surfaces are parallel.
#pragma once

#include <certcurve/patch/pair.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// Moves the sites to the feet of a point, and gives the part of the second normal across the
/// first.
inline Triplet tilt_under(const SurfacePairing& pair, Sites& sites, const Triplet& point) {
  sites[0] = pair.nets[0].guess_foot(point, sites[0]);
  if (!pair.implicit) sites[1] = pair.nets[1].guess_foot(pair.point_at(sites), sites[1]);
  const FirstOrder here(pair, sites);
  return across(here.normals[1], here.normals[0]);
}

/// How fast the tilt changes as the sites move along a unit vector.
inline Triplet tilt_rate(const SurfacePairing& pair, Sites sites, const Triplet& way) {
  const Triplet point = pair.point_at(sites);
  const Triplet before = tilt_under(pair, sites, point - way * (pair.size * 1e-6));
  const Triplet start = pair.point_at(sites);
  const Triplet change = tilt_under(pair, sites, point + way * (pair.size * 1e-6)) - before;
  return change / length(pair.point_at(sites) - start);
}

/// Moves the sites to the ridge's point in a plane across it. Gives the difference of the surfaces'
/// curvatures there.
inline std::optional<double> guess_ridge(const SurfacePairing& pair, Sites& sites,
                                         const Triplet& point, const Triplet& way) {
  Triplet tilt = tilt_under(pair, sites, point);
  double curvature = 0;
  double last = HUGE_VAL;
  for (int round = 0; round < 24; ++round) {
    const Triplet normal = FirstOrder(pair, sites).normals[0];
    const Triplet aside = unit(cross(normal, way));
    const Triplet ahead = across(way, normal);
    const Triplet here = pair.point_at(sites);
    if (round % 3 == 0) curvature = dot(tilt_rate(pair, sites, aside), aside);
    const Triplet move =
        ahead * (dot(point - here, way) / dot(ahead, way)) - aside * (dot(tilt, aside) / curvature);
    const double size = length(move) / pair.size;
    if (!(size < 0.1)) break;
    if (size < 1e-14 || (size < 1e-10 && size > last / 2)) return std::abs(curvature);
    last = size;
    tilt = tilt_under(pair, sites, here + move);
  }
  return std::nullopt;
}

}  // namespace detail::patches
CERTCURVE_END
