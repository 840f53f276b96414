// The topology of the curve by local generic position: its vertices and whole edges.
#pragma once

#include <certcurve/curve/lgp_steps.hpp>
#include <certcurve/lgp/node.hpp>
#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

struct NodeEnd {
  std::size_t node = 0;
  std::size_t end = 0;
};

/// A stretch of an edge on whose inside the complex curve is smooth.
struct Run {
  /// Where it starts and stops; nothing for a smooth loop.
  std::optional<std::array<NodeEnd, 2>> ends;
  /// Its strand in the widest slab, and whether it runs towards greater u there.
  std::size_t slab = 0;
  std::size_t strand = 0;
  bool ascending = true;
};

struct GraphEdge {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<Run> runs;
};

struct Graph {
  std::shared_ptr<Sweep> sweep;
  std::vector<Node> nodes;
  std::vector<TrueVertex> vertices;  ///< Their points keep the sweep alive.
  std::vector<GraphEdge> edges;
};

/// Tries frames and shears, simplest first, until one is proved to be in local generic position.
/// The problem and the context must outlive the graph.
CERTCURVE_INLINE Graph lgp_graph(const Problem& problem, const Context& context);

CERTCURVE_INLINE CurvePoint point_of(const Graph& graph, const Node& node);
CERTCURVE_INLINE CurvePoint sample_of(const Graph& graph, const Run& run);

/// Proves whether the surfaces touch along a run: its factor of the resultant is then repeated.
CERTCURVE_INLINE Contact contact_along(const Graph& graph, const Run& run);

/// The projections and the correspondence, as users get them.
CERTCURVE_INLINE LgpSteps steps_of(const Graph& graph, const Context& context);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/lgp/graph.ipp>
#endif
