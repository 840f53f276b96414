#pragma once

#include <algorithm>
#include <certcurve/io/parse/tokens.hpp>
#include <utility>

CERTCURVE_BEGIN
namespace detail::input {

/// The digit or sign that a superscript character raises, or 0.
inline char lowered(char32_t code) {
  if (code < 0x80) return 0;
  constexpr std::u32string_view raised =
      U"\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079\u207A\u207B";
  const std::size_t index = raised.find(code);
  return index == std::u32string_view::npos ? '\0' : "0123456789+-"[index];
}

inline std::string advice_on_character(char32_t code) {
  if (code == not_utf8) return "this byte is not UTF-8; save the text as UTF-8, or retype it";
  if (code == '<' || code == '>' || code == 0x2260 || code == 0x2264 || code == 0x2265) {
    return "an inequality is no equation; write = and bound the region with the box";
  }
  if (code == 0x221A || code == 0x3C0) {
    return "coefficients must be rational; write a decimal or a fraction, such as 1.4142";
  }
  if ((code >= 0xBC && code <= 0xBE) || (code >= 0x2150 && code <= 0x215E) || code == 0x2044) {
    return "write a fraction with a slash, as in (1/2)*x";
  }
  if (code == '\\') return "LaTeX is not read; write plain text, as in (1/2)*x^2";
  std::string name;
  for (; code != 0 || name.size() < 4; code /= 16) name.insert(0, 1, "0123456789ABCDEF"[code % 16]);
  return "the character U+" + name +
         " has no meaning here; write numbers, x, y, z, + - * / ^ and round brackets";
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

CERTCURVE_INLINE void Tokens::scan() {
  const std::size_t previous_end = offset_;
  for (; current() == ' ' || current() == '\n'; advance()) {
    token_.after_space = true;
    if (current() == '\n') token_.after_line_break = true;
  }
  token_.offset = offset_;
  const char32_t code = current();
  if (code == end_of_text) {
    token_.offset = previous_end;
  } else if (is_digit(code) || code == '.') {
    scan_number();
  } else if (is_letter(code)) {
    scan_word();
  } else if (code == '\'' || code == '"') {
    scan_string();
  } else if (!scan_superscript()) {
    scan_symbol();
  }
}

CERTCURVE_INLINE void Tokens::scan_number() {
  token_.kind = TokenKind::number;
  for (; is_digit(current()); advance()) token_.text += static_cast<char>(current());
  if (skip('.')) {
    for (; is_digit(current()); advance(), --token_.exponent) {
      token_.text += static_cast<char>(current());
    }
  }
  if (token_.text.empty()) fail(token_.offset, "a point with no digits; write * for a product");
  reject_other_decimal_marks();
  if (skip('`')) {  // Mathematica's note of the precision.
    skip('`');
    while (is_digit(current()) || current() == '.') advance();
  }
  scan_decimal_exponent();
  if (current() == '.') {
    fail(token_.offset,
         "a number has at most one point, before any exponent; write 1234.5 or 1.5e3");
  }
}

CERTCURVE_INLINE void Tokens::reject_other_decimal_marks() {
  if (character_at(text_, offset_).code != 0xB7) return;
  const std::size_t mark = offset_;
  advance();
  const bool digits = is_digit(current());
  while (is_digit(current())) advance();
  if (digits && current() != '^' && lowered(current()) == 0) {
    fail(token_.offset, "a raised dot between digits may be a point or a product; write . or *");
  }
  offset_ = mark;
}

CERTCURVE_INLINE void Tokens::scan_decimal_exponent() {
  const std::size_t start = offset_;
  if (skip('e') || skip('E') || (skip('*') && skip('^'))) {
    const bool negative = skip('-');
    if (!negative) skip('+');
    if (is_digit(current())) {
      constexpr std::int64_t past_every_limit = 1'000'000'000'000'000;
      std::int64_t exponent = 0;
      for (; is_digit(current()); advance()) {
        exponent = std::min<std::int64_t>(10 * exponent + (current() - '0'), past_every_limit);
      }
      token_.exponent += negative ? -exponent : exponent;
      return;
    }
  }
  offset_ = start;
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
  if (token_.text.empty() || lowered(current()) != 0 || current() == '.') {
    fail(token_.offset, "a raised exponent must be one whole number; write it with ^, as in x^2");
  }
  return true;
}

CERTCURVE_INLINE void Tokens::scan_word() {
  if (offset_ >= variables_end_) {
    std::string word;
    for (; is_letter(current()) || is_digit(current()) || current() == '_'; advance()) {
      word += to_lower(current());
    }
    if (word.find_first_not_of("xyz") != std::string::npos) {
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
    if (current() >= 0x80) {
      fail(token_.offset, "a quotation mark is no part of a formula; remove it");
    }
    token_.text += to_lower(current());
  }
}

CERTCURVE_INLINE void Tokens::scan_symbol() {
  const char32_t code = current();
  if (std::u32string_view(U"+-*/^()[]{}=,;:").find(code) == std::u32string_view::npos) {
    fail(offset_, advice_on_character(code));
  }
  advance();
  token_.kind = TokenKind::symbol;
  token_.symbol = static_cast<char>(code);
  if (code == '*' && skip('*')) token_.symbol = '^';
  if (code == '=') skip('=');
}

}  // namespace detail::input
CERTCURVE_END
