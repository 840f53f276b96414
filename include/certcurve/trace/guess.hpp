// Guesses at the next tube of a trace, by power series. Nothing here is a proof.
#pragma once

#include <certcurve/model/tube.hpp>
#include <certcurve/trace/monomials.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Guesses a point of the curve near `point`, by Newton's method.
template <class R>
Vec<R> guess_point(const Expansion<R>& f, const Expansion<R>& g, Vec<R> point) {
  Size<R> last{};
  for (int round = 0; round < 16; ++round) {
    const Jet<R> a = f.at(point);
    const Jet<R> b = g.at(point);
    const Vec<R> tangent = cross(a.gradient, b.gradient);
    if (!(length(tangent) > 0)) break;
    const Vec<R> axis = unit(tangent);
    const Vec<R> step = (cross(b.gradient, axis) * a.value + cross(axis, a.gradient) * b.value) /
                        dot(axis, tangent);
    if (round > 0 && !(length(step) < last * 0.7)) break;
    last = length(step);
    point -= step;
    if (last <= length(point) * roundoff(point[0])) break;
  }
  return point;
}

/// Guesses the Taylor series of the curve through the origin, as a graph over `axis`, in the
/// parameter (distance along axis) / scale. Assumes that the gradients' cross product is not
/// normal to `axis`.
template <class R>
Vec<Terms<R>> guess_series(const EquationPair<R>& pair, const Monomials& monomials,
                           const Vec<R>& axis, const R& scale, std::size_t order) {
  const Vec<R> a = midpoint(pair[0].at_origin().gradient);
  const Vec<R> b = midpoint(pair[1].at_origin().gradient);
  const R determinant = dot(axis, cross(a, b));
  const std::array<Vec<R>, 2> dual{cross(b, axis) / determinant, cross(axis, a) / determinant};
  const auto& entries = monomials.entries();
  const std::size_t width = order + 1;
  std::vector<R> table(entries.size() * width);
  std::vector<std::array<R, 2>> factors(entries.size());
  for (std::size_t m = 0; m < entries.size(); ++m) {
    for (int e = 0; e < 2; ++e) {
      if (pair[e].holds(entries[m].powers)) factors[m][e] = pair[e][entries[m].powers].mid;
    }
  }
  std::size_t first_product = 1;
  while (first_product < entries.size() && entries[first_product].degree < 2) ++first_product;
  Vec<Terms<R>> curve{Terms<R>(width), Terms<R>(width), Terms<R>(width)};
  const std::array<const R*, 3> terms{curve[0].begin(), curve[1].begin(), curve[2].begin()};
  for (std::size_t n = 1; n <= order; ++n) {
    Vec<R> term = n == 1 ? axis * scale : Vec<R>();
    std::array<R, 2> residual{};
    if (n == 1) residual = {dot(a, term), dot(b, term)};
    for (std::size_t m = first_product; m < entries.size() && entries[m].degree <= n; ++m) {
      const auto& [powers, degree, parent, variable] = entries[m];
      R sum = reversed_dot(&table[parent * width + degree - 1], &terms[variable][n - degree + 1],
                           n - degree + 1);
      for (int e = 0; e < 2; ++e) residual[e] += factors[m][e] * sum;
      table[m * width + n] = std::move(sum);
    }
    term -= dual[0] * residual[0] + dual[1] * residual[1];
    for (int i = 0; i < 3; ++i) curve[i][n] = term[i];
    for (std::size_t m = 1; m < first_product; ++m) table[m * width + n] = term[entries[m].axis];
  }
  return curve;
}

/// Guesses the factor by which to shrink a series so that it is nearly straight and its last terms
/// are below `target`.
template <class R>
double guess_shrinkage(const Tube<R>& tube, const Size<R>& target) {
  Terms<double> sizes;
  for (std::size_t k = 0; k <= tube.order(); ++k) {
    sizes.push_back(k < 2 ? 0 : to_double(length(tube.term(k)) / magnitude(tube.length)));
  }
  double factor = 1;
  for (std::size_t k = tube.order() - 1; k <= tube.order(); ++k) {
    if (!std::isfinite(sizes[k])) return 0;
    const double excess = log2_of(to_wide(length(tube.term(k)))) - log2_of(to_wide(target)) + 3;
    factor = std::min(factor, std::exp2(-std::max(0.0, excess) / static_cast<double>(k)));
  }
  const Terms<double> slopes = differentiated(sizes);
  for (int round = 0; round < 40 && !(horner(slopes, factor) <= 0.195); ++round) {
    factor *= std::clamp(std::sqrt(0.19 / horner(slopes, factor)), 0.25, 0.97);
  }
  return factor;
}

template <class R>
void shrink(Tube<R>& tube, double factor) {
  R power(factor);
  if constexpr (std::is_same_v<R, BigFloat>) power = power.with_precision(tube.length.precision());
  tube.length *= power;
  for (std::size_t k = 1; k <= tube.order(); ++k) {
    for (Terms<R>& terms : tube.centre) terms[k] *= power;
    power *= R(factor);
  }
}

}  // namespace detail
CERTCURVE_END
