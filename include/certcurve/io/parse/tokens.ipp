#pragma once

#include <algorithm>
#include <certcurve/io/parse/advice.hpp>
#include <certcurve/io/parse/tokens.hpp>
#include <utility>

CERTCURVE_BEGIN
namespace detail::input {

CERTCURVE_INLINE char lowered(char32_t code) {
  if (code < 0x80) return 0;
  constexpr std::u32string_view raised =
      U"\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079\u207A\u207B";
  const std::size_t index = raised.find(code);
  return index == std::u32string_view::npos ? '\0' : "0123456789+-"[index];
}

CERTCURVE_INLINE Tokens::Tokens(const Passage& passage)
    : whole_(passage.text), text_(passage.text.substr(0, passage.end)), offset_(passage.begin) {
  scan();
}

CERTCURVE_INLINE Token Tokens::take() {
  Token taken = std::exchange(token_, Token());
  scan();
  return taken;
}

CERTCURVE_INLINE Tokens Tokens::inside_string() const {
  const char32_t quote = plain_form(token_.first_character);
  const std::size_t begin = token_.offset + character_at(text_, token_.offset).bytes;
  return Tokens({whole_, begin, skip_while(text_, begin, [&](char32_t c) { return c != quote; })});
}

CERTCURVE_INLINE bool Tokens::accept(char symbol) {
  if (!at(symbol)) return false;
  take();
  return true;
}

CERTCURVE_INLINE void Tokens::expect(char symbol, const std::string& advice) {
  if (!accept(symbol)) fail(token_.offset, std::string("expected \"") + symbol + "\"; " + advice);
}

CERTCURVE_INLINE void Tokens::fail(std::size_t offset, const std::string& cause,
                                   ErrorCode code) const {
  throw Error(code, describe_place(whole_, offset) + ": " + cause);
}

// Maple and Mathematica break long lines with a backslash, even inside a number.
CERTCURVE_INLINE void Tokens::advance() {
  offset_ += character_at(text_, offset_).bytes;
  while (offset_ < text_.size() && text_[offset_] == '\\') {
    const std::size_t line_end = text_.find_first_not_of(" \t\r", offset_ + 1);
    if (line_end == std::string_view::npos || text_[line_end] != '\n') return;
    offset_ = std::min(text_.find_first_not_of(" \t", line_end + 1), text_.size());
  }
}

CERTCURVE_INLINE bool Tokens::skip(char32_t code) {
  if (current() != code) return false;
  advance();
  return true;
}

CERTCURVE_INLINE bool Tokens::skip(std::string_view ascii) {
  const std::size_t start = offset_;
  for (const char wanted : ascii) {
    if (skip(static_cast<char32_t>(wanted))) continue;
    offset_ = start;
    return false;
  }
  return true;
}

CERTCURVE_INLINE char32_t Tokens::following() const {
  return plain_form(character_at(text_, offset_ + character_at(text_, offset_).bytes).code);
}

// MATLAB's .* ./ and .^
CERTCURVE_INLINE bool Tokens::at_elementwise_operator() const {
  return current() == '.' && (following() == '*' || following() == '/' || following() == '^');
}

CERTCURVE_INLINE std::string Tokens::take_word() {
  std::string word;
  for (; is_letter(current()) || is_digit(current()) || current() == '_'; advance()) {
    word += to_lower(current());
  }
  return word;
}

// MATLAB ends a line that goes on with "...", and Fortran with "&", which may start the next too.
// A backslash is met here only at the start of a passage.
CERTCURVE_INLINE bool Tokens::skip_continuation() {
  const std::size_t start = offset_;
  if (skip("...") || skip('&') || skip('\\')) {
    while (current() == ' ') advance();
    if (current() == '\n') {
      while (is_blank(current())) advance();
      skip('&');
      return true;
    }
  }
  offset_ = start;
  return false;
}

/// The letters after a backslash, or the one symbol there.
inline std::string_view latex_command(std::string_view text, std::size_t backslash) {
  const std::size_t begin = backslash + character_at(text, backslash).bytes;
  const std::size_t end = skip_while(text, begin, is_letter);
  return text.substr(begin, end > begin ? end - begin : character_at(text, begin).bytes);
}

CERTCURVE_INLINE bool Tokens::skip_latex_layout() {
  if (current() != '\\') return false;
  const std::string_view command = latex_command(text_, offset_);
  if (is_one_of(command, {" ", ",", ":", ";", "!", "quad", "qquad"})) {
    token_.after_space = true;
  } else if (!is_one_of(command, {"left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr",
                                  "displaystyle", "textstyle"})) {
    return false;
  }
  offset_ += character_at(text_, offset_).bytes + command.size();
  return true;
}

CERTCURVE_INLINE void Tokens::scan() {
  end_of_taken_ = offset_;
  do {
    for (; is_blank(current()); advance()) {
      token_.after_space = true;
      if (current() == '\n') token_.after_line_break = true;
    }
  } while (skip_continuation() || skip_latex_layout());
  token_.offset = offset_;
  token_.first_character = character_at(text_, offset_).code;
  if (at_elementwise_operator()) advance();
  const char32_t code = current();
  if (code == end_of_text) {
    token_.offset = end_of_taken_;
  } else if (is_digit(code) || code == '.') {
    scan_number();
  } else if (is_letter(code)) {
    scan_word();
  } else if (code == '\'' || code == '"') {
    scan_string();
  } else if (code == '\\') {
    scan_command();
  } else if (!scan_superscript()) {
    scan_symbol();
  }
}

CERTCURVE_INLINE void Tokens::scan_command() {
  const std::string_view command = latex_command(text_, offset_);
  offset_ += character_at(text_, offset_).bytes + command.size();
  if (is_one_of(command, {"cdot", "times", "ast", "div"})) {
    token_.kind = TokenKind::symbol;
    token_.symbol = command == "div" ? '/' : '*';
  } else {
    token_.kind = TokenKind::name;
    token_.text =
        '\\' + std::string(is_one_of(command, {"dfrac", "tfrac", "cfrac"}) ? "frac" : command);
  }
}

CERTCURVE_INLINE bool Tokens::scan_superscript() {
  const char first = lowered(current());
  if (first == 0) return false;
  token_.kind = TokenKind::superscript;
  if (!is_digit(first)) {
    token_.symbol = first;
    advance();
  }
  for (; is_digit(lowered(current())); advance()) token_.text += lowered(current());
  if (token_.text.empty() || lowered(current()) != 0 ||
      (current() == '.' && !at_elementwise_operator())) {
    fail(token_.offset, "a raised exponent must be one whole number; write it with ^, as in x^2");
  }
  return true;
}

CERTCURVE_INLINE void Tokens::scan_word() {
  if (offset_ >= variables_end_) {
    std::string word = take_word();
    const bool library = is_one_of(word, {"np", "numpy", "math", "sp", "sym", "sympy", "mp",
                                          "mpmath", "fractions", "decimal", "std"});
    if (library && (skip("::") || (is_letter(following()) && skip('.')))) {
      if (!is_letter(current())) fail(token_.offset, "a name is missing here");
      word = take_word();
    }
    if (library || word.find_first_not_of("xyz") != std::string::npos) {
      token_.kind = TokenKind::name;
      token_.text = std::move(word);
      return;
    }
    variables_end_ = std::exchange(offset_, token_.offset);
  }
  token_.kind = TokenKind::variable;
  token_.symbol = to_lower(current());
  advance();
}

CERTCURVE_INLINE void Tokens::scan_string() {
  token_.kind = TokenKind::string;
  const char32_t quote = current();
  for (advance(); !skip(quote); advance()) {
    if (current() >= 0x80) fail(token_.offset, advice_on_quote);
    token_.text += to_lower(current());
  }
}

CERTCURVE_INLINE void Tokens::scan_symbol() {
  const char32_t code = current();
  token_.kind = TokenKind::symbol;
  if (skip("->") || skip(U'\u2192') || skip(U'\u21A6')) {
    token_.symbol = arrow_symbol;
    return;
  }
  if (skip(U'\u00B0') || skip("^\\circ") || skip("^{\\circ}")) {
    token_.symbol = degree_symbol;
    return;
  }
  if (std::u32string_view(U"+-*/^()[]{}=,;:@").find(code) == std::u32string_view::npos) {
    fail(offset_, advice_on_character(code));
  }
  advance();
  token_.symbol = static_cast<char>(code);
  if (code == '*' && skip('*')) token_.symbol = '^';
  if (code == '=') skip('=');
}

}  // namespace detail::input
CERTCURVE_END
