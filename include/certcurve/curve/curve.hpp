// The result of a call: a graph whose edges are chains of rational Bezier pieces.
#pragma once

#include <Eigen/Core>
#include <certcurve/call/options.hpp>
#include <certcurve/core/bindings.hpp>
#include <certcurve/curve/lgp_steps.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

CERTCURVE_BEGIN

template <class T, int Dim>
using Point = Eigen::Matrix<T, Dim, 1>;

enum class VertexKind {
  isolated,  ///< No edge.
  boundary,  ///< One edge, which leaves the box here.
  singular,  ///< Three or more edges, or a cusp or corner.
  seam       ///< Where a smooth loop starts and ends.
};

template <class T, int Dim>
struct Vertex {
  Point<T, Dim> point;
  VertexKind kind = VertexKind::isolated;
  /// Above 0 for a contact with a patch: the common points that it stands for are within this of
  /// it.
  T width = T(0);

  CERTCURVE_BINDS(point, kind);
};

/// A rational Bezier curve on [0, 1]. The points are Cartesian and the weights positive.
template <class T, int Dim>
struct Piece {
  std::vector<Point<T, Dim>> points;
  std::vector<T> weights;
};

/// A clamped rational B-spline. Knots are repeated, so there are points.size() + degree + 1.
template <class T, int Dim>
struct Nurbs {
  int degree = 1;
  std::vector<T> knots;
  std::vector<Point<T, Dim>> points;
  std::vector<T> weights;
};

/// How the surfaces meet along an edge. Repeated factors of f or g do not count.
enum class Contact {
  crossing,  ///< Their normals differ, except perhaps at finitely many points.
  touching   ///< They are tangent all along it, or one of them is singular there.
};

enum class ShapeKind { general, line, circle, ellipse, parabola, hyperbola };

/// The line or conic that an edge is proved to lie on. Vectors have unit length.
template <class T, int Dim>
struct Shape {
  ShapeKind kind = ShapeKind::general;
  /// A point of a line, the apex of a parabola, or the centre of another conic.
  Point<T, Dim> centre = Point<T, Dim>::Zero();
  /// The direction of a line, or a conic's axis through its foci; for a circle, towards the
  /// edge's start.
  Point<T, Dim> axis = Point<T, Dim>::Zero();
  /// The normal of a conic's plane, about which the edge turns anticlockwise.
  Point<T, 3> normal = Point<T, 3>::Zero();
  /// The semi-axis along `axis` (a circle's radius), or a parabola's focal length.
  T radius = T(0);
  /// The other semi-axis.
  T minor_radius = T(0);
};

/// A stretch of an edge in a surface's (u, v). At each t of its knots, its image is within
/// `gap` + `error_bound` of the edge's NURBS at that t.
template <class T>
struct PCurveSegment {
  Nurbs<T, 2> spline;
  /// Whether it has two points, along constant u or v. The bound then holds at its ends, and
  /// between the two curves as sets.
  bool iso = false;
};

/// Segments whose knots cover those of the edge's NURBS, end to end. An implicit surface has none.
template <class T>
using PCurve = std::vector<PCurveSegment<T>>;

template <class T, int Dim>
struct Edge {
  std::size_t from = 0;  ///< An index into `Curve::vertices`.
  std::size_t to = 0;
  std::vector<Piece<T, Dim>> pieces;
  /// Under the spline fit, the B-spline whose spans are `pieces`.
  std::optional<Nurbs<T, Dim>> spline;
  Contact contact = Contact::crossing;
  /// Set under the spline fit only.
  Shape<T, Dim> shape;
  /// With `Options::pcurves`, one for each of the two surfaces; otherwise empty.
  std::vector<PCurve<T>> pcurves{};
  /// Above 0 for a contact with a patch: the common points that it stands for are within this of
  /// it.
  T width = T(0);

  CERTCURVE_BINDS(from, to, pieces, spline, contact, shape);
};

/// The two plane approximations that `Fit::paper` lifted. No error bound is proved for them.
template <class T>
struct Projections {
  LgpSteps steps;
  /// Those of h in (u, v), and those of h bar in (u, v + s w). Each runs towards greater u.
  std::array<std::vector<Piece<T, 2>>, 2> pieces;
  /// For piece k of edge e, lifted_from[e][k] has an index into each of the two lists.
  std::vector<std::vector<std::array<std::size_t, 2>>> lifted_from;
};

struct Stats {
  /// The method that proved the topology: `lgp`, `subdivision` or `closed_form`.
  Method method = Method::lgp;
};

template <class T, int Dim>
struct Curve {
  std::vector<Vertex<T, Dim>> vertices;
  std::vector<Edge<T, Dim>> edges;
  /// A proved bound on the Hausdorff distance to the true curve.
  T error_bound = T(0);
  Stats stats;
  /// The true curve is that of surfaces which are proved within this of the given ones, in the box.
  T gap = T(0);
  /// What was taken to hold within the tolerance, such as "the axes are parallel".
  std::vector<std::string> relations{};
  /// Set for a space curve under `Fit::paper` only.
  std::optional<Projections<T>> projections{};

  CERTCURVE_BINDS(vertices, edges, error_bound, stats);
};

template <class T>
using SpaceCurve = Curve<T, 3>;
template <class T>
using PlaneCurve = Curve<T, 2>;

struct TopologyEdge {
  std::size_t from = 0;
  std::size_t to = 0;
  Contact contact = Contact::crossing;
};

/// The graph of a curve, with no fit. Its vertices are rounded to T, so close ones may coincide.
template <class T, int Dim>
struct Topology {
  std::vector<Vertex<T, Dim>> vertices;
  std::vector<TopologyEdge> edges;
};

CERTCURVE_END

template <class T, int Dim>
struct std::tuple_size<certcurve::Vertex<T, Dim>>
    : certcurve::detail::BoundCount<certcurve::Vertex<T, Dim>> {};
template <std::size_t Index, class T, int Dim>
struct std::tuple_element<Index, certcurve::Vertex<T, Dim>>
    : certcurve::detail::BoundMember<Index, certcurve::Vertex<T, Dim>> {};

template <class T, int Dim>
struct std::tuple_size<certcurve::Edge<T, Dim>>
    : certcurve::detail::BoundCount<certcurve::Edge<T, Dim>> {};
template <std::size_t Index, class T, int Dim>
struct std::tuple_element<Index, certcurve::Edge<T, Dim>>
    : certcurve::detail::BoundMember<Index, certcurve::Edge<T, Dim>> {};

template <class T, int Dim>
struct std::tuple_size<certcurve::Curve<T, Dim>>
    : certcurve::detail::BoundCount<certcurve::Curve<T, Dim>> {};
template <std::size_t Index, class T, int Dim>
struct std::tuple_element<Index, certcurve::Curve<T, Dim>>
    : certcurve::detail::BoundMember<Index, certcurve::Curve<T, Dim>> {};
