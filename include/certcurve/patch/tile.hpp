// A rectangle of a cell, with slabs that hold it and a cone that holds its normals.
#pragma once

#include <certcurve/patch/net.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// It is *flat* in a direction if it has no extent there, and is then part of a wall.
struct Tile {
  Index cell{};
  std::array<double, 2> low{0, 0};
  std::array<double, 2> high{1, 1};
  Triplet origin;
  ControlGrid grid;

  std::vector<Triplet> hull;  ///< The control points, less `origin`.
  double blur = 0;            ///< How far the true ones may be from those.
  Triplet centre;             ///< Less `origin`.
  double radius = 0;
  /// Unit vectors: about the normal, then across the longer and across the shorter side. The
  /// hull's extent along each is from `centre`.
  std::array<Triplet, 3> axes;
  std::array<std::array<double, 2>, 3> slabs{};
  std::array<Triplet, 2> sides;  ///< About the way that it extends along u and along v.
  /// Estimates of how far its lines along u and v are from straight.
  std::array<double, 2> bows{};

  static Tile of(const Net& net, const Index& index) {
    Tile tile;
    tile.cell = index;
    tile.origin = net.cell(index).origin;
    tile.grid = net.cell(index).grid;
    tile.measure();
    return tile;
  }

  bool is_flat(int direction) const { return grid.degree[direction] == 0; }
  Site middle() const { return {cell, {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2}}; }

  /// The parts below and above a level between `low` and `high`.
  std::array<Tile, 2> split(int direction, double level) const {
    std::array<Tile, 2> parts = split_unmeasured(direction, level);
    for (Tile& part : parts) part.measure();
    return parts;
  }

  /// The flat tile at a level from `low` to `high`.
  Tile line(int direction, double level) const {
    Tile part = std::move(split_unmeasured(direction, level)[1]);
    std::vector<Weighted> row;
    for (int k = 0; k <= grid.degree[1 - direction]; ++k)
      row.push_back(part.grid.points[static_cast<std::size_t>(k) * grid.stride(1 - direction)]);
    part.grid.points = std::move(row);
    part.grid.degree[direction] = 0;
    part.high[direction] = level;
    part.measure();
    return part;
  }

  /// Calls visit(way, error) for vectors of which each derivative along a direction is a positive
  /// combination, within their errors. With S = X / W, it is (X' - S W') / W.
  template <class Visit>
  void for_each_way(int direction, const Visit& visit) const {
    const double noise = 3 * (grid.error + (length(centre) + radius) * grid.weight_error);
    grid.for_each_leg(direction, [&](const Weighted& leg) {
      visit(leg.point - centre * leg.weight, noise + std::abs(leg.weight) * radius);
    });
  }

  /// A bound on the length of each of its lines along a direction.
  double travel(int direction) const {
    double most = 0;
    double lightest = HUGE_VAL;
    for (const Weighted& control : grid.points)
      lightest = std::min(lightest, control.weight - grid.weight_error);
    for_each_way(direction, [&](const Triplet& way, double error) {
      most = std::max(most, length(way) + error);
    });
    return lightest > 0 && std::isfinite(radius) ? up(most * grid.degree[direction] / lightest)
                                                 : HUGE_VAL;
  }

  /// Proves that every normal has at most the result for its slope to the first axis. It may be
  /// infinite.
  double normal_slope() const {
    std::array<Triplet, 2> ways{unit(across(sides[0], axes[0])), unit(across(sides[1], axes[0]))};
    std::array<double, 2> rise{};
    std::array<double, 2> sway{};
    for (int d = 0; d < 2; ++d) {
      const Triplet aside = cross(axes[0], ways[d]);
      for_each_way(d, [&](const Triplet& way, double error) {
        error += (std::abs(way[0]) + std::abs(way[1]) + std::abs(way[2])) * 0x1p-48;
        const double ahead = dot(way, ways[d]) - error;
        const double scale = ahead > 0 ? 1 / ahead : HUGE_VAL;
        rise[d] = std::max(rise[d], (std::abs(dot(way, axes[0])) + error) * scale);
        sway[d] = std::max(sway[d], (std::abs(dot(way, aside)) + error) * scale);
      });
    }
    const double cosine = std::abs(dot(ways[0], ways[1]));
    const double area = length(cross(ways[0], ways[1])) * (1 - sway[0] * sway[1]) -
                        cosine * (sway[0] + sway[1]) - 0x1p-48;
    if (!(area > 0) || is_flat(0) || is_flat(1)) return HUGE_VAL;
    return up(
        (rise[0] * std::sqrt(1 + sway[1] * sway[1]) + rise[1] * std::sqrt(1 + sway[0] * sway[0])) /
            area +
        0x1p-48);
  }

  /// Encloses way . (p - base) on it, for a way of length at most about 1.
  std::array<double, 2> extent(const Triplet& way, const Triplet& base) const {
    const Triplet shift = origin - base;
    std::array<double, 2> range{HUGE_VAL, -HUGE_VAL};
    for (const Triplet& point : hull) {
      const double height = dot(point, way);
      range = {std::min(range[0], height), std::max(range[1], height)};
    }
    const double slack =
        blur + (std::abs(shift[0]) + std::abs(shift[1]) + std::abs(shift[2])) * 0x1p-50;
    return {range[0] + dot(shift, way) - slack, range[1] + dot(shift, way) + slack};
  }

 private:
  std::array<Tile, 2> split_unmeasured(int direction, double level) const {
    std::array<Tile, 2> parts;
    for (Tile& part : parts) {
      std::tie(part.cell, part.low, part.high, part.origin, part.grid, part.axes) =
          std::tie(cell, low, high, origin, grid, axes);
    }
    parts[0].high[direction] = parts[1].low[direction] = level;
    const double t = (level - low[direction]) / (high[direction] - low[direction]);
    const int degree = grid.degree[direction];
    const std::ptrdiff_t stride = grid.stride(direction);
    double size = 0;
    double heaviest = 0;
    for (const Weighted& control : grid.points) {
      size = std::max(size, std::abs(control.point[0]) + std::abs(control.point[1]) +
                                std::abs(control.point[2]));
      heaviest = std::max(heaviest, control.weight);
    }
    for (std::ptrdiff_t other = 0; other <= grid.degree[1 - direction]; ++other) {
      Weighted* const left = &parts[0].grid.points[other * grid.stride(1 - direction)];
      Weighted* const right = &parts[1].grid.points[other * grid.stride(1 - direction)];
      for (int round = 1; round <= degree; ++round) {
        for (int i = 0; i + round <= degree; ++i)
          right[i * stride].add(right[(i + 1) * stride] - right[i * stride], t);
        left[round * stride] = right[0];
      }
    }
    // Each round rounds a difference, a product and a sum, and a t other than 1/2 is rounded too.
    const double roundings = degree * (t == 0.5 ? 0x1p-52 : 0x1p-49);
    for (Tile& part : parts) {
      part.grid.error = up(grid.error + size * roundings);
      if (grid.weight_error > 0)
        part.grid.weight_error = up(grid.weight_error + heaviest * roundings);
    }
    return parts;
  }

  void measure() {
    hull.resize(grid.points.size());
    double lightest = HUGE_VAL;
    for (std::size_t k = 0; k < hull.size(); ++k) {
      hull[k] = grid.points[k].point * (1 / grid.points[k].weight);
      lightest = std::min(lightest, grid.points[k].weight - grid.weight_error);
    }
    const auto [p, q] = grid.degree;
    const auto at = [&](int i, int j) -> const Triplet& { return hull[i * grid.stride(0) + j]; };
    centre = (at(0, 0) + at(p, 0) + at(0, q) + at(p, q)) * 0.125 +
             (at(p / 2, q / 2) + at(p - p / 2, q - q / 2)) * 0.25;
    sides = {(at(p, 0) - at(0, 0) + at(p, q) - at(0, q)) * 0.5,
             (at(0, q) - at(0, 0) + at(p, q) - at(p, 0)) * 0.5};
    const int longer = dot(sides[0], sides[0]) >= dot(sides[1], sides[1]) ? 0 : 1;
    const std::array<Triplet, 2> ways{
        length(sides[longer]) > 0x1p-400 ? unit(sides[longer]) : Triplet(0, 0, 1),
        unit(sides[1 - longer])};
    Triplet normal = cross(ways[0], ways[1]);
    const bool is_thin = !(dot(normal, normal) > 1e-12);
    for (int c = 0; c < 3 && !(dot(normal, normal) > (c == 0 ? 1e-12 : 0.1)); ++c) {
      Triplet any;
      any[c] = 1;
      normal = across(c == 0 && dot(axes[0], axes[0]) > 0 ? axes[0] : any, ways[0]);
    }
    axes[0] = unit(normal);
    axes[1] = unit(cross(axes[0], ways[0]));
    axes[2] = is_thin ? ways[0] : unit(cross(axes[0], ways[1]));

    double square = 0;
    slabs.fill({HUGE_VAL, -HUGE_VAL});
    for (const Triplet& point : hull) {
      const Triplet offset = point - centre;
      square = std::max(square, dot(offset, offset));
      for (int k = 0; k < 3; ++k) {
        const double height = dot(offset, axes[k]);
        slabs[k] = {std::min(slabs[k][0], height), std::max(slabs[k][1], height)};
      }
    }
    const double size = length(centre) + std::sqrt(square);
    blur = lightest > 0 ? up((grid.error + size * grid.weight_error) / lightest + size * 0x1p-49)
                        : HUGE_VAL;
    radius = up(std::sqrt(square) + blur);
    for (auto& [from, to] : slabs) from -= blur, to += blur;

    // A twist counts for the longer side, as halving either side halves it.
    const double twist = std::abs(dot(at(0, 0) - at(p, 0) + at(p, q) - at(0, q), axes[0])) / 4;
    for (int d = 0; d < 2; ++d) {
      double most = 0;
      for (const int row : {0, grid.degree[1 - d]}) {
        const Triplet* const first = &hull[static_cast<std::size_t>(row) * grid.stride(1 - d)];
        const Triplet chord =
            first[static_cast<std::ptrdiff_t>(grid.degree[d]) * grid.stride(d)] - *first;
        const double square_length = dot(chord, chord);
        for (std::ptrdiff_t i = 1; i < grid.degree[d]; ++i) {
          // A line that doubles back is not straight.
          Triplet off = first[i * grid.stride(d)] - *first;
          if (square_length > 0)
            off -= chord * std::clamp(dot(off, chord) / square_length, 0.0, 1.0);
          most = std::max(most, dot(off, off));
        }
      }
      bows[d] = std::sqrt(most) + (d == longer ? twist : 0);
    }
  }
};

/// The part of a cell between two corners.
inline Tile tile_between(const Net& net, const Index& cell, const std::array<double, 2>& low,
                         const std::array<double, 2>& high) {
  Tile tile = Tile::of(net, cell);
  for (int d = 0; d < 2; ++d) {
    if (high[d] <= low[d]) {
      tile = tile.line(d, low[d]);
      continue;
    }
    if (high[d] < 1) tile = std::move(tile.split(d, high[d])[0]);
    if (low[d] > 0) tile = std::move(tile.split(d, low[d])[1]);
  }
  return tile;
}

}  // namespace detail::patches
CERTCURVE_END
