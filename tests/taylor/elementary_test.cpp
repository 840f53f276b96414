#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <certcurve/taylor/basis.hpp>
#include <certcurve/taylor/elementary.hpp>
#include <random>

namespace certcurve::detail {
namespace {

using Long = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<100>,
                                           boost::multiprecision::et_off>;

Long long_of(const BigFloat& x) {
  return ldexp(Long(x.mantissa().str()), static_cast<int>(x.exponent()));
}

template <class R>
void expect_holds(const Ball<R>& ball, const Long& truth) {
  EXPECT_LE(abs(long_of(to_exact(ball.mid)) - truth), long_of(BigFloat(to_wide(ball.radius))));
}

Ball<double> value_at(const Series<double>& series, double s) {
  Ball<double> sum;
  for (std::size_t k = series.terms.size(); k-- > 0;)
    sum = sum * Ball<double>(s) + Ball<double>(series.terms[k]);
  return sum + Ball<double>(0, series.radius);
}

TEST(Elementary, SinesAndCosinesOfBallsAreEnclosedTightly) {
  std::mt19937 random(3);
  std::vector<double> angles{0, 1e-300, 1e-9, 1e9};
  for (int k = -9; k <= 9; ++k) angles.push_back(k * 0.7853981633974483);
  for (int k = 0; k < 200; ++k)
    angles.push_back(std::uniform_real_distribution<double>(-20, 20)(random));
  for (const double angle : angles) {
    SCOPED_TRACE(angle);
    for (const double radius : {0.0, 1e-7, 2.0}) {
      const auto plain = sine_cosine(Ball<double>(angle, radius));
      const auto big = sine_cosine(BigBall(BigFloat(angle).with_precision(200), radius));
      const Long x = Long(angle) + (random() % 2 == 0 ? radius : -radius);
      const Long sine = sin(x);
      const Long cosine = cos(x);
      expect_holds(plain.sine, sine);
      expect_holds(plain.cosine, cosine);
      expect_holds(big.sine, sine);
      expect_holds(big.cosine, cosine);
      if (radius > 0) continue;
      EXPECT_LT(plain.sine.radius + plain.cosine.radius, 2e-15 * (1 + std::abs(angle)));
      EXPECT_LT(to_double(big.sine.radius + big.cosine.radius), 1e-55);
    }
  }
}

TEST(Elementary, AnAngleOutOfReachGivesNoSign) {
  for (const double angle : {1e10, 1e300, HUGE_VAL, std::nan("")}) {
    const auto [sine, cosine] = sine_cosine(Ball<double>(angle));
    EXPECT_TRUE(sine.mid == 0 && sine.radius >= 1 && cosine.mid == 0 && cosine.radius >= 1);
  }
  EXPECT_EQ(sine_cosine(BigBall(BigFloat(1e300))).sine.sign(), 0);
}

TEST(Elementary, SinesAndCosinesOfSeriesCoverWhatTheyLeaveOut) {
  Series<double> angle;
  angle.terms = {2.5, 0.5, -0.25, 0.125};
  for (const double radius : {0.0, 0x1p-10}) {
    angle.radius = radius;
    for (const std::size_t order : {0, 3, 14, 40}) {
      const auto [sine, cosine] = sine_cosine(angle, order).value();
      for (const double s : {-1.0, -0.5, 0.25, 1.0}) {
        const Long x = value_at(angle, s).mid - radius;
        expect_holds(value_at(sine, s), sin(x));
        expect_holds(value_at(cosine, s), cos(x));
      }
      EXPECT_TRUE(order < 40 || radius > 0 || sine.radius < 1e-13);
    }
  }
  angle.terms[1] = 0.625;
  EXPECT_FALSE(sine_cosine(angle, 14));
}

TEST(Elementary, RootsAndDirectionsCoverTheWholeBall) {
  for (const double radius : {0.0, 1e-9, 1.5, 3.0}) {
    const Ball<double> root = square_root(Ball<double>(2, radius));
    expect_holds(root, sqrt(Long(2) + radius));
    expect_holds(root, sqrt(std::max(Long(2) - radius, Long(0))));
  }
  for (const double scale : {1e-200, 1.0, 1e200}) {
    const Vec<Ball<double>> v = to_balls(Vec<double>(scale, scale, 0));
    expect_holds(norm(v), sqrt(Long(2)) * scale);
    EXPECT_EQ(direction_of(v).has_value(), scale == 1);
  }
  EXPECT_FALSE(direction_of(Vec<Ball<double>>(Ball<double>(1, 1), 0, 0)));
}

/// By the recurrence of Cox and de Boor, on the span that starts at knot 3.
Long b_spline(const std::vector<double>& knots, std::size_t i, std::size_t degree, const Long& t) {
  if (degree == 0) return i == 3 ? 1 : 0;
  const auto rise = [&](std::size_t j) {
    const Long width = Long(knots[j + degree]) - knots[j];
    return width > 0 ? (t - knots[j]) / width : Long(0);
  };
  return rise(i) * b_spline(knots, i, degree - 1, t) +
         (1 - rise(i + 1)) * b_spline(knots, i + 1, degree - 1, t);
}

TEST(Basis, MatchesTheRecurrenceOnUnevenKnots) {
  const std::vector<double> knots{0.1, 0.1, 0.7, 1, 1.5, 1.5, 4.3, 9};
  Series<double> past;
  past.terms = {0.25, 0.5};  // It leaves the span on both sides.
  for (const std::size_t order : {1, 14}) {
    const std::vector<Series<double>> basis = basis_along(&knots[3], 3, past, order);
    for (const double s : {-1.0, -0.5, 0.25, 1.0}) {
      const double t = 1.25 + s / 2;
      for (std::size_t i = 0; i <= 3; ++i) {
        const Long truth = b_spline(knots, i, 3, t);
        expect_holds(value_at(basis[i], s), truth);
        EXPECT_NEAR(basis_at(&knots[3], 3, t)[i], static_cast<double>(truth), 1e-14);
        EXPECT_TRUE(order == 1 || basis[i].radius < 1e-13);
      }
    }
  }
}

}  // namespace
}  // namespace certcurve::detail
