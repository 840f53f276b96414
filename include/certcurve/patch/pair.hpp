// A patch and the surface that it meets, and guesses at their common points.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/patch/net.hpp>
#include <certcurve/taylor/expansion.hpp>
#include <sstream>

CERTCURVE_BEGIN
namespace detail::patches {

/// A site on the first patch, and on the second if there is one.
using Sites = std::array<Site, 2>;

/// A line across a row of cells, or with a `side` of -1 a face of the box.
struct Wall {
  int side = -1;      ///< Which patch.
  int direction = 0;  ///< The parameter that is constant on it; for a face, its axis.
  int cell = 0;       ///< The row.
  double level = 0;   ///< In that row. For a face, 0 if it is the lower one and else 1.
  int inward = 1;     ///< The way in which that parameter or coordinate grows into the domain.
  int hole = -1;      ///< The hole that it bounds, if any.

  bool operator==(const Wall& b) const {
    return std::tie(side, direction, cell, level, inward, hole) ==
           std::tie(b.side, b.direction, b.cell, b.level, b.inward, b.hole);
  }
};

/// A polynomial about a point, scaled.
struct Implicit {
  Triplet origin;
  Expansion<double> about_origin;
  Expansion<BigFloat> exact;

  Expansion<double> about(const Triplet& point, const Triplet& offset = {}) const {
    return about_origin.about(to_balls(point) - to_balls(origin) + to_balls(offset));
  }
};

/// The first surface is a patch. The second is a patch or implicit.
struct SurfacePairing {
  std::vector<Net> nets;
  std::optional<Implicit> implicit;
  analytic::Region region;
  double tolerance = 0;
  double size = 0;  ///< About the most that the curve can extend.
  const Context& context;
  bool is_swapped = false;  ///< Whether the caller gave the other surface first.

  int patches() const { return static_cast<int>(nets.size()); }
  const Cell& cell(const Sites& sites, int side) const { return nets[side].cell(sites[side].cell); }
  Triplet point_at(const Sites& sites) const { return nets[0].point_at(sites[0]); }
};

inline std::string describe(const Triplet& point) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << '(' << point[0] << ", " << point[1] << ", " << point[2] << ')';
  return text.str();
}

/// Where a pair of sites is, for a message.
inline std::string describe(const SurfacePairing& pair, const Sites& sites) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << "near " << describe(pair.point_at(sites));
  for (int k = 0; k < pair.patches(); ++k) {
    const std::array<double, 2> at = pair.nets[k].parameters(sites[k]);
    text << (k == 0 ? ", at" : " and") << " (u, v) = (" << at[0] << ", " << at[1] << ") on the "
         << ((k == 0) != pair.is_swapped ? "first" : "second") << " surface";
  }
  return text.str();
}

/// Both surfaces to first order, near a pair of sites. Points are less the first cell's origin.
struct FirstOrder {
  std::array<Tangents<double>, 2> at;
  std::array<Triplet, 2> normals;  ///< Unit vectors.

  FirstOrder(const SurfacePairing& pair, const Sites& sites) {
    const Triplet& origin = pair.cell(sites, 0).origin;
    for (int k = 0; k < pair.patches(); ++k) {
      const Cell& cell = pair.cell(sites, k);
      at[k] = cell.at(sites[k].at);
      at[k].point += cell.origin - origin;
      normals[k] = unit(normal_of(at[k]));
    }
    if (!pair.implicit) return;
    const Jet<double> jet =
        pair.implicit->about_origin.at(origin - pair.implicit->origin + at[0].point);
    normals[1] = unit(jet.gradient);
    at[1].point = at[0].point - normals[1] * (jet.value / length(jet.gradient));
  }

  /// Its length is the sine of the surfaces' angle.
  Triplet tangent() const { return cross(normals[0], normals[1]); }

  /// The move that gains `rise` along the second normal and `advance` along a third direction, and
  /// keeps
  /// to the first surface.
  Triplet move_by(double rise, double advance, const Triplet& direction) const {
    return (cross(direction, normals[0]) * rise + tangent() * advance) / dot(tangent(), direction);
  }

  /// The gradient of one of a patch's parameters, within its tangent plane.
  Triplet gradient(int side, int direction) const {
    const Triplet way = cross(at[side].along[1 - direction], normals[side]);
    return way / dot(way, at[side].along[direction]);
  }
};

/// A plane that a point is looked for in, or a wall.
struct Section {
  Triplet point;  ///< Less the first cell's origin.
  Triplet normal;
  std::optional<Wall> wall{};
};

/// Newton's method for a common point of two cells' polynomials. False unless it settles near them.
/// Assumes that a wall is in the sites' own row.
inline bool guess_point(const SurfacePairing& pair, Sites& sites, Section section) {
  const Wall* const line = section.wall && section.wall->side >= 0 ? &*section.wall : nullptr;
  if (line != nullptr) {
    sites[line->side].at[line->direction] = line->level;
  } else if (section.wall) {
    const int axis = section.wall->direction;
    section.point = section.normal = {};
    section.normal[axis] = 1;
    section.point[axis] = pair.region.faces[axis][section.wall->level > 0 ? 1 : 0].mid -
                          pair.cell(sites, 0).origin[axis];
  }
  double last = HUGE_VAL;
  for (int round = 0; round < 20; ++round) {
    const FirstOrder here(pair, sites);
    if (line != nullptr)
      section = {here.at[line->side].point, here.gradient(line->side, line->direction),
                 section.wall};
    const Triplet& base = here.at[0].point;
    const Triplet move = here.move_by(dot(here.at[1].point - base, here.normals[1]),
                                      dot(section.point - base, section.normal), section.normal);
    double size = 0;
    for (int k = 0; k < pair.patches(); ++k) {
      for (int d = 0; d < 2; ++d) {
        if (line != nullptr && line->side == k && line->direction == d) continue;
        const double step = dot(base - here.at[k].point + move, here.gradient(k, d));
        sites[k].at[d] += step;
        size = std::max(size, std::abs(step));
        if (!(std::abs(sites[k].at[d] - 0.5) < 2.5)) return false;
      }
    }
    if (size * size < 1e-17 * length(here.tangent()) ||
        (round > 1 && size > last / 2 && size < 1e-6))
      return true;
    last = size;
  }
  return false;
}

/// The same, going on into the cells beyond smooth walls.
inline bool guess_point_nearby(const SurfacePairing& pair, Sites& sites, Section section) {
  for (int round = 0; round < 5; ++round) {
    const Triplet origin = pair.cell(sites, 0).origin;
    if (!guess_point(pair, sites, section)) return false;
    bool has_moved = false;
    for (int k = 0; k < pair.patches(); ++k) {
      for (int d = 0; d < 2; ++d) {
        double& at = sites[k].at[d];
        const int side = at < 0.5 ? -1 : 1;
        const auto other = std::abs(at - 0.5) > 0.5 + 1e-13
                               ? pair.nets[k].smooth_next(d, sites[k].cell[d], side)
                               : std::nullopt;
        if (!other) continue;
        sites[k].cell[d] = *other;
        at = side < 0 ? 1 : 0;
        has_moved = true;
      }
    }
    if (!has_moved) return true;
    section.point += origin - pair.cell(sites, 0).origin;
  }
  return false;
}

}  // namespace detail::patches
CERTCURVE_END
