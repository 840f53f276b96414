// An edge as one NURBS.
#pragma once

#include <certcurve/curve/scalar.hpp>
#include <certcurve/curve/validate.hpp>

CERTCURVE_BEGIN
namespace detail::chaining {

template <class T, int Dim>
std::size_t highest_degree(const Edge<T, Dim>& edge) {
  std::size_t points = 2;
  for (const auto& piece : edge.pieces) points = std::max(points, piece.points.size());
  return points - 1;
}

/// The same curve with the given degree and first weight. Each number is rounded once.
template <class T, int Dim>
Piece<T, Dim> elevated(const Piece<T, Dim>& piece, std::size_t degree, const T& first_weight) {
  if (piece.points.size() == degree + 1 && piece.weights.front() == first_weight) return piece;
  // Exact Bernstein coefficients, all times one integer that cancels in the quotients.
  const auto raise = [&](const auto& coefficient) {
    std::vector<BigFloat> row;
    for (std::size_t i = 0; i < piece.points.size(); ++i) {
      row.push_back(scalar::exact(piece.weights[i]) * coefficient(i));
    }
    while (row.size() <= degree) {
      const int next = static_cast<int>(row.size());
      row.emplace_back();
      for (int i = next; i > 0; --i) row[i] = row[i - 1] * i + row[i] * (next - i);
      row[0] *= next;
    }
    return row;
  };
  const auto quotient = [](const BigFloat& a, const BigFloat& b) {
    return scalar::nearest<T>(a.with_precision(scalar::bits<T>() + 32) / b);
  };
  const std::vector<BigFloat> weights = raise([](std::size_t /*i*/) { return BigFloat(1); });
  Piece<T, Dim> result;
  result.points.resize(degree + 1);
  for (const BigFloat& weight : weights) {
    result.weights.push_back(quotient(weight * scalar::exact(first_weight), weights.front()));
  }
  for (int axis = 0; axis < Dim; ++axis) {
    const auto row = raise([&](std::size_t i) { return scalar::exact(piece.points[i][axis]); });
    for (std::size_t i = 0; i <= degree; ++i) result.points[i][axis] = quotient(row[i], weights[i]);
  }
  return result;
}

/// |P'(0)| or |P'(1)|.
template <class T, int Dim>
T end_speed(const Piece<T, Dim>& piece, bool at_start) {
  const std::size_t degree = piece.points.size() - 1;
  const std::size_t end = at_start ? 0 : degree;
  const std::size_t next = at_start ? 1 : degree - 1;
  return T(degree) * piece.weights[next] / piece.weights[end] *
         points::distance(piece.points[end], piece.points[next]);
}

/// Increasing parameters from 0 to 1 for the pieces' ends, spaced so that the speeds agree at each
/// joint. Matching speeds can drift geometrically along the edge, so a joint is left G1 where the
/// speed would stray 256-fold from the first, or a span would be too short for T to resolve.
template <class T, int Dim>
std::vector<T> breakpoints(const std::vector<Piece<T, Dim>>& pieces) {
  using std::ldexp;
  constexpr int drift = 256;
  std::vector<T> spans;
  T total(0);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    T span = points::polygon_length(pieces[i].points);
    const T arriving = i == 0 ? T(0) : end_speed(pieces[i - 1], false);
    if (arriving > 0) {
      const T matched = spans.back() * (end_speed(pieces[i], true) / arriving);
      if (matched <= span * drift && span <= matched * drift) span = matched;
    }
    spans.push_back(span);
    total += span;
  }
  const T shortest = ldexp(T(1), -std::min(30, scalar::bits<T>() - 3));
  std::vector<T> result(1, T(0));
  for (const T& span : spans) {
    result.push_back(result.back() + std::max(shortest, total > 0 ? T(span / total) : T(0)));
  }
  const T last = result.back();
  for (std::size_t i = 1; i < result.size(); ++i) {
    result[i] /= last;
    if (!(result[i - 1] < result[i])) {
      throw scalar::too_narrow<T>("the type cannot hold an edge's knots");
    }
  }
  return result;
}

}  // namespace detail::chaining

/// The edge's own spline if it has one. Otherwise its pieces at their highest degree, end to end on
/// [0, 1]; a piece that has this degree already keeps its numbers. `error_bound` holds for both.
template <class T, int Dim>
Nurbs<T, Dim> to_nurbs(const Edge<T, Dim>& edge) {
  detail::validity::check(edge);
  if (edge.spline) return *edge.spline;
  const std::size_t degree = detail::chaining::highest_degree(edge);
  Nurbs<T, Dim> nurbs;
  nurbs.degree = static_cast<int>(degree);
  nurbs.points.push_back(edge.pieces.front().points.front());
  nurbs.weights.push_back(edge.pieces.front().weights.front());
  for (const auto& piece : edge.pieces) {
    const Piece<T, Dim> span = detail::chaining::elevated(piece, degree, nurbs.weights.back());
    nurbs.points.insert(nurbs.points.end(), span.points.begin() + 1, span.points.end());
    nurbs.weights.insert(nurbs.weights.end(), span.weights.begin() + 1, span.weights.end());
  }
  nurbs.knots.emplace_back(0);
  for (const T& knot : detail::chaining::breakpoints(edge.pieces)) {
    nurbs.knots.insert(nurbs.knots.end(), degree, knot);
  }
  nurbs.knots.emplace_back(1);
  return nurbs;
}

/// The number of control points of `to_nurbs(edge)`, without building it.
template <class T, int Dim>
std::size_t count_control_points(const Edge<T, Dim>& edge) {
  if (edge.spline) return edge.spline->points.size();
  return edge.pieces.size() * detail::chaining::highest_degree(edge) + 1;
}

/// The sum over the edges.
template <class T, int Dim>
std::size_t count_control_points(const Curve<T, Dim>& curve) {
  std::size_t count = 0;
  for (const auto& edge : curve.edges) count += count_control_points(edge);
  return count;
}

CERTCURVE_END
