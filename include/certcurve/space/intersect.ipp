#pragma once

#include <certcurve/analytic/closed_form.hpp>
#include <certcurve/analytic/shared_circle.hpp>
#include <certcurve/judge/arcs.hpp>
#include <certcurve/space/checks.hpp>
#include <certcurve/space/intersect.hpp>

CERTCURVE_BEGIN
namespace detail {

namespace routes {

[[noreturn]] inline void refuse_shared(bool is_exact) {
  throw Error(ErrorCode::shared_surface,
              is_exact ? "the two surfaces are the same"
                       : "the two surfaces are the same within the tolerance");
}

inline Intersection with_movement(AnyResult result, analytic::Movement movement,
                                  const Format& format) {
  const double gap = format.rounded_up<double>(movement.gap);
  if (gap == 0) movement.relations.clear();
  return {std::move(result), gap, std::move(movement.relations)};
}

inline std::optional<Intersection> by_closed_form(const SurfacePair& surfaces,
                                                  const analytic::Region& region, const Job& job) {
  const std::array figures{analytic::figure_of(*surfaces[0]), analytic::figure_of(*surfaces[1])};
  if (!figures[0] || !figures[1] || !region.is_moderate()) return std::nullopt;
  const double tolerance = tolerance_of(job);
  if (tolerance > 0 && figures[0]->kind == figures[1]->kind &&
      analytic::least_distance(*figures[0], region.centre) < region.radius &&
      analytic::displacement(*figures[0], *figures[1], region) <= tolerance) {
    refuse_shared(false);
  }
  if (!may_filter(job.context.options()) || job.format.digits > 53) return std::nullopt;
  analytic::Movement movement;
  const std::optional<ArcModel> model =
      analytic::closed_form({surfaces, {*figures[0], *figures[1]}, region, tolerance}, movement);
  std::optional<Result<double>> result = model ? ArcJudge::verify(*model, job) : std::nullopt;
  if (!result) return std::nullopt;
  double pieces = 0;
  for (const ExactArc& arc : model->arcs) pieces += static_cast<double>(arc.pieces.size());
  require_piece_limit(pieces, job.context);
  return with_movement(std::move(*result), std::move(movement), job.format);
}

inline Intersection by_arranging(const SurfacePair& surfaces, const Box3& box,
                                 const analytic::Region& region, const Job& job) {
  const analytic::ExactFigures given{analytic::exact_figure_of(*surfaces[0]),
                                     analytic::exact_figure_of(*surfaces[1])};
  analytic::Arrangement arranged = analytic::arrange(given, region, tolerance_of(job));
  const Problem problem{analytic::equation_of(arranged.figures[0]),
                        analytic::equation_of(arranged.figures[1]),
                        checked_box(box, job.context.options().limits)};
  if (problem.f == problem.g) refuse_shared(arranged.movement.gap == 0);
  std::optional<AnyResult> result;
  if (arranged.shared && may_filter(job.context.options())) {
    if (const auto model = analytic::shared_circle_model(problem, *arranged.shared, job))
      result = fitted(*model, job);
  }
  return with_movement(result ? std::move(*result) : solve(problem, job),
                       std::move(arranged.movement), job.format);
}

/// Nothing is known about an implicit surface that would let it move.
inline Intersection by_equations(const SurfacePair& surfaces, const Box3& box, const Job& job) {
  std::array<Polynomial3, 2> equations;
  for (int k = 0; k < 2; ++k) {
    const auto* const own = std::get_if<Polynomial3>(surfaces[k]);
    equations[k] =
        own != nullptr
            ? *own
            : to_rational(analytic::equation_of(analytic::exact_figure_of(*surfaces[k])));
  }
  try {
    return {solve(space_problem(equations[0], equations[1], box, job.context), job), 0, {}};
  } catch (const Error& error) {
    if (error.code() != ErrorCode::shared_surface ||
        analytic::is_analytic(*surfaces[0]) == analytic::is_analytic(*surfaces[1]))
      throw;
    throw Error(error.code(), "the implicit surface holds all of the other one");
  }
}

}  // namespace routes

CERTCURVE_INLINE Intersection intersect(const SurfacePair& surfaces, const Box3& box,
                                        const Job& asked) {
  Job job = asked;
  if (job.context.options().pcurves) job.accuracy.distance *= pcurves::edge_share;
  job.context.report(Stage::preparation, 0);
  if (!analytic::is_analytic(*surfaces[0]) || !analytic::is_analytic(*surfaces[1]))
    return routes::by_equations(surfaces, box, job);
  const analytic::Region region(box);
  if (auto found = routes::by_closed_form(surfaces, region, job)) return std::move(*found);
  return routes::by_arranging(surfaces, box, region, job);
}

}  // namespace detail
CERTCURVE_END
