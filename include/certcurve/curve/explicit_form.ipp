#pragma once

#include <certcurve/curve/explicit_form.hpp>
#include <certcurve/polynomial/polynomial.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace explicit_graph {

using Poly = Polynomial<Rational, 1>;
using Values = std::vector<Rational>;

struct Quotient {
  Poly above;
  Poly below;

  Rational at(const Rational& u) const {
    return above.evaluate<Rational>({u}) / below.evaluate<Rational>({u});
  }
  Rational slope(const Rational& u) const {
    return (above.derivative().evaluate<Rational>({u}) -
            at(u) * below.derivative().evaluate<Rational>({u})) /
           below.evaluate<Rational>({u});
  }
};

inline Poly linear(const Rational& constant, const Rational& rate) {
  return Poly(Values{constant, rate});
}

/// The sum of terms[i] u^i (1 - u)^(n - i).
inline Poly from_bernstein_terms(const Values& terms) {
  Poly sum;
  for (int i = 0; i < static_cast<int>(terms.size()); ++i) {
    sum = sum * linear(1, -1) + pow(linear(0, 1), i) * terms[i];
  }
  return sum;
}

/// The piece over u, the share of the way along the axis.
struct Reparametrised {
  Values terms;  ///< The weights, times their binomials.
  Poly below;    ///< Their polynomial, which has lost a degree.
};

/// With s for a control point's share and v for its term, the axis equals u exactly when
/// v[i + 1] s[i + 1] = v[i] (1 - s[i]). A change of parameter scales v[i] by a power of one ratio,
/// so the quotients of the two sides must agree, to within what `noise` in the points can explain.
inline std::optional<Reparametrised> over_axis(const Values& axis, const Values& weights,
                                               const Rational& noise) {
  const int degree = static_cast<int>(axis.size()) - 1;
  const Rational width = axis.back() - axis.front();
  Values shares;
  Values terms;
  for (int i = 0; i <= degree; ++i) {
    shares.push_back((axis[i] - axis.front()) / width);
    terms.push_back(weights[i] / weights[0] * (i == 0 || i == degree ? 1 : degree));
    if (i > 0 && i < degree && (shares[i] <= 0 || shares[i] >= 1)) return std::nullopt;
  }
  const Rational ratio = terms[1] * shares[1];
  for (int i = 1; i < degree; ++i) {
    const Rational other = terms[i + 1] * shares[i + 1] / (terms[i] * (1 - shares[i]));
    const Rational condition = 1 / shares[1] + 1 / shares[i + 1] + 1 / (1 - shares[i]);
    if (abs(other / ratio - 1) > condition * noise / abs(width)) return std::nullopt;
  }
  Values lower;
  Rational power = 1;
  for (int i = 0; i <= degree; ++i, power *= ratio) {
    terms[i] /= power;
    if (i < degree) lower.push_back(terms[i] * (1 - shares[i]));
  }
  // Rebuilt from `lower`, so that a constant coordinate stays constant.
  for (int i = 1; i <= degree; ++i) terms[i] = lower[i - 1] + (i < degree ? lower[i] : 0);
  return Reparametrised{terms, from_bernstein_terms(lower)};
}

/// The quotient over `below`, with a numerator of the given degree, that has the ends of `whole`
/// and as many of its end slopes as that degree allows.
inline Quotient interpolant(const Quotient& whole, const Poly& below, int degree) {
  const auto value = [&](const Rational& u) { return whole.at(u) * below.evaluate<Rational>({u}); };
  const auto slope = [&](const Rational& u) {
    return whole.slope(u) * below.evaluate<Rational>({u}) +
           whole.at(u) * below.derivative().evaluate<Rational>({u});
  };
  Values terms{value(0)};
  if (degree > 1) terms.push_back(value(0) * degree + slope(0));
  if (degree > 2) terms.push_back(value(1) * degree - slope(1));
  terms.push_back(value(1));
  return {from_bernstein_terms(terms), below};
}

/// The first of these that is within the noise: a line, a parabola, the paper's rational quadratic,
/// a cubic, a cubic with one pole, and the quotient itself.
inline Quotient simplified(const Quotient& whole, const Rational& noise) {
  const Rational rise = whole.at(1) - whole.at(0);
  std::vector<std::pair<Poly, int>> candidates{{1, 1}, {1, 2}};
  const Rational before = rise - whole.slope(0);
  const Rational after = whole.slope(1) - rise;
  if (before * after > 0) candidates.emplace_back(linear(1, before / after - 1), 2);
  candidates.emplace_back(1, 3);
  candidates.emplace_back(linear(1, whole.below.evaluate<Rational>({1}) - 1), 3);
  for (const auto& [below, degree] : candidates) {
    Quotient candidate = interpolant(whole, below, degree);
    bool agrees = true;
    // The difference has a numerator of degree 4 or 5, and vanishes at both ends.
    for (int k = 1; k < 8 && agrees; ++k) {
      agrees = abs(candidate.at(Rational(k, 8)) - whole.at(Rational(k, 8))) <= noise;
    }
    if (agrees) return candidate;
  }
  return whole;
}

/// The real roots of a polynomial of degree at most 2, unless they coincide.
inline Values simple_roots(const Poly& p, int bits) {
  const Values& c = p.coefficients();
  if (p.degree() == 1) return {-c[0] / c[1]};
  if (p.degree() < 1 || c[1] * c[1] <= 4 * c[0] * c[2]) return {};
  const Rational root = to_rational(square_root(to_big_float(c[1] * c[1] - 4 * c[0] * c[2], bits)));
  const Rational large = -(c[1] + (c[1] < 0 ? -root : root)) / 2;
  return {large / c[2], c[0] / large};
}

inline Values at_least_linear(const Poly& p) {
  Values terms = p.coefficients();
  terms.resize(std::max<std::size_t>(terms.size(), 2));
  return terms;
}

inline ExplicitCoordinate<Rational> both_forms(const Quotient& in_u, const Values& axis, int bits) {
  ExplicitCoordinate<Rational> result{
      at_least_linear(in_u.above), in_u.below.coefficients(), {}, {}};
  const Rational width = axis.back() - axis.front();
  const Poly u = linear(-axis.front() / width, 1 / width);
  Poly rest = in_u.above.evaluate<Poly>({u});
  const Poly below = in_u.below.evaluate<Poly>({u});
  const Values roots = simple_roots(below, 4 * bits + 64);
  if (static_cast<int>(roots.size()) < below.degree() || below.coefficients()[0] == 0) {
    return result;
  }
  Poly whole_part;
  while (rest.degree() >= below.degree()) {
    Poly term;
    term.add_term({rest.degree() - below.degree()},
                  rest.coefficients().back() / below.coefficients().back());
    whole_part += term;
    rest -= term * below;
  }
  result.polynomial = at_least_linear(whole_part);
  for (const Rational& root : roots) {
    const Rational residue = Quotient{rest, below.derivative()}.at(root);
    result.poles.push_back({-residue / root, -1 / root});
  }
  return result;
}

}  // namespace explicit_graph

CERTCURVE_INLINE std::optional<std::pair<int, std::vector<ExplicitCoordinate<Rational>>>>
explicit_coordinates(const std::vector<std::vector<Rational>>& columns,
                     const std::vector<Rational>& weights, int bits) {
  using namespace explicit_graph;
  if (weights.size() > 4) return std::nullopt;
  Rational noise;
  std::vector<int> axes;
  for (const Values& column : columns) {
    for (const Rational& x : column) noise = std::max(noise, abs(x) * dyadic(1, 3 - bits));
    axes.push_back(static_cast<int>(axes.size()));
  }
  const auto width = [&](int axis) { return abs(columns[axis].back() - columns[axis].front()); };
  std::stable_sort(axes.begin(), axes.end(), [&](int a, int b) { return width(a) > width(b); });
  for (const int axis : axes) {
    // A coordinate that hardly moves would pass the test on noise alone.
    if (width(axis) <= (axis == axes.front() ? 0 : noise * dyadic(1, bits / 2))) continue;
    const std::optional<Reparametrised> graph = over_axis(columns[axis], weights, noise);
    if (!graph) continue;
    std::vector<ExplicitCoordinate<Rational>> coordinates;
    for (const Values& column : columns) {
      Values terms = graph->terms;
      for (std::size_t i = 0; i < terms.size(); ++i) terms[i] *= column[i];
      const Quotient in_u =
          &column == &columns[axis]
              ? Quotient{linear(column.front(), column.back() - column.front()), 1}
              : simplified({from_bernstein_terms(terms), graph->below}, noise);
      coordinates.push_back(both_forms(in_u, columns[axis], bits));
    }
    return std::pair(axis, std::move(coordinates));
  }
  return std::nullopt;
}

}  // namespace detail
CERTCURVE_END
