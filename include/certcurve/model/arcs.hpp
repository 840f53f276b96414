// A model of a curve that is all lines and conics. It needs no tubes: the exact arcs' own control
// points are enclosed.
#pragma once

#include <certcurve/model/conic.hpp>
#include <certcurve/taylor/elementary.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A number, and a vector, enclosed in doubles.
using Near = Ball<double>;
using NearVec = Vec<Near>;

/// A rational quadratic with end weights of 1. A line has no use for `corner` and `weight`.
struct ArcPiece {
  NearVec start;
  NearVec corner;
  NearVec end;
  Near weight;
};

/// A plane, as a point of it and its unit normal.
struct NearPlane {
  NearVec point;
  NearVec normal;
};

/// An edge: pieces that join smoothly, and have equal shares of its parameter.
struct ExactArc {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<ArcPiece> pieces;
  Contact contact = Contact::crossing;
  ConicShape<double> shape;
  double length = 0;      ///< An estimate.
  std::size_t curve = 0;  ///< Which line or conic it lies on.
};

struct ArcModel {
  std::vector<std::pair<NearVec, VertexKind>> vertices;
  std::vector<ExactArc> arcs;
  /// A lower bound on each conic's radii of curvature, on the distance between a hyperbola's
  /// branches, and on that between two curves, or a curve and an isolated point.
  double clearance = HUGE_VAL;
  /// Two curves may instead come as close as they like, and meet at singular vertices. These
  /// planes then hold one each.
  std::optional<std::array<NearPlane, 2>> planes;
};

}  // namespace detail
CERTCURVE_END
