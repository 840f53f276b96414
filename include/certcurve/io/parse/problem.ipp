#pragma once

#include <certcurve/io/parse/problem.hpp>
#include <map>

CERTCURVE_BEGIN
namespace detail::input {

[[noreturn]] inline void fail_at(std::string_view text, std::size_t offset,
                                 const std::string& cause) {
  throw Error(ErrorCode::invalid_input, describe_place(text, offset) + ": " + cause);
}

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

/// Reads `key =`, `key :=` or `key:`. A letter with arguments is a key too, and stays in the value
/// as its heading. A variable is no key: such a line goes on with an equation.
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
  if (result.key.size() == 1 && (skip('(') || skip('[') || skip('\\'))) {
    result.value_offset = begin;
    const bool defines = line.find_first_of("=:", at) != std::string_view::npos;
    return defines || is_one_of(result.key, {"f", "g"}) ? std::optional(result) : std::nullopt;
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

CERTCURVE_INLINE ProblemFile read_problem_file(std::string_view bytes, const Limits& limits) {
  require_length(bytes, limits);
  const std::string text = without_comments(decode_file(bytes));
  ProblemFile problem;
  for (const auto& [key, value] : split_at_keys(text)) {
    if (key == "box") {
      problem.box = read_box(value, limits);
    } else if (key == "eps") {
      problem.eps = read_accuracy(value, limits);
    } else if (key == "tolerance") {
      problem.tolerance = read_accuracy(value, limits);
    } else {
      (key == "f" ? problem.f : problem.g) = read_equation(value, limits);
    }
  }
  return problem;
}

CERTCURVE_INLINE void settle_graphs(ProblemFile& problem, std::size_t dimension) {
  const std::string of_f = problem.f ? left_out(*problem.f, dimension) : "";
  const std::string of_g = problem.g ? left_out(*problem.g, dimension) : "";
  if (dimension == 3 && of_f != of_g) {
    // Two short lists that differ, as in f(x, y) and g(x, z), only say what each formula uses.
    if (of_f.size() + of_g.size() == 1)
      reject_possible_graph(of_f.empty() ? *problem.g : *problem.f);
    return;
  }
  if (of_f.empty()) return;
  if (of_f.size() > 1) reject_possible_graph(*problem.f);
  for (std::optional<Equation>* given : {&problem.f, &problem.g}) {
    if (!*given) continue;
    Equation& graph = **given;
    graph = {
        Polynomial3::variable(of_f[0] - 'x') - graph.polynomial, of_f + " = " + graph.text, {}};
  }
}

}  // namespace detail::input
CERTCURVE_END
