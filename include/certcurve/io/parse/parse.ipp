#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/io/parse/formula.hpp>
#include <certcurve/io/parse/heading.hpp>
#include <certcurve/io/parse/named_surface.hpp>

CERTCURVE_BEGIN
namespace detail::input {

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

struct Reading {
  Part part;
  bool is_expression = false;  ///< Neither an equation nor a surface.
};

inline Reading read_pass(Tokens tokens, const Limits& limits, Pass pass) {
  if (at_surface(tokens)) return {read_surfaces(tokens, limits, pass)};
  Formula formula(tokens, limits, pass);
  Part part = formula.equation();
  formula.finish();
  return {std::move(part), !formula.has_two_sides()};
}

CERTCURVE_INLINE Equation read_equation(const Passage& passage, const Limits& limits) {
  const RoundingGuard guard;
  const auto [formula, arguments] = without_heading(passage);
  const Tokens tokens(formula);
  reject_raised_line(tokens, formula.text.substr(0, formula.end));
  read_pass(tokens, limits, Pass::measure);
  const Reading read = read_pass(tokens, limits, Pass::expand);
  Equation equation{{},
                    std::string(formula.text.substr(formula.begin, formula.end - formula.begin)),
                    read.is_expression ? arguments : ""};
  for (const auto& [powers, c] : read.part.terms) equation.polynomial.add_term(powers, c);
  for (const char variable : left_out(equation, 3)) {
    if (read.part.degrees[variable - 'x'] > 0) equation.arguments.clear();
  }
  return equation;
}

CERTCURVE_INLINE std::string left_out(const Equation& equation, std::size_t dimension) {
  std::string variables;
  if (equation.arguments.empty()) return variables;
  for (const char variable : std::string_view("xyz", dimension)) {
    if (equation.arguments.find(variable) == std::string::npos) variables += variable;
  }
  return variables;
}

CERTCURVE_INLINE void reject_possible_graph(const Equation& equation) {
  const std::string variable = left_out(equation, 3).substr(0, 1);
  throw Error(ErrorCode::invalid_input, "the arguments before " + in_quotes(equation.text) +
                                            " leave out " + variable +
                                            ", so this may be a graph; write \"" + variable +
                                            " = ...\" for the graph, or \"... = 0\" for the zeros");
}

inline Rational read_quantity(const Passage& passage, const Limits& limits, Quantity quantity) {
  const RoundingGuard guard;
  Tokens tokens(unquoted(passage));
  Formula formula(tokens, limits, Pass::measure);
  Rational value = formula.number(quantity);
  formula.finish();
  return value;
}

CERTCURVE_INLINE Rational read_number(const Passage& passage, const Limits& limits) {
  return read_quantity(passage, limits, Quantity::any);
}

CERTCURVE_INLINE Rational read_accuracy(const Passage& passage, const Limits& limits) {
  return read_quantity(passage, limits, Quantity::accuracy);
}

CERTCURVE_INLINE std::optional<Surface> parametrised_surface(std::string_view text,
                                                             const Limits& limits) {
  const RoundingGuard guard;
  Tokens tokens(without_heading({text, 0, text.size()}).formula);
  return at_surface(tokens) ? read_lone_surface(tokens, limits) : std::nullopt;
}

}  // namespace detail::input

CERTCURVE_INLINE Polynomial3 parse_polynomial(std::string_view text, const Limits& limits) {
  detail::input::require_length(text, limits);
  detail::input::Equation equation = detail::input::read_equation({text, 0, text.size()}, limits);
  if (!left_out(equation, 3).empty()) reject_possible_graph(equation);
  return std::move(equation.polynomial);
}

CERTCURVE_INLINE Rational parse_number(std::string_view text, const Limits& limits) {
  detail::input::require_length(text, limits);
  return detail::input::read_number({text, 0, text.size()}, limits);
}

CERTCURVE_END
