#pragma once

#include <certcurve/analytic/closed_form.hpp>
#include <certcurve/analytic/profiles.hpp>
#include <certcurve/analytic/sections.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// What a family of arrangements makes of a pair.
enum class Outcome {
  foreign,    ///< The pair is not of this family.
  undecided,  ///< It is, but doubles cannot settle it.
  done
};

inline Outcome done_if(bool holds) { return holds ? Outcome::done : Outcome::undecided; }

/// The first of the two figures that has this kind.
inline std::optional<int> find(const Relations& pair, Kind kind) {
  if (pair[0].is(kind)) return 0;
  return pair[1].is(kind) ? std::optional(1) : std::nullopt;
}

inline bool is_either(const Figure& figure, Kind a, Kind b) { return figure.is(a) || figure.is(b); }

/// The figure with a new axis, turned about its point that is nearest to the box if it has no
/// centre.
inline Figure turned(Figure figure, const NearVec& axis, const Region& region) {
  const Near height = figure.height_of(region.centre);
  if (figure.is(Kind::plane)) figure.origin = region.centre - figure.axis * height;
  if (figure.is(Kind::cylinder)) figure.origin += figure.axis * height;
  figure.axis = axis;
  return figure;
}

inline bool add_circle(Clipper& curve, const NearVec& centre, const NearVec& axis,
                       const Near& radius, const Vec<double>& reference, Contact contact) {
  const std::optional<ConicCurve> conic = circle(centre, axis, radius, reference, contact);
  return conic && curve.add_conic(*conic);
}

/// Proves distinct meetings apart, which bounds the distance between their curves.
inline void keep_apart(const std::vector<Meeting>& meetings, Clipper& curve) {
  for (std::size_t j = 0; j < meetings.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      curve.model.clearance =
          std::min(curve.model.clearance, lower_length(meetings[i].point - meetings[j].point));
    }
  }
}

inline Outcome two_planes(Relations& pair, Clipper& curve) {
  if (!pair[0].is(Kind::plane) || !pair[1].is(Kind::plane)) return Outcome::foreign;
  const Region& region = pair.region();
  const NearVec foot = region.centre - pair[0].axis * pair[0].height_of(region.centre);
  const Near height = pair[1].height_of(foot);
  const NearVec turn = cross(pair[0].axis, pair[1].axis);
  const Near sine = norm(turn);
  if (height.lower() > up(sine.upper() * region.radius)) return Outcome::done;
  if (!sine.excludes_zero()) return Outcome::undecided;
  const NearVec way = turn / sine;
  return done_if(curve.add_line({foot - cross(way, pair[0].axis) * (height / sine), way}));
}

/// A cylinder, and a plane or cylinder along it: each meeting of their sections is a line.
inline Outcome along_one_direction(Relations& pair, Clipper& curve) {
  const std::optional<int> pipe = find(pair, Kind::cylinder);
  if (!pipe || !is_either(pair[1 - *pipe], Kind::plane, Kind::cylinder)) return Outcome::foreign;
  const Region& region = pair.region();
  const Figure& other = pair[1 - *pipe];
  const bool is_flat = other.is(Kind::plane);
  const std::optional<NearVec> way =
      is_flat ? direction_of(across(pair[*pipe].axis, other.axis)) : other.axis;
  if (!way || !pair.is_small(norm(cross(*way, pair[*pipe].axis)) * Near(region.radius / 64)) ||
      !pair.take(*pipe, turned(pair[*pipe], *way, region),
                 is_flat ? words::along_plane : words::parallel, are_parallel)) {
    return Outcome::foreign;
  }

  const NearVec origin = pair[*pipe].origin;
  const NearVec offset = across(other.origin - origin, *way);
  const std::optional<NearVec> x = is_flat ? other.axis : direction_of(offset);
  if (!x) return done_if((absolute(pair[0].radius - pair[1].radius) - norm(offset)).sign() > 0);
  std::array<Profiles, 2> sides;
  sides[*pipe].list[0] = {{}, std::nullopt, pair[*pipe].radius};
  sides[1 - *pipe].list[0] = {{dot(offset, *x), 0, 0},
                              is_flat ? std::optional(NearVec(1, 0, 0)) : std::nullopt,
                              other.radius};
  const auto meetings = meet(pair, sides, {}, HUGE_VAL);
  if (!meetings) return Outcome::undecided;
  keep_apart(*meetings, curve);
  const NearVec y = cross(*way, *x);
  return done_if(std::all_of(meetings->begin(), meetings->end(), [&](const Meeting& at) {
    return curve.add_line({origin + *x * at.point[0] + y * at.point[1], *way, at.contact});
  }));
}

/// Puts figure k about the other's axis. A sphere has any axis, and a plane has any along its
/// normal.
inline bool take_coaxial(Relations& pair, int k) {
  const Figure& fixed = pair[1 - k];
  Figure moved = pair[k];
  if (!fixed.is(Kind::sphere)) {
    const double lever =
        moved.is(Kind::sphere)
            ? 0
            : std::min(pair.region().radius, moved.is(Kind::torus) ? moved.major.mid : HUGE_VAL) /
                  64;
    if (!pair.is_small(norm(cross(fixed.axis, moved.axis)) *
                       Near(lever * (moved.is(Kind::cone) ? moved.sine.mid : 1))))
      return false;
    moved = turned(moved, fixed.axis, pair.region());
  }
  if (!fixed.is(Kind::plane) && !moved.is(Kind::plane))
    moved.origin += across(fixed.origin - moved.origin, moved.axis);
  const bool is_flat = fixed.is(Kind::plane) || moved.is(Kind::plane);
  return pair.take(k, moved, is_flat ? words::normal_to_plane : words::coaxial, are_coaxial);
}

/// A figure's profile, with x the distance from the axis. The second is its mirror image.
inline Profiles profiles_about(const Figure& figure, const Near& height, bool with_mirror) {
  Profiles profiles{{}, with_mirror ? 2 : 1};
  for (int k = 0; k < profiles.count; ++k) {
    const int side = 1 - 2 * k;
    Profile& profile = profiles.list[k];
    profile = {{figure.major * side, height, 0}, std::nullopt, figure.radius};
    if (figure.is(Kind::plane)) profile.normal = {0, 1, 0};
    if (figure.is(Kind::cone)) profile.normal = {figure.cosine, figure.sine * -side, 0};
    if (figure.is(Kind::cylinder))
      profile = {{figure.radius * side, height, 0}, NearVec(1, 0, 0), {}};
  }
  return profiles;
}

/// Two figures about one axis: each meeting of their profiles is a circle, or a point on the axis.
inline Outcome about_one_axis(Relations& pair, Clipper& curve) {
  const auto is_symmetric = [&](int k) { return is_either(pair[k], Kind::plane, Kind::sphere); };
  const bool is_free = is_symmetric(0) && is_symmetric(1);
  if (!is_free && !take_coaxial(pair, 1) && !take_coaxial(pair, 0)) return Outcome::foreign;

  const int host =
      pair[0].is(Kind::plane) || (pair[0].is(Kind::sphere) && !is_symmetric(1)) ? 1 : 0;
  const NearVec origin = pair[host].origin;
  std::optional<NearVec> axis = pair[pair[host].is(Kind::sphere) ? 1 - host : host].axis;
  if (pair[0].is(Kind::sphere) && pair[1].is(Kind::sphere)) {
    axis = direction_of(pair[1].origin - origin);
    if (!axis)
      return done_if(
          (absolute(pair[0].radius - pair[1].radius) - norm(pair[1].origin - origin)).sign() > 0);
  }
  std::array<Profiles, 2> sides;
  for (int k = 0; k < 2; ++k) {
    const Near height = k == host ? Near() : dot(pair[k].origin - origin, *axis);
    sides[k] = profiles_about(pair[k], height, k == 1 && !is_symmetric(0) && !is_symmetric(1));
  }
  const Region& region = pair.region();
  const NearVec centre(0, dot(region.centre - origin, *axis), 0);
  auto meetings = meet(pair, sides, centre,
                       up(region.radius + upper_length(across(region.centre - origin, *axis))));
  if (!meetings) return Outcome::undecided;

  if (is_free && meetings->size() == 1)
    return done_if(curve.add_point(origin + *axis * meetings->front().point[1]));
  if (is_free && meetings->size() == 2) meetings->pop_back();  // They are mirror images.
  for (Meeting& at : *meetings) {
    at.point[0] = absolute(at.point[0]);
    if (!at.point[0].excludes_zero() ||
        !add_circle(curve, origin + *axis * at.point[1], *axis, at.point[0], pair[host].reference,
                    at.contact)) {
      return Outcome::undecided;
    }
  }
  keep_apart(*meetings, curve);
  return Outcome::done;
}

/// Moves plane k to hold the other figure's origin.
inline bool take_through_origin(Relations& pair, int k, const char* relation) {
  Figure moved = pair[k];
  moved.origin = pair[1 - k].origin;
  return pair.is_small(pair[k].height_of(moved.origin)) &&
         pair.take(k, moved, relation, [k](const ExactFigure& a, const ExactFigure& b) {
           return dot(a.origin - b.origin, (k == 0 ? a : b).axis) == 0;
         });
}

/// A plane and a cylinder or cone: a conic, or through the apex a point, a line or two lines.
inline Outcome plane_section(Relations& pair, Clipper& curve) {
  const std::optional<int> flat = find(pair, Kind::plane);
  if (!flat || !is_either(pair[1 - *flat], Kind::cylinder, Kind::cone)) return Outcome::foreign;
  const Figure& quadric = pair[1 - *flat];
  const bool is_cone = quadric.is(Kind::cone);
  const bool at_apex = is_cone && take_through_origin(pair, *flat, words::apex_on_surface);
  const NearPlane plane{pair[*flat].origin, pair[*flat].axis};
  if (at_apex &&
      (absolute(dot(plane.normal, quadric.axis)) - quadric.sine - Near(0x1p-10)).sign() > 0) {
    return done_if(curve.add_point(quadric.origin));
  }
  const std::optional<Slant> slant = Slant::of(plane.normal, quadric);
  if (!slant) return Outcome::undecided;

  Figure opened = quadric;
  opened.sine = absolute(slant->cosine);
  opened.cosine = slant->sine;
  const bool along_line =
      is_cone && opened.sine.excludes_zero() &&
      pair.take(1 - *flat, opened, words::along_cone,
                [](const ExactFigure& a, const ExactFigure& b) {
                  const Rational along = dot(a.axis, b.axis);
                  return along * along == square(cross(a.axis, b.axis)) * (a.slope2 + b.slope2);
                });
  if (!at_apex) {
    Slant exact = *slant;
    exact.slope = quadric.sine / quadric.cosine;
    const std::optional<ConicCurve> conic = section(plane, quadric, exact, along_line);
    return done_if(conic && curve.add_conic(*conic));
  }
  if (along_line)
    return done_if(curve.add_line({quadric.origin, slant->rising, Contact::touching}));
  if (slant->bend.sign() >= 0)
    return done_if(slant->bend.sign() > 0 && curve.add_point(quadric.origin));
  const NearVec aside = slant->level * square_root(-slant->bend);
  const std::array ways{direction_of(slant->rising + aside), direction_of(slant->rising - aside)};
  if (!ways[0] || !ways[1]) return Outcome::undecided;
  curve.model.planes = {{{quadric.origin, cross(*ways[0], plane.normal)},
                         {quadric.origin, cross(*ways[1], plane.normal)}}};
  return done_if(curve.add_line({quadric.origin, *ways[0]}, true) &&
                 curve.add_line({quadric.origin, *ways[1]}, true));
}

/// Whether two cylinders or cones have meeting axes, and enclose one sphere about that point.
inline bool enclose_one_sphere(const ExactFigure& a, const ExactFigure& b) {
  if (is_zero(cross(a.axis, b.axis))) return false;
  const Triple centre = nearest_on_axis(a, b);
  return is_zero(b.radial_to(centre)) &&
         inscribed_radius2(a, centre) == inscribed_radius2(b, centre);
}

/// Two cylinders or cones around one sphere. The sphere's equation is the square of a linear form
/// on each, so they meet in the planes where the two forms are equal or opposite.
inline Outcome around_one_sphere(Relations& pair, Clipper& curve) {
  if (!is_either(pair[0], Kind::cylinder, Kind::cone) ||
      !is_either(pair[1], Kind::cylinder, Kind::cone))
    return Outcome::foreign;
  const int k = pair[1].is(Kind::cylinder) || pair[0].is(Kind::cone) ? 1 : 0;
  const Figure& fixed = pair[1 - k];
  const NearVec normal = across(fixed.axis, pair[k].axis);
  if (!dot(normal, normal).excludes_zero()) return Outcome::foreign;
  const Near height = dot(pair[k].origin - fixed.origin, normal) / dot(normal, normal);
  const NearVec centre = fixed.origin + fixed.axis * height;
  const Near radius = fixed.radius + absolute(height) * fixed.sine;

  Figure moved = pair[k];
  moved.origin += moved.radial_to(centre);
  if (moved.is(Kind::cylinder)) {
    moved.radius = radius;
  } else {  // The apex slides along the axis.
    moved.origin =
        centre - moved.axis * (radius / moved.sine * (moved.height_of(centre).mid < 0 ? -1 : 1));
  }
  if (!pair.take(k, moved, words::one_sphere, enclose_one_sphere)) return Outcome::foreign;
  if (pair.is_small(radius)) return Outcome::undecided;

  std::array<NearPlane, 2> planes;
  for (int i = 0; i < 2; ++i) {
    NearVec gradient;
    Near value;  // At the centre.
    for (int j = 0; j < 2; ++j) {
      const Near factor = Near(i * j == 1 ? -1 : 1) / pair[j].cosine;
      gradient += pair[j].axis * factor;
      value += pair[j].height_of(centre) * pair[j].sine * pair[j].sine * factor;
    }
    const Near size = norm(gradient);
    if (!size.excludes_zero()) return Outcome::undecided;
    planes[i].normal = gradient / size;
    planes[i].point = centre - planes[i].normal * (value / size);
  }
  curve.model.planes = planes;
  return done_if(std::all_of(planes.begin(), planes.end(), [&](const NearPlane& plane) {
    const std::optional<Slant> slant = Slant::of(plane.normal, pair[k]);
    const std::optional<ConicCurve> conic = slant ? section(plane, pair[k], *slant) : std::nullopt;
    return conic && curve.add_conic(*conic);
  }));
}

/// A torus and a plane through its axis, or one of the spheres that sweep it out.
inline Outcome meridians(Relations& pair, Clipper& curve) {
  const std::optional<int> ring = find(pair, Kind::torus);
  if (!ring || !is_either(pair[1 - *ring], Kind::plane, Kind::sphere)) return Outcome::foreign;
  const Figure& torus = pair[*ring];
  Figure moved = pair[1 - *ring];
  const bool is_flat = moved.is(Kind::plane);
  const std::optional<NearVec> outward =
      direction_of(is_flat ? cross(moved.axis, torus.axis) : torus.radial_to(moved.origin));
  if (!outward) return Outcome::foreign;
  const NearVec forward = cross(torus.axis, *outward);
  if (is_flat) moved.axis = forward;
  moved.origin = torus.origin + *outward * torus.major;
  if (!is_flat) moved.radius = torus.radius;
  const auto holds = [&](const ExactFigure& a, const ExactFigure& b) {
    const auto& [own, other] = *ring == 0 ? std::tie(a, b) : std::tie(b, a);
    const Triple offset = other.origin - own.origin;
    return is_flat ? dot(own.axis, other.axis) == 0 && dot(offset, other.axis) == 0
                   : dot(offset, own.axis) == 0 && square(offset) == own.major2 &&
                         own.radius2 == other.radius2;
  };
  if (!pair.take(1 - *ring, moved, is_flat ? words::in_plane : words::one_sphere, holds))
    return Outcome::foreign;

  if (!is_flat)
    return done_if(add_circle(curve, moved.origin, -forward, torus.radius, midpoint(*outward),
                              Contact::touching));
  const Near hole = torus.major - torus.radius;
  if (hole.sign() <= 0 || pair.is_small(hole)) return Outcome::undecided;
  curve.model.clearance = hole.lower();
  const auto add = [&](const Near& side) {
    return add_circle(curve, torus.origin + *outward * (torus.major * side), forward * -side,
                      torus.radius, midpoint(*outward * side), Contact::crossing);
  };
  return done_if(add(1) && add(-1));
}

/// A cylinder that a cylinder or sphere touches from outside, or a sphere from inside: one point.
inline Outcome kiss(Relations& pair, Clipper& curve) {
  const std::optional<int> pipe = find(pair, Kind::cylinder);
  if (!pipe || !is_either(pair[1 - *pipe], Kind::cylinder, Kind::sphere)) return Outcome::foreign;
  const Figure& fixed = pair[*pipe];
  Figure moved = pair[1 - *pipe];
  NearVec spine = moved.origin;  // The point of it that is nearest to the fixed axis.
  if (moved.is(Kind::cylinder)) {
    const NearVec normal = across(moved.axis, fixed.axis);
    if (!dot(normal, normal).excludes_zero()) return Outcome::foreign;
    spine += moved.axis * (dot(fixed.origin - spine, normal) / dot(normal, normal));
  }
  const NearVec radial = fixed.radial_to(spine);
  const Near distance = norm(radial);
  const Near beyond = distance - fixed.radius;
  if (!distance.excludes_zero() || beyond.sign() == 0 ||
      (beyond.sign() < 0 && moved.is(Kind::cylinder)))
    return Outcome::foreign;
  const Near room = absolute(beyond) - std::exchange(moved.radius, absolute(beyond));
  if (!pair.is_small(room) || !pair.take_tangent(1 - *pipe, moved, distance)) {
    return room.sign() > 0 ? Outcome::done : Outcome::foreign;
  }
  return done_if(curve.add_point(spine - radial * (beyond / distance)));
}

/// Whether a cone's apex is in the box and nearly on the other figure, which is curved.
inline bool has_apex_on_curved(const Relations& pair) {
  const auto has = [&](int k) {
    const Region& region = pair.region();
    return pair[k].is(Kind::cone) && !pair[1 - k].is(Kind::plane) &&
           lower_length(pair[k].origin - region.centre) < region.radius &&
           pair.is_small(Near(std::max(least_distance(pair[1 - k], pair[k].origin), 0.0)));
  };
  return has(0) || has(1);
}

inline Outcome through_apex(Relations& pair, Clipper& curve) {
  const std::optional<int> flat = find(pair, Kind::plane);
  const bool applies = flat && pair[1 - *flat].is(Kind::cone) &&
                       pair.is_small(pair[*flat].height_of(pair[1 - *flat].origin));
  return applies ? plane_section(pair, curve) : Outcome::foreign;
}

/// The most special arrangement comes first.
CERTCURVE_INLINE std::optional<ArcModel> closed_form(Relations pair, Movement& movement) {
  const Region& region = pair.region();
  for (int k = 0; k < 2; ++k) {
    const double clearance = down(least_distance(pair[k], region.centre) - region.radius);
    if (clearance > 0 && !pair.is_small(Near(clearance))) return ArcModel();
  }
  if (has_apex_on_curved(pair)) return std::nullopt;
  Clipper curve(region);
  for (const auto family : {two_planes, along_one_direction, through_apex, about_one_axis,
                            plane_section, meridians, around_one_sphere, kiss}) {
    const Outcome outcome = family(pair, curve);
    if (outcome == Outcome::undecided) break;
    if (outcome == Outcome::foreign) continue;
    movement = pair.movement();
    return std::move(curve.model);
  }
  return std::nullopt;
}

}  // namespace detail::analytic
CERTCURVE_END
