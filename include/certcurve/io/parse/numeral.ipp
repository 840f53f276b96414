// How `Tokens` reads a number, as people and programs write it.
#pragma once

#include <algorithm>
#include <certcurve/io/parse/tokens.hpp>

CERTCURVE_BEGIN
namespace detail::input {

CERTCURVE_INLINE void Tokens::scan_number() {
  token_.kind = TokenKind::number;
  scan_digits();
  if (skip('.')) token_.exponent = -scan_digits();
  if (token_.text.empty()) fail(token_.offset, "a point with no digits; write * for a product");
  reject_other_decimal_marks();
  if (skip('`')) {  // Mathematica's note of the precision.
    skip('`');
    while (is_digit(current()) || current() == '.') advance();
  }
  scan_decimal_exponent();
  skip_fortran_kind();
  reject_lost_power_of_ten();
  if (current() == '.' && !at_elementwise_operator()) {
    fail(token_.offset,
         "a number has at most one point, before any exponent; write 1234.5 or 1.5e3");
  }
}

// Returns how many there were. Python may put an underscore before each group of three.
CERTCURVE_INLINE std::int64_t Tokens::scan_digits() {
  const auto skip_separator = [&] {
    const bool group = current() == '_' && skip_while(text_, offset_ + 1, is_digit) == offset_ + 4;
    return group && skip('_');
  };
  std::int64_t count = 0;
  for (; is_digit(current()) || (count > 0 && skip_separator()); advance(), ++count) {
    token_.text += static_cast<char>(current());
  }
  return count;
}

CERTCURVE_INLINE void Tokens::skip_fortran_kind() {
  const std::size_t mark = offset_;
  if (!skip('_')) return;
  const std::string kind = take_word();
  if (is_one_of(kind, {"sp", "dp", "qp", "wp", "rk", "real32", "real64", "real128"})) return;
  // After digits alone, these could be further digits in Python.
  const bool real = text_.find('.', token_.offset) < mark;
  if (real && is_one_of(kind, {"4", "8", "16"})) return;
  fail(mark, "this underscore starts neither three digits nor a kind such as _dp; remove it");
}

// 2×10⁻³, copied from a page, often arrives as 2×10-3.
CERTCURVE_INLINE void Tokens::reject_lost_power_of_ten() {
  const std::size_t end = offset_;
  offset_ = skip_while(text_, offset_, is_blank);
  if (character_at(text_, offset_).code >= 0x80 && skip('*')) {
    offset_ = skip_while(text_, offset_, is_blank);
    if (skip("10-") && is_digit(current())) {
      fail(token_.offset,
           "this may be a power of ten that lost its superscript; write 2e-3 for the power, or "
           "2*10 - 3");
    }
  }
  offset_ = end;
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
  // Fortran writes d for doubles, and Mathematica *^.
  if (skip('e') || skip('E') || skip('d') || skip('D') || skip("*^")) {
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

}  // namespace detail::input
CERTCURVE_END
