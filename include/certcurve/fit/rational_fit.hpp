// The rational fit of a whole edge, on given breaks.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/fit/guide.hpp>
#include <certcurve/fit/plan.hpp>
#include <certcurve/fit/rational_piece.hpp>

CERTCURVE_BEGIN
namespace detail {

/// All pieces get one degree, so that their NURBS form has the same numbers. Pieces in a bundle are
/// polynomial in arc length, so that they can be compared point by point.
template <class R>
Sketch<R> fit_rational(const Guide<R>& guide, const Plan<R>& plan, const Format& format,
                       const Context& context) {
  const Track<R>& track = guide.track();
  const std::size_t count = plan.spans();
  std::vector<Contour<R>> nodes{{track.ends[0], track.leaving[0]}};
  for (std::size_t k = 1; k < count; ++k) {
    context.check();
    const Place<R> place = guide.locate(plan.breaks[k]);
    nodes.push_back({format.rounded(guide.point(place)), guide.tangent(place)});
  }
  nodes.push_back({track.ends[1], -track.leaving[1]});

  const auto piece = [&](std::size_t k, std::size_t degree) {
    context.check();
    const Wide size = to_wide(std::max(length(nodes[k].point), length(nodes[k + 1].point)));
    std::optional<Bezier<R>> found;
    if (k >= plan.shared[0] && k + plan.shared[1] < count) {
      found = rational_piece(nodes[k], nodes[k + 1], degree, size_as<R>(format.spacing(size) * 2));
    }
    return found ? std::move(*found)
                 : polynomial_piece(nodes[k], nodes[k + 1], plan.breaks[k + 1] - plan.breaks[k]);
  };
  Sketch<R> sketch;
  std::vector<Bezier<R>>& pieces = sketch.draft.pieces;
  // Under the spline fit, a degree below 3 would say that the edge is an exact conic.
  std::size_t degree = context.options().fit == Fit::spline ? 3 : std::min<std::size_t>(count, 2);
  for (std::size_t k = 0; k < count; ++k) {
    pieces.push_back(piece(k, degree));
    degree = pieces.back().degree();
  }
  for (std::size_t k = 0; k < count; ++k) {
    if (pieces[k].degree() < degree) pieces[k] = piece(k, degree);
    context.check();
    const R span = plan.breaks[k + 1] - plan.breaks[k];
    // The error of a Hermite fit goes with t^2 (1 - t)^2, which peaks at 1.3 times its value here.
    Size<R> error{};
    for (const double t : {0.325, 0.675}) {
      error = std::max(error, guide.distance(nodes[k].point, pieces[k].offset_at(R(t)),
                                             plan.breaks[k] + span * R(t)));
    }
    sketch.loads.push_back(1.3 *
                           to_double(error / guide.budget(plan.breaks[k], plan.breaks[k + 1])));
  }
  return sketch;
}

}  // namespace detail
CERTCURVE_END
