#pragma once

#include <certcurve/number/big_float.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE BigFloat::BigFloat(const Wide& value) {
  auto digits = static_cast<std::int64_t>(value.fraction() * 0x1p53);
  if (digits == 0) return;
  exponent_ = value.exponent() - 53;
  for (; digits % 16 == 0; digits /= 16) exponent_ += 4;
  mantissa_ = digits;
}

CERTCURVE_INLINE BigFloat::BigFloat(Integer mantissa, std::int64_t exponent, int precision)
    : mantissa_(std::move(mantissa)), exponent_(exponent), precision_(precision) {
  truncate();
}

CERTCURVE_INLINE void BigFloat::truncate() {
  if (mantissa_.is_zero()) exponent_ = 0;
  if (precision_ == 0) return;
  const std::int64_t excess = bit_length(mantissa_) - precision_;
  if (excess <= 0) return;
  shift(mantissa_, -excess);
  exponent_ += excess;
}

CERTCURVE_INLINE BigFloat BigFloat::operator-() const {
  BigFloat result = *this;
  result.mantissa_.backend().negate();
  return result;
}

CERTCURVE_INLINE BigFloat& BigFloat::add(const BigFloat& other, bool subtract) {
  precision_ = std::max(precision_, other.precision_);
  const bool both = sign() != 0 && other.sign() != 0;
  const std::int64_t lead = both && precision_ > 0 ? top() - other.top() : 0;
  if (sign() == 0 || -lead > precision_ + 2) {
    mantissa_ = other.mantissa_;
    if (subtract) mantissa_.backend().negate();
    exponent_ = other.exponent_;
  } else if (both && lead <= precision_ + 2) {
    if (exponent_ > other.exponent_) {
      shift(mantissa_, exponent_ - other.exponent_);
      exponent_ = other.exponent_;
    }
    add_shifted(mantissa_, other.mantissa_, other.exponent_ - exponent_, subtract);
  }
  truncate();
  return *this;
}

CERTCURVE_INLINE BigFloat& BigFloat::operator*=(const BigFloat& other) {
  mantissa_ *= other.mantissa_;
  exponent_ += other.exponent_;
  precision_ = std::max(precision_, other.precision_);
  truncate();
  return *this;
}

CERTCURVE_INLINE BigFloat& BigFloat::operator/=(const BigFloat& other) {
  precision_ = std::max({precision_, other.precision_, 64});
  const std::int64_t room = std::max<std::int64_t>(
      0, precision_ + 2 + bit_length(other.mantissa_) - bit_length(mantissa_));
  mantissa_ = (mantissa_ << static_cast<std::size_t>(room)) / other.mantissa_;
  exponent_ -= room + other.exponent_;
  truncate();
  return *this;
}

CERTCURVE_INLINE int BigFloat::compare(const BigFloat& other) const {
  if (sign() != other.sign() || sign() == 0) return sign() - other.sign();
  if (top() != other.top()) return top() > other.top() ? sign() : -sign();
  const std::int64_t gap = exponent_ - other.exponent_;
  return gap >= 0 ? shifted(mantissa_, gap).compare(other.mantissa_)
                  : mantissa_.compare(shifted(other.mantissa_, -gap));
}

CERTCURVE_INLINE Wide to_wide(const Integer& mantissa, std::int64_t exponent) {
#ifdef CERTCURVE_USE_GMP
  if constexpr (GMP_NUMB_BITS == 64) {
    const auto* const number = mantissa.backend().data();
    const auto size = static_cast<mp_size_t>(mpz_size(number));
    if (size == 0) return {};
    const std::uint64_t high = mpz_getlimbn(number, size - 1);
    const std::uint64_t low = mpz_getlimbn(number, size - 2);  // 0 if there is none.
    const auto lead = static_cast<unsigned>(boost::multiprecision::msb(high));
    const auto top = static_cast<std::int64_t>((high << (63 - lead) | low >> 1U >> lead) >> 11U);
    return {static_cast<double>(mpz_sgn(number) * top), exponent + (size - 1) * 64 + lead - 52};
  }
  long own = 0;
  const double fraction = mpz_get_d_2exp(&own, mantissa.backend().data());
  return {fraction, exponent + own};
#else
  const std::int64_t excess = std::max<std::int64_t>(0, bit_length(mantissa) - 53);
  const auto* const limbs = mantissa.backend().limbs();
  constexpr std::int64_t limb_bits = sizeof(*limbs) * 8;
  std::uint64_t top = 0;
  for (std::int64_t i = excess / limb_bits; i < std::int64_t(mantissa.backend().size()); ++i) {
    const std::int64_t place = i * limb_bits - excess;
    top |= place < 0 ? std::uint64_t{limbs[i]} >> -place : std::uint64_t{limbs[i]} << place;
  }
  return {mantissa.sign() * static_cast<double>(top), exponent + excess};
#endif
}

CERTCURVE_INLINE BigFloat rounded_to_unit(const BigFloat& x, std::int64_t unit) {
  if (x.exponent() >= unit) return x;
  Integer halves = shifted(x.mantissa(), x.exponent() - unit + 1) + x.sign();
  shift(halves, -1);
  return {std::move(halves), unit, x.precision()};
}

CERTCURVE_INLINE BigFloat square_root(const BigFloat& x) {
  const int precision = std::max(x.precision(), 64);
  std::int64_t room = std::max<std::int64_t>(0, 2 * precision + 4 - bit_length(x.mantissa()));
  room += (x.exponent() - room) & 1;
  return {sqrt(shifted(x.mantissa(), room)), (x.exponent() - room) / 2, precision};
}

}  // namespace detail
CERTCURVE_END
