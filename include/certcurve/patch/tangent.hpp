// The curve's tangent at a vertex, as closely as a model needs it.
#pragma once

#include <certcurve/patch/orb.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// Both surfaces at a pair of places that are held to many bits.
struct PreciseJets {
  static constexpr int precision = 192;
  Vec<BigBall> point;  ///< On the first.
  NearVec offset;      ///< To the second's point; for an implicit surface, to its tangent plane.
  std::array<Vec<BigBall>, 2> normals;

  PreciseJets(const SurfacePairing& pair, const Sites& cells,
              const std::array<std::array<BigFloat, 2>, 2>& places) {
    Vec<BigBall> other;
    for (int k = 0; k < pair.patches(); ++k) {
      const Tangents<BigBall> at = pair.nets[k].precisely_at(cells[k].cell, places[k], precision);
      (k == 0 ? point : other) = at.point;
      normals[k] = cross(at.along[0], at.along[1]);
    }
    if (pair.implicit) {
      const Jet<BigBall> jet = pair.implicit->exact.about(point).at_origin();
      const BigBall square = dot(jet.gradient, jet.gradient);
      normals[1] = jet.gradient;
      other = square.excludes_zero() ? point - jet.gradient * (jet.value / square)
                                     : point + Vec<BigBall>(1, 1, 1);
    }
    offset = balls_as<double>(other - point, 53);
  }
};

struct Bearing {
  Triplet tangent;    ///< A unit vector, the same way as the orb's.
  double radius = 0;  ///< It is that of a point which the orb's spot stands for with this radius.
};

/// Where the arc crosses a wall at about `pace`; or with no wall, at some point near the centre.
///
/// If the orb's spread is too wide, Newton's method goes on in more bits. The spread grows with the
/// radius, so it shrinks as the residual does, unless the ball meets a wall across which the
/// second derivatives jump.
inline std::optional<Bearing> bearing_in(const SurfacePairing& pair, const Orb& orb,
                                         const std::optional<Wall>& wall, double pace) {
  if (orb.spread < theorem::model_tangent_error) return Bearing{orb.tangent, orb.spot.radius};
  const Sites& sites = orb.spot.sites;
  std::array<std::array<BigFloat, 2>, 2> places;
  std::array<double, 4> speeds{};
  for (int k = 0; k < 2 * pair.patches(); ++k) {
    const Net& net = pair.nets[k / 2];
    const int d = k % 2;
    places[k / 2][d] = BigFloat(sites[k / 2].at[d]).with_precision(PreciseJets::precision);
    // In the orb, a speed grows by less than half in each of the two cells that it may pass.
    const auto jets = net.cell(sites[k / 2].cell).along(path_at(sites[k / 2]), 0, true);
    if (!jets) return std::nullopt;
    speeds[k] = 2.25 * upper_length(range(jets->along[d]));
    for (int end = 0; end < 2; ++end) {
      const int line = sites[k / 2].cell[d] + end;
      if ((orb.sheets[k / 2].outer[d][end] - end) * (2 * end - 1) >= 0 && !net.is_border(d, line) &&
          net.smoothness(d, line) < 2)
        return std::nullopt;
    }
  }
  const FirstOrder here(pair, sites);
  const bool is_line = wall && wall->side >= 0;
  Triplet direction = is_line ? here.gradient(wall->side, wall->direction) : orb.tangent;
  if (wall && !is_line) (direction = {})[wall->direction] = 1;
  double travelled = 0;
  for (int round = 0; round < 12 && travelled < orb.radius / 2; ++round) {
    pair.context.check();
    const PreciseJets jets(pair, sites, places);
    Near advance;
    if (wall && !is_line) {
      const BigBall face = to_exact(pair.region.faces[wall->direction][wall->level > 0 ? 1 : 0]);
      advance = balls_as<double>(Vec<BigBall>(face - jets.point[wall->direction], 0, 0), 53)[0];
    }
    const double distance = (8 * upper_length(jets.offset) / orb.sine + 2 * advance.upper()) / pace;
    const Vec<BigBall> tangent = cross(jets.normals[0], jets.normals[1]);
    const Vec<BigFloat> way = unit(midpoint(tangent));
    const double error = up(orb.spread * distance / orb.radius +
                            to_double(4 * spread(tangent) / lower_length(tangent)) + 0x1p-50);
    if (error >= 0 && error < theorem::model_tangent_error && distance < orb.radius / 8) {
      const Triplet found = reals_as<double>(way, 53);
      const double moved =
          upper_length(balls_as<double>(jets.point - to_balls(to_exact(orb.spot.point)), 53));
      return Bearing{dot(found, orb.tangent) < 0 ? -found : found,
                     up(moved + travelled + 2 * distance)};
    }
    const Triplet offset = midpoint(jets.offset);
    const Triplet move =
        here.move_by(dot(offset, here.normals[1]),
                     is_line && wall->side == 1 ? dot(offset, direction) : advance.mid, direction);
    for (int k = 0; k < 2 * pair.patches(); ++k) {
      if (is_line && wall->side == k / 2 && wall->direction == k % 2) continue;
      const double step = dot(k < 2 ? move : move - offset, here.gradient(k / 2, k % 2));
      if (!std::isfinite(step)) return std::nullopt;
      places[k / 2][k % 2] += BigFloat(step);
      travelled += std::abs(step) * speeds[k];
    }
  }
  return std::nullopt;
}

}  // namespace detail::patches
CERTCURVE_END
