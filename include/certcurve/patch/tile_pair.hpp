// What can be proved about a tile of the first patch and the part of the other surface near it.
#pragma once

#include <certcurve/patch/domain.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// An implicit surface near some points, which are within `extents` of a centre along three
/// orthonormal axes.
struct ImplicitNear {
  Triplet normal;
  double steepness = 0;
  double value = 0;
  std::array<double, 2> rest{};  ///< Encloses the terms above the first degree, and all rounding.
  double slope = HUGE_VAL;       ///< Of its normals there.
  std::array<Triplet, 3> hessian;

  ImplicitNear(const Implicit& implicit, const NearVec& centre, const std::array<Triplet, 3>& axes,
               const Triplet& extents, double radius) {
    const Expansion<double> local = implicit.about_origin.about(centre);
    const Jet<Near> jet = local.at_origin();
    steepness = length(midpoint(jet.gradient));
    normal = unit(midpoint(jet.gradient));
    value = jet.value.mid;
    Terms<double> sizes(local.degree() + 1);  // By degree: what is not treated in detail.
    local.for_each([&](const std::array<int, 3>& p) {
      const int degree = p[0] + p[1] + p[2];
      const Near& term = local[p];
      sizes[degree] += term.radius + std::abs(term.mid) * (degree > 2 ? 1 : 0x1p-46);
      if (degree != 2) return;
      const int i = p[0] > 0 ? 0 : (p[1] > 0 ? 1 : 2);
      const int j = p[2] > 0 ? 2 : (p[1] > 0 ? 1 : 0);
      hessian[i][j] = hessian[j][i] = i == j ? term.mid : term.mid / 2;
    });
    double drift = horner(differentiated(sizes), radius);
    double both = horner(sizes, radius);
    for (int k = 0; k < 3; ++k) {
      const Triplet image = applied(axes[k]);
      drift += 2 * length(image) * extents[k];
      const double own = dot(image, axes[k]) * extents[k] * extents[k];
      rest[own > 0 ? 1 : 0] += std::abs(own);
      for (int l = 0; l < k; ++l)
        both += 2 * std::abs(dot(image, axes[l])) * extents[k] * extents[l];
    }
    rest = {-up(rest[0] + both), up(rest[1] + both)};
    if (up(drift) < steepness * 0.9) slope = up(drift / (steepness - up(drift)));
  }

  Triplet applied(const Triplet& v) const {
    return {dot(hessian[0], v), dot(hessian[1], v), dot(hessian[2], v)};
  }

  /// Given the points' heights along the normal, proves that none is on the surface, and guesses
  /// that none is within `margin` of it.
  bool misses(const std::array<double, 2>& heights, double margin) const {
    const double slack =
        steepness * (margin + (std::abs(heights[0]) + std::abs(heights[1])) * 0x1p-46);
    return value + steepness * heights[0] + rest[0] > slack ||
           value + steepness * heights[1] + rest[1] < -slack;
  }
};

/// Proves that the surfaces do not meet in two boxes and the domain's. For an implicit surface the
/// two are the same.
inline bool are_apart(const SurfacePairing& pair, const Bounds3& first, const Bounds3& second) {
  for (int i = 0; i < 3; ++i) {
    const double low = std::max(first.low[i], second.low[i]) - pair.tolerance;
    const double high = std::min(first.high[i], second.high[i]) + pair.tolerance;
    const auto& [floor, ceiling] = pair.region.faces[i];
    if (low - high > 0 || (Near(low) - ceiling).sign() > 0 || (floor - Near(high)).sign() > 0)
      return true;
  }
  if (!pair.implicit) return false;
  const Triplet centre = first.centre();
  Triplet half;
  for (int i = 0; i < 3; ++i)
    half[i] = up(std::max(first.high[i] - centre[i], centre[i] - first.low[i]));
  const ImplicitNear nearby(*pair.implicit, to_balls(centre) - to_balls(pair.implicit->origin),
                            {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, half, up(length(half)));
  const double rise = up(dot(nearby.normal.map([](double x) { return std::abs(x); }), half));
  return nearby.misses({-rise, rise}, pair.tolerance);
}

/// Proves that a tile has no point in the box, or none on the face that is searched.
inline bool is_off_box(const SurfacePairing& pair, const Tile& tile,
                       const std::optional<Wall>& wall) {
  for (int i = 0; i < 3; ++i) {
    const Near centre = Near(tile.origin[i]) + Near(tile.centre[i], tile.radius);
    const auto& faces = pair.region.faces[i];
    const bool is_searched = wall && wall->side < 0 && wall->direction == i;
    if (!is_searched && (centre - faces[0]).sign() > 0 && (faces[1] - centre).sign() > 0) continue;
    Triplet axis;
    axis[i] = 1;
    const auto [low, high] = tile.extent(axis, {});
    const auto face = [&](int end) { return faces[is_searched ? (wall->level > 0 ? 1 : 0) : end]; };
    if ((Near(low) - face(1)).sign() > 0 || (face(0) - Near(high)).sign() > 0) return true;
  }
  return false;
}

/// Proves that one of a's slabs is more than `margin` from b.
inline bool has_slab_apart(const Tile& a, const Tile& b, double margin) {
  for (int k = 0; k < 3; ++k) {
    const auto [low, high] = b.extent(a.axes[k], a.origin);
    const double level = dot(a.centre, a.axes[k]);
    if (low - level > a.slabs[k][1] + margin || high - level < a.slabs[k][0] - margin) return true;
  }
  return false;
}

/// Bounds the jumps of the unit normal across those walls of a tile which are no borders, and which
/// the knots alone do not make smooth.
inline double kink_beside(const Net& net, const Tile& tile) {
  double sum = 0;
  for (int k = 0; k < 4; ++k) {
    const int d = k / 2;
    const int end = k % 2;
    const int line = tile.cell[d] + end;
    if ((end == 0 ? tile.low[d] > 0 : tile.high[d] < 1) || net.smoothness(d, line) > 0 ||
        net.is_border(d, line))
      continue;
    const Near half = (Near(tile.high[1 - d]) - Near(tile.low[1 - d])) * Near(0.5);
    Path path;
    path[1 - d] = Series<double>({Near(tile.low[1 - d]) + half, 1}, half);
    std::array<Vec<Series<double>>, 2> normals;
    for (int side = 0; side < 2; ++side) {
      Index cell = tile.cell;
      if (side == 1) cell[d] = *net.next(d, cell[d], 2 * end - 1);
      path[d] = Series<double>(Near(side == end ? 0 : 1));
      const auto jets = net.cell(cell).along(path, series_order, true);
      if (!jets) return HUGE_VAL;
      normals[side] = cross_along(jets->along[0], jets->along[1], series_order);
    }
    const Series<double> agreement = dot_along(normals[0], normals[1], series_order);
    if (!(agreement.terms[0] > 0 && least_size(agreement) > 0)) return HUGE_VAL;
    sum += upper_length(range(cross_along(normals[0], normals[1], series_order))) /
           least_size(agreement);
  }
  return up(sum);
}

/// A tile of each patch, or of the one.
using Tiles = std::array<const Tile*, 2>;

class TilePair {
 public:
  TilePair(const SurfacePairing& pair, const Tiles& tiles) : pair_(pair), tiles_(tiles) {
    if (!pair.implicit) return;
    const Tile& tile = *tiles[0];
    const auto half = [&](int k) { return std::max(-tile.slabs[k][0], tile.slabs[k][1]); };
    near_.emplace(*pair.implicit,
                  to_balls(tile.origin) - to_balls(pair.implicit->origin) + to_balls(tile.centre),
                  std::array{tile.axes[0], tile.axes[1], cross(tile.axes[0], tile.axes[1])},
                  Triplet(half(0), half(1), tile.radius), tile.radius);
  }

  /// Proves that they do not meet, and guesses that they stay `margin` apart.
  bool are_apart(double margin) const {
    const Tile& first = *tiles_[0];
    if (!near_)
      return has_slab_apart(first, *tiles_[1], margin) || has_slab_apart(*tiles_[1], first, margin);
    const auto [low, high] = first.extent(near_->normal, first.origin);
    const double level = dot(first.centre, near_->normal);
    return near_->misses({low - level, high - level}, margin);
  }

  Triplet normal(int side) const {
    return side == 1 && near_ ? near_->normal : tiles_[side]->axes[0];
  }

  /// A bound on how far the cross product of the normals is from that of the two above.
  double wobble() const {
    const double a = tiles_[0]->normal_slope();
    if (!(a < 1)) return HUGE_VAL;
    const double b = near_ ? near_->slope : tiles_[1]->normal_slope();
    return up(a + b + a * b + 0x1p-48);
  }

  /// A bound on how far that cross product may jump at the tiles' walls.
  double kink() const {
    return kink_beside(pair_.nets[0], *tiles_[0]) +
           (near_ ? 0 : kink_beside(pair_.nets[1], *tiles_[1]));
  }

  /// Estimates how far a tile's lines along a direction are from straight, beside the other
  /// surface.
  double bow(int side, int direction) const {
    const Tile& tile = *tiles_[side];
    if (!near_) return tile.bows[direction];
    const Triplet& way = tile.sides[direction];
    const double share = length(way) / (length(tile.sides[0]) + length(tile.sides[1]));
    const double own = std::abs(dot(near_->applied(way), way)) / 4;
    return tile.bows[direction] +
           (own + (near_->rest[1] - near_->rest[0]) * share * share / 4) / near_->steepness;
  }

  Sites middle() const { return {tiles_[0]->middle(), near_ ? Site() : tiles_[1]->middle()}; }
  double radius() const { return std::max(tiles_[0]->radius, near_ ? 0 : tiles_[1]->radius); }

  /// Proves that their common points are all on an orb's arc.
  bool is_in(const Orb& orb) const {
    bool is_near = false;
    for (int k = 0; k < pair_.patches(); ++k)
      is_near = is_near || orb.holds(tiles_[k]->origin + tiles_[k]->centre, tiles_[k]->radius);
    for (int k = 0; k < pair_.patches() && is_near; ++k)
      is_near = orb.holds(pair_, k, tiles_[k]->cell, tiles_[k]->low, tiles_[k]->high);
    return is_near;
  }

 private:
  const SurfacePairing& pair_;
  Tiles tiles_;
  std::optional<ImplicitNear> near_;
};

}  // namespace detail::patches
CERTCURVE_END
