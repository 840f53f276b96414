// Makes two figures touch by changing only their sizes. That keeps their pose, so contacts that are
// images of each other under its symmetries all become exact at once.
#pragma once

#include <certcurve/analytic/pose.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// The way from a figure's spine to a point. A cone or a plane is its own spine.
struct Reach {
  Rational distance2;
  std::vector<Triple> span;  ///< Vectors of which that way is a combination.
};

/// Changes a torus's major radius or a cone's angle by a rounding, where that makes the squared
/// distance rational. With `on_spine` it makes that distance as small as it can.
inline Reach reach_from(ExactFigure& figure, const Triple& point, int sheet,
                        bool on_spine = false) {
  const Triple height = figure.height_to(point);
  const Triple radial = point - figure.origin - height;
  if (figure.is(Kind::plane)) return {square(height), {height}};
  if (figure.is(Kind::cylinder)) return {square(radial), {radial}};
  if (figure.is(Kind::sphere)) return {square(point - figure.origin), {point - figure.origin}};
  const Rational radial2 = square(radial);
  if (radial2 == 0)
    return {
        figure.is(Kind::cone) ? inscribed_radius2(figure, point) : figure.major2 + square(height),
        {}};
  if (figure.is(Kind::torus)) {
    const Rational ratio = on_spine ? Rational(1) : root_of(figure.major2 / radial2) * sheet;
    figure.major2 = ratio * ratio * radial2;
    const Triple way = height + radial * (1 - ratio);
    return {square(way), {way}};
  }
  const Rational ratio =
      on_spine ? Rational(1) : root_of(figure.slope2 * square(height) / radial2) * sheet;
  if (!is_zero(height)) figure.slope2 = ratio * ratio * radial2 / square(height);
  return {radial2 * (1 - ratio) * (1 - ratio) / (1 + figure.slope2), {radial, figure.axis}};
}

/// The centre of one of the spheres that sweep a figure out, and the way that its spine runs there.
struct SpinePoint {
  Triple centre;
  Triple tangent;
};

/// The point of a torus's centre circle in one direction. Its radius is rounded to make it
/// rational, or moved to meet the other figure's spine or centre where it nearly does.
inline Triple centre_towards(const Arranger& pair, int k, const Triple& way) {
  const ExactFigure& other = pair[1 - k];
  const Triple offset = other.origin - pair[k].origin;
  const Rational own = root_of(pair[k].major2 / square(way));
  std::vector<Rational> meeting{dot(offset, way) / square(way)};
  const Triple normal = other.is(Kind::torus) ? other.axis : way - along(way, other.axis);
  if (!other.is(Kind::sphere) && dot(way, normal) != 0)
    meeting.insert(meeting.begin(), dot(offset, normal) / dot(way, normal));
  for (const Rational& ratio : meeting) {
    if (pair.is_small(length(midpoint(near_of(way * (ratio - own))))))
      return pair[k].origin + way * ratio;
  }
  return pair[k].origin + way * own;
}

/// Estimates the distance from a point to the spine of one sheet.
inline double spine_distance(const Figure& figure, const NearVec& point, int sheet) {
  return std::abs(distance_to(figure, point, sheet).mid + figure.radius.mid);
}

/// Whether a sphere of figure k nearly touches a sheet of the other figure, from either side.
inline bool may_touch(const Arranger& pair, int k, const NearVec& centre, double radius,
                      int sheet) {
  const Figure& other = pair.as_near(1 - k);
  const double distance = spine_distance(other, centre, sheet);
  return (sheet > 0 || other.is(Kind::cone) || other.is(Kind::torus)) &&
         (pair.is_small(std::abs(distance - radius) - other.radius.mid) ||
          pair.is_small(distance + radius - other.radius.mid));
}

/// The points of figure k's spine at which the pose's symmetries could put a contact.
inline std::vector<SpinePoint> symmetric_points(const Arranger& pair, int k) {
  const ExactFigure& own = pair[k];
  const ExactFigure& other = pair[1 - k];
  const Triple normal = other.is(Kind::sphere) ? Triple() : cross(own.axis, other.axis);
  if (own.is(Kind::plane)) return {};
  if (own.is(Kind::sphere)) return {{own.origin, {}}};
  if (!own.is(Kind::torus)) {
    if (!is_zero(normal) && !other.is(Kind::plane))
      return {{nearest_on_axis(own, other), own.axis}};
    return own.is(Kind::cone)
               ? std::vector<SpinePoint>()
               : std::vector<SpinePoint>{{own.origin + own.height_to(other.origin), own.axis}};
  }
  std::vector<Triple> ways;
  Triple any;
  any[(dominant_axis(midpoint(pair.as_near(k).axis)) + 1) % 3] = 1;
  for (const Triple& way :
       {normal, cross(normal, own.axis), own.radial_to(other.origin), cross(own.axis, any)}) {
    const auto is_along = [&](const Triple& known) { return is_zero(cross(known, way)); };
    if (!is_zero(way) && std::none_of(ways.begin(), ways.end(), is_along)) ways.push_back(way);
  }
  std::vector<SpinePoint> points;
  for (const Triple& way : ways) {
    const Vec<double> radial = unit(midpoint(near_of(way))) * pair.as_near(k).major.mid;
    for (const int side : {1, -1}) {
      const NearVec centre = pair.as_near(k).origin + to_balls(radial * side);
      if (may_touch(pair, k, centre, pair.as_near(k).radius.mid, 1) ||
          may_touch(pair, k, centre, pair.as_near(k).radius.mid, -1)) {
        points.push_back({centre_towards(pair, k, way * Rational(side)), cross(own.axis, way)});
      }
    }
  }
  // A shared sphere touches along a circle, which is more special than a point.
  std::stable_partition(points.begin(), points.end(), [&](const SpinePoint& at) {
    return pair.is_small(spine_distance(pair.as_near(1 - k), near_of(at.centre), 1));
  });
  return points;
}

/// Changes the radii of a sphere of figure k and of the other figure, whose spines are this far
/// apart, to have that for their sum or difference.
inline bool take_radii(Arranger& pair, int k, ExactFigures moved, const Triple& centre,
                       const Rational& distance2) {
  ExactFigure& own = moved[k];
  ExactFigure& other = moved[1 - k];
  Rational radius2 = inscribed_radius2(own, centre);
  if (distance2 == 0) {
    other.radius2 = radius2;
    return radius2 > 0 && pair.as_near(1 - k).radius.mid > 0 && pair.take(moved, words::one_sphere);
  }
  const double distance = square_root(enclose<double>(distance2, 53)).mid;
  const double radius = square_root(enclose<double>(radius2, 53)).mid;
  const double wanted = pair.as_near(1 - k).radius.mid;
  const int side =
      std::abs(std::abs(distance - radius) - wanted) <= std::abs(distance + radius - wanted) ? 1
                                                                                             : -1;
  if (!pair.is_small(std::abs(distance - side * radius) - wanted)) return false;
  const Rational share = wanted == 0 ? Rational(1) : root_of(radius2 / distance2) * side;
  radius2 = share * share * distance2;
  other.radius2 = (1 - share) * (1 - share) * distance2;
  if (!own.is(Kind::cone)) {
    own.radius2 = radius2;
  } else if (const Rational rest = square(centre - own.origin) - radius2; rest > 0) {
    own.slope2 = radius2 / rest;
  } else {
    return false;
  }
  return pair.take(moved, words::tangent);
}

/// Tries the spheres of figure k that the pose singles out.
inline bool touch_by_sizes(Arranger& pair, int k) {
  const Figure other = pair.as_near(1 - k);
  if (pair[k].is(Kind::cone) && !other.is(Kind::cone)) return false;
  for (const SpinePoint& at : symmetric_points(pair, k)) {
    const NearVec centre = near_of(at.centre);
    const double radius =
        square_root(enclose<double>(inscribed_radius2(pair[k], at.centre), 53)).mid;
    for (const int sheet : {1, -1}) {
      if (!may_touch(pair, k, centre, radius, sheet)) continue;
      const double distance = spine_distance(other, centre, sheet);
      ExactFigures moved = pair.figures();
      if (moved[k].is(Kind::torus)) moved[k].major2 = square(at.centre - moved[k].origin);
      const Reach reach = reach_from(moved[1 - k], at.centre, sheet,
                                     other.is(Kind::torus) && pair.is_small(distance));
      const auto is_across = [&](const Triple& way) { return dot(way, at.tangent) == 0; };
      if (!std::all_of(reach.span.begin(), reach.span.end(), is_across) ||
          (pair[k].is(Kind::cone) && !reach.span.empty()) ||
          (reach.distance2 != 0 && pair.is_small(distance)) ||
          !take_radii(pair, k, moved, at.centre, reach.distance2)) {
        continue;
      }
      if (!is_zero(at.tangent) && (reach.distance2 == 0 || reach.span.empty())) {
        const bool is_straighter = pair[k].is(Kind::cylinder) ||
                                   (other.is(Kind::torus) && pair[k].major2 > pair[1 - k].major2);
        pair.share({at.centre, pair[k].radius2, at.tangent, is_straighter ? k : 1 - k});
      }
      return true;
    }
  }
  return false;
}

/// A torus, and a cylinder or torus that rests on its top, wherever their spines cross when seen
/// along its axis.
inline bool rest_on_top(Arranger& pair, int k) {
  const ExactFigure& other = pair[1 - k];
  if (!pair[k].is(Kind::torus)) return false;
  const bool is_level = other.is(Kind::cylinder)
                            ? dot(other.axis, pair[k].axis) == 0
                            : other.is(Kind::torus) && is_zero(cross(other.axis, pair[k].axis));
  if (!is_level) return false;
  const Figure& ring = pair.as_near(k);
  const Figure& guest = pair.as_near(1 - k);
  const double apart =
      length(midpoint(guest.radial_to(ring.origin + ring.axis * ring.height_of(guest.origin))));
  const bool cross_over = other.is(Kind::torus)
                              ? std::abs(ring.major.mid - guest.major.mid) < apart &&
                                    apart < ring.major.mid + guest.major.mid
                              : apart < ring.major.mid;
  return cross_over && take_radii(pair, k, pair.figures(), pair[k].origin,
                                  square(pair[k].height_to(other.origin)));
}

}  // namespace detail::analytic
CERTCURVE_END
