#include <gtest/gtest.h>

#include <certcurve/io/parse.hpp>
#include <certcurve/taylor/expansion.hpp>
#include <random>

namespace certcurve::detail {
namespace {

template <class R>
class Models : public testing::Test {
 protected:
  R number(double size) {
    const BigFloat value = BigFloat(std::uniform_real_distribution<double>(-size, size)(random_));
    return real_as<R>(value.with_precision(70) / BigFloat(3), 70);
  }
  Series<R> series(std::size_t size, double decay) {
    Series<R> result;
    for (std::size_t k = 0; k < size; ++k) result.terms.push_back(number(3 * std::pow(decay, k)));
    return result;
  }
  static Rational exact(const R& x) { return to_rational(to_exact(x)); }
  static Rational bound(const Size<R>& x) { return to_rational(BigFloat(to_wide(x))); }
  static Rational value(const Series<R>& a, const Rational& s) {
    Rational sum;
    for (std::size_t k = a.terms.size(); k-- > 0;) sum = sum * s + exact(a.terms[k]);
    return sum;
  }
  static void expect_encloses(const Series<R>& a, const Rational& s, const Rational& truth) {
    EXPECT_LE(abs(value(a, s) - truth), bound(a.radius));
  }

 private:
  std::mt19937 random_{7};
};

using WorkingTypes = testing::Types<double, BigFloat>;
TYPED_TEST_SUITE(Models, WorkingTypes, );

TYPED_TEST(Models, EncloseExactArithmetic) {
  using R = TypeParam;
  for (int trial = 0; trial < 30; ++trial) {
    const Series<R> a = this->series(3 + trial % 17, 0.5);
    Series<R> b = this->series(6, 0.1);
    b.terms[0] = R(2);
    b.radius = trial % 2 == 0 ? 0 : 0x1p-20;
    const R factor = this->number(5);
    for (const Rational& s : {Rational(-1), Rational(1), Rational(2, 7)}) {
      const Rational x = this->value(a, s);
      const Rational y = this->value(b, s) + this->bound(b.radius);
      this->expect_encloses(multiply(a, b, 4), s, x * y);
      this->expect_encloses(multiply(b, a, 30), s, x * y);
      this->expect_encloses(Series<R>(a).add(b, Ball<R>(factor)), s, x + y * this->exact(factor));
      this->expect_encloses(reciprocal(b, 12).value(), s, 1 / y);
    }
  }
}

TYPED_TEST(Models, EncloseProductsAndCombinationsOfEverySize) {
  using R = TypeParam;
  for (std::size_t size = 1; size < 19; ++size) {
    Combination<R> sum;
    Rational truth;
    for (std::size_t order = 0; order < 19; ++order) {
      const Series<R> a = this->series(size, 0.9);
      const Series<R> b = this->series(1 + (size + 5 * order) % 18, 0.9);
      const Series<R> product = multiply(a, b, order);
      const Rational exact = this->value(a, 1) * this->value(b, 1);
      this->expect_encloses(product, 1, exact);
      Series<R> padded = product;
      padded.terms.resize(20);
      EXPECT_EQ(this->value(padded, 1), this->value(product, 1));
      const R factor = this->number(5);
      sum.add(a, a.norm(), Ball<R>(factor));
      truth += this->value(a, -1) * this->exact(factor);
    }
    this->expect_encloses(std::move(sum).sum(), -1, truth);
  }
}

TYPED_TEST(Models, BoundTheirValuesFromAboveAndBelow) {
  for (int trial = 0; trial < 60; ++trial) {
    auto a = this->series(2 + trial % 9, 0.7);
    a.radius = 0x1p-10;
    for (int k = -16; k <= 16; ++k) {
      const Rational size = abs(this->value(a, Rational(k, 16)));
      EXPECT_LE(size + this->bound(a.radius), this->bound(tight_upper(a)));
      if (least_size(a) > 0) {
        EXPECT_GE(size - this->bound(a.radius), this->bound(least_size(a)));
      }
    }
  }
}

TYPED_TEST(Models, TightBoundsAreTight) {
  Series<TypeParam> wave;
  wave.terms = {1, 0, -32, 0, 160, 0, -256, 0, 128};
  EXPECT_LT(to_double(tight_upper(wave)), 1.001);
  Series<TypeParam> steep;
  steep.terms = {81, 216, 216, 96, 16};  // (3 + 2 s)^4
  EXPECT_GT(to_double(least_size(steep)), 0.4);
  EXPECT_FALSE(reciprocal(wave, 8));
}

TYPED_TEST(Models, ExpansionsEncloseValuesAndDerivatives) {
  using R = TypeParam;
  const Polynomial3 p =
      parse_polynomial("x^4*y - 3*x*y*z^2 + 7*z^3 - y^2 + 5*x - 11") * Rational(1, 16);
  const Expansion<R> rounded = normalised<R>(expand(primitive_part(-p)), 70);
  for (int trial = 0; trial < 20; ++trial) {
    const Vec<R> centre(this->number(9), this->number(9), this->number(9));
    const std::array<Rational, 3> at{this->exact(centre[0]), this->exact(centre[1]),
                                     this->exact(centre[2])};
    const Expansion<R> moved = rounded.about(to_balls(centre));
    for (const Jet<Ball<R>>& jet : {moved.at_origin(), rounded.at(to_balls(centre))}) {
      EXPECT_LE(abs(this->exact(jet.value.mid) - p.evaluate(at)), this->bound(jet.value.radius));
      for (int i = 0; i < 3; ++i) {
        EXPECT_LE(abs(this->exact(jet.gradient[i].mid) - p.derivative(i).evaluate(at)),
                  this->bound(jet.gradient[i].radius));
        EXPECT_LE(abs(p.derivative(i).derivative(0).evaluate<Rational>({at[0] + 1, at[1], at[2]})),
                  this->bound(moved.second_derivative_bound(1)));
      }
    }
  }
}

TEST(ShortVectors, KeepTheirTermsAcrossTheInPlaceLimit) {
  Terms<double> terms;
  for (int k = 0; k < 40; ++k) terms.push_back(k + 1);
  for (const std::size_t size : {20, 10, 14, 18}) terms.resize(size);
  for (std::size_t k = 0; k < 18; ++k) EXPECT_EQ(terms[k], k < 10 ? static_cast<double>(k + 1) : 0);
}

}  // namespace
}  // namespace certcurve::detail
