#pragma once

#include <certcurve/analytic/arrange.hpp>
#include <certcurve/analytic/contact.hpp>
#include <certcurve/analytic/sizes.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// The figure rebuilt to pass through a rational point, with a rational normal there. `offset` is
/// the multiple of that normal which leads to its spine.
inline ExactFigure attached(ExactFigure figure, const Triple& point, const Triple& normal,
                            const Rational& offset, const Grid& grid) {
  const Triple spine = point + normal * offset;
  const auto rounded = [](const Rational& x) { return exact_rational(enclose<double>(x, 53).mid); };
  if (figure.is(Kind::plane)) return {Kind::plane, point, normal, {}, {}, {}};
  if (figure.is(Kind::cone)) {
    const Triple line = figure.axis - along(figure.axis, normal);
    if (is_zero(line)) return {Kind::cone, point, normal, {}, {}, {}};
    figure.origin = point + line * rounded(dot(figure.origin - point, line) / square(line));
    figure.slope2 = square(figure.axis - line) / square(line);
    return figure;
  }
  figure.radius2 = square(normal) * offset * offset;
  const auto way = [](const Triple& v) { return unit(midpoint(near_of(v))); };
  // About v, and exactly normal to `other`, with shorter numbers than a projection has.
  const auto normal_to = [&](const Triple& other, const Vec<double>& v) {
    return cross(other, grid.direction(unit(cross(v, way(other)))));
  };
  if (figure.is(Kind::cylinder)) figure.axis = normal_to(normal, way(figure.axis));
  if (!figure.is(Kind::torus)) {
    figure.origin = spine;
    return figure;
  }
  // The normal must lie in the meridian plane, which the axis turns a little to hold.
  const Vec<double> towards = midpoint(near_of(figure.radial_to(spine)));
  const Triple tangent = normal_to(normal, cross(way(figure.axis), towards));
  figure.axis = normal_to(tangent, way(figure.axis));
  const Triple radial = cross(tangent, figure.axis);
  const Triple outward = radial * grid.size(dot(towards, way(radial)));
  figure.origin = spine - outward;
  figure.major2 = square(outward);
  return figure;
}

/// Estimates the multiple of the normal that leads from a point of a figure to its spine.
inline double offset_to_spine(const Figure& figure, const NearContact& contact) {
  const auto miss = [&](double offset) {
    const NearVec spine = to_balls(contact.point + contact.normal * offset);
    return std::min(spine_distance(figure, spine, 1), spine_distance(figure, spine, -1));
  };
  return miss(figure.radius.mid) < miss(-figure.radius.mid) ? figure.radius.mid
                                                            : -figure.radius.mid;
}

inline bool have_one_apex(const ExactFigure& a, const ExactFigure& b) {
  return a.is(Kind::cone) && b.is(Kind::cone) && a.origin == b.origin;
}

/// Rebuilds both figures through one contact. An apex that is nearly there goes there.
inline bool touch_at(Arranger& pair, const NearContact& contact) {
  const Grid grid = pair.grid();
  const Triple point = grid.point(contact.point);
  const Triple normal = grid.direction(contact.normal);
  if (is_zero(normal)) return false;
  std::array<double, 2> offsets{offset_to_spine(pair.as_near(0), contact),
                                offset_to_spine(pair.as_near(1), contact)};
  if (offsets[0] != 0 && offsets[1] != 0 && pair.is_small(offsets[0] - offsets[1]))
    offsets[1] = offsets[0];
  ExactFigures moved;
  for (int k = 0; k < 2; ++k) {
    moved[k] = attached(pair[k], point, normal, grid.size(offsets[k]), grid);
    if (moved[k].is(Kind::cone) &&
        pair.is_small(length(midpoint(pair.as_near(k).origin) - contact.point)))
      moved[k].origin = point;
  }
  if (have_one_apex(pair[0], pair[1])) {  // They touch all along the line to it.
    const Triple line = moved[0].origin - point;
    if (is_zero(line)) return false;
    moved[1].axis = along(moved[1].axis, normal) + along(moved[1].axis, line);
    moved[1] = attached(moved[1], point, normal, 0, grid);
    moved[1].origin = moved[0].origin;
  }
  return pair.take(moved, words::tangent);
}

/// Puts cone k's apex on the other figure, and a line of the cone in its tangent plane if one is
/// nearly there.
inline bool take_apex(Arranger& pair, int k) {
  const Region& region = pair.region();
  const Figure other = pair.as_near(1 - k);
  const NearVec apex = pair.as_near(k).origin;
  if (!pair[k].is(Kind::cone) || other.is(Kind::plane)) return false;
  if (other.is(Kind::cone) && pair.is_small(length(midpoint(apex - other.origin)))) {
    ExactFigure moved = pair[k];
    moved.origin = pair[1 - k].origin;
    return pair.take(k, moved, words::apex_on_surface);
  }
  if (!is_near_box(midpoint(apex), region, region.radius * 0x1p-10)) return false;
  for (const int sheet : {1, -1}) {
    const auto [distance, normal] = distance_and_normal(other, midpoint(apex), sheet);
    if (!pair.is_small(distance)) continue;
    const double lean =
        std::abs(dot(normal, midpoint(pair.as_near(k).axis))) - pair.as_near(k).sine.mid;
    if (std::abs(lean) < 1e-3 && touch_at(pair, {midpoint(apex), normal})) return true;
    ExactFigures moved = pair.figures();
    const Reach reach = reach_from(moved[1 - k], moved[k].origin, sheet, other.is(Kind::cone));
    moved[1 - k].radius2 = reach.distance2;
    if (pair.take(moved, words::apex_on_surface)) return true;
  }
  return false;
}

/// Makes a cone's angle that of a plane, or of a cone with a parallel axis.
inline bool take_angle(Arranger& pair, int k) {
  const ExactFigure& other = pair[1 - k];
  if (!pair[k].is(Kind::cone)) return false;
  ExactFigure moved = pair[k];
  const Rational sine2 = square(cross(moved.axis, other.axis));
  if (other.is(Kind::cone) && sine2 == 0) {
    moved.slope2 = other.slope2;
    return pair.take(k, moved, words::equal_angles);
  }
  if (!other.is(Kind::plane) || sine2 == 0) return false;
  moved.slope2 = square(moved.axis) * square(other.axis) / sine2 - 1;
  return pair.take(k, moved, words::along_cone);
}

/// Whether the pose alone makes the curve lines and conics.
inline bool is_conic_pose(const ExactFigure& a, const ExactFigure& b) {
  if (b.kind < a.kind) return is_conic_pose(b, a);
  if (are_coaxial(a, b) || (b.is(Kind::cylinder) && are_parallel(a, b))) return true;

  const bool holds_origin = a.is(Kind::plane) && is_zero(a.height_to(b.origin));
  return holds_origin && (b.is(Kind::cone) || (b.is(Kind::torus) && dot(a.axis, b.axis) == 0));
}

/// Whether the curve is conics if the figures touch, wherever they do: cylinders and cones around
/// one sphere, or a torus and a plane through its centre.
inline bool is_conic_if_touching(const ExactFigure& a, const ExactFigure& b) {
  if (b.kind < a.kind) return is_conic_if_touching(b, a);
  if (a.is(Kind::plane)) return b.is(Kind::torus) && is_zero(a.height_to(b.origin));
  return b.kind <= Kind::cone && dot(b.origin - a.origin, cross(a.axis, b.axis)) == 0;
}

/// Takes the most special arrangement that it finds.
inline Arranger search(const Arranger& unmoved, const std::vector<NearContact>& contacts) {
  Arranger pair = unmoved;
  align_axes(pair);
  align_origins(pair);
  const bool is_conic = is_conic_pose(pair[0], pair[1]);
  const bool has_angle = take_angle(pair, 1) || take_angle(pair, 0);
  const bool has_apex = take_apex(pair, 1) || take_apex(pair, 0);
  if (is_conic || !contacts.empty() || is_conic_if_touching(pair[0], pair[1])) {
    Arranger sized = pair;
    const int k =
        pair[0].is(Kind::torus) || (pair[0].is(Kind::sphere) && !pair[1].is(Kind::torus)) ? 0 : 1;
    if (touch_by_sizes(sized, k) || touch_by_sizes(sized, 1 - k) || rest_on_top(sized, k))
      return sized;
  }
  if (is_conic || has_angle) return pair;
  if (has_apex && !have_one_apex(pair[0], pair[1])) return pair;

  const Arranger& start = has_apex ? pair : unmoved;
  for (const NearContact& contact : contacts) {
    Arranger touching = start;
    if (touch_at(touching, contact)) return touching;
  }
  return start;
}

CERTCURVE_INLINE Arrangement arrange(const ExactFigures& given, const Region& region,
                                     double tolerance) {
  const std::optional<Figure> first = figure_of(given[0]);
  const std::optional<Figure> second = figure_of(given[1]);
  if (!first || !second || !region.is_moderate()) return {given, {}, {}};
  const Arranger unmoved(given, {*first, *second}, region, tolerance);
  const std::vector<NearContact> contacts =
      near_contacts({*first, *second}, region,
                    2 * tolerance + (upper_length(region.centre) + region.radius) * 0x1p-40);
  const Arranger found = search(unmoved, contacts);
  Arrangement arrangement = found.arrangement();

  // For a torus it pays to take the same steps again from shorter numbers.
  const int ring = given[0].kind == Kind::torus ? 0 : 1;
  Arranger start = unmoved;
  if (arrangement.movement.gap == 0 || arrangement.shared || !given[ring].is(Kind::torus) ||
      !start.take(
          shortened(found.figures(), {found.as_near(0), found.as_near(1)}, ring, found.grid()),
          nullptr)) {
    return arrangement;
  }
  const Arranger again = search(start, contacts);
  if (again.steps() == found.steps() && bits_of(again.figures()) < bits_of(found.figures())) {
    arrangement.figures = again.figures();
    arrangement.movement.gap = again.arrangement().movement.gap;
  }
  return arrangement;
}

}  // namespace detail::analytic
CERTCURVE_END
