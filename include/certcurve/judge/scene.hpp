// The model in one working type, with its vertices rounded as the result will have them.
#pragma once

#include <certcurve/model/model.hpp>
#include <utility>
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
  Contact contact = Contact::crossing;
  std::shared_ptr<const Conic> conic;
  bool blunted = false;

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
  Size<R> error{};                 ///< A bound on the distance to the true point.
  Size<R> tolerance{};             ///< For an isolated one, how large that may be.
  Size<R> ball{};                  ///< For a singular one, the radius of its ball.
  std::optional<Size<R>> reach{};  ///< The most that the model allows for that.
};

template <class R>
struct Scene {
  std::vector<RoundedVertex<R>> vertices;
  std::vector<Track<R>> tracks;
};

struct TrackEnd {
  std::size_t track = 0;
  int end = 0;

  /// The index of the k-th of `count` things along the track, counted from this end.
  std::size_t index(std::size_t k, std::size_t count) const { return end == 0 ? k : count - 1 - k; }
};

template <class R>
std::vector<TrackEnd> ends_at(const Scene<R>& scene, std::size_t vertex) {
  std::vector<TrackEnd> ends;
  for (std::size_t t = 0; t < scene.tracks.size(); ++t) {
    for (int end = 0; end < 2; ++end) {
      if (scene.tracks[t].vertices[end] == vertex) ends.push_back({t, end});
    }
  }
  return ends;
}

/// Rounds a vertex. A coordinate that may be 0 or a bound of the box becomes just that.
template <class R>
RoundedVertex<R> rounded_vertex(const TrueVertex& vertex, const ExactBox& box, std::int64_t bits,
                                const Job& job) {
  const Format& format = job.format;
  const int precision = job.precision;
  Enclosure point = vertex.point(bits);
  if (lower_length(point) > 0) {
    const std::int64_t finer = format.digits + 24 - lower_length(point).exponent();
    if (finer > bits) point = vertex.point(finer);
  }
  Vec<BigFloat> chosen = midpoint(point);
  for (int i = 0; i < 3; ++i) {
    for (const Rational& bound : box[i]) {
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

/// Moves a seam or boundary vertex onto its conic, if the model knows it less well than the format
/// could hold it. A boundary vertex stays on its face. The proof of the pieces covers the move.
template <class R>
void settle_on_conic(RoundedVertex<R>& vertex, const Conic& conic, const ExactBox& box,
                     const Job& job) {
  const Wide error = to_wide(vertex.error);
  if (!(error > job.format.spacing(to_wide(length(vertex.point))))) return;
  const Vec<BigFloat> old = to_exact(vertex.point);
  std::optional<Vec<BigFloat>> better;
  if (vertex.kind == VertexKind::seam) better = onto_conic(conic, old);
  for (int i = 0; i < 3 && vertex.kind == VertexKind::boundary; ++i) {
    for (const Rational& bound : box[i]) {
      const BigFloat face = job.format.rounded(to_big_float(bound, job.precision + 64));
      if (!better && face == old[i]) better = onto_conic(conic, old, i);
    }
  }
  if (!better || !(length(*better - old) < error * 4)) return;
  vertex.point = reals_as<R>(job.format.rounded(*better), job.precision);
  vertex.error = up(vertex.error + size_as<R>(length(to_exact(vertex.point) - old)));
}

/// The shape of an edge, rounded to the format.
template <class R>
ConicShape<R> shape_along(const Track<R>& track, const Job& job) {
  if (!track.conic) return {};
  const ConicShape<BigFloat> shape =
      shape_of_edge(*track.conic, to_exact(track.ends[0]), to_exact(track.leaving[0]), job.format);
  return {shape.kind,
          reals_as<R>(shape.centre, job.precision),
          reals_as<R>(shape.axis, job.precision),
          reals_as<R>(shape.normal, job.precision),
          real_as<R>(shape.radius, job.precision),
          real_as<R>(shape.minor_radius, job.precision)};
}

/// The same tube in the working type, with its origin moved to its middle. Rounding errors then go
/// with its length, however far out it lies.
template <class R>
Tube<R> centred(Tube<BigFloat> tube, int precision) {
  for (int i = 0; i < 3; ++i) {
    tube.origin[i] = tube.origin[i].exact() + std::exchange(tube.centre[i][0], BigFloat()).exact();
  }
  return tube_as<R>(tube, precision);
}

/// The error of a sum of two doubles is a double, which Knuth's six operations find exactly.
template <class R>
Tube<R> centred(Tube<double> tube, int precision) {
  for (int i = 0; i < 3; ++i) {
    const double offset = tube.centre[i][0];
    const double sum = tube.origin[i] + offset;
    const double added = sum - tube.origin[i];
    tube.centre[i][0] = (tube.origin[i] - (sum - added)) + (offset - added);
    tube.origin[i] = sum;
  }
  return tube_as<R>(tube, precision);
}

/// Every tolerance starts at what the model's shift leaves of the distance allowed.
template <class R>
Scene<R> scene_of(const Model& model, const Job& job) {
  const Accuracy& accuracy = job.accuracy;
  const int precision = job.precision;
  Scene<R> scene;
  const Size<R> tolerance = down(size_as<R>(accuracy.distance - model.shift));
  std::vector<Wide> scales(model.vertices.size(), accuracy.distance);
  for (const Branch& branch : model.branches) {
    Track<R>& track = scene.tracks.emplace_back();
    track.vertices = {branch.from, branch.to};
    track.periodic = branch.periodic;
    track.contact = branch.contact;
    track.conic = branch.conic;
    track.blunted = branch.blunted;
    track.segments.reserve(branch.tubes.size() + 2);
    for (const AnyTube& tube : branch.tubes) {
      const auto convert = [&](const auto& t) { return centred<R>(t, precision); };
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
    scene.vertices.push_back(rounded_vertex<R>(model.vertices[v], model.box, bits, job));
    RoundedVertex<R>& vertex = scene.vertices.back();
    vertex.tolerance = tolerance;
    if (const std::optional<Wide>& reach = model.vertices[v].reach)
      vertex.reach = down(down(size_as<R>(*reach)) - vertex.error);
  }
  for (Track<R>& track : scene.tracks) {
    for (const std::size_t v : track.vertices) {
      if (track.conic) settle_on_conic(scene.vertices[v], *track.conic, model.box, job);
    }
    for (int end = 0; end < 2; ++end) track.ends[end] = scene.vertices[track.vertices[end]].point;
  }
  return scene;
}

}  // namespace detail
CERTCURVE_END
