// Strings the segments along the edges of the model. A mistake here costs the result, since the
// judge then rejects it.
#pragma once

#include <certcurve/judge/scene.hpp>
#include <certcurve/paper/segments.hpp>

CERTCURVE_BEGIN
namespace detail::paper {

/// The place in a segment whose cross-section holds a point, or else its nearer end.
template <class R>
R section_in(const Segment<R>& segment, const Vec<R>& point) {
  return std::clamp(segment.section_of(point - segment.origin), segment.from, segment.to);
}

template <class R>
Size<R> distance_from(const Segment<R>& segment, const Vec<R>& point) {
  return length(point - segment.origin - segment.at(section_in(segment, point)));
}

/// The track, and the place on it, that are nearest to a point of the curve.
template <class R>
std::pair<std::size_t, Place<R>> nearest_place(const Scene<R>& scene, const Vec<R>& point) {
  std::pair<std::size_t, Place<R>> best;
  std::optional<Size<R>> least;
  for (std::size_t t = 0; t < scene.tracks.size(); ++t) {
    for (std::size_t k = 0; k < scene.tracks[t].segments.size(); ++k) {
      const Segment<R>& segment = scene.tracks[t].segments[k];
      const Size<R> reach = magnitude(segment.length) * 2 + segment.radius;
      if (length(point - segment.origin - segment.term(0)) > reach) continue;
      const Size<R> distance = distance_from(segment, point);
      if (least && !(distance < *least)) continue;
      least = distance;
      best = {t, {k, section_in(segment, point)}};
    }
  }
  return best;
}

/// The two parts of a span at u, unless that is outside it or one would be too short.
inline std::optional<std::array<Span, 2>> parts_at(const Planes& planes, const Span& span,
                                                   const BigFloat& u, const Job& job) {
  if (!span.strips || !(span.from.point[0] < u && u < span.to.point[0])) return std::nullopt;
  std::array<Span, 2> parts = cut_at(span, knot_at(planes, span, u, job.context));
  if (is_too_short(planes, parts[0], job.format) || is_too_short(planes, parts[1], job.format)) {
    return std::nullopt;
  }
  return parts;
}

/// Makes a loop start at its seam, which lies in its first span or its last.
inline void start_at(const Vec<BigFloat>& seam, Chain& chain, const Planes& planes,
                     const Job& job) {
  const auto miss = [&](const Span& span) {
    return length(planes.in_space((span.reversed ? span.to : span.from).point) - seam);
  };
  const BigFloat u = seam[0] + seam[1] * planes.frame.a + seam[2] * planes.frame.b;
  Chain best = chain;
  for (const std::size_t k : {std::size_t{0}, chain.size() - 1}) {
    const auto parts = parts_at(planes, chain[k], u, job);
    Chain turned = chain;
    if (k > 0) std::rotate(turned.begin(), turned.end() - 1, turned.end());
    if (parts) {
      turned.front() = (*parts)[1];
      turned.push_back((*parts)[0]);
    }
    if (miss(turned.front()) < miss(best.front())) best = std::move(turned);
  }
  chain = std::move(best);
}

inline Chain cut_at_abscissae(const Chain& chain, const Segments& segments, const Job& job) {
  Chain result;
  for (Span rest : chain) {
    const std::size_t count = segments.abscissae.size();
    for (std::size_t k = 0; k < count; ++k) {
      const BigFloat& u = segments.abscissae[rest.reversed ? count - 1 - k : k];
      if (auto parts = parts_at(segments.planes, rest, u, job)) {
        result.push_back(std::move((*parts)[0]));
        rest = std::move((*parts)[1]);
      }
    }
    result.push_back(std::move(rest));
  }
  return result;
}

/// One chain of regular segments for each track. Events that the format cannot tell apart count as
/// one, so a track that is too short for it gets no span.
template <class R>
std::vector<Chain> chains_along(const Segments& segments, const Model& model, const Scene<R>& scene,
                                const Job& job) {
  const Planes& planes = segments.planes;
  std::vector<std::map<std::pair<std::size_t, R>, Span>> placed(scene.tracks.size());
  for (Span span : segments.spans) {
    job.context.check();
    if (is_too_short(planes, span, job.format)) continue;
    const Knot& middle = quarter(planes, span, 1, job.context);
    const auto [t, place] =
        nearest_place(scene, reals_as<R>(planes.in_space(middle.point), job.precision));
    const Vec<R> tangent = reals_as<R>(unit(planes.in_space(middle.tangent)), job.precision);
    span.reversed = dot(tangent, scene.tracks[t].segments[place.segment].axis) < 0;
    placed[t].emplace(std::pair(place.segment, place.s), std::move(span));
  }
  std::vector<Chain> chains(placed.size());
  for (std::size_t t = 0; t < chains.size(); ++t) {
    for (auto& [place, span] : placed[t]) chains[t].push_back(std::move(span));
    const TrueVertex& start = model.vertices[scene.tracks[t].vertices[0]];
    if (start.kind == VertexKind::seam && !chains[t].empty()) {
      const std::int64_t bits = planes.precision() - chord_length(planes, chains[t][0]).exponent();
      start_at(midpoint(start.point(bits)), chains[t], planes, job);
    }
    chains[t] = cut_at_abscissae(chains[t], segments, job);
  }
  return chains;
}

}  // namespace detail::paper
CERTCURVE_END
