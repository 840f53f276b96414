// The result as polylines in a Wavefront OBJ file.
#pragma once

#include <certcurve/io/stored_curve.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE std::string obj_text(const StoredCurve& stored, const Caption& caption,
                                      std::optional<double> tolerance);

}  // namespace detail

/// A polyline within `tolerance` of each edge, and the isolated points. The default tolerance is
/// `error_bound`, kept between 1e-6 and 1e-3 of the edge's size. The file states the total bound.
template <class T, int Dim>
void write_obj(std::ostream& out, const Curve<T, Dim>& curve, const Caption& caption = {},
               std::optional<double> tolerance = {}) {
  detail::write_whole(out, detail::obj_text(detail::store(curve), caption, tolerance));
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/exchange/obj.ipp>
#endif
