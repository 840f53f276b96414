// Arithmetic on the parts of a formula that knows the size of each result before computing it.
#pragma once

#include <certcurve/io/parse/tokens.hpp>
#include <certcurve/polynomial/polynomial.hpp>
#include <map>

CERTCURVE_BEGIN
namespace detail::input {

/// A part of a formula. All but `terms` is known without expanding anything.
struct Part {
  /// Bounds on the degrees in x, y and z, on the total degree, and on the number of terms.
  std::array<double, 3> degrees{};
  double degree = 0;
  double count = 1;
  /// A common denominator of the coefficients.
  Integer denominator = 1;
  /// A bound on log2 of the sum of the coefficients' absolute values.
  double magnitude = 0;
  /// Filled in for a constant, and for any part while expanding.
  std::map<Polynomial3::Powers, Rational> terms;

  bool is_constant() const { return degree == 0; }
  /// Assumes a constant.
  Rational value() const { return terms.empty() ? Rational() : terms.begin()->second; }
};

/// A formula is read twice: first to measure it, which finds every fault and every passed limit,
/// and then to expand it.
enum class Pass { measure, expand };

/// Each operation takes the offset in the text to blame if it passes a limit.
class Arithmetic {
 public:
  Arithmetic(const Tokens& tokens, const Limits& limits, Pass pass)
      : tokens_(tokens), limits_(limits), pass_(pass) {}

  /// The value of a number or superscript, without its sign.
  Part literal(const Token& token);
  Part variable(const Token& token);
  Part constant(Rational value, std::size_t at);
  /// Assumes a polynomial that is not constant.
  Part expanded(const Polynomial3& polynomial, std::size_t at);
  Part negative(Part part, std::size_t at);
  Part sum(Part a, Part b, std::size_t at);
  Part product(Part a, Part b, std::size_t at);
  /// Assumes an exponent that is not negative.
  Part power(Part base, const Integer& exponent, std::size_t at);

 private:
  void require_bits(double bits, std::size_t at) const;
  /// Bounds the number of terms by the degrees, and checks the degree and the coefficients.
  void admit(Part& part, std::size_t at) const;
  void spend(double work, std::size_t at);

  const Tokens& tokens_;
  const Limits& limits_;
  Pass pass_;
  double work_ = 0;
};

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/arithmetic.ipp>
#endif
