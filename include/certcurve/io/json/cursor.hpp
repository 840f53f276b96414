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
  /// An escape of a character outside ASCII is left as it is written.
  CERTCURVE_INLINE std::string string();
  CERTCURVE_INLINE DecimalDigits number();
  /// A whole number from 0 to 2^31 - 1.
  CERTCURVE_INLINE int count();
  CERTCURVE_INLINE void skip();
  /// Requires that nothing is left.
  CERTCURVE_INLINE void finish();

  /// At the start of what was read last.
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

  /// The first character of the next token; fails at the end of the text.
  CERTCURVE_INLINE char peek();
  /// Steps over `word` if it comes next, with no space before it.
  CERTCURVE_INLINE bool take(std::string_view word);
  CERTCURVE_INLINE void sequence(char open, char close, const std::function<void()>& item);
  CERTCURVE_INLINE std::string escape();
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
