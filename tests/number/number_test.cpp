#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <number/random_numbers.hpp>

namespace certcurve::test::numbers {

using namespace detail;

bool is_within(const Rational& value, const Rational& exact, std::int64_t bits) {
  return abs(value - exact) <= abs(exact) * dyadic(1, -bits);
}

TEST(Integer, ShiftsTruncateTowardsZero) {
  EXPECT_EQ(shifted(-7, -1), -3);
  EXPECT_EQ(shifted(-1, -200), 0);
  EXPECT_EQ(shifted(shifted(-3, 200) - 1, -200), -3);
  EXPECT_EQ(bit_length(0), 0);
  for (const int bits : {1, 63, 64, 65, 128}) {
    EXPECT_EQ(bit_length(shifted(-1, bits)), bits + 1);
    EXPECT_EQ(bit_length(shifted(1, bits) - 1), bits);
  }
}

TEST(Wide, KeepsItsRelativeErrorAtAnyExponent) {
  RandomNumbers random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const Wide a = to_wide(random.big_float(60, 3000));
    const Wide b = trial % 2 == 0 ? to_wide(random.big_float(60, 3000))
                                  : a * to_wide(random.big_float(53, 70));
    EXPECT_TRUE(is_within(exactly(a + b), exactly(a) + exactly(b), 52));
    EXPECT_TRUE(is_within(exactly(a - b), exactly(a) - exactly(b), 52));
    EXPECT_TRUE(is_within(exactly(a * b), exactly(a) * exactly(b), 52));
    EXPECT_TRUE(exactly(b) == 0 || is_within(exactly(a / b), exactly(a) / exactly(b), 52));
    EXPECT_EQ(a < b, exactly(a) < exactly(b));
    const Rational root = exactly(square_root(magnitude(a)));
    EXPECT_TRUE(is_within(root * root, abs(exactly(a)), 51));
  }
}

TEST(Wide, ConvertsSubnormalsAndSaturates) {
  const double tiny = std::numeric_limits<double>::denorm_min();
  EXPECT_EQ(exactly(Wide(3 * tiny)), dyadic(3, -1074));
  EXPECT_EQ(to_double(Wide(3 * tiny)), 3 * tiny);
  EXPECT_EQ(to_double(Wide(1, -5000)), 0);
  EXPECT_TRUE(std::isinf(to_double(Wide(1, 5000))));
}

TEST(BigFloat, IsExactAtPrecisionZero) {
  RandomNumbers random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const BigFloat a = random.big_float(200, 200);
    const BigFloat b = random.big_float(200, 200);
    EXPECT_EQ(exactly(a + b), exactly(a) + exactly(b));
    EXPECT_EQ(exactly(a - b), exactly(a) - exactly(b));
    EXPECT_EQ(exactly(a * b), exactly(a) * exactly(b));
    EXPECT_EQ(a < b, exactly(a) < exactly(b));
    EXPECT_TRUE(a == BigFloat(a.mantissa() * 8, a.exponent() - 3));
    EXPECT_TRUE(is_within(exactly(to_wide(a)), exactly(a), 52));
    const int unit = random.between(-200, 200);
    const Rational rounded = exactly(rounded_to_unit(a, unit));
    EXPECT_LE(abs(rounded - exactly(a)), dyadic(1, unit - 1));
    EXPECT_EQ(denominator(rounded / dyadic(1, unit)), 1);
  }
}

TEST(BigFloat, KeepsItsRelativeError) {
  RandomNumbers random(3);
  for (int trial = 0; trial < 3000; ++trial) {
    const int precision = random.between(8, 200);
    const BigFloat a = random.big_float(250, 150, precision);
    const BigFloat b = random.big_float(250, 150, trial % 2 == 0 ? 0 : precision);
    EXPECT_TRUE(is_within(exactly(a + b), exactly(a) + exactly(b), precision - 2));
    EXPECT_TRUE(is_within(exactly(b - a), exactly(b) - exactly(a), precision - 2));
    EXPECT_TRUE(is_within(exactly(a * b), exactly(a) * exactly(b), precision - 2));
    EXPECT_TRUE(b == 0 || is_within(exactly(a / b), exactly(a) / exactly(b), precision - 2));
    const Rational root = exactly(square_root(a.sign() < 0 ? -a : a));
    EXPECT_TRUE(is_within(root * root, abs(exactly(a)), precision - 3));
  }
}

template <class R>
void expect_enclosures(unsigned seed) {
  RandomNumbers random(seed);
  for (int trial = 0; trial < 1500; ++trial) {
    const int precision = random.between(20, 150);
    // A ball around a rational, and a point at its rim.
    const auto draw = [&] {
      const Rational value = exactly(random.big_float(90, 60)) / random.between(1, 9);
      Ball<R> ball = enclose<R>(value, precision);
      EXPECT_TRUE(holds(ball, value));
      if (trial % 2 == 0) ball.radius = size_as<R>(Wide(1, random.between(-80, 40)));
      const int side = 2 * random.between(0, 1) - 1;
      return std::pair(ball, exactly(ball.mid) + side * exactly(ball.radius));
    };
    const auto [a, x] = draw();
    const auto [b, y] = draw();
    EXPECT_TRUE(holds(a + b, x + y));
    EXPECT_TRUE(holds(a - b, x - y));
    EXPECT_TRUE(holds(a * b, x * y));
    EXPECT_TRUE(!b.excludes_zero() || holds(a / b, x / y));
    EXPECT_TRUE(a.sign() == 0 || a.sign() == x.sign());
    EXPECT_GE(exactly(a.upper()), abs(x));
    EXPECT_LE(exactly(a.lower()), abs(x));
  }
}

TEST(Ball, EnclosesInDoubles) { expect_enclosures<double>(4); }
TEST(Ball, EnclosesAtAnyPrecision) { expect_enclosures<BigFloat>(5); }

TEST(Ball, ProvesNothingAfterOverflowOrUnderflow) {
  const Ball<double> large(1e300);
  const Ball<double> small(1e-300);
  EXPECT_EQ((large * large).sign(), 0);
  EXPECT_EQ((large * large - large * large).sign(), 0);
  EXPECT_TRUE(holds(small * small, exactly(1e-300) * exactly(1e-300)));
}

template <class T>
void expect_exact_conversion() {
  using Limits = std::numeric_limits<T>;
  EXPECT_EQ(Exact(T(0)).value(), 0);
  EXPECT_EQ(Exact(T(-0.375)).value(), Rational(-3, 8));
  EXPECT_EQ(Exact(T(1 + Limits::epsilon())).value(), 1 + dyadic(1, 1 - Limits::digits));
  if constexpr (std::is_floating_point_v<T>) {
    EXPECT_EQ(Exact(Limits::denorm_min()).value(),
              dyadic(1, Limits::min_exponent - Limits::digits));
    EXPECT_EQ(Exact(Limits::max()).value(),
              dyadic(shifted(1, Limits::digits) - 1, Limits::max_exponent - Limits::digits));
  }
  EXPECT_THROW(Exact{Limits::infinity()}, Error);
  EXPECT_THROW(Exact{Limits::quiet_NaN()}, Error);
}

TEST(Exact, TakesEveryFloatWithoutRounding) {
  namespace mp = boost::multiprecision;
  expect_exact_conversion<float>();
  expect_exact_conversion<double>();
  expect_exact_conversion<long double>();
  expect_exact_conversion<mp::cpp_bin_float_50>();
  expect_exact_conversion<mp::number<mp::cpp_bin_float<100>, mp::et_on>>();
}

TEST(Exact, TakesTheExtremeIntegers) {
  EXPECT_EQ(Exact(std::numeric_limits<std::int64_t>::min()).value(), dyadic(-1, 63));
  EXPECT_EQ(Exact(std::numeric_limits<std::uint64_t>::max()).value(), dyadic(1, 64) - 1);
}

}  // namespace certcurve::test::numbers
