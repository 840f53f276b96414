#pragma once

#include <certcurve/io/json/cursor.hpp>
#include <certcurve/io/parse/text.hpp>
#include <charconv>
#include <set>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE void JsonCursor::fail(const std::string& cause, ErrorCode code,
                                       int digits_to_try) const {
  throw Error(code, input::describe_place(text_, token_) + ": " + cause, digits_to_try);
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
    if (peek() != ':') fail("expected ':'");
    ++position_;
    member(*key);
  });
  token_ = start;
  for (const char* key : required) {
    if (keys.count(key) == 0) fail(std::string("this object lacks the key \"") + key + "\"");
  }
}

CERTCURVE_INLINE std::string JsonCursor::escape() {
  constexpr std::string_view letters = "\"\\/bfnrt";
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (take(letters.substr(i, 1))) return {"\"\\/\b\f\n\r\t"[i]};
  }
  const std::string_view hex = take("u") ? text_.substr(position_, 4) : "";
  unsigned code = 0;
  if (std::from_chars(hex.data(), hex.data() + hex.size(), code, 16).ptr - hex.data() != 4) {
    fail("this string has an escape that JSON does not know");
  }
  position_ += hex.size();
  return code < 0x80 ? std::string(1, static_cast<char>(code)) : "\\u" + std::string(hex);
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
      result += escape();
    } else {
      result += text_[position_++];
    }
  }
  return result;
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

}  // namespace detail
CERTCURVE_END
