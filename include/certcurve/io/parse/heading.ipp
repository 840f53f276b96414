#pragma once

#include <certcurve/io/parse/heading.hpp>
#include <optional>

CERTCURVE_BEGIN
namespace detail::input {

inline Passage trimmed(Passage passage) {
  const std::string_view text = passage.text.substr(0, passage.end);
  const std::size_t first = skip_while(text, passage.begin, is_blank);
  if (first == passage.end) return {passage.text, passage.begin, passage.begin};
  return {passage.text, first, text.find_last_not_of(" \t\r\n") + 1};
}

/// What is inside the pair of marks round a trimmed passage, if it has one.
inline std::optional<Passage> inside_quotes(const Passage& passage) {
  constexpr std::string_view pairs[][2] = {{"\"", "\""},
                                           {"'", "'"},
                                           {"`", "`"},
                                           {"$", "$"},
                                           {"\\(", "\\)"},
                                           {"\\[", "\\]"},
                                           {"\xE2\x80\x9C", "\xE2\x80\x9D"},
                                           {"\xE2\x80\x98", "\xE2\x80\x99"}};
  std::string_view text = passage.text.substr(passage.begin, passage.end - passage.begin);
  if (!text.empty() && text.back() == ';') text.remove_suffix(1);
  for (const auto& [open, close] : pairs) {
    if (text.size() < open.size() + close.size() || text.substr(0, open.size()) != open) continue;
    if (text.substr(text.size() - close.size()) != close) continue;
    return Passage{passage.text, passage.begin + open.size(),
                   passage.begin + text.size() - close.size()};
  }
  return std::nullopt;
}

CERTCURVE_INLINE Passage unquoted(Passage passage) {
  passage = trimmed(passage);
  while (const std::optional<Passage> inside = inside_quotes(passage)) passage = trimmed(*inside);
  return passage;
}

/// Takes `x, y`, with or without brackets, or Mathematica's `[x_, y_]`. False if they stay open.
inline bool take_arguments(Tokens& tokens, std::string& arguments) {
  const char close = tokens.closing_bracket();
  if (close != 0) tokens.take();
  while (tokens.peek().kind == TokenKind::variable || tokens.at_name({"x_", "y_", "z_"})) {
    const Token argument = tokens.take();
    const char variable = argument.kind == TokenKind::variable ? argument.symbol : argument.text[0];
    if (arguments.find(variable) == std::string::npos) arguments += variable;
    tokens.accept(',');
  }
  std::sort(arguments.begin(), arguments.end());
  return close == 0 || tokens.accept(close);
}

/// After Mathematica's `Out`: `[1]=` or `[1]//InputForm=`.
inline bool take_output_label(Tokens& tokens) {
  if (tokens.take().kind != TokenKind::number || !tokens.accept(']')) return false;
  if (tokens.accept('/') && !(tokens.accept('/') && tokens.take().text == "inputform"))
    return false;
  return tokens.accept('=');
}

/// Takes one heading. If it returns false, the tokens and the arguments are of no further use.
inline bool take_heading(Tokens& tokens, std::string& arguments) {
  if (tokens.accept('@')) return tokens.at('(') && take_arguments(tokens, arguments);
  if (tokens.peek().kind != TokenKind::name) {
    return take_arguments(tokens, arguments) && !arguments.empty() && tokens.accept(arrow_symbol);
  }
  const std::string name = tokens.take().text;
  if (name == "lambda") return take_arguments(tokens, arguments) && tokens.accept(':');
  if (name == "out" && tokens.accept('[')) return take_output_label(tokens);
  const bool called = tokens.at('(') || tokens.at('[');
  if (called && !take_arguments(tokens, arguments)) return false;
  const bool colon = tokens.accept(':');
  const bool equals = tokens.accept('=');
  if (colon && equals) return true;
  // With any other name, as in `r = x` or `sin(x) = y`, this would be an equation.
  const bool numbered = name.find_first_not_of("_0123456789", 1) == std::string::npos;
  const std::string_view letters = called ? "fghpq" : "fg";
  return (colon || equals) && numbered && letters.find(name[0]) != std::string_view::npos;
}

CERTCURVE_INLINE Headed without_heading(const Passage& passage) {
  for (Headed result{passage, {}};;) {
    result.formula = unquoted(result.formula);
    Tokens tokens(result.formula);
    std::string arguments;
    if (!take_heading(tokens, arguments)) return result;
    if (!arguments.empty()) result.arguments = arguments;
    result.formula.begin = tokens.end_of_taken();
  }
}

}  // namespace detail::input
CERTCURVE_END
