#pragma once

#include <certcurve/judge/tangency.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace conics {

/// The function normal . (p - point), with the vertex as the origin.
struct Wall {
  Vec<BigFloat> normal;
  Vec<BigFloat> point;

  /// Its numerator on a hull, as coefficients of t^i (1 - t)^(n - i).
  std::vector<BigBall> on(const Hull<BigFloat>& hull) const {
    const BigBall level(dot(normal, point));
    std::vector<BigBall> terms;
    const int count = static_cast<int>(hull.points.size());
    for (int i = 0, binomial = 1; i < count; binomial = binomial * (count - 1 - i) / (i + 1), ++i) {
      terms.push_back((dot(hull.points[i], to_balls(normal)) - hull.weights[i] * level) * binomial);
    }
    return terms;
  }
};

/// Proves that such coefficients give no zero in (0, 1], nor at 0 unless that is allowed.
inline bool keeps_sign(const std::vector<BigBall>& terms, bool may_start_at_zero) {
  const int sign = terms.back().sign();
  return sign != 0 && (may_start_at_zero || terms.front().sign() == sign) &&
         std::all_of(terms.begin(), terms.end(),
                     [&](const BigBall& x) { return x.sign() == sign || !(x.upper() > 0); });
}

/// Surfaces that hold an arc exactly: for a line, any plane through it; for a conic, its plane and
/// the upright cylinder on it.
class ArcSurfaces {
 public:
  ArcSurfaces(const Bezier<BigFloat>& arc, const Vec<BigFloat>& vertex) : arc_(arc) {
    for (Vec<BigFloat>& point : arc_.points) point -= vertex;
  }

  bool one_misses(const Hull<BigFloat>& hull) const {
    const std::vector<Vec<BigFloat>>& p = arc_.points;
    const Vec<BigFloat> leg = p[1] - p[0];
    if (arc_.degree() == 1) {
      const Vec<BigFloat> distant = midpoint(hull.points.back()) - p[0] * hull.weights.back().mid;
      return keeps_sign(Wall{cross(cross(leg, distant), leg), p[0]}.on(hull), hull.at_vertex);
    }
    const Vec<BigFloat> normal = cross(leg, p[2] - p[0]);
    if (keeps_sign(Wall{normal, p[0]}.on(hull), hull.at_vertex)) return true;
    // In barycentric coordinates b, the arc has w0 w2 b1^2 = 4 w1^2 b0 b2.
    std::array<std::vector<BigBall>, 3> b;
    for (int k = 0; k < 3; ++k) {
      b[k] = Wall{cross(normal, p[(k + 2) % 3] - p[(k + 1) % 3]), p[(k + 1) % 3]}.on(hull);
    }
    const BigBall ends(arc_.weight(0) * arc_.weight(2));
    const BigBall middle(arc_.weight(1) * arc_.weight(1) * 4);
    std::vector<BigBall> terms(2 * b[0].size() - 1);
    for (std::size_t i = 0; i < b[0].size(); ++i) {
      for (std::size_t j = 0; j < b[0].size(); ++j) {
        terms[i + j] += b[1][i] * b[1][j] * ends - b[0][i] * b[2][j] * middle;
      }
    }
    return keeps_sign(terms, hull.at_vertex);
  }

  /// Halves the hull up to `depth` times, not counting those that only drop a half beyond `radius`.
  bool miss(const Hull<BigFloat>& hull, const Wide& radius, int depth,
            const Context& context) const {
    context.check();
    if (one_misses(hull) || hull.is_beyond(radius)) return true;
    if (depth == 0) return false;
    auto halves = hull.halves();
    if (!halves[1].is_beyond(radius)) {
      return miss(halves[0], radius, depth - 1, context) &&
             miss(halves[1], radius, depth - 1, context);
    }
    for (auto next = halves[0].halves(); next[1].is_beyond(radius); next = halves[0].halves()) {
      context.check();
      if (next[0].is_beyond(radius)) return true;
      halves = std::move(next);
    }
    return miss(halves[0], radius, depth - 1, context);
  }

 private:
  Bezier<BigFloat> arc_;
};

}  // namespace conics

CERTCURVE_INLINE bool misses_conic(const Bezier<BigFloat>& a, bool at_vertex,
                                   const Bezier<BigFloat>& arc, const Vec<BigFloat>& vertex,
                                   const Wide& radius, const Context& context) {
  return conics::ArcSurfaces(arc, vertex)
      .miss(Hull<BigFloat>::of(a, vertex, at_vertex), radius, 7, context);
}

}  // namespace detail
CERTCURVE_END
