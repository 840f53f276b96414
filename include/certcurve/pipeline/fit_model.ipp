#pragma once

#include <certcurve/certify/hairpin.hpp>
#include <certcurve/conic/recognise.hpp>
#include <certcurve/pipeline/fit_model.hpp>
#include <certcurve/pipeline/refinement.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Throws unless every tolerance stands clear of rounding, and tells whether the model is thin
/// enough to leave most of each to the fit.
template <class R>
bool leaves_room(const Scene<R>& scene, const Format& format, const Accuracy& accuracy) {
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
    const bool is_eps = worst->second * 2 > accuracy.distance;
    throw format.shortage(is_eps ? "reach this eps" : "keep two parts of the curve apart",
                          worst->first, worst->second);
  }
  return is_thin;
}

inline bool has_any(const Conics& conics) {
  return std::any_of(conics.begin(), conics.end(), [](const auto& c) { return c.has_value(); });
}

/// The number type may hold general splines where it cannot hold them beside exact conics.
template <class R>
std::pair<std::vector<Draft<R>>, Size<R>> proved_drafts(const Scene<R>& scene, const Conics& conics,
                                                        const Format& format, int precision,
                                                        const Context& context) {
  try {
    return Refinement<R>(scene, conics, format, precision, context).run();
  } catch (const Error& error) {
    // Doubles are followed by a try at a higher precision.
    if (error.code() != ErrorCode::insufficient_precision || !has_any(conics) ||
        std::is_same_v<R, double>) {
      throw;
    }
  }
  return Refinement<R>(scene, Conics(conics.size()), format, precision, context).run();
}

/// The model's curve is within `shift` of the true one.
template <class R>
std::optional<AnyResult> fit_in(const Model& model, const Wide& shift, const Conics& conics,
                                const Problem& problem, const Format& format, Accuracy accuracy,
                                int precision, const Context& context) {
  accuracy.distance = accuracy.distance - shift;
  Scene<R> scene = scene_of<R>(model, problem, format, accuracy, precision);
  settle_vertices(scene, conics, problem, format, precision);
  set_tolerances(scene, context);
  if (!leaves_room(scene, format, accuracy)) return std::nullopt;
  auto [drafts, bound] = proved_drafts(scene, conics, format, precision, context);
  Result<R> result;
  result.method = model.method;
  for (const RoundedVertex<R>& vertex : scene.vertices) {
    result.vertices.emplace_back(vertex.point, vertex.kind);
    if (vertex.kind == VertexKind::isolated) bound = std::max(bound, vertex.error);
  }
  for (std::size_t e = 0; e < drafts.size(); ++e) {
    const Branch& branch = model.branches[e];
    if (conics[e]) drafts[e].shape = shape_along(*conics[e], scene.tracks[e], format, precision);
    result.edges.push_back({branch.from, branch.to, branch.contact, std::move(drafts[e])});
  }
  if (bound > 0) {
    const Wide least(1, format.least_exponent);
    result.error_bound =
        format.rounded(BigFloat(std::max((to_wide(bound) + shift) * (1 + 0x1p-20), least)));
  }
  return result;
}

CERTCURVE_INLINE std::optional<AnyResult> fit_model(const Model& model, const Problem& problem,
                                                    const Format& format, const Accuracy& accuracy,
                                                    const Context& context) {
  context.report(Stage::fitting, 0);
  const std::optional<Conics> conics =
      context.options().fit == Fit::spline
          ? recognise_conics(model, problem, format.digits, context)
          : Conics(model.branches.size());
  if (!conics) return std::nullopt;
  int precision = format.digits + 40;
  const auto is_moderate = [](const Wide& size) { return std::abs(size.exponent()) < 200; };
  bool doubles_do = format.digits <= 53 && is_moderate(accuracy.distance);
  for (const Branch& branch : model.branches) {
    std::vector<Wide> sizes;
    for (const AnyTube& any : branch.tubes) {
      sizes.push_back(std::visit([](const auto& tube) { return to_wide(tube.length); }, any));
      if (const auto* tube = std::get_if<Tube<BigFloat>>(&any)) {
        precision = std::max(precision, tube->length.precision());
        doubles_do =
            doubles_do && is_moderate(to_wide(tube->length)) && length(tube->origin) < 0x1p200;
      }
    }
    // Arc lengths must resolve the shortest tube.
    const auto [shortest, longest] = std::minmax_element(sizes.begin(), sizes.end());
    precision = std::max(precision, static_cast<int>((*longest / *shortest).exponent()) + 60);
  }
  const auto attempt = [&](const Model& from, const Wide& shift,
                           bool in_doubles) -> std::optional<AnyResult> {
    try {
      return in_doubles
                 ? fit_in<double>(from, shift, *conics, problem, format, accuracy, 53, context)
                 : fit_in<BigFloat>(from, shift, *conics, problem, format, accuracy, precision,
                                    context);
    } catch (const Error& error) {
      if (error.code() != ErrorCode::insufficient_precision) throw;
      return std::nullopt;
    }
  };
  if (doubles_do && !model.branches.empty()) {
    if (auto result = attempt(model, {}, true)) return result;
  }
  if (const auto blunt = blunt_hairpins(model, format, accuracy.distance, precision, context)) {
    // An exact conic may get around a tip as it is.
    if (has_any(*conics)) {
      if (auto result = attempt(model, {}, false)) return result;
    }
    if (auto result = attempt(blunt->model, blunt->shift, doubles_do && !has_any(*conics)))
      return result;
  }
  return fit_in<BigFloat>(model, {}, *conics, problem, format, accuracy, precision, context);
}

}  // namespace detail
CERTCURVE_END
