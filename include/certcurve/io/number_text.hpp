// Numbers as text, the same under every locale and rounding mode.
#pragma once

#include <certcurve/surface/shortest_decimal.hpp>
#include <string>

CERTCURVE_BEGIN
namespace detail {

/// In JSON's syntax: "-12.5", "0.001", "1e-7".
CERTCURVE_INLINE std::string number_text(const DecimalDigits& decimal);

/// The shortest text that reads back as the same double.
CERTCURVE_INLINE std::string number_text(double value);

/// With at most this many significant digits: the nearest, or with `upwards` no smaller in size.
CERTCURVE_INLINE std::string short_number_text(const BigFloat& value, int digits,
                                               bool upwards = false);

/// The nearest number with a mantissa of `bits`; ties go to even.
CERTCURVE_INLINE BigFloat nearest_dyadic(const DecimalDigits& decimal, int bits);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/number_text.ipp>
#endif
