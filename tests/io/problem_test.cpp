#include <gtest/gtest.h>

#include <certcurve/io/parse/problem.hpp>
#include <certcurve/polynomial/print.hpp>

namespace problem_test {
using namespace certcurve;

/// All that was read, on one line, or the message of the error.
std::string outcome(const std::string& bytes) try {
  const auto problem = detail::input::read_problem_file(bytes);
  std::string text = problem.f ? to_string(problem.f->polynomial) : "-";
  text += " | " + (problem.g ? to_string(problem.g->polynomial) : "-") + " |";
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
  EXPECT_EQ(detail::input::read_problem_file("f =  x² = 2y # note\n").f->text, "x² = 2y");
}

TEST(ProblemFile, MayGiveATolerance) {
  EXPECT_EQ(detail::input::read_problem_file("f = x\nTolerance = 1e-3").tolerance,
            Rational(1, 1000));
  EXPECT_FALSE(detail::input::read_problem_file("f = x").tolerance);
}

TEST(ProblemFile, KeysMayHaveArguments) {
  for (const std::string key :
       {"F(X,Y) =", "f (x y):", "f[x_, y_] :=", "f\\left(x,y\\right)=", "f() =", "f = @(x, y)"}) {
    EXPECT_EQ(outcome(key + " x^2 - y\neps = '1e-2'"), "x^2 - y | - | | 1/100") << key;
  }
  EXPECT_EQ(outcome("f = \\\n  x"), "x | - | | -");
  refuses("f = x\nh(x) = x", "unknown key \"h\"");
  refuses("f(u, v) = u", "may only head a formula");
}

/// Both polynomials, once the graphs are settled, or the message of the error.
std::string settled(const std::string& text) try {
  auto problem = detail::input::read_problem_file(text);
  settle_graphs(problem, problem.g ? 3 : 2);
  return to_string(problem.f->polynomial) +
         (problem.g ? " | " + to_string(problem.g->polynomial) : "");
} catch (const Error& error) {
  return error.what();
}

TEST(ProblemFile, ArgumentsThatLeaveOutAVariableGiveAGraph) {
  EXPECT_EQ(settled("f(x) = x^2 - 1"), "-x^2 + y + 1");
  EXPECT_EQ(settled("f(y) = y^2"), "-y^2 + x");
  EXPECT_EQ(settled("f(x,y) = x^2\ng(y,x) = 2 - y"), "-x^2 + z | y + z - 2");
  EXPECT_EQ(settled("f(x,y) = x^2 - 1"), "x^2 - 1");
  EXPECT_EQ(settled("f(x) = x^2 = 1"), "x^2 - 1");
  EXPECT_EQ(settled("f(x) = x^2 - y"), "x^2 - y");
  EXPECT_EQ(settled("f(x,y) = x^2 - y\ng(x,z) = x - z"), "x^2 - y | x - z");
  EXPECT_EQ(settled("f = x^2 - y\ng(z) = z - 1"), "x^2 - y | z - 1");
  EXPECT_EQ(settled("f = z - 1\ng(x,y) = x^2 - y"),
            "the arguments before \"x^2 - y\" leave out z, so this may be a graph; write \"z = "
            "...\" for the graph, or \"... = 0\" for the zeros");
  EXPECT_NE(settled("f(x) = x^2\ng(x) = x^3").find("may be a graph"), std::string::npos);
}

void reads_box(const std::string& box, const std::string& bounds) {
  EXPECT_EQ(outcome("box = " + box), "- | - | " + bounds + " | -") << box;
}

TEST(ProblemFile, BoxesOfRanges) {
  for (const char* box : {"[-3 3 -2 2]",
                          "(-3,3),(-2,2)",
                          "((-3, 3), (-2, 2))",
                          "(-3, 3, -2, 2)",
                          "[-3 3; -2 2]",
                          "[-3,3;-2,2]",
                          "[-3;3]x[-2;2]",
                          "[-3 3], [-2 2]",
                          "[-3,3][-2,2]",
                          "{x,-3,3},{y,-2,2}",
                          "x=[-3,3], y=[-2,2]",
                          "{{-3, 3}, {-2, 2}}",
                          "np.array([[-3., 3.], [-2., 2.]])",
                          "[[-3.  3.]\n [-2.  2.]]",
                          "'-3,3,-2,2'",
                          "(np.float64(-3.0), 3, -2, 2)",
                          "\\left[-3,3\\right]\\times\\left[-2,2\\right]",
                          "(1 -4),(1+2),-(2),(4)/2",
                          "(-3) (1+2) -2 +2",
                          "-3; 3; -2; 2;",
                          "[-3,3],-2,2"}) {
    reads_box(box, "-3 3 -2 2");
  }
  reads_box("[-3,3]^2", "-3 3 -3 3");
  reads_box("[-1, 2]³", "-1 2 -1 2 -1 2");
  reads_box("(-1,2)^{2} × [0,1]", "-1 2 -1 2 0 1");
  reads_box("10-3,10+3,0,1", "7 13 0 1");
  refuses("box = [-3,3]^4", "to 2 or 3");
  refuses("box = [-3,3,0,1]^2", "only one range");
  refuses("box = [-3,3]", "[-1, 1]^3");
  refuses("box = [-1,5; 2] x [0; 1,5]", "points for decimal marks");
  refuses("box = {y,0,1},{x,0,2}", "in the order x, y, z");
  refuses("box = -3<=x<=3, -3<=y<=3", "a range is not written with \"<\"");
  refuses("box = x=-3..3, y=-3..3", "a range is not written with \"..\"");
  refuses("box = [-3 : 1 : 3] [-3 : 1 : 3]", "a range is not written with a colon");
  refuses("box = -3:0.1:3, -3:0.1:3", "a range is not written with a colon");
  refuses("box = " + std::string(100000, '[') + "1,", "nest");
}

TEST(ProblemFile, BoxesOfCorners) {
  for (const char* box : {"[-3,-2,-1],[3,2,4]", "((-3,-2,-1), (3,2,4))", "[-3 -2 -1; 3 2 4]",
                          "-3 -2 -1; 3 2 4", "[3,-2,4],[-3,2,-1]"}) {
    reads_box(box, "-3 3 -2 2 -1 4");
  }
  reads_box("[-3,-2],[3,2]", "-3 3 -2 2");
  reads_box("(0,0),(1,2)", "0 1 0 2");
  reads_box("[-2,2],[-1,3]", "-2 2 -1 3");
  reads_box("[-3,-2] x [3,4]", "-3 -2 3 4");
  reads_box("[-3,-2],[3,4]", "-3 -2 3 4");
  refuses("box = (0,1),(2,3)", "two ranges or two corners");
  refuses("box = [-3,-2,-1] x [3,2,4]", "a range has two numbers");
}

TEST(ProblemFile, AnAccuracyIsNoDifferenceFromTen) {
  for (const char* line : {"eps = 10-4", "eps = 10 − 4", "eps = 2*10-4", "tolerance = (10-4)"}) {
    refuses(line, "lost its superscript; write 1e-4");
  }
  EXPECT_EQ(outcome("eps = 10^-2 - 10⁻³"), "- | - | | 9/1000");
  EXPECT_EQ(outcome("eps = 2^-10-0"), "- | - | | 1/1024");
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
