// Guesses the points at which two figures nearly touch. Nothing here is a proof.
#pragma once

#include <certcurve/analytic/figure.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

struct NearContact {
  Vec<double> point;
  Vec<double> normal;
};

/// Estimates `distance_to`, and its gradient.
inline std::pair<double, Vec<double>> distance_and_normal(const Figure& figure,
                                                          const Vec<double>& point, int sheet) {
  const Vec<double> axis = midpoint(figure.axis);
  const Vec<double> offset = point - midpoint(figure.origin);
  const double height = dot(offset, axis);
  if (figure.is(Kind::plane)) return {height, axis};
  const Vec<double> radial = offset - axis * height;
  if (figure.is(Kind::cone)) {
    const Vec<double> normal = unit(radial) * figure.cosine.mid - axis * (figure.sine.mid * sheet);
    return {dot(normal, offset), normal};
  }
  const Vec<double> way =
      figure.is(Kind::cylinder) ? radial : offset - unit(radial) * (figure.major.mid * sheet);
  return {length(way) - figure.radius.mid, unit(way)};
}

inline bool is_near_box(const Vec<double>& point, const Region& region, double margin) {
  const Vec<double> offset = point - midpoint(region.centre);
  const auto is_near = [&](int i) { return std::abs(offset[i]) <= region.half[i] + margin; };
  return is_near(0) && is_near(1) && is_near(2);
}

/// Calls visit(t) where a function changes sign between samples, and at samples where it is `flat`.
template <class Function, class Visit>
void for_each_zero(const Function& function, double low, double high, int samples, double flat,
                   const Visit& visit) {
  double before = function(low);
  for (int k = 1; k <= samples; ++k) {
    double a = low + (high - low) * (k - 1) / samples;
    double b = low + (high - low) * k / samples;
    const double after = function(b);
    if (std::abs(after) <= flat) {
      visit(b);
    } else if (std::abs(before) > flat && (before < 0) != (after < 0)) {
      for (int round = 0; round < 56; ++round)
        ((function((a + b) / 2) < 0) == (before < 0) ? a : b) = (a + b) / 2;
      visit(a);
    }
    before = after;
  }
}

/// One of the spheres that sweep a figure out, and how it changes along the way.
struct SweptSphere {
  Vec<double> centre;
  Vec<double> way;  ///< A unit vector, or 0 for a sphere.
  double radius = 0;
  double growth = 0;

  /// The parameter is an angle for a torus, and else a height.
  static SweptSphere of(const Figure& figure, double t) {
    const Vec<double> axis = midpoint(figure.axis);
    const Vec<double> origin = midpoint(figure.origin);
    if (figure.is(Kind::sphere)) return {origin, {}, figure.radius.mid, 0};
    if (!figure.is(Kind::torus))
      return {origin + axis * t, axis, figure.radius.mid + t * figure.sine.mid, figure.sine.mid};
    const Vec<double> x = any_normal(axis);
    const Vec<double> outward = x * std::cos(t) + cross(axis, x) * std::sin(t);
    return {origin + outward * figure.major.mid, cross(axis, outward), figure.radius.mid, 0};
  }

  static Vec<double> any_normal(const Vec<double>& axis) {
    Vec<double> other;
    other[(dominant_axis(axis) + 1) % 3] = 1;
    return unit(across(other, axis));
  }
};

/// A few of the points in or near the box where a sphere of one figure is within `miss` of touching
/// the other, and that miss is stationary.
inline std::vector<NearContact> near_contacts(const Figures& figures, const Region& region,
                                              double miss) {
  constexpr std::array<int, 5> simplicity{4, 2, 3, 0,
                                          1};  // By kind: which has the fewest spheres to try.
  const int k =
      simplicity[static_cast<int>(figures[0].kind)] <= simplicity[static_cast<int>(figures[1].kind)]
          ? 0
          : 1;
  const Figure& swept = figures[k];
  const Figure& other = figures[1 - k];
  constexpr std::size_t most_contacts = 4;
  std::vector<NearContact> contacts;
  if (swept.is(Kind::plane)) return contacts;
  const bool has_sheets = other.is(Kind::cone) || other.is(Kind::torus);
  const auto is_contact = [&](const Vec<double>& point, const Vec<double>& normal) {
    // A sphere may reach across the other's axis, where the sheets change places.
    const auto touches = [&](int sheet) {
      const auto [distance, own] = distance_and_normal(other, point, sheet);
      return std::abs(distance) <= miss && length(cross(own, normal)) < 0.01;
    };
    return (touches(1) || (has_sheets && touches(-1))) &&
           is_near_box(point, region, std::sqrt(miss * region.radius));
  };
  constexpr double turn = 6.283185307179586;
  const double middle = swept.height_of(region.centre).mid / (swept.cosine.mid * swept.cosine.mid);
  const double reach = 1.01 * region.radius / (swept.cosine.mid * swept.cosine.mid);
  for (int sheet = 1; sheet >= (has_sheets ? -1 : 1); sheet -= 2) {
    for (const double side : {1.0, -1.0}) {
      const auto visit = [&](double t) {
        const SweptSphere sphere = SweptSphere::of(swept, t);
        const auto [distance, normal] = distance_and_normal(other, sphere.centre, sheet);
        // A large sphere may also touch the far side of the other's tube, from around it.
        const double off = distance - side * sphere.radius;
        if (std::min(std::abs(off), std::abs(off + 2 * other.radius.mid)) > miss ||
            contacts.size() == most_contacts)
          return;
        const auto add = [&](const Vec<double>& way) {
          const Vec<double> point = sphere.centre + way * sphere.radius;
          if (contacts.size() < most_contacts && is_contact(point, way))
            contacts.push_back({point, way});
        };
        const bool is_on_spine =
            !other.is(Kind::plane) &&
            (std::abs(distance + other.radius.mid) < std::abs(sphere.radius) * 1e-3 ||
             length(midpoint(other.radial_to(to_balls(sphere.centre)))) <
                 std::abs(sphere.radius) * 1e-3);
        if (!is_on_spine || swept.is(Kind::sphere)) add(normal * -side);
        if (!is_on_spine) return;
        // The other's normal is undecided at the centre, so it is looked for around the sphere's
        // circle.
        const Vec<double> way =
            swept.is(Kind::sphere) ? SweptSphere::any_normal(midpoint(other.axis)) : sphere.way;
        const Vec<double> x = SweptSphere::any_normal(way) * swept.cosine.mid;
        const auto radial = [&](double angle) {
          return x * std::cos(angle) + cross(way, x) * std::sin(angle);
        };
        const auto slope = [&](double angle) {
          const Vec<double> point =
              sphere.centre + (radial(angle) - way * sphere.growth) * sphere.radius;
          return dot(distance_and_normal(other, point, sheet).second, radial(angle + turn / 4));
        };
        for_each_zero(slope, 0.1, 0.1 + turn, 64, miss / std::abs(sphere.radius),
                      [&](double angle) { add(radial(angle) - way * sphere.growth); });
      };
      const auto slope = [&](double t) {
        const SweptSphere sphere = SweptSphere::of(swept, t);
        return dot(distance_and_normal(other, sphere.centre, sheet).second, sphere.way) -
               side * sphere.growth;
      };
      if (swept.is(Kind::sphere)) {
        visit(0);
      } else if (swept.is(Kind::torus)) {
        for_each_zero(slope, 0.1, 0.1 + turn, 64, miss / swept.major.mid / turn, visit);
      } else {
        for_each_zero(slope, middle - reach, middle + reach, 8, miss / reach, visit);
      }
    }
  }
  return contacts;
}

}  // namespace detail::analytic
CERTCURVE_END
