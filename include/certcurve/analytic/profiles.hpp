// Where lines and circles meet in a plane: the profiles of two figures about one axis, or their
// sections across one direction.
#pragma once

#include <certcurve/analytic/relations.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// A line through `point` with a unit normal, or a circle about it. Third coordinates are 0.
struct Profile {
  NearVec point;
  std::optional<NearVec> normal;
  Near radius;
};

/// Up to two profiles of one figure.
struct Profiles {
  std::array<Profile, 2> list;
  int count = 1;
};

struct Meeting {
  NearVec point;
  Contact contact = Contact::crossing;
};

/// The radius that would make circle b touch a with the least change.
inline Near touching_radius(const Profile& a, const Profile& b) {
  if (a.normal) return absolute(dot(b.point - a.point, *a.normal));
  const Near distance = norm(b.point - a.point);
  const Near less = absolute(distance - a.radius);
  const Near more = distance + a.radius;
  return std::abs(less.mid - b.radius.mid) < std::abs(more.mid - b.radius.mid) ? less : more;
}

/// Assumes that circle b touches a. Gives nothing if the side on which is undecided.
inline std::optional<NearVec> touching_point(const Profile& a, const Profile& b) {
  const NearVec offset = b.point - a.point;
  if (a.normal) return b.point - *a.normal * dot(offset, *a.normal);
  const Near distance2 = dot(offset, offset);
  const std::optional<NearVec> way = direction_of(offset);
  const int side = (distance2 + (a.radius - b.radius) * (a.radius + b.radius)).sign();
  if (!way || side == 0) return std::nullopt;
  return a.point + *way * (a.radius * side);
}

/// Adds the crossings of a and b, or at least those within `reach` of `centre`. False if they may
/// touch. Assumes that b is a line only if a is.
inline bool add_crossings(const Profile& a, const Profile& b, const NearVec& centre, double reach,
                          std::vector<Meeting>& meetings) {
  const auto turned = [](const NearVec& v) { return NearVec(-v[1], v[0], 0); };
  const NearVec offset = b.point - a.point;
  if (b.normal) {
    const NearVec foot = centre - *b.normal * dot(centre - b.point, *b.normal);
    const Near height = dot(foot - a.point, *a.normal);
    const Near slope = dot(turned(*b.normal), *a.normal);
    if (height.lower() > up(slope.upper() * reach)) return true;
    if (slope.excludes_zero()) meetings.push_back({foot - turned(*b.normal) * (height / slope)});
    return slope.excludes_zero();
  }
  // The chord is normal to `way`, and `back` from b's centre.
  std::optional<NearVec> way = a.normal;
  Near back = way ? dot(offset, *way) : Near();
  if (!way) {
    const Near distance = norm(offset);
    if ((absolute(a.radius - b.radius) - distance).sign() > 0) return true;
    if (!distance.excludes_zero()) return false;
    way = offset / distance;
    back = (distance + (b.radius - a.radius) * (b.radius + a.radius) / distance) * Near(0.5);
  }
  const Near square = (b.radius - back) * (b.radius + back);
  if (square.sign() <= 0) return square.sign() < 0;
  const NearVec middle = b.point - *way * back;
  const NearVec half = turned(*way) * square_root(square);
  meetings.push_back({middle - half});
  meetings.push_back({middle + half});
  return true;
}

/// The meetings of two figures' profiles. One near tangency is made exact,
/// by the radius of a circle. Gives nothing if there is another, or if a sign is undecided.
inline std::optional<std::vector<Meeting>> meet(Relations& pair, std::array<Profiles, 2> sides,
                                                const NearVec& centre, double reach) {
  const int round = sides[1].list[0].normal ? 0 : 1;  // The side that has circles, if one has.
  const Profiles& others = sides[1 - round];
  Profiles& circles = sides[round];
  std::vector<Meeting> meetings;
  std::optional<std::array<int, 2>> tangent;
  for (int i = 0; i < others.count && !circles.list[0].normal; ++i) {
    for (int j = 0; j < circles.count; ++j) {
      const Near radius = touching_radius(others.list[i], circles.list[j]);
      if (!pair.is_small(radius - pair[round].radius)) continue;
      Figure moved = pair[round];
      moved.radius = radius;
      if (tangent) return std::nullopt;
      std::optional<Near> distance;
      if (!others.list[i].normal) distance = norm(circles.list[j].point - others.list[i].point);
      if (radius.sign() <= 0 || !pair.take_tangent(round, moved, distance)) continue;
      for (Profile& circle : circles.list) circle.radius = radius;
      const std::optional<NearVec> point = touching_point(others.list[i], circles.list[j]);
      if (!point) return std::nullopt;
      tangent = {i, j};
      meetings.push_back({*point, Contact::touching});
    }
  }
  for (int i = 0; i < others.count; ++i) {
    for (int j = 0; j < circles.count; ++j) {
      if (tangent == std::array{i, j}) continue;
      if (!add_crossings(others.list[i], circles.list[j], centre, reach, meetings))
        return std::nullopt;
    }
  }
  return meetings;
}

}  // namespace detail::analytic
CERTCURVE_END
