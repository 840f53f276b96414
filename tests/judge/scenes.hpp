// The model and scene of a plane curve, and drafts to try on them.
#pragma once

#include <gtest/gtest.h>

#include <certcurve/fit/refinement.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/lgp/graph.hpp>
#include <certcurve/lgp/model.hpp>
#include <certcurve/space/solve.hpp>

namespace certcurve::detail {

inline const Context no_limits;
inline const Box2 wide_box{{-2, 2}, {-2, 2}};

inline Job job_at(double eps, const Context& context = no_limits) {
  return {Format(), {eps, 53, 0}, context};
}

/// Keeps alive what the model's vertices refer to.
struct PlaneModel {
  PlaneModel(const char* f, const Box2& box, double eps)
      : problem(plane_problem(parse_polynomial(f), box, no_limits)),
        model(lgp_model(lgp_graph(problem, no_limits), job_at(eps).accuracy).value()) {}
  Problem problem;
  Model model;
};

inline ClearedScene<double> cleared(const char* f, const Box2& box, double eps) {
  return {PlaneModel(f, box, eps).model, job_at(eps)};
}

inline Scene<double> cleared_scene(const char* f, const Box2& box, double eps) {
  return *cleared(f, box, eps);
}

inline Plan<double> even_plan(const Guide<double>& guide, int count, std::size_t degree = 3) {
  Plan<double> plan;
  plan.degree = degree;
  for (int k = 0; k <= count; ++k) plan.breaks.push_back(guide.length() * k / count);
  return plan;
}

/// A track cut evenly, in rational pieces or as a quintic spline.
inline Draft<double> even_draft(const Track<double>& track, int count, Fit fit = Fit::rational) {
  const Guide<double> guide(track);
  const Plan<double> plan = even_plan(guide, count, 5);
  Draft<double> draft = fit == Fit::rational ? fit_rational(guide, plan, Format(), no_limits).draft
                                             : fit_spline(guide, plan, no_limits).draft;
  finish_draft(draft, plan, guide, job_at(1));
  return draft;
}

inline Bezier<double> plane_piece(const std::vector<std::array<double, 2>>& points) {
  Bezier<double> piece;
  for (const auto& [x, y] : points) piece.points.emplace_back(x, y, 0);
  return piece;
}

}  // namespace certcurve::detail
