// Text as people save it: encodings, look-alike characters, and places for messages.
#pragma once

#include <algorithm>
#include <certcurve/core/error.hpp>
#include <certcurve/core/limits.hpp>
#include <string>
#include <string_view>

CERTCURVE_BEGIN
namespace detail::input {

/// One character of UTF-8 text. A byte that starts no valid sequence is `not_utf8`, one byte long.
struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;
};
constexpr char32_t not_utf8 = 0x110000;
constexpr char32_t end_of_text = 0x110001;

CERTCURVE_INLINE Character character_at(std::string_view text, std::size_t offset);

inline bool is_surrogate(char32_t code) { return code >= 0xD800 && code < 0xE000; }

CERTCURVE_INLINE void append_utf8(std::string& text, char32_t code);

/// The ASCII character that a typographic one stands for, or the character itself.
CERTCURVE_INLINE char32_t plain_form(char32_t code);

inline bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }
inline bool is_letter(char32_t code) { return (code | 0x20U) >= 'a' && (code | 0x20U) <= 'z'; }
inline char to_lower(char32_t code) {
  return static_cast<char>(is_letter(code) ? code | 0x20U : code);
}

inline bool is_blank(char32_t code) { return code == ' ' || code == '\n'; }

/// The offset of the first character from `offset` on whose plain form fails the test.
template <class Test>
std::size_t skip_while(std::string_view text, std::size_t offset, const Test& test) {
  while (offset < text.size() && test(plain_form(character_at(text, offset).code))) {
    offset += character_at(text, offset).bytes;
  }
  return offset;
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// UTF-8, UTF-16 or UTF-32.
struct Encoding {
  std::size_t width = 1;  ///< The bytes of a code unit.
  bool big_endian = false;

  /// Assumes that the whole unit is there.
  char32_t unit_at(std::string_view bytes, std::size_t offset) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      const char byte = bytes[offset + (big_endian ? i : width - 1 - i)];
      unit = unit << 8U | static_cast<unsigned char>(byte);
    }
    return unit;
  }
};

/// What the first four bytes of a file show.
CERTCURVE_INLINE Encoding encoding_of(std::string_view bytes);

/// As UTF-8 with no byte-order mark and with '\n' between lines.
CERTCURVE_INLINE std::string decode(std::string_view bytes, const Encoding& encoding);

inline std::string decode_file(std::string_view bytes) { return decode(bytes, encoding_of(bytes)); }

/// The start of the text, in quotes, with nothing in it that could upset a terminal.
CERTCURVE_INLINE std::string in_quotes(std::string_view text, int longest = 24);

/// Such as `line 2, column 7, at "x^-1 + y"`. A text of one line has no line number.
CERTCURVE_INLINE std::string describe_place(std::string_view text, std::size_t offset);

CERTCURVE_INLINE void require_length(std::string_view text, const Limits& limits);

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/text.ipp>
#endif
