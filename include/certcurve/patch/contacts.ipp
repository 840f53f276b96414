#pragma once

#include <certcurve/patch/contacts.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// The share of the tolerance that a guessed contact may use, which leaves room for its proof.
constexpr double touching_share = 0.85;

inline double distance_to_polyline(const std::vector<Triplet>& points, const Triplet& point) {
  double least = length(point - points[0]);
  for (std::size_t k = 1; k < points.size(); ++k) {
    const Triplet way = points[k] - points[k - 1];
    const double share = dot(point - points[k - 1], way) / dot(way, way);
    least = std::min(least,
                     length(point - points[k - 1] - way * (share > 0 ? std::min(share, 1.0) : 0)));
  }
  return least;
}

/// Estimates the address that is a distance away from a site along one direction, or else the
/// border's.
inline double address_beyond(const Net& net, const Site& site, int direction, int way,
                             double distance) {
  std::array<double, 2> address{site.address(0), site.address(1)};
  const double start = address[direction];
  const Triplet point = net.point_at(site);
  const double most = net.is_closed(direction) ? net.count(direction) / 2.0
                                               : (way < 0 ? start : net.count(direction) - start);
  std::array<double, 2> low{};  // A step, and how far it goes.
  std::array<double, 2> high{most, HUGE_VAL};
  double step = std::min(most, distance / net.cell(site.cell).speeds[direction]);
  for (int round = 0; round < 60 && low[0] < most && high[1] > distance * 1.15; ++round) {
    address[direction] = start + way * step;
    const double gone = length(net.point_at(net.site_at(address)) - point);
    (gone < distance ? low : high) = {step, gone};
    step = high[1] < HUGE_VAL
               ? low[0] + (high[0] - low[0]) *
                              std::clamp((distance * 1.07 - low[1]) / (high[1] - low[1]), 0.05, 0.8)
               : std::min({most, 2 * step + 0.25, step * distance * 1.07 / gone});
  }
  return start + way * high[0];
}

CERTCURVE_INLINE double Contacts::widest() const {
  double size = 0;
  for (const Net& net : pair_.nets) {
    const Triplet sides = net.bounds().high - net.bounds().low;
    size = std::max(size, sides[dominant_axis(sides)]);
  }
  return 0.09 * size;
}

CERTCURVE_INLINE double Contacts::narrowest() const {
  return std::max(8 * pair_.tolerance,
                  std::min(std::sqrt(pair_.tolerance * pair_.size) / 8, widest() / 8));
}

CERTCURVE_INLINE bool Contacts::is_in_hole(const Sites& sites) const {
  return std::any_of(holes.begin(), holes.end(), [&](const Hole& hole) {
    const Site& site = sites[hole.side];
    return overlap_of(pair_.nets[hole.side], hole, {site.cell, site.at, site.at}) ==
           Overlap::inside;
  });
}

CERTCURVE_INLINE double Contacts::gap_at(int side, Sites& sites) const {
  pair_.context.check();
  const Triplet point = pair_.nets[side].point_at(sites[side]);
  if (pair_.implicit) {
    const Jet<double> jet = pair_.implicit->about_origin.at(point - pair_.implicit->origin);
    return std::abs(jet.value) / length(jet.gradient);
  }
  const Net& other = pair_.nets[1 - side];
  sites[1 - side] = other.guess_foot(point, sites[1 - side]);
  return length(other.point_at(sites[1 - side]) - point);
}

/// Whether a site could be on a new contact: close to the other surface, in the box, and clear of
/// the contacts that there are.
CERTCURVE_INLINE bool Contacts::is_free(int side, Sites& sites) const {
  const Triplet point = pair_.nets[side].point_at(sites[side]);
  for (int i = 0; i < 3; ++i) {
    if (!(pair_.region.faces[i][0].mid <= point[i] && point[i] <= pair_.region.faces[i][1].mid))
      return false;
  }
  if (!(gap_at(side, sites) <= pair_.tolerance * touching_share)) return false;
  return std::none_of(touches.begin(), touches.end(), [&](const Touch& touch) {
    const Net& net = pair_.nets[touch.side];
    Site foot = touch.along ? sites[touch.side] : touch.site;
    if (touch.along) {
      const Hole line{0, {touch.range[0], touch.range[0]}, {touch.range[1], touch.range[1]}};
      const auto [from, to] = line.range_near(net, *touch.along, foot.address(*touch.along));
      foot = touch.site_at(net, std::clamp(foot.address(*touch.along), from, to));
    }
    const Triplet offset = point - net.point_at(foot);
    if (length(offset) < 6 * pair_.tolerance + 2 * touch.overlap) return true;
    const bool is_between = touch.along && length(offset) < touch.width &&
                            distance_to_polyline(touch.points, point) < touch.width;
    return is_between &&
           length(across(offset, unit(net.cell(foot.cell).at(foot.at).along[*touch.along]))) <
               6 * pair_.tolerance &&
           length(offset) < 60 * pair_.tolerance;
  });
}

CERTCURVE_INLINE bool Contacts::overlaps(const Sites& sites) const {
  for (int k = 0; k < 4 * pair_.patches(); ++k) {
    const int side = k / 4;
    const Net& net = pair_.nets[side];
    const double step = std::min(widest(), pair_.size / 8);
    std::array<double, 2> far{};
    bool agrees = true;
    for (int d = 0; d < 2 && agrees; ++d) {
      std::array<double, 2> address{sites[side].address(0), sites[side].address(1)};
      address[d] = far[d] = address_beyond(net, sites[side], d, (k >> d) % 2 == 0 ? 1 : -1, step);
      agrees = length(net.point_at(net.site_at(address)) - net.point_at(sites[side])) > step / 2;
    }
    Sites probe = sites;
    for (int j = 8; j > 0 && agrees; --j) {
      const auto between = [&](int d, int part) {
        return sites[side].address(d) + (far[d] - sites[side].address(d)) * part / 2;
      };
      probe[side] = net.site_at({between(0, j / 3), between(1, j % 3)});
      agrees = gap_at(side, probe) <= pair_.tolerance;
    }
    if (agrees) return true;
  }
  return false;
}

/// The address up to which the stretch stays free, going one way. It stops at a corner of the
/// border.
CERTCURVE_INLINE double Contacts::march(const Touch& touch, Sites sites, int way,
                                        std::vector<Triplet>& points) const {
  const Net& net = pair_.nets[touch.side];
  const int along = *touch.along;
  const auto heading = [&](const Site& site) {
    return unit(net.cell(site.cell).at(site.at).along[along]);
  };
  const auto is_free_at = [&](double address) {
    Sites probe = sites;
    probe[touch.side] = touch.site_at(net, address);
    if (!is_free(touch.side, probe)) return false;
    sites = probe;
    return true;
  };
  const double start = touch.site.address(along);
  const double limit =
      net.is_closed(along) ? start + way * net.count(along) : (way < 0 ? 0 : net.count(along));
  for (double good = start; good != limit;) {
    double next = way * std::min((std::floor(way * good * 32) + 1) / 32, way * limit);
    if (is_free_at(next)) {
      points.push_back(net.point_at(sites[touch.side]));
      good = next;
      const bool is_corner = good == std::floor(good) && good != limit &&
                             !(length(heading(touch.site_at(net, good - 1e-9)) -
                                      heading(touch.site_at(net, good + 1e-9))) < 0.02);
      if (is_corner) return good;
      continue;
    }
    for (int round = 0; round < 52; ++round)
      (is_free_at((good + next) / 2) ? good : next) = (good + next) / 2;
    const Triplet end = net.point_at(touch.site_at(net, good));
    const auto is_on_face = [&](int i) {
      return std::min(end[i] - pair_.region.faces[i][0].mid,
                      pair_.region.faces[i][1].mid - end[i]) < pair_.tolerance * 0x1p-10;
    };
    if (!is_on_face(0) && !is_on_face(1) && !is_on_face(2)) {  // It may hang over the other's rim.
      const Site site = touch.site_at(net, good);
      good += address_beyond(net, site, along, -way, 2 * pair_.tolerance) - site.address(along);
    }
    points.push_back(end);
    return good;
  }
  return limit;
}

/// Patches that were extended a little past their common edge cover a thin strip twice. This moves
/// a site from one's border to the middle of that strip, or to a knot line near it, and tells how
/// far.
CERTCURVE_INLINE double Contacts::centre_on_overlap(int side, int direction, Sites& sites) const {
  if (pair_.implicit) return 0;
  const Net& net = pair_.nets[side];
  const Site start = sites[side];
  const int way = start.at[direction] < 0.5 ? 1 : -1;
  std::array<double, 2> address{start.address(0), start.address(1)};
  Sites probe = sites;
  for (double distance = 32 * pair_.tolerance; distance < widest() / 2; distance *= 2) {
    address[direction] = address_beyond(net, start, direction, way, distance);
    probe[side] = net.site_at(address);
    if (gap_at(side, probe) <= pair_.tolerance) continue;
    // The strip ends at the other's rim, and not because the surfaces part.
    if (distance == 32 * pair_.tolerance || !(gap_at(1 - side, probe) <= pair_.tolerance / 2))
      return 0;
    double depth = std::abs(probe[side].address(direction) - start.address(direction));
    if (net.is_closed(direction)) depth = std::min(depth, net.count(direction) - depth);
    const double middle = start.address(direction) + way * depth / 2;
    const bool has_knot = depth > 1.0001 && depth < 2.5;
    address[direction] = has_knot ? start.address(direction) + way : middle;
    probe[side] = net.site_at(address);
    if (!(gap_at(side, probe) <= pair_.tolerance / 2)) return 0;
    sites = probe;
    return length(net.point_at(probe[side]) - net.point_at(start));
  }
  return 0;
}

/// One that ends because the surfaces part must have the least extent. That is infinite inside a
/// patch, where a line stands for a ridge only if it follows all of it.
CERTCURVE_INLINE bool Contacts::add_stretch(int side, int along, Sites sites, double least_extent) {
  const Net& net = pair_.nets[side];
  // The survey may have come from just outside the box.
  const Sites start = sites;
  for (int k = 0; !is_free(side, sites); ++k) {
    if (k == 4 || !(gap_at(side, sites = start) <= pair_.tolerance)) return false;
    std::array<double, 2> address{start[side].address(0), start[side].address(1)};
    address[along] = address_beyond(net, start[side], along, k % 2 == 0 ? 1 : -1,
                                    narrowest() * (k < 2 ? 1 : 16));
    sites[side].cell[along] = net.site_at(address).cell[along];
    sites[side].at[along] = net.site_at(address).at[along];
  }
  const double overlap = std::isinf(least_extent) ? 0 : centre_on_overlap(side, 1 - along, sites);
  Touch touch{side, along, sites[side], {}, false, false, {}, 0, 0, overlap};
  touch.range[0] = march(touch, sites, -1, touch.points);
  std::reverse(touch.points.begin(), touch.points.end());
  touch.points.push_back(net.point_at(touch.site));
  touch.is_loop =
      net.is_closed(along) && touch.range[0] == touch.site.address(along) - net.count(along);
  touch.range[1] = touch.is_loop ? net.count(along) : march(touch, sites, 1, touch.points);
  if (touch.is_loop) touch.range[0] = 0;
  if (net.is_closed(along) && !touch.is_loop)
    touch.range[1] = std::min(touch.range[1], touch.range[0] + net.count(along) - 0x1p-20);
  double extent = 0;
  for (std::size_t k = 1; k < touch.points.size(); ++k)
    extent += length(touch.points[k] - touch.points[k - 1]);
  // A border that crosses the other surface is close to it too, but only briefly.
  if (!(extent > 6 * std::sqrt(pair_.tolerance * pair_.size)) || !(touch.range[0] < touch.range[1]))
    return false;
  for (int end = 0; end < 2 && extent < least_extent && !touch.is_loop; ++end) {
    const double address = touch.range[end];
    Sites probe = sites;
    probe[side] = touch.site_at(net, address);
    if (!pair_.implicit)
      probe[1 - side] = pair_.nets[1 - side]
                            .guess_foot(net.point_at(probe[side]), pair_.tolerance)
                            .value_or(probe[1 - side]);
    if (address != std::floor(address) &&
        gap_at(side, probe) > pair_.tolerance * touching_share * 0.9)
      return false;
  }
  touch.reach = narrowest();
  touches.push_back(std::move(touch));

  // The first hole goes as far across as the surfaces take to part, at a typical place.
  const Touch& added = touches.back();
  std::array<double, 2> low{};
  std::array<double, 2> high{};
  for (const int way : {-1, 1}) {
    std::vector<double> depths;
    for (int k = 0; k < 7; ++k) {
      sites[side] =
          added.site_at(net, added.range[0] + (added.range[1] - added.range[0]) * (k + 0.5) / 7);
      const Site start = sites[side];
      if (!pair_.implicit)
        sites[1 - side] = pair_.nets[1 - side]
                              .guess_foot(net.point_at(start), 2 * pair_.tolerance)
                              .value_or(sites[1 - side]);
      std::array<double, 2> address{start.address(0), start.address(1)};
      for (double distance = std::max(narrowest(), 1.25 * overlap);; distance *= 1.5) {
        address[1 - along] = address_beyond(net, start, 1 - along, way, distance);
        sites[side] = net.site_at(address);
        if (distance > widest() / 4 || address[1 - along] == start.address(1 - along) ||
            gap_at(side, sites) > 3 * pair_.tolerance)
          break;
      }
      depths.push_back(std::abs(address[1 - along] - start.address(1 - along)));
    }
    std::sort(depths.begin(), depths.end());
    (way < 0 ? low : high)[1 - along] = added.site.address(1 - along) + way * depths[2];
    const double end = added.range[way < 0 ? 0 : 1];
    const Site site = added.site_at(net, end);
    (way < 0 ? low : high)[along] =
        end + address_beyond(net, site, along, way, 16 * pair_.tolerance) - site.address(along);
  }
  for (int round = 0; round < 40; ++round) {
    if (add_hole(touches.size() - 1, low, high)) return true;
    for (auto* bound : {&low, &high})
      (*bound)[1 - along] = ((*bound)[1 - along] + added.site.address(1 - along)) / 2;
  }
  touches.pop_back();
  return false;
}

/// Newton's method for a point at which the normals are parallel, with differences for the Hessian.
CERTCURVE_INLINE bool Contacts::add_point(Sites sites, bool anywhere) {
  const Net& net = pair_.nets[0];
  const Sites start = sites;
  const auto tilt_at = [&](Sites& at) {
    gap_at(0, at);
    const FirstOrder here(pair_, at);
    return across(here.normals[1], here.normals[0]);
  };
  std::array<double, 2> curvatures{};
  bool has_settled = false;
  for (int round = 0; round < 12 && !has_settled; ++round) {
    const Triplet tilt = tilt_at(sites);
    const FirstOrder here(pair_, sites);
    const std::array<Triplet, 2> axes{unit(here.at[0].along[0]),
                                      cross(here.normals[0], unit(here.at[0].along[0]))};
    const auto moved = [&](const Triplet& move) {
      Sites at = sites;
      at[0] = net.guess_foot(net.point_at(sites[0]) + move, sites[0]);
      return at;
    };
    std::array<std::array<double, 2>, 2> hessian{};
    const double step = pair_.size * 1e-6;
    for (int j = 0; j < 2; ++j) {
      Sites at = moved(axes[j] * step);
      const Triplet change = tilt_at(at) - tilt;
      hessian[j] = {dot(change, axes[0]) / step, dot(change, axes[1]) / step};
    }
    const double determinant = hessian[0][0] * hessian[1][1] - hessian[0][1] * hessian[1][0];
    const double mean = (hessian[0][0] + hessian[1][1]) / 2;
    const double larger = std::abs(mean) + std::sqrt(std::max(0.0, mean * mean - determinant));
    curvatures = {larger, determinant / larger};
    const Triplet move =
        (axes[0] * (hessian[1][0] * dot(tilt, axes[1]) - hessian[1][1] * dot(tilt, axes[0])) +
         axes[1] * (hessian[0][1] * dot(tilt, axes[0]) - hessian[0][0] * dot(tilt, axes[1]))) /
        determinant;
    if (!(length(move) < widest())) break;
    sites = moved(move);
    has_settled = length(move) < pair_.size * 1e-11;
  }
  const double extent = std::sqrt(6 * pair_.tolerance / std::abs(curvatures[1]));
  const bool is_regular = has_settled && 2 * extent < widest() && is_free(0, sites);
  if (!is_regular) sites = start;
  if (!is_regular && !(anywhere && is_free(0, sites))) return false;

  const bool is_node = is_regular && curvatures[1] < 0;
  // The branches of a node are followed to where they are nearly its own tangents.
  const double height = std::max(gap_at(0, sites), pair_.tolerance * 0x1p-10);
  const double radius = is_node ? std::sqrt(4 * height / -curvatures[1])
                                : (is_regular ? extent : 8 * pair_.tolerance);
  touches.push_back({0,
                     std::nullopt,
                     sites[0],
                     {},
                     false,
                     is_node,
                     {net.point_at(sites[0])},
                     0,
                     is_regular ? 4 * extent : radius});
  const auto corner = [&](int way) {
    return std::array{address_beyond(net, sites[0], 0, way, radius),
                      address_beyond(net, sites[0], 1, way, radius)};
  };
  if (add_hole(touches.size() - 1, corner(-1), corner(1))) return true;
  touches.pop_back();
  return false;
}

/// Adds a hole from the nearest contact to well beyond the sites.
CERTCURVE_INLINE bool Contacts::absorb(const Sites& sites, bool from_afar) {
  const Triplet point = pair_.point_at(sites);
  std::optional<std::size_t> nearest;
  double distance = HUGE_VAL;
  for (std::size_t k = 0; k < touches.size(); ++k) {
    const double own = distance_to_polyline(touches[k].points, point);
    const bool is_near =
        own <= (from_afar ? widest()
                          : 3 * std::max(touches[k].width, touches[k].reach) + pair_.size * 1e-3);
    if (is_near && own < distance && (from_afar || !touches[k].is_node))
      std::tie(nearest, distance) = std::pair(k, own);
  }
  if (!nearest) return false;
  const Touch& touch = touches[*nearest];
  const Net& net = pair_.nets[touch.side];
  const Site& site = sites[touch.side];
  const Site foot = touch.along ? touch.site_at(net, site.address(*touch.along)) : touch.site;
  const double depth =
      std::max(length(net.point_at(site) - net.point_at(foot)), 8 * pair_.tolerance);
  const double most = std::max(1.5 * touch.width, 4 * std::max(depth, distance));
  // A long hole saves calls, and a short one is narrower where the patch fans out.
  for (double extent = touch.along ? pair_.size / 4 : depth; extent >= depth / 64; extent /= 2) {
    std::array<double, 2> low{};
    std::array<double, 2> high{};
    for (int d = 0; d < 2; ++d) {
      low[d] =
          address_beyond(net, site, d, -1, touch.along == d ? extent : std::min(extent, depth / 2));
      high[d] =
          address_beyond(net, site, d, 1, touch.along == d ? extent : std::min(extent, depth / 2));
      const double own =
          touch.along == d ? (touch.range[0] + touch.range[1]) / 2 : touch.site.address(d);
      const double shift =
          net.is_closed(d) ? net.count(d) * std::round((own - site.address(d)) / net.count(d)) : 0;
      low[d] += shift;
      high[d] += shift;
      if (touch.along != d) {
        low[d] = std::min(low[d], own);
        high[d] = std::max(high[d], own);
      } else if (!touch.is_loop) {  // Past the stretch's ends it goes only as far as it must.
        const double beyond = std::min(extent, std::max(depth, distance) / 2);
        low[d] = std::max(
            low[d], std::min(touch.range[0], address_beyond(net, site, d, -1, beyond) + shift));
        high[d] = std::min(
            high[d], std::max(touch.range[1], address_beyond(net, site, d, 1, beyond) + shift));
      }
    }
    if (width_of(touch, low, high) <= most && add_hole(*nearest, low, high)) return true;
  }
  return false;
}

/// Proves a bound on the distance from each point of a rectangle to a contact: the length of a path
/// across to the stretch's line, and then along that to the stretch.
CERTCURVE_INLINE double Contacts::width_of(const Touch& touch, const std::array<double, 2>& low,
                                           const std::array<double, 2>& high) const {
  const Net& net = pair_.nets[touch.side];
  // Calls visit(cell, from, to) for the parts of a range of addresses.
  const auto for_each_part = [&](int d, double from, double to, const auto& visit) {
    const bool is_closed = net.is_closed(d);
    from = is_closed ? std::max(from, -2.0 * net.count(d)) : std::max(from, 0.0);
    to = is_closed ? std::min(to, 3.0 * net.count(d)) : std::min<double>(to, net.count(d));
    for (int k =
             std::min(static_cast<int>(std::floor(from)), is_closed ? 1 << 30 : net.count(d) - 1);
         k < to || k <= from; ++k) {
      visit((k + 3 * net.count(d)) % net.count(d), std::max(from - k, 0.0), std::min(to - k, 1.0));
      if (k + 1 >= to) break;
    }
  };
  const auto travel = [&](int d, double from, double to, double first, double last) {
    double sum = 0;
    if (!(from < to)) return sum;
    for_each_part(d, from, to, [&](int cell, double a, double b) {
      double most = 0;
      for_each_part(1 - d, first, last, [&](int other, double c, double e) {
        pair_.context.check();
        const Tile tile = d == 0 ? tile_between(net, {cell, other}, {a, c}, {b, e})
                                 : tile_between(net, {other, cell}, {c, a}, {e, b});
        const double own = tile.travel(d);
        if (!(own <= most)) most = own;
      });
      sum += most;
    });
    return sum;
  };
  const int along = touch.along.value_or(0);
  const double line = touch.site.address(1 - along);
  const std::array<double, 2> range =
      touch.along ? touch.range : std::array{touch.site.address(0), touch.site.address(0)};
  const double aside = std::max(travel(1 - along, low[1 - along], line, low[along], high[along]),
                                travel(1 - along, line, high[1 - along], low[along], high[along]));
  const double ahead = touch.is_loop ? 0
                                     : std::max(travel(along, low[along], range[0], line, line),
                                                travel(along, range[1], high[along], line, line));
  // The last term covers the rounding of a point's address.
  return up(aside + ahead +
            (net.cell(touch.site.cell).speeds[0] + net.cell(touch.site.cell).speeds[1]) * 0x1p-36);
}

CERTCURVE_INLINE bool Contacts::add_hole(std::size_t index, std::array<double, 2> low,
                                         std::array<double, 2> high) {
  Touch& touch = touches[index];
  const Net& net = pair_.nets[touch.side];
  // Odd multiples of a small unit are exact, on no cell's wall, and seldom on another hole's.
  const auto beyond = static_cast<double>(2 * (holes.size() % 64) + 1);
  for (int d = 0; d < 2; ++d) {
    low[d] = (std::floor(low[d] * 0x1p33) * 2 - beyond) * 0x1p-34;
    high[d] = (std::ceil(high[d] * 0x1p33) * 2 + beyond) * 0x1p-34;
  }
  Hole hole{touch.side, low, high, index};
  for (int d = 0; d < 2; ++d) {
    if (!net.is_closed(d) && low[d] < 0) hole.low[d] = -1;
    if (!net.is_closed(d) && high[d] > net.count(d)) hole.high[d] = net.count(d) + 1;
    if (!net.is_closed(d) || high[d] - low[d] < net.count(d) * 0.99) continue;
    high[d] = std::max(high[d], low[d] + net.count(d));
    std::tie(hole.low[d], hole.high[d]) = std::pair(-HUGE_VAL, HUGE_VAL);
  }
  const double width = width_of(touch, low, high);
  if (!(width <= widest()) || holes.size() >= 2000) return false;
  touch.width = std::max(touch.width, width);
  holes.push_back(hole);
  return true;
}

/// Tries each border that is near the sites.
CERTCURVE_INLINE bool Contacts::add_border(const Sites& sites, double least_extent) {
  for (int side = 0; side < pair_.patches(); ++side) {
    const Net& net = pair_.nets[side];
    for (int k = 0; k < 4; ++k) {
      const int d = k / 2;
      Sites on_border = sites;
      Site& site = on_border[side];
      site.at[d] = k % 2;
      for (int steps = 0; steps < net.count(d) && !net.is_border(d, site.cell[d] + k % 2) &&
                          length(net.point_at(site) - pair_.point_at(sites)) < widest();
           ++steps) {
        site.cell[d] = *net.next(d, site.cell[d], 2 * (k % 2) - 1);
      }
      if (net.is_border(d, site.cell[d] + k % 2) &&
          length(net.point_at(site) - pair_.point_at(sites)) < widest() &&
          add_stretch(side, 1 - d, on_border, least_extent))
        return true;
    }
  }
  return false;
}

/// Tries the line of constant parameter on which the surfaces seem parallel, by the secant method.
CERTCURVE_INLINE bool Contacts::add_ridge(int side, int along, Sites sites) {
  const Net& net = pair_.nets[side];
  const Triplet start = net.point_at(sites[side]);
  std::array<double, 2> address{sites[side].address(0), sites[side].address(1)};
  const auto tilt_at = [&](double level) {
    address[1 - along] = level;
    sites[side] = net.site_at(address);
    gap_at(side, sites);
    const FirstOrder here(pair_, sites);
    return dot(unit(here.at[side].along[1 - along]), here.normals[1 - side]);
  };
  std::array<double, 2> last{address[1 - along], tilt_at(address[1 - along])};
  double level = last[0] + (sites[side].at[1 - along] < 0.5 ? 1e-5 : -1e-5);
  for (int round = 0; round < 8; ++round) {
    const double tilt = tilt_at(level);
    const double step = tilt * (level - last[0]) / (last[1] - tilt);
    if (!(length(net.point_at(sites[side]) - start) < widest() && std::abs(step) < 1)) return false;
    if (std::abs(step) < 1e-9)
      return !is_in_hole(sites) && add_stretch(side, along, sites, HUGE_VAL);
    last = {level, tilt};
    level += step;
  }
  return false;
}

CERTCURVE_INLINE bool Contacts::account_for(const Sites& given, bool is_last_resort) {
  Sites sites = given;
  if (!(pair_.tolerance > 0)) return false;
  // Where patches only abut, each site is far from the other patch, and its foot is not.
  double gap = gap_at(0, sites);
  for (int round = 1; round < 5 && !pair_.implicit && !(gap <= pair_.tolerance / 2); ++round)
    gap = gap_at(round % 2, sites);
  if (!(gap <= 2 * pair_.tolerance)) return false;

  if (add_border(sites, widest() / 2)) return true;
  if (is_in_hole(sites)) return is_last_resort && absorb(given, true);
  for (int k = 0; k < 2 * pair_.patches(); ++k) {
    if (add_ridge(k / 2, k % 2, sites)) return true;
  }
  if (absorb(sites, false)) return true;
  const auto is_beside = [&](const Touch& touch) {
    return touch.along && distance_to_polyline(touch.points, pair_.point_at(sites)) < widest() / 2;
  };
  if (std::none_of(touches.begin(), touches.end(), is_beside) && add_border(sites, 0)) return true;
  if (overlaps(sites))
    throw Error(ErrorCode::shared_surface,
                "the surfaces agree within the tolerance over a region, " + describe(pair_, sites));
  const auto is_by_node = [&](const Touch& touch) {
    return touch.is_node && length(touch.points[0] - pair_.point_at(sites)) < 4 * touch.reach;
  };
  if (!is_last_resort && std::any_of(touches.begin(), touches.end(), is_by_node)) return false;
  return add_point(sites, false) || absorb(sites, true) ||
         (is_last_resort && add_point(sites, true));
}

}  // namespace detail::patches
CERTCURVE_END
