#include <Eigen/Geometry>
#include <certcurve/surface/angle.hpp>
#include <certcurve/surface/surfaces.hpp>
#include <curve/samples.hpp>

namespace surfaces_test {

using namespace samples;

const Polynomial3 x = Polynomial3::variable(0);
const Polynomial3 y = Polynomial3::variable(1);
const Polynomial3 z = Polynomial3::variable(2);
constexpr double pi = 3.141592653589793;

TEST(Surfaces, InStandardPosition) {
  const ExactVector origin(0, 0, 0);
  const ExactVector axis(0, 0, -7);
  EXPECT_TRUE(plane({1, 1, 1}, {1, 2, 3}) == x + 2 * y + 3 * z - 6);
  EXPECT_TRUE(sphere({1, 0, 0}, 0.5) == pow(x - 1, 2) + y * y + z * z - Rational(1, 4));
  EXPECT_TRUE(cylinder({0, 0, 5}, axis, 2) == x * x + y * y - 4);
  EXPECT_TRUE(cone(origin, axis, 6, 2) == x * x + y * y - 9 * z * z);
  EXPECT_TRUE(torus(origin, axis, 2, 1) ==
              pow(x * x + y * y + z * z + 3, 2) - 16 * (x * x + y * y));
  EXPECT_TRUE(quadric({{1, 2, 0}, {3, 0, 0}, {0, 0, -1}}, {0, 4, 0}, 7) ==
              x * x + 5 * x * y - z * z + 4 * y + 7);
}

TEST(Surfaces, InGeneralPositionAreTheStandardOnesMoved) {
  // An exact rotation, whose last column is along (2, -2, 1).
  const Rational a(1, 3), b(2, 3);
  const ExactMatrix turn({a, b, b}, {b, a, -b}, {-b, b, -a});
  const ExactVector axis(2, -2, -1);
  const ExactVector shift(Rational(1, 7), -3, 0.1);
  const ExactVector origin(0, 0, 0);
  const ExactVector up(0, 0, 1);
  EXPECT_TRUE(transformed(cylinder(origin, up, 3), turn, shift) == cylinder(shift, axis, 3));
  EXPECT_TRUE(transformed(cone(origin, up, 1, 2), turn, shift) == cone(shift, axis, 1, 2));
  EXPECT_TRUE(transformed(torus(origin, up, 1, 2), turn, shift) == torus(shift, axis, 1, 2));
  EXPECT_TRUE(3 * transformed(plane(origin, up), turn, shift) == plane(shift, axis));
}

TEST(Surfaces, ATangencyStaysExactAlongAnAxisOfIrrationalLength) {
  // The difference is the square of the plane in which they touch.
  const Polynomial3 difference = sphere({0, 0, 0}, 0.7) - cylinder({2, 2, 2}, {1, 1, 1}, 0.7);
  EXPECT_TRUE(3 * difference == pow(x + y + z, 2));
}

TEST(Surfaces, TakeEigenTypes) {
  const Eigen::Vector3d a(1, 2, 0.1);
  const Eigen::Matrix3d twice = 2 * Eigen::Matrix3d::Identity();
  EXPECT_TRUE(plane(twice * a, Eigen::Vector3f::UnitZ()) == z - Exact(0.2).value());
  EXPECT_TRUE(plane(Eigen::RowVector3i(1, 2, 3), twice.col(1)) == 2 * y - 4);
  EXPECT_TRUE(sphere(point<Float50>(1, 2, 3), Float50(2)) == sphere({1, 2, 3}, 2));
  const Eigen::Affine3d map = Eigen::Translation3d(a) * Eigen::Scaling(2.0);
  EXPECT_TRUE(4 * transformed(sphere({0, 0, 0}, 1), map) == sphere(a, 2));
  Eigen::Matrix3d shear = Eigen::Matrix3d::Identity();
  shear(0, 1) = 3;
  EXPECT_TRUE(transformed(x, shear) == x - 3 * y);
}

TEST(Surfaces, ConesOfFamiliarAnglesAreExact) {
  const auto squared_tangent = [](double angle) {
    return detail::squared_tangent(Exact(angle).value());
  };
  EXPECT_TRUE(cone({0, 0, 0}, {0, 0, 1}, pi / 4) == x * x + y * y - z * z);
  EXPECT_EQ(squared_tangent(30 * pi / 180), Rational(1, 3));
  EXPECT_EQ(squared_tangent(pi / 3), 3);
  for (int p = 1; p < 20; ++p) {
    for (int q = 1; q < 20; ++q)
      EXPECT_EQ(squared_tangent(std::atan2(p, q)), Rational(p * p, q * q));
  }
  for (const double angle : {1e-30, 1e-9, 0.1, 0.7, 1.2, 1.5707963}) {
    const Rational square = squared_tangent(angle);
    const Float50 used =
        atan(sqrt(Float50(numerator(square).str()) / Float50(denominator(square).str())));
    EXPECT_TRUE(abs(used / angle - 1) <= 0x1p-51) << angle;
  }
}

TEST(Surfaces, RefuseDegenerateData) {
  const ExactVector zero(0, 0, 0);
  const ExactVector up(0, 0, 1);
  constexpr ErrorCode invalid = ErrorCode::invalid_input;
  EXPECT_TRUE(fails(invalid, "normal", [&] { plane(up, zero); }));
  EXPECT_TRUE(fails(invalid, "radius", [&] { sphere(up, 0); }));
  EXPECT_TRUE(fails(invalid, "finite", [&] { sphere({0, std::nan(""), 0}, 1); }));
  EXPECT_TRUE(fails(invalid, "three", [&] { sphere(Eigen::VectorXd::Ones(2), 1); }));
  EXPECT_TRUE(fails(invalid, "axis", [&] { cylinder(up, zero, 1); }));
  EXPECT_TRUE(fails(invalid, "radius", [&] { cylinder(up, up, -1); }));
  EXPECT_TRUE(fails(invalid, "height", [&] { cone(up, up, 1, 0); }));
  for (const double angle : {0.0, -0.5, pi / 2, 1.58, 30.0, 1e300}) {
    EXPECT_TRUE(fails(invalid, "half-angle", [&] { cone(up, up, angle); }));
  }
  EXPECT_TRUE(fails(invalid, "major", [&] { torus(up, up, 0, 1); }));
  EXPECT_TRUE(fails(invalid, "minor", [&] { torus(up, up, 1, 0); }));
  EXPECT_TRUE(fails(invalid, "term", [&] { quadric({zero, zero, zero}, zero, 1); }));
  EXPECT_TRUE(fails(invalid, "invertible", [&] { transformed(x, {up, {1, 1, 0}, {2, 2, 5}}); }));
  EXPECT_TRUE(fails(invalid, "three rows", [&] { transformed(x, Eigen::MatrixXd::Ones(2, 3)); }));
}

}  // namespace surfaces_test
