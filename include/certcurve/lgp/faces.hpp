// Where the curve meets the planes of the box's faces, and the problem's fences.
#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/lgp/plane_equation.hpp>
#include <certcurve/lgp/projections.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Face {
  IntPoly<3> depth;  ///< Zero on the face's plane, and positive on the box's side.
  /// Vanishes at the u of each regular point where a branch from outside the plane meets it.
  IntPoly<1> crossings = 1;
  /// The sheared projection of the components that lie in the plane.
  IntPoly<2> contained = 1;

  /// +1 on the box's side and -1 on the other, where that is proved; else 0.
  int side_of(const Enclosure& point) const { return enclose_at(depth, point.data()).sign(); }
};

/// Fills in `crossings` and `contained`. Where a branch meets a component that lies in the plane,
/// the curve is singular, and the discriminant of the projection has that event already.
inline void cut_by_face(Face& face, const Projection& sheared,
                        const std::array<IntPoly<3>, 3>& coordinates, bool planar,
                        const Context& context) {
  const IntPoly<3> plane = substitute(face.depth, coordinates, context);
  const auto meet = [&](const IntPoly<2>& f, const IntPoly<2>& g) {
    face.contained = gcd(f, g, context);
    if (f.is_zero() || g.is_zero()) return;
    face.crossings = resultant(divide_exact(f, face.contained, context).value(),
                               divide_exact(g, face.contained, context).value(), context);
  };
  if (plane.total_degree() != 1) {
    meet(sheared.curve, plane.coefficients()[0]);
  } else if (planar || plane.degree() == 0) {
    const IntPoly<2>& line = plane.coefficients()[0];
    const IntPoly<1> on_line =
        line.degree() == 0 ? line.coefficients()[0] : restricted_to(sheared.curve, line, context);
    if (on_line.is_zero()) {
      face.contained = line;
    } else {
      face.crossings = on_line;
    }
  } else {
    meet(restricted_to(sheared.f, plane, context), restricted_to(sheared.g, plane, context));
  }
}

inline std::vector<Face> cut_by_faces(const Problem& problem, const Projection& sheared,
                                      const Frame& frame, const Rational& shear,
                                      const Context& context) {
  std::vector<Face> faces;
  for (int k = 0; k < (problem.planar ? 4 : 6); ++k) {
    const Rational& bound = problem.box[k / 2][k % 2];
    faces.push_back({(IntPoly<3>::variable(k / 2) * denominator(bound) - numerator(bound)) *
                     (k % 2 == 0 ? 1 : -1)});
  }
  for (const IntPoly<2>& fence : problem.fences)
    faces.push_back({IntPoly<3>(std::vector(1, fence))});
  const auto coordinates = sheared_coordinates(frame, shear);
  context.parallel_for(faces.size(), [&](std::size_t k, const Context& inner) {
    cut_by_face(faces[k], sheared, coordinates, problem.planar, inner);
  });
  return faces;
}

}  // namespace detail
CERTCURVE_END
