// Where the curve is looked for: in the box and the patches, less the holes that contacts account
// for.
#pragma once

#include <certcurve/patch/tangent.hpp>
#include <certcurve/patch/tile.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// A rectangle of one patch, by its addresses. Its sides never lie on the lines between cells.
struct Hole {
  int side = 0;
  std::array<double, 2> low{};
  std::array<double, 2> high{};
  std::size_t contact = 0;

  /// Its range in one direction; on a closed patch, the copy that is nearest to an address.
  std::array<double, 2> range_near(const Net& net, int direction, double address) const {
    const double period = net.count(direction);
    if (!net.is_closed(direction) || !std::isfinite(low[direction]))
      return {low[direction], high[direction]};
    const double shift =
        period * std::round((address - (low[direction] + high[direction]) / 2) / period);
    return {low[direction] + shift, high[direction] + shift};
  }

  /// Each of its sides that is on the patch.
  std::vector<Wall> walls(const Net& net, int index) const {
    std::vector<Wall> found;
    for (int d = 0; d < 2; ++d) {
      for (const int inward : {-1, 1}) {
        const double address = inward < 0 ? low[d] : high[d];
        if (!std::isfinite(address) ||
            !(net.is_closed(d) || (address > 0 && address < net.count(d))))
          continue;
        const Site site = net.site_at({address, address});
        found.push_back({side, d, site.cell[d], site.at[d], inward, index});
      }
    }
    return found;
  }
};

/// A rectangle of one cell.
struct Rectangle {
  Index cell{};
  std::array<double, 2> low{};
  std::array<double, 2> high{};
};

enum class Overlap { apart, partial, inside };

/// How a rectangle lies to the closed hole. One that only touches it from outside is `partial`.
inline Overlap overlap_of(const Net& net, const Hole& hole, const Rectangle& part) {
  Overlap overlap = Overlap::inside;
  for (int d = 0; d < 2; ++d) {
    const auto [from, to] =
        hole.range_near(net, d, part.cell[d] + (part.low[d] + part.high[d]) / 2);
    const double low = from - part.cell[d];
    const double high = to - part.cell[d];
    if (part.high[d] < low || part.low[d] > high) return Overlap::apart;
    const bool is_flat = part.low[d] == part.high[d];
    if (part.low[d] < low || part.high[d] > high ||
        (is_flat && (part.low[d] == low || part.low[d] == high)))
      overlap = Overlap::partial;
  }
  return overlap;
}

/// What is proved about a point of the curve: that it is outside the domain, or else inside but
/// perhaps for some walls.
struct Whereabouts {
  bool is_outside = false;
  bool is_at_hole =
      false;  ///< Near a hole other than the known wall's, or near a corner of that one.
  std::vector<Wall> undecided;
};

/// Places the points of the curve in a ball, given a wall that the one in question is on, if any.
inline Whereabouts locate(const SurfacePairing& pair, const std::vector<Hole>& holes,
                          const Orb& orb, const std::optional<Wall>& known) {
  Whereabouts found;
  const auto judge = [&](const Wall& wall, double least,
                         double most) {  // Of the depth into the domain.
    if (known == wall || least > 0) return;
    found.is_outside = found.is_outside || most < 0;
    found.undecided.push_back(wall);
  };
  for (int face = 0; face < 6; ++face) {
    const int inward = face % 2 == 0 ? 1 : -1;
    const Near depth =
        (Near(orb.spot.point[face / 2], orb.radius) - pair.region.faces[face / 2][face % 2]) *
        inward;
    judge({-1, face / 2, 0, static_cast<double>(face % 2), inward}, depth.mid - up(depth.radius),
          depth.mid + up(depth.radius));
  }
  for (int k = 0; k < pair.patches(); ++k) {
    for (int d = 0; d < 2; ++d) {
      const int cell = orb.spot.sites[k].cell[d];
      const auto [low, high] = orb.sheets[k].outer[d];
      if (low <= 0 && pair.nets[k].is_border(d, cell)) judge({k, d, cell, 0, 1}, low, high);
      if (high >= 1 && pair.nets[k].is_border(d, cell + 1))
        judge({k, d, cell, 1, -1}, 1 - high, 1 - low);
    }
  }
  for (std::size_t h = 0; h < holes.size(); ++h) {
    const int k = holes[h].side;
    Rectangle part{orb.spot.sites[k].cell, {}, {}};
    for (int d = 0; d < 2; ++d) {
      part.low[d] = orb.sheets[k].outer[d][0] - 0x1p-36;
      part.high[d] = orb.sheets[k].outer[d][1] + 0x1p-36;
    }
    const bool is_own = known && known->hole == static_cast<int>(h);
    if (is_own) {  // Only the ends of the wall matter.
      const int d = known->direction;
      const auto [from, to] = holes[h].range_near(pair.nets[k], d, orb.spot.sites[k].address(d));
      part.low[d] = part.high[d] = (from + to) / 2 - part.cell[d];
    }
    const Overlap overlap = overlap_of(pair.nets[k], holes[h], part);
    found.is_at_hole = found.is_at_hole || overlap == Overlap::partial;
    found.is_outside = found.is_outside || overlap == (is_own ? Overlap::apart : Overlap::inside);
  }
  return found;
}

/// A point at which the curve enters the domain.
struct Door {
  Spot spot;
  Triplet inward;           ///< The unit tangent, as exact as a model needs it.
  std::vector<Wall> walls;  ///< It is on one of these, and close to all.
};

/// Where an orb's arc crosses a wall.
struct Crossing {
  bool is_decided = false;
  std::optional<Door> door;  ///< Empty if that is outside the domain.
};

/// Proves that the arc crosses the wall once, at the orb's centre. Other borders or faces that are
/// too close to tell from it must be crossed the same way, so that one of them is the door.
inline Crossing crossing_of(const SurfacePairing& pair, const std::vector<Hole>& holes,
                            const Orb& orb, const Wall& wall) {
  const double pace = orb.pace_through(pair, wall);
  if (pace == 0) return {};
  const double off = wall.side >= 0 ? 0
                                    : (Near(orb.spot.point[wall.direction]) -
                                       pair.region.faces[wall.direction][wall.level > 0 ? 1 : 0])
                                          .upper();
  Door door{orb.spot, {}, {wall}};
  door.spot.radius = up(orb.spot.radius + (1.25 * orb.spot.radius + off) / std::abs(pace));
  std::optional<Orb> sharp = Orb::at(pair, orb.spot.sites, door.spot.radius * 2);
  if (!sharp) return {};
  const Whereabouts where = locate(pair, holes, *sharp, wall);
  if (!where.is_outside && !where.undecided.empty()) {
    double slowest = 1;
    for (const Wall& other : where.undecided) {
      const double own = orb.pace_through(pair, other);
      if (!(own * pace > 0) || wall.hole >= 0) return {};
      slowest = std::min(slowest, std::abs(own));
      door.walls.push_back(other);
    }
    // The walls are no farther away than the small ball's parameters reach.
    for (int k = 0; k < pair.patches(); ++k) {
      for (int d = 0; d < 2; ++d) {
        door.spot.radius += (sharp->sheets[k].outer[d][1] - sharp->sheets[k].outer[d][0]) *
                            pair.cell(orb.spot.sites, k).speeds[d] / slowest;
      }
    }
    door.spot.radius = up(door.spot.radius + 2 * sharp->radius / slowest);
    sharp = Orb::at(pair, orb.spot.sites, door.spot.radius * 2);
    if (!sharp) return {};
    const Whereabouts wider = locate(pair, holes, *sharp, wall);
    if (wider.is_at_hole || wider.undecided.size() != where.undecided.size()) return {};
  }
  if (!orb.holds(door.spot.point, 2 * door.spot.radius)) return {};
  if (where.is_outside) return {true, std::nullopt};
  if (where.is_at_hole || !(sharp->spread < 0.05)) return {};
  // A hole's door is within the contact's width, where no tangent is claimed.
  std::optional<Bearing> bearing = Bearing{sharp->tangent};
  if (wall.hole < 0 && !(sharp->spread < theorem::model_tangent_error)) {
    sharp =
        door.walls.size() > 1 ? std::nullopt : Orb::at(pair, orb.spot.sites, door.spot.radius * 4);
    bearing = sharp ? bearing_in(pair, *sharp, wall, std::abs(pace)) : std::nullopt;
  }
  if (!bearing) return {};
  door.inward = bearing->tangent * (dot(bearing->tangent, orb.tangent) * pace > 0 ? 1.0 : -1.0);
  return {true, door};
}

}  // namespace detail::patches
CERTCURVE_END
