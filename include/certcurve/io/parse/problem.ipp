#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/io/parse/formula.hpp>
#include <certcurve/io/parse/problem.hpp>

CERTCURVE_BEGIN
namespace detail::input {

[[noreturn]] inline void fail_at(std::string_view text, std::size_t offset,
                                 const std::string& cause) {
  throw Error(ErrorCode::invalid_input, describe_place(text, offset) + ": " + cause);
}

/// The offset of the first character from `offset` on whose plain form fails the test.
template <class Test>
std::size_t skip_while(std::string_view text, std::size_t offset, const Test& test) {
  while (offset < text.size() && test(plain_form(character_at(text, offset).code))) {
    offset += character_at(text, offset).bytes;
  }
  return offset;
}

inline bool is_blank(char32_t code) { return code == ' ' || code == '\n'; }

/// Ends every line, the last too, with a line break, so that messages always give a line.
inline std::string without_comments(std::string_view text) {
  std::string result;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::string_view line = text.substr(begin, text.find('\n', begin) - begin);
    result.append(line.substr(0, line.find('#'))) += '\n';
    begin += line.size() + 1;
  }
  return result;
}

struct KeyLine {
  std::string key;
  std::size_t value_offset = 0;
};

/// Reads `key =`, `key :=`, `key:` or `key(x, y) =`. A variable is no key: such a line goes on
/// with an equation.
inline std::optional<KeyLine> read_key(std::string_view line, std::size_t begin) {
  KeyLine result;
  std::size_t at = skip_while(line, begin, [&](char32_t code) {
    if (is_letter(code)) result.key += to_lower(code);
    return is_letter(code);
  });
  if (result.key.find_first_not_of("xyz") == std::string::npos) return std::nullopt;
  const auto skip = [&](char32_t wanted) {
    at = skip_while(line, at, is_blank);
    if (plain_form(character_at(line, at).code) != wanted) return false;
    at += character_at(line, at).bytes;
    return true;
  };
  if (result.key.size() == 1 && skip('(')) {
    for (const char variable : {'x', 'y', 'z'}) {
      if (skip(variable)) skip(',');
    }
    if (!skip(')')) return std::nullopt;
  }
  const bool colon = skip(':');
  if (!skip('=') && !colon) return std::nullopt;
  result.value_offset = at;
  return result;
}

/// The value of each key. It runs on to the line of the next key.
inline std::map<std::string, Passage> split_at_keys(std::string_view text) {
  const std::string advice = "write lines f = ..., g = ..., box = ... and eps = ..., or # comments";
  std::map<std::string, Passage> values;
  Passage* current = nullptr;
  std::ptrdiff_t open_brackets = 0;
  for (std::size_t begin = skip_while(text, 0, is_blank); begin < text.size();) {
    const std::size_t end = text.find('\n', begin);
    const std::optional<KeyLine> line = read_key(text.substr(0, end), begin);
    if (line && is_one_of(line->key, {"f", "g", "box", "eps", "tolerance"})) {
      const auto [entry, is_new] = values.insert({line->key, {text, line->value_offset, end}});
      if (!is_new) {
        fail_at(text, begin, line->key + " is repeated; write it once, or # out the others");
      }
      current = &entry->second;
      open_brackets = 0;
    } else if (line && open_brackets <= 0) {
      fail_at(text, begin, "unknown key " + in_quotes(line->key) + "; " + advice);
    } else if (current == nullptr) {
      fail_at(text, begin, "this line has no key; " + advice);
    }
    current->end = end;
    const std::string_view content = text.substr(begin, end - begin);
    open_brackets += std::count(content.begin(), content.end(), '(') -
                     std::count(content.begin(), content.end(), ')');
    begin = skip_while(text, end, is_blank);
  }
  if (values.empty()) throw Error(ErrorCode::invalid_input, "the problem is empty; " + advice);
  return values;
}

inline std::string text_of(const Passage& passage) {
  const std::string_view text = passage.text.substr(0, passage.end);
  const std::string_view value = text.substr(skip_while(text, passage.begin, is_blank));
  return std::string(value.substr(0, value.find_last_not_of(" \t") + 1));
}

constexpr std::size_t most_box_numbers = 6;

inline std::vector<Rational> read_spaced_numbers(const Passage& passage, const Limits& limits) {
  const std::string_view text = passage.text.substr(0, passage.end);
  std::vector<Rational> numbers;
  std::size_t begin = skip_while(text, passage.begin, is_blank);
  while (begin < text.size() && numbers.size() <= most_box_numbers) {
    const std::size_t end = skip_while(text, begin, [](char32_t code) { return !is_blank(code); });
    numbers.push_back(read_number({passage.text, begin, end}, limits));
    begin = skip_while(text, end, is_blank);
  }
  return numbers;
}

inline std::vector<Rational> read_listed_numbers(const Passage& passage, const Limits& limits) {
  const RoundingGuard guard;
  Tokens tokens(passage);
  Formula formula(tokens, limits, Pass::measure);
  std::vector<Rational> numbers;
  std::ptrdiff_t open = 0;
  while (numbers.size() <= most_box_numbers) {
    while (tokens.accept('[')) ++open;
    numbers.push_back(formula.listed_number());
    while (open > 0 && tokens.accept(']')) --open;
    if (tokens.peek().symbol == 'x' || tokens.at('*')) {
      tokens.take();
    } else if (!tokens.accept(',')) {
      if (open > 0) tokens.expect(']', "write a box as [-1, 1] x [-1, 1]");
      formula.finish();
      break;
    }
  }
  return numbers;
}

CERTCURVE_INLINE std::vector<Rational> read_box(const Passage& passage, const Limits& limits) {
  const bool commas = passage.text.find(',', passage.begin) < passage.end;
  std::vector<Rational> box =
      commas ? read_listed_numbers(passage, limits) : read_spaced_numbers(passage, limits);
  if (box.size() != 4 && box.size() != 6) {
    fail_at(passage.text, skip_while(passage.text.substr(0, passage.end), passage.begin, is_blank),
            "a box has six numbers, or four for a plane curve; write X0,X1,Y0,Y1,Z0,Z1, with "
            "points for decimal marks");
  }
  return box;
}

CERTCURVE_INLINE ProblemFile read_problem_file(std::string_view bytes, const Limits& limits) {
  require_length(bytes, limits);
  const std::string text = without_comments(decode_file(bytes));
  ProblemFile problem;
  for (const auto& [key, value] : split_at_keys(text)) {
    if (key == "box") {
      problem.box = read_box(value, limits);
    } else if (key == "eps") {
      problem.eps = read_number(value, limits);
    } else if (key == "tolerance") {
      problem.tolerance = read_number(value, limits);
    } else {
      (key == "f" ? problem.f : problem.g) = read_polynomial(value, limits);
      (key == "f" ? problem.f_text : problem.g_text) = text_of(value);
    }
  }
  return problem;
}

}  // namespace detail::input
CERTCURVE_END
