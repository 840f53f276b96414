// The intersection of two surfaces as a CAD kernel holds them.
#pragma once

#include <certcurve/pcurve/pcurve.hpp>
#include <certcurve/space/patch_curve.hpp>
#include <certcurve/space/solve.hpp>
#include <certcurve/surface/surface.hpp>

CERTCURVE_BEGIN

namespace detail {

using SurfacePair = std::array<const Surface*, 2>;

/// Checks the surfaces, the box, eps and the options.
CERTCURVE_INLINE Job surface_job(const SurfacePair& surfaces, const Box3& box, const Exact& eps,
                                 const Format& format, const Context& context);

/// A box that holds the curve well inside. It is `invalid_input` unless a surface is bounded.
CERTCURVE_INLINE Box3 box_around(const SurfacePair& surfaces, const Options& options);

struct Intersection {
  AnyResult result;
  double gap = 0;  ///< The format holds it.
  std::vector<std::string> relations;
};

CERTCURVE_INLINE Intersection intersect(const SurfacePair& surfaces, const Box3& box,
                                        const Job& job);

}  // namespace detail

/// The curve in which two surfaces meet in the closed box. With `options.tolerance` above 0, it is
/// that of surfaces within the result's `gap` of them, which touch where these nearly do.
template <class T = double>
SpaceCurve<T> approximate_space_curve(const Surface& first, const Surface& second, const Box3& box,
                                      const Exact& eps, const Options& options = {}) {
  const detail::RoundingGuard guard;
  const detail::Context context(options);
  const detail::SurfacePair surfaces{&first, &second};
  const detail::Job job = detail::surface_job(surfaces, box, eps, detail::format_of<T>(), context);
  if (detail::has_patch(surfaces)) {
    return detail::convert_curve<T, 3>(detail::patch_curve(surfaces, box, job),
                                       [](double x) { return detail::number_as<T>(x); });
  }
  detail::Intersection found = detail::intersect(surfaces, box, job);
  SpaceCurve<T> curve = detail::curve_as<T, 3>(found.result);
  curve.gap = detail::number_as<T>(found.gap);
  curve.relations = std::move(found.relations);
  if (options.pcurves) detail::add_pcurves(curve, surfaces, job);
  return curve;
}

/// The whole curve. At least one of the surfaces must be bounded.
template <class T = double>
SpaceCurve<T> approximate_space_curve(const Surface& first, const Surface& second, const Exact& eps,
                                      const Options& options = {}) {
  return approximate_space_curve<T>(first, second, detail::box_around({&first, &second}, options),
                                    eps, options);
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/space/intersect.ipp>
#include <certcurve/space/surface_checks.ipp>
#endif
