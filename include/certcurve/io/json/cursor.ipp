#pragma once

#include <certcurve/io/json/cursor.hpp>
#include <certcurve/io/parse/text.hpp>
#include <charconv>
#include <locale>
#include <set>
#include <sstream>

CERTCURVE_BEGIN
namespace detail {

/// Why the text that starts so is no JSON, if it is a habit of another language.
inline const char* foreign_to_json(std::string_view text) {
  const auto starts = [&](std::string_view word) { return text.substr(0, word.size()) == word; };
  const char32_t first = input::character_at(text, 0).code;
  const char32_t plain = input::plain_form(first);
  if (starts("//") || starts("/*") || starts("#")) return "JSON has no comments; remove this one";
  if (starts("```")) return "a Markdown fence is no part of JSON; remove its lines";
  if (first != '"' && (plain == '"' || plain == '\'')) {
    return "JSON has straight double quotes only; in Python, write it with json.dumps";
  }
  if (starts("True") || starts("False") || starts("None") || starts("np.") || starts("array(") ||
      starts("(")) {
    return "this is Python and not JSON; write it with json.dumps, and arrays with tolist()";
  }
  if (first >= 0x80 && plain < 0x80) return "this is a typeset character; retype it in ASCII";
  return nullptr;
}

CERTCURVE_INLINE void JsonCursor::fail(const std::string& cause, ErrorCode code,
                                       int digits_to_try) const {
  const char* foreign = foreign_to_json(text_.substr(token_));
  throw Error(code,
              input::describe_place(text_, token_) + ": " + (foreign != nullptr ? foreign : cause),
              digits_to_try);
}

CERTCURVE_INLINE char JsonCursor::peek() {
  token_ = position_ = std::min(text_.find_first_not_of(" \t\r\n", position_), text_.size());
  if (position_ == text_.size()) fail("the JSON ends too early");
  return text_[position_];
}

CERTCURVE_INLINE bool JsonCursor::take(std::string_view word) {
  if (text_.substr(position_, word.size()) != word) return false;
  position_ += word.size();
  return true;
}

CERTCURVE_INLINE void JsonCursor::finish() {
  token_ = text_.find_first_not_of(" \t\r\n", position_);
  if (token_ != std::string_view::npos) fail("there is more text after the JSON");
}

CERTCURVE_INLINE void JsonCursor::sequence(char open, char close,
                                           const std::function<void()>& item) {
  if (peek() != open) fail(std::string("expected '") + open + "'");
  const int deepest = std::min(limits_.nesting, 1000);  // The stack has a limit of its own.
  if (++depth_ > deepest) {
    fail("brackets are nested more than " + std::to_string(deepest) + " deep",
         ErrorCode::limit_exceeded);
  }
  ++position_;
  if (peek() != close) item();
  while (peek() != close) {
    if (!take(",")) fail(std::string("expected ',' or '") + close + "'");
    if (peek() == close) fail("JSON has no comma before a closing bracket; remove it");
    item();
  }
  ++position_;
  --depth_;
}

CERTCURVE_INLINE void JsonCursor::array(const std::function<void()>& item) {
  sequence('[', ']', item);
}

CERTCURVE_INLINE void JsonCursor::object(std::initializer_list<const char*> required,
                                         const std::function<void(const std::string&)>& member) {
  peek();
  const std::size_t start = token_;
  std::set<std::string> keys;
  sequence('{', '}', [&] {
    const auto [key, is_new] = keys.insert(string());
    if (!is_new) fail("the key " + input::in_quotes(*key) + " comes twice");
    const std::size_t key_start = token_;
    if (peek() != ':') fail("expected ':'");
    ++position_;
    token_ = key_start;
    member(*key);
  });
  token_ = start;
  for (const char* key : required) {
    if (keys.count(key) == 0) fail(std::string("this object lacks the key \"") + key + "\"");
  }
}

CERTCURVE_INLINE char32_t JsonCursor::escaped_unit() {
  constexpr std::string_view letters = "\"\\/bfnrt";
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (take(letters.substr(i, 1))) return U"\"\\/\b\f\n\r\t"[i];
  }
  const std::string_view hex = take("u") ? text_.substr(position_, 4) : "";
  unsigned code = 0;
  if (std::from_chars(hex.data(), hex.data() + hex.size(), code, 16).ptr - hex.data() != 4) {
    // In Shift JIS and its kin, the second byte of a character may be that of a backslash.
    require_utf8();
    fail(R"(this string has an escape that JSON does not know; write \\ for a backslash)");
  }
  position_ += hex.size();
  return code;
}

CERTCURVE_INLINE char32_t JsonCursor::escape() {
  const char32_t high = escaped_unit();
  const std::size_t after_high = position_;
  if (high >= 0xD800 && high < 0xDC00 && take("\\")) {
    const char32_t low = escaped_unit();
    if (low >= 0xDC00 && low < 0xE000) return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
    position_ = after_high;
  }
  return high;
}

CERTCURVE_INLINE std::string JsonCursor::string() {
  if (peek() != '"') fail("expected a string in double quotes");
  ++position_;
  std::string result;
  while (!take("\"")) {
    if (position_ == text_.size() || static_cast<unsigned char>(text_[position_]) < ' ') {
      fail("this string is not closed, or holds a control character");
    }
    if (take("\\")) {
      input::append_utf8(result, escape());
    } else {
      result += text_[position_++];
    }
  }
  return result;
}

CERTCURVE_INLINE void JsonCursor::require_utf8() const {
  for (std::size_t at = token_; at < position_;) {
    const input::Character next = input::character_at(text_, at);
    if (next.code == input::not_utf8) fail("this string is not UTF-8; save the file as UTF-8");
    at += next.bytes;
  }
}

CERTCURVE_INLINE std::string JsonCursor::unicode_string() {
  std::string result = string();
  require_utf8();
  return result;
}

CERTCURVE_INLINE bool JsonCursor::boolean() {
  peek();
  if (take("true")) return true;
  if (!take("false")) fail("expected true or false");
  return false;
}

CERTCURVE_INLINE std::string_view JsonCursor::digits() {
  const std::size_t start = position_;
  position_ = std::min(text_.find_first_not_of("0123456789", start), text_.size());
  if (position_ == start) fail("expected a number, such as -1.5e-7");
  return text_.substr(start, position_ - start);
}

CERTCURVE_INLINE JsonCursor::NumberParts JsonCursor::number_parts() {
  peek();
  NumberParts parts;
  parts.negative = take("-");
  if (take("Infinity") || take("NaN")) fail("expected a number that is finite");
  parts.whole = digits();
  if (parts.whole.size() > 1 && parts.whole.front() == '0') fail("a number must not start with 0");
  if (take(".")) parts.fraction = digits();
  if (take("e") || take("E")) {
    parts.negative_exponent = !take("+") && take("-");
    parts.exponent = digits();
  }
  return parts;
}

CERTCURVE_INLINE DecimalDigits JsonCursor::number() {
  const NumberParts parts = number_parts();
  const std::size_t most = std::min<std::size_t>(limits_.coefficient_bits, 1U << 30U) / 3;
  std::int64_t exponent = 0;
  for (const char digit : parts.exponent) {
    exponent = std::min<std::int64_t>(10 * exponent + (digit - '0'), std::int64_t{1} << 30);
  }
  if (parts.whole.size() + parts.fraction.size() + static_cast<std::size_t>(exponent) > most) {
    fail("written out, this number has more than " + std::to_string(most) + " digits",
         ErrorCode::limit_exceeded);
  }
  Integer significand;
  for (const std::string_view part : {parts.whole, parts.fraction}) {
    for (const char digit : part) (significand *= 10) += digit - '0';
  }
  return {parts.negative ? -significand : significand,
          (parts.negative_exponent ? -exponent : exponent) -
              static_cast<std::int64_t>(parts.fraction.size())};
}

CERTCURVE_INLINE double JsonCursor::nearest_double() {
  number_parts();
  const std::string_view written = text_.substr(token_, position_ - token_);
  double value = 0;
#ifdef __cpp_lib_to_chars
  const bool fits =
      std::from_chars(written.data(), written.data() + written.size(), value).ec == std::errc();
#else
  std::istringstream in{std::string(written)};
  in.imbue(std::locale::classic());
  const bool fits = static_cast<bool>(in >> value);
#endif
  if (!fits) fail("this number is outside the range of a double; in quotes it is read exactly");
  return value;
}

CERTCURVE_INLINE int JsonCursor::count() {
  const Rational value = to_rational(number());
  if (value < 0 || value > std::numeric_limits<int>::max() || denominator(value) != 1) {
    fail("expected a whole number from 0 to " + std::to_string(std::numeric_limits<int>::max()));
  }
  return numerator(value).convert_to<int>();
}

CERTCURVE_INLINE void JsonCursor::skip() {
  const char first = peek();
  if (first == '{') {
    object({}, [&](const std::string& /*key*/) { skip(); });
  } else if (first == '[') {
    array([&] { skip(); });
  } else if (first == '"') {
    string();
  } else if (first == '-' || (first >= '0' && first <= '9')) {
    number_parts();
  } else if (!take("true") && !take("false") && !take("null")) {
    fail("expected a JSON value");
  }
}

CERTCURVE_INLINE void JsonCursor::skip_loosely() {
  for (std::size_t open = 0;;) {
    const char next = peek();
    const bool closes = next == ']' || next == '}';
    if (open == 0 && (closes || next == ',')) return;
    if (next == '"') {
      string();
    } else {
      ++position_;
    }
    if (next == '[' || next == '{') ++open;
    if (closes) --open;
    if (open == 0 && (closes || next == '"')) return;
  }
}

}  // namespace detail
CERTCURVE_END
