// The model's curve along a stretch of contact: centre curves, plus the linear terms that join each
// to the next.
#pragma once

#include <certcurve/patch/ridge.hpp>
#include <certcurve/patch/step.hpp>
#include <certcurve/patch/touch.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

class ContactLine {
 public:
  static std::optional<ContactLine> of(const SurfacePairing& pair, const Touch& touch,
                                       double thickness) {
    ContactLine line(pair, thickness);
    return (touch.along ? line.follow(touch) : line.follow_trail(touch)) && line.join(touch.is_loop)
               ? std::optional(std::move(line))
               : std::nullopt;
  }

  std::vector<Tube<double>> tubes;
  double slack =
      0;  ///< Each point of the stretch, or sample of the ridge, is within this of the curve.

  static NearVec end_of(const Tube<double>& tube, int s) {
    return tube.at(Near(s)) + to_balls(tube.origin);
  }

  Triplet leaving(int end) const {
    const double s = 2 * end - 1;
    return unit((end == 0 ? tubes.front() : tubes.back())
                    .centre.map([&](const Terms<double>& terms) {
                      return horner(differentiated(terms), s);
                    })) *
           -s;
  }

 private:
  ContactLine(const SurfacePairing& pair, double thickness) : pair_(pair), thickness_(thickness) {}

  /// Proves that a curve leaves the box by no more than the thickness.
  bool is_in_box(const Triplet& origin, const Vec<Series<double>>& curve) const {
    for (int k = 0; k < 6; ++k) {
      const Near level = pair_.region.faces[k / 2][k % 2] - Near(origin[k / 2]);
      if (!(excess(curve[k / 2], level.mid, 2 * (k % 2) - 1, thickness_ / 2) + level.radius <=
            thickness_))
        return false;
    }
    return true;
  }

  /// Adds centre curves along a line of one cell, each point of which is within a radius of one of
  /// them.
  bool add_line(const Cell& cell, const Site& site, int along, double from, double to, int depth) {
    pair_.context.check();
    Path path = path_at(site);
    const auto at = [&](double t) {
      const Tangents<double> here =
          cell.at({along == 0 ? t : site.at[0], along == 1 ? t : site.at[1]});
      return std::array{here.point, here.along[along]};
    };
    path[along] = guess_steady(at, from, to, thickness_ / 256 / cell.speeds[along]);
    const bool is_inside = std::max(excess(path[along], 0, -1, cell.margin / 2),
                                    excess(path[along], 1, 1, cell.margin / 2)) < cell.margin;
    if (const auto jets = is_inside ? cell.along(path, series_order, false) : std::nullopt) {
      std::optional<Tube<double>> tube = tube_around(
          cell.origin, jets->point.map([](const Series<double>& x) { return x.terms; }));
      const double radius =
          up(jets->point[0].radius + jets->point[1].radius + jets->point[2].radius);
      if (tube && radius < thickness_ && unsteadiness(*tube) < 4 * thickness_) {
        if (!is_in_box(cell.origin, jets->point)) return false;
        tube->radius = radius;
        tubes.push_back(std::move(*tube));
        return true;
      }
    }
    return depth < 30 && tubes.size() < pair_.context.options().limits.pieces &&
           add_line(cell, site, along, from, (from + to) / 2, depth + 1) &&
           add_line(cell, site, along, (from + to) / 2, to, depth + 1);
  }

  bool follow(const Touch& touch) {
    const Net& net = pair_.nets[touch.side];
    for (int k = static_cast<int>(std::floor(touch.range[0])); k < touch.range[1]; ++k) {
      const Site site = touch.site_at(net, k + 0.5);
      const double from = std::max(touch.range[0] - k, 0.0);
      const double to = std::min(touch.range[1] - k, 1.0);
      const double extent = (to - from) * net.cell(site.cell).speeds[*touch.along];
      if (extent < thickness_ / 8) {  // A sliver is left out.
        slack += extent;
      } else if (!add_line(net.cell(site.cell), site, *touch.along, from, to, 0)) {
        return false;
      }
    }
    return !tubes.empty();
  }

  /// Adds centre curves through guessed points of the ridge.
  bool add_ridge(const Sites& from, const Sites& to, int depth) {
    pair_.context.check();
    const Triplet start = pair_.point_at(from);
    const Triplet chord = pair_.point_at(to) - start;
    std::array<std::array<double, path_order + 1>, 3> values{};
    Sites sites = from;
    Sites middle = from;
    for (int j = 1; j <= path_order; ++j) {
      if (j < path_order && !guess_ridge(pair_, sites, start + chord * node_at(j), unit(chord)))
        return false;
      if (j == path_order / 2) middle = sites;
      const Triplet point = pair_.point_at(j < path_order ? sites : to) - start;
      for (int i = 0; i < 3; ++i) values[i][j] = point[i];
    }
    Vec<Series<double>> curve;
    bool has_settled = true;
    // A ridge jumps a little where a patch is smooth only up to rounding.
    const double slight =
        std::min(std::ldexp(thickness_, 2 * depth - 4), std::max(thickness_, pair_.tolerance / 16));
    for (int i = 0; i < 3; ++i) {
      curve[i] = interpolate(values[i], slight);
      has_settled = has_settled && curve[i].terms.size() < path_order;
    }
    if (auto tube =
            has_settled
                ? tube_around(start, curve.map([](const Series<double>& x) { return x.terms; }))
                : std::nullopt) {
      tubes.push_back(std::move(*tube));
      return is_in_box(start, curve);
    }
    return depth < 24 && tubes.size() < 2000 && add_ridge(from, middle, depth + 1) &&
           add_ridge(middle, to, depth + 1);
  }

  bool follow_trail(const Touch& touch) {
    const std::size_t count = touch.trail.size();
    const std::size_t last = touch.is_loop ? count : count - 1;
    const auto leg = [&](std::size_t k) {
      return unit(touch.points[(k + 1) % count] - touch.points[k]);
    };
    for (std::size_t from = 0, to = 1; from < last; from = to++) {
      while (to < last && dot(leg(from), leg(to)) > 0.95) ++to;
      if (!add_ridge(touch.trail[from], touch.trail[to % count], 0)) return false;
    }
    for (const Sites& sample : touch.trail) {
      const std::optional<NearVec> point = pair_.nets[0].enclosure_at(sample[0]);
      double least = HUGE_VAL;
      for (std::size_t k = 0; point && k < tubes.size(); ++k) {
        const NearVec offset = *point - to_balls(tubes[k].origin);
        least = std::min(
            least, upper_length(offset - tubes[k].at(Near(std::clamp(
                                             tubes[k].section_of(midpoint(offset)), -1.0, 1.0)))));
      }
      slack = std::max(slack, least);
    }
    return slack < touch.width;
  }

  bool join(bool is_loop) {
    double most = 0;
    for (std::size_t k = 0; k < tubes.size(); ++k) {
      const bool is_last = k + 1 == tubes.size() && !is_loop;
      const double gap =
          is_last ? 0
                  : upper_length(end_of(tubes[k], 1) - end_of(tubes[(k + 1) % tubes.size()], -1));
      if (!(gap < tubes[k].length * theorem::arc_drift)) return false;
      most = std::max(most, std::exchange(tubes[k].radius, gap) + gap);
    }
    slack = up(slack + most);
    return true;
  }

  const SurfacePairing& pair_;
  double thickness_;
};

}  // namespace detail::patches
CERTCURVE_END
