#pragma once

#include <algorithm>
#include <array>
#include <certcurve/io/parse/text.hpp>

CERTCURVE_BEGIN
namespace detail::input {

CERTCURVE_INLINE Character character_at(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return {end_of_text, 0};
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t bytes = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || bytes > text.size() - offset) return {not_utf8, 1};
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    const auto next = static_cast<unsigned char>(text[offset + i]);
    if ((next & 0xC0U) != 0x80) return {not_utf8, 1};
    code = code << 6U | (next & 0x3FU);
  }
  constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
  if (code < least[bytes - 2] || code >= not_utf8 || is_surrogate(code)) return {not_utf8, 1};
  return {code, bytes};
}

CERTCURVE_INLINE char32_t plain_form(char32_t code) {
  if (code == '\t' || code == '\f' || code == '\v') return ' ';
  if (code == '\r') return '\n';
  if (code < 0x80) return code;
  if (code >= 0x2000 && code <= 0x200B) return ' ';
  if (code >= 0x2010 && code <= 0x2013) return '-';
  if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFF01 + '!';     // Full-width forms.
  if (code >= 0x1D465 && code <= 0x1D467) return code - 0x1D465 + 'x';  // Mathematical italics.
  const auto among = [code](std::u32string_view set) {
    return set.find(code) != std::u32string_view::npos;
  };
  if (among(U"\u00A0\u202F\u205F\u2060\u3000\uFEFF")) return ' ';
  if (among(U"\u2028\u2029")) return '\n';
  if (among(U"\u2212")) return '-';
  if (among(U"\u00B7\u00D7\u2062\u2217\u2219\u22C5")) return '*';
  if (among(U"\u00F7\u2215")) return '/';
  if (among(U"\u02C6")) return '^';
  if (among(U"\u2018\u2019")) return '\'';
  if (among(U"\u201C\u201D\u201E")) return '"';
  if (among(U"\u00BA\u02DA")) return 0xB0;  // The degree sign.
  return code;
}

CERTCURVE_INLINE void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const unsigned tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> tail) | code >> (6 * tail));
  for (unsigned i = tail; i-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
}

/// UTF-16 or UTF-32 as UTF-8.
inline std::string from_wide_units(std::string_view bytes, const Encoding& encoding) {
  const std::size_t width = encoding.width;
  const auto damaged = [&] {
    return Error(ErrorCode::invalid_input, "the text starts as UTF-" + std::to_string(8 * width) +
                                               " but is damaged or cut short; save it as UTF-8");
  };
  std::size_t offset = 0;
  const auto next_unit = [&] {
    if (bytes.size() - offset < width) throw damaged();
    offset += width;
    return encoding.unit_at(bytes, offset - width);
  };
  std::string text;
  while (offset < bytes.size()) {
    char32_t code = next_unit();
    if (width == 2 && code >= 0xD800 && code < 0xDC00) {
      const char32_t low = next_unit();
      if (low < 0xDC00 || low >= 0xE000) throw damaged();
      code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (code >= not_utf8 || is_surrogate(code)) throw damaged();
    append_utf8(text, code);
  }
  return text;
}

CERTCURVE_INLINE Encoding encoding_of(std::string_view bytes) {
  // With no mark, the zero bytes of a first character in ASCII show the encoding.
  const auto zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (zero(0) && zero(1)) return {4, true};
  if (zero(2) && zero(3)) return {4, false};
  if (zero(0) || bytes.substr(0, 2) == "\xFE\xFF") return {2, true};
  if (zero(1) || bytes.substr(0, 2) == "\xFF\xFE") return {2, false};
  return {};
}

CERTCURVE_INLINE std::string decode(std::string_view bytes, const Encoding& encoding) {
  std::string text = encoding.width == 1 ? std::string(bytes) : from_wide_units(bytes, encoding);
  std::size_t from = 0;
  while (text.compare(from, 3, "\xEF\xBB\xBF") == 0) from += 3;
  std::size_t to = 0;
  for (; from < text.size(); ++from) {
    if (text[from] == '\r' && text[from + 1] == '\n') continue;
    text[to++] = text[from] == '\r' ? '\n' : text[from];
  }
  text.resize(to);
  return text;
}

CERTCURVE_INLINE std::string in_quotes(std::string_view text, int longest) {
  std::string result = "\"";
  for (int count = 0; !text.empty() && text[0] != '\n' && text[0] != '\r'; ++count) {
    if (count == longest) return result + "...\"";
    const auto [code, bytes] = character_at(text, 0);
    const bool control = code < ' ' || (code >= 0x7F && code < 0xA0) || code == not_utf8;
    result += control ? std::string_view(code == '\t' ? " " : "?") : text.substr(0, bytes);
    text.remove_prefix(bytes);
  }
  return result + '"';
}

CERTCURVE_INLINE std::string describe_place(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  std::size_t column = 1;
  for (std::size_t i = before.rfind('\n') + 1; i < before.size(); ++column) {
    i += character_at(text, i).bytes;
  }
  std::string place;
  if (text.find('\n') != std::string_view::npos) {
    place = "line " + std::to_string(std::count(before.begin(), before.end(), '\n') + 1) + ", ";
  }
  const std::string rest = in_quotes(text.substr(before.size()));
  return place + "column " + std::to_string(column) + ", at " + (rest == "\"\"" ? "the end" : rest);
}

CERTCURVE_INLINE void require_length(std::string_view text, const Limits& limits) {
  if (text.size() > limits.input_bytes) {
    throw Error(ErrorCode::limit_exceeded, "the text is longer than the limit of " +
                                               std::to_string(limits.input_bytes) + " bytes");
  }
}

}  // namespace detail::input
CERTCURVE_END
