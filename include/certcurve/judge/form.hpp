// Checks that a draft is put together as a result must be, and that its pieces join smoothly.
#pragma once

#include <certcurve/judge/draft.hpp>
#include <certcurve/judge/scene.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Whether the format holds the controls as they are, with a positive weight for each point or
/// none.
template <class R, class Controls>
bool has_valid_controls(const Controls& controls, const Format& format) {
  const auto is_held = [&](const auto& x) { return format.rounded(x) == x; };
  const auto is_weight = [&](const R& x) { return x > 0 && is_held(x); };
  const auto& [points, weights] = std::tie(controls.points, controls.weights);
  return points.size() >= 2 && std::all_of(points.begin(), points.end(), is_held) &&
         (weights.empty() || weights.size() == points.size()) &&
         std::all_of(weights.begin(), weights.end(), is_weight);
}

/// Whether a spline is clamped, and is either polynomial with simple inner knots, or of degree 1
/// or 2 with inner knots that come as often as that.
template <class R>
bool is_valid_spline(const Spline<R>& spline, const Format& format) {
  const std::size_t degree = spline.degree;
  const std::size_t count = spline.points.size();
  const std::size_t repeats = degree < 3 ? degree : 1;
  if (degree < 1 || degree > most_degree || count <= degree ||
      spline.knots.size() != count + degree + 1 || (count - 1 - degree) % repeats != 0 ||
      (degree >= 3 && !spline.weights.empty())) {
    return false;
  }
  for (std::size_t i = 0; i < spline.knots.size(); ++i) {
    const R& knot = spline.knots[i];
    const bool is_new = i > degree && i <= count && (i - 1 - degree) % repeats == 0;
    if (!(format.rounded(knot) == knot) ||
        (i > 0 && !(is_new ? spline.knots[i - 1] < knot : spline.knots[i - 1] == knot))) {
      return false;
    }
  }
  return has_valid_controls<R>(spline, format);
}

/// Whether pieces have one degree and end weights of 1, so that their NURBS has the same numbers.
template <class R>
bool are_valid_pieces(const std::vector<Bezier<R>>& pieces, const Format& format) {
  return !pieces.empty() && std::all_of(pieces.begin(), pieces.end(), [&](const Bezier<R>& piece) {
    return has_valid_controls<R>(piece, format) && piece.slack.empty() && piece.residues.empty() &&
           piece.degree() == pieces[0].degree() && piece.degree() <= most_degree &&
           piece.weight(0) == 1 && piece.weight(piece.degree()) == 1;
  });
}

template <class R>
bool are_valid_joints(const Draft<R>& draft, const Track<R>& track) {
  const auto is_on_track = [&](const Place<R>& place) {
    return place.segment < track.segments.size() && track.segments[place.segment].from <= place.s &&
           place.s <= track.segments[place.segment].to;
  };
  return draft.joints.size() + 1 == draft.pieces.size() &&
         std::all_of(draft.joints.begin(), draft.joints.end(), is_on_track);
}

/// The first or last leg of a piece's control polygon, pointing into the piece.
template <class R>
struct Leg {
  const Vec<R>& start;
  Vec<Ball<R>> way;
  Size<R> rounding;  ///< How far the rounding of its points may move its tip aside.

  static Leg of(const Bezier<R>& piece, int end, const Format& format) {
    const std::size_t first = end == 0 ? 0 : piece.degree();
    const std::size_t next = end == 0 ? 1 : first - 1;
    const Vec<R>& start = piece.points[first];
    const Wide size = to_wide(std::max(length(start), length(piece.points[next])));
    Size<R> rounding = size_as<R>(format.spacing(size)) * theorem::rounding_places;
    if (!piece.slack.empty()) rounding += piece.slack[first] + piece.slack[next];
    return {start, to_balls(piece.points[next]) - to_balls(start), rounding};
  }

  /// Proves that it points along a unit vector, within an angle and rounding.
  bool runs_along(const Vec<R>& direction, double angle) const {
    const Ball<R> along = dot(way, to_balls(direction));
    return along.sign() > 0 &&
           upper_length(cross(way, to_balls(direction))) <= along.lower() * angle + rounding;
  }

  /// Proves that another leg starts where it does and points the opposite way, up to rounding.
  bool continues(const Leg& other) const {
    return start == other.start && dot(way, other.way).sign() < 0 &&
           upper_length(cross(way, other.way)) <=
               rounding * lower_length(other.way) + other.rounding * lower_length(way);
  }
};

/// Proves that piece k starts and ends where its neighbours or its vertices are, along their
/// tangents.
template <class R>
bool joins_smoothly(const std::vector<Bezier<R>>& pieces, std::size_t k, const Track<R>& track,
                    bool is_loop, const Format& format) {
  const auto leg = [&](std::size_t piece, int end) {
    return Leg<R>::of(pieces[piece], end, format);
  };
  const auto leaves_vertex = [&](int end) {
    const Leg<R> own = leg(k, end);
    return own.start == track.ends[end] &&
           own.runs_along(track.leaving[end], theorem::leaving_error);
  };
  if (k == 0 && !leaves_vertex(0)) return false;
  if (k + 1 < pieces.size()) return leg(k, 1).continues(leg(k + 1, 0));
  return leaves_vertex(1) && (!is_loop || leg(k, 1).continues(leg(0, 0)));
}

}  // namespace detail
CERTCURVE_END
