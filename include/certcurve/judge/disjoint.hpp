// Proves that the fitted edges at a singular vertex meet nowhere else near it.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/judge/draft.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The two halves of a polynomial in Bernstein form.
template <class S, class R>
std::array<std::vector<S>, 2> bernstein_halves(std::vector<S> terms, const Ball<R>& half) {
  std::vector<S> first;
  for (std::size_t size = terms.size(); size > 0; --size) {
    first.push_back(terms[0]);
    for (std::size_t i = 0; i + 1 < size; ++i) terms[i] = (terms[i] + terms[i + 1]) * half;
  }
  return {std::move(first), std::move(terms)};
}

/// A part of a piece in homogeneous form, with the vertex as the origin.
template <class R>
struct Hull {
  std::vector<Vec<Ball<R>>> points;
  std::vector<Ball<R>> weights;
  bool at_vertex = false;  ///< Whether the first point is exactly the vertex.

  static Hull of(const Bezier<R>& piece, const Vec<R>& vertex, bool at_vertex) {
    Hull hull{{}, {}, at_vertex};
    for (std::size_t i = 0; i <= piece.degree(); ++i) {
      hull.weights.emplace_back(piece.weight(i));
      hull.points.push_back(piece.relative(i, vertex) * hull.weights.back());
    }
    return hull;
  }

  Vec<R> point(std::size_t i) const { return midpoint(points[i]) / weights[i].mid; }
  Vec<R> chord() const { return point(points.size() - 1) - point(0); }
  Vec<R> middle() const { return point(0) + chord() * R(0.5); }

  std::array<Hull, 2> halves() const {
    const Ball<R> half(R(0.5));
    auto top = bernstein_halves(points, half);
    auto bottom = bernstein_halves(weights, half);
    return {Hull{std::move(top[0]), std::move(bottom[0]), at_vertex},
            Hull{std::move(top[1]), std::move(bottom[1]), false}};
  }

  /// Proves that normal . p > level for the control points from `first` on.
  bool is_above(const Vec<R>& normal, const R& level, std::size_t first = 0) const {
    for (std::size_t i = first; i < points.size(); ++i) {
      if ((dot(points[i], to_balls(normal)) - weights[i] * Ball<R>(level)).sign() <= 0) {
        return false;
      }
    }
    return true;
  }
  bool is_beyond(const Size<R>& radius) const { return is_above(unit(middle()), R(up(radius))); }

  R lowest(const Vec<R>& normal) const {
    R least = dot(point(0), normal);
    for (std::size_t i = 1; i < points.size(); ++i) least = std::min(least, dot(point(i), normal));
    return least;
  }
};

/// Whether a plane is proved to separate two hulls, but for the vertex if both start there.
template <class R>
bool are_separated(const Hull<R>& a, const Hull<R>& b) {
  const Vec<R> first = unit(a.chord());
  const Vec<R> second = unit(b.chord());
  if (a.at_vertex && b.at_vertex) {
    for (const Vec<R>& normal : {first - second, unit(a.point(1)) - unit(b.point(1))}) {
      if (a.is_above(normal, R(0), 1) && b.is_above(-normal, R(0), 1)) return true;
    }
    return false;
  }
  const Vec<R> gap = unit(a.middle() - b.middle());
  const Vec<R> skew = cross(first, second);
  for (const Vec<R>& normal :
       {gap, across(gap, first), across(gap, second), skew * dot(gap, skew)}) {
    const R low = a.lowest(normal);
    const R high = -b.lowest(-normal);
    if (!(high < low)) continue;
    const R level = (low + high) * R(0.5);
    if (a.is_above(normal, level) && b.is_above(-normal, -level)) return true;
  }
  return false;
}

/// Proves by subdivision that two pieces have no common point within `radius` of the vertex, other
/// than the vertex as the start of both.
template <class R>
bool are_apart(const Hull<R>& a, const Hull<R>& b, const Size<R>& radius, const Context& context) {
  std::vector<std::array<Hull<R>, 2>> open{{a, b}};
  for (int work = 0; !open.empty(); ++work) {
    context.check();
    std::array<Hull<R>, 2> pair = std::move(open.back());
    open.pop_back();
    if (are_separated(pair[0], pair[1]) || pair[0].is_beyond(radius) || pair[1].is_beyond(radius)) {
      continue;
    }
    if (work > 3000 || open.size() > 200) return false;
    const std::size_t longer = length(pair[0].chord()) < length(pair[1].chord()) ? 1 : 0;
    for (Hull<R>& half : pair[longer].halves()) open.push_back({std::move(half), pair[1 - longer]});
  }
  return true;
}

/// Proves that a polynomial curve, less its first `zeros` coefficients, which are exactly 0, is
/// never a multiple of a positive combination of the legs.
template <class R>
bool avoids_legs(const std::vector<Vec<Ball<R>>>& curve, std::size_t zeros,
                 const std::vector<Vec<Ball<R>>>& legs, const Vec<R>& tangent, int depth) {
  Vec<R> guess;
  for (std::size_t i = zeros; i < curve.size(); ++i) {
    guess += unit(across(midpoint(curve[i]), tangent));
  }
  const Vec<Ball<R>> normal = to_balls(guess);
  const Vec<Ball<R>> axis = to_balls(tangent);
  Size<R> slope{};
  for (const Vec<Ball<R>>& leg : legs) {
    const Ball<R> along = dot(leg, axis);
    if (along.sign() <= 0) return false;
    slope = std::max(slope, up(dot(leg, normal).upper() / along.lower()));
  }
  const auto is_steep = [&](const Vec<Ball<R>>& term) {
    const Ball<R> rise = dot(term, normal);
    return rise.sign() > 0 && rise.lower() > up(slope * dot(term, axis).upper());
  };
  if (std::all_of(curve.begin() + static_cast<std::ptrdiff_t>(zeros), curve.end(), is_steep)) {
    return true;
  }
  if (depth == 0) return false;
  const auto halves = bernstein_halves(curve, Ball<R>(R(0.5)));
  return avoids_legs(halves[0], zeros, legs, tangent, depth - 1) &&
         avoids_legs(halves[1], 0, legs, tangent, depth - 1);
}

/// Proves that piece a misses `beside` and `next`, which are one piece or neighbours on an edge,
/// however closely they run. If a(t) lay on them, a(t) - beside(t) would be one of their chords,
/// and their chords are positive combinations of their legs. `at_vertex` says that a and `beside`
/// start at the vertex, which they may share.
template <class R>
bool runs_beside(const Bezier<R>& a, const Bezier<R>& beside, const Bezier<R>& next,
                 bool at_vertex) {
  if (!a.weights.empty() || !beside.weights.empty() || a.degree() != beside.degree()) return false;
  const auto is_exact = [](const Bezier<R>& piece, std::size_t i) {
    return piece.slack.empty() || piece.slack[i] <= 0;
  };
  std::size_t zeros = 0;
  while (at_vertex && zeros < a.degree() && a.points[zeros] == beside.points[zeros] &&
         is_exact(a, zeros) && is_exact(beside, zeros)) {
    ++zeros;
  }
  std::vector<Vec<Ball<R>>> difference(a.points.size());
  for (std::size_t i = zeros; i <= a.degree(); ++i) {
    difference[i] = a.relative(i, a.points[i]) - beside.relative(i, a.points[i]);
  }
  std::vector<Vec<Ball<R>>> legs;
  Vec<R> tangent;
  for (const Bezier<R>* piece : {&beside, &next}) {
    for (std::size_t i = 0; i < piece->degree(); ++i) {
      legs.push_back(piece->relative(i + 1, piece->points[i]) -
                     piece->relative(i, piece->points[i]));
    }
    tangent += unit(piece->points.back() - piece->points.front());
  }
  return avoids_legs(difference, zeros, legs, unit(tangent), 8);
}

/// The pieces of an edge from a vertex outwards, until one is proved to start beyond `radius`.
template <class R>
std::vector<Bezier<R>> pieces_near(const std::vector<Bezier<R>>& pieces, int end,
                                   const Size<R>& radius) {
  std::vector<Bezier<R>> nearby;
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    Bezier<R> piece = end == 0 ? pieces[k] : pieces[pieces.size() - 1 - k].reversed();
    if (k > 0 && lower_length(piece.relative(0, nearby[0].points[0])) > radius) break;
    nearby.push_back(std::move(piece));
  }
  return nearby;
}

/// Bounds from below and above on the distance of a piece's points from a vertex.
template <class R>
std::array<Size<R>, 2> distances_from(const Bezier<R>& piece, const Vec<R>& vertex) {
  const Vec<Ball<R>> outwards = to_balls(unit(piece.points.back() - vertex));
  std::array<Size<R>, 2> bounds{};
  for (std::size_t i = 0; i <= piece.degree(); ++i) {
    const Vec<Ball<R>> point = piece.relative(i, vertex);
    const Ball<R> along = dot(point, outwards);
    const Size<R> least = along.sign() > 0 ? down(along.lower()) : Size<R>();
    bounds = {i == 0 ? least : std::min(bounds[0], least),
              std::max(bounds[1], upper_length(point))};
  }
  return bounds;
}

/// The pairs of pieces, of two edges that start at one vertex, that could not be proved to have no
/// other common point within `radius` of it.
template <class R>
std::vector<std::array<std::size_t, 2>> unproved_pairs(const std::vector<Bezier<R>>& a,
                                                       const std::vector<Bezier<R>>& b,
                                                       const Size<R>& radius,
                                                       const Context& context) {
  const Vec<R>& vertex = a[0].points[0];
  std::vector<Hull<R>> hulls;
  // Bounds on the distances from the vertex, of each piece and those after it, and before it.
  std::vector<Size<R>> nearest;
  std::vector<Size<R>> farthest;
  for (const Bezier<R>& piece : b) {
    context.check();
    const auto [low, high] = distances_from(piece, vertex);
    nearest.push_back(low);
    farthest.push_back(hulls.empty() ? high : std::max(high, farthest.back()));
    hulls.push_back(Hull<R>::of(piece, vertex, hulls.empty()));
  }
  for (std::size_t j = b.size() - 1; j-- > 0;) nearest[j] = std::min(nearest[j], nearest[j + 1]);
  std::vector<std::array<std::size_t, 2>> failures;
  for (std::size_t i = 0; i < a.size(); ++i) {
    context.check();
    const Hull<R> hull = Hull<R>::of(a[i], vertex, i == 0);
    const auto [low, high] = distances_from(a[i], vertex);
    std::size_t j = std::lower_bound(farthest.begin(), farthest.end(), low) - farthest.begin();
    for (; j < b.size() && !(high < nearest[j]); ++j) {
      if (are_separated(hull, hulls[j])) continue;
      const bool in_step = i < b.size() && i <= j + 1 && j <= i + 1;
      if (in_step && runs_beside(a[i], b[i], b[j], i == 0)) continue;
      if (!are_apart(hull, hulls[j], radius, context)) failures.push_back({i, j});
    }
  }
  return failures;
}

}  // namespace detail
CERTCURVE_END
