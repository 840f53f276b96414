#pragma once

#include <certcurve/io/parse/arithmetic.hpp>
#include <certcurve/polynomial/integral.hpp>
#include <cmath>

CERTCURVE_BEGIN
namespace detail::input {

// Work is counted in products of two machine words.
constexpr double work_per_input_byte = 256;
constexpr double work_per_operation = 40;
constexpr double work_per_stored_word = 64;  // So the budget of work bounds the memory too.

/// log2 |n|, and 0 for 0.
inline double log2_of(const Integer& n) {
  const std::int64_t dropped = std::max<std::int64_t>(bit_length(n) - 60, 0);
  const auto top =
      dropped == 0 ? n.convert_to<double>() : shifted(n, -dropped).convert_to<double>();
  return std::log2(std::max(std::abs(top), 1.0)) + static_cast<double>(dropped);
}

inline double words_of(const Integer& n) { return 1 + static_cast<double>(bit_length(n)) / 64; }

/// Of a numerator over the common denominator.
inline double words_of(const Part& part) {
  return words_of(part.denominator) + std::max(part.magnitude, 0.0) / 64;
}

/// The work of reducing the coefficients to lowest terms and storing them.
inline double work_to_store(const Part& part) {
  return part.count * words_of(part) * (work_per_stored_word + 4 * words_of(part.denominator));
}

inline double work_to_multiply(const Part& a, const Part& b) {
  return a.count * b.count * (work_per_operation + words_of(a) * words_of(b));
}

inline double count_of_monomials(const std::array<double, 3>& degrees, double degree) {
  double in_box = 1;
  double in_simplex = 1;
  int variables = 0;
  for (const double own : degrees) {
    if (own == 0) continue;
    in_box *= own + 1;
    ++variables;
    in_simplex *= (degree + variables) / variables;
  }
  return std::min(in_box, in_simplex);
}

/// The part times its common denominator.
inline IntPoly<3> numerators(const Part& part) {
  IntPoly<3> result;
  for (const auto& [powers, c] : part.terms) {
    result.add_term(powers, numerator(c) * (part.denominator / denominator(c)));
  }
  return result;
}

inline void set_numerators(Part& part, const IntPoly<3>& polynomial) {
  polynomial.for_each_term([&](const Polynomial3::Powers& powers, const Integer& c) {
    part.terms.emplace(powers, Rational(c, part.denominator));
  });
}

inline Integer power_of(const Integer& base, double exponent) {
  return boost::multiprecision::pow(base, static_cast<unsigned>(exponent));
}

CERTCURVE_INLINE void Arithmetic::require_bits(double bits, std::size_t at) const {
  // The cap keeps every exponent within an `unsigned`.
  if (bits < std::min(static_cast<double>(limits_.coefficient_bits), 0x1p31)) return;
  tokens_.fail(at,
               "numbers here would pass the limit of " + std::to_string(limits_.coefficient_bits) +
                   " bits for a coefficient; write smaller or rounder numbers, or raise the limit",
               ErrorCode::limit_exceeded);
}

CERTCURVE_INLINE void Arithmetic::admit(Part& part, std::size_t at) const {
  if (part.degree > limits_.degree) {
    tokens_.fail(at,
                 "the degree passes the limit of " + std::to_string(limits_.degree) +
                     "; write a lower power, or raise the limit",
                 ErrorCode::limit_exceeded);
  }
  require_bits(log2_of(part.denominator) + std::max(part.magnitude, 0.0), at);
  part.count = std::min(part.count, count_of_monomials(part.degrees, part.degree));
}

CERTCURVE_INLINE void Arithmetic::spend(double work, std::size_t at) {
  work_ += work;
  const std::size_t bytes = std::max(limits_.input_bytes, Limits().input_bytes);
  if (work_ <= work_per_input_byte * static_cast<double>(bytes)) return;
  tokens_.fail(at,
               "expanding the formula would pass the limit on work and memory; write it with lower "
               "powers or smaller numbers, or raise the limit on input bytes",
               ErrorCode::limit_exceeded);
}

CERTCURVE_INLINE Part Arithmetic::literal(const Token& token) {
  const std::size_t first = token.text.find_first_not_of('0');
  if (first == std::string::npos) return constant(0, token.offset);
  const std::size_t end = token.text.find_last_not_of('0') + 1;
  const auto digits = static_cast<double>(end - first);
  const double exponent =
      static_cast<double>(token.exponent) + static_cast<double>(token.text.size() - end);
  const double bits = std::log2(10.0) * std::max(digits - 1 + std::max(exponent, 0.0), -exponent);
  require_bits(bits, token.offset);
  spend(bits * bits / 4096, token.offset);
  const Integer mantissa(token.text.substr(first, end - first));
  if (exponent == 0) return constant(Rational(mantissa), token.offset);
  const Integer scale = power_of(10, std::abs(exponent));
  return constant(exponent > 0 ? Rational(mantissa * scale) : Rational(mantissa, scale),
                  token.offset);
}

CERTCURVE_INLINE Part Arithmetic::variable(const Token& token) {
  const int index = token.symbol - 'x';
  Part part;
  part.degrees[index] = part.degree = 1;
  admit(part, token.offset);
  if (pass_ == Pass::expand) {
    Polynomial3::Powers powers{};
    powers[index] = 1;
    part.terms.emplace(powers, 1);
  }
  return part;
}

CERTCURVE_INLINE Part Arithmetic::constant(Rational value, std::size_t at) {
  Part part;
  part.denominator = denominator(value);
  part.magnitude = log2_of(numerator(value)) - log2_of(part.denominator);
  admit(part, at);
  spend(work_to_store(part), at);
  part.terms.emplace(Polynomial3::Powers{}, std::move(value));
  return part;
}

CERTCURVE_INLINE Part Arithmetic::expanded(const Polynomial3& polynomial, std::size_t at) {
  Part total = constant(0, at);
  polynomial.for_each_term([&](const Polynomial3::Powers& powers, const Rational& c) {
    Part term = constant(c, at);
    std::copy(powers.begin(), powers.end(), term.degrees.begin());
    term.degree = powers[0] + powers[1] + powers[2];
    term.terms = {{powers, c}};
    total = sum(std::move(total), std::move(term), at);
  });
  return total;
}

CERTCURVE_INLINE Part Arithmetic::negative(Part part, std::size_t at) {
  spend(part.count * work_per_operation, at);
  for (auto& term : part.terms) term.second.backend().negate();
  return part;
}

CERTCURVE_INLINE Part Arithmetic::sum(Part a, Part b, std::size_t at) {
  if (a.count < b.count) std::swap(a, b);
  spend(b.count * (work_per_operation + 4 * (words_of(a) + words_of(b)) * words_of(b.denominator)),
        at);
  if (a.is_constant() && b.is_constant()) return constant(a.value() + b.value(), at);
  for (int i = 0; i < 3; ++i) a.degrees[i] = std::max(a.degrees[i], b.degrees[i]);
  a.degree = std::max(a.degree, b.degree);
  a.count += b.count;
  if (b.denominator != 1) a.denominator = lcm(a.denominator, b.denominator);
  a.magnitude = std::max(a.magnitude, b.magnitude) +
                std::log2(1 + std::exp2(-std::min(std::abs(a.magnitude - b.magnitude), 60.0)));
  admit(a, at);
  if (pass_ == Pass::expand) {
    a.terms.merge(b.terms);
    for (const auto& [powers, c] : b.terms) a.terms[powers] += c;
  }
  return a;
}

CERTCURVE_INLINE Part Arithmetic::product(Part a, Part b, std::size_t at) {
  spend(work_to_multiply(a, b), at);
  if (a.is_constant() && b.is_constant()) return constant(a.value() * b.value(), at);
  if (a.count < b.count) std::swap(a, b);
  Part result;
  for (int i = 0; i < 3; ++i) result.degrees[i] = a.degrees[i] + b.degrees[i];
  result.degree = a.degree + b.degree;
  result.count = a.count * b.count;
  result.denominator = a.denominator * b.denominator;
  result.magnitude = a.magnitude + b.magnitude;
  admit(result, at);
  spend(work_to_store(result), at);
  if (pass_ == Pass::measure) return result;
  if (b.terms.size() == 1) {
    const auto& [q, factor] = *b.terms.begin();
    for (const auto& [p, c] : a.terms) {
      result.terms.emplace_hint(result.terms.end(),
                                Polynomial3::Powers{p[0] + q[0], p[1] + q[1], p[2] + q[2]},
                                c * factor);
    }
  } else {
    set_numerators(result, numerators(a) * numerators(b));
  }
  return result;
}

CERTCURVE_INLINE Part Arithmetic::power(Part base, const Integer& exponent, std::size_t at) {
  if (exponent == 0) return constant(1, at);
  if (base.is_constant() && base.denominator == 1 && base.magnitude == 0) {  // -1, 0 or 1
    return constant(bit_test(exponent, 0) ? base.value() : abs(base.value()), at);
  }
  const double n = bit_length(exponent) > 40 ? 0x1p40 : exponent.convert_to<double>();
  Part result;
  for (int i = 0; i < 3; ++i) result.degrees[i] = n * base.degrees[i];
  result.degree = n * base.degree;
  admit(result, at);
  result.magnitude = n * base.magnitude;
  require_bits(n * log2_of(base.denominator) + std::max(result.magnitude, 0.0), at);
  result.denominator = power_of(base.denominator, n);

  // A power of a sum is built one factor at a time. With t terms, its k-th power has at most
  // binomial(k + t - 1, k).
  const double most = count_of_monomials(result.degrees, result.degree);
  for (int k = 1; base.count > 1 && k <= n; ++k) {
    spend(work_to_multiply(result, base), at);
    result.count = std::min({result.count * (k + base.count - 1) / k, most,
                             count_of_monomials(result.degrees, k * base.degree)});
  }
  spend(work_to_store(result) + words_of(result) * words_of(result), at);
  if (pass_ == Pass::measure && !base.is_constant()) return result;
  if (base.terms.size() == 1) {
    const auto& [p, c] = *base.terms.begin();
    const auto k = static_cast<int>(n);
    result.terms.emplace(Polynomial3::Powers{k * p[0], k * p[1], k * p[2]},
                         Rational(power_of(numerator(c), n), power_of(denominator(c), n)));
  } else {
    set_numerators(result, pow(numerators(base), static_cast<int>(n)));
  }
  return result;
}

}  // namespace detail::input
CERTCURVE_END
