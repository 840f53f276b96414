#pragma once

#include <certcurve/fit/blunt.hpp>
#include <certcurve/fit/fit_model.hpp>
#include <certcurve/fit/refinement.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class R>
FitOutcome fit_scene(const ClearedScene<R>& scene) {
  if (std::optional<FitOutcome> obstacle = lack_of_room(*scene, scene.job()))
    return std::move(*obstacle);
  Refined<R> outcome = Refinement<R>(scene).run();
  if (auto* result = std::get_if<Result<R>>(&outcome)) return AnyResult(std::move(*result));
  return std::get<Error>(std::move(outcome));
}

CERTCURVE_INLINE FitOutcome fit_model(const Model& model, const Job& job) {
  const auto [doubles_do, precision] = working_types(model, job);
  const Job precise{job.format, job.accuracy, job.context, precision};
  const std::optional<Model> blunt = blunt_hairpins(model, precise);
  const Model& fitted = blunt ? *blunt : model;
  if (doubles_do) {
    const ClearedScene<double> scene(fitted, job);
    FitOutcome outcome = fit_scene(scene);
    if (std::holds_alternative<AnyResult>(outcome) || is_beyond_format(*scene, job.format))
      return outcome;
  }
  return fit_scene(ClearedScene<BigFloat>(fitted, precise));
}

}  // namespace detail
CERTCURVE_END
