// One cell's S(u, v) in the caller's parameters, for a p-curve that stays in it.
#pragma once

#include <certcurve/patch/net.hpp>
#include <certcurve/pcurve/fit.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

using Place = std::array<double, 2>;

class CellMap {
 public:
  using Preimage = pcurves::Parametrisation<double>::Preimage;

  /// The net must outlive it.
  CellMap(const Net& net, const Site& start, const Format& format)
      : origin(to_balls(net.cell(start.cell).origin)),
        net_(net),
        cell_(net.cell(start.cell)),
        start_(start) {
    for (int d = 0; d < 2; ++d) {
      low_[d] = net.knot(d, start.cell[d]);
      width_[d] = net.knot(d, start.cell[d] + 1) - low_[d];
      for (int end = 0; end < 2; ++end) {
        const int line = start.cell[d] + end;
        const Near& knot = net.knot(d, line);
        double& wall = walls_[d][end];
        wall = format.rounded(knot.mid);
        const double off = knot.radius == 0 && wall == knot.mid ? 0 : (knot - Near(wall)).upper();
        if (off == 0) continue;
        if (line == 0 || line == net.count(d)) {
          wall = format.rounded(wall + (1 - 2 * end) * 2 *
                                           (off + to_double(format.spacing(Wide(std::abs(wall))))));
        } else {
          overshoot_ = up(overshoot_ + overshoot_across(d, off));
        }
      }
    }
  }

  NearVec origin;
  /// The walls that the p-curve is to follow, and the points that it is to start and end at.
  std::array<std::optional<double>, 2> pins;
  std::array<std::optional<Place>, 2> ends;

  Triplet first_place() const {
    return {net_.parameters(start_)[0], net_.parameters(start_)[1], 0};
  }
  double wall(int direction, int end) const { return walls_[direction][end]; }
  /// Where a knot is not a number of the format, how far the patch may be from the cell's
  /// polynomial.
  double overshoot() const { return overshoot_; }

  Place clamped(Place place) const {
    for (int d = 0; d < 2; ++d) place[d] = std::max(std::min(place[d], walls_[d][1]), walls_[d][0]);
    return place;
  }

  void confine(std::vector<Triplet>& points) const {
    for (Triplet& point : points) {
      const Place place = clamped({point[0], point[1]});
      for (int d = 0; d < 2; ++d) point[d] = pins[d] ? walls_[d][*pins[d] > 0 ? 1 : 0] : place[d];
    }
    if (ends[0]) points.front() = {(*ends[0])[0], (*ends[0])[1], 0};
    if (ends[1]) points.back() = {(*ends[1])[0], (*ends[1])[1], 0};
  }

  /// Proves that a spline with these control points keeps between the walls.
  bool holds(const std::vector<Triplet>& points) const {
    const auto is_inside = [&](const Triplet& point) {
      return clamped({point[0], point[1]}) == Place{point[0], point[1]};
    };
    return walls_[0][0] <= walls_[0][1] && walls_[1][0] <= walls_[1][1] &&
           std::all_of(points.begin(), points.end(), is_inside);
  }

  /// Encloses S - origin along a curve that keeps between the walls.
  std::optional<Vec<Series<double>>> along(const Series<double>& u, const Series<double>& v,
                                           std::size_t order) const {
    std::array<Series<double>, 2> place;
    for (int d = 0; d < 2; ++d) {
      if (!width_[d].excludes_zero()) return std::nullopt;
      Series<double> offset = d == 0 ? u : v;
      place[d].add(offset -= Series<double>(low_[d]), Near(1) / width_[d]);
    }
    // A thin cell's places are blurred, which its speeds bound far better than its terms do.
    double blur = 0;
    for (int d = 0; d < 2; ++d) {
      if (!(place[d].radius < cell_.margin / 2)) return std::nullopt;
      blur += std::exchange(place[d].radius, 0) * cell_.speeds[d];
    }
    auto jets = cell_.along(place, order, false);
    if (!jets) return std::nullopt;
    for (Series<double>& x : jets->point) x.radius = up(x.radius + blur);
    return std::move(jets->point);
  }

  Preimage guess_preimage(const Triplet& point, const Triplet& nearby) const {
    Site site = net_.guess_foot(point, site_of(nearby), true);
    for (int d = 0; d < 2; ++d) {
      if (!pins[d]) continue;
      site.at[d] = *pins[d];
      slide(site, 1 - d, point);
    }
    const Place place = net_.parameters(site);
    const auto [u, v] = cell_.at(site.at).along;
    return {{place[0], place[1], 0}, {length(u) / width_[0].mid, length(v) / width_[1].mid}};
  }

  /// Walls keep a p-curve from the nearest points anywhere, so only its distance in space counts.
  static bool is_blurred(const Preimage& /*preimage*/, double /*limit*/) { return true; }

  double guess_along_meridian(const Triplet& point, const Triplet& nearby) const {
    Site site = site_of(nearby);
    if (!pins[1]) slide(site, 1, point);
    return net_.parameters(site)[1];
  }

  double estimate_distance(const Triplet& at, const Triplet& point) const {
    return length(cell_.at(site_of(at).at).point - (point - cell_.origin));
  }

 private:
  Site site_of(const Triplet& place) const {
    Site site = start_;
    for (int d = 0; d < 2; ++d)
      site.at[d] = std::clamp((place[d] - low_[d].mid) / width_[d].mid, 0.0, 1.0);
    return site;
  }

  /// One step towards the nearest point of a line.
  void slide(Site& site, int direction, const Triplet& point) const {
    const auto [at, along] = cell_.at(site.at);
    const double step =
        dot(point - cell_.origin - at, along[direction]) / dot(along[direction], along[direction]);
    if (std::abs(step) < 0.01) site.at[direction] = std::clamp(site.at[direction] + step, 0.0, 1.0);
  }

  /// Both the polynomial and the patch are within their speeds of the wall.
  double overshoot_across(int direction, double off) const {
    double sum = 0;
    for (int k = 0; k < 9; ++k) {
      const Index index{start_.cell[0] + k / 3 - 1, start_.cell[1] + k % 3 - 1};
      if (index[0] < 0 || index[1] < 0 || index[0] >= net_.count(0) || index[1] >= net_.count(1))
        continue;
      const double share = off / (net_.knot(direction, index[direction] + 1) -
                                  net_.knot(direction, index[direction]))
                                     .lower();
      sum += share >= 0 && share < net_.cell(index).margin / 2
                 ? share * net_.cell(index).speeds[direction]
                 : HUGE_VAL;
    }
    return up(sum);
  }

  const Net& net_;
  const Cell& cell_;
  Site start_;
  std::array<Near, 2> low_;
  std::array<Near, 2> width_;
  std::array<Place, 2> walls_{};
  double overshoot_ = 0;
};

inline Triplet start_of(const CellMap& map) { return map.first_place(); }

}  // namespace detail::patches
CERTCURVE_END
