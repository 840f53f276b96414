// The caller's box, whose bounds are rational, enclosed in doubles.
#pragma once

#include <bitset>
#include <certcurve/subdivision/cell.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace subdivision {

struct Wall {
  int axis = 0;
  int side = 0;  ///< 0 for the lower bound, 1 for the upper.

  int index() const { return 2 * axis + side; }
  bool operator==(const Wall& other) const { return axis == other.axis && side == other.side; }
};

using WallSet = std::bitset<6>;

enum class Location { inside, outside, unknown };

class Walls {
 public:
  /// A plane curve has no walls across z.
  explicit Walls(const Problem& problem) : dimension_(problem.planar ? 2 : 3) {
    for (int i = 0; i < dimension_; ++i) {
      for (int side = 0; side < 2; ++side) {
        bounds_[i][side] = enclose<double>(problem.box[i][side], 53);
      }
    }
  }

  int dimension() const { return dimension_; }
  const Ball<double>& level(const Wall& wall) const { return bounds_[wall.axis][wall.side]; }

  /// Whether a brick's halves along an axis have exact centres, given that its centre and half
  /// width there are multiples of a number above half / 128.
  static bool can_halve(const Brick& brick, int axis) {
    return brick.half[axis] > std::max(0x1p-200, std::abs(brick.centre[axis]) * 0x1p-40);
  }

  /// A brick around the box that suits `can_halve`, if doubles can hold one.
  std::optional<Brick> cover() const {
    Brick brick;
    for (int i = 0; i < dimension_; ++i) {
      const auto& [low, high] = bounds_[i];
      const double width = high.mid - low.mid;
      if (!(width > 0x1p-190 && low.upper() + high.upper() < 0x1p190)) return std::nullopt;
      const double unit = std::ldexp(1.0, std::ilogb(width) - 5);
      const double from = std::floor(low.mid / unit - 0.25) * unit;
      const double to = std::ceil(high.mid / unit + 0.25) * unit;
      brick.centre[i] = (from + to) / 2;
      brick.half[i] = (to - from) / 2;
      // Passing this also makes the bounds' radii far smaller than the quarter unit added above.
      if (!can_halve(brick, i)) return std::nullopt;
    }
    if (dimension_ == 2) brick.half[2] = std::max(brick.half[0], brick.half[1]);
    return brick;
  }

  /// False only if the brick is proved clear of the wall's plane.
  bool may_touch(const Brick& brick, const Wall& wall) const {
    const Ball<double>& plane = level(wall);
    return std::abs(brick.centre[wall.axis] - plane.mid) <=
           up(brick.half[wall.axis] + plane.radius);
  }

  /// Proves that the brick's range along an axis misses the box's.
  bool is_beyond(const Brick& brick, int axis) const {
    const auto& [low, high] = bounds_[axis];
    return low.mid - brick.centre[axis] > up(brick.half[axis] + low.radius) ||
           brick.centre[axis] - high.mid > up(brick.half[axis] + high.radius);
  }

  /// Where a point is proved to be: in the open box or outside the closed one. The coordinate
  /// `ignored`, if any, does not count.
  Location locate(const Vec<Ball<double>>& point, int ignored = -1) const {
    Location location = Location::inside;
    for (int i = 0; i < dimension_; ++i) {
      if (i == ignored) continue;
      const int least =
          std::min((point[i] - bounds_[i][0]).sign(), (bounds_[i][1] - point[i]).sign());
      if (least < 0) return Location::outside;
      if (least == 0) location = Location::unknown;
    }
    return location;
  }

 private:
  int dimension_;
  std::array<std::array<Ball<double>, 2>, 3> bounds_;
};

}  // namespace subdivision
}  // namespace detail
CERTCURVE_END
