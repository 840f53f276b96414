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

enum class TokenKind { number, superscript, variable, name, string, symbol, end };

struct Token {
  TokenKind kind = TokenKind::end;
  /// The digits of a number or superscript, a name in lower case, or a string without its quotes.
  std::string text;
  /// An operator or bracket in its plain form, a variable, or the sign of a superscript.
  char symbol = 0;
  /// A number is text * 10^exponent.
  std::int64_t exponent = 0;
  std::size_t offset = 0;
  bool after_space = false;
  bool after_line_break = false;
};

class Tokens {
 public:
  explicit Tokens(const Passage& passage);

  const Token& peek() const { return token_; }
  bool at(char symbol) const { return token_.kind == TokenKind::symbol && token_.symbol == symbol; }
  Token take();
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
  void scan();
  void scan_number();
  void scan_decimal_exponent();
  void reject_other_decimal_marks();
  bool scan_superscript();
  void scan_word();
  void scan_string();
  void scan_symbol();

  std::string_view whole_;
  std::string_view text_;  ///< `whole_`, up to the end of the passage.
  std::size_t offset_;
  std::size_t variables_end_ =
      0;  ///< Of the word, such as xyz, that is being split into variables.
  Token token_;
};

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/tokens.ipp>
#endif
