#include <certcurve/judge/arcs.hpp>

#include "judge/scenes.hpp"

namespace certcurve::detail::arcs {
namespace {

NearVec at(double x, double y, double z = 0) { return {Near(x), Near(y), Near(z)}; }

NearVec blurred(NearVec point, double radius) {
  point[2].radius = radius;
  return point;
}

/// Adds an edge between new vertices of these kinds.
ArcModel with_arc(ArcModel model, const std::vector<ArcPiece>& pieces,
                  ShapeKind kind = ShapeKind::ellipse, VertexKind first = VertexKind::boundary,
                  VertexKind last = VertexKind::boundary) {
  const std::size_t from = model.vertices.size();
  model.vertices.emplace_back(to_balls(midpoint(pieces.front().start)), first);
  if (first != VertexKind::seam)
    model.vertices.emplace_back(to_balls(midpoint(pieces.back().end)), last);
  model.arcs.push_back({from, model.vertices.size() - 1, pieces, Contact::crossing, {}, 1, 0});
  model.arcs.back().shape.kind = kind;
  return model;
}

/// A far point whose blur sets the model's error.
ArcModel with_error(ArcModel model, double error) {
  model.vertices.emplace_back(blurred(at(0, 0, 1e6), error), VertexKind::isolated);
  return model;
}

const ArcPiece quarter{at(1, 0), at(1, 1), at(0, 1), Near(0.75)};

std::optional<Result<double>> judged(const ArcModel& model, double eps = 1e-3) {
  return ArcJudge::verify(model, job_at(eps));
}

double bound_of(const ArcModel& model) { return to_double(judged(model).value().error_bound()); }

TEST(ArcJudge, TheBoundCoversEveryEnclosure) {
  EXPECT_LT(bound_of(with_arc({}, {quarter})), 1e-15);
  EXPECT_GE(bound_of(with_error({}, 1e-10)), 1e-10);
  for (NearVec ArcPiece::*point : {&ArcPiece::start, &ArcPiece::corner, &ArcPiece::end}) {
    ArcPiece piece = quarter;
    piece.*point = blurred(piece.*point, 1e-10);
    EXPECT_GE(bound_of(with_arc({}, {piece})), 1e-10);
  }
  // The middle of the arc moves by sqrt(1/2) / (1 + weight)^2 for each unit of weight.
  ArcPiece piece = quarter;
  piece.weight.radius = 1e-10;
  EXPECT_GE(bound_of(with_arc({}, {piece})), 0.23e-10);
}

TEST(ArcJudge, TheBoundCoversRoundingToTheFormat) {
  ArcModel model;
  model.vertices.emplace_back(at(0.1, 0), VertexKind::isolated);
  const auto result = ArcJudge::verify(model, {format_of<float>(), {1e-3, 53, 0}, no_limits});
  EXPECT_EQ(result.value().vertices()[0].first[0], static_cast<double>(0.1F));
  EXPECT_GE(to_double(result.value().error_bound()), static_cast<double>(0.1F) - 0.1);
}

TEST(ArcJudge, RefusesAnErrorAboveEpsOrNotANumber) {
  EXPECT_TRUE(judged(with_error({}, 1e-10), 2e-10));
  EXPECT_FALSE(judged(with_error({}, 1e-10), 0.9e-10));
  ArcPiece lost = quarter;
  lost.weight.radius = std::nan("");
  EXPECT_FALSE(judged(with_arc({}, {lost})));
  EXPECT_FALSE(judged(with_error({}, std::nan(""))));
  ArcModel model = with_error({}, std::nan(""));
  model.vertices.emplace_back(at(1, 0), VertexKind::isolated);
  EXPECT_FALSE(judged(model));
}

TEST(ArcJudge, AWeightMustBePositive) {
  for (const Near& weight : {Near(-0.75), Near(0.75, 1)})
    EXPECT_FALSE(judged(with_arc({}, {{quarter.start, quarter.corner, quarter.end, weight}})));
}

TEST(ArcJudge, JointsAndSeamsMustBeSmooth) {
  const auto next = [](double y) { return ArcPiece{at(0, 1), at(-1, y), at(-1, 0), Near(0.75)}; };
  EXPECT_TRUE(judged(with_arc({}, {quarter, next(1)})));
  EXPECT_FALSE(judged(with_arc({}, {quarter, next(1 + 1e-9)})));
  for (const double x : {1.0, 1 + 1e-9}) {
    const std::vector<ArcPiece> loop{quarter,
                                     next(1),
                                     {at(-1, 0), at(-1, -1), at(0, -1), Near(0.75)},
                                     {at(0, -1), at(x, -1), at(1, 0), Near(0.75)}};
    EXPECT_EQ(judged(with_arc({}, loop, ShapeKind::ellipse, VertexKind::seam)).has_value(), x == 1);
  }
}

TEST(ArcJudge, ASplinesKnotsMustRise) {
  Options options;
  options.fit = Fit::spline;
  const Context context(options);
  ArcModel model = with_arc({}, {quarter});
  EXPECT_TRUE(ArcJudge::verify(model, job_at(1e-3, context)));
  model.arcs[0].length = 0;
  EXPECT_FALSE(ArcJudge::verify(model, job_at(1e-3, context)));
}

TEST(ArcJudge, RoundingMustBeFarBelowTheClearanceAndTheVerticesDistances) {
  for (const double room : {1e-6, 1e-7}) {
    ArcModel model = with_error(with_arc({}, {quarter}), 1e-10);
    ArcModel crowded = model;
    model.clearance = room;
    crowded.vertices.emplace_back(at(1, 0, room), VertexKind::isolated);
    EXPECT_EQ(judged(model).has_value(), room == 1e-6);
    EXPECT_EQ(judged(crowded).has_value(), room == 1e-6);
  }
}

TEST(ArcJudge, RoundingMayHardlyTurnAPiece) {
  const auto holds = [](const ArcPiece& piece, ShapeKind kind = ShapeKind::ellipse) {
    return judged(with_error(with_arc({}, {piece}, kind), 1e-10)).has_value();
  };
  EXPECT_TRUE(holds({at(0, 0), {}, at(1e-2, 0), 1}, ShapeKind::line));
  EXPECT_FALSE(holds({at(0, 0), {}, at(1e-3, 0), 1}, ShapeKind::line));
  EXPECT_TRUE(holds(quarter));
  EXPECT_FALSE(holds({at(1, 0.999), at(1, 1), at(0, 1), 1}));
  EXPECT_FALSE(holds({at(1, 0), at(1, 1), at(0.999, 1), 1}));
  EXPECT_FALSE(holds({at(0, 0), at(1, 0), at(0, 1e-3), 1}));  // It turns back.
  for (const double weight : {100.0, 0.01})
    EXPECT_FALSE(holds({quarter.start, quarter.corner, quarter.end, Near(weight)}));
}

/// Whether an arc is proved apart from another curve in the plane y = 0.
bool stays_off(const std::vector<ArcPiece>& pieces, VertexKind first, VertexKind last) {
  ArcModel model = with_error(with_arc({}, pieces, ShapeKind::ellipse, first, last), 1e-10);
  EXPECT_TRUE(judged(model));
  model.planes = {{{at(0, 0), at(0, 0, 1)}, {at(0, 0), at(0, 1)}}};
  return judged(model).has_value();
}

TEST(ArcJudge, AnArcMeetsTheOtherPlaneOnlyAtNodes) {
  constexpr VertexKind node = VertexKind::singular;
  constexpr VertexKind end = VertexKind::boundary;
  const auto arch = [](double start, double corner, double finish, double weight = 1) {
    return std::vector{ArcPiece{at(-1, start), at(0, corner), at(1, finish), Near(weight)}};
  };
  EXPECT_TRUE(stays_off(arch(0, 1, 0), node, node));
  EXPECT_TRUE(stays_off(arch(-1, -2, 0), end, node));
  EXPECT_FALSE(stays_off(arch(0, 1, 0), end, node));
  EXPECT_FALSE(stays_off(arch(0, 1, 0), node, end));
  EXPECT_FALSE(stays_off(arch(-1, 1, 1), end, end));
  EXPECT_FALSE(stays_off(arch(1, 1, -1), end, end));
  EXPECT_FALSE(stays_off({arch(0, 1, 0)[0], {at(1, 0), at(2, -1), at(3, 0), 1}}, node, node));
  // It must rise steeply, the more so if the weight is far from 1.
  EXPECT_TRUE(stays_off(arch(0, 2e-6, 0), node, node));
  EXPECT_FALSE(stays_off(arch(0, 1e-6, 0), node, node));
  EXPECT_FALSE(stays_off(arch(0, 5e-6, 0, 0.5), node, node));
}

}  // namespace
}  // namespace certcurve::detail::arcs
