// Proves that edges which leave a vertex along one tangent stay apart, when one is a line or conic.
#pragma once

#include <certcurve/judge/disjoint.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Proves that piece a has no point within `radius` of the vertex on the line or conic that holds
/// `arc`, a piece of degree 1 or 2; but for its first point, if `at_vertex` says that is the
/// vertex. Assumes numbers of precision 0, so that exact tangency is seen as such.
CERTCURVE_INLINE bool misses_conic(const Bezier<BigFloat>& a, bool at_vertex,
                                   const Bezier<BigFloat>& arc, const Vec<BigFloat>& vertex,
                                   const Wide& radius, const Context& context);

template <class R>
Bezier<BigFloat> to_exact(const Bezier<R>& piece) {
  Bezier<BigFloat> result;
  for (const Vec<R>& point : piece.points) result.points.push_back(to_exact(point));
  for (const R& weight : piece.weights) result.weights.push_back(to_exact(weight));
  for (const Size<R>& slack : piece.slack) result.slack.push_back(to_wide(slack));
  return result;
}

/// As `unproved_pairs`, for edges with nearly one tangent. The pieces of b have degree 1 or 2.
template <class R>
std::vector<std::array<std::size_t, 2>> unproved_tangent_pairs(const std::vector<Bezier<R>>& a,
                                                               const std::vector<Bezier<R>>& b,
                                                               const Size<R>& radius,
                                                               const Context& context) {
  const Vec<R>& vertex = a[0].points[0];
  std::vector<std::array<std::size_t, 2>> failures;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Hull<R> hull = Hull<R>::of(a[i], vertex, i == 0);
    for (std::size_t j = 0; j < b.size(); ++j) {
      const Hull<R> other = Hull<R>::of(b[j], vertex, j == 0);
      // Piece a may meet the conic of a later arc outside that arc; subdivision settles those.
      const bool is_staggered = j > 0 || (i > 0 && a[i].degree() < 3);
      if (are_separated(hull, other) ||
          misses_conic(to_exact(a[i]), i == 0, to_exact(b[j]), to_exact(vertex), to_wide(radius),
                       context) ||
          (is_staggered && are_apart(hull, other, radius, context))) {
        continue;
      }
      failures.push_back({i, j});
    }
  }
  return failures;
}

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/judge/tangency.ipp>
#endif
