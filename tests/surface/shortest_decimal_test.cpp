#include <certcurve/io/parse.hpp>
#include <certcurve/surface/shortest_decimal.hpp>
#include <charconv>
#include <cstring>
#include <curve/samples.hpp>

namespace shortest_decimal_test {

using namespace samples;

TEST(ShortestDecimal, IsWhatWasTyped) {
  EXPECT_NE(Exact(0.1).value(), Rational(1, 10));
  EXPECT_EQ(shortest_decimal(0.1).value(), Rational(1, 10));
  EXPECT_EQ(shortest_decimal(-0.3F).value(), Rational(-3, 10));
  EXPECT_EQ(shortest_decimal(2.7L).value(), Rational(27, 10));
  EXPECT_EQ(shortest_decimal(Float50("0.7")).value(), Rational(7, 10));
  EXPECT_EQ(shortest_decimal(1e23).value(), Rational(pow(Integer(10), 23)));
  EXPECT_EQ(shortest_decimal(0.0).value(), 0);
  EXPECT_EQ(shortest_decimal(Eigen::Vector3d(1, 0.2, 3))[1], Rational(1, 5));
  EXPECT_TRUE(fails(ErrorCode::invalid_input, "finite", [] { shortest_decimal(HUGE_VAL); }));
}

template <class T>
void expect_as_to_chars(T value) {
  if (!std::isnormal(value)) return;
  std::array<char, 64> text{};
  std::to_chars(text.data(), text.data() + 63, value, std::chars_format::scientific);
  ASSERT_EQ(shortest_decimal(value).value(), parse_number(text.data())) << text.data();
}

TEST(ShortestDecimal, AgreesWithTheStandardLibrary) {
  std::mt19937_64 random(4);
  for (int i = 0; i < 5000; ++i) {
    const std::uint64_t word = random();
    double wide = 0;
    float narrow = 0;
    std::memcpy(&wide, &word, sizeof wide);
    std::memcpy(&narrow, &word, sizeof narrow);
    expect_as_to_chars(wide);
    expect_as_to_chars(narrow);
  }
  for (int exponent = -1021; exponent < 1024; ++exponent)
    expect_as_to_chars(std::ldexp(1.0, exponent));
}

}  // namespace shortest_decimal_test
