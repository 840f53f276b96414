#include "space/oracle.hpp"

#ifdef CERTCURVE_TEST_MPFR
#include <boost/multiprecision/mpfr.hpp>
#endif

namespace oracle {
namespace {

using Digits50 = boost::multiprecision::cpp_bin_float_50;

template <class T>
void expect_viviani(double eps) {
  const Polynomial3 f = parse_polynomial("x^2 + y^2 + z^2 - 4");
  const Polynomial3 g = parse_polynomial("(x - 1)^2 + y^2 - 1");
  for (const Fit fit : {Fit::rational, Fit::spline}) {
    const auto curve = approximate_space_curve<T>(f, g, box_of("-3,3,-3,3,-3,3"), T(eps),
                                                  options_of(Method::automatic, fit));
    EXPECT_EQ(shape_of(curve), "4 | 4-4 4-4 | 0");
    expect_well_formed(curve, T(eps));
    expect_on_curve(curve, f, g);
  }
}

TEST(NumberTypes, Float) { expect_viviani<float>(1e-5); }
TEST(NumberTypes, LongDouble) { expect_viviani<long double>(1e-6); }
TEST(NumberTypes, CppBinFloat) { expect_viviani<Digits50>(1e-6); }

#ifdef CERTCURVE_TEST_MPFR
TEST(NumberTypes, MpfrWithItsPrecisionSetAtRunTime) {
  boost::multiprecision::mpfr_float::default_precision(40);
  expect_viviani<boost::multiprecision::mpfr_float>(1e-6);
}
#endif

/// Checks in T that the middle of each piece is within the bound of a circle in a plane z = c.
void expect_circle(const SpaceCurve<Digits50>& curve, const Digits50& centre,
                   const Digits50& radius) {
  for (const auto& piece : curve.edges.at(0).pieces) {
    std::array<std::vector<Digits50>, 4> rows;
    for (std::size_t i = 0; i < piece.points.size(); ++i) {
      for (int k = 0; k < 3; ++k)
        rows[k].push_back((piece.points[i][k] - centre) * piece.weights[i]);
      rows[3].push_back(piece.weights[i]);
    }
    for (auto& row : rows) {
      for (; row.size() > 1; row.pop_back()) {
        for (std::size_t i = 0; i + 1 < row.size(); ++i) row[i] += row[i + 1];
      }
    }
    const Digits50 across = hypot(rows[0][0], rows[1][0]) / rows[3][0] - radius;
    EXPECT_LE(hypot(across, rows[2][0] / rows[3][0]), curve.error_bound);
  }
}

TEST(Precision, FiftyDigitsResolveATinyLoop) {
  const Polynomial3 f = parse_polynomial("(x - 1)^2 + (y - 1)^2 + (z - 1)^2 - 1e-60");
  const Polynomial3 g = parse_polynomial("z - 1");
  const Box3 box = box_of("-2,2,-2,2,-2,2");
  for (const char* eps : {"1e-3", "1e-34"}) {
    const auto curve = approximate_space_curve<Digits50>(f, g, box, parse_number(eps));
    ASSERT_EQ(shape_of(curve), "| | 1");
    EXPECT_LT(curve.error_bound, Digits50("1e-30"));
    expect_circle(curve, 1, Digits50("1e-30"));
  }
  const Error error = error_of([&] { approximate_space_curve<double>(f, g, box, 1e-3); });
  EXPECT_EQ(error.code(), ErrorCode::insufficient_precision);
  EXPECT_GT(error.digits_to_try(), 30);
  EXPECT_LE(error.digits_to_try(), 50);
}

TEST(Precision, FiftyDigitsReachAnEpsThatDoubleRefuses) {
  const Polynomial3 f = parse_polynomial("x^2 + y^2 + z^2 - 1");
  const Polynomial3 g = parse_polynomial("z");
  const Box3 box = box_of("0.6,0.605,0,1,-1,1");
  const Rational eps = parse_number("1e-20");
  const auto curve = approximate_space_curve<Digits50>(f, g, box, eps);
  expect_well_formed(curve, eps);
  expect_circle(curve, 0, 1);
  const Error error = error_of([&] { approximate_space_curve<double>(f, g, box, eps); });
  EXPECT_EQ(error.code(), ErrorCode::insufficient_precision);
  EXPECT_GT(error.digits_to_try(), 20);
  EXPECT_NE(std::string(error.what()).find(std::to_string(error.digits_to_try())),
            std::string::npos);
}

TEST(Precision, BranchesThatTheTypeCannotKeepApartAreRefused) {
  const Polynomial3 lines = parse_polynomial("(y - x) * (y - x - 1e-10)");
  const Box2 box{{1, 2}, {0, 3}};
  EXPECT_EQ(error_of([&] { approximate_plane_curve<float>(lines, box, 1e-3); }).code(),
            ErrorCode::insufficient_precision);
  EXPECT_EQ(approximate_plane_curve<double>(lines, box, 1e-3).edges.size(), 2U);
  const Polynomial3 points = parse_polynomial("((x - 1)^2 + y^2) * ((x - 1 - 1e-20)^2 + y^2)");
  EXPECT_EQ(error_of([&] { approximate_plane_curve<double>(points, box, 1e-3); }).code(),
            ErrorCode::insufficient_precision);
}

TEST(Precision, NumbersBeyondTheTypesRangeAreRefused) {
  const auto code = [](const char* f, const char* bounds, const char* eps) {
    const Box3 box = box_of(bounds);
    return error_of([&] {
             approximate_plane_curve<float>(parse_polynomial(f), {box.x, box.y}, parse_number(eps));
           })
        .code();
  };
  EXPECT_EQ(code("x^2 + y^2 - 1e100", "-1e51,1e51,-1e51,1e51", "1e47"),
            ErrorCode::insufficient_precision);
  EXPECT_EQ(code("x^2 + y^2 - 1e-100", "-1,1,-1,1", "1e-3"), ErrorCode::insufficient_precision);
  EXPECT_EQ(code("x - y", "-1,1,-1,1", "1e-300"), ErrorCode::insufficient_precision);
}

}  // namespace
}  // namespace oracle
