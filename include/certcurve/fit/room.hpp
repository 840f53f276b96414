// What any fit needs before it starts: a working type, and tolerances that leave it room.
#pragma once

#include <certcurve/judge/result.hpp>
#include <certcurve/judge/scene.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The tubes are too thick for the gaps between them, so that a stricter model is needed.
struct TooThick {};

/// The error is an `insufficient_precision`.
using FitOutcome = std::variant<AnyResult, TooThick, Error>;

/// How far the rounding of the working type may blur what is proved of a segment.
template <class R>
Wide noise_of(const Segment<R>& segment) {
  return (to_wide(segment.length) * 128 + to_wide(length(segment.term(0))) * 16) *
         to_wide(roundoff(segment.length));
}

/// The size of a segment's coordinates.
template <class R>
Wide size_of(const Segment<R>& segment) {
  return to_wide(length(segment.origin)) + to_wide(segment.length);
}

/// The least tolerance that a fit can keep among numbers of this size.
inline Wide least_tolerance(const Wide& size, const Format& format) {
  return format.spacing(size) * 3;
}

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
      const Wide size = size_of(segment);
      // A tolerance of 0 says only that rounding hid the gap; the tube's radius is below the gap.
      require(size, to_wide(segment.tolerance > 0 ? segment.tolerance : segment.radius),
              least_tolerance(size, format) + noise_of(segment));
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

/// Whether some tolerance is too small for the format by more than the working type can have taken
/// from it, so that a higher precision would find no room either.
template <class R>
bool is_beyond_format(const Scene<R>& scene, const Format& format) {
  for (const Track<R>& track : scene.tracks) {
    for (const Segment<R>& segment : track.segments) {
      if (segment.tolerance > 0 && to_wide(segment.tolerance) + noise_of(segment) <
                                       least_tolerance(size_of(segment), format))
        return true;
    }
  }
  return false;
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

}  // namespace detail
CERTCURVE_END
