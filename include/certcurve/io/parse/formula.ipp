#pragma once

#include <certcurve/io/parse/advice.hpp>
#include <certcurve/io/parse/formula.hpp>

CERTCURVE_BEGIN
namespace detail::input {

CERTCURVE_INLINE Separator separator_inside(Tokens tokens) {
  Separator found = Separator::none;
  tokens.take();
  for (std::size_t open = 1; open > 0 && tokens.peek().kind != TokenKind::end; tokens.take()) {
    if (tokens.at(',')) return Separator::comma;
    if (tokens.peek().after_space || tokens.at(';')) found = Separator::space;
    if (tokens.closing_bracket() != 0) ++open;
    if (tokens.at(')') || tokens.at(']') || tokens.at('}')) --open;
  }
  return found;
}

/// 10⁻⁴, copied from a page, often arrives as 10-4. Outside an accuracy, a script may well write
/// that difference, so there only a typeset minus counts. Looks as far as the next comma.
inline void reject_lost_superscript(Tokens tokens, Quantity quantity) {
  for (bool raised = false; tokens.peek().kind != TokenKind::end && !tokens.at(',');) {
    const Token base = tokens.take();
    const bool ten = base.kind == TokenKind::number && base.text == "10" && base.exponent == 0;
    if (ten && !raised && tokens.at('-')) {
      const Token minus = tokens.take();
      const bool typeset = minus.first_character != '-' && !tokens.peek().after_space;
      const bool whole = tokens.peek().kind == TokenKind::number && tokens.peek().exponent == 0;
      if (whole && (typeset || quantity == Quantity::accuracy)) {
        tokens.fail(base.offset, "this may be a power of ten that lost its superscript; write 1e-" +
                                     tokens.peek().text.substr(0, 9) +
                                     " for the power, or the difference as one number");
      }
    }
    raised = base.symbol == '^' || (raised && (base.symbol == '-' || base.symbol == '+'));
  }
}

CERTCURVE_INLINE Part Formula::equation() {
  const bool sympy = tokens_.at_name({"eq"});
  const std::string advice = "write Eq(left, right)";
  if (sympy) {
    tokens_.take();
    tokens_.expect('(', advice);
  }
  const std::vector<Token> function = take_function_of_variables();
  Part left = function.empty() ? sum() : Part();
  const std::size_t at = tokens_.peek().offset;
  if (sympy) {
    tokens_.expect(',', advice);
  } else if (!tokens_.accept('=')) {
    return left;
  }
  has_two_sides_ = true;
  Part right = arithmetic_.negative(sum(), at);
  if (sympy) tokens_.expect(')', advice);
  if (!function.empty()) left = left_side(function, right);
  return arithmetic_.sum(std::move(left), std::move(right), at);
}

// The variables of `y(x)` or `z(x, y)`, if that is the whole left side.
CERTCURVE_INLINE std::vector<Token> Formula::take_function_of_variables() {
  Tokens rest = tokens_;
  std::vector<Token> variables;
  const auto take_variable = [&] {
    const auto same = [&](const Token& other) { return other.symbol == rest.peek().symbol; };
    if (rest.peek().kind != TokenKind::variable) return false;
    if (std::any_of(variables.begin(), variables.end(), same)) return false;
    variables.push_back(rest.take());
    return true;
  };
  if (!take_variable() || !rest.accept('(') || !take_variable()) return {};
  if (rest.accept(',') && !take_variable()) return {};
  if (!rest.accept(')') || !rest.at('=')) return {};
  tokens_ = rest;
  return variables;
}

// `y(x)` is y where the right side is a function of x alone, and otherwise a product.
CERTCURVE_INLINE Part Formula::left_side(const std::vector<Token>& variables, const Part& right) {
  Part first = arithmetic_.variable(variables[0]);
  const auto used =
      std::count_if(right.degrees.begin(), right.degrees.end(), [](double d) { return d > 0; });
  if (variables.size() > 2 || (used == 1 && right.degrees[variables[1].symbol - 'x'] > 0))
    return first;
  return arithmetic_.product(std::move(first), arithmetic_.variable(variables[1]),
                             variables[1].offset);
}

CERTCURVE_INLINE Rational Formula::number(Quantity quantity) {
  reject_lost_superscript(tokens_, quantity);
  const std::size_t at = tokens_.peek().offset;
  const Part part = sum();
  if (!part.is_constant()) tokens_.fail(at, "expected a number; write one such as 2, 1/3 or 1e-6");
  return part.value();
}

CERTCURVE_INLINE Rational Formula::listed_number(Separator separator) {
  list_ = separator;
  Rational value = number();
  list_ = Separator::none;
  return value;
}

// Whether a space stands before the next token, and none after it if it is a sign.
CERTCURVE_INLINE bool Formula::at_next_in_list() const {
  if (list_ == Separator::none || depth_ > 0 || !tokens_.peek().after_space) return false;
  Tokens rest = tokens_;
  return !(rest.accept('+') || rest.accept('-')) || !rest.peek().after_space;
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
  } else if (at_degrees(tokens_)) {
    cause = "only a cone's angle is given in degrees; write a plain number";
  } else if (tokens_.peek().kind == TokenKind::string) {
    cause = advice_on_quote;
  }
  tokens_.fail(tokens_.peek().offset, cause);
}

CERTCURVE_INLINE Part Formula::sum() {
  Part total = product();
  while (tokens_.at('+') || tokens_.at('-')) {
    if (at_next_in_list()) {
      if (list_ == Separator::space) break;
      tokens_.fail(
          tokens_.peek().offset,
          "this may start a new number; write a comma before it, or brackets round the sum");
    }
    const Token sign = tokens_.take();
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
    } else if (at_degrees(tokens_) || (list_ == Separator::space && at_next_in_list())) {
      return total;
    } else if (kind == TokenKind::number || kind == TokenKind::variable ||
               kind == TokenKind::name || tokens_.closing_bracket() != 0) {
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
  const TokenKind before = last_base_;
  const auto reject_line_break = [&] {
    if (!first.after_line_break) return;
    tokens_.fail(first.offset,
                 "no operator joins this line to the last; write +, - or * between them");
  };
  if (first.kind != TokenKind::name) reject_line_break();  // An unknown name is the likelier fault.
  if (first.kind == TokenKind::number) {
    tokens_.fail(first.offset,
                 "no operator stands before this number; write * or ^, and no spaces in a number");
  }
  Part next = factor();
  reject_line_break();
  if (before == TokenKind::number && next.is_constant() &&
      (first.text == "\\frac" || first.symbol == '{')) {
    tokens_.fail(first.offset,
                 "this may be part of the number before it, as in a mixed fraction; write + or * "
                 "between them");
  }
  if (before == TokenKind::variable && first.kind == TokenKind::symbol && next.is_constant()) {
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
  const TokenKind kind = tokens_.peek().kind;
  Part base = primary();
  const std::size_t at = tokens_.peek().offset;
  last_base_ = kind;
  Part exponent;
  if (tokens_.at('^')) {
    const bool elementwise = tokens_.take().first_character == '.';
    exponent = tokens_.at('{') ? bracketed() : elementwise ? elementwise_exponent() : factor();
  } else if (tokens_.peek().kind == TokenKind::superscript) {
    const Token raised = tokens_.take();
    exponent = arithmetic_.literal(raised);
    if (raised.symbol == '-') exponent = arithmetic_.negative(std::move(exponent), at);
  } else {
    return base;
  }
  last_base_ = TokenKind::end;
  return raise(std::move(base), exponent, at);
}

// MATLAB groups powers from the left, so a second one is left to be refused.
CERTCURVE_INLINE Part Formula::elementwise_exponent() {
  const std::size_t at = tokens_.peek().offset;
  const bool negative = tokens_.accept('-');
  Part exponent = primary();
  if (negative) return arithmetic_.negative(std::move(exponent), at);
  return exponent;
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
    case TokenKind::name: {
      // A call takes more stack than a bracket, so each but the outermost counts as two levels.
      const int extra = depth_ > 1 ? 1 : 0;
      depth_ += extra;
      Part value = call();
      depth_ -= extra;
      return value;
    }
    case TokenKind::string: reject_next();
    default: break;
  }
  if (tokens_.at('{')) return latex_group();
  if (tokens_.closing_bracket() != 0) return bracketed();
  tokens_.fail(tokens_.peek().offset,
               "a value is missing; write a number, x, y, z or a bracket here");
}

CERTCURVE_INLINE Part Formula::bracketed() {
  const char close = tokens_.closing_bracket();
  const Token open = tokens_.take();
  Part inside = sum();
  if (tokens_.accept(close)) return inside;
  if (tokens_.peek().kind != TokenKind::end && !tokens_.at(';')) reject_next();
  tokens_.fail(open.offset, std::string("this bracket is never closed; write its ") + close);
}

// LaTeX does not show its braces, so that {x + 1}^2 looks like x + 1^2.
CERTCURVE_INLINE Part Formula::latex_group() {
  const std::size_t at = tokens_.take().offset;
  if (!tokens_.at('-') && !tokens_.at('+')) {
    Part inside = factor();
    if (tokens_.accept('}')) return inside;
  }
  tokens_.fail(at,
               "braces hold one factor, as in {x}^{2}; write round brackets for a sum or product, "
               "and the equations of a list as f and g");
}

}  // namespace detail::input
CERTCURVE_END
