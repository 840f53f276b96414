#include <gtest/gtest.h>

#include <algebra/plain_algebra.hpp>
#include <certcurve/algebra/residues.hpp>
#include <certcurve/algebra/resultant.hpp>

namespace certcurve::test::resultants {

using namespace detail;

const auto x = IntPoly<2>::variable(0);
const auto y = IntPoly<2>::variable(1);

template <int N>
void expect_sylvester(const IntPoly<N>& f, const IntPoly<N>& g) {
  const int lower = std::min(f.degree(), g.degree());
  const std::vector<IntPoly<N>> all = subresultants(f, g, 0, lower, {});
  ASSERT_EQ(static_cast<int>(all.size()), lower + 1);
  EXPECT_TRUE(all.back() == (g.degree() == lower ? g : f));
  for (int k = 0; k < lower; ++k) {
    EXPECT_TRUE(all[k] == sylvester_subresultant(f, g, k)) << "k = " << k;
    EXPECT_TRUE(all[k] == subresultant(f, g, k, {})) << "k = " << k;
  }
  if (lower > 0) {
    EXPECT_TRUE(IntPoly<N>(std::vector<IntPoly<N - 1>>(1, resultant(f, g, Context()))) == all[0]);
  }
}

TEST(Resultant, MatchesSylvesterInTwoVariables) {
  RandomNumbers random(1);
  for (int trial = 0; trial < 300; ++trial) {
    SCOPED_TRACE(trial);
    const int bits = trial % 10 == 0 ? 300 : random.between(1, 4);
    const int percent = random.between(15, 100);
    const auto f = random_polynomial<2>(random, random.between(1, 5), bits, percent);
    expect_sylvester(f, random_polynomial<2>(random, random.between(1, 4), bits, percent));
  }
}

TEST(Resultant, MatchesSylvesterInThreeVariables) {
  RandomNumbers random(2);
  for (int trial = 0; trial < 150; ++trial) {
    SCOPED_TRACE(trial);
    const int bits = trial % 10 == 0 ? 70 : 2;
    const int percent = random.between(15, 100);
    const auto f = random_polynomial<3>(random, random.between(1, 4), bits, percent);
    expect_sylvester(f, random_polynomial<3>(random, random.between(1, 3), bits, percent));
  }
}

TEST(Resultant, HandlesDefectiveAndNonReducedInput) {
  const IntPoly<2> even = pow(y, 4) + x * x * y * y + pow(x, 4) - 1;
  expect_sylvester(even, even.derivative());
  expect_sylvester(pow(y, 6) + x, pow(y, 3) - x * x);
  expect_sylvester(pow(y * y - x, 2) * (y + 1), (y * y - x) * (x * y - 2));
  expect_sylvester(even, even);
}

TEST(Resultant, HandlesLeadingCoefficientsThatVanishAtSamplePoints) {
  const IntPoly<2> lead = x * (x - 1) * (x - 2);
  expect_sylvester(lead * pow(y, 3) + x * y * y + y + 1, lead * y * y + (x - 1) * y + x);
}

TEST(Resultant, HandlesPrimesThatDivideLeadingCoefficients) {
  Integer all = 1;
  for (const std::uint32_t prime : modular::first_primes) {
    all *= prime;
    expect_sylvester(prime * pow(y, 3) + x * y + 1, (x + prime) * y * y + y - x);
    expect_sylvester(pow(y, 3) + (x + prime) * y + 1, y * y + x);
    expect_sylvester(all * y * y + x, all * x * y * y + all * y + all);
  }
}

TEST(Resultant, HandlesDegreeZero) {
  const auto t = IntPoly<1>::variable(0);
  EXPECT_TRUE(resultant(x + 2, pow(y, 3) - x, Context()) == pow(t + 2, 3));
  EXPECT_TRUE(resultant(y * y - x, 3 * x, Context()) == 9 * t * t);
  EXPECT_TRUE(resultant(x, x + 1, Context()) == 1);
  EXPECT_TRUE(resultant(IntPoly<2>(), y, Context()).is_zero());
  EXPECT_TRUE(subresultant(y, x, 1, {}).is_zero());
}

TEST(Resultant, IsTheProductOverRootsOnAnyNumberOfThreads) {
  RandomNumbers random(3);
  IntPoly<2> f = 1;
  const auto g = random_polynomial<2>(random, 12, 200);
  IntPoly<1> expected = 1;
  for (int i = 0; i < 10; ++i) {
    const auto root = random_polynomial<1>(random, 1, 30);
    f *= y - IntPoly<2>(std::vector<IntPoly<1>>(1, root));
    expected *= g.evaluate<IntPoly<1>>({IntPoly<1>::variable(0), root});
  }
  Options options;
  for (options.threads = 1; options.threads <= 3; ++options.threads) {
    EXPECT_TRUE(resultant(f, g, Context(options)) == expected);
  }
}

TEST(Resultant, StopsWhenCancelled) {
  const std::atomic<bool> cancel{true};
  Options options;
  options.cancel = &cancel;
  EXPECT_THROW(resultant(y * y - x, y - x, Context(options)), Error);
}

TEST(Resultant, RefusesWhatCannotFitInMemory) {
  IntPoly<2> f = x + y;
  f.add_term({5000, 5000}, 1);
  try {
    resultant(f, f.derivative(), Context());
    FAIL();
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), ErrorCode::limit_exceeded);
  }
}

TEST(Residues, TheSequenceHasEveryPrimeInOrder) {
  const auto is_prime = [](int n) {
    for (int divisor = 2; divisor * divisor <= n; ++divisor) {
      if (n % divisor == 0) return false;
    }
    return true;
  };
  modular::FieldSequence sequence;
  int expected = 1 << 26;
  for (int i = 0; i < 300; ++i) {
    const modular::Field field = sequence.next();
    for (const double prime : field.primes().lane) {
      while (!is_prime(--expected)) continue;
      ASSERT_EQ(prime, expected);
    }
  }
}

TEST(Residues, LiftingUndoesReduction) {
  RandomNumbers random(4);
  for (const int count : {1, 2, 8, 9, 17, 41}) {
    modular::FieldSequence sequence;
    std::vector<modular::Field> fields(count);
    for (modular::Field& field : fields) field = sequence.next();
    const modular::Remainders remainders(fields, {});
    std::vector<Integer> numbers{0, -1, remainders.modulus() / 4, -remainders.modulus() / 4,
                                 shifted(1, 100 * count) - 1};
    for (int i = 0; i < 50; ++i) numbers.push_back(random.integer(random.between(1, 100 * count)));
    modular::DigitTable table;
    for (const Integer& number : numbers) table.append(number);
    std::vector<std::vector<modular::Lanes>> images;
    for (const modular::Field& field : fields) images.push_back(table.residues(field));
    EXPECT_EQ(remainders.lift(images, {}), numbers);
  }
}

}  // namespace certcurve::test::resultants
