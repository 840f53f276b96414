// The paper's two fits of one regular segment, from its ends and their tangents.
#pragma once

#include <certcurve/curve/curve.hpp>
#include <certcurve/curve/scalar.hpp>

CERTCURVE_BEGIN
namespace detail::segment_fit {

using Pair = std::array<BigFloat, 2>;

struct Ends {
  std::array<Pair, 2> points;
  std::array<Pair, 2> tangents;
  int bits = 53;  ///< Of the caller's type.
};

/// The middle control point of a quadratic whose end weights are 1.
struct Middle {
  Pair point;
  BigFloat weight;
};

struct Outcome {
  std::optional<Middle> middle;   ///< Nothing stands for the chord.
  const char* refusal = nullptr;  ///< Why the data has no fit, if so.
};

CERTCURVE_INLINE Outcome rational_quadratic(const Ends& ends);
CERTCURVE_INLINE Outcome vertical_conic(const Ends& ends);

template <class T>
Piece<T, 2> piece(Outcome (*fit)(const Ends&), const Point<T, 2>& from,
                  const Point<T, 2>& from_tangent, const Point<T, 2>& to,
                  const Point<T, 2>& to_tangent) {
  using scalar::nearest;
  const auto exact = [](const Point<T, 2>& p) {
    return Pair{scalar::exact(p[0]), scalar::exact(p[1])};
  };
  const auto [middle, refusal] =
      fit({{exact(from), exact(to)}, {exact(from_tangent), exact(to_tangent)}, scalar::bits<T>()});
  if (refusal != nullptr) throw Error(ErrorCode::invalid_input, refusal);
  if (!middle) return {{from, to}, {T(1), T(1)}};
  return {{from, Point<T, 2>(nearest<T>(middle->point[0]), nearest<T>(middle->point[1])), to},
          {T(1), nearest<T>(middle->weight), T(1)}};
}

}  // namespace detail::segment_fit

/// The paper's y = (a x^2 + b x + c) / (d x + 1) through two points, along the given tangent lines,
/// or the chord if both lie along it up to rounding. It is `invalid_input` if a tangent is
/// vertical, or the chord's slope is not between theirs. The piece carries no error bound.
template <class T>
Piece<T, 2> fit_rational_quadratic(const Point<T, 2>& from, const Point<T, 2>& from_tangent,
                                   const Point<T, 2>& to, const Point<T, 2>& to_tangent) {
  return detail::segment_fit::piece(detail::segment_fit::rational_quadratic, from, from_tangent, to,
                                    to_tangent);
}

/// The paper's conic for a segment with a vertical tangent at just one end, which is an apex of the
/// conic. A middle weight below, at or above 1 makes it an ellipse, a parabola or a hyperbola. It
/// is `invalid_input` if no convex arc fits the data. The piece carries no error bound.
template <class T>
Piece<T, 2> fit_vertical_conic(const Point<T, 2>& from, const Point<T, 2>& from_tangent,
                               const Point<T, 2>& to, const Point<T, 2>& to_tangent) {
  return detail::segment_fit::piece(detail::segment_fit::vertical_conic, from, from_tangent, to,
                                    to_tangent);
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/plane/fits.ipp>
#endif
