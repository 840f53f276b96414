// How the vertices and edges of a curve hang together.
#pragma once

#include <certcurve/curve/validate.hpp>

CERTCURVE_BEGIN

/// An edge's start (`from`), or its end (`to`).
struct EdgeEnd {
  std::size_t edge = 0;
  bool at_start = true;
};

/// Indices into a curve's vertices and edges, each in increasing order.
struct Component {
  std::vector<std::size_t> vertices;
  std::vector<std::size_t> edges;
};

/// For each vertex, the ends of edges that meet there. A loop counts twice.
template <class T, int Dim>
std::vector<std::vector<EdgeEnd>> edges_at_vertices(const Curve<T, Dim>& curve) {
  std::vector<std::vector<EdgeEnd>> result(curve.vertices.size());
  for (std::size_t i = 0; i < curve.edges.size(); ++i) {
    detail::validity::check_ends(curve.edges[i], result.size());
    result[curve.edges[i].from].push_back({i, true});
    result[curve.edges[i].to].push_back({i, false});
  }
  return result;
}

/// In the order of their first vertices. An isolated point is a component with no edge.
template <class T, int Dim>
std::vector<Component> connected_components(const Curve<T, Dim>& curve) {
  const auto ends = edges_at_vertices(curve);
  std::vector<bool> reached(ends.size());
  std::vector<Component> result;
  for (std::size_t first = 0; first < ends.size(); ++first) {
    if (reached[first]) continue;
    reached[first] = true;
    Component component{{first}, {}};
    for (std::size_t i = 0; i < component.vertices.size(); ++i) {
      for (const EdgeEnd& end : ends[component.vertices[i]]) {
        if (end.at_start) component.edges.push_back(end.edge);
        const auto& edge = curve.edges[end.edge];
        const std::size_t other = end.at_start ? edge.to : edge.from;
        if (!reached[other]) component.vertices.push_back(other);
        reached[other] = true;
      }
    }
    std::sort(component.vertices.begin(), component.vertices.end());
    std::sort(component.edges.begin(), component.edges.end());
    result.push_back(std::move(component));
  }
  return result;
}

CERTCURVE_END
