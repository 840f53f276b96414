#pragma once

#include <certcurve/io/escape.hpp>
#include <certcurve/io/parse/text.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace escapes {

constexpr char32_t replacement = 0xfffd;

inline std::string hexadecimal(char32_t code) {
  std::string text(code > 0xffff ? 8 : 4, '0');
  for (auto digit = text.rbegin(); code != 0; ++digit, code /= 16) {
    *digit = "0123456789ABCDEF"[code % 16];
  }
  return text;
}

/// Spells out what is not ASCII, and the characters in `special`.
template <class Spell>
std::string escaped(const std::u32string& text, std::u32string_view special, const Spell& spell) {
  std::string result;
  for (const char32_t code : text) {
    if (code < 0x80 && special.find(code) == std::u32string_view::npos) {
      result += static_cast<char>(code);
    } else {
      result += spell(code);
    }
  }
  return result;
}

/// The first character, where a surrogate in the three bytes that UTF-8 would give it counts as
/// one.
inline input::Character character_or_surrogate(std::string_view text) {
  const auto byte = [&](std::size_t i) -> char32_t { return static_cast<unsigned char>(text[i]); };
  if (text.size() >= 3 && byte(0) == 0xed && byte(1) >> 5U == 5 && byte(2) >> 6U == 2) {
    return {0xd000U | (byte(1) & 0x3fU) << 6U | (byte(2) & 0x3fU), 3};
  }
  return input::character_at(text, 0);
}

}  // namespace escapes

CERTCURVE_INLINE std::u32string printable(std::string_view text, std::size_t most) {
  std::u32string result;
  while (!text.empty() && result.size() < most) {
    auto [code, bytes] = input::character_at(text, 0);
    text.remove_prefix(bytes);
    if (code == input::not_utf8 || (code & 0xfffeU) == 0xfffe) code = escapes::replacement;
    const bool control = code < 0x20 || (code >= 0x7f && code < 0xa0);
    result += control || code == 0x2028 || code == 0x2029 ? U' ' : code;
  }
  if (!text.empty()) result.replace(most - 3, 3, U"...");
  return result;
}

CERTCURVE_INLINE std::string markup_escaped(const std::u32string& text) {
  return escapes::escaped(text, U"<>&\"'", [](char32_t code) {
    return "&#" + std::to_string(static_cast<unsigned long>(code)) + ";";
  });
}

CERTCURVE_INLINE std::string json_quoted(std::string_view text) {
  std::string result = "\"";
  while (!text.empty()) {
    auto [code, bytes] = escapes::character_or_surrogate(text);
    text.remove_prefix(bytes);
    if (code == input::not_utf8) code = escapes::replacement;
    if (code == '"' || code == '\\') result += '\\';
    if (code >= ' ' && code <= '~') {
      result += static_cast<char>(code);
    } else if (code <= 0xffff) {
      result += "\\u" + escapes::hexadecimal(code);
    } else {
      result += "\\u" + escapes::hexadecimal(0xd800 + ((code - 0x10000) >> 10U));
      result += "\\u" + escapes::hexadecimal(0xdc00 + (code & 0x3ffU));
    }
  }
  return result + '"';
}

CERTCURVE_INLINE std::string step_quoted(const std::u32string& text) {
  // Quotes are spelt in hexadecimal as well, since some readers trip over doubled ones.
  const auto spell = [](char32_t code) {
    return (code > 0xffff ? "\\X4\\" : "\\X2\\") + escapes::hexadecimal(code) + "\\X0\\";
  };
  return "'" + escapes::escaped(text, U"'\\", spell) + "'";
}

CERTCURVE_INLINE std::string comment_escaped(const std::u32string& text) {
  return escapes::escaped(text, U"\\", [](char32_t code) {
    return "\\U+" + escapes::hexadecimal(code > 0xffff ? escapes::replacement : code);
  });
}

}  // namespace detail
CERTCURVE_END
