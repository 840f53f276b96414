// Subresultants, gcds and square-free parts over any exact ring, by one remainder sequence.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/polynomial/integral.hpp>

CERTCURVE_BEGIN
namespace detail::generic {

/// The coefficient of the highest power of the last variable, times its power `shift`.
template <class C, int N>
Polynomial<C, N> lead(const Polynomial<C, N>& p, int shift = 0) {
  std::vector<typename Polynomial<C, N>::Coefficient> terms(shift);
  terms.push_back(p.coefficients().back());
  return Polynomial<C, N>(std::move(terms));
}

inline void require_exact(bool holds) {
  if (holds) return;
  throw Error(ErrorCode::invalid_input,
              "a division of coefficients was not exact: their type must be an integral domain, "
              "and a field for gcds and roots");
}

template <class C>
C quotient(const C& a, const C& b) {
  C result = a / b;
  require_exact(result * b == a);
  return result;
}

/// Checks that b divides a. Assumes that b is not zero.
template <class C, int N>
Polynomial<C, N> quotient(Polynomial<C, N> a, const Polynomial<C, N>& b) {
  Polynomial<C, N> result;
  while (!a.is_zero()) {
    const int degree = a.degree();
    require_exact(degree >= b.degree());
    std::vector<typename Polynomial<C, N>::Coefficient> terms(degree - b.degree());
    terms.push_back(generic::quotient(a.coefficients().back(), b.coefficients().back()));
    const Polynomial<C, N> term(std::move(terms));
    result += term;
    a -= term * b;
    require_exact(a.degree() < degree);
  }
  return result;
}

/// The remainder of lead(b)^(deg a - deg b + 1) a, which takes no division.
template <class C, int N>
Polynomial<C, N> pseudo_remainder(Polynomial<C, N> a, const Polynomial<C, N>& b,
                                  const Context& context) {
  for (int degree = a.degree(); degree >= b.degree(); --degree) {
    context.check();
    a = a.degree() < degree ? lead(b) * a : lead(b) * a - lead(a, degree - b.degree()) * b;
  }
  return a;
}

/// Those of index below both degrees, in the last variable. Each step of Brown and Collins's
/// sequence gives one; where the degree drops by more than 1, Lazard's formula gives a second, and
/// those between are zero.
template <class C, int N>
std::vector<Polynomial<C, N>> subresultants(const Polynomial<C, N>& f, const Polynomial<C, N>& g,
                                            const Context& context) {
  using Poly = Polynomial<C, N>;
  if (f.degree() < g.degree()) {
    std::vector<Poly> chain = generic::subresultants(g, f, context);
    for (int k = 0; k < f.degree(); ++k) {
      if ((f.degree() - k) % 2 != 0 && (g.degree() - k) % 2 != 0) chain[k] = -chain[k];
    }
    return chain;
  }
  std::vector<Poly> chain(g.degree());
  if (chain.empty()) return chain;
  Poly scale = pow(lead(g), f.degree() - g.degree());
  Poly a = g;
  for (Poly b = pseudo_remainder(f, -g, context); !b.is_zero();) {
    const int drop = a.degree() - b.degree();
    chain[a.degree() - 1] = b;
    Poly regular = b;
    for (int i = 1; i < drop; ++i) regular = generic::quotient(lead(b) * regular, scale);
    chain[b.degree()] = regular;
    if (b.degree() == 0) break;
    b = generic::quotient(pseudo_remainder(a, -b, context), pow(scale, drop) * lead(a));
    a = std::move(regular);
    scale = lead(a);
  }
  return chain;
}

/// Divides by the coefficient of the highest term, in the order z, y, x.
template <class C, int N>
Polynomial<C, N> monic(const Polynomial<C, N>& p) {
  const C* highest = nullptr;
  p.for_each_term([&](const auto&, const C& c) { highest = &c; });
  return map_coefficients<C>(p, [&](const C& c) { return generic::quotient(c, *highest); });
}

template <class C, int N>
Polynomial<C, N> gcd(const Polynomial<C, N>& f, const Polynomial<C, N>& g, const Context& context);

/// The gcd of the coefficients of the last variable's powers, in all the polynomials.
template <class C, int N>
Polynomial<C, N> content(const std::vector<Polynomial<C, N>>& polynomials, const Context& context) {
  if constexpr (N == 1) {
    return 1;
  } else {
    Polynomial<C, N - 1> common;
    for (const Polynomial<C, N>& p : polynomials) {
      for (const auto& term : p.coefficients()) common = generic::gcd(common, term, context);
    }
    return Polynomial<C, N>(std::vector(1, common));
  }
}

/// Monic, over a field. Up to its content, it is the first subresultant that is not zero.
template <class C, int N>
Polynomial<C, N> gcd(const Polynomial<C, N>& f, const Polynomial<C, N>& g, const Context& context) {
  if (f.is_zero() || g.is_zero()) return monic(f + g);
  std::vector<Polynomial<C, N>> chain = generic::subresultants(f, g, context);
  chain.push_back(f.degree() < g.degree() ? f : g);
  const auto& first =
      *std::find_if(chain.begin(), chain.end(), [](const auto& p) { return !p.is_zero(); });
  return monic(generic::quotient(first, generic::content<C, N>({first}, context)) *
               generic::content<C, N>({f, g}, context));
}

/// In a finite field of characteristic p, taking p-th powers comes back to where it began.
template <class C>
C frobenius_root(const C& value, int characteristic) {
  constexpr int most_dimensions = 1024;
  C root = value;
  for (int round = 0; round < most_dimensions; ++round) {
    C power = root;
    for (int i = 1; i < characteristic; ++i) power = power * root;
    if (power == value) return root;
    root = power;
  }
  throw Error(ErrorCode::invalid_input, "a field of positive characteristic must be finite");
}

/// Assumes a polynomial that is not constant, but whose derivatives all vanish.
template <class C, int N>
Polynomial<C, N> frobenius_root(const Polynomial<C, N>& p) {
  int characteristic = 2;
  while (characteristic < p.total_degree() && !(C(characteristic) == 0)) ++characteristic;
  Polynomial<C, N> root;
  p.for_each_term([&](std::array<int, N> powers, const C& c) {
    for (int& power : powers) power /= characteristic;
    root.add_term(powers, frobenius_root(c, characteristic));
  });
  return root;
}

/// Monic, over a field. Derivatives miss the factors whose multiplicity the characteristic divides;
/// those are left over as a p-th power.
template <class C, int N>
Polynomial<C, N> square_free_part(const Polynomial<C, N>& p, const Context& context) {
  Polynomial<C, N> rest = p;
  for (int i = 0; i < N; ++i) rest = generic::gcd(rest, p.derivative(i), context);
  Polynomial<C, N> part = monic(generic::quotient(p, rest));
  for (Polynomial<C, N> common = part; common.total_degree() > 0;) {
    common = generic::gcd(rest, common, context);
    rest = generic::quotient(rest, common);
  }
  if (rest.total_degree() > 0) part *= generic::square_free_part(frobenius_root(rest), context);
  return part;
}

}  // namespace detail::generic
CERTCURVE_END
