#pragma once

#include <certcurve/patch/contacts.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// Extends the trail from its last sample, for as long as the ridge is free or until it closes.
CERTCURVE_INLINE bool Contacts::follow_ridge(Touch& touch, Triplet way, double step) const {
  while (touch.trail.size() < 900) {
    const Triplet tip = touch.points.back();
    const Triplet home = touch.points.front() - tip;
    touch.is_loop =
        touch.points.size() > 4 && length(home) < 1.5 * step && dot(home, way) > 0.9 * length(home);
    if (touch.is_loop) return true;
    Sites found = touch.trail.back();
    const auto reaches = [&](double distance) {
      Sites sites = found;
      work_ += 40;
      const bool is_there = guess_ridge(pair_, sites, tip + way * distance, way) &&
                            is_free(0, sites) &&
                            length(pair_.point_at(sites) - tip) < 1.1 * distance;
      if (is_there) found = sites;
      return is_there;
    };
    if (!reaches(step)) {
      std::array<double, 2> range{0, step};
      for (int round = 0; round < 60 && range[1] - range[0] > pair_.tolerance; ++round) {
        const double middle = (range[0] + range[1]) / 2;
        range[reaches(middle) ? 0 : 1] = middle;
      }
      // It may hang over the other's rim.
      if (range[0] < 16 * pair_.tolerance || !reaches(range[0] - 2 * pair_.tolerance)) return true;
      step = 0;
    }
    touch.trail.push_back(found);
    touch.points.push_back(pair_.point_at(found));
    if (step == 0) return true;
    way = unit(touch.points.back() - tip);
  }
  return false;
}

/// Each sample gets a hole that reaches to the next, and as far as the surfaces take to part.
CERTCURVE_INLINE bool Contacts::add_ridge(Sites sites) {
  const FirstOrder here(pair_, sites);
  const Triplet axis = unit(here.at[0].along[0]);
  const std::array rates{tilt_rate(pair_, sites, axis),
                         tilt_rate(pair_, sites, cross(here.normals[0], axis))};
  const Triplet way =
      unit(cross(here.normals[0], rates[length(rates[0]) > length(rates[1]) ? 0 : 1]));
  const std::optional<double> curvature = guess_ridge(pair_, sites, pair_.point_at(sites), way);
  if (!curvature || is_in_hole(sites) || !is_free(0, sites)) return false;
  const double parting = std::sqrt(2 * pair_.tolerance / *curvature);
  if (!(parting < widest() / 3)) return false;
  const double step = std::min(std::max(1.7 * parting, pair_.size / 200), widest() / 5);

  Touch touch{0, std::nullopt, sites[0], {},     false, false, {pair_.point_at(sites)},
              0, step,         0,        {sites}};
  if (!follow_ridge(touch, way, step)) return false;
  if (!touch.is_loop) {
    std::reverse(touch.trail.begin(), touch.trail.end());
    std::reverse(touch.points.begin(), touch.points.end());
    if (!follow_ridge(touch, -way, step)) return false;
  }
  if (static_cast<double>(touch.trail.size()) < std::max(8.0, widest() / step)) return false;
  // Holes that are far wider than the contact must not hide a branch beside it.
  for (std::size_t k = 1; k < touch.trail.size() && step > 4 * parting; k += 8) {
    const Triplet aside = unit(cross(FirstOrder(pair_, touch.trail[k]).normals[0],
                                     touch.points[k] - touch.points[k - 1])) *
                          (2 * step);
    if (closes_again(touch.trail[k], aside) || closes_again(touch.trail[k], -aside)) return false;
  }
  touches.push_back(std::move(touch));
  const std::size_t known = holes.size();
  for (const Sites& sample : touches.back().trail) {
    touches.back().site = sample[0];
    if (add_hole_around(touches.size() - 1, 1.2 * step)) continue;
    holes.resize(known);
    touches.pop_back();
    return false;
  }
  return true;
}

}  // namespace detail::patches
CERTCURVE_END
