// The result as a DXF drawing (AutoCAD 2000).
#pragma once

#include <certcurve/io/stored_curve.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE std::string dxf_text(const StoredCurve& stored, const Caption& caption);

}  // namespace detail

/// A SPLINE for each edge and a POINT for each isolated point, with no unit. The numbers are
/// doubles: from a wider T, the bound that the file states covers their rounding.
template <class T, int Dim>
void write_dxf(std::ostream& out, const Curve<T, Dim>& curve, const Caption& caption = {}) {
  detail::write_whole(out, detail::dxf_text(detail::store(curve), caption));
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/exchange/dxf.ipp>
#endif
