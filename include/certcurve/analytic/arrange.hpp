// Moves two figures into the special position that they are nearly in, in rational numbers, for the
// general route to solve. It is a search; `displacement` alone decides what may be taken.
#pragma once

#include <certcurve/analytic/arrangement.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// Leaves the figures as they are unless they nearly touch in the box, have an apex nearly on each
/// other there, or nearly meet in lines and conics. With a tolerance of 0 it only looks for a
/// sphere that they share.
CERTCURVE_INLINE Arrangement arrange(const ExactFigures& given, const Region& region,
                                     double tolerance);

}  // namespace detail::analytic
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/analytic/arrange.ipp>
#endif
