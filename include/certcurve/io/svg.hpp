// Pictures of the result.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/io/stored_curve.hpp>
#include <certcurve/space/steps.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE std::string svg_text(const StoredCurve& stored, const std::vector<Range>& box,
                                      const Caption& caption);

/// `cuts` are the values of u at which slabs meet.
CERTCURVE_INLINE std::string projections_svg_text(const StoredCurve& stored,
                                                  const Eigen::Matrix3i& frame,
                                                  const Rational& shear,
                                                  const std::vector<double>& cuts,
                                                  const Caption& caption);

}  // namespace detail

/// The curve in its box, seen from a corner and along each axis.
template <class T>
void write_svg(std::ostream& out, const SpaceCurve<T>& curve, const Box3& box,
               const Caption& caption = {}) {
  detail::write_whole(out, detail::svg_text(detail::store(curve), {box.x, box.y, box.z}, caption));
}

/// A plot of a plane curve.
template <class T>
void write_svg(std::ostream& out, const PlaneCurve<T>& curve, const Box2& box,
               const Caption& caption = {}) {
  detail::write_whole(out, detail::svg_text(detail::store(curve), {box.x, box.y}, caption));
}

/// The curve's two projections in the frame of `lgp_steps`, before and after the shear. A branch
/// runs from one vertex or vertical tangent to the next, and has one colour in both. A curve of
/// `Fit::paper` shows its own two plane approximations instead, with a colour for each pair of
/// pieces.
template <class T>
void write_projections_svg(std::ostream& out, const SpaceCurve<T>& curve, const LgpSteps& steps,
                           const Caption& caption = {}) {
  const LgpSteps& shown = curve.projections ? curve.projections->steps : steps;
  std::vector<double> cuts;
  for (std::size_t i = 1; i < shown.slabs.size(); ++i) cuts.push_back(shown.slabs[i].low);
  detail::write_whole(out, detail::projections_svg_text(detail::store(curve), shown.frame,
                                                        shown.shear, cuts, caption));
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/picture/svg.ipp>
#include <certcurve/io/picture/svg_projections.ipp>
#endif
