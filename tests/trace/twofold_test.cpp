#include <gtest/gtest.h>

#include <certcurve/trace/twofold.hpp>
#include <random>

namespace certcurve::detail {
namespace {

class Twofolds : public testing::Test {
 protected:
  Twofold number() {
    std::uniform_real_distribution<double> share(-1, 1);
    const double high = std::ldexp(share(random_), static_cast<int>(random_() % 40) - 20);
    return Twofold::sum(high, high * share(random_) * 0x1p-52);
  }
  static void expect_rounded(const Twofold& x, const BigFloat& truth) {
    EXPECT_LE(to_double(magnitude(to_exact(x) - truth)), magnitude(x) * roundoff(x) / 4);
  }

 private:
  std::mt19937 random_{3};
};

TEST_F(Twofolds, KeepTheirRoundoffEvenWhereASumCancels) {
  for (int trial = 0; trial < 2000; ++trial) {
    const Twofold a = number();
    const Twofold b = trial % 2 == 0 ? number() : Twofold::sum(-a.high(), number().low());
    expect_rounded(a + b, to_exact(a) + to_exact(b));
    expect_rounded(a * b, to_exact(a) * to_exact(b));
    EXPECT_EQ(to_exact(Twofold::product(a.high(), b.high())),
              BigFloat(a.high()) * BigFloat(b.high()));
    EXPECT_EQ(a < b, to_exact(a) < to_exact(b));
  }
}

TEST_F(Twofolds, AreEnclosedAsTheyAreRounded) {
  for (int trial = 0; trial < 200; ++trial) {
    const BigFloat x = to_exact(number()) * to_exact(number());
    const Ball<Twofold> ball = ball_as<Twofold>(BigBall(x), 100);
    EXPECT_LE(to_double(magnitude(to_exact(ball.mid) - x)), ball.radius);
    const Vec<BigFloat> axis = to_exact(unit(Vec<Twofold>(number(), number(), number())));
    EXPECT_LT(to_double(magnitude(dot(axis, axis) - 1)), 0x1p-99);
  }
}

TEST_F(Twofolds, ProductsOfSeriesHoldTheExactOnes) {
  for (std::size_t size = 1; size < 24; ++size) {
    std::array<Series<Twofold>, 2> factors;
    std::vector<BigFloat> exact(2 * size - 1);
    for (std::size_t k = 0; k < 2 * size; ++k) factors[k % 2].terms.push_back(number());
    for (std::size_t k = 0; k < size * size; ++k) {
      exact[k / size + k % size] +=
          to_exact(factors[0].terms[k / size]) * to_exact(factors[1].terms[k % size]);
    }
    const Series<Twofold> product = multiply(factors[0], factors[1], 2 * size);
    double error = 0;
    for (std::size_t k = 0; k < exact.size(); ++k)
      error += to_double(magnitude(to_exact(product.terms[k]) - exact[k]));
    EXPECT_LE(error, product.radius);
    EXPECT_LT(product.radius, factors[0].norm() * factors[1].norm() * 0x1p-93);
  }
}

}  // namespace
}  // namespace certcurve::detail
