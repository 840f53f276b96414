// The result as a STEP wireframe (ISO 10303-21, AP214).
#pragma once

#include <certcurve/io/stored_curve.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE std::string step_text(const StoredCurve& stored, const Caption& caption);

}  // namespace detail

/// Lines, circles, ellipses and rational B-splines that share their vertices, and isolated points,
/// in millimetres. The file states its own bound, which covers the rounding to doubles.
template <class T, int Dim>
void write_step(std::ostream& out, const Curve<T, Dim>& curve, const Caption& caption = {}) {
  detail::write_whole(out, detail::step_text(detail::store(curve), caption));
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/exchange/step.ipp>
#endif
