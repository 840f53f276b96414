#pragma once

#include <certcurve/surface/angle.hpp>
#include <certcurve/surface/surfaces.hpp>
#include <string>

CERTCURVE_BEGIN
namespace detail::analytic {

using Position = std::array<Polynomial3, 3>;

/// (x, y, z) - origin
inline Position seen_from(const ExactVector& origin) {
  Position result;
  for (int i = 0; i < 3; ++i) result[i] = Polynomial3::variable(i) - Polynomial3(origin[i]);
  return result;
}

template <class A, class B>
Polynomial3 dot(const A& a, const B& b) {
  Polynomial3 sum;
  for (int i = 0; i < 3; ++i) sum += Polynomial3(a[i]) * Polynomial3(b[i]);
  return sum;
}

inline Rational squared_length(const ExactVector& direction, const std::string& name) {
  Rational sum;
  for (int i = 0; i < 3; ++i) sum += direction[i] * direction[i];
  if (sum == 0) throw Error(ErrorCode::invalid_input, name + " must not be the zero vector");
  return sum;
}

inline Rational squared_size(const Exact& size, const std::string& name) {
  if (size.value() <= 0) throw Error(ErrorCode::invalid_input, name + " must be positive");
  return size.value() * size.value();
}

/// The squared distances of (x, y, z) from a point: along an axis through it, and from that axis.
struct AxialSquares {
  Polynomial3 along;
  Polynomial3 across;
};

inline AxialSquares axial_squares(const ExactVector& point, const ExactVector& axis,
                                  const std::string& name) {
  const Position position = seen_from(point);
  const Polynomial3 along =
      pow(dot(position, axis), 2) * Polynomial3(1 / squared_length(axis, name));
  return {along, dot(position, position) - along};
}

}  // namespace detail::analytic

CERTCURVE_INLINE Polynomial3 plane(const ExactVector& point, const ExactVector& normal) {
  using namespace detail::analytic;
  squared_length(normal, "a plane's normal");
  return dot(seen_from(point), normal);
}

CERTCURVE_INLINE Polynomial3 sphere(const ExactVector& centre, const Exact& radius) {
  using namespace detail::analytic;
  const Position position = seen_from(centre);
  return dot(position, position) - squared_size(radius, "a sphere's radius");
}

CERTCURVE_INLINE Polynomial3 cylinder(const ExactVector& point, const ExactVector& axis,
                                      const Exact& radius) {
  using namespace detail::analytic;
  const Polynomial3 across = axial_squares(point, axis, "a cylinder's axis").across;
  return across - squared_size(radius, "a cylinder's radius");
}

CERTCURVE_INLINE Polynomial3 detail::cone_of_squared_slope(const ExactVector& apex,
                                                           const ExactVector& axis,
                                                           const Rational& squared_slope) {
  const analytic::AxialSquares squares = analytic::axial_squares(apex, axis, "a cone's axis");
  return squares.across - squares.along * squared_slope;
}

CERTCURVE_INLINE Polynomial3 cone(const ExactVector& apex, const ExactVector& axis,
                                  const Exact& radius, const Exact& height) {
  const Rational across = detail::analytic::squared_size(radius, "a cone's radius");
  const Rational along = detail::analytic::squared_size(height, "a cone's height");
  return detail::cone_of_squared_slope(apex, axis, across / along);
}

CERTCURVE_INLINE Polynomial3 cone(const ExactVector& apex, const ExactVector& axis,
                                  const Exact& half_angle) {
  return detail::cone_of_squared_slope(apex, axis, detail::squared_tangent(half_angle.value()));
}

CERTCURVE_INLINE Polynomial3 torus(const ExactVector& centre, const ExactVector& axis,
                                   const Exact& major_radius, const Exact& minor_radius) {
  using namespace detail::analytic;
  const AxialSquares squares = axial_squares(centre, axis, "a torus's axis");
  const Rational ring = squared_size(major_radius, "a torus's major radius");
  const Rational tube = squared_size(minor_radius, "a torus's minor radius");
  return pow(squares.across + squares.along + (ring - tube), 2) - squares.across * (4 * ring);
}

CERTCURVE_INLINE Polynomial3 quadric(const ExactMatrix& quadratic, const ExactVector& linear,
                                     const Exact& constant) {
  using namespace detail::analytic;
  const Position position = seen_from({0, 0, 0});
  Polynomial3 result = dot(linear, position) + constant.value();
  for (int i = 0; i < 3; ++i) result += position[i] * dot(quadratic[i], position);
  if (result.total_degree() < 1) {
    throw Error(ErrorCode::invalid_input, "a quadric needs a term in x, y or z");
  }
  return result;
}

CERTCURVE_INLINE Polynomial3 transformed(const Polynomial3& surface, const ExactMatrix& linear,
                                         const ExactVector& translation) {
  using namespace detail::analytic;
  const auto cofactor = [&](int row, int column) {
    const ExactVector& a = linear[(row + 1) % 3];
    const ExactVector& b = linear[(row + 2) % 3];
    return a[(column + 1) % 3] * b[(column + 2) % 3] - a[(column + 2) % 3] * b[(column + 1) % 3];
  };
  Rational determinant;
  for (int i = 0; i < 3; ++i) determinant += linear[0][i] * cofactor(0, i);
  if (determinant == 0) {
    throw Error(ErrorCode::invalid_input, "a transform's matrix must be invertible");
  }
  const Position position = seen_from(translation);
  Position preimage;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) preimage[i] += position[j] * (cofactor(j, i) / determinant);
  }
  return surface.evaluate(preimage);
}

CERTCURVE_END
