// Where the curve meets the planes of the box's faces.
#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/lgp/plane_equation.hpp>
#include <certcurve/lgp/projections.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Face {
  int axis = 0;
  /// The side of the plane that the box is on: +1 for a lower bound, -1 for an upper one.
  int inward = 1;
  Rational bound;
  /// Vanishes at the u of each regular point where a branch from outside the plane meets it.
  IntPoly<1> crossings = 1;
  /// The sheared projection of the components that lie in the plane.
  IntPoly<2> contained = 1;

  /// Encloses a linear form with integer coefficients that is positive on the box's side.
  BigBall depth(const Enclosure& point) const {
    return (point[axis] * BigBall(BigFloat(denominator(bound), 0)) -
            BigBall(BigFloat(numerator(bound), 0))) *
           inward;
  }
  /// +1 on the box's side and -1 on the other, where that is proved; else 0.
  int side_of(const Enclosure& point) const { return depth(point).sign(); }
};

/// Fills in `crossings` and `contained`. Where a branch meets a component that lies in the plane,
/// the curve is singular, and the discriminant of the projection has that event already.
inline void cut_by_face(Face& face, const Projection& sheared,
                        const std::array<IntPoly<3>, 3>& coordinates, bool planar,
                        const Context& context) {
  const IntPoly<3> plane = coordinates[face.axis] * denominator(face.bound) - numerator(face.bound);
  if (planar || plane.degree() == 0) {
    const IntPoly<2>& line = plane.coefficients()[0];
    const IntPoly<1> on_line =
        line.degree() == 0 ? line.coefficients()[0] : restricted_to(sheared.curve, line, context);
    if (on_line.is_zero()) {
      face.contained = line;
    } else {
      face.crossings = on_line;
    }
    return;
  }
  const IntPoly<2> f = restricted_to(sheared.f, plane, context);
  const IntPoly<2> g = restricted_to(sheared.g, plane, context);
  face.contained = gcd(f, g, context);
  if (f.is_zero() || g.is_zero()) return;
  face.crossings = resultant(divide_exact(f, face.contained, context).value(),
                             divide_exact(g, face.contained, context).value(), context);
}

inline std::vector<Face> cut_by_faces(const Problem& problem, const Projection& sheared,
                                      const Frame& frame, const Rational& shear,
                                      const Context& context) {
  std::vector<Face> faces(problem.planar ? 4 : 6);
  const auto coordinates = sheared_coordinates(frame, shear);
  context.parallel_for(faces.size(), [&](std::size_t k, const Context& inner) {
    faces[k].axis = static_cast<int>(k / 2);
    faces[k].inward = k % 2 == 0 ? 1 : -1;
    faces[k].bound = problem.box[k / 2][k % 2];
    cut_by_face(faces[k], sheared, coordinates, problem.planar, inner);
  });
  return faces;
}

}  // namespace detail
CERTCURVE_END
