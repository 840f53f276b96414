#include <gtest/gtest.h>

#include <certcurve/algebra/isolate.hpp>
#include <certcurve/algebra/lattice.hpp>
#include <certcurve/algebra/number_field.hpp>
#include <certcurve/io/parse.hpp>

namespace certcurve::detail::number_field_test {

const Context context;
const IntPoly<1> t = IntPoly<1>::variable(0);

std::optional<IntPoly<1>> relation_of(const IntPoly<1>& p, int degree, int bits) {
  const BigFloat root =
      real_roots(p, context).back().enclosure(2L * bits, context).mid.with_precision(2 * bits);
  std::vector<BigFloat> powers{1};
  for (int k = 0; k < degree; ++k) powers.push_back(powers.back() * root);
  const auto relation = guess_relation(powers, Wide(1, -bits), context);
  return relation ? std::optional(primitive_part(IntPoly<1>(*relation))) : std::nullopt;
}

TEST(Lattice, FindsMinimalPolynomials) {
  for (const IntPoly<1>& p :
       {t * 7 - 3, t, t * t - 2, pow(t, 8) * 912673 - pow(t, 3) * 4099 - 777777,
        pow(t, 4) - t * 1000000000 - 3, pow(t, 3) * Integer("1000000000000000") - 7}) {
    EXPECT_EQ(relation_of(p, p.degree(), 600), p);
    if (p.degree() > 1) {
      EXPECT_EQ(relation_of(p, p.degree() - 1, 600), std::nullopt);
    }
  }
  EXPECT_EQ(relation_of(pow(t, 8) * 912673 - pow(t, 3) * 4099 - 777777, 8, 80), std::nullopt);
}

NumberField root_of_two() { return {t * t - 2, real_roots(t * t - 2, context).back()}; }

FieldPolynomial from(const char* text) {
  return over_field(primitive_part(parse_polynomial(text)));
}

TEST(NumberField, MultipliesAndEncloses) {
  const NumberField field = root_of_two();
  IntPoly<1> power = 1;
  for (int k = 0; k < 200; ++k) power = field.product(power, t - 1);
  EXPECT_EQ(field.product(t + 1, t - 1), 1);
  const BigBall tiny = field.enclosure(power, 64, context);
  EXPECT_NEAR(log2_of(tiny.lower()), 200 * std::log2(std::sqrt(2.0) - 1), 1e-6);
}

TEST(NumberField, ExpandsAboutAPoint) {
  // At (sqrt(2) / 2, 0, 1 / 2) this is 8 x^2 + 4 y z + ...
  const FieldPolynomial p =
      about(from("(2x^2 - 1)^2 + 2y(2z - 1)"), {t, 0, 1, 2}, root_of_two(), context);
  EXPECT_EQ(p,
            (FieldPolynomial{{{2, 0, 0}, 2}, {{3, 0, 0}, t * 2}, {{4, 0, 0}, 1}, {{0, 1, 1}, 1}}));
}

TEST(NumberField, CancelsWhatTouchingSurfacesShare) {
  std::array pair{from("(z - x^2)(1 + y + z) + x^5 - y^5"), from("z - x^2")};
  ASSERT_TRUE(cancel_lowest_terms(pair, root_of_two(), context));
  EXPECT_EQ(pair[0], from("z - x^2"));
  EXPECT_EQ(order_of(pair[1]), 5);
  EXPECT_EQ(pair[1].size(), 2U);
}

}  // namespace certcurve::detail::number_field_test
