// Exact integers and rationals, on GMP or on Boost's own cpp_int.
#pragma once

#include <certcurve/core/config.hpp>
#include <cstdint>
#include <limits>

#ifdef CERTCURVE_USE_GMP
#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/integer.hpp>
#elif defined(__GNUC__) && !defined(__clang__)
// Once cpp_int's union is inlined into a caller, g++ wrongly takes it for uninitialised.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#include <boost/multiprecision/cpp_int.hpp>
#pragma GCC diagnostic pop
#else
#include <boost/multiprecision/cpp_int.hpp>
#endif

CERTCURVE_BEGIN

#ifdef CERTCURVE_USE_GMP
using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;
#else
using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;
#endif

namespace detail {

/// The number of bits of |n|; 0 for 0.
inline std::int64_t bit_length(const Integer& n) {
  if (n.is_zero()) return 0;
#ifdef CERTCURVE_USE_GMP
  const auto top = static_cast<mp_size_t>(mpz_size(n.backend().data())) - 1;
  return top * GMP_NUMB_BITS + boost::multiprecision::msb(mpz_getlimbn(n.backend().data(), top)) +
         1;
#else
  const auto& limbs = n.backend();
  const auto top = limbs.size() - 1;
  return static_cast<std::int64_t>(top * sizeof(*limbs.limbs()) * 8 +
                                   boost::multiprecision::msb(limbs.limbs()[top]) + 1);
#endif
}

/// Multiplies by 2^bits. For negative `bits` it truncates towards zero, on either backend.
inline void shift(Integer& n, std::int64_t bits) {
  if (bits >= 0) {
    n <<= static_cast<std::size_t>(bits);
    return;
  }
#ifdef CERTCURVE_USE_GMP
  mpz_tdiv_q_2exp(n.backend().data(), n.backend().data(), static_cast<mp_bitcnt_t>(-bits));
#else
  const bool negative = n.sign() < 0;
  if (negative) n.backend().negate();
  n >>= static_cast<std::size_t>(-bits);
  if (negative) n.backend().negate();
#endif
}

inline Integer shifted(Integer n, std::int64_t bits) {
  shift(n, bits);
  return n;
}

/// sum += n * 2^bits, or -= if `subtract`. Assumes bits >= 0.
inline void add_shifted(Integer& sum, const Integer& n, std::int64_t bits, bool subtract) {
#ifdef CERTCURVE_USE_GMP
  if (bits < std::numeric_limits<unsigned long>::digits) {
    (subtract ? mpz_submul_ui : mpz_addmul_ui)(sum.backend().data(), n.backend().data(),
                                               1UL << bits);
    return;
  }
#endif
  const Integer term = n << static_cast<std::size_t>(bits);
  subtract ? sum -= term : sum += term;
}

/// sum += a * b
inline void add_product(Integer& sum, const Integer& a, const Integer& b) {
#ifdef CERTCURVE_USE_GMP
  mpz_addmul(sum.backend().data(), a.backend().data(), b.backend().data());
#else
  sum += a * b;
#endif
}

template <class Number>
void add_product(Number& sum, const Number& a, const Number& b) {
  sum += a * b;
}

/// mantissa * 2^exponent
inline Rational dyadic(const Integer& mantissa, std::int64_t exponent) {
  if (exponent >= 0) return Rational(shifted(mantissa, exponent));
  return Rational(mantissa, shifted(1, -exponent));
}

}  // namespace detail
CERTCURVE_END
