// The user's words, made safe for each format.
#pragma once

#include <certcurve/core/config.hpp>
#include <cstddef>
#include <string>
#include <string_view>

CERTCURVE_BEGIN
namespace detail {

/// The characters of UTF-8 text, on one line: controls become spaces and stray bytes U+FFFD. Text
/// of more than `most` characters is cut, and ends in "...". Assumes that `most` is at least 3.
CERTCURVE_INLINE std::u32string printable(std::string_view text,
                                          std::size_t most = std::u32string::npos);

/// For the content of an element of XML or HTML, in ASCII.
CERTCURVE_INLINE std::string markup_escaped(const std::u32string& text);

/// A string of JSON in ASCII, with its quotes. It keeps every character of UTF-8 text, and the lone
/// surrogates that `JsonCursor` reads; stray bytes become U+FFFD.
CERTCURVE_INLINE std::string json_quoted(std::string_view text);

/// A string of ISO 10303-21, with its quotes.
CERTCURVE_INLINE std::string step_quoted(const std::u32string& text);

/// For a comment of DXF or OBJ, in ASCII. A backslash, which may join lines, is escaped too.
CERTCURVE_INLINE std::string comment_escaped(const std::u32string& text);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/escape.ipp>
#endif
