// Polynomials as text.
#pragma once

#include <certcurve/polynomial/polynomial.hpp>
#include <string>

CERTCURVE_BEGIN

/// The expanded form, highest degree first, such as "x^2 - 1/2*y*z + 3". `parse_polynomial` reads
/// it back exactly.
CERTCURVE_INLINE std::string to_string(const Polynomial3& polynomial);

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/polynomial/print.ipp>
#endif
