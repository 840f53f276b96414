#pragma once

#include <certcurve/fit/blunt.hpp>
#include <certcurve/fit/fit_model.hpp>
#include <certcurve/fit/refinement.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Why no fit can work, if some tolerance does not stand clear of rounding, or if the model is too
/// thick to leave most of each to the fit.
template <class R>
std::optional<FitOutcome> lack_of_room(const Scene<R>& scene, const Job& job) {
  const Format& format = job.format;
  bool is_thin = true;
  std::optional<std::pair<Wide, Wide>> worst;  // The size, and the tolerance.
  const auto require = [&](const Wide& size, const Wide& tolerance, const Wide& floor) {
    if (tolerance >= floor) return;
    if (!worst || size * worst->second > worst->first * tolerance) worst = {size, tolerance};
  };
  for (const Track<R>& track : scene.tracks) {
    for (const Segment<R>& segment : track.segments) {
      const Wide extent = to_wide(segment.length);
      const Wide size = to_wide(length(segment.origin + segment.term(0))) + extent;
      const Wide noise = (size * 16 + extent * 128) * to_wide(roundoff(segment.length));
      // A tolerance of 0 says only that rounding hid the gap; the tube's radius is below the gap.
      require(size, to_wide(segment.tolerance > 0 ? segment.tolerance : segment.radius),
              format.spacing(size) * 3 + noise);
      is_thin = is_thin && segment.radius * 3 <= segment.tolerance;
    }
  }
  for (const RoundedVertex<R>& vertex : scene.vertices) {
    if (vertex.kind != VertexKind::isolated || vertex.error <= vertex.tolerance) continue;
    const Wide size = to_wide(length(vertex.point));
    if (size > 0) require(size, to_wide(vertex.tolerance), format.spacing(size));
    is_thin = false;
  }
  if (worst) {
    const bool is_eps = worst->second * 2 > job.accuracy.distance;
    return format.shortage(is_eps ? "reach this eps" : "keep two parts of the curve apart",
                           worst->first, worst->second);
  }
  return is_thin ? std::nullopt : std::optional<FitOutcome>(TooThick());
}

template <class R>
FitOutcome fit_in(const Model& model, const Job& job, bool exact_conics) {
  const ClearedScene<R> scene(model, job);
  if (std::optional<FitOutcome> obstacle = lack_of_room(*scene, job)) return std::move(*obstacle);
  Refined<R> outcome = Refinement<R>(scene, exact_conics).run();
  if (auto* result = std::get_if<Result<R>>(&outcome)) return AnyResult(std::move(*result));
  return std::get<Error>(std::move(outcome));
}

/// The working types that suit a model.
struct WorkingTypes {
  bool doubles_do = false;
  int precision = 0;  ///< For BigFloat.
};

inline WorkingTypes working_types(const Model& model, const Job& job) {
  const auto is_moderate = [](const Wide& size) { return std::abs(size.exponent()) < 200; };
  // Isolated points alone cost no more at a high precision, which holds any size.
  WorkingTypes types{
      job.format.digits <= 53 && is_moderate(job.accuracy.distance) && !model.branches.empty(),
      job.format.digits + 40};
  for (const Branch& branch : model.branches) {
    std::vector<Wide> sizes;
    for (const AnyTube& any : branch.tubes) {
      sizes.push_back(std::visit([](const auto& tube) { return to_wide(tube.length); }, any));
      if (const auto* tube = std::get_if<Tube<BigFloat>>(&any)) {
        types.precision = std::max(types.precision, tube->length.precision());
        types.doubles_do = types.doubles_do && is_moderate(to_wide(tube->length)) &&
                           length(tube->origin) < 0x1p200;
      }
    }
    // Arc lengths must resolve the shortest tube.
    const auto [shortest, longest] = std::minmax_element(sizes.begin(), sizes.end());
    types.precision =
        std::max(types.precision, static_cast<int>((*longest / *shortest).exponent()) + 60);
  }
  return types;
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
