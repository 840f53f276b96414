// The one line or conic that three probes of a branch leave possible.
#pragma once

#include <certcurve/conic/probe.hpp>

CERTCURVE_BEGIN
namespace detail::conics {

using Probes = std::array<Probe, 3>;

/// Encloses the tangent line at a probe, with d = E = 1.
inline Locus<BigBall> tangent_line(const Probe& probe) {
  Locus<BigBall> line;
  line.axes = {probe.axis, (probe.axis + 1) % 3, (probe.axis + 2) % 3};
  const auto [u, v, w] = line.axes;
  const Enclosure slope = probe.tangent / probe.tangent[u];
  const Enclosure offset = probe.point - slope * probe.point[u];
  line.plane = {slope[w], 0, offset[w], 1};
  line.curve = {0, 0, 0, -slope[v], 1, -offset[v]};
  return line;
}

inline bool may_be_straight(const Probes& probes) {
  return std::none_of(probes.begin() + 1, probes.end(), [&](const Probe& other) {
    return lower_length(cross(probes[0].tangent, other.point - probes[0].point)) > 0;
  });
}

/// The triangle of three probes, seen along the axis that is nearest to its normal.
class ProbeTriangle {
 public:
  /// The probes must outlive it.
  explicit ProbeTriangle(const Probes& probes)
      : probes_(probes),
        normal_(cross(probes[1].point - probes[0].point, probes[2].point - probes[0].point)),
        w_(dominant_axis(midpoint(normal_))),
        u_((w_ + 1) % 3),
        v_((w_ + 2) % 3) {
    for (int i = 0; i < 3; ++i) {
      tangents_[i] = line_through(probes[i].point, probes[i].tangent);
      for (int j = 0; j < 3; ++j) {
        if (j != i) heights_[i][j] = height(tangents_[i], j);
      }
    }
  }

  /// Proves that no line or conic has these points and tangents. On a conic, the height of point j
  /// above tangent i is a multiple, which depends on i alone, of a symmetric function of i and j.
  bool excludes_conic() const {
    for (const Probe& probe : probes_) {
      if (dot(normal_, probe.tangent).excludes_zero()) return true;
    }
    const auto& h = heights_;
    return (h[0][1] * h[1][2] * h[2][0] - h[1][0] * h[2][1] * h[0][2]).excludes_zero();
  }

  /// Encloses the conic with the three points and the first two tangents, with 1 for d and for one
  /// of A, B and C. Gives nothing if the enclosures are too wide.
  std::optional<Locus<BigBall>> conic() const {
    if (!normal_[w_].excludes_zero()) return std::nullopt;
    Locus<BigBall> locus;
    locus.axes = {u_, v_, w_};
    const Enclosure normal = normal_ / normal_[w_];
    locus.plane = {-normal[u_], -normal[v_], dot(normal, probes_[0].point), 1};
    const Line chord = line_through(probes_[0].point, probes_[1].point - probes_[0].point);
    const BigBall rise = height(chord, 2);
    const auto first = product(tangents_[0] * (rise * rise), tangents_[1]);
    const auto second = product(chord * (heights_[0][2] * heights_[1][2]), chord);
    for (std::size_t k = 0; k < first.size(); ++k) locus.curve[k] = first[k] - second[k];
    const int top =
        dominant_axis(midpoint(Enclosure(locus.curve[0], locus.curve[1], locus.curve[2])));
    const BigBall scale = locus.curve[top];
    if (!scale.excludes_zero()) return std::nullopt;
    for (BigBall& term : locus.curve) term = term / scale;
    locus.curve[top] = 1;
    return locus;
  }

 private:
  using Line = Vec<BigBall>;  ///< The coefficients of u, v and 1.

  Line line_through(const Enclosure& point, const Enclosure& way) const {
    return {-way[v_], way[u_], way[v_] * point[u_] - way[u_] * point[v_]};
  }
  BigBall height(const Line& line, int probe) const {
    return line[0] * probes_[probe].point[u_] + line[1] * probes_[probe].point[v_] + line[2];
  }
  static std::array<BigBall, 6> product(const Line& a, const Line& b) {
    const auto mixed = [&](int i, int j) { return a[i] * b[j] + a[j] * b[i]; };
    return {a[0] * b[0], mixed(0, 1), a[1] * b[1], mixed(0, 2), mixed(1, 2), a[2] * b[2]};
  }

  const Probes& probes_;
  Enclosure normal_;
  int w_, u_, v_;
  std::array<Line, 3> tangents_;
  std::array<std::array<BigBall, 3>, 3> heights_;
};

}  // namespace detail::conics
CERTCURVE_END
