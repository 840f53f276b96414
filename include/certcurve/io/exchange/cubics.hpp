// An edge as polynomial cubics, for readers that know neither weights nor high degrees.
#pragma once

#include <certcurve/io/exchange/parts.hpp>

CERTCURVE_BEGIN
namespace detail::exchange {

using Cubic = std::array<Place, 4>;

/// The cubic with the piece's ends, and its derivatives there.
inline Cubic guess_cubic(const Piece<double, 3>& piece) {
  const std::size_t last = piece.points.size() - 1;
  const auto inner = [&](std::size_t end, std::size_t next) -> Place {
    const double share = static_cast<double>(last) / 3 * (piece.weights[next] / piece.weights[end]);
    return piece.points[end] + share * (piece.points[next] - piece.points[end]);
  };
  return {piece.points[0], inner(0, 1), inner(last, last - 1), piece.points[last]};
}

/// Proves that the two are within the result of each other at each parameter. Their difference is
/// a rational curve with positive weights, and lies in the hull of its control points.
inline double distance_between(const Piece<double, 3>& piece, const Cubic& cubic) {
  const Form weights = denominator_of(piece);
  const Form one = form_of(4, [](std::size_t /*i*/) { return Near(1); });
  const Form below = product(weights, one);
  std::vector<Vec<Near>> difference(below.size());
  for (int axis = 0; axis < 3; ++axis) {
    const auto offset = [&](const Place& p) { return Near(p[axis]) - Near(cubic[0][axis]); };
    const Form own =
        product(weighted(piece, [&](std::size_t i) { return offset(piece.points[i]); }), one);
    const Form other =
        product(weights, form_of(4, [&](std::size_t i) { return offset(cubic[i]); }));
    for (std::size_t i = 0; i < below.size(); ++i) {
      if (!below[i].excludes_zero()) return HUGE_VAL;
      difference[i][axis] = (own[i] - other[i]) / below[i];
    }
  }
  double bound = 0;
  for (const Vec<Near>& point : difference) bound = worse(bound, upper_length(point));
  return bound;
}

/// Cubics that run end to end along an edge, and are proved within `distance` of it.
struct Cubics {
  std::vector<Cubic> spans;
  double distance = 0;
};

/// Halves the pieces until each part has a cubic within the tolerance, give or take rounding.
inline Cubics cubics_along(const Edge<double, 3>& edge, double tolerance) {
  constexpr std::size_t deepest = 200;
  Cubics result;
  for (const auto& piece : edge.pieces) {
    for (std::vector<std::pair<Part, std::size_t>> left{{Part{piece}, 0}}; !left.empty();) {
      const auto [part, depth] = std::move(left.back());
      left.pop_back();
      const Cubic cubic = guess_cubic(part.piece);
      const double distance = distance_between(part.piece, cubic);
      if (distance < std::max({tolerance, hulls::polyline_margin(part.piece), 0x1p-800})) {
        result.spans.push_back(cubic);
        result.distance = std::max(result.distance, up(distance + part.slack));
      } else if (depth < deepest) {
        const std::array<Part, 2> both = halves(part);
        left.insert(left.end(), {{both[1], depth + 1}, {both[0], depth + 1}});
      } else {
        throw Error(ErrorCode::limit_exceeded,
                    "a piece's numbers are too extreme for cubics in doubles; write JSON instead");
      }
    }
  }
  return result;
}

}  // namespace detail::exchange
CERTCURVE_END
