#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/number/big_float.hpp>
#include <certcurve/paper/error_theorem.hpp>

CERTCURVE_BEGIN

CERTCURVE_INLINE double lifted_error_bound(const Exact& projection_error,
                                           const Exact& sheared_projection_error,
                                           const Exact& shear) {
  const detail::RoundingGuard guard;
  const Rational& in_y = projection_error.value();
  if (in_y < 0 || sheared_projection_error.value() < 0 || shear.value() == 0) {
    throw Error(ErrorCode::invalid_input, "the errors must not be negative, nor the shear 0");
  }
  const Rational in_z = (in_y + sheared_projection_error.value()) / shear.value();
  const detail::Wide square = detail::to_wide(detail::to_big_float(in_y * in_y + in_z * in_z, 64));
  if (!(square > 0)) return 0;
  return std::max(detail::to_double(detail::up(detail::square_root(square))),
                  std::numeric_limits<double>::min());
}

CERTCURVE_END
