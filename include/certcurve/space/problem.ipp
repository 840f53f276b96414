#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/polynomial/print.hpp>
#include <certcurve/space/checks.hpp>
#include <certcurve/space/solve.hpp>

CERTCURVE_BEGIN
namespace detail {

inline IntPoly<3> checked_equation(const Polynomial3& p, const std::string& name,
                                   const Limits& limits) {
  if (p.is_zero()) {
    throw Error(ErrorCode::invalid_input, name + " is the zero polynomial, which holds everywhere");
  }
  if (p.total_degree() > limits.degree) {
    throw Error(ErrorCode::limit_exceeded,
                name + " has a degree above the limit of " + std::to_string(limits.degree));
  }
  p.for_each_term([&](const auto&, const Rational& c) { check_size(c, name, limits); });
  return primitive_part(p);
}

CERTCURVE_INLINE Problem space_problem(const Polynomial3& f, const Polynomial3& g, const Box3& box,
                                       const Context& context) {
  const Limits& limits = context.options().limits;
  check_options(context.options());
  Problem problem{checked_equation(f, "f", limits), checked_equation(g, "g", limits),
                  checked_box(box, limits), false};
  context.report(Stage::preparation, 0);
  const IntPoly<3> common = gcd(problem.f, problem.g, context);
  if (common.total_degree() > 0) {
    throw Error(ErrorCode::shared_surface,
                "f and g have the common factor " + to_string(to_rational(common)));
  }
  problem.f = square_free_part(problem.f, context);
  problem.g = square_free_part(problem.g, context);
  return problem;
}

CERTCURVE_INLINE IntPoly<3> surface_equation(const Polynomial3& f, const char* name,
                                             const Context& context) {
  return square_free_part(checked_equation(f, name, context.options().limits), context);
}

CERTCURVE_INLINE Problem plane_problem(const Polynomial3& f, const Box2& box,
                                       const Context& context) {
  require_input(f.degree() < 1,
                "a plane curve's equation cannot contain z; give g for a space curve");
  Problem problem = space_problem(f, Polynomial3::variable(2), {box.x, box.y, {-1, 1}}, context);
  problem.planar = true;
  return problem;
}

CERTCURVE_INLINE Wide error_budget(const Exact& eps) {
  require_input(sign_of(eps) > 0, "eps must be positive");
  if (const double* const plain = ExactAccess::as_double(eps)) return Wide(*plain) * (1 - 0x1p-16);
  return to_wide(to_big_float(eps.value(), 64)) * (1 - 0x1p-16);
}

}  // namespace detail
CERTCURVE_END
