#pragma once

#include <certcurve/io/parse/formula.hpp>

CERTCURVE_BEGIN
namespace detail::input {

inline std::string advice_on_name(const std::string& name, bool called) {
  const std::string shown = in_quotes(name);
  if (name.find_first_not_of("xyz0123456789") == std::string::npos) {
    return shown + " may be a power, a product or a name; write x^2 or 2*x for x2";
  }
  if (is_one_of(name, {"sqrt", "cbrt", "root", "rootof"})) {
    return "a root is no part of a polynomial with rational coefficients; write a decimal such as "
           "1.41421356, or square the equation";
  }
  if (is_one_of(name, {"pi", "e"})) {
    return shown + " is not rational; write a decimal, such as 3.14159265 or 2.5e-3";
  }
  if (is_one_of(name, {"inf", "infinity", "oo", "nan"})) return "write a finite number";
  if (is_one_of(name, {"plane", "sphere", "cylinder", "cone", "torus", "quadric"})) {
    return "a surface is no term of a formula; write it alone, or times other surfaces";
  }
  if (called) {
    return "the function " + shown +
           " is no part of a polynomial; write its value as a decimal, or a polynomial near it";
  }
  return "unknown name " + shown + "; write x, y or z for a variable, and a number for a constant";
}

CERTCURVE_INLINE Part Formula::equation() {
  const bool sympy = tokens_.peek().kind == TokenKind::name && tokens_.peek().text == "eq";
  const std::string advice = "write Eq(left, right)";
  if (sympy) {
    tokens_.take();
    tokens_.expect('(', advice);
  }
  Part left = sum();
  const std::size_t at = tokens_.peek().offset;
  if (sympy) {
    tokens_.expect(',', advice);
  } else if (!tokens_.accept('=')) {
    return left;
  }
  Part right = arithmetic_.negative(sum(), at);
  if (sympy) tokens_.expect(')', advice);
  return arithmetic_.sum(std::move(left), std::move(right), at);
}

CERTCURVE_INLINE Rational Formula::number() {
  const std::size_t at = tokens_.peek().offset;
  const Part part = sum();
  if (!part.is_constant()) tokens_.fail(at, "expected a number; write one such as 2, 1/3 or 1e-6");
  return part.value();
}

CERTCURVE_INLINE Rational Formula::listed_number() {
  in_list_ = true;
  Rational value = number();
  in_list_ = false;
  return value;
}

CERTCURVE_INLINE void Formula::finish() {
  const bool closed = tokens_.accept(';') || tokens_.accept(':');
  if (tokens_.peek().kind == TokenKind::end) return;
  if (closed) {
    tokens_.fail(tokens_.peek().offset, "text follows the closing mark; write one formula");
  }
  reject_next();
}

CERTCURVE_INLINE void Formula::reject_next() const {
  const char* cause = "this cannot follow what is before it; write an operator, or remove it";
  if (tokens_.at(',')) {
    cause = "a comma is no decimal point or digit separator; write 1.5 or 1500, and one value only";
  } else if (tokens_.at('=')) {
    cause = "an equals sign cannot stand here; write one equation, as left = right";
  } else if (tokens_.at(')') || tokens_.at(']') || tokens_.at('}')) {
    cause = "this bracket matches no opening one; remove it, or write its partner";
  } else if (tokens_.at('^') || tokens_.peek().kind == TokenKind::superscript) {
    cause = "a second exponent is ambiguous; write brackets, as in (x^2)^3";
  }
  tokens_.fail(tokens_.peek().offset, cause);
}

CERTCURVE_INLINE Part Formula::sum() {
  Part total = product();
  while (tokens_.at('+') || tokens_.at('-')) {
    const Token sign = tokens_.take();
    if (in_list_ && depth_ == 0 && sign.after_space && !tokens_.peek().after_space) {
      tokens_.fail(
          sign.offset,
          "this may start a new number; write a comma before it, or brackets round the sum");
    }
    Part term = product();
    if (sign.symbol == '-') term = arithmetic_.negative(std::move(term), sign.offset);
    total = arithmetic_.sum(std::move(total), std::move(term), sign.offset);
  }
  return total;
}

CERTCURVE_INLINE Part Formula::product() {
  Part total = factor();
  for (bool after_division = false;;) {
    const TokenKind kind = tokens_.peek().kind;
    const std::size_t at = tokens_.peek().offset;
    const bool division = tokens_.at('/');
    Part next;
    if (tokens_.accept('*')) {
      next = factor();
    } else if (tokens_.accept('/')) {
      next = reciprocal(factor(), at);
    } else if (kind == TokenKind::number || kind == TokenKind::variable ||
               kind == TokenKind::name || tokens_.at('(') || tokens_.at('[')) {
      next = implicit_factor(total, after_division);
    } else {
      return total;
    }
    total = arithmetic_.product(std::move(total), std::move(next), at);
    after_division = division;
  }
}

CERTCURVE_INLINE Part Formula::implicit_factor(const Part& so_far, bool after_division) {
  const Token first = tokens_.peek();
  const bool after_variable = after_variable_;
  if (first.after_line_break && first.kind != TokenKind::name) {
    tokens_.fail(first.offset,
                 "no operator joins this line to the last; write +, - or * between them");
  }
  if (first.kind == TokenKind::number) {
    tokens_.fail(first.offset,
                 "no operator stands before this number; write * or ^, and no spaces in a number");
  }
  Part next = factor();
  if (after_variable && next.is_constant()) {
    tokens_.fail(first.offset,
                 "a number in brackets after a variable may be an index; write * for a product");
  }
  // Mathematica writes 1/2 (x + y), with a space.
  if (after_division && !(first.after_space && so_far.is_constant() && !next.is_constant())) {
    tokens_.fail(first.offset,
                 "this factor may be above or below the division before it; write x/2 or (1/2)*x "
                 "for 1/2x");
  }
  return next;
}

// Every cycle of the grammar passes through here.
CERTCURVE_INLINE Part Formula::factor() {
  const std::size_t at = tokens_.peek().offset;
  if (depth_++ > limits_.nesting) {
    tokens_.fail(at,
                 "brackets, signs and powers nest deeper than the limit of " +
                     std::to_string(limits_.nesting) + "; write a flatter form, or raise the limit",
                 ErrorCode::limit_exceeded);
  }
  const bool negative = tokens_.accept('-');
  Part part = negative || tokens_.accept('+') ? factor() : power();
  --depth_;
  if (negative) return arithmetic_.negative(std::move(part), at);
  return part;
}

CERTCURVE_INLINE Part Formula::power() {
  const bool variable = tokens_.peek().kind == TokenKind::variable;
  Part base = primary();
  const std::size_t at = tokens_.peek().offset;
  after_variable_ = variable;
  Part exponent;
  if (tokens_.accept('^')) {
    exponent = tokens_.at('{') ? bracketed() : factor();
  } else if (tokens_.peek().kind == TokenKind::superscript) {
    const Token raised = tokens_.take();
    exponent = arithmetic_.literal(raised);
    if (raised.symbol == '-') exponent = arithmetic_.negative(std::move(exponent), at);
  } else {
    return base;
  }
  after_variable_ = false;
  return raise(std::move(base), exponent, at);
}

CERTCURVE_INLINE Part Formula::raise(Part base, const Part& exponent, std::size_t at) {
  if (!exponent.is_constant()) {
    tokens_.fail(at, "a variable in an exponent is no polynomial; write a whole number there");
  }
  if (exponent.denominator != 1) {
    tokens_.fail(at,
                 "a fractional power is a root; write a whole exponent, or a decimal for the root");
  }
  const Integer n = numerator(exponent.value());
  if (n == 0 && base.is_constant() && base.value() == 0) {
    tokens_.fail(at, "0^0 has no agreed value; write 0 or 1");
  }
  if (n < 0 && !base.is_constant()) {
    tokens_.fail(at, "a negative power is no polynomial; multiply the equation through by it");
  }
  if (n < 0) base = reciprocal(base, at);
  return arithmetic_.power(std::move(base), abs(n), at);
}

CERTCURVE_INLINE Part Formula::reciprocal(const Part& divisor, std::size_t at) {
  if (!divisor.is_constant()) {
    tokens_.fail(at,
                 "division by a variable is no polynomial; multiply the equation through by it");
  }
  if (divisor.value() == 0) tokens_.fail(at, "division by zero; write another divisor");
  return arithmetic_.constant(1 / divisor.value(), at);
}

CERTCURVE_INLINE Part Formula::primary() {
  switch (tokens_.peek().kind) {
    case TokenKind::number: return arithmetic_.literal(tokens_.take());
    case TokenKind::variable: return arithmetic_.variable(tokens_.take());
    case TokenKind::name: return call();
    default: break;
  }
  if (tokens_.at('(') || tokens_.at('[')) return bracketed();
  tokens_.fail(tokens_.peek().offset,
               "a value is missing; write a number, x, y, z or a bracket here");
}

CERTCURVE_INLINE Part Formula::bracketed() {
  const Token open = tokens_.take();
  const char close = open.symbol == '(' ? ')' : open.symbol == '[' ? ']' : '}';
  Part inside = sum();
  if (tokens_.accept(close)) return inside;
  if (tokens_.peek().kind != TokenKind::end && !tokens_.at(';')) reject_next();
  tokens_.fail(open.offset, std::string("this bracket is never closed; write its ") + close);
}

CERTCURVE_INLINE Part Formula::call() {
  const Token name = tokens_.take();
  if (name.text != "poly" || !tokens_.accept('(')) {
    tokens_.fail(name.offset, advice_on_name(name.text, tokens_.at('(') || tokens_.at('[')));
  }
  Part inside = sum();
  skip_options_of_poly();
  return inside;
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
  tokens_.expect(')', "write Poly(x**2 - y, x, y, domain='ZZ')");
}

}  // namespace detail::input
CERTCURVE_END
