// The grammar of formulas, and advice on what falls outside it.
#pragma once

#include <certcurve/io/parse/arithmetic.hpp>
#include <vector>

CERTCURVE_BEGIN
namespace detail::input {

/// What a number is for. No accuracy is meant as `10-4`.
enum class Quantity { any, accuracy };

/// What separates the numbers of a list.
enum class Separator { none, comma, space };

/// What stands between the opening bracket that comes next and its partner: a comma anywhere, or
/// else a space or a semicolon.
CERTCURVE_INLINE Separator separator_inside(Tokens tokens);

/// Whether a degree sign, or a word for one, comes next.
inline bool at_degrees(const Tokens& tokens) {
  return tokens.at(degree_symbol) || tokens.at_name({"deg", "degree", "degrees"});
}

/// equation = sum ["=" sum] | "Eq(" sum "," sum ")" | variable "(" variables ")" "=" sum
/// sum      = product {("+" | "-") product}
/// product  = factor {("*" | "/") factor | power}
/// factor   = ("+" | "-") factor | power
/// power    = primary ["^" factor | superscript]
/// primary  = number | variable | "(" sum ")" | "{" power "}" | call
/// call     = name "(" sum {"," sum} ")" | "\frac{" sum "}{" sum "}"
class Formula {
 public:
  Formula(Tokens& tokens, const Limits& limits, Pass pass)
      : tokens_(tokens), limits_(limits), arithmetic_(tokens, limits, pass) {}

  /// The left side minus the right.
  Part equation();
  /// Whether `equation` found a right side.
  bool has_two_sides() const { return has_two_sides_; }
  /// A sum with no variable in it.
  Rational number(Quantity quantity = Quantity::any);
  /// The same in a list. `1 -2` is two numbers among spaces, and is refused among commas.
  Rational listed_number(Separator separator = Separator::comma);
  /// Takes a closing ";" or ":", and fails if anything else is left.
  void finish();

 private:
  std::vector<Token> take_function_of_variables();
  Part left_side(const std::vector<Token>& variables, const Part& right);
  bool at_next_in_list() const;
  Part sum();
  Part product();
  Part implicit_factor(const Part& so_far, bool after_division);
  Part factor();
  Part power();
  Part elementwise_exponent();
  Part raise(Part base, const Part& exponent, std::size_t at);
  Part reciprocal(const Part& divisor, std::size_t at);
  Part primary();
  Part bracketed();
  Part latex_group();
  Part call();
  Part fraction();
  Part argument();
  void skip_options_of_poly();
  [[noreturn]] void reject_next() const;

  Tokens& tokens_;
  const Limits& limits_;
  Arithmetic arithmetic_;
  int depth_ = 0;
  bool has_two_sides_ = false;
  Separator list_ = Separator::none;
  /// The kind of the last power's first token, or `end` if that power had an exponent.
  TokenKind last_base_ = TokenKind::end;
};

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/calls.ipp>
#include <certcurve/io/parse/formula.ipp>
#endif
