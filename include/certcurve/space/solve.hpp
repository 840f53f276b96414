// The whole algorithm, for plane and space curves and any number type.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/judge/result.hpp>
#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Checks the input and the options, and drops repeated factors.
CERTCURVE_INLINE Problem space_problem(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                       const Context& context);
/// One checked equation, with no repeated factor.
CERTCURVE_INLINE IntPoly<3> surface_equation(const Polynomial3& f, const char* name,
                                             const Context& context);
CERTCURVE_INLINE Problem plane_problem(const Polynomial3& f, const Box2& box,
                                       const Context& context);

/// A little below eps, so that the bound can be rounded up. Checks eps.
CERTCURVE_INLINE Wide error_budget(const Exact& eps);

/// An eps above the box's size allows nothing more.
CERTCURVE_INLINE Job job_for(const ExactBox& box, const Wide& budget, const Format& format,
                             const Context& context);

/// The same, given the sum of the box's sides.
CERTCURVE_INLINE Job job_for(const Wide& size, const Wide& budget, const Format& format,
                             const Context& context);

/// Fits a model whose conics are known. Gives nothing if it is too coarse.
CERTCURVE_INLINE std::optional<AnyResult> fitted(const Model& model, const Job& job);

CERTCURVE_INLINE AnyResult solve(const Problem& problem, const Job& job);

/// The vertices and edges alone. The format holds the points exactly.
struct RoundedGraph {
  std::vector<std::pair<Vec<BigFloat>, VertexKind>> vertices;
  std::vector<TopologyEdge> edges;
};

CERTCURVE_INLINE RoundedGraph solve_topology(const Problem& problem, const Format& format,
                                             const Context& context);

template <class T, int Dim>
Topology<T, Dim> topology_as(const RoundedGraph& graph) {
  Topology<T, Dim> topology{{}, graph.edges};
  for (const auto& [point, kind] : graph.vertices)
    topology.vertices.push_back({point_as<T, Dim>(point), kind});
  return topology;
}

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/space/problem.ipp>
#include <certcurve/space/solve.ipp>
#endif
