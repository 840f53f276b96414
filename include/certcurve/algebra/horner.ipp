#pragma once

#include <certcurve/algebra/horner.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE PolynomialView view_of(const IntPoly<1>& p) {
  PolynomialView view;
  view.reserve(p.coefficients().size());
  for (const Integer& c : p.coefficients()) view.push_back({&c, 0, to_wide(c, 0), Wide()});
  return view;
}

CERTCURVE_INLINE PolynomialView view_of(const std::vector<BigBall>& coefficients) {
  PolynomialView view;
  view.reserve(coefficients.size());
  for (const BigBall& c : coefficients) {
    view.push_back({&c.mid.mantissa(), c.mid.exponent(), to_wide(c.mid), c.radius});
  }
  return view;
}

CERTCURVE_INLINE BigBall horner(const PolynomialView& p, const BigBall& x, int precision,
                                const Context* context) {
  if (bit_length(x.mid.mantissa()) > precision + 64) {
    return horner(p, ball_as<BigFloat>(x, precision + 32), precision, context);
  }
  const Wide size = magnitude(x.mid);
  const Wide reach = size + x.radius;
  Integer sum;  // In units of 2^unit.
  Integer scratch;
  std::int64_t unit = 0;
  Wide bound;  // The sum of the terms' sizes so far, at the midpoints.
  Wide radius;
  for (auto c = p.rbegin(); c != p.rend(); ++c) {
    if (context != nullptr && precision > 4096) context->check();
    radius = radius * reach + bound * x.radius + c->radius;
    bound = bound * size + magnitude(c->value);
    multiply_into(scratch, sum, x.mid.mantissa());
    const bool has_term = !c->mantissa->is_zero();
    if (scratch.is_zero() && !has_term) {
      sum = 0;
      continue;
    }
    const std::int64_t product_unit = scratch.is_zero() ? c->exponent : unit + x.mid.exponent();
    const std::int64_t exact_unit = has_term ? std::min(product_unit, c->exponent) : product_unit;
    unit = std::max(exact_unit, bound.exponent() - precision - 8);
    if (unit > exact_unit) radius += Wide(2, unit);
    shift_into(sum, scratch, product_unit - unit);
    if (!has_term) continue;
    shift_into(scratch, *c->mantissa, c->exponent - unit);
    sum += scratch;
  }
  const bool rounds = bit_length(sum) > precision;
  BigFloat mid(std::move(sum), unit, precision);
  if (rounds) radius += magnitude(mid) * roundoff(mid);
  return BigBall(std::move(mid), up(radius));
}

}  // namespace detail
CERTCURVE_END
