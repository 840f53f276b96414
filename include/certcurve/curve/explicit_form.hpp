// A piece as the paper writes it: each coordinate a rational function of one of them.
#pragma once

#include <certcurve/curve/scalar.hpp>
#include <certcurve/curve/validate.hpp>

CERTCURVE_BEGIN

/// The term c / (d x + 1).
template <class T>
struct Pole {
  T c = T(0);
  T d = T(0);
};

/// One coordinate, in two ways. Coefficients come lowest first.
template <class T>
struct ExplicitCoordinate {
  /// A quotient in u = (x - from) / (to - from), whose denominator starts with 1. It is as well
  /// conditioned as the piece: evaluate this one.
  std::vector<T> numerator;
  std::vector<T> denominator;
  /// The paper's form, in x itself: b + a x + ... plus up to two poles. Its terms cancel where a
  /// pole is far away. Both are empty if a pole is repeated, not real, or at x = 0.
  std::vector<T> polynomial;
  std::vector<Pole<T>> poles;
};

template <class T, int Dim>
struct ExplicitForm {
  int axis = 0;   ///< The coordinate that is the parameter, called x here.
  T from = T(0);  ///< Its value at the start of the piece.
  T to = T(0);    ///< At the end; it may be the smaller.
  std::array<ExplicitCoordinate<T>, Dim> coordinates;
};

namespace detail {

/// A column holds one coordinate of the control points, which were rounded to `bits`. Gives
/// the axis and the coordinates.
CERTCURVE_INLINE std::optional<std::pair<int, std::vector<ExplicitCoordinate<Rational>>>>
explicit_coordinates(const std::vector<std::vector<Rational>>& columns,
                     const std::vector<Rational>& weights, int bits);

}  // namespace detail

/// The simplest explicit form that agrees with the piece up to the rounding of its points. Gives
/// nothing above degree 3, or unless some coordinate is a linear fractional function of the piece's
/// parameter, as in the paper's forms.
template <class T, int Dim>
std::optional<ExplicitForm<T, Dim>> explicit_form(const Piece<T, Dim>& piece) {
  detail::validity::check_controls(piece.points, piece.weights);
  std::vector<std::vector<Rational>> columns(Dim);
  std::vector<Rational> weights;
  for (std::size_t i = 0; i < piece.points.size(); ++i) {
    for (int j = 0; j < Dim; ++j) columns[j].push_back(Exact(piece.points[i][j]).value());
    weights.push_back(Exact(piece.weights[i]).value());
  }
  const int bits = detail::scalar::bits<T>();
  const auto found = detail::explicit_coordinates(columns, weights, bits);
  if (!found) return std::nullopt;
  const auto rounded = [&](const Rational& x) {
    return detail::scalar::nearest<T>(detail::to_big_float(x, bits + 64));
  };
  const int axis = found->first;
  ExplicitForm<T, Dim> form{axis, piece.points.front()[axis], piece.points.back()[axis], {}};
  for (int j = 0; j < Dim; ++j) {
    const ExplicitCoordinate<Rational>& exact = found->second[j];
    ExplicitCoordinate<T>& to = form.coordinates[j];
    for (const Rational& x : exact.numerator) to.numerator.push_back(rounded(x));
    for (const Rational& x : exact.denominator) to.denominator.push_back(rounded(x));
    for (const Rational& x : exact.polynomial) to.polynomial.push_back(rounded(x));
    for (const auto& [c, d] : exact.poles) to.poles.push_back({rounded(c), rounded(d)});
  }
  return form;
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/curve/explicit_form.ipp>
#endif
