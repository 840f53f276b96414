#include <gtest/gtest.h>

#include <algebra/plain_algebra.hpp>
#include <certcurve/algebra/isolate.hpp>

namespace certcurve::test::algebraic_numbers {

using namespace detail;

const auto t = IntPoly<1>::variable(0);
const Integer huge = pow(Integer(10), 300);

RealRoot largest_root(const IntPoly<1>& p) { return real_roots(p, {}).back(); }

TEST(RealRoot, RefinesToAnyWidth) {
  RealRoot root = largest_root((pow(t, 3) - 2) * (t * t + t + 5));
  for (const int bits : {-5, 3, 50, 51, 1000, 100000}) {
    root.refine(bits, {});
    const BigFloat& low = root.low();
    const BigFloat& high = root.high();
    EXPECT_TRUE(high - low <= BigFloat(1, -bits));
    EXPECT_TRUE(low * low * low < 2 && high * high * high > 2);
    EXPECT_EQ(low.precision() + high.precision(), 0);
  }
}

TEST(RealRoot, HoldsRationals) {
  for (const Rational& value :
       {Rational(0), Rational(-5, 8), Rational(-1, 3), Rational(huge, 7), Rational(1, huge)}) {
    RealRoot root(value);
    EXPECT_TRUE(holds(root.enclosure(2000, {}), value));
    EXPECT_TRUE(root.high() - root.low() <= BigFloat(1, -2000));
    EXPECT_EQ(root.rational({}), value);
  }
}

TEST(RealRoot, FindsExactlyTheRationalRoots) {
  for (const Rational& value :
       {Rational(0), Rational(3, 4), Rational(-2, 3), Rational(huge + 1, huge)}) {
    const IntPoly<1> linear = denominator(value) * t - numerator(value);
    int found = 0;
    for (RealRoot& root : real_roots(linear * (t * t - 2) * (pow(huge * linear, 2) - 3), {})) {
      if (const std::optional<Rational> own = root.rational({})) {
        ++found;
        EXPECT_EQ(*own, value);
        EXPECT_TRUE(root.polynomial() == linear);
        EXPECT_TRUE(holds(root.enclosure(5000, {}), value));
      }
    }
    EXPECT_EQ(found, 1);
  }
  EXPECT_FALSE(largest_root(huge * t * t - huge - 1).rational({}));
}

TEST(RealRoot, DecidesWhetherItIsARootAndKeepsTheFactor) {
  const IntPoly<1> two = t * t - 2;
  const IntPoly<1> nearly = huge * t * t - 2 * huge + 1;
  RealRoot root = largest_root(two * nearly * (t + 5));
  EXPECT_TRUE(root.is_root_of(IntPoly<1>(), {}));
  EXPECT_FALSE(root.is_root_of(t - 1, {}));
  EXPECT_FALSE(root.is_root_of(huge * huge * two + 1, {}));
  EXPECT_FALSE(root.is_root_of(nearly, {}));
  EXPECT_TRUE(root.is_root_of(two * two * (t - 9), {}));
  EXPECT_TRUE(root.polynomial() == two);
  root.refine(4000, {});
  EXPECT_TRUE(root.low() * root.low() < 2 && root.high() * root.high() > 2);
}

TEST(RealRoot, ComparesAsTheRootsOfTheProductAreOrdered) {
  RandomNumbers random(1);
  const std::vector<IntPoly<1>> factors{t,
                                        2 * t - 1,
                                        3 * t - 1,
                                        t * t - 2,
                                        huge * t * t - 2 * huge - 1,
                                        pow(t, 3) - 3 * t + 1,
                                        huge * (2 * t - 1) - 1};
  IntPoly<1> product = 1;
  for (const IntPoly<1>& factor : factors) product *= factor;
  const std::vector<RealRoot> all = real_roots(product, {});
  const auto draw = [&] {
    IntPoly<1> p = t * t + 1;
    for (const IntPoly<1>& factor : factors) p *= random.between(0, 1) == 0 ? factor : 1;
    std::vector<std::pair<RealRoot, int>> ranked;
    const std::vector<RealRoot> own = real_roots(p, {});
    for (int rank = 0; rank < static_cast<int>(all.size()); ++rank) {
      if (sign_at(p, all[rank].low(), {}) * sign_at(p, all[rank].high(), {}) > 0) continue;
      ranked.emplace_back(own.at(ranked.size()), rank);
    }
    return ranked;
  };
  for (int trial = 0; trial < 15; ++trial) {
    const auto others = draw();
    for (const auto& [first, first_rank] : draw()) {
      for (auto [b, rank] : others) {
        RealRoot a = first;
        const IntPoly<1> other = b.polynomial();
        const int order = compare(a, b, {});
        ASSERT_EQ(order, (first_rank > rank) - (first_rank < rank));
        if (order == 0) {
          EXPECT_TRUE(a.polynomial() == plain_gcd(first.polynomial(), other));
          EXPECT_TRUE(b.polynomial() == a.polynomial());
          a.refine(1500, {});
          EXPECT_LE(sign_at(a.polynomial(), a.low(), {}) * sign_at(a.polynomial(), a.high(), {}),
                    0);
        } else {
          EXPECT_TRUE(order < 0 ? a.high() < b.low() : b.high() < a.low());
        }
      }
    }
  }
}

TEST(RealRoot, SimplestBetweenHasTheFewestBits) {
  const auto bits = [](int n) { return n == 0 ? 0 : bit_length(n) - lsb(Integer(std::abs(n))); };
  for (int low = -40; low < 40; ++low) {
    for (int high = low + 1; high <= 40; ++high) {
      const BigFloat found = simplest_between(BigFloat(low, -3), BigFloat(high, -3));
      ASSERT_TRUE(BigFloat(low, -3) < found && found < BigFloat(high, -3));
      const auto sixteenths = static_cast<int>(to_double(found) * 16);
      for (int other = 2 * low + 1; other < 2 * high; ++other)
        ASSERT_LE(bits(sixteenths), bits(other));
    }
  }
}

}  // namespace certcurve::test::algebraic_numbers
