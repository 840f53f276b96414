// The functions that `Formula` knows: those that programs print in a polynomial.
#pragma once

#include <certcurve/io/parse/advice.hpp>
#include <certcurve/io/parse/formula.hpp>

CERTCURVE_BEGIN
namespace detail::input {

enum class Function { unknown, identity, whole, ratio, power, square, poly };

inline Function function_named(std::string_view name) {
  if (is_one_of(name, {"float", "float32", "float64", "longdouble", "double", "dble", "real",
                       "decimal", "mpf", "sym", "expand"})) {
    return Function::identity;
  }
  if (is_one_of(name, {"int", "int32", "int64", "integer", "s"})) return Function::whole;
  if (is_one_of(name, {"rational", "fraction"})) return Function::ratio;
  if (is_one_of(name, {"pow", "power"})) return Function::power;
  if (name == "square") return Function::square;
  return name == "poly" ? Function::poly : Function::unknown;
}

CERTCURVE_INLINE Part Formula::call() {
  const Token name = tokens_.take();
  if (name.text == "\\frac") return fraction();
  const Function function = function_named(name.text);
  const bool called = tokens_.at('(') || tokens_.at('[');
  if (!called || function == Function::unknown) {
    tokens_.fail(name.offset, advice_on_name(name.text, called));
  }
  const char close = tokens_.closing_bracket();
  tokens_.take();
  Part value = argument();
  const std::size_t at = tokens_.peek().offset;
  if (function == Function::poly) {
    skip_options_of_poly();
  } else if (function == Function::power) {
    tokens_.expect(',', "write pow(x, 2)");
    value = raise(std::move(value), sum(), at);
  } else if (function == Function::square) {
    value = arithmetic_.power(std::move(value), 2, at);
  } else if (function == Function::ratio && tokens_.accept(',')) {
    value = arithmetic_.product(std::move(value), reciprocal(sum(), at), at);
  } else if (function == Function::whole && !(value.is_constant() && value.denominator == 1)) {
    tokens_.fail(name.offset, in_quotes(name.text) +
                                  " is read only round a whole number; write the value itself");
  }
  tokens_.expect(close, in_quotes(name.text) + " takes nothing more here");
  return value;
}

// A sum, or a number in quotes, as in Decimal('-0.1').
CERTCURVE_INLINE Part Formula::argument() {
  if (tokens_.peek().kind != TokenKind::string) return sum();
  Tokens inside = tokens_.inside_string();
  const std::size_t at = tokens_.take().offset;
  const bool negative = inside.accept('-');
  const Token digits = inside.take();
  if (digits.kind != TokenKind::number || inside.peek().kind != TokenKind::end) {
    tokens_.fail(at, "only one decimal number may stand in these quotes; remove them");
  }
  Part value = arithmetic_.literal(digits);
  if (negative) return arithmetic_.negative(std::move(value), at);
  return value;
}

CERTCURVE_INLINE Part Formula::fraction() {
  const auto group = [&] {
    if (!tokens_.at('{')) {
      tokens_.fail(tokens_.peek().offset,
                   "each part of a fraction needs braces; write \\frac{1}{2}");
    }
    return bracketed();
  };
  Part above = group();
  const std::size_t at = tokens_.peek().offset;
  return arithmetic_.product(std::move(above), reciprocal(group(), at), at);
}

// SymPy lists the generators and the domain. A finite field would change the meaning.
CERTCURVE_INLINE void Formula::skip_options_of_poly() {
  while (tokens_.accept(',')) {
    const Token option = tokens_.take();
    if (option.kind == TokenKind::variable) continue;
    const bool domain = option.text == "domain" && tokens_.accept('=');
    if (!domain || !is_one_of(tokens_.take().text.substr(0, 2), {"zz", "qq", "rr", "ex"})) {
      tokens_.fail(option.offset, "write Poly in x, y and z only, with the domain ZZ, QQ or RR");
    }
  }
}

}  // namespace detail::input
CERTCURVE_END
