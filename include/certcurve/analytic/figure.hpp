// Planes, cylinders, cones, spheres and tori as sets of points, enclosed in doubles. The folder
// finds what two of them nearly have in common, and their curve where it has a closed form.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/model/arcs.hpp>
#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// In the order of `Surface`.
enum class Kind { plane, cylinder, cone, sphere, torus };

inline bool is_analytic(const Surface& surface) {
  return surface.index() <= static_cast<std::size_t>(Kind::torus);
}

/// A surface of revolution.
struct Figure {
  Kind kind = Kind::plane;
  NearVec origin;  ///< A cone's is its apex.
  NearVec axis;    ///< A unit vector.
  Near radius;     ///< Of a cylinder, a sphere, or a torus's tube; otherwise 0.
  Near major;      ///< Of a torus; otherwise 0.
  Near sine;       ///< Of a cone's half-angle; otherwise 0.
  Near cosine = 1;
  Vec<double> reference{};  ///< Towards u = 0. It only chooses where a circle starts.

  bool is(Kind other) const { return kind == other; }
  bool is_moderate() const {
    return upper_length(origin) + radius.upper() + major.upper() < 0x1p100;
  }
  Near height_of(const NearVec& point) const { return dot(point - origin, axis); }
  /// From the axis to the point.
  NearVec radial_to(const NearVec& point) const { return across(point - origin, axis); }
};

using Figures = std::array<Figure, 2>;

/// The box.
struct Region {
  std::array<std::array<Near, 2>, 3> faces;
  /// The box is within `half` of `centre` on each axis, and within `radius` in all.
  NearVec centre;
  Vec<double> half;
  double radius = 0;

  explicit Region(const Box3& box) {
    const std::array<const Range*, 3> ranges{&box.x, &box.y, &box.z};
    for (int i = 0; i < 3; ++i) {
      faces[i] = {detail::enclosed<double>(ranges[i]->low),
                  detail::enclosed<double>(ranges[i]->high)};
      centre[i].mid = faces[i][0].mid / 2 + faces[i][1].mid / 2;
      half[i] = std::max((faces[i][0] - centre[i]).upper(), (faces[i][1] - centre[i]).upper());
    }
    radius = up(length(half));
  }

  /// Whether the products that the folder forms stay within the range of doubles.
  bool is_moderate() const { return radius > 0x1p-100 && upper_length(centre) + radius < 0x1p100; }

  /// A bound on |way . (p - centre)| in the box.
  double reach_along(const NearVec& way) const {
    return up(way[0].upper() * half[0] + way[1].upper() * half[1] + way[2].upper() * half[2]);
  }
};

template <class R>
Vec<Ball<R>> enclosed(const ExactVector& v, int precision = 53) {
  const auto& [x, y, z] = v.coordinates();
  return {detail::enclosed<R>(x, precision), detail::enclosed<R>(y, precision),
          detail::enclosed<R>(z, precision)};
}

/// Assumes an analytic surface.
CERTCURVE_INLINE const Axes& axes_of(const Surface& surface);
/// The caller's reference, or the default one.
CERTCURVE_INLINE ExactVector reference_of(const Axes& axes);
/// Assumes a checked analytic surface. A cone's figure holds it as given, and as it is rounded.
/// Gives nothing if its numbers are too large or small for doubles.
CERTCURVE_INLINE std::optional<Figure> figure_of(const Surface& surface);

/// Encloses the distance from a point to one of the circles or lines that sweep the figure out in
/// the point's meridian plane: the near one for `sheet` 1, and the far one for -1. It has a sign.
CERTCURVE_INLINE Near distance_to(const Figure& figure, const NearVec& point, int sheet);
/// A lower bound on the distance to the whole figure.
CERTCURVE_INLINE double least_distance(const Figure& figure, const NearVec& point);

/// Proves that each point of either figure that is in the box is within the result of the other.
/// Assumes figures of one kind.
CERTCURVE_INLINE double displacement(const Figure& a, const Figure& b, const Region& region);

}  // namespace detail::analytic
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/analytic/figure.ipp>
#endif
