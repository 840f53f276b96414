// The curve of two figures, where it is made of lines, conics and points.
#pragma once

#include <certcurve/analytic/relations.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// The curve of the pair, as the relations that this takes leave it. It is a filter: it gives
/// nothing if no family of arrangements has the pair, or if doubles leave a sign undecided.
CERTCURVE_INLINE std::optional<ArcModel> closed_form(Relations pair, Movement& movement);

}  // namespace detail::analytic
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/analytic/closed_form.ipp>
#endif
