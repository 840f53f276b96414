// Arc length, by adaptive Gauss-Legendre quadrature.
#pragma once

#include <certcurve/curve/evaluate.hpp>
#include <certcurve/curve/hull.hpp>

CERTCURVE_BEGIN
namespace detail::quadrature {

template <class T>
struct Node {
  T parameter;
  T weight;
};

/// The rule on [0, 1]. Its nodes are the roots of a Legendre polynomial, by Newton's method.
template <class T>
std::vector<Node<T>> gauss_legendre(int count) {
  std::vector<Node<T>> nodes;
  for (int i = 0; i < count; ++i) {
    T x(std::cos(3.141592653589793 * (i + 0.75) / (count + 0.5)));
    T slope(1);
    for (int good_bits = 2; good_bits < 4 * scalar::bits<T>(); good_bits *= 2) {
      T before(1);
      T value = x;
      for (int n = 2; n <= count; ++n) {
        before = std::exchange(value, T(((2 * n - 1) * x * value - (n - 1) * before) / n));
      }
      slope = count * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    nodes.push_back({T((1 - x) / 2), T(1 / ((1 - x * x) * slope * slope))});
  }
  return nodes;
}

template <class T, int Dim>
T estimate(const Piece<T, Dim>& piece, const std::vector<Node<T>>& rule) {
  const Nurbs<T, Dim> span = one_span(piece);
  const Point<T, Dim> zero = Point<T, Dim>::Zero();
  T sum(0);
  for (const Node<T>& node : rule) {
    sum += node.weight * points::distance(derivatives_at(span, node.parameter, 1)[1], zero);
  }
  return sum;
}

template <class T, int Dim>
T piece_length(Piece<T, Dim> piece, const std::vector<Node<T>>& rule) {
  using std::abs;
  const Point<T, Dim> origin = piece.points.front();
  for (auto& point : piece.points) {
    for (int i = 0; i < Dim; ++i) point[i] -= origin[i];
  }
  const T tolerance = 8 * T(piece.points.size()) * hulls::rounding(piece);
  T sum(0);
  hulls::subdivide(piece, [&](const Piece<T, Dim>& part) {
    // The length lies between these two, which also shows up a burst of speed between the nodes.
    const T chord = points::distance(part.points.front(), part.points.back());
    const T polygon = points::polygon_length(part.points);
    const T half = T(1) / 2;
    const T halves = estimate(hulls::part(part, T(0), half), rule) +
                     estimate(hulls::part(part, half, T(1)), rule);
    const T value = std::clamp(halves, std::min(chord, polygon), polygon);
    if (polygon - chord > tolerance &&
        !(abs(estimate(part, rule) - halves) <= tolerance && abs(value - halves) <= tolerance)) {
      return false;
    }
    sum += value;
    return true;
  });
  return sum;
}

}  // namespace detail::quadrature

/// The length of the edge's pieces, to nearly the precision of T. It is an estimate: neither it
/// nor its distance from the true curve's length is proved.
template <class T, int Dim>
T length(const Edge<T, Dim>& edge) {
  detail::validity::check(edge);
  const auto rule = detail::quadrature::gauss_legendre<T>(4 + detail::scalar::bits<T>() / 12);
  T sum(0);
  for (const auto& piece : edge.pieces) sum += detail::quadrature::piece_length(piece, rule);
  using std::isfinite;
  if (!isfinite(sum)) throw detail::scalar::too_narrow<T>("a length overflows the type");
  return sum;
}

/// The sum over the edges.
template <class T, int Dim>
T length(const Curve<T, Dim>& curve) {
  T sum(0);
  for (const auto& edge : curve.edges) sum += length(edge);
  return sum;
}

CERTCURVE_END
