#include <gtest/gtest.h>

#include <certcurve/io/parse.hpp>
#include <certcurve/polynomial/print.hpp>
#include <certcurve/surface/surfaces.hpp>
#include <cfenv>
#include <locale>
#include <random>

namespace parse_test {
using namespace certcurve;

void reads(const std::string& text, const std::string& expanded) {
  try {
    EXPECT_EQ(to_string(parse_polynomial(text)), expanded) << text;
  } catch (const Error& error) {
    ADD_FAILURE() << text << ": " << error.what();
  }
}

void fails(ErrorCode code, const std::string& text, const std::string& part, const Limits& limits) {
  try {
    ADD_FAILURE() << text.substr(0, 80) << " was read as "
                  << to_string(parse_polynomial(text, limits)).substr(0, 80);
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), code) << error.what();
    EXPECT_NE(std::string(error.what()).find(part), std::string::npos) << error.what();
  }
}

void refuses(const std::string& text, const std::string& part) {
  fails(ErrorCode::invalid_input, text, part, {});
}

void exceeds(const std::string& text, const std::string& part, const Limits& limits = {}) {
  fails(ErrorCode::limit_exceeded, text, part, limits);
}

std::string repeated(const std::string& text, int count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

TEST(Parse, BuildsWhatTheOperatorsBuild) {
  const auto x = Polynomial3::variable(0);
  const auto y = Polynomial3::variable(1);
  const auto z = Polynomial3::variable(2);
  EXPECT_EQ(parse_polynomial("(x - 2y)^3 (z + 1/3) - 5"),
            pow(x - 2 * y, 3) * (z + Rational(1, 3)) - 5);
}

TEST(Parse, Operators) {
  reads("x**2 + y^2", "x^2 + y^2");
  reads("-x^2", "-x^2");
  reads("-2^2", "-4");
  reads("2^3^2", "512");
  reads("2^-1*x", "1/2*x");
  reads("1 - x - y", "-x - y + 1");
  reads("x/2/3", "1/6*x");
  reads("x/2*y", "1/2*x*y");
  reads("x + -y - -z*-2", "x - y - 2*z");
  reads("x^(1+1) + y^{3} + z^0", "y^3 + x^2 + 1");
  reads("[x + 1]*(x - x)", "0");
  reads("(-1)^99999999999999999999 + 0^5 + 1^1e50*x", "x - 1");
  reads("x^2 = y", "x^2 - y");
  reads("X^2 == Y - 1;", "x^2 - y + 1");
}

TEST(Parse, ImplicitProducts) {
  reads("2x", "2*x");
  reads("3 xy", "3*x*y");
  reads("x(y-2x)", "-2*x^2 + x*y");
  reads("(x+1)(x-1)", "x^2 - 1");
  reads("2xy^2z", "2*x*y^2*z");
  reads("x^2y", "x^2*y");
  reads("2e3x", "2000*x");
  reads("(1/2)x", "1/2*x");
}

TEST(Parse, NumbersAreExactAndDecimal) {
  reads("2.5x + .5y + 5.z", "5/2*x + 1/2*y + 5*z");
  reads("1e-07 + 1E+2x", "100*x + 1/10000000");
  reads("010x + 0.0900y + 0e999999999", "10*x + 9/100*y");
  reads("9/4*y^2 + 1/10^8", "9/4*y^2 + 1/100000000");
  EXPECT_EQ(parse_number("-3e-5"), Rational(-3, 100000));
  EXPECT_EQ(parse_number(" 0.1 "), Rational(1, 10));
  EXPECT_THROW(parse_number("x"), Error);
  EXPECT_THROW(parse_number("1=1"), Error);
}

TEST(Parse, OutputOfAlgebraSystems) {
  reads("Poly(1/3*x**2 - y*z + 1, x, y, z, domain='QQ')", "1/3*x^2 - y*z + 1");
  reads("Poly(y*x**2 + 1, x, domain='ZZ[y]')", "x^2*y + 1");
  reads("Eq(x**2, -y/2)", "x^2 + 1/2*y");
  reads("1.0*x**2.0", "x^2");
  reads("f := .5*x^2-.1e-2*y+1.*z:", "1/2*x^2 - 1/1000*y + z");
  reads("123\\\n456*x", "123456*x");
  reads("Out[3]= -1 + (3 x^2)/4 + 1/2 (y + z)", "3/4*x^2 + 1/2*y + 1/2*z - 1");
  reads("Out[3]//InputForm= 1.5*^-3*x + 2.`20.*^2*y + 0.25` z", "3/2000*x + 200*y + 1/4*z");
  reads("3 x^2 \\\r\n   y + \n 1", "3*x^2*y + 1");
  reads("1.00000000000000*x^2 + (-0.500000000000000)*y == 0", "x^2 - 1/2*y");
  refuses("Poly(x + 1, x, modulus=5)", "domain ZZ");
  refuses("Poly(x + 1, x, domain='GF(5)')", "domain ZZ");
  refuses("      2\n-1 + x", "raised exponent");
  refuses(" 2\nx  + y", "raised exponent");
  reads("  1\n  + x", "x + 1");
}

TEST(Parse, TypesetText) {
  reads("x² − 2·y × z", "x^2 - 2*y*z");
  reads("x¹⁰\u00A0–\u202F10⁻²", "x^10 - 1/100");
  reads("\uFEFF𝑥⋅𝑦 ÷ 2", "1/2*x*y");
  reads("2·10^3 + 2×10³x", "2000*x + 2000");
}

TEST(Parse, RefusalsGivePlaceCauseAndRemedy) {
  refuses("1,5", "column 2, at \",5\": a comma is no decimal point");
  refuses("x +\n y²·x^-1", "line 2, column 6, at \"^-1\": a negative power");
  refuses("(1,5)x", "write 1.5");
  refuses("x⁻¹", "multiply the equation");
  refuses("1/x", "division by a variable");
  refuses("1/(1-1)", "division by zero");
  refuses("0^-1", "division by zero");
  refuses("1/2x", "(1/2)*x");
  refuses("1/2(x+1)", "above or below");
  refuses("x/2 y", "above or below");
  refuses("x2", "x^2 or 2*x");
  refuses("x 2", "no operator");
  refuses("(x+1)2", "no operator");
  refuses("1 000", "no spaces in a number");
  refuses("x(1) + x[2]", "index");
  refuses("x\ny", "joins this line");
  refuses("sin(x)", "the function \"sin\"");
  refuses("Sqrt[2] x", "square the equation");
  refuses("2^(1/2)", "fractional power");
  refuses("2^x", "variable in an exponent");
  refuses("x²^3", "second exponent");
  refuses("x^2 - r^2", "unknown name \"r\"");
  refuses("2pi", "not rational");
  refuses("1e", "not rational");
  refuses("1.234.567", "one point");
  refuses("2·5", "raised dot");
  refuses("x.y", "write *");
  refuses("x <= 1", "inequality");
  refuses("x = y = z", "one equation");
  refuses("x; y", "one formula");
  refuses("(x + 1", "column 1, at \"(x + 1\": this bracket is never closed");
  refuses("(x + 1]", "matches no opening");
  refuses("x +", "at the end: a value is missing");
  refuses("", "a value is missing");
  refuses("x\xB2", "not UTF-8");
  refuses("x \x1B[2J", "at \"?[2J\"");
  refuses(std::string("x\0+1", 4), "U+0000");
}

TEST(Parse, Surfaces) {
  const Rational half(1, 2);
  EXPECT_EQ(parse_polynomial("cylinder(point=(0,1/2,0), axis=(3,0,1), radius=0.8)"),
            cylinder({0, half, 0}, {3, 0, 1}, Rational(4, 5)));
  EXPECT_EQ(parse_polynomial("Torus(minor=1/2, major=2, axis=[0,1,1], center=[1,2,3]);"),
            torus({1, 2, 3}, {0, 1, 1}, 2, half));
  EXPECT_EQ(parse_polynomial("sphere(point=(1,0,0),radius=2) * plane(point=(0,0,1),axis=(0,0,1))"),
            parse_polynomial("((x-1)^2 + y^2 + z^2 - 4)(z - 1)"));
  reads("cone(point=(0,0,0), axis=(0,0,1), slope=1/2)", "x^2 + y^2 - 1/4*z^2");
  reads("cone(apex=(0,0,0), axis=(0,0,1), degrees=60)", "x^2 + y^2 - 3*z^2");
  reads("cone(apex=(0,0,0), axis=(0,0,1), angle=0.7853981633974483)", "x^2 + y^2 - z^2");
  reads("quadric(matrix=((1,2,0),(0,0,0),(0,0,3)), linear=(0,4,0), constant=-1)",
        "x^2 + 2*x*y + 3*z^2 + 4*y - 1");
  refuses("sphere(centre=(0,0,0))", "radius= is missing");
  refuses("sphere(centre=(0,0,0), d=1)", "column 24, at \"d=1)\": this key is unknown");
  refuses("sphere(centre=(0,0,0), point=(0,0,0), radius=1)", "says what another does");
  refuses("sphere(radius=1, radius=2)", "repeated");
  refuses("sphere(centre=(0,0), radius=1)", "write sphere(centre=(0,0,0), radius=1)");
  refuses("sphere(centre=(0,0,0), radius=1,5)", "decimal mark");
  refuses("sphere(centre=(0,0,0), radius=-1)", "must be positive");
  refuses("sphere(centre=(0,0,0), radius=x)", "expected a number");
  refuses("sphere(centre=(0,0,0), radius=1) + 1", "no term of a formula");
  refuses("cone(apex=(0,0,0), axis=(0,0,1), angle=30)", "angle");
}

TEST(Parse, SurfacesInOtherHands) {
  const Polynomial3 ring = torus({0, 0, 0}, {0, -1, 1}, 2, 1);
  for (const std::string keys :
       {"axis=(0,-1,1), R=2, r=1", "r=1, R=2, axis=[0 -1 1]", "axis={0, -1, 1}, R=2, minor=1",
        "axis=np.array([0., -1., 1.]), R=2, r=1"}) {
    EXPECT_EQ(parse_polynomial("torus(centre=(0,0,0), " + keys + ")"), ring) << keys;
  }
  reads("sphere(centre=(0,0,0), r=2)", "x^2 + y^2 + z^2 - 4");
  refuses("torus(centre=(0,0,0), axis=(0,0,1), r=2, r=1)", "repeated");
  refuses("torus(centre=(0,0,0), axis=(0,0,1), R=2, major=2, r=1)", "repeated");
  refuses("sphere(centre=(0 -1, 0), r=1)", "may start a new number");
  const std::string cone = "cone(apex=(0,0,0), axis=(0,0,1), ";
  for (const char* angle : {"angle=60°", "angle=60 deg", "angle=60 Degree", "degrees=60°",
                            "angle=60^\\circ", "angle=120/2^{\\circ}"}) {
    reads(cone + angle + ")", "x^2 + y^2 - 3*z^2");
  }
  refuses(cone + "angle=45)", "in radians, and is more than a right angle; write angle=45°");
  refuses(cone + "angle=pi/4)", "45°");
  refuses(cone + "slope=45°)", "only a cone's angle");
  refuses(cone + "angle=1, degrees=45)", "says what another does");
  refuses("x - 45°", "only a cone's angle");
}

TEST(Parse, Python) {
  reads("pow(x,2) + math.pow(y, 3) - np.power(z, 2)/2", "y^3 + x^2 - 1/2*z^2");
  reads("np.float64(0.5)*x + np.int64(-3)*np.square(y + 1)", "-3*y^2 + 1/2*x - 6*y - 3");
  reads("Fraction(1, 3)*x + sp.Rational(-2, 5)*y + S(1)/2", "1/3*x - 2/5*y + 1/2");
  reads("Decimal('-0.1')*x + 1_000*y + 0.000_001", "-1/10*x + 1000*y + 1/1000000");
  reads("std::pow(x - 1, 2)", "x^2 - 2*x + 1");
  refuses("pow(x, 0.5)", "fractional power");
  refuses("pow(x, 2, 5)", "takes nothing more");
  refuses("pow(x)", "write pow(x, 2)");
  refuses("np.float64(0,5)", "takes nothing more");
  refuses("int(2.5)", "only round a whole number");
  refuses("s(x + 1)", "only round a whole number");
  refuses("Fraction(1, 0)", "division by zero");
  refuses("Fraction('1/3')", "remove them");
  refuses("np.sqrt(2)*x", "a root is no part");
  refuses("np.pi*x", "\"pi\" is not rational");
  refuses("np.sin(x)", "the function \"sin\"");
  refuses("x + 2j", "real number");
  refuses("1_8", "underscore");
  refuses("x\npow(y, 2)", "joins this line");
  exceeds("pow(x, 65)", "degree");
  exceeds(repeated("pow(", 100000), "nest");
}

TEST(Parse, MatlabFortranAndMathematica) {
  reads("x.^2 + 2.*x.*y - y./4 + 1.5.*z.^2.*x", "3/2*x*z^2 + x^2 + 2*x*y - 1/4*y");
  reads("1e3.*x + 2.^-1 + (y).^(2)", "y^2 + 1000*x + 1/2");
  reads("x.^2 ...\n + 2 ...\n * y", "x^2 + 2*y");
  refuses("x.^2.^3", "second exponent");
  reads("1d-3*x + 2.5D+2*y + 1.0_dp*z + 0.5_8", "1/1000*x + 250*y + z + 1/2");
  reads("x**2 &\n & + dble(3)*y", "x^2 + 3*y");
  reads("Power[x, 2] + Rational[1, 2] y", "x^2 + 1/2*y");
  refuses("x == 1 && y == 2", "give the second as g");
  refuses("{x == 1, y == 2}", "as f and g");
  exceeds(repeated("x.^(", 100000), "nest");
}

TEST(Parse, Latex) {
  reads(R"(\frac{x^{2}}{4}+\left(y-1\right)^{2}=1)", "1/4*x^2 + y^2 - 2*y");
  reads(R"(3{x}^{2}{y}^{2}-2\cdot y\times\dfrac{1}{2})", "3*x^2*y^2 - y");
  reads(R"($\frac{1}{2}x+x\frac{1}{4}+2\frac{y}{3}+1.5\cdot10^{-1}$)", "3/4*x + 2/3*y + 3/20");
  reads(R"(\[ 2\,x\ {\left(y+1\right)}^2 \])", "2*x*y^2 + 4*x*y + 2*x");
  refuses(R"(2\frac{1}{2}x)", "mixed fraction");
  refuses(R"(2{3})", "part of the number");
  refuses(R"({x+1}^2)", "braces hold one factor");
  refuses(R"(y{-x})", "braces hold one factor");
  refuses(R"(\frac12)", "needs braces");
  refuses(R"(\frac{1}{x})", "division by a variable");
  refuses(R"(1\,000)", "no spaces in a number");
  refuses(R"(\sqrt{2}x)", "a root is no part");
  refuses(R"(2\pi x)", "is not rational");
  refuses(R"(\sin\left(x\right))", R"(the LaTeX command "\sin")");
  refuses(R"(x\le1)", "inequality");
  refuses(R"(y=x\left\{x>0\right\})", "a restriction in braces");
  refuses(R"(\left|x\right|)", "absolute value");
  refuses(R"(x_{1}^{2})", "no subscript");
  exceeds(repeated("\\frac{", 100000), "nest");
  exceeds(repeated("{", 100000), "nest");
}

TEST(Parse, QuotesAndHeadings) {
  for (const char* text :
       {"\"x^2 - y\"", " 'x^2 - y'; ", "“x^2 - y”", "`x^2 - y`", "$$x^2 - y$$", "f = x^2 - y",
        "'F(X,Y,Z) = x^2 - y'", "f(x, y, z) = \"x^2 - y\"", "f[x_, y_, z_] := x^2 - y",
        "f = @(x,y,z) x.^2 - y", "lambda x, y, z: x**2 - y", "p := (x, y, z) -> x^2 - y;",
        R"(f\left(x,y,z\right)=x^{2}-y)", "f(x, y) = x^2 = y", "f(x) = x^2 - y"}) {
    reads(text, "x^2 - y");
  }
  EXPECT_EQ(parse_number("'1e-3'"), Rational(1, 1000));
  refuses("f(x, y) = x^2 - y", "leave out z, so this may be a graph");
  refuses("\"x^2 - y", "quotation mark");
  refuses("'x' + 'y'", "quotation mark");
  refuses("r = x^2 - y", "unknown name \"r\"");
  refuses("sin(x) = y", "the function \"sin\"");
  refuses("f(u, v) = u", "may only head a formula");
  refuses("y = f(x) = x^2", "may only head a formula");
}

TEST(Parse, AVariableAsAFunctionOfOthers) {
  reads("y(x) = x^2", "-x^2 + y");
  reads("z(x, y) = x^2 + y", "-x^2 - y + z");
  reads("x(y) = 1", "x*y - 1");
  reads("x(y) = z", "x*y - z");
  reads("z(xy) = x", "x*y*z - x");
}

TEST(Parse, PowersOfTenThatLostTheirSuperscript) {
  refuses("x - 2.5×10-3", "lost its superscript");
  refuses("x - 2 · 10−3 y", "lost its superscript");
  refuses("sphere(centre=(0,0,0), radius=10−3)", "write 1e-3");
  reads("10−3x + x^10−1 + 2*10-3", "x^10 - 3*x + 26");
  EXPECT_EQ(parse_number("10-4"), 6);
}

TEST(Parse, DefaultLimits) {
  exceeds("x^999999999", "degree");
  exceeds("(x+y+z+1)^9999", "degree");
  exceeds("x^64*y", "degree");
  exceeds("x^1e100", "degree");
  exceeds("1e999999999", "bits");
  exceeds("1e-99999999999999999999999", "bits");
  exceeds("9^9^9^9", "bits");
  exceeds("(1/9)^9^9", "bits");
  exceeds(repeated("7", 100000), "bits");
  exceeds("(1e1000x + 1)^64", "bits");
  exceeds(repeated("(", 100000) + "x" + repeated(")", 100000), "nest");
  exceeds(repeated("x(", 100000), "nest");
  exceeds(repeated("-", 100000) + "x", "nest");
  exceeds(repeated("1^", 100000) + "1", "nest");
  exceeds(repeated("Poly(", 100000), "nest");
  // Degree and coefficients are each within their limits here.
  exceeds("(1e300x + 1e300y + 1e300z + 7)^64", "work and memory");
  exceeds(repeated("(x+y+z+1)^64 + ", 1000) + "1", "work and memory");
  // The fault is found though hours of work stand before it, when the budget allows them.
  Limits lavish;
  lavish.input_bytes = std::numeric_limits<std::size_t>::max();
  exceeds(repeated("(x+y+z+1)^64 + ", 20000) + "x^65", "degree", lavish);
}

TEST(Parse, CallersChangeTheLimits) {
  Limits limits;
  limits.degree = 100;
  limits.coefficient_bits = 10;
  limits.nesting = 2;
  limits.input_bytes = 12;
  EXPECT_EQ(to_string(parse_polynomial("x^100", limits)), "x^100");
  EXPECT_EQ(to_string(parse_polynomial("((1023x))", limits)), "1023*x");
  exceeds("x^101", "limit of 100", limits);
  exceeds("1024", "limit of 10 bits", limits);
  exceeds("(((x)))", "limit of 2", limits);
  exceeds("x + y + z + 1", "limit of 12 bytes", limits);
}

TEST(Parse, ReadsBackALongDenseSum) {
  std::mt19937_64 random(7);
  Polynomial3 dense;
  constexpr int degree = 30;
  for (int i = 0; i <= degree; ++i) {
    for (int j = 0; i + j <= degree; ++j) {
      for (int k = 0; i + j + k <= degree; ++k) {
        const auto numerator = static_cast<std::int64_t>(random());
        dense.add_term({i, j, k}, Rational(numerator) / (1 + random() % 1000));
      }
    }
  }
  EXPECT_TRUE(parse_polynomial(to_string(dense)) == dense);
}

/// A formula and the polynomial that the operators make of it.
std::pair<std::string, Polynomial3> random_formula(std::mt19937& random, int depth) {
  const int small = static_cast<int>(random() % 3);
  if (depth == 0) {
    if (random() % 2 == 0) return {std::string(1, "xyz"[small]), Polynomial3::variable(small)};
    const Rational value = Rational(1 + random() % 9) / (1 + small);
    return {value.str(), value};
  }
  const auto [left, a] = random_formula(random, depth - 1);
  const auto [right, b] = random_formula(random, static_cast<int>(random() % depth));
  switch (random() % 5) {
    case 0: return {left + "+" + right, a + b};
    case 1: return {left + "-(" + right + ")", a - b};
    case 2: return {"(" + left + ")(" + right + ")", a * b};
    case 3: return {"-(" + left + ")/7", a * Rational(-1, 7)};
    default: return {"(" + left + ")^" + std::to_string(1 + small), pow(a, 1 + small)};
  }
}

TEST(Parse, AgreesWithTheOperatorsOnRandomFormulas) {
  std::mt19937 random(1);
  Limits limits;
  limits.degree = 243;
  for (int i = 0; i < 500; ++i) {
    const auto [text, expected] = random_formula(random, 5);
    EXPECT_TRUE(parse_polynomial(text, limits) == expected) << text;
  }
}

TEST(Parse, IgnoresLocaleAndRoundingMode) {
  struct Continental : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const std::locale before = std::locale::global({std::locale::classic(), new Continental});
  std::fesetround(FE_UPWARD);
  reads("1234.567x", "1234567/1000*x");
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  std::locale::global(before);
}

}  // namespace parse_test
