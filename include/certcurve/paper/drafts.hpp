// From fitted chains to rounded drafts for the judge, and to the plane approximations.
#pragma once

#include <certcurve/fit/guide.hpp>
#include <certcurve/paper/chains.hpp>

CERTCURVE_BEGIN
namespace detail::paper {

/// For each end of a track, the way in which its first leg is turned: a vector no longer than 1.
template <class R>
using Opening = std::array<Vec<R>, 2>;

/// Fans out ends that leave a vertex along one tangent, in the order in which they part.
template <class R>
void open_fan(const Scene<R>& scene, const RoundedVertex<R>& vertex,
              const std::vector<TrackEnd>& ends, std::vector<Opening<R>>& openings) {
  const Vec<R>& tangent = scene.tracks[ends[0].track].leaving[ends[0].end];
  std::vector<Vec<R>> asides;
  Vec<R> normal;
  for (const TrackEnd& at : ends) {
    const Guide<R> guide(scene.tracks[at.track]);
    const R reach = std::min(R(vertex.ball * 0.7), guide.length());
    const Vec<R> point = guide.point(guide.locate(at.end == 0 ? reach : guide.length() - reach));
    asides.push_back(across(point - vertex.point, tangent));
    if (length(asides.back() - asides[0]) > length(normal)) normal = asides.back() - asides[0];
  }
  normal = unit(normal);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const auto is_below = [&](const Vec<R>& other) { return dot(asides[i] - other, normal) > 0; };
    const auto rank = static_cast<double>(std::count_if(asides.begin(), asides.end(), is_below));
    openings[ends[i].track][ends[i].end] =
        normal * R(2 * rank / static_cast<double>(ends.size() - 1) - 1);
  }
}

/// Rounding could make edges with one tangent cross beside their vertex, however short their
/// pieces. So they are turned apart, by less than the guarantee on tangents allows.
template <class R>
std::vector<Opening<R>> find_openings(const Scene<R>& scene, const Format& format) {
  const double alike = std::max(0x1p-22, std::ldexp(1.0, 12 - format.digits));
  const auto leaving = [&](const TrackEnd& at) { return scene.tracks[at.track].leaving[at.end]; };
  std::vector<Opening<R>> openings(scene.tracks.size());
  for (std::size_t v = 0; v < scene.vertices.size(); ++v) {
    if (scene.vertices[v].kind != VertexKind::singular) continue;
    for (std::vector<TrackEnd> rest = ends_at(scene, v); !rest.empty();) {
      const Vec<R> tangent = leaving(rest.back());
      const auto fan = std::stable_partition(rest.begin(), rest.end(), [&](const TrackEnd& at) {
        return length(leaving(at) - tangent) > alike;
      });
      if (rest.end() - fan > 1) open_fan(scene, scene.vertices[v], {fan, rest.end()}, openings);
      rest.erase(fan, rest.end());
    }
  }
  return openings;
}

/// The same piece, with one more control point.
inline Bezier<BigFloat> elevated(const Bezier<BigFloat>& piece) {
  Bezier<BigFloat> result{{piece.points.front()}, {piece.weight(0)}, {}};
  const int degree = static_cast<int>(piece.degree()) + 1;
  for (int i = 1; i <= degree; ++i) {
    const int next = std::min(i, degree - 1);
    const BigFloat before = piece.weight(i - 1) * i;
    const BigFloat after = piece.weight(next) * (degree - i);
    result.points.push_back(piece.points[i - 1] + (piece.points[next] - piece.points[i - 1]) *
                                                      (after / (before + after)));
    result.weights.push_back((before + after) / degree);
  }
  return result;
}

/// Rounds a coordinate. One that is lost in the noise of a piece of this size becomes 0.
inline BigFloat rounded_beside(const BigFloat& x, const Wide& size, const Format& format) {
  return magnitude(x) < size * Wide(1, -8 - format.digits) ? BigFloat() : format.rounded(x);
}

template <class R>
Bezier<R> rounded_piece(const Span& span, std::size_t degree, const Job& job) {
  Bezier<BigFloat> piece = span.reversed ? span.fit->piece.reversed() : span.fit->piece;
  while (piece.degree() < degree) piece = elevated(piece);
  const Wide size = length(piece.points.back() - piece.points.front());
  const auto round = [&](const BigFloat& x) {
    return real_as<R>(rounded_beside(x, size, job.format), job.precision);
  };
  Bezier<R> result;
  for (std::size_t i = 0; i <= degree; ++i) {
    result.points.push_back(piece.points[i].map(round));
    result.weights.push_back(real_as<R>(job.format.rounded(piece.weight(i)), job.precision));
  }
  return result;
}

/// The first place, in a segment from `first` on, that a point of the curve belongs to.
template <class R>
Place<R> next_place(const Track<R>& track, std::size_t first, const Vec<R>& point) {
  for (std::size_t k = first; k < track.segments.size(); ++k) {
    const Segment<R>& segment = track.segments[k];
    const R s = section_in(segment, point);
    if (s < segment.to && distance_from(segment, point) <= segment.tolerance) return {k, s};
  }
  return {track.segments.size() - 1, track.segments.back().to};
}

/// Assumes that the chain has spans, and that all are fitted.
template <class R>
Draft<R> draft_of(const Chain& chain, const Track<R>& track, const Opening<R>& opening,
                  const Job& job) {
  // Only a cubic has a leg at each end that can turn alone.
  std::size_t degree = length(opening[0]) + length(opening[1]) > 0 ? 3 : 1;
  for (const Span& span : chain) degree = std::max(degree, span.fit->piece.degree());
  Draft<R> draft;
  for (const Span& span : chain) {
    job.context.check();
    Bezier<R> piece = rounded_piece<R>(span, degree, job);
    piece.points.front() = draft.pieces.empty() ? track.ends[0] : draft.pieces.back().points.back();
    if (!draft.pieces.empty()) {
      const std::size_t first = draft.joints.empty() ? 0 : draft.joints.back().segment;
      draft.joints.push_back(next_place(track, first, piece.points.front()));
    }
    draft.pieces.push_back(std::move(piece));
  }
  draft.pieces.back().points.back() = track.ends[1];
  for (int end = 0; end < 2; ++end) {
    if (!(length(opening[end]) > 0)) continue;
    Vec<R>& tip = end == 0 ? draft.pieces.front().points[1] : draft.pieces.back().points[2];
    const Size<R> turn = length(tip - track.ends[end]) * (theorem::leaving_error / 2) +
                         size_as<R>(job.format.spacing(to_wide(length(tip)))) * 8;
    tip = job.format.rounded(tip + opening[end] * R(turn));
  }
  return draft;
}

/// Branches that have one projection share its pieces, as far as they were cut alike.
inline Projections<BigFloat> projections_of(const std::vector<Chain>& chains, LgpSteps steps,
                                            const Format& format) {
  Projections<BigFloat> result{std::move(steps), {}, {}};
  Both<std::map<std::vector<BigFloat>, std::size_t>> known;
  const auto index_of = [&](Piece<BigFloat, 2> piece, int p) {
    const auto side = [&](int i) { return magnitude(piece.points.back()[i] - piece.points[0][i]); };
    const Wide size = side(0) + side(1);
    std::vector<BigFloat> key;
    for (Point<BigFloat, 2>& point : piece.points) {
      for (int i = 0; i < 2; ++i) key.push_back(point[i] = rounded_beside(point[i], size, format));
    }
    const auto [found, is_new] = known[p].emplace(std::move(key), result.pieces[p].size());
    if (is_new) result.pieces[p].push_back(std::move(piece));
    return found->second;
  };
  for (const Chain& chain : chains) {
    auto& pairs = result.lifted_from.emplace_back();
    for (const Span& span : chain) {
      pairs.push_back({index_of(span.fit->planes[0], 0), index_of(span.fit->planes[1], 1)});
    }
  }
  return result;
}

}  // namespace detail::paper
CERTCURVE_END
