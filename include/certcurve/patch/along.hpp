// Bounds on functions along a curve.
#pragma once

#include <certcurve/patch/pair.hpp>
#include <certcurve/trace/step.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

using Jets = Tangents<Series<double>>;

constexpr std::size_t series_order = 14;

inline Series<double> dot_along(const Vec<Series<double>>& a, const Vec<Series<double>>& b,
                                std::size_t order) {
  Series<double> sum;
  for (int i = 0; i < 3; ++i) sum += multiply(a[i], b[i], order);
  return sum;
}

inline Vec<Series<double>> cross_along(const Vec<Series<double>>& a, const Vec<Series<double>>& b,
                                       std::size_t order) {
  Vec<Series<double>> result;
  for (int i = 0; i < 3; ++i) {
    result[i] = multiply(a[(i + 1) % 3], b[(i + 2) % 3], order);
    result[i] -= multiply(a[(i + 2) % 3], b[(i + 1) % 3], order);
  }
  return result;
}

/// A lower bound on the length of a vector along a curve.
inline double least_length(const Vec<Series<double>>& v) {
  return down(least_size(dot(v, unit(midpoint(range(v))))));
}

/// The same functions on the lower or upper half of [-1, 1].
inline Series<double> half_of(const Series<double>& whole, int side) {
  Terms<Ball<double>> terms(whole.terms.begin(), whole.terms.end());
  recentre(terms, Ball<double>(0.5 * side));
  Series<double> half(terms, Ball<double>(0.5));
  half.radius = up(half.radius + whole.radius);
  return half;
}

/// An upper bound on side * (x - level), which is tight if that is above `slight`.
inline double excess(const Series<double>& x, double level, int side, double slight,
                     int depth = 12) {
  const double rough = ((x.range() - Ball<double>(level)) * side).mid + x.range().radius + 0x1p-52;
  if (rough <= slight || x.terms.size() < 2) return rough;
  Terms<double> slope = differentiated(x.terms);
  double wobble = 0;
  for (std::size_t k = 1; k < slope.size(); ++k) wobble += std::abs(slope[k]);
  if (up(wobble) < std::abs(slope[0])) {
    const Ball<double> end =
        (horner(x.terms, Ball<double>(slope[0] * side > 0 ? 1 : -1)) - Ball<double>(level)) * side;
    return end.mid + up(end.radius + x.radius) + 0x1p-52;
  }
  if (depth == 0 || (x.terms[0] - level) * side > slight) return rough;
  return std::max(excess(half_of(x, -1), level, side, slight, depth - 1),
                  excess(half_of(x, 1), level, side, slight, depth - 1));
}

/// An implicit surface along a polynomial curve.
class ImplicitAlong {
 public:
  ImplicitAlong(const Implicit& implicit, const Triplet& origin, Vec<Terms<double>> curve)
      : local_(implicit.about(origin,
                              curve.map([](const Terms<double>& terms) { return terms[0]; }))) {
    Triplet extent;
    for (int i = 0; i < 3; ++i) {
      curve[i][0] = 0;
      if (curve[i].size() > 1) curve[i].resize(std::max(curve[i].size(), series_order + 1));
      for (const double term : curve[i]) extent[i] += std::abs(term);
    }
    const EquationPair<double> pair{local_, Expansion<double>({0, 0, 0}, 0)};
    const Jet<Series<double>> jet = jets_along(pair, Monomials(pair), curve)[0];
    for (int i = 0; i < 3; ++i) gradient[i] = Series<double>(Ball<double>(0)) += jet.gradient[i];
    steepness = least_length(gradient);
    value = tight_upper(jet.value);
    reach_ = up(length(extent));
  }

  Vec<Series<double>> gradient;
  double steepness = 0;  ///< A lower bound on the gradient's part along one direction.
  double value = 0;      ///< An upper bound on the polynomial's size.

  /// How far the gradient may change within a distance of the curve.
  double drift(double distance) const {
    return up(local_.second_derivative_bound(up(reach_ + distance)) * distance);
  }

 private:
  Expansion<double> local_;
  double reach_ = 0;
};

}  // namespace detail::patches
CERTCURVE_END
