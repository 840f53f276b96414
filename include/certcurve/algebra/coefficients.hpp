// Chooses the algorithm by the type of the coefficients. Ordinary numbers become rationals and take
// the modular one, so that nothing overflows or rounds on the way; all others take the generic one.
#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/resultant.hpp>
#include <certcurve/algebra/sturm.hpp>

CERTCURVE_BEGIN
namespace detail::coefficients {

template <class C, int N>
auto widened(const Polynomial<C, N>& p) {
  if constexpr (is_plain_number<C>) {
    return exact_polynomial(p);
  } else {
    return p;
  }
}

/// Fails unless C holds the number. Assumes that it is whole for an integer type, and dyadic for a
/// floating-point one.
template <class C>
C held_as(const Rational& value) {
  using Traits = std::numeric_limits<C>;
  if constexpr (is_float<C>) {
    C result = scalar::nearest<C>({numerator(value), 1 - bit_length(denominator(value))});
    if (exact_rational(result) == value) return result;
    throw scalar::too_narrow<C>(
        "the coefficients' type cannot hold the exact result, as exact_polynomial's can");
  } else if constexpr (is_integer_type<C>) {
    if (Traits::is_bounded &&
        (value < rational_of(Traits::lowest()) || value > rational_of(Traits::max()))) {
      throw Error(ErrorCode::limit_exceeded,
                  "the result overflows the coefficients' type; use certcurve::Integer");
    }
    if constexpr (std::is_class_v<C>) {
      return C(numerator(value));
    } else {
      return ring_element<C>(numerator(value));
    }
  } else {
    return C(value);
  }
}

template <class C, class Working, int N>
Polynomial<C, N> narrowed(const Polynomial<Working, N>& p) {
  if constexpr (std::is_same_v<C, Working>) {
    return p;
  } else {
    return map_coefficients<C>(p, held_as<C>);
  }
}

/// The multiple of a monic polynomial that suits C. For integers it is primitive, and for floats it
/// is that over the power of two which puts the highest coefficient in [1, 2).
template <class C, class Working, int N>
Polynomial<Working, N> normal_form(const Polynomial<Working, N>& monic) {
  if constexpr (is_integer_type<C> || is_float<C>) {
    const IntPoly<N> whole = primitive_part(monic);
    std::int64_t bits = 0;
    whole.for_each_term([&](const auto&, const Integer& c) { bits = bit_length(c); });
    return to_rational(whole) * dyadic(1, is_float<C> ? 1 - bits : 0);
  } else {
    return monic;
  }
}

/// Exchanges a variable with the last.
template <class C, int N>
Polynomial<C, N> exchanged(const Polynomial<C, N>& p, int variable) {
  if (variable == N - 1) return p;
  Polynomial<C, N> result;
  p.for_each_term([&](std::array<int, N> powers, const C& c) {
    std::swap(powers.at(variable), powers.back());
    result.add_term(powers, c);
  });
  return result;
}

/// The first `count` subresultants in the last variable. Assumes 0 < count <= both degrees.
template <class C, int N>
std::vector<Polynomial<C, N>> chain(const Polynomial<C, N>& f, const Polynomial<C, N>& g, int count,
                                    const Context& context) {
  std::vector<Polynomial<C, N>> all = generic::subresultants(f, g, context);
  all.resize(count);
  return all;
}

template <int N>
std::vector<Polynomial<Rational, N>> chain(const Polynomial<Rational, N>& f,
                                           const Polynomial<Rational, N>& g, int count,
                                           const Context& context) {
  using Poly = Polynomial<Rational, N>;
  std::vector<Poly> all;
  if constexpr (N == 1) {
    const auto in_y = [](const Poly& p) { return exchanged(with_variables<2>(p), 0); };
    for (const auto& p : chain(in_y(f), in_y(g), count, context)) {
      all.push_back(p.is_zero() ? Poly() : exchanged(p, 0).coefficients().front());
    }
  } else {
    const IntPoly<N> a = primitive_part(f);
    const IntPoly<N> b = primitive_part(g);
    const Poly f_scale = generic::quotient(generic::lead(f), to_rational(generic::lead(a)));
    const Poly g_scale = generic::quotient(generic::lead(g), to_rational(generic::lead(b)));
    for (const IntPoly<N>& p : detail::subresultants(a, b, 0, count - 1, context)) {
      const int k = static_cast<int>(all.size());
      all.push_back(pow(f_scale, g.degree() - k) * pow(g_scale, f.degree() - k) * to_rational(p));
    }
  }
  return all;
}

/// In the last variable. Assumes that neither is zero.
template <class C, int N>
Polynomial<C, N> sylvester(const Polynomial<C, N>& f, const Polynomial<C, N>& g,
                           const Context& context) {
  if (f.degree() == 0) return pow(f, g.degree());
  if (g.degree() == 0) return pow(g, f.degree());
  return coefficients::chain(f, g, 1, context).front();
}

template <class C, int N>
Polynomial<C, N> monic_gcd(const Polynomial<C, N>& f, const Polynomial<C, N>& g,
                           const Context& context) {
  if constexpr (std::is_same_v<C, Rational>) {
    return generic::monic(to_rational(detail::gcd(primitive_part(f), primitive_part(g), context)));
  } else {
    return generic::gcd(f, g, context);
  }
}

template <class C, int N>
Polynomial<C, N> monic_square_free_part(const Polynomial<C, N>& p, const Context& context) {
  if constexpr (std::is_same_v<C, Rational>) {
    return generic::monic(to_rational(detail::square_free_part(primitive_part(p), context)));
  } else {
    return generic::square_free_part(p, context);
  }
}

template <class C>
std::vector<RootInterval> roots(const Polynomial<C, 1>& p, const Context& context) {
  if constexpr (std::is_same_v<C, Rational>) {
    return detail::root_intervals(p, context);
  } else {
    return generic::root_intervals(p, context);
  }
}

}  // namespace detail::coefficients
CERTCURVE_END
