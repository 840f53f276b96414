// Finds the exact coordinates of a singular point that a survey has run into.
#pragma once

#include <certcurve/algebra/number_field.hpp>
#include <certcurve/call/problem.hpp>
#include <certcurve/subdivision/cell.hpp>
#include <functional>

CERTCURVE_BEGIN
namespace detail::subdivision {

/// It is proved that f and g vanish at the point, for each root of the modulus at which its w is
/// not 0.
struct SingularPoint {
  IntPoly<1> modulus;  ///< Monic and square-free.
  FieldPoint point;
  std::array<FieldPolynomial, 2> equations;  ///< f and g about the point.
};

struct PointSearch {
  Brick start;
  double size = 0;                                   ///< Of the box.
  std::int64_t most_bits = 0;                        ///< To which the point is worked out.
  std::function<bool(const Vec<double>&)> is_known;  ///< Whether a place is settled already.
};

struct Descent {
  std::optional<SingularPoint> found;
  /// Whether it has reached a point. One that has no exact form is of high degree, or on a curve of
  /// such points.
  bool has_converged = false;
};

/// Newton's method finds its digits, and lattice reduction their exact form, which is then checked.
CERTCURVE_INLINE Descent find_singular_point(const Problem& problem, const PointSearch& search,
                                             const Context& context);

}  // namespace detail::subdivision
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/subdivision/singular_point.ipp>
#endif
