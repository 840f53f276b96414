#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/io/parse/box.hpp>
#include <certcurve/io/parse/formula.hpp>
#include <certcurve/io/parse/heading.hpp>

CERTCURVE_BEGIN
namespace detail::input {

constexpr const char* box_usage = "write X0,X1,Y0,Y1,Z0,Z1, or [-1, 1] x [0, 2], or [-1, 1]^3";

/// Reads the numbers and how brackets and semicolons group them, and then decides what they mean.
class BoxReader {
 public:
  BoxReader(const Passage& passage, const Limits& limits)
      : tokens_(passage),
        formula_(tokens_, limits, Pass::measure),
        start_(tokens_.peek().offset),
        commas_(passage.text.find(',', passage.begin) < passage.end) {}

  std::vector<Rational> box() && {
    if (tokens_.peek().kind != TokenKind::end) {
      read_list(commas_ ? Separator::comma : Separator::space, 0);
    }
    formula_.finish();
    end_group();
    if (numbers_.size() != 4 && numbers_.size() != 6) reject_count();
    const bool even = std::equal(groups_.begin() + 1, groups_.end(), groups_.begin());
    if (rows_ && commas_ && !even) reject_count();  // As in [-1,5; 2].
    if (groups_.size() == 2 && even && are_corners()) return between_corners();
    return std::move(numbers_);
  }

 private:
  static constexpr std::size_t most_numbers = 6;
  static constexpr int deepest = 8;

  [[noreturn]] void reject_count() const {
    tokens_.fail(start_, std::string("a box has six numbers, or four for a plane curve; ") +
                             box_usage + ", with points for decimal marks");
  }

  void end_group() {
    if (numbers_.size() > grouped_) groups_.push_back(numbers_.size() - grouped_);
    grouped_ = numbers_.size();
  }

  void add(Rational number) {
    if (numbers_.size() == most_numbers) reject_count();
    numbers_.push_back(std::move(number));
  }

  void read_list(Separator separator, int depth) {
    for (bool more = true; more;) {
      read_axis_name();
      const bool bracketed = read_bracketed(depth);
      if (!bracketed) add(formula_.listed_number(separator));
      more = take_separator(separator, depth, bracketed);
    }
  }

  /// The `x,` of Mathematica and SymPy, or `x =`.
  void read_axis_name() {
    if (tokens_.peek().kind != TokenKind::variable) return;
    const Token name = tokens_.take();
    if (!tokens_.accept(',') && !tokens_.accept('=') && !tokens_.accept(':')) {
      tokens_.fail(name.offset, std::string("expected a number; ") + box_usage);
    }
    if (numbers_.size() != 2 * static_cast<std::size_t>(name.symbol - 'x')) {
      tokens_.fail(name.offset, "write two bounds for each axis, in the order x, y, z");
    }
    ranges_ = true;
  }

  /// Reads a list in brackets, if one comes next. Other brackets are part of a number.
  bool read_bracketed(int depth) {
    if (depth == deepest) return false;
    if (tokens_.at_name({"array"})) tokens_.take();
    const char close = tokens_.closing_bracket();
    if (close == 0) return false;
    const Separator inside = separator_inside(tokens_);
    const bool is_list = close == ')' && commas_ ? inside == Separator::comma
                                                 : commas_ || inside == Separator::space;
    if (!is_list) return false;
    square_ = square_ && close == ']';
    tokens_.take();
    end_group();
    const std::size_t first = numbers_.size();
    read_list(inside, depth + 1);
    tokens_.expect(close, box_usage);
    end_group();
    read_power(first);
    return true;
  }

  /// Repeats the range that starts at `first`, as in [-1, 1]^3.
  void read_power(std::size_t first) {
    if (!tokens_.accept('^') && tokens_.peek().kind != TokenKind::superscript) return;
    const bool braces = tokens_.accept('{');
    const Token power = tokens_.take();
    const bool known =
        is_one_of(power.text, {"2", "3"}) && power.exponent == 0 && power.symbol == 0;
    if (!known || numbers_.size() != first + 2) {
      tokens_.fail(power.offset, "only one range is raised, and to 2 or 3; write [-1, 1]^3");
    }
    if (braces) tokens_.expect('}', box_usage);
    for (int i = power.text == "2" ? 2 : 4; i > 0; --i) add(numbers_[numbers_.size() - 2]);
    ranges_ = true;
  }

  /// Whether the list goes on.
  bool take_separator(Separator separator, int depth, bool after_bracket) {
    const auto at_end = [](const Tokens& tokens) {
      return tokens.peek().kind == TokenKind::end || tokens.at(')') || tokens.at(']') ||
             tokens.at('}');
    };
    if (at_end(tokens_)) return false;
    Tokens rest = tokens_;
    const char mark = rest.take().symbol;
    if (after_bracket && (mark == '*' || mark == 'x')) {
      ranges_ = true;
    } else if (mark == ';' || mark == ':') {
      if (rest.peek().kind == TokenKind::end) return false;
      if (mark == ':' &&
          (commas_ || depth > 0 || tokens_.peek().after_space || !rest.peek().after_space)) {
        tokens_.fail(tokens_.peek().offset,
                     std::string("a range is not written with a colon; ") + box_usage);
      }
      // Outside brackets, this is more likely a list with commas for decimal marks.
      if (depth == 0 && commas_ && !after_bracket) return false;
      rows_ = true;
      end_group();
    } else if (mark != ',') {
      return (after_bracket && tokens_.closing_bracket() != 0) ||
             (separator == Separator::space && tokens_.peek().after_space);
    }
    tokens_ = rest;
    return true;
  }

  /// Assumes two groups of one size. Two pairs are ranges unless only corners make a box of them.
  bool are_corners() const {
    if (numbers_.size() == 6 && ranges_)
      tokens_.fail(start_, std::string("a range has two numbers; ") + box_usage);
    if (numbers_.size() == 6) return true;
    const std::vector<Rational>& n = numbers_;
    if (ranges_ || n[0] >= n[2] || n[1] >= n[3] || n[1] == n[2]) return false;
    if (n[0] >= n[1] || n[2] >= n[3]) return true;
    if (square_) return false;
    tokens_.fail(
        start_,
        "these pairs may be two ranges or two corners; write X0,X1,Y0,Y1, or [X0, X1] x [Y0, Y1]");
  }

  std::vector<Rational> between_corners() const {
    const std::size_t dimension = numbers_.size() / 2;
    std::vector<Rational> box;
    for (std::size_t i = 0; i < dimension; ++i) {
      box.push_back(std::min(numbers_[i], numbers_[dimension + i]));
      box.push_back(std::max(numbers_[i], numbers_[dimension + i]));
    }
    return box;
  }

  Tokens tokens_;
  Formula formula_;
  std::size_t start_;
  bool commas_;
  std::vector<Rational> numbers_;
  std::vector<std::size_t> groups_;  ///< Their sizes.
  std::size_t grouped_ = 0;          ///< The sum of those.
  bool ranges_ = false;              ///< Whether an axis, a product or a power shows ranges.
  bool rows_ = false;                ///< Whether a semicolon has ended a group.
  bool square_ = true;               ///< Whether all brackets are.
};

CERTCURVE_INLINE std::vector<Rational> read_box(const Passage& passage, const Limits& limits) {
  const RoundingGuard guard;
  const Passage box = unquoted(passage);
  const std::string_view text = box.text.substr(0, box.end);
  for (const std::string_view mark : {"<", "\xE2\x89\xA4", "\\le ", "\\leq", ".."}) {
    const std::size_t at = text.find(mark, box.begin);
    if (at == std::string_view::npos || text.substr(at, 3) == "...") continue;
    throw Error(ErrorCode::invalid_input, describe_place(box.text, at) +
                                              ": a range is not written with " + in_quotes(mark) +
                                              "; " + box_usage);
  }
  return BoxReader(box, limits).box();
}

}  // namespace detail::input
CERTCURVE_END
