// The model's curve along a stretch of contact: centre curves, plus the linear terms that join each to
// the next.
#pragma once

#include <certcurve/patch/step.hpp>
#include <certcurve/patch/touch.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

class ContactLine {
 public:
  static std::optional<ContactLine> of(const SurfacePairing& pair, const Touch& touch, double thickness) {
    ContactLine line(pair, thickness);
    return line.follow(touch) && line.join(touch.is_loop) ? std::optional(std::move(line)) : std::nullopt;
  }

  std::vector<Tube<double>> tubes;
  double slack = 0;  ///< Each point of the stretch is within this of the curve.

  static NearVec end_of(const Tube<double>& tube, int s) { return tube.at(Near(s)) + to_balls(tube.origin); }

  Triplet leaving(int end) const {
    const double s = 2 * end - 1;
    return unit((end == 0 ? tubes.front() : tubes.back()).centre.map([&](const Terms<double>& terms) { return horner(differentiated(terms), s); })) * -s;
  }

 private:
  ContactLine(const SurfacePairing& pair, double thickness) : pair_(pair), thickness_(thickness) {}

/// Proves that a curve leaves the box by no more than the thickness.
bool is_in_box(const Triplet& origin, const Vec<Series<double>>& curve) const {
for (int k = 0; k < 6; ++k) {
const Near level = pair_.region.faces[k / 2][k % 2] - Near(origin[k / 2]);
if (!(excess(curve[k / 2], level.mid, 2 * (k % 2) - 1, thickness_ / 2) + level.radius <= thickness_)) return false;
}
return true;
}

/// Adds centre curves along a line of one cell, each point of which is within a radius of one of them.
  bool add_line(const Cell& cell, const Site& site, int along, double from, double to, int depth) {
    pair_.context.check();
    Path path{Series<double>(Near(site.at[0])), Series<double>(Near(site.at[1]))};
    std::array<double, 2> start = site.at;
    start[along] = from;
    path[along] = guess_line(cell, start, along, to, thickness_ / 256);
    const bool is_inside = std::max(excess(path[along], 0, -1, cell.margin / 2), excess(path[along], 1, 1, cell.margin / 2)) < cell.margin;
    if (const auto jets = is_inside ? cell.along(path, series_order, false) : std::nullopt) {
      std::optional<Tube<double>> tube = tube_around(cell.origin, jets->point.map([](const Series<double>& x) { return x.terms; }));
      const double radius = up(jets->point[0].radius + jets->point[1].radius + jets->point[2].radius);
      double unsteadiness = 0;
      for (std::size_t k = 2; tube && k <= tube->order(); ++k) unsteadiness += std::abs(dot(tube->term(k), tube->axis));
      if (tube && radius < thickness_ && unsteadiness < 4 * thickness_) {
if (!is_in_box(cell.origin, jets->point)) return false;
tube->radius = radius;
        tubes.push_back(std::move(*tube));
        return true;
      }
    }
    return depth < 30 && add_line(cell, site, along, from, (from + to) / 2, depth + 1) &&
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

  bool join(bool is_loop) {
    double most = 0;
    for (std::size_t k = 0; k < tubes.size(); ++k) {
      const bool is_last = k + 1 == tubes.size() && !is_loop;
      const double gap = is_last ? 0 : upper_length(end_of(tubes[k], 1) - end_of(tubes[(k + 1) % tubes.size()], -1));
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
