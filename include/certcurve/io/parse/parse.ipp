#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/io/parse/formula.hpp>
#include <certcurve/io/parse/named_surface.hpp>

CERTCURVE_BEGIN
namespace detail::input {

/// Passes over Maple's `name :=` and Mathematica's `Out[1]=` or `Out[1]//InputForm=`.
inline void skip_label(Tokens& tokens) {
  if (tokens.peek().kind != TokenKind::name) return;
  Tokens rest = tokens;
  if (rest.take().text == "out" && rest.accept('[')) {
    if (rest.take().kind != TokenKind::number || !rest.accept(']')) return;
    if (rest.accept('/') && !(rest.accept('/') && rest.take().text == "inputform")) return;
  } else if (!rest.accept(':')) {
    return;
  }
  if (rest.accept('=')) tokens = rest;
}

/// Algebra systems can print exponents on a line of their own, above the rest. That line would
/// read as a first term.
inline void reject_raised_line(Tokens tokens, std::string_view text) {
  const Token first = tokens.take();
  if (first.kind != TokenKind::number || !tokens.peek().after_line_break) return;
  const std::size_t column = first.offset - (text.rfind('\n', first.offset) + 1);
  const std::size_t line_end = text.find('\n', first.offset);
  if (column == 0 || line_end >= text.size() - column) return;
  const char below_left = text[line_end + column];
  const char32_t below = plain_form(character_at(text, line_end + column + 1).code);
  if ((is_letter(below_left) || below_left == ')') && (below <= ' ' || below == end_of_text)) {
    tokens.fail(first.offset,
                "this number stands where a raised exponent would; write x^2 on one line");
  }
}

inline Part read_equation(Tokens tokens, const Limits& limits, Pass pass) {
  if (at_surface(tokens)) return read_surfaces(tokens, limits, pass);
  Formula formula(tokens, limits, pass);
  Part part = formula.equation();
  formula.finish();
  return part;
}

CERTCURVE_INLINE Polynomial3 read_polynomial(const Passage& passage, const Limits& limits) {
  const RoundingGuard guard;
  Tokens tokens(passage);
  skip_label(tokens);
  reject_raised_line(tokens, passage.text.substr(0, passage.end));
  read_equation(tokens, limits, Pass::measure);
  Polynomial3 polynomial;
  for (const auto& [powers, c] : read_equation(tokens, limits, Pass::expand).terms) {
    polynomial.add_term(powers, c);
  }
  return polynomial;
}

CERTCURVE_INLINE Rational read_number(const Passage& passage, const Limits& limits) {
  const RoundingGuard guard;
  Tokens tokens(passage);
  Formula formula(tokens, limits, Pass::measure);
  Rational value = formula.number();
  formula.finish();
  return value;
}

CERTCURVE_INLINE std::optional<Surface> parametrised_surface(std::string_view text,
                                                             const Limits& limits) {
  const RoundingGuard guard;
  Tokens tokens({text, 0, text.size()});
  skip_label(tokens);
  return at_surface(tokens) ? read_lone_surface(tokens, limits) : std::nullopt;
}

}  // namespace detail::input

CERTCURVE_INLINE Polynomial3 parse_polynomial(std::string_view text, const Limits& limits) {
  detail::input::require_length(text, limits);
  return detail::input::read_polynomial({text, 0, text.size()}, limits);
}

CERTCURVE_INLINE Rational parse_number(std::string_view text, const Limits& limits) {
  detail::input::require_length(text, limits);
  return detail::input::read_number({text, 0, text.size()}, limits);
}

CERTCURVE_END
