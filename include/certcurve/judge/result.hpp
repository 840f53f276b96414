// A certified result before it takes the caller's type.
#pragma once

#include <certcurve/curve/convert.hpp>
#include <certcurve/curve/nurbs.hpp>
#include <certcurve/curve/scalar.hpp>
#include <certcurve/judge/draft.hpp>
#include <certcurve/model/conic.hpp>
#include <variant>

CERTCURVE_BEGIN
namespace detail {

template <class R>
class Verdict;
class ArcJudge;

/// Only a verdict that accepts every draft makes one. The caller's type holds its numbers exactly.
template <class R>
class Result {
 public:
  struct Link {
    std::size_t from = 0;
    std::size_t to = 0;
    Contact contact = Contact::crossing;
    Draft<R> draft;
    ConicShape<R> shape;
  };

  const std::vector<std::pair<Vec<R>, VertexKind>>& vertices() const { return vertices_; }
  const std::vector<Link>& edges() const { return edges_; }
  const BigFloat& error_bound() const { return error_bound_; }
  Method method() const { return method_; }
  /// Whether each edge is to have a spline. That of an edge without one has the numbers of its
  /// pieces.
  bool wants_splines() const { return wants_splines_; }

  /// What the paper's construction lifted the edges from. Nothing is claimed of it.
  std::shared_ptr<const Projections<BigFloat>> projections;

 private:
  friend class Verdict<R>;
  friend class ArcJudge;
  Result() = default;

  std::vector<std::pair<Vec<R>, VertexKind>> vertices_;
  std::vector<Link> edges_;
  BigFloat error_bound_;
  Method method_ = Method::lgp;
  bool wants_splines_ = false;
};

using AnyResult = std::variant<Result<double>, Result<BigFloat>>;

/// Exact if T holds the number.
template <class T>
T number_as(double x) {
  return static_cast<T>(x);
}

template <class T>
T number_as(const BigFloat& x) {
  if constexpr (std::is_same_v<T, double>) {
    if (bit_length(x.mantissa()) <= 53 && std::abs(x.exponent()) < 900) return to_double(x);
  }
  return scalar::nearest<T>(x);
}

template <class T, int Dim, class R>
Point<T, Dim> point_as(const Vec<R>& v) {
  Point<T, Dim> point;
  for (int i = 0; i < Dim; ++i) point[i] = number_as<T>(v[i]);
  return point;
}

/// Copies the points and weights of a piece or a spline.
template <class T, int Dim, class From, class To>
void copy_controls(const From& from, To& to) {
  to.points.reserve(from.points.size());
  to.weights.reserve(from.points.size());
  for (std::size_t i = 0; i < from.points.size(); ++i) {
    to.points.push_back(point_as<T, Dim>(from.points[i]));
    to.weights.push_back(from.weights.empty() ? T(1) : number_as<T>(from.weights[i]));
  }
}

template <class T, int Dim, class R>
Nurbs<T, Dim> nurbs_as(const Spline<R>& spline) {
  Nurbs<T, Dim> nurbs;
  nurbs.degree = static_cast<int>(spline.degree);
  nurbs.knots.reserve(spline.knots.size());
  for (const R& knot : spline.knots) nurbs.knots.push_back(number_as<T>(knot));
  copy_controls<T, Dim>(spline, nurbs);
  return nurbs;
}

template <class T, int Dim, class R>
Curve<T, Dim> curve_as(const Result<R>& result) {
  Curve<T, Dim> curve;
  curve.vertices.reserve(result.vertices().size());
  curve.edges.reserve(result.edges().size());
  for (const auto& [point, kind] : result.vertices()) {
    curve.vertices.push_back({point_as<T, Dim>(point), kind});
  }
  for (const auto& [from, to, contact, draft, shape] : result.edges()) {
    Edge<T, Dim>& edge = curve.edges.emplace_back();
    edge.from = from;
    edge.to = to;
    edge.contact = contact;
    for (const Bezier<R>& piece : draft.pieces) {
      copy_controls<T, Dim>(piece, edge.pieces.emplace_back());
    }
    if (draft.spline) {
      edge.spline = nurbs_as<T, Dim>(*draft.spline);
    } else if (result.wants_splines()) {
      edge.spline = to_nurbs(edge);
    }
    edge.shape = {shape.kind,
                  point_as<T, Dim>(shape.centre),
                  point_as<T, Dim>(shape.axis),
                  point_as<T, 3>(shape.normal),
                  number_as<T>(shape.radius),
                  number_as<T>(shape.minor_radius)};
  }
  curve.error_bound = number_as<T>(result.error_bound());
  curve.stats.method = result.method();
  if (result.projections) {
    curve.projections = convert_projections<T>(*result.projections, scalar::nearest<T>);
  }
  return curve;
}

template <class T, int Dim>
Curve<T, Dim> curve_as(const AnyResult& result) {
  return std::visit([](const auto& held) { return curve_as<T, Dim>(held); }, result);
}

}  // namespace detail
CERTCURVE_END
