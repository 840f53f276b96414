// The seam: the proved model of the true curve, which every way of finding the topology makes and
// every fit consumes. Nothing after it knows what kind of surfaces there were.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/call/problem.hpp>
#include <certcurve/model/conic.hpp>
#include <certcurve/model/format.hpp>
#include <certcurve/model/tube.hpp>
#include <memory>

CERTCURVE_BEGIN
namespace detail {

/// An edge of the true curve, as tubes whose arcs join end to end.
struct Branch {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<AnyTube> tubes;
  /// The unit tangents that leave `from` and `to`, within `theorem::model_tangent_error` of the
  /// limiting ones.
  std::array<Vec<BigFloat>, 2> leaving;
  Contact contact = Contact::crossing;
  /// Whether it is a loop whose seam is a regular point.
  bool periodic = false;
  /// The line or conic that it is proved to lie on. Set under the spline fit only.
  std::shared_ptr<const Conic> conic{};
  /// Whether a tip has been cut off, so that the tubes leave the conic there.
  bool blunted = false;
};

struct TrueVertex {
  CurvePoint point;
  VertexKind kind = VertexKind::isolated;
  /// If set, its edges are proved disjoint only until they are this far from it.
  std::optional<Wide> reach{};
};

/// The kind of a vertex with this many ends of edges, if the curve does not pass it smoothly.
inline VertexKind kind_for(std::size_t ends) {
  return ends > 1 ? VertexKind::singular
                  : (ends == 1 ? VertexKind::boundary : VertexKind::isolated);
}

/// The whole curve in the box.
struct Model {
  std::vector<TrueVertex> vertices;
  std::vector<Branch> branches;
  Method method = Method::lgp;
  /// A vertex that may lie in one of its faces is rounded onto that face.
  ExactBox box{};
  /// The tubes hold a curve that is isotopic to the true one, and within this of it both ways.
  Wide shift{};
};

/// How closely a model has to follow the curve.
struct Accuracy {
  Wide distance;  ///< Tubes are a small fraction of this thick.
  int bits = 53;  ///< Of the tangents at vertices, where that is cheap.
  /// Raised when a model was too coarse to keep its branches apart.
  int strictness = 0;
  int proved_bits = 29;  ///< Tangents at vertices are proved within 2^-(this - 1).
};

/// What one call asks of the fit and the judge.
struct Job {
  Format format;
  Accuracy accuracy;
  const Context& context;
  int precision = 53;  ///< Of the working type, where that is BigFloat.
};

}  // namespace detail
CERTCURVE_END
