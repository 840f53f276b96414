// Splits a formula into numbers, names and symbols.
#pragma once

#include <certcurve/io/parse/text.hpp>
#include <cstdint>

CERTCURVE_BEGIN
namespace detail::input {

/// The bytes of `text` from `begin` to `end`. Messages count lines and columns in all of `text`.
struct Passage {
  std::string_view text;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// The digit or sign that a superscript character raises, or 0.
CERTCURVE_INLINE char lowered(char32_t code);

enum class TokenKind { number, superscript, variable, name, string, symbol, end };

/// The symbols for `->` and for the degree sign.
constexpr char arrow_symbol = '>';
constexpr char degree_symbol = 'o';

struct Token {
  TokenKind kind = TokenKind::end;
  /// The digits of a number or superscript, a name in lower case, or a string without its quotes.
  /// The name of a LaTeX command starts with its backslash.
  std::string text;
  /// An operator or bracket in its plain form, a variable, or the sign of a superscript.
  char symbol = 0;
  /// A number is text * 10^exponent.
  std::int64_t exponent = 0;
  std::size_t offset = 0;
  /// As it was written, where the plain form hides a case, a typeset sign or the point of `.^`.
  char32_t first_character = 0;
  bool after_space = false;
  bool after_line_break = false;
};

class Tokens {
 public:
  explicit Tokens(const Passage& passage);

  const Token& peek() const { return token_; }
  bool at(char symbol) const { return token_.kind == TokenKind::symbol && token_.symbol == symbol; }
  bool at_name(std::initializer_list<std::string_view> names) const {
    return token_.kind == TokenKind::name && is_one_of(token_.text, names);
  }
  /// The partner of the next token if that is an opening bracket, or else 0.
  char closing_bracket() const { return at('(') ? ')' : at('[') ? ']' : at('{') ? '}' : '\0'; }
  /// The tokens between the quotes of the next token. Assumes that it is a string.
  Tokens inside_string() const;
  Token take();
  /// The offset after the last token that was taken.
  std::size_t end_of_taken() const { return end_of_taken_; }
  /// Takes the next token if it is this symbol.
  bool accept(char symbol);
  /// Takes this symbol, or fails with the advice.
  void expect(char symbol, const std::string& advice);

  [[noreturn]] void fail(std::size_t offset, const std::string& cause,
                         ErrorCode code = ErrorCode::invalid_input) const;

 private:
  char32_t current() const { return plain_form(character_at(text_, offset_).code); }
  void advance();
  bool skip(char32_t code);
  bool skip(std::string_view ascii);
  /// The plain form of the character after the current one.
  char32_t following() const;
  bool at_elementwise_operator() const;
  std::string take_word();
  bool skip_continuation();
  bool skip_latex_layout();
  void scan();
  void scan_number();
  std::int64_t scan_digits();
  void scan_decimal_exponent();
  void skip_fortran_kind();
  void reject_other_decimal_marks();
  void reject_lost_power_of_ten();
  void scan_command();
  bool scan_superscript();
  void scan_word();
  void scan_string();
  void scan_symbol();

  std::string_view whole_;
  std::string_view text_;  ///< `whole_`, up to the end of the passage.
  std::size_t offset_;
  std::size_t end_of_taken_ = 0;
  std::size_t variables_end_ =
      0;  ///< Of the word, such as xyz, that is being split into variables.
  Token token_;
};

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/numeral.ipp>
#include <certcurve/io/parse/tokens.ipp>
#endif
