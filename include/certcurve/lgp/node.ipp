#pragma once

#include <certcurve/lgp/node.hpp>

CERTCURVE_BEGIN
namespace detail {

/// For a polynomial in x, y, z at a node. A point of the curve has no more conjugates over Q(u)
/// than the curve has points in one plane.
inline double node_separation_bits(Sweep& sweep, const Node& node, bool on_curve, int degree,
                                   std::int64_t norm) {
  Fibre& sheared = sweep.fibre(node.station, 1);
  Height height = sheared.height(node.roots[1]);
  if (!sweep.problem.planar) {
    const Height plain = sweep.fibre(node.station, 0).height(node.roots[0]);
    height.conjugates *= plain.conjugates;
    height.offset += plain.offset;
  }
  if (on_curve) {
    height.conjugates = std::min<double>(height.conjugates, sweep.projections[1].curve.degree());
  }
  height.offset += static_cast<double>(sweep.lift.height());
  return separation_bits(sheared.simplified_x(), height, degree, static_cast<double>(norm));
}

/// +1, 0 or -1 as a point of the curve is on the box's side of a face, in its plane, or beyond.
inline int side_of_face(Sweep& sweep, const Node& node, const Face& face) {
  BigBall depth;
  const auto values = [&](int precision) {
    depth = enclose_at(face.depth, sweep.station_point(node.station, node.roots, precision).data());
    return std::array<BigBall, 1>{depth};
  };
  const auto bits = [&] {
    return node_separation_bits(sweep, node, true, face.depth.total_degree(),
                                norm_bits(face.depth));
  };
  return all_vanish(values, bits, sweep.context) ? 0 : depth.sign();
}

CERTCURVE_INLINE bool is_on_boundary(Sweep& sweep, const Node& node) {
  return std::any_of(sweep.faces.begin(),
                     sweep.faces.end() - static_cast<std::ptrdiff_t>(sweep.problem.fences.size()),
                     [&](const Face& face) { return side_of_face(sweep, node, face) == 0; });
}

inline bool is_clearly_outside(Sweep& sweep, const Node& node) {
  const Enclosure point = sweep.station_point(node.station, node.roots, 24);
  return std::any_of(sweep.faces.begin(), sweep.faces.end(),
                     [&](const Face& face) { return face.side_of(point) < 0; });
}

inline bool is_in_box(Sweep& sweep, const Node& node) {
  return !is_clearly_outside(sweep, node) &&
         std::all_of(sweep.faces.begin(), sweep.faces.end(),
                     [&](const Face& face) { return side_of_face(sweep, node, face) >= 0; });
}

inline bool is_on_curve(Sweep& sweep, const Node& node) {
  const auto values = [&](int precision) {
    const Enclosure point =
        balls_as<BigFloat>(sweep.station_point(node.station, node.roots, precision), precision);
    return std::array<BigBall, 2>{sweep.surfaces[0].at(point).value,
                                  sweep.surfaces[1].at(point).value};
  };
  const auto bits = [&] {
    const Problem& p = sweep.problem;
    return node_separation_bits(sweep, node, false,
                                std::max(p.f.total_degree(), p.g.total_degree()),
                                std::max(norm_bits(p.f), norm_bits(p.g)));
  };
  return all_vanish(values, bits, sweep.context);
}

/// How many real branches of the sheared projection end in a root, on each side.
inline std::array<int, 2> sheared_arrivals(const Station& station, int root) {
  const auto count = [&](int side) {
    const std::vector<int>& limits = station.limits[1][side];
    return static_cast<int>(std::count(limits.begin(), limits.end(), root));
  };
  return {count(0), count(1)};
}

/// Tries to prove that the complex curve is smooth at a node. It is so above a regular point of
/// the sheared projection, where just one of its sheets passes, and where the surfaces cross.
inline bool is_proved_smooth(Sweep& sweep, const Node& node) {
  const Station& station = sweep.stations[node.station];
  if (station.order[1] <= 1) return true;
  Fibre& fibre = sweep.fibre(node.station, 1);
  const int sheets = fibre.multiplicity(node.roots[1]);
  if (sheets == 1) return true;
  const std::array<int, 2> real = sheared_arrivals(station, node.roots[1]);
  for (int side = 0; side < 2; ++side) {
    if (real[side] == sheets && node.arrivals[side] == 1) return true;
  }
  if (node.arrivals[0] + node.arrivals[1] != 2) return false;
  constexpr int precision = 128;
  const Enclosure below{fibre.x(precision), fibre.y(node.roots[1], precision), BigBall()};
  if (expand(sweep.projections[1].curve)
          .at(balls_as<BigFloat>(below, precision))
          .gradient[0]
          .excludes_zero()) {
    return true;
  }
  const Enclosure point =
      balls_as<BigFloat>(sweep.station_point(node.station, node.roots, precision), precision);
  return lower_length(
             cross(sweep.surfaces[0].at(point).gradient, sweep.surfaces[1].at(point).gradient)) > 0;
}

/// Adds the points that no real branch reaches. Such a point has sheets that are not real on
/// either side, so it lies above a root of the sheared fibre with more sheets than real branches.
inline void add_isolated_nodes(Sweep& sweep, std::size_t station,
                               const std::map<Both<int>, Node>& reached, std::vector<Node>& nodes) {
  if (sweep.stations[station].order[1] <= 1) return;
  Fibre& sheared = sweep.fibre(station, 1);
  for (int root = 0; root < sheared.size(); ++root) {
    const std::array<int, 2> real = sheared_arrivals(sweep.stations[station], root);
    if (sheared.multiplicity(root) == std::max(real[0], real[1])) continue;
    for (int plain = 0; plain < sweep.fibre(station, 0).size(); ++plain) {
      const Node node{station, {plain, root}, {}, {}, nullptr};
      if ((sweep.problem.planar && plain != root) || reached.count(node.roots) > 0) continue;
      if (!is_clearly_outside(sweep, node) && (sweep.problem.planar || is_on_curve(sweep, node)) &&
          is_in_box(sweep, node)) {
        nodes.push_back(node);
      }
    }
  }
}

CERTCURVE_INLINE std::vector<Node> nodes_at(Sweep& sweep, std::size_t station) {
  const Station& here = sweep.stations[station];
  std::map<Both<int>, Node> reached;
  for (int side = 0; side < 2; ++side) {
    const std::vector<Strand>& strands = sweep.slabs[station - 1 + side].strands;
    for (std::size_t k = 0; k < strands.size(); ++k) {
      const Both<int> roots{here.limit(0, side, strands[k].ranks[0]),
                            here.limit(1, side, strands[k].ranks[1])};
      Node& node = reached[roots];
      node.station = station;
      node.roots = roots;
      ++node.arrivals[side];
      if (strands[k].inside) node.ends.push_back({side, k});
    }
  }
  std::vector<Node> nodes;
  for (auto& [roots, node] : reached) {
    if (node.ends.empty()) {
      // Strands from outside touch the box only at a crossing of a face, or at a singular point.
      const bool may_touch =
          here.on_face || (here.order[1] > 1 && sweep.fibre(station, 1).multiplicity(roots[1]) > 1);
      if (!may_touch || !is_in_box(sweep, node)) continue;
    } else if (!is_proved_smooth(sweep, node)) {
      node.germs = std::make_shared<Both<Germ>>(Both<Germ>{
          Germ(sweep.fibre(station, 0), roots[0]), Germ(sweep.fibre(station, 1), roots[1])});
    }
    nodes.push_back(node);
  }
  add_isolated_nodes(sweep, station, reached, nodes);
  return nodes;
}

}  // namespace detail
CERTCURVE_END
