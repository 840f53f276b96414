// The result as one web page that needs no network.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/io/stored_curve.hpp>
#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE std::string html_text(const StoredCurve& stored, const std::vector<Range>& box,
                                       const Caption& caption,
                                       const std::vector<const Surface*>& surfaces = {});

}  // namespace detail

/// A page on which to turn, move and zoom the curve in its box.
template <class T>
void write_html(std::ostream& out, const SpaceCurve<T>& curve, const Box3& box,
                const Caption& caption = {}) {
  detail::write_whole(out, detail::html_text(detail::store(curve), {box.x, box.y, box.z}, caption));
}

/// The same with a faint sketch of each surface, which the reader can hide.
template <class T>
void write_html(std::ostream& out, const SpaceCurve<T>& curve, const Box3& box,
                const Surface& first, const Surface& second, const Caption& caption = {}) {
  detail::write_whole(out, detail::html_text(detail::store(curve), {box.x, box.y, box.z}, caption,
                                             {&first, &second}));
}

/// The same for a plane curve, which does not turn.
template <class T>
void write_html(std::ostream& out, const PlaneCurve<T>& curve, const Box2& box,
                const Caption& caption = {}) {
  detail::write_whole(out, detail::html_text(detail::store(curve), {box.x, box.y}, caption));
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/picture/html.ipp>
#endif
