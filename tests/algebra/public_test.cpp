#include <gtest/gtest.h>

#include <algebra/fields.hpp>
#include <algebra/plain_algebra.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <certcurve/algebra/algebra.hpp>

namespace certcurve::test::public_algebra {

using detail::IntPoly;
using detail::map_coefficients;

template <class C, int N = 1>
Polynomial<C, N> var(int index = 0) {
  return Polynomial<C, N>::variable(index);
}

/// The same polynomial, in a type that takes the generic algorithm.
template <int N>
Polynomial<WithRoot2, N> disguised(const Polynomial<Rational, N>& p) {
  return map_coefficients<WithRoot2>(p, [](const Rational& c) { return WithRoot2(c, 0); });
}

template <class Call>
std::optional<ErrorCode> failure_of(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.code();
  }
  return std::nullopt;
}

/// Sparse polynomials with small coefficients, so that many steps are defective.
template <int N>
void expect_three_ways_to_agree(unsigned seed, int degree, int trials) {
  RandomNumbers random(seed);
  int defective = 0;
  for (int trial = 0; trial < trials; ++trial) {
    SCOPED_TRACE(trial);
    const auto draw = [&] {
      return random_polynomial<N>(random, random.between(1, degree), 2, 50);
    };
    const IntPoly<N> f = draw();
    const IntPoly<N> g = draw();
    const int variable = random.between(0, N - 1);
    const auto with_variable_last = [&](const IntPoly<N>& p) {
      std::array<IntPoly<3>, N> images;
      for (int i = 0; i < N; ++i) {
        images[i] = var<Integer, 3>(i == variable ? 2 : (i == 2 ? variable : i));
      }
      return p.template evaluate<IntPoly<3>>(images);
    };
    const IntPoly<3> a = with_variable_last(f);
    const IntPoly<3> b = with_variable_last(g);
    const auto chain = subresultants(f, g, variable);
    ASSERT_EQ(static_cast<int>(chain.size()), std::min(a.degree(), b.degree()));

    const auto p = exact_polynomial(f) * Rational(-2, 3);
    const auto q = exact_polynomial(g) * Rational(5, 7);
    const auto fast = subresultants(p, q, variable);
    const auto generic = subresultants(disguised(p), disguised(q), variable);
    for (int k = 0; k < static_cast<int>(chain.size()); ++k) {
      EXPECT_TRUE(with_variable_last(chain[k]) == sylvester_subresultant(a, b, k)) << k;
      EXPECT_TRUE(generic.at(k) == disguised(fast.at(k))) << k;
      if (with_variable_last(chain[k]).degree() < k) ++defective;
    }
    EXPECT_TRUE(with_variable_last(resultant(f, g, variable)) ==
                (a.degree() + b.degree() == 0 ? 1
                 : chain.empty()              ? pow(a, b.degree()) * pow(b, a.degree())
                                              : sylvester_subresultant(a, b, 0)));
    if (a.degree() == 0) continue;
    EXPECT_TRUE(discriminant(disguised(p), variable) == disguised(discriminant(p, variable)));
  }
  EXPECT_GT(defective, 0);
}

TEST(PublicAlgebra, SubresultantsAreSylvestersByBothAlgorithms) {
  expect_three_ways_to_agree<1>(1, 6, 300);
  expect_three_ways_to_agree<2>(2, 4, 150);
  expect_three_ways_to_agree<3>(3, 3, 100);
}

template <int N>
void expect_same_factors(unsigned seed, int degree, int trials) {
  RandomNumbers random(seed);
  for (int trial = 0; trial < trials; ++trial) {
    const auto draw = [&] {
      return exact_polynomial(random_polynomial<N>(random, random.between(0, degree), 2, 60));
    };
    const auto common = draw();
    const auto f = common * draw();
    const auto g = common * draw();
    EXPECT_GE(gcd(f, g).total_degree(), common.total_degree()) << trial;
    EXPECT_TRUE(gcd(disguised(f), disguised(g)) == disguised(gcd(f, g))) << trial;
    EXPECT_TRUE(square_free_part(disguised(f * common)) == disguised(square_free_part(f))) << trial;
  }
}

TEST(PublicAlgebra, GcdsAndSquareFreePartsAgreeByBothAlgorithms) {
  expect_same_factors<1>(4, 4, 150);
  expect_same_factors<2>(5, 2, 60);
  expect_same_factors<3>(6, 1, 60);
}

TEST(PublicAlgebra, RootsAgreeByBothAlgorithms) {
  RandomNumbers random(7);
  for (int trial = 0; trial < 100; ++trial) {
    SCOPED_TRACE(trial);
    const IntPoly<1> repeated = random_polynomial<1>(random, 2, 2, 70);
    const IntPoly<1> p = repeated * repeated * random_polynomial<1>(random, 4, 3, 70);
    const SturmCounter count(square_free_part(p));
    std::array both{real_roots(p), real_roots(disguised(exact_polynomial(p)))};
    for (std::vector<IsolatedRoot>& roots : both) {
      ASSERT_EQ(static_cast<int>(roots.size()), count(-1000, 1000));
      for (std::size_t k = 0; k < roots.size(); ++k) {
        EXPECT_TRUE(k + 1 == roots.size() || roots[k].high() < roots[k + 1].low());
        EXPECT_EQ(count(roots[k].low(), roots[k].high()), 1);
        EXPECT_EQ(roots[k].value(), both[0][k].value());
        roots[k].refine(1e-20);
        EXPECT_LE(roots[k].high() - roots[k].low(), Exact(1e-20).value());
        EXPECT_EQ(count(roots[k].low(), roots[k].high()), 1);
      }
    }
  }
}

TEST(PublicAlgebra, ResultantsInAFiniteFieldAreResidues) {
  RandomNumbers random(8);
  const auto reduced = [](const IntPoly<2>& p) {
    return map_coefficients<Modular<3>>(p,
                                        [](const Integer& c) { return static_cast<int>(c % 3); });
  };
  for (int trial = 0; trial < 100; ++trial) {
    const auto draw = [&](int degree) {
      return pow(var<Integer, 2>(1), degree) * 2 + random_polynomial<2>(random, degree - 1, 3);
    };
    const IntPoly<2> f = draw(random.between(1, 4));
    const IntPoly<2> g = draw(random.between(1, 4));
    EXPECT_TRUE(resultant(reduced(f), reduced(g), 1) == reduced(sylvester_subresultant(f, g, 0)));
    EXPECT_TRUE(discriminant(reduced(f), 1) == reduced(discriminant(f, 1))) << trial;
  }
}

TEST(PublicAlgebra, FindsFactorsThatDerivativesMiss) {
  const auto x = var<Modular<3>, 2>(0);
  const auto y = var<Modular<3>, 2>(1);
  EXPECT_TRUE(square_free_part(pow(y + x, 9) * pow(x + 1, 2) * (pow(y, 3) + x) * 2) ==
              (y + x) * (x + 1) * (pow(y, 3) + x));
  using Four = Extension<Modular<2>, 1, 1>;
  const auto factor = var<Four>() + Four(0, 1);
  EXPECT_TRUE(square_free_part(factor * factor) == factor);
}

TEST(PublicAlgebra, WorksWithARootOfTwo) {
  const auto x = var<WithRoot2>();
  const auto factor = x - WithRoot2(0, 1);
  EXPECT_TRUE(gcd(x * x - 2, factor * (x + 1) * 3) == factor);
  const auto roots = real_roots(factor * factor * (x + 1) * x);
  ASSERT_EQ(roots.size(), 3U);
  EXPECT_EQ(roots[0].value(), -1);
  EXPECT_EQ(roots[1].value(), 0);
  EXPECT_EQ(roots[2].value<long double>(), std::sqrt(2.0L));
}

TEST(PublicAlgebra, RootsRoundToTheNearestOfAnyType) {
  const IsolatedRoot root = real_roots(pow(var<int, 3>(1), 2) - 2).at(1);
  EXPECT_EQ(root.value<float>(), std::sqrt(2.0F));
  EXPECT_EQ(root.value(), std::sqrt(2.0));
  using Fifty = boost::multiprecision::cpp_bin_float_50;
  EXPECT_EQ(root.value<Fifty>(), Fifty(sqrt(Fifty(2))));

  const auto x = var<Rational>();
  const auto value_of = [&](const Rational& at) {
    return real_roots((x - at) * (x + 3))[1].value();
  };
  const Rational tie = 1 + detail::dyadic(1, -53);
  EXPECT_EQ(value_of(tie - detail::dyadic(1, -300) / 3), 1);
  EXPECT_EQ(value_of(tie + detail::dyadic(1, -300) / 3), 1 + 0x1p-52);
  EXPECT_NEAR(value_of(tie), 1, 0x1p-52);
  EXPECT_EQ(value_of(detail::dyadic(1, -900) / 3), 0x1p-900 / 3);
  EXPECT_TRUE(real_roots(Polynomial<Rational, 1>(5)).empty());
}

TEST(PublicAlgebra, NarrowTypesGiveTheExactResultOrAnError) {
  const auto x = var<int>();
  // The products on the way need 61 bits.
  const int large = 1 << 30;
  EXPECT_TRUE(resultant(x * large + (large - 1), x * (large + 1) + large, 0) == 1);
  EXPECT_EQ(failure_of([&] { resultant(x * large + 1, x + large, 0); }), ErrorCode::limit_exceeded);
  EXPECT_TRUE(resultant(x * large, x - 2, 0) == std::numeric_limits<int>::min());
  EXPECT_TRUE(gcd(x * x * -6 + 6, x * 4 + 4) == x * 2 + 2);
  EXPECT_TRUE(discriminant(x * x * 2 + x * 3 + 5, 0) == 9 - 40);

  const auto u = var<unsigned>();
  EXPECT_TRUE(resultant(u + 1, u + 3, 0) == 2);
  EXPECT_EQ(failure_of([&] { resultant(u + 3, u + 1, 0); }), ErrorCode::limit_exceeded);
  const auto w = var<boost::multiprecision::int128_t>();
  EXPECT_TRUE(resultant(w - large, pow(w, 4), 0) == pow(decltype(w)(large), 4));
  EXPECT_EQ(failure_of([&] { resultant(w - large, pow(w, 5), 0); }), ErrorCode::limit_exceeded);
  const auto r = var<boost::multiprecision::cpp_rational>();
  EXPECT_TRUE(gcd(r * r * 9 - 1, r * 3 + 1) * 3 == r * 3 + 1);

  const auto d = var<double>();
  EXPECT_TRUE(exact_polynomial(d * 0.1) == var<Rational>() * Exact(0.1).value());
  EXPECT_TRUE(resultant(d - 0.5, d * d + 0.125, 0) == 0.375);
  EXPECT_TRUE(gcd(d * d * 9 - 1, d * 3 + 1) == d * 1.5 + 0.5);
  EXPECT_EQ(real_roots(d - 0.1).at(0).value(), 0.1);
  EXPECT_EQ(failure_of([&] { resultant(d - 0.1, d * d, 0); }), ErrorCode::insufficient_precision);
}

TEST(PublicAlgebra, NamesBadInput) {
  const auto x = var<Rational, 2>(0);
  const auto y = var<Rational, 2>(1);
  const Polynomial<Rational, 2> zero;
  const std::vector<std::function<void()>> calls{
      [&] { resultant(x, zero, 0); },
      [&] { resultant(x, y, 2); },
      [&] { resultant(disguised(zero), disguised(x), 0); },
      [&] { subresultants(x, y, -1); },
      [&] { discriminant(x, 1); },
      [&] { gcd(zero, zero); },
      [&] { square_free_part(zero); },
      [&] { real_roots(zero); },
      [&] { real_roots(x + y); },
      [&] { real_roots(x * y); },
      [&] { real_roots(x)[0].refine(0); },
      [&] { real_roots(var<double>() + HUGE_VAL); }};
  for (std::size_t k = 0; k < calls.size(); ++k) {
    EXPECT_EQ(failure_of(calls[k]), ErrorCode::invalid_input) << k;
  }
  EXPECT_TRUE(gcd(zero, x * 2) == x);

  const std::atomic<bool> stop{true};
  Options options;
  options.cancel = &stop;
  EXPECT_EQ(failure_of([&] { resultant(x + y, x - y, 0, options); }), ErrorCode::cancelled);
  EXPECT_EQ(failure_of([&] { gcd(disguised(x + y), disguised(x - y), options); }),
            ErrorCode::cancelled);
}

}  // namespace certcurve::test::public_algebra
