#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/splitting.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace divisors {

inline std::optional<Integer> quotient(const Integer& a, const Integer& b, const Context&) {
  Integer result;
  Integer rest;
  divide_qr(a, b, result, rest);
  if (!rest.is_zero()) return std::nullopt;
  return result;
}

/// Long division, which stops at the first coefficient that does not divide.
template <int N>
std::optional<IntPoly<N>> quotient(const IntPoly<N>& a, const IntPoly<N>& b,
                                   const Context& context) {
  using Coefficient = typename IntPoly<N>::Coefficient;
  const int n = b.degree();
  const int top = a.degree() - n;
  if (b.is_zero()) return std::nullopt;
  if (a.is_zero()) return a;
  if (top < 0) return std::nullopt;
  std::vector<Coefficient> result(top + 1);
  for (int power = a.degree(); power >= 0; --power) {
    context.check();
    Coefficient known;
    for (int i = std::max(0, power - n + 1); i <= std::min(top, power); ++i) {
      add_product(known, result[i], b.coefficients()[power - i]);
      if (N > 1) context.check();
    }
    if (power < n) {
      if (known != a.coefficients()[power]) return std::nullopt;
      continue;
    }
    auto next = quotient(a.coefficients()[power] - known, b.coefficients().back(), context);
    if (!next) return std::nullopt;
    result[power - n] = std::move(*next);
  }
  return IntPoly<N>(std::move(result));
}

/// p on a fixed line in general position, modulo primes, with its total degree as formal degree.
template <int N>
modular::FieldPoly on_line(const modular::Field& field, const IntPoly<N>& p) {
  using modular::broadcast, modular::FieldPoly, modular::Lanes;
  // The line is x = t, y = 7368787 t + 1299709, z = 15485863 t + 4256233.
  constexpr double slope = N == 2 ? 7368787 : 15485863;
  constexpr double offset = N == 2 ? 1299709 : 4256233;
  FieldPoly sum;
  if constexpr (N == 1) {
    sum.reserve(p.coefficients().size());
    for (const Integer& c : p.coefficients()) sum.push_back(modular::residue(field, c));
  } else {
    for (auto term = p.coefficients().rbegin(); term != p.coefficients().rend(); ++term) {
      FieldPoly next = on_line(field, *term);
      if (!sum.empty()) next.resize(std::max(next.size(), sum.size() + 1));
      for (std::size_t i = 0; i < sum.size(); ++i) {
        next[i] = field.reduce(next[i] + sum[i] * broadcast(offset));
        next[i + 1] = next[i + 1] + sum[i] * broadcast(slope);
      }
      if (!sum.empty()) next[sum.size()] = field.reduce(next[sum.size()]);
      sum = std::move(next);
    }
  }
  return sum;
}

/// Proves that a has no factor in common with b, or no repeated factor if b is null. Where a keeps
/// its total degree on the line, so do its factors, and they would show there.
template <int N>
bool is_coprime_on_line(const IntPoly<N>& a, const IntPoly<N>* b, const Context& context) {
  const modular::Field field = modular::FieldSequence().next();
  modular::FieldPoly first = on_line(field, a);
  if (modular::count_zeros(first.back()) > 0) return false;
  modular::FieldPoly second = b ? on_line(field, *b) : modular::derivative_in(field, first);
  const auto common = modular::gcd_in(field, std::move(first), std::move(second), context);
  return common && common->size() == 1;
}

/// p with 2^bits for its last variable.
template <int N>
IntPoly<N - 1> packed(const IntPoly<N>& p, std::int64_t bits, const Context& context) {
  IntPoly<N - 1> sum;
  for (int power = 0; power <= p.degree(); ++power) {
    context.check();
    sum += map_coefficients<Integer>(p.coefficients()[power],
                                     [&](const Integer& c) { return shifted(c, bits * power); });
  }
  return sum;
}

/// The inverse of `packed` whose coefficients have size at most 2^(bits - 1).
template <int N>
IntPoly<N + 1> unpacked(const IntPoly<N>& p, std::int64_t bits, const Context& context) {
  const Integer half = shifted(1, bits - 1);
  IntPoly<N + 1> result;
  p.for_each_term([&](const auto& powers, Integer rest) {
    context.check();
    typename IntPoly<N + 1>::Powers all{};
    std::copy(powers.begin(), powers.end(), all.begin());
    for (; !rest.is_zero(); ++all[N]) {
      Integer higher = shifted(rest.sign() < 0 ? rest - half : rest + half, -bits);
      result.add_term(all, rest - shifted(higher, bits));
      rest = std::move(higher);
    }
  });
  return result;
}

/// Char, Geddes and Gonnet's method: take the gcd at a large integer and read off its digits. Once
/// that integer exceeds twice the coefficients of a or of b by 2, a candidate that divides both is
/// their gcd; and every large enough integer gives one. Assumes that neither is zero.
template <int N>
IntPoly<N> gcd_by_packing(const IntPoly<N>& a, const IntPoly<N>& b, const Context& context) {
  for (std::int64_t bits = std::min(norm_bits(a), norm_bits(b)) + 16;; bits *= 2) {
    const IntPoly<N - 1> first = packed(a, bits, context);
    const IntPoly<N - 1> second = packed(b, bits, context);
    const IntPoly<N - 1> common =
        gcd(first, second, context) * IntPoly<N - 1>(content(second, content(first)));
    IntPoly<N> candidate = primitive_part(unpacked(common, bits, context));
    if (quotient(a, candidate, context) && quotient(b, candidate, context)) return candidate;
  }
}

template <int N>
IntPoly<N> greatest(const IntPoly<N>& a, const IntPoly<N>& b, const Context& context) {
  if (a.is_zero() || b.is_zero()) return primitive_part(a.is_zero() ? b : a);
  if constexpr (N == 1) {
    if (a.degree() == 0 || b.degree() == 0) return 1;
    return a == b ? primitive_part(a) : modular::lifted_gcd(a, b, context);
  } else {
    if (is_coprime_on_line(a, &b, context)) return 1;
    return gcd_by_packing(primitive_part(a), primitive_part(b), context);
  }
}

template <int N>
IntPoly<N> radical(const IntPoly<N>& p, const Context& context) {
  IntPoly<N> whole = primitive_part(p);
  if (p.is_zero() || is_coprime_on_line<N>(whole, nullptr, context)) return whole;
  IntPoly<N> repeated = whole;
  for (int variable = N - 1; variable >= 0; --variable) {
    const IntPoly<N> slope = whole.derivative(variable);
    if (!quotient(slope, repeated, context)) repeated = gcd(repeated, slope, context);
  }
  return *quotient(whole, repeated, context);
}

}  // namespace divisors

CERTCURVE_INLINE IntPoly<1> gcd(const IntPoly<1>& a, const IntPoly<1>& b, const Context& context) {
  return divisors::greatest(a, b, context);
}

CERTCURVE_INLINE std::optional<IntPoly<1>> divide_exact(const IntPoly<1>& a, const IntPoly<1>& b,
                                                        const Context& context) {
  return divisors::quotient(a, b, context);
}

CERTCURVE_INLINE IntPoly<1> square_free_part(const IntPoly<1>& p, const Context& context) {
  return divisors::radical(p, context);
}

CERTCURVE_INLINE IntPoly<2> gcd(const IntPoly<2>& a, const IntPoly<2>& b, const Context& context) {
  return divisors::greatest(a, b, context);
}

CERTCURVE_INLINE std::optional<IntPoly<2>> divide_exact(const IntPoly<2>& a, const IntPoly<2>& b,
                                                        const Context& context) {
  return divisors::quotient(a, b, context);
}

CERTCURVE_INLINE IntPoly<2> square_free_part(const IntPoly<2>& p, const Context& context) {
  return divisors::radical(p, context);
}

CERTCURVE_INLINE IntPoly<3> gcd(const IntPoly<3>& a, const IntPoly<3>& b, const Context& context) {
  return divisors::greatest(a, b, context);
}

CERTCURVE_INLINE std::optional<IntPoly<3>> divide_exact(const IntPoly<3>& a, const IntPoly<3>& b,
                                                        const Context& context) {
  return divisors::quotient(a, b, context);
}

CERTCURVE_INLINE IntPoly<3> square_free_part(const IntPoly<3>& p, const Context& context) {
  return divisors::radical(p, context);
}

CERTCURVE_INLINE std::vector<std::pair<IntPoly<1>, int>> square_free_factors(
    const IntPoly<1>& p, const Context& context) {
  if (p.degree() < 1) return {};
  return modular::lifted_square_free_factors(p, context);
}

}  // namespace detail
CERTCURVE_END
