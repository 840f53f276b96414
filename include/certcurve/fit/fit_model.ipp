#pragma once

#include <certcurve/fit/blunt.hpp>
#include <certcurve/fit/fit_model.hpp>
#include <certcurve/fit/refinement.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class R>
FitOutcome fit_in(const Model& model, const Job& job, bool exact_conics) {
  const ClearedScene<R> scene(model, job);
  if (std::optional<FitOutcome> obstacle = lack_of_room(*scene, job)) return std::move(*obstacle);
  Refined<R> outcome = Refinement<R>(scene, exact_conics).run();
  if (auto* result = std::get_if<Result<R>>(&outcome)) return AnyResult(std::move(*result));
  return std::get<Error>(std::move(outcome));
}

struct Attempt {
  bool applies = false;
  bool blunted = false;  ///< Whether tips that are too sharp are cut off first.
  bool in_doubles = false;
  bool exact_conics = false;
};

/// If every attempt fails, the outcome is that of the last, which asks the least of the number type
/// and leaves the model as it is.
CERTCURVE_INLINE FitOutcome fit_model(const Model& model, const Job& job) {
  const auto [doubles_do, precision] = working_types(model, job);
  const Job precise{job.format, job.accuracy, job.context, precision};
  const bool conics = std::any_of(model.branches.begin(), model.branches.end(),
                                  [](const Branch& branch) { return branch.conic != nullptr; });
  const std::array<Attempt, 5> attempts{{
      {doubles_do, false, true, true},
      {conics, false, false, true},  // An exact conic may get around a tip as it is.
      {conics, true, false, true},
      {true, true, doubles_do && !conics, false},
      {true, false, false, false},  // General splines may fit where exact conics leave no room.
  }};

  std::optional<std::optional<Model>> blunt;  // Made when it is first asked for.
  FitOutcome outcome = TooThick();
  for (const Attempt& attempt : attempts) {
    if (!attempt.applies) continue;
    if (attempt.blunted && !blunt) blunt = blunt_hairpins(model, precise);
    if (attempt.blunted && !*blunt) continue;
    const Model& fitted = attempt.blunted ? **blunt : model;
    outcome = attempt.in_doubles ? fit_in<double>(fitted, job, attempt.exact_conics)
                                 : fit_in<BigFloat>(fitted, precise, attempt.exact_conics);
    if (std::holds_alternative<AnyResult>(outcome)) break;
  }
  return outcome;
}

}  // namespace detail
CERTCURVE_END
