#pragma once

#include <certcurve/patch/contacts.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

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
  for (int round = 0; std::ldexp(32 * pair_.tolerance, round) < widest() / 2; ++round) {
    const double distance = std::ldexp(32 * pair_.tolerance, round);
    address[direction] = address_beyond(net, start, direction, way, distance);
    probe[side] = net.site_at(address);
    if (gap_at(side, probe) <= pair_.tolerance) continue;
    // The strip ends at the other's rim, and not because the surfaces part.
    if (round == 0 || !(gap_at(1 - side, probe) <= pair_.tolerance / 2)) return 0;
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
      for (int round = 0;; ++round) {
        const double distance = std::max(narrowest(), 1.25 * overlap) * std::pow(1.5, round);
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
CERTCURVE_INLINE bool Contacts::add_inner_line(int side, int along, Sites sites) {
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
      return !is_in_hole(sites) && !overlaps(sites) && add_stretch(side, along, sites, HUGE_VAL);
    last = {level, tilt};
    level += step;
  }
  return false;
}

}  // namespace detail::patches
CERTCURVE_END
