// The scene of a plane curve, and pieces to try on it.
#pragma once

#include <gtest/gtest.h>

#include <certcurve/certify/clearance.hpp>
#include <certcurve/certify/deviation.hpp>
#include <certcurve/certify/disjoint.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/lgp/graph.hpp>
#include <certcurve/lgp/model.hpp>
#include <certcurve/solve/solve.hpp>

namespace certcurve::detail {

inline const Context no_limits;

inline Scene<double> cleared_scene(const char* f, const Box2& box, double eps) {
  const Problem problem = plane_problem(parse_polynomial(f), box, no_limits);
  const Accuracy accuracy{eps, 53, 0};
  const Model model = lgp_model(lgp_graph(problem, no_limits), accuracy).value();
  Scene<double> scene = scene_of<double>(model, problem, Format(), accuracy, 53);
  set_tolerances(scene, no_limits);
  return scene;
}

inline Bezier<double> plane_piece(const std::vector<std::array<double, 2>>& points) {
  Bezier<double> piece;
  for (const auto& [x, y] : points) piece.points.emplace_back(x, y, 0);
  return piece;
}

}  // namespace certcurve::detail
