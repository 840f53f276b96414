// Rules out most branches as lines or conics, in a few microseconds.
#pragma once

#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Finds places on a branch by their share of its length, roughly. The branch must outlive it.
class BranchRuler {
 public:
  explicit BranchRuler(const Branch& branch) : tubes_(&branch.tubes), ends_(1) {
    const auto extent = [](const auto& t) { return to_wide(t.to - t.from) * to_wide(t.length); };
    for (const AnyTube& tube : branch.tubes) {
      ends_.push_back(ends_.back() + std::visit(extent, tube));
    }
  }

  /// Calls visit(tube, s), for an s well inside the tube's range.
  template <class Visit>
  auto at(double share, const Visit& visit) const {
    const Wide wanted = ends_.back() * share;
    const auto end = std::upper_bound(ends_.begin() + 1, ends_.end() - 1, wanted);
    const Wide extent = end[0] - end[-1];
    const double part = extent > 0 ? to_double((wanted - end[-1]) / extent) : 0;
    const auto inside = [&](const auto& tube) {
      using R = std::decay_t<decltype(tube.length)>;
      const R s = tube.from + (tube.to - tube.from) * R(0.1 + 0.8 * part);
      return visit(tube, std::clamp(s, tube.from, tube.to));
    };
    return std::visit(inside, (*tubes_)[static_cast<std::size_t>(end - ends_.begin() - 1)]);
  }

 private:
  const std::vector<AnyTube>* tubes_;
  std::vector<Wide> ends_;
};

/// False only if six points of the branch are proved to lie in no plane, or on no conic when seen
/// along an axis.
inline bool may_be_conic(const BranchRuler& ruler) {
  using Near = Ball<double>;
  const auto enclosed = [](const auto& tube, const auto& s) {
    using R = std::decay_t<decltype(s)>;
    return (to_balls(tube.origin) + tube.at(Ball<R>(s))).map([&](Ball<R> x) {
      x.radius = up(x.radius + tube.radius);
      if constexpr (std::is_same_v<R, double>) {
        return x;
      } else {
        return ball_as<double>(x, 53);
      }
    });
  };
  // Uneven, so that no symmetry of the curve puts them on a conic.
  constexpr std::array<double, 6> shares{0.02, 0.37, 0.71, 0.19, 0.57, 0.89};
  std::array<Vec<Near>, 6> p;
  for (std::size_t k = 0; k < p.size(); ++k) p[k] = ruler.at(shares[k], enclosed);
  const Vec<Near> normal = cross(p[1] - p[0], p[2] - p[0]);
  for (std::size_t k = 3; k < p.size(); ++k) {
    if (dot(normal, p[k] - p[0]).excludes_zero()) return false;
  }
  const int u = (dominant_axis(midpoint(normal)) + 1) % 3;
  const int v = (u + 1) % 3;
  const auto area = [&](int i, int j, int k) {
    return (p[j][u] - p[i][u]) * (p[k][v] - p[i][v]) - (p[j][v] - p[i][v]) * (p[k][u] - p[i][u]);
  };
  return !(area(0, 1, 2) * area(0, 3, 4) * area(1, 3, 5) * area(2, 4, 5) -
           area(0, 1, 3) * area(0, 2, 4) * area(1, 2, 5) * area(3, 4, 5))
              .excludes_zero();
}

}  // namespace detail
CERTCURVE_END
