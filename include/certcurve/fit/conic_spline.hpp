// The exact B-spline of a line or conic.
#pragma once

#include <certcurve/judge/draft.hpp>
#include <certcurve/model/conic.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The B-spline through points of the conic, rounded to the format: of degree 1 for a line, else
/// of one rational quadratic arc from each point to the next. Its knots run from 0 to `total` and
/// make the speed continuous. Gives nothing if an arc is degenerate, or the knots merge.
CERTCURVE_INLINE std::optional<Spline<BigFloat>> conic_spline(
    const Conic& conic, const std::vector<Vec<BigFloat>>& joints, const BigFloat& total,
    const Format& format);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/fit/conic_spline.ipp>
#endif
