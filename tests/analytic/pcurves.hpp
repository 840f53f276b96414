// Measures p-curves by sampling, with code of its own.
#pragma once

#include "analytic/bodies.hpp"

namespace oracle {

/// By de Boor's algorithm.
template <class T, int Dim>
Spot spot_at(const Nurbs<T, Dim>& nurbs, Real t) {
  const auto degree = static_cast<std::size_t>(nurbs.degree);
  std::size_t span = degree;
  while (span + 1 < nurbs.points.size() && Real(nurbs.knots[span + 1]) <= t) ++span;
  std::vector<Eigen::Matrix<Real, 4, 1>> net;
  for (std::size_t i = span - degree; i <= span; ++i) {
    const Real weight = nurbs.weights[i];
    const Spot p = spot(nurbs.points[i]) * weight;
    net.emplace_back(p[0], p[1], p[2], weight);
  }
  for (std::size_t level = 1; level <= degree; ++level) {
    for (std::size_t i = degree; i >= level; --i) {
      const Real low = nurbs.knots[span - degree + i];
      const Real share = (t - low) / (Real(nurbs.knots[span + 1 + i - level]) - low);
      net[i] = net[i - 1] * (1 - share) + net[i] * share;
    }
  }
  return net.back().hnormalized();
}

/// How near a path on [0, 1] comes to a point. Assumes that it turns little in an eighth of that.
template <class Path>
Real nearest_approach(const Path& path, const Spot& point) {
  const auto distance = [&](Real s) { return (path(s) - point).norm(); };
  Real best = 0;
  for (int k = 1; k <= 16; ++k) best = distance(k / 16.0L) < distance(best) ? k / 16.0L : best;
  for (int halvings = 5; halvings < 62; ++halvings) {
    const Real step = std::ldexp(1.0L, -halvings);
    for (const Real s : {best - step, best + step}) {
      if (0 <= s && s <= 1 && distance(s) < distance(best)) best = s;
    }
  }
  return distance(best);
}

/// The largest distance found between a segment's image and the edge.
template <class T>
Real segment_miss(const PCurveSegment<T>& segment, const Nurbs<T, 3>& edge, const Body& body) {
  const std::vector<T>& knots = segment.spline.knots;
  const auto image = [&](Real t) {
    const Spot at = spot_at(segment.spline, t);
    return body.at(at[0], at[1]);
  };
  const auto miss = [&](Real t) { return (image(t) - spot_at(edge, t)).norm(); };
  Real worst = std::max(miss(knots.front()), miss(knots.back()));
  if (segment.iso) {
    const std::vector<Point<T, 2>>& ends = segment.spline.points;
    EXPECT_TRUE(ends.size() == 2 && (ends[0][0] == ends[1][0] || ends[0][1] == ends[1][1]));
    const auto at = [&](Real s) {
      return knots.front() + s * (Real(knots.back()) - knots.front());
    };
    const auto on_image = [&](Real s) { return image(at(s)); };
    const auto on_edge = [&](Real s) { return spot_at(edge, at(s)); };
    for (const Real s : {0.15L, 0.5L, 0.8L}) {
      worst = std::max(
          {worst, nearest_approach(on_image, on_edge(s)), nearest_approach(on_edge, on_image(s))});
    }
    return worst;
  }
  for (std::size_t k = 1; k < knots.size(); ++k) {
    for (int j = 0; j < 7 && knots[k - 1] < knots[k]; ++j)
      worst = std::max(worst, miss(knots[k - 1] + (Real(knots[k]) - knots[k - 1]) * j / 7));
  }
  return worst;
}

/// Checks that each p-curve covers its edge end to end, within the stated bound.
template <class T>
void expect_pcurves(const SpaceCurve<T>& curve, const Pair& pair) {
  for (const Edge<T, 3>& edge : curve.edges) {
    const Nurbs<T, 3> nurbs = to_nurbs(edge);
    ASSERT_EQ(edge.pcurves.size(), 2U);
    for (int k = 0; k < 2; ++k) {
      T reached = nurbs.knots.front();
      for (const PCurveSegment<T>& segment : edge.pcurves[k]) {
        EXPECT_EQ(segment.spline.knots.front(), reached);
        reached = segment.spline.knots.back();
        EXPECT_LE(segment_miss(segment, nurbs, pair[k]),
                  Real(curve.gap) + Real(curve.error_bound) + noise)
            << "on surface " << k;
      }
      EXPECT_EQ(reached, nurbs.knots.back());
    }
  }
}

}  // namespace oracle
