// Parts of pieces, and bounds on polynomials along them. The folder turns a curve into the entities
// that other programs read, and proves how far that moves it.
#pragma once

#include <certcurve/curve/polyline.hpp>
#include <certcurve/taylor/vec.hpp>

CERTCURVE_BEGIN
namespace detail::exchange {

using Near = Ball<double>;
using Place = Point<double, 3>;

inline Vec<double> vec(const Place& p) { return {p[0], p[1], p[2]}; }
inline Place place(const Vec<double>& v) { return {v[0], v[1], v[2]}; }
/// Encloses the way from one point to another.
inline Vec<Near> way(const Place& from, const Place& to) {
  return to_balls(vec(to)) - to_balls(vec(from));
}

/// Within `slack` of the stretch of a piece that it stands for, both ways.
struct Part {
  Piece<double, 3> piece;
  double slack = 0;
};

/// The two halves, which share a point. The parameter is first changed, by an exact power of two,
/// to make the end weights alike, so that very uneven weights even out in a few halvings.
inline std::array<Part, 2> halves(Part part) {
  std::vector<double>& weights = part.piece.weights;
  int first = 0;
  int last = 0;
  std::frexp(weights.front(), &first);
  std::frexp(weights.back(), &last);
  const int step = (first - last) / static_cast<int>(weights.size() - 1);
  int exponent = -first;
  for (double& weight : weights)
    weight = std::ldexp(weight, std::exchange(exponent, exponent + step));
  const double slack = up(part.slack + hulls::polyline_margin(part.piece));
  std::array<Part, 2> result{Part{hulls::part(part.piece, 0.0, 0.5), slack},
                             Part{hulls::part(part.piece, 0.5, 1.0), slack}};
  result[1].piece.points.front() = result[0].piece.points.back();
  return result;
}

/// The edge from start to end, with each piece halved so many times.
inline std::vector<Part> parts_of(const Edge<double, 3>& edge, int halvings) {
  std::vector<Part> parts;
  for (const auto& piece : edge.pieces) parts.push_back({piece});
  for (; halvings > 0; --halvings) {
    std::vector<Part> finer;
    for (const Part& part : parts) {
      for (Part& half : halves(part)) finer.push_back(std::move(half));
    }
    parts = std::move(finer);
  }
  return parts;
}

/// Six parts or more: the pieces themselves, if there are enough.
inline std::vector<Part> stretches_of(const Edge<double, 3>& edge) {
  return parts_of(edge, edge.pieces.size() < 6 ? 3 : 0);
}

/// Of an edge's control points.
struct Extent {
  double size = 0;     ///< Their greatest distance from the first.
  double largest = 0;  ///< Their greatest coordinate.

  explicit Extent(const Edge<double, 3>& edge) {
    for (const auto& piece : edge.pieces) {
      largest = std::max(largest, points::largest_coordinate(piece.points));
      for (const Place& point : piece.points) {
        size = std::max(size, points::distance(point, edge.pieces.front().points.front()));
      }
    }
  }
};

/// A polynomial on [0, 1], by its coefficients of t^i (1 - t)^(n - i), in which a product is a
/// convolution.
using Form = std::vector<Near>;

/// The form with the Bernstein coefficients `coefficient(0)` to `coefficient(count - 1)`.
template <class Coefficient>
Form form_of(std::size_t count, const Coefficient& coefficient) {
  Form form;
  Near binomial(1);
  for (std::size_t i = 0; i < count; ++i) {
    form.push_back(binomial * coefficient(i));
    binomial = binomial * static_cast<int>(count - 1 - i) / static_cast<int>(i + 1);
  }
  return form;
}

/// The piece's denominator, or its numerator for `value(i)` in place of control point i.
template <class Value>
Form weighted(const Piece<double, 3>& piece, const Value& value) {
  return form_of(piece.points.size(),
                 [&](std::size_t i) { return Near(piece.weights[i]) * value(i); });
}
inline Form denominator_of(const Piece<double, 3>& piece) {
  return weighted(piece, [](std::size_t /*i*/) { return Near(1); });
}

inline Form product(const Form& a, const Form& b) {
  Form result(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) result[i + j] += a[i] * b[j];
  }
  return result;
}

/// The larger bound; infinite if the second is not a number.
inline double worse(double bound, double other) {
  return std::isnan(other) ? HUGE_VAL : std::max(bound, other);
}

}  // namespace detail::exchange
CERTCURVE_END
