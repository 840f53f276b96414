#include <gtest/gtest.h>

#include <certcurve/algebra/local_form.hpp>
#include <polynomial/random_polynomials.hpp>

namespace certcurve::test::local_forms {

using namespace detail;

/// The exact Bernstein coefficients, as values of the blossom.
std::vector<Rational> exact_form(const IntPoly<1>& p, const Rational& low, const Rational& high) {
  const int n = p.degree();
  std::vector<Rational> form;
  for (int j = 0; j <= n; ++j) {
    std::vector<Rational> row(p.coefficients().begin(), p.coefficients().end());
    for (int m = n; m > 0; --m) {
      for (int i = 0; i < m; ++i)
        row[i] = (row[i] * (m - i) + row[i + 1] * (i + 1) * (m <= j ? high : low)) / m;
    }
    form.push_back(row[0]);
  }
  return form;
}

/// Whether the form encloses `exact` times some power of two.
bool encloses(const descartes::Bernstein& form, const std::vector<Rational>& exact) {
  std::size_t best = 0;
  const auto clarity = [&](std::size_t i) { return std::abs(form.values[i]) / form.errors[i]; };
  for (std::size_t i = 0; i < exact.size(); ++i) best = clarity(i) > clarity(best) ? i : best;
  if (clarity(best) < 8) return false;  // Too blurred to be of use.
  const Rational ratio = exactly(form.values[best]) / exact[best];
  const Rational scale = dyadic(1, std::llround(log2_of(to_wide(to_big_float(ratio, 64)))));
  for (std::size_t i = 0; i < exact.size(); ++i) {
    if (!holds(Ball<double>(form.values[i], form.errors[i]), exact[i] * scale)) return false;
  }
  return true;
}

TEST(LocalForm, ErrorBoundsHoldThroughExpansionAndSplitting) {
  RandomNumbers random(1);
  for (int trial = 0; trial < 120; ++trial) {
    SCOPED_TRACE(trial);
    const int third = random.between(-12, 12);
    const IntPoly<1> p = random_polynomial<1>(random, random.between(1, 6), 80) *
                         pow(3 * IntPoly<1>::variable(0) - third, random.between(0, 4));
    const int depth = random.between(0, 90);
    const BigFloat start = rounded_to_unit(to_big_float(Rational(third, 3), 128), -depth).exact();
    const BigFloat end = start + BigFloat(2 * random.between(-9, 9) + 1, -depth);
    std::optional<std::vector<Ball<double>>> terms;
    for (int precision = 56; !terms; precision += 8) {
      terms = descartes::taylor_expansion(view_of(p), start, end, precision, {});
    }
    descartes::Bernstein form = descartes::to_bernstein(*terms, 0, 1);
    Rational low = exactly(start);
    Rational high = exactly(end);
    for (int level = 0; level < 4; ++level) {
      ASSERT_TRUE(encloses(form, exact_form(p, low, high)));
      const int eighths = random.between(3, 5);
      const Rational middle = low + (high - low) * eighths / 8;
      const auto parts = descartes::split(form, eighths / 8.0);
      const bool left = random.between(0, 1) == 0;
      form = left ? parts.first : parts.second;
      (left ? high : low) = middle;
    }
    form = descartes::to_bernstein(scaled_doubles(view_of(p), 2), -0.3, 0.7);
    EXPECT_TRUE(encloses(form, exact_form(p, exactly(-0.3) * 4, exactly(0.7) * 4)));
  }
}

}  // namespace certcurve::test::local_forms
