// Walks through JSON text without building a tree, and keeps numbers as they are written.
#pragma once

#include <certcurve/core/limits.hpp>
#include <certcurve/surface/shortest_decimal.hpp>
#include <functional>
#include <string>
#include <string_view>

CERTCURVE_BEGIN
namespace detail {

/// Each method reads one value, or fails with its line and column.
class JsonCursor {
 public:
  JsonCursor(std::string_view text, const Limits& limits) : text_(text), limits_(limits) {}

  /// `member` gets each key, and must read or skip its value. No key may come twice, and each of
  /// `required` must come.
  CERTCURVE_INLINE void object(std::initializer_list<const char*> required,
                               const std::function<void(const std::string&)>& member);
  CERTCURVE_INLINE void array(const std::function<void()>& item);
  /// In UTF-8. An escaped surrogate with no partner is encoded as if it were a character.
  CERTCURVE_INLINE std::string string();
  /// The same, but fails on bytes that are not UTF-8.
  CERTCURVE_INLINE std::string unicode_string();
  CERTCURVE_INLINE bool boolean();
  CERTCURVE_INLINE DecimalDigits number();
  /// Fails outside the range of doubles. Assumes the default rounding mode.
  CERTCURVE_INLINE double nearest_double();
  /// A whole number from 0 to 2^31 - 1.
  CERTCURVE_INLINE int count();
  CERTCURVE_INLINE void skip();
  /// Passes over a value by its brackets and quotes alone, and leaves its faults, such as a NaN, to
  /// a later reading that knows what should stand there.
  CERTCURVE_INLINE void skip_loosely();
  /// Requires that nothing is left.
  CERTCURVE_INLINE void finish();

  /// The first character of the next token; fails at the end of the text.
  CERTCURVE_INLINE char peek();

  /// At the start of what was read or peeked at last. If that is a comment or the like, which JSON
  /// never has, the message says so in place of the cause.
  [[noreturn]] CERTCURVE_INLINE void fail(const std::string& cause,
                                          ErrorCode code = ErrorCode::invalid_input,
                                          int digits_to_try = 0) const;

 private:
  struct NumberParts {
    bool negative = false;
    bool negative_exponent = false;
    std::string_view whole;
    std::string_view fraction;
    std::string_view exponent;
  };

  /// Steps over `word` if it comes next, with no space before it.
  CERTCURVE_INLINE bool take(std::string_view word);
  CERTCURVE_INLINE void sequence(char open, char close, const std::function<void()>& item);
  /// Of the string that is being read, as far as it has been.
  CERTCURVE_INLINE void require_utf8() const;
  CERTCURVE_INLINE char32_t escape();
  CERTCURVE_INLINE char32_t escaped_unit();
  CERTCURVE_INLINE std::string_view digits();
  CERTCURVE_INLINE NumberParts number_parts();

  std::string_view text_;
  Limits limits_;
  std::size_t position_ = 0;
  std::size_t token_ = 0;
  int depth_ = 0;
};

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/json/cursor.ipp>
#endif
