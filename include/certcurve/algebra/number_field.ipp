#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/algebra/number_field.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE NumberField::Element NumberField::product(const Element& a,
                                                           const Element& b) const {
  Element whole = a * b;
  const int degree = modulus_.degree();
  if (whole.degree() < degree) return whole;
  std::vector<Integer> terms = whole.coefficients();
  for (int k = whole.degree(); k >= degree; --k) {
    const Integer factor = -terms[k];
    for (int j = 0; j < degree; ++j)
      add_product(terms[k - degree + j], factor, modulus_.coefficients()[j]);
  }
  terms.resize(degree);
  return Element(std::move(terms));
}

CERTCURVE_INLINE BigBall NumberField::enclosure(const Element& a, int precision,
                                                const Context& context) const {
  if (a.degree() < 1)
    return a.is_zero() ? BigBall() : enclose<BigFloat>(a.coefficients()[0], precision);
  for (int bits = precision + 128;; bits *= 2) {
    const BigBall value = evaluate(a, generator_.enclosure(bits, context), bits);
    if (value.radius < value.lower() * Wide(1, -precision) ||
        bits > 16 * precision + 2 * norm_bits(a))
      return ball_as<BigFloat>(value, precision);
  }
}

CERTCURVE_INLINE FieldPolynomial over_field(const IntPoly<3>& p) {
  FieldPolynomial result;
  p.for_each_term([&](const Powers3& powers, const Integer& c) { result.emplace(powers, c); });
  return result;
}

CERTCURVE_INLINE int order_of(const FieldPolynomial& p) {
  int order = std::numeric_limits<int>::max();
  for (const auto& term : p) order = std::min(order, degree_of(term.first));
  return order;
}

/// Drops the zero terms, and the integer factor that the others share.
inline FieldPolynomial tidied(FieldPolynomial p) {
  Integer common;
  for (auto term = p.begin(); term != p.end();) {
    common = content(term->second, common);
    term = term->second.is_zero() ? p.erase(term) : std::next(term);
  }
  if (common == 1) return p;
  for (auto& term : p)
    term.second =
        map_coefficients<Integer>(term.second, [&](const Integer& c) { return c / common; });
  return p;
}

CERTCURVE_INLINE FieldPolynomial about(const FieldPolynomial& p, const FieldPoint& point,
                                       const NumberField& field, const Context& context) {
  using Element = NumberField::Element;
  const auto movable = [&](Powers3 powers) {
    for (int i = 0; i < 3; ++i) powers[i] = point[i].is_zero() ? 0 : powers[i];
    return powers;
  };
  int degree = 0;
  for (const auto& term : p) degree = std::max(degree, degree_of(movable(term.first)));
  std::array<std::vector<Element>, 4> powers;
  std::vector<IntPoly<1>> binomials{1};
  for (int k = 0; k <= degree; ++k) {
    for (int i = 0; i < 4; ++i)
      powers[i].push_back(k == 0 ? 1 : field.product(powers[i].back(), point[i]));
    binomials.push_back(binomials.back() * (IntPoly<1>::variable(0) + 1));
  }
  std::map<Powers3, Element> monomials;  // Of the point, each of the same degree with w.
  FieldPolynomial result;
  for (const auto& [own, value] : p) {
    context.check();
    const Powers3 most = movable(own);
    for (int k = 0; k < (most[0] + 1) * (most[1] + 1) * (most[2] + 1); ++k) {
      const Powers3 lost{k % (most[0] + 1), k / (most[0] + 1) % (most[1] + 1),
                         k / (most[0] + 1) / (most[1] + 1)};
      const auto [monomial, is_new] =
          monomials.try_emplace(lost, powers[3][degree - degree_of(lost)]);
      Integer count = 1;
      for (int i = 0; i < 3; ++i) {
        if (is_new) monomial->second = field.product(monomial->second, powers[i][lost[i]]);
        count *= binomials[most[i]].coefficients()[lost[i]];
      }
      result[{own[0] - lost[0], own[1] - lost[1], own[2] - lost[2]}] +=
          field.product(value * count, monomial->second);
    }
  }
  return tidied(std::move(result));
}

CERTCURVE_INLINE bool cancel_lowest_terms(std::array<FieldPolynomial, 2>& pair,
                                          const NumberField& field, const Context& context) {
  constexpr int most_steps = 500;
  constexpr std::size_t most_terms = 4000;
  if (std::pair(order_of(pair[1]), pair[1].size()) < std::pair(order_of(pair[0]), pair[0].size()))
    std::swap(pair[0], pair[1]);
  const FieldPolynomial& kept = pair[0];
  // The variable with the largest pure term leads, which keeps the multipliers moderate.
  std::array<Wide, 3> sizes;
  for (int i = 0; i < 3; ++i) {
    Powers3 pure{};
    pure[i] = order_of(kept);
    if (kept.count(pure) > 0) sizes[i] = field.enclosure(kept.at(pure), 64, context).upper();
  }
  const auto leader =
      static_cast<int>(std::max_element(sizes.begin(), sizes.end()) - sizes.begin());
  const auto first_term = [&](const FieldPolynomial& p) {
    const auto rank = [&](const Powers3& q) {
      return std::tuple(degree_of(q), -q[leader], -q[(leader + 1) % 3]);
    };
    return *std::min_element(p.begin(), p.end(), [&](const auto& a, const auto& b) {
      return rank(a.first) < rank(b.first);
    });
  };
  const auto [low, pivot] = first_term(kept);
  if (!field.enclosure(pivot, 64, context).excludes_zero()) return false;
  for (int step = 0; step < most_steps && !pair[1].empty() && pair[1].size() < most_terms; ++step) {
    context.check();
    const auto [high, factor] = first_term(pair[1]);
    if (high[0] < low[0] || high[1] < low[1] || high[2] < low[2]) return true;
    for (auto& term : pair[1]) term.second = field.product(term.second, pivot);
    for (const auto& [p, value] : kept)
      pair[1][{p[0] + high[0] - low[0], p[1] + high[1] - low[1], p[2] + high[2] - low[2]}] -=
          field.product(value, factor);
    pair[1] = tidied(std::move(pair[1]));
  }
  return false;
}

}  // namespace detail
CERTCURVE_END
