#include <gtest/gtest.h>

#include <certcurve/conic/exact_conic.hpp>
#include <certcurve/conic/relation.hpp>
#include <certcurve/io/parse.hpp>

namespace conic_proofs {

using namespace certcurve;
using namespace certcurve::detail;

IntPoly<3> whole(const char* text) { return primitive_part(parse_polynomial(text)); }

BigBall root_of(int n) {
  return BigBall(square_root(BigFloat(n).with_precision(400)), Wide(1, -390));
}

TEST(Relations, AreFoundOnlyWhereTheyHold) {
  const Context context;
  const auto relation = guess_relation({root_of(2), root_of(3), root_of(50)}, context).value();
  EXPECT_EQ(relation[0], relation[2] * -5);
  EXPECT_EQ(relation[1], 0);
  EXPECT_FALSE(guess_relation({1, root_of(2), root_of(3)}, context));
}

TEST(Relations, MayHaveHundredsOfDigits) {
  const auto root = [](int n) {
    return BigBall(square_root(BigFloat(n).with_precision(3000)), Wide(1, -2990));
  };
  const Integer a = pow(Integer(3), 400);
  const Integer b = pow(Integer(7), 200);
  const BigBall sum = root(2) * BigBall(BigFloat(a, 0)) + root(3) * BigBall(BigFloat(b, 0));
  const auto relation = guess_relation({sum, root(2), root(3)}, Context()).value();
  EXPECT_EQ(relation[1], -a * relation[0]);
  EXPECT_EQ(relation[2], -b * relation[0]);
}

TEST(Relations, AFieldGrowsToHoldEveryNumber) {
  const Context context;
  const std::vector<BigBall> numbers{root_of(2), root_of(3), root_of(6)};
  EXPECT_EQ(guess_field(numbers, 4, 0, context).value().minimal.degree(), 4);
  EXPECT_FALSE(guess_field(numbers, 3, 0, context));
}

TEST(ExactConics, ASurfaceMustHoldTheLocusExactly) {
  const Context context;
  const IntPoly<1> t = IntPoly<1>::variable(0);
  const ExactLocus circle{{0, 1, 2}, {0, 0, t, 1}, {1, 0, 1, 0, 0, -1}};
  EXPECT_TRUE(lies_on(circle, t * t - 2, whole("x^2+y^2+z^2-3"), context));
  EXPECT_FALSE(lies_on(circle, t * t - 3, whole("x^2+y^2+z^2-3"), context));
  EXPECT_FALSE(lies_on(circle, t * t - 2, whole("x^2+y^2+z^2-3+1e-40y"), context));
  EXPECT_FALSE(
      ExactConic(plane_section(whole("z"), whole("x^2-y^2")), Rational(0), context).is_proper());
}

}  // namespace conic_proofs
