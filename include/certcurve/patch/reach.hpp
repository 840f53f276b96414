// A patch may meet itself. This proves how far from a vertex that cannot join its edges.
#pragma once

#include <certcurve/model/join.hpp>
#include <certcurve/patch/tile.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// The tiles that surround a site, as far as `extent` each way. Each has the site for a corner.
inline std::vector<Tile> tiles_around(const Net& net, const Site& site, double extent) {
  std::array<std::vector<std::tuple<int, double, double>>, 2> ranges;
  for (int d = 0; d < 2; ++d) {
    for (const int side : {-1, 1}) {
      const bool is_on_wall = site.at[d] == (side < 0 ? 0 : 1);
      const std::optional<int> cell = is_on_wall ? net.next(d, site.cell[d], side) : site.cell[d];
      const double from = is_on_wall ? 1 - site.at[d] : site.at[d];
      const double to = std::clamp(from + side * extent, 0.0, 1.0);
      if (cell) ranges[d].emplace_back(*cell, std::min(from, to), std::max(from, to));
    }
  }
  std::vector<Tile> tiles;
  for (const auto& [i, left, right] : ranges[0]) {
    for (const auto& [j, bottom, top] : ranges[1])
      tiles.push_back(tile_between(net, {i, j}, {left, bottom}, {right, top}));
  }
  return tiles;
}

/// Proves that the patch is one to one on such tiles, and bounds from below how far their outer
/// sides are from the site; or gives 0. In the coordinates of a plane, the derivatives along u keep
/// a slope below 1/2 to one axis and those along v to the other. A chord is a sum of both kinds, so
/// it keeps half of the larger part.
inline double room_within(const std::vector<Tile>& tiles) {
  std::array<Triplet, 2> ways;
  for (const Tile& tile : tiles) {
    for (int d = 0; d < 2; ++d) ways[d] += unit(tile.sides[d]);
  }
  const std::array duals{unit(across(ways[0], unit(ways[1]))),
                         unit(across(ways[1], unit(ways[0])))};
  double least = HUGE_VAL;
  bool holds = true;
  for (const Tile& tile : tiles) {
    double heaviest = 0;
    for (const Weighted& control : tile.grid.points)
      heaviest = std::max(heaviest, control.weight + tile.grid.weight_error);
    for (int d = 0; d < 2; ++d) {
      holds = holds && !tile.is_flat(d);
      tile.for_each_way(d, [&](const Triplet& way, double error) {
        error = up(error + length(way) * 0x1p-48);
        const double ahead = dot(way, duals[d]) - error;
        holds = holds && ahead > 2 * (std::abs(dot(way, duals[1 - d])) + error);
        least = std::min(least, ahead * tile.grid.degree[d] / heaviest);
      });
    }
  }
  return holds ? down(least / 2) : 0;
}

/// A path that starts at the point, which is at the site but for rounding, stays in a part on which
/// the patch is one to one until it is this far away.
inline double sheet_reach(const Net& net, const Site& site, const NearVec& point) {
  for (int level = 1; level < 16; ++level) {
    const double extent = std::ldexp(1.0, -level);
    Site centre = site;
    for (double& at : centre.at)
      at = std::abs(at - 0.5) > 0.5 - extent / 8 ? (at < 0.5 ? 0 : 1) : at;
    const std::optional<NearVec> middle = net.enclosure_at(centre);
    const double room = room_within(tiles_around(net, centre, extent));
    if (middle && room > 2 * upper_length(*middle - point))
      return down(room - upper_length(*middle - point));
  }
  return 0;
}

/// The same for arcs whose first tubes' cones of tangents are disjoint, as they may be at a pole.
inline double cone_reach(const Model& model, const std::vector<BranchEnd>& ends) {
  std::vector<Triplet> axes;
  double reach = HUGE_VAL;
  for (const auto& [branch, end] : ends) {
    const std::vector<AnyTube>& tubes = model.branches[branch].tubes;
    const auto& tube = std::get<Tube<double>>(end == 0 ? tubes.front() : tubes.back());
    const Triplet axis = end == 0 ? tube.axis : -tube.axis;
    for (const Triplet& other : axes) {
      if (!(dot(axis, other) < theorem::apart_cosine)) return 0;
    }
    axes.push_back(axis);
    reach = std::min(
        reach,
        down(down((tube.to - tube.from) * tube.length * theorem::least_advance) - 2 * tube.radius));
  }
  return std::max(reach, 0.0);
}

}  // namespace detail::patches
CERTCURVE_END
