#include <gtest/gtest.h>

#include <certcurve/io/parse/problem.hpp>
#include <certcurve/polynomial/print.hpp>

namespace problem_test {
using namespace certcurve;

/// All that was read, on one line, or the message of the error.
std::string outcome(const std::string& bytes) try {
  const auto problem = detail::input::read_problem_file(bytes);
  std::string text = problem.f ? to_string(*problem.f) : "-";
  text += " | " + (problem.g ? to_string(*problem.g) : "-") + " |";
  for (const Rational& bound : problem.box.value_or(std::vector<Rational>())) {
    text += ' ' + bound.str();
  }
  return text + " | " + (problem.eps ? problem.eps->str() : "-");
} catch (const Error& error) {
  return error.what();
}

void refuses(const std::string& bytes, const std::string& part) {
  EXPECT_NE(outcome(bytes).find(part), std::string::npos) << outcome(bytes);
}

template <class Unit>
std::string encoded(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST(ProblemFile, LayoutDoesNotMatter) {
  for (const char* text :
       {"f = x^2 - y\ng = z\nbox = -1,1,-2,2,0,0.5\neps = 1e-2\n",
        "\xEF\xBB\xBF# A comment\r\n\r\nEPS=.01\r\nG=z # f = 1\r\nF=x^2-y\r\nBox=-1,1,-2,2,0,1/2",
        "f = x^2 - y\rg = z\rbox = -1 1 -2 2 0 0.5\reps = 1e-2\r",
        "f(x, y, z) := x^2 - y;\n#\ng: z;\n\teps\u00A0= 1/100;\nbox = [-1,1] x [-2,2] × [0,.5];\n#",
        "f =\n  2x^2 # note\n\n  - x^2 -\n y = 0\ng = plane(point=(0,0,0),\n  normal=(0,0,1))\n"
        "box = [-1, 1,\n -2, 2,\n 0, 0.5]\neps = 0.0\\\n1"}) {
    EXPECT_EQ(outcome(text), "x^2 - y | z | -1 1 -2 2 0 1/2 | 1/100");
  }
}

TEST(ProblemFile, WideEncodings) {
  const std::u16string_view utf16 = u"\uFEFFf = 𝑥² − y\r\n";
  const std::u32string_view utf32 = U"\uFEFFf = 𝑥² − y\r\n";
  for (const bool big_endian : {false, true}) {
    for (const std::size_t start : {0, 1}) {
      EXPECT_EQ(outcome(encoded(utf16.substr(start), big_endian)), "x^2 - y | - | | -");
      EXPECT_EQ(outcome(encoded(utf32.substr(start), big_endian)), "x^2 - y | - | | -");
    }
    refuses(encoded(utf16, big_endian) + "x", "UTF-16 but is damaged");
    refuses(encoded(utf16.substr(0, 6), big_endian), "UTF-16 but is damaged");
  }
}

TEST(ProblemFile, LegacyBytesPassOnlyInComments) {
  EXPECT_EQ(outcome("# B\xE9zier\nf = x"), "x | - | | -");
  refuses("f = x\xB2", "line 1, column 6, at \"?\": this byte is not UTF-8");
}

TEST(ProblemFile, KeepsTheEquationsAsWritten) {
  EXPECT_EQ(detail::input::read_problem_file("f =  x² = 2y # note\n").f_text, "x² = 2y");
}

TEST(ProblemFile, MayGiveATolerance) {
  EXPECT_EQ(detail::input::read_problem_file("f = x\nTolerance = 1e-3").tolerance,
            Rational(1, 1000));
  EXPECT_FALSE(detail::input::read_problem_file("f = x").tolerance);
}

TEST(ProblemFile, Refusals) {
  refuses("# nothing\n", "the problem is empty");
  refuses("x^2 + y^2 = 1", "line 1, column 1, at \"x^2 + y^2 = 1\": this line has no key");
  refuses("f = x\n\nF = y", "line 3, column 1, at \"F = y\": f is repeated");
  refuses("f = x\naccuracy = 1", "unknown key \"accuracy\"");
  refuses("f = x\ny - 1", "line 2, column 1, at \"y - 1\": no operator");
  refuses("f = (x\ng = y)", "line 1, column 5, at \"(x\": this bracket is never closed");
  refuses("f =\ng = y", "line 1, column 4, at the end: a value is missing");
  refuses("eps = 0,001", "a comma is no decimal point");
  refuses("box =", "six numbers");
  refuses("box = 0,1,0,1,0", "six numbers");
  refuses("box = -1,5,1,5,-1,5,1,5", "points for decimal marks");
  refuses("box = -1,5; 1,5; -1,5; 1,5", "text follows");
  refuses("box = -2,2 -2,2 -2,2", "may start a new number");
  refuses("box = [0,1,0,1", "expected \"]\"");
  refuses("box = 0,1,0,inf", "finite");
}

}  // namespace problem_test
