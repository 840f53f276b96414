// The grammar of formulas, and advice on what falls outside it.
#pragma once

#include <certcurve/io/parse/arithmetic.hpp>

CERTCURVE_BEGIN
namespace detail::input {

/// equation = sum ["=" sum] | "Eq(" sum "," sum ")"
/// sum      = product {("+" | "-") product}
/// product  = factor {("*" | "/") factor | power}
/// factor   = ("+" | "-") factor | power
/// power    = primary ["^" factor | superscript]
/// primary  = number | variable | "(" sum ")" | "Poly(" sum {"," option} ")"
class Formula {
 public:
  Formula(Tokens& tokens, const Limits& limits, Pass pass)
      : tokens_(tokens), limits_(limits), arithmetic_(tokens, limits, pass) {}

  /// The left side minus the right.
  Part equation();
  /// A sum with no variable in it.
  Rational number();
  /// The same in a list, where `1 -2` is more likely two numbers than a difference.
  Rational listed_number();
  /// Takes a closing ";" or ":", and fails if anything else is left.
  void finish();

 private:
  Part sum();
  Part product();
  Part implicit_factor(const Part& so_far, bool after_division);
  Part factor();
  Part power();
  Part raise(Part base, const Part& exponent, std::size_t at);
  Part reciprocal(const Part& divisor, std::size_t at);
  Part primary();
  Part bracketed();
  Part call();
  void skip_options_of_poly();
  [[noreturn]] void reject_next() const;

  Tokens& tokens_;
  const Limits& limits_;
  Arithmetic arithmetic_;
  int depth_ = 0;
  bool in_list_ = false;
  bool after_variable_ = false;  ///< Whether the last power was a variable with no exponent.
};

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/formula.ipp>
#endif
