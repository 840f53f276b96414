// Slow and obvious versions of the algebra, to test the fast ones against.
#pragma once

#include <map>
#include <polynomial/random_polynomials.hpp>

namespace certcurve::test {

/// The k-th subresultant, by expanding minors of Sylvester's matrix along their rows.
template <int N>
detail::IntPoly<N> sylvester_subresultant(const detail::IntPoly<N>& f, const detail::IntPoly<N>& g,
                                          int k) {
  using Poly = detail::IntPoly<N>;
  const Poly z = Poly::variable(N - 1);
  std::vector<Poly> rows;
  for (int i = g.degree() - k - 1; i >= 0; --i) rows.push_back(pow(z, i) * f);
  for (int i = f.degree() - k - 1; i >= 0; --i) rows.push_back(pow(z, i) * g);
  const int size = static_cast<int>(rows.size());
  const auto entry = [&](const Poly& row, int column) {
    if (column == size - 1) return row;  // Adding multiples of the other columns changes nothing.
    const int power = size + k - 1 - column;
    return power > row.degree()
               ? Poly()
               : Poly(std::vector<detail::IntPoly<N - 1>>(1, row.coefficients()[power]));
  };
  std::map<unsigned, Poly> minors{{0U, Poly(1)}};  // Of the rows so far, by set of columns.
  for (const Poly& row : rows) {
    std::map<unsigned, Poly> next;
    for (const auto& [columns, minor] : minors) {
      int sign = 1;
      for (int column = size - 1; column >= 0; --column) {
        if ((columns >> column) & 1U) {
          sign = -sign;
        } else if (const Poly factor = entry(row, column); !factor.is_zero()) {
          next[columns | (1U << column)] += factor * sign * minor;
        }
      }
    }
    minors = std::move(next);
  }
  return minors[(1U << size) - 1];
}

/// A positive multiple of the remainder.
inline detail::IntPoly<1> plain_remainder(detail::IntPoly<1> a, const detail::IntPoly<1>& b) {
  const Integer& lead = b.coefficients().back();
  while (a.degree() >= b.degree()) {
    detail::IntPoly<1> term;
    term.add_term({a.degree() - b.degree()}, a.coefficients().back() * lead.sign());
    a = a * abs(lead) - term * b;
  }
  return a.is_zero() ? a : detail::primitive_part(a) * a.coefficients().back().sign();
}

/// a, b, and the negated remainders up to the last that is not zero.
inline std::vector<detail::IntPoly<1>> sturm_chain(const detail::IntPoly<1>& a,
                                                   detail::IntPoly<1> b) {
  std::vector<detail::IntPoly<1>> chain{a};
  while (!b.is_zero()) {
    chain.push_back(b);
    b = -plain_remainder(chain[chain.size() - 2], b);
  }
  return chain;
}

inline detail::IntPoly<1> plain_gcd(const detail::IntPoly<1>& a, const detail::IntPoly<1>& b) {
  return detail::primitive_part(sturm_chain(a, b).back());
}

inline int plain_sign(const detail::IntPoly<1>& p, const Rational& x) {
  Integer sum;
  Integer power = 1;
  for (auto c = p.coefficients().rbegin(); c != p.coefficients().rend(); ++c) {
    sum = sum * numerator(x) + *c * power;
    power *= denominator(x);
  }
  return sum.sign();
}

/// Counts the roots of a square-free polynomial in closed intervals.
class SturmCounter {
 public:
  explicit SturmCounter(const detail::IntPoly<1>& p) : chain_(sturm_chain(p, p.derivative())) {}

  int operator()(const Rational& low, const Rational& high) const {
    return changes(low) - changes(high) + (plain_sign(chain_[0], low) == 0 ? 1 : 0);
  }

 private:
  int changes(const Rational& x) const {
    int count = 0;
    int last = 0;
    for (const detail::IntPoly<1>& p : chain_) {
      const int sign = plain_sign(p, x);
      if (sign * last < 0) ++count;
      if (sign != 0) last = sign;
    }
    return count;
  }

  std::vector<detail::IntPoly<1>> chain_;
};

}  // namespace certcurve::test
