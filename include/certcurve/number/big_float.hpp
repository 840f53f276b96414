// Binary floating-point numbers whose precision is chosen at run time, with no global state.
#pragma once

#include <certcurve/number/exact.hpp>
#include <certcurve/number/wide.hpp>

CERTCURVE_BEGIN
namespace detail {

/// mantissa * 2^exponent. A result takes the larger precision of its operands, and has a relative
/// error below 2^(2 - precision). Precision 0 stands for a dyadic number on which +, - and * are
/// exact.
class BigFloat {
 public:
  BigFloat() = default;
  BigFloat(int value) : mantissa_(value) {}
  /// Exact. Assumes a finite value.
  BigFloat(double value) : BigFloat(Wide(value)) {}
  explicit BigFloat(const Wide& value);
  BigFloat(Integer mantissa, std::int64_t exponent, int precision = 0);

  const Integer& mantissa() const { return mantissa_; }
  std::int64_t exponent() const { return exponent_; }
  int precision() const { return precision_; }
  int sign() const { return mantissa_.sign(); }
  /// The least e with |value| < 2^e. Assumes that the value is not zero.
  std::int64_t top() const { return exponent_ + bit_length(mantissa_); }

  BigFloat with_precision(int precision) const { return {mantissa_, exponent_, precision}; }
  /// The same value, with precision 0.
  BigFloat exact() const { return with_precision(0); }

  BigFloat operator-() const;
  BigFloat& operator+=(const BigFloat& other) { return add(other, false); }
  BigFloat& operator-=(const BigFloat& other) { return add(other, true); }
  BigFloat& operator*=(const BigFloat& other);
  /// Assumes a divisor that is not zero. The quotient has a precision of at least 64.
  BigFloat& operator/=(const BigFloat& other);

  friend BigFloat operator+(BigFloat a, const BigFloat& b) { return std::move(a += b); }
  friend BigFloat operator-(BigFloat a, const BigFloat& b) { return std::move(a -= b); }
  friend BigFloat operator*(const BigFloat& a, const BigFloat& b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_,
            std::max(a.precision_, b.precision_)};
  }
  friend BigFloat operator/(BigFloat a, const BigFloat& b) { return std::move(a /= b); }

  /// The sign of *this - other, exactly.
  int compare(const BigFloat& other) const;
  friend bool operator<(const BigFloat& a, const BigFloat& b) { return a.compare(b) < 0; }
  friend bool operator>(const BigFloat& a, const BigFloat& b) { return a.compare(b) > 0; }
  friend bool operator<=(const BigFloat& a, const BigFloat& b) { return a.compare(b) <= 0; }
  friend bool operator>=(const BigFloat& a, const BigFloat& b) { return a.compare(b) >= 0; }
  friend bool operator==(const BigFloat& a, const BigFloat& b) { return a.compare(b) == 0; }
  friend bool operator!=(const BigFloat& a, const BigFloat& b) { return a.compare(b) != 0; }

 private:
  BigFloat& add(const BigFloat& other, bool subtract);
  void truncate();

  Integer mantissa_;
  std::int64_t exponent_ = 0;
  int precision_ = 0;
};

/// mantissa * 2^exponent, within a relative error of 2^-52.
CERTCURVE_INLINE Wide to_wide(const Integer& mantissa, std::int64_t exponent);
inline Wide to_wide(const BigFloat& x) { return to_wide(x.mantissa(), x.exponent()); }
inline Wide to_wide(double x) { return x; }
inline Wide to_wide(const Wide& x) { return x; }
inline Wide magnitude(const BigFloat& x) { return magnitude(to_wide(x)); }
inline double to_double(const BigFloat& x) { return to_double(to_wide(x)); }
inline Rational to_rational(const BigFloat& x) { return dyadic(x.mantissa(), x.exponent()); }

/// Within a relative error of 2^(3 - precision). Assumes a precision of at least 64.
inline BigFloat to_big_float(const Rational& x, int precision) {
  return BigFloat(numerator(x), 0, precision) / BigFloat(denominator(x), 0);
}

/// x * 2^bits, exactly.
inline BigFloat scaled(const BigFloat& x, std::int64_t bits) {
  return {x.mantissa(), x.exponent() + bits, x.precision()};
}

/// The nearest multiple of 2^unit, with x's precision.
CERTCURVE_INLINE BigFloat rounded_to_unit(const BigFloat& x, std::int64_t unit);

/// Assumes x >= 0. The root has a precision of at least 64.
CERTCURVE_INLINE BigFloat square_root(const BigFloat& x);

/// A bound on the relative error of the operation that gave x.
inline double roundoff(double /*x*/) { return 0x1p-53; }
inline Wide roundoff(const BigFloat& x) {
  return x.precision() == 0 ? Wide() : Wide(1, 2 - x.precision());
}

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/number/big_float.ipp>
#endif
