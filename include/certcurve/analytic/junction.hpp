// Puts the models of two smooth curves together, given the points at which they cross.
#pragma once

#include <certcurve/model/model.hpp>
#include <certcurve/subdivision/traced.hpp>
#include <certcurve/trace/tracer.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// A tube, and the node at its start if there is one.
struct Stretch {
  Tube<double> tube;
  std::optional<std::size_t> node;
};

using Stretches = std::vector<Stretch>;

/// Grows a tube's radius so that M(s) may be matched with a point of its arc. False unless the
/// point is so close that it is within the part of the arc that the tracer proved.
inline bool match_with(Tube<double>& tube, double s, const Vec<Ball<double>>& point) {
  const double distance = upper_length(point - to_balls(tube.origin) - tube.at(Ball<double>(s)));
  tube.radius = up(tube.radius + (tube.radius + distance) * theorem::offset_gain);
  return tube.radius < tube.length * theorem::placing_length;
}

/// Marks a node, given that it is on one of the branches. It is then on a tube that it is not
/// proved to avoid, or at the joint of two such tubes. False if there are other candidates.
inline bool mark_node(std::vector<Stretches>& branches, const Model& part, std::size_t node,
                      const Vec<Ball<double>>& point) {
  std::vector<std::pair<std::size_t, std::size_t>> found;
  for (std::size_t b = 0; b < branches.size(); ++b) {
    for (std::size_t k = 0; k < branches[b].size(); ++k) {
      if (!subdivision::avoids(branches[b][k].tube, point)) found.emplace_back(b, k);
    }
  }
  if (found.empty() || found.size() > 2 || found.front().first != found.back().first) return false;
  Stretches& stretches = branches[found[0].first];
  std::size_t before = found.front().second;
  std::size_t after = found.back().second;
  if (found.size() == 1) {
    const Tube<double> tube = stretches[before].tube;
    const double s = subdivision::guess_parameter(tube, midpoint(point));
    if (!(tube.from < s && s < tube.to)) return false;
    stretches.insert(stretches.begin() + static_cast<std::ptrdiff_t>(++after),
                     {tube, std::nullopt});
    stretches[before].tube.to = stretches[after].tube.from = s;
  } else if (after != before + 1) {
    if (!part.branches[found[0].first].periodic || before != 0 || after + 1 != stretches.size())
      return false;
    std::swap(before, after);
  }
  if (stretches[after].node) return false;
  stretches[after].node = node;
  return match_with(stretches[before].tube, stretches[before].tube.to, point) &&
         match_with(stretches[after].tube, stretches[after].tube.from, point);
}

/// Adds a model of doubles to `whole`, whose first vertices are the nodes, and cuts its branches
/// there. Assumes that each node is a regular point of it inside the box, which `tracer` follows.
inline bool add_part(Model& whole, std::size_t nodes, const Model& part, Tracer& tracer,
                     std::int64_t bits) {
  std::vector<Stretches> branches;
  for (const Branch& branch : part.branches) {
    Stretches& stretches = branches.emplace_back();
    for (const AnyTube& tube : branch.tubes)
      stretches.push_back({std::get<Tube<double>>(tube), std::nullopt});
  }
  for (std::size_t node = 0; node < nodes; ++node) {
    if (!mark_node(branches, part, node, balls_as<double>(whole.vertices[node].point(bits), 53)))
      return false;
  }

  const auto add_vertex = [&](std::size_t v) {
    whole.vertices.push_back(part.vertices[v]);
    return whole.vertices.size() - 1;
  };
  for (std::size_t b = 0; b < branches.size(); ++b) {
    Stretches& stretches = branches[b];
    const Branch& uncut = part.branches[b];
    const auto first_node =
        std::find_if(stretches.begin(), stretches.end(), [](const Stretch& s) { return s.node; });
    const bool loses_seam = uncut.periodic && first_node != stretches.end();
    if (loses_seam) std::rotate(stretches.begin(), first_node, stretches.end());
    const std::size_t first = whole.branches.size();
    for (const auto& [tube, node] : stretches) {
      if (node || whole.branches.size() == first) {
        const auto leaving =
            node ? tracer.tangent(whole.vertices[*node].point, tube.axis) : uncut.leaving[0];
        if (!leaving) return false;
        const std::size_t vertex = node ? *node : add_vertex(uncut.from);
        if (whole.branches.size() > first) {
          whole.branches.back().to = vertex;
          whole.branches.back().leaving[1] = -*leaving;
        }
        whole.branches.push_back({vertex,
                                  0,
                                  {},
                                  {*leaving, {}},
                                  uncut.contact,
                                  uncut.periodic && !loses_seam,
                                  uncut.conic});
      }
      whole.branches.back().tubes.emplace_back(tube);
    }
    const Branch& start = whole.branches[first];
    whole.branches.back().leaving[1] = uncut.periodic ? -start.leaving[0] : uncut.leaving[1];
    whole.branches.back().to = uncut.periodic ? start.from : add_vertex(uncut.to);
  }
  return true;
}

}  // namespace detail::analytic
CERTCURVE_END
