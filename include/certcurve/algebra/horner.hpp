// Horner's rule in fixed point, on coefficients that are integers or balls.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/number/ball.hpp>
#include <certcurve/polynomial/integral.hpp>

CERTCURVE_BEGIN
namespace detail {

/// result = a * b, in the storage that `result` has.
inline void multiply_into(Integer& result, const Integer& a, const Integer& b) {
  boost::multiprecision::multiply(result, a, b);
}

/// result = shifted(a, bits), in the storage that `result` has.
inline void shift_into(Integer& result, const Integer& a, std::int64_t bits) {
#ifdef CERTCURVE_USE_GMP
  const auto count = static_cast<mp_bitcnt_t>(bits < 0 ? -bits : bits);
  bits < 0 ? mpz_tdiv_q_2exp(result.backend().data(), a.backend().data(), count)
           : mpz_mul_2exp(result.backend().data(), a.backend().data(), count);
#else
  result = a;
  shift(result, bits);
#endif
}

/// A coefficient within `radius` of *mantissa * 2^exponent. It does not own the mantissa.
struct CoefficientView {
  const Integer* mantissa = nullptr;
  std::int64_t exponent = 0;
  Wide value;  ///< The midpoint, within a relative error of 2^-52.
  Wide radius;
};

/// Coefficients, lowest first.
using PolynomialView = std::vector<CoefficientView>;

CERTCURVE_INLINE PolynomialView view_of(const IntPoly<1>& p);
CERTCURVE_INLINE PolynomialView view_of(const std::vector<BigBall>& coefficients);

/// Encloses p on the ball, with rounding errors of about 2^-precision times its largest term. The
/// radius is 0 if the arguments are exact and nothing had to be rounded.
CERTCURVE_INLINE BigBall horner(const PolynomialView& p, const BigBall& x, int precision,
                                const Context* context = nullptr);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/horner.ipp>
#endif
