// Compares the graphs of two results.
#pragma once

#include "space/oracle.hpp"

namespace oracle {

/// Expects the same number of loops, and the same other edges between the same other vertices.
template <int Dim>
void expect_same_graph(const Curve<double, Dim>& a, const Curve<double, Dim>& b) {
  ASSERT_EQ(a.vertices.size(), b.vertices.size());
  ASSERT_EQ(a.edges.size(), b.edges.size());
  const auto matches = [&](std::size_t in_a, std::size_t in_b) {
    const auto& u = a.vertices[in_a];
    const auto& v = b.vertices[in_b];
    return u.kind == v.kind && (u.kind == VertexKind::seam ||
                                (u.point - v.point).norm() <= 1e-11 * (1 + u.point.norm()));
  };
  auto left = b.edges;
  for (const auto& edge : a.edges) {
    const auto twin = std::find_if(left.begin(), left.end(), [&](const auto& other) {
      return (matches(edge.from, other.from) && matches(edge.to, other.to)) ||
             (matches(edge.from, other.to) && matches(edge.to, other.from));
    });
    ASSERT_TRUE(twin != left.end());
    left.erase(twin);
  }
}

}  // namespace oracle
