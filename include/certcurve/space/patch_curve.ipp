#pragma once

#include <certcurve/analytic/exact_figure.hpp>
#include <certcurve/fit/fit_model.hpp>
#include <certcurve/patch/finish.hpp>
#include <certcurve/space/checks.hpp>
#include <certcurve/space/patch_curve.hpp>
#include <certcurve/space/solve.hpp>

CERTCURVE_BEGIN
namespace detail {

namespace patches {

/// The equation of the surface that is not a patch, if there is one.
inline std::optional<IntPoly<3>> equation_among(const std::array<const Surface*, 2>& surfaces,
                                                const Context& context) {
  for (int k = 0; k < 2; ++k) {
    if (analytic::is_analytic(*surfaces[k]))
      return analytic::equation_of(analytic::exact_figure_of(*surfaces[k]));
    if (const auto* const own = std::get_if<Polynomial3>(surfaces[k]))
      return surface_equation(*own, k == 0 ? "f" : "g", context);
  }
  return std::nullopt;
}

/// A p-curve shares its edge's parameter, which `to_nurbs` must not work out again in another type.
template <class T>
SpaceCurve<double> with_splines(const AnyResult& result) {
  SpaceCurve<T> curve = curve_as<T, 3>(result);
  for (Edge<T, 3>& edge : curve.edges) {
    if (!edge.spline) edge.spline = to_nurbs(edge);
  }
  return convert_curve<double, 3>(curve, [](T x) { return static_cast<double>(x); });
}

}  // namespace patches

CERTCURVE_INLINE SpaceCurve<double> patch_curve(const std::array<const Surface*, 2>& surfaces,
                                                const Box3& box, const Job& asked) {
  const Options& options = asked.context.options();
  require_input(
      may_filter(options),
      "a patch has no equation to project, so it takes no method, shear or fit that needs one");
  const Format held = asked.format.digits < 53 ? format_of<float>() : format_of<double>();
  const Job whole{{held.digits, std::max(held.least_exponent, asked.format.least_exponent),
                   std::min(held.most_exponent, asked.format.most_exponent)},
                  asked.accuracy,
                  asked.context};
  Job job = whole;
  if (options.pcurves) job.accuracy.distance *= pcurves::edge_share;
  job.context.report(Stage::preparation, 0);
  const std::optional<IntPoly<3>> equation = patches::equation_among(surfaces, job.context);
  const double tolerance = tolerance_of(job);
  const Error too_close(ErrorCode::limit_exceeded,
                        "the curve's branches or turns are too close to be kept apart in double "
                        "precision; try a larger eps or tolerance");
  for (; job.accuracy.strictness < 4; ++job.accuracy.strictness) {
    PatchModel model = patch_model(surfaces, equation, box, tolerance, job);
    model.model.box = checked_box(box, options.limits);
    job.context.report(Stage::fitting, 0);
    const FitOutcome outcome = fit_model(model.model, job);
    const auto* const result = std::get_if<AnyResult>(&outcome);
    if (const Error* shortage = std::get_if<Error>(&outcome)) {
      if (held.digits < 53) throw Error(*shortage);
      throw Error(model.refusal.value_or(too_close));  // More digits would not help a patch.
    }
    if (result == nullptr && model.refusal && job.accuracy.strictness == 2)
      throw Error(*model.refusal);
    if (result == nullptr) continue;
    SpaceCurve<double> curve = !options.pcurves
                                   ? curve_as<double, 3>(*result)
                                   : (held.digits < 53 ? patches::with_splines<float>(*result)
                                                       : patches::with_splines<double>(*result));
    patches::Finish(surfaces, model, tolerance, whole).run(curve);
    return curve;
  }
  throw Error(too_close);
}

}  // namespace detail
CERTCURVE_END
