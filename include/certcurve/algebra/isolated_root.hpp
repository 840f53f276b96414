// A real root, as users get it: an interval that can be narrowed as far as they like.
#pragma once

#include <certcurve/algebra/real_root.hpp>
#include <certcurve/curve/scalar.hpp>
#include <functional>

CERTCURVE_BEGIN
namespace detail {

/// A simple root of a polynomial, alone in its interval. The ends are equal or are not roots.
struct RootInterval {
  BigFloat low;
  BigFloat high;
  std::function<int(const BigFloat&)> sign;  ///< Of the polynomial, exactly.
  std::optional<RealRoot> fast;              ///< The same root, if the coefficients are rational.

  /// Keeps the side of `at` that has the root. Assumes that `at` is inside, and `high` is no root.
  CERTCURVE_INLINE void split(const BigFloat& at);
  /// Narrows the interval until high - low <= 2^-bits.
  CERTCURVE_INLINE void narrow(std::int64_t bits);
  /// A number that rounds as the root does, to a mantissa of at most `bits`.
  CERTCURVE_INLINE BigFloat proxy(int bits);
};

/// Assumes a polynomial that is not zero. A root at 0 has a point as its interval.
CERTCURVE_INLINE std::vector<RootInterval> root_intervals(const Polynomial<Rational, 1>& p,
                                                          const Context& context);

}  // namespace detail

/// One real root, in a closed interval that holds no other.
class IsolatedRoot {
 public:
  explicit IsolatedRoot(detail::RootInterval interval) : interval_(std::move(interval)) {}

  /// The ends are either both the root, or neither is.
  Rational low() const { return detail::to_rational(interval_.low); }
  Rational high() const { return detail::to_rational(interval_.high); }

  /// Narrows the interval to at most this width, which must be positive.
  CERTCURVE_INLINE void refine(const Exact& width);

  /// The T that is nearest to the root.
  template <class T = double>
  T value() const {
    return detail::scalar::nearest<T>(
        detail::RootInterval(interval_).proxy(detail::scalar::bits<T>()));
  }

 private:
  detail::RootInterval interval_;
};

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/isolated_root.ipp>
#endif
