// The result as a DXF drawing (AutoCAD 2000).
#pragma once

#include <certcurve/io/stored_curve.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE std::string dxf_text(const StoredCurve& stored, const Caption& caption);

}  // namespace detail

/// Lines, level circles, arcs and ellipses, cubic splines for other edges, and isolated points,
/// with no unit. The file states its own bound, which covers those changes and the rounding to
/// doubles.
template <class T, int Dim>
void write_dxf(std::ostream& out, const Curve<T, Dim>& curve, const Caption& caption = {}) {
  detail::write_whole(out, detail::dxf_text(detail::store(curve), caption));
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/exchange/dxf.ipp>
#endif
