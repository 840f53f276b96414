// Takes relations between two figures to hold, as far as the tolerance goes.
#pragma once

#include <certcurve/analytic/exact_figure.hpp>
#include <string>

CERTCURVE_BEGIN
namespace detail::analytic {

/// The words for what a result takes to hold.
namespace words {
constexpr const char* coaxial = "the surfaces have one axis";
constexpr const char* parallel = "the axes are parallel";
constexpr const char* perpendicular = "the axes are perpendicular";
constexpr const char* along_plane = "the axis is parallel to the plane";
constexpr const char* normal_to_plane = "the axis is normal to the plane";
constexpr const char* axes_meet = "the axes meet";
constexpr const char* on_axis = "a centre or apex lies on the other surface's axis";
constexpr const char* in_plane = "a centre, apex or axis lies in the other surface's plane";
constexpr const char* apex_on_surface = "the apex lies on the other surface";
constexpr const char* along_cone = "the plane is parallel to a line of the cone";
constexpr const char* equal_angles = "the cones have one angle";
constexpr const char* one_sphere = "the surfaces enclose one sphere";
constexpr const char* tangent = "the surfaces are tangent";
}  // namespace words

/// What the tolerance has moved.
struct Movement {
  double gap = 0;
  std::vector<std::string> relations;

  void add(const char* relation) {
    if (std::find(relations.begin(), relations.end(), relation) == relations.end())
      relations.emplace_back(relation);
  }
};

/// Two figures as they are taken to be. A relation is imposed by defining one figure's numbers from
/// the other's, so it holds exactly for the real numbers that the balls enclose.
class Relations {
 public:
  /// The surfaces and the region must outlive it. `tolerance` is at most the caller's.
  Relations(const std::array<const Surface*, 2>& surfaces, const Figures& given,
            const Region& region, double tolerance)
      : surfaces_(surfaces),
        given_(given),
        figures_(given),
        region_(region),
        tolerance_(tolerance) {
    double size = upper_length(region.centre) + region.radius;
    for (const Figure& figure : given)
      size += upper_length(figure.origin) + (figure.radius + figure.major).upper();
    noise_ = size * 0x1p-44;
  }

  const Figure& operator[](int k) const { return figures_[k]; }
  const Region& region() const { return region_; }
  const Movement& movement() const { return movement_; }
  /// Whether a relation that is off by this much is worth a try.
  bool is_small(const Near& miss) const { return miss.lower() <= std::max(tolerance_, noise_); }

  /// Replaces figure k, if that is proved to be within the tolerance of the given one; or if
  /// nothing has moved and `holds(first, second)` proves that it is the given one.
  template <class Test>
  bool take(int k, const Figure& moved, const char* relation, const Test& holds) {
    const double gap = displacement(given_[k], moved, region_);
    if (gap <= tolerance_) {
      movement_.gap = std::max(movement_.gap, gap);
      movement_.add(relation);
    } else if (!(gap <= noise_ && movement_.gap == 0 && is_coarse() &&
                 holds(exact()[0], exact()[1]))) {
      return false;
    }
    figures_[k] = moved;
    return true;
  }

  /// Makes figure k touch the other. Where their spines nearly meet, each radius is nearly the
  /// other less that distance, and the exact test cannot tell which of them is so.
  bool take_tangent(int k, const Figure& moved, const std::optional<Near>& spine_distance) {
    return take(k, moved, words::tangent, [&](const ExactFigure& a, const ExactFigure& b) {
      return (!spine_distance || is_clear(*spine_distance)) && are_tangent(a, b);
    });
  }

 private:
  bool is_clear(const Near& size) const { return size.lower() > noise_ * 16; }

  /// Whether every size stands so far above rounding that an exact test cannot be met by another
  /// relation than the one that nearly holds.
  bool is_coarse() const {
    return std::all_of(given_.begin(), given_.end(), [&](const Figure& figure) {
      return (figure.is(Kind::plane) || figure.is(Kind::cone) || is_clear(figure.radius)) &&
             (!figure.is(Kind::torus) || is_clear(figure.major));
    });
  }

  const ExactFigures& exact() {
    if (!exact_) exact_ = {exact_figure_of(*surfaces_[0]), exact_figure_of(*surfaces_[1])};
    return *exact_;
  }

  std::array<const Surface*, 2> surfaces_;
  Figures given_;
  Figures figures_;
  const Region& region_;
  double tolerance_;
  double noise_ = 0;
  Movement movement_;
  std::optional<ExactFigures> exact_;
};

}  // namespace detail::analytic
CERTCURVE_END
