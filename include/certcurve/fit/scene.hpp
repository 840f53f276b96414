// The model in one working type, with its vertices rounded as the result will have them.
#pragma once

#include <certcurve/branch/problem.hpp>
#include <certcurve/branch/tube.hpp>
#include <certcurve/fit/format.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class R>
struct Segment : Tube<R> {
  /// How far from M(s) both the true curve and the fitted one may be.
  Size<R> tolerance{};
  /// Whether it lies deep in the ball of a singular vertex, where tolerances keep nothing apart.
  bool inner = false;
};

/// A branch.
template <class R>
struct Track {
  std::array<std::size_t, 2> vertices{};
  std::array<Vec<R>, 2> ends;  ///< The rounded vertices.
  std::array<Vec<R>, 2> leaving;
  std::vector<Segment<R>> segments;
  bool periodic = false;

  /// Reverses the segments alone, to walk them from the far end.
  void flip() {
    std::reverse(segments.begin(), segments.end());
    for (Segment<R>& segment : segments) segment.reverse();
  }
};

template <class R>
struct RoundedVertex {
  Vec<R> point;
  VertexKind kind = VertexKind::isolated;
  Size<R> error{};      ///< A bound on the distance to the true point.
  Size<R> tolerance{};  ///< For an isolated one, how large that may be.
  Size<R> ball{};       ///< For a singular one, the radius of its ball.
};

template <class R>
struct Scene {
  std::vector<RoundedVertex<R>> vertices;
  std::vector<Track<R>> tracks;
};

/// The same tube in the working type R, thicker by what the conversion loses.
template <class R, class From>
Tube<R> tube_as(const Tube<From>& tube, int precision) {
  if constexpr (std::is_same_v<R, double> && std::is_same_v<From, double>) {
    return tube;
  } else {
    const auto convert = [&](const From& x) { return real_as<R>(to_exact(x), precision); };
    Tube<R> result{tube.origin.map(convert),
                   {},
                   tube.axis.map(convert),
                   convert(tube.length),
                   convert(tube.from),
                   convert(tube.to),
                   {}};
    Wide lost = to_wide(tube.length) * to_wide(roundoff(result.length)) * 8;
    std::size_t order = tube.order();
    for (; order > 1 && to_wide(length(tube.term(order))) * 64 <= lost; --order) {
      lost += to_wide(length(tube.term(order)));
    }
    for (int i = 0; i < 3; ++i) {
      for (std::size_t k = 0; k <= order; ++k) {
        BigFloat term = to_exact(tube.centre[i][k]);
        if (k == 0) term += to_exact(tube.origin[i]) - to_exact(result.origin[i]);
        const Ball<R> rounded = ball_as<R>(BigBall(term), precision);
        result.centre[i].push_back(rounded.mid);
        lost += to_wide(rounded.radius);
      }
    }
    result.radius = up(size_as<R>(to_wide(tube.radius) + lost));
    return result;
  }
}

/// Rounds a vertex. A coordinate that may be 0 or a bound of the box becomes just that.
template <class R>
RoundedVertex<R> rounded_vertex(const TrueVertex& vertex, const Problem& problem,
                                const Format& format, std::int64_t bits, int precision) {
  Enclosure point = vertex.point(bits);
  if (lower_length(point) > 0) {
    const std::int64_t finer = format.digits + 24 - lower_length(point).exponent();
    if (finer > bits) point = vertex.point(finer);
  }
  Vec<BigFloat> chosen = midpoint(point);
  for (int i = 0; i < 3; ++i) {
    for (const Rational& bound : problem.box[i]) {
      const BigBall face = enclose<BigFloat>(bound, precision + 64);
      if (!(point[i] - face).excludes_zero()) chosen[i] = face.mid.exact();
    }
    if (!point[i].excludes_zero()) chosen[i] = 0;
  }
  chosen = format.rounded(chosen);
  return {reals_as<R>(chosen, precision),
          vertex.kind,
          up(size_as<R>(upper_length(point - to_balls(chosen)))),
          {},
          {}};
}

template <class R>
Scene<R> scene_of(const Model& model, const Problem& problem, const Format& format,
                  const Accuracy& accuracy, int precision) {
  Scene<R> scene;
  const Size<R> tolerance = down(size_as<R>(accuracy.distance));
  std::vector<Wide> scales(model.vertices.size(), accuracy.distance);
  for (const Branch& branch : model.branches) {
    Track<R>& track = scene.tracks.emplace_back();
    track.vertices = {branch.from, branch.to};
    track.periodic = branch.periodic;
    track.segments.reserve(branch.tubes.size() + 2);
    for (const AnyTube& tube : branch.tubes) {
      const auto convert = [&](const auto& t) { return tube_as<R>(t, precision); };
      track.segments.push_back({std::visit(convert, tube), tolerance, false});
    }
    for (int end = 0; end < 2; ++end) {
      track.leaving[end] = reals_as<R>(branch.leaving[end], precision);
      const Segment<R>& first = end == 0 ? track.segments.front() : track.segments.back();
      Wide& scale = scales[track.vertices[end]];
      scale = std::min(scale, to_wide(first.length));
    }
  }
  for (std::size_t v = 0; v < model.vertices.size(); ++v) {
    const std::int64_t bits =
        32 - scales[v].exponent() + (std::int64_t{64} << (3 * accuracy.strictness)) - 64;
    scene.vertices.push_back(
        rounded_vertex<R>(model.vertices[v], problem, format, bits, precision));
    scene.vertices.back().tolerance = tolerance;
  }
  for (Track<R>& track : scene.tracks) {
    for (int end = 0; end < 2; ++end) track.ends[end] = scene.vertices[track.vertices[end]].point;
  }
  return scene;
}

}  // namespace detail
CERTCURVE_END
