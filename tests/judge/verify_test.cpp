#include "judge/scenes.hpp"

namespace certcurve::detail {
namespace {

using Flaws = std::vector<std::pair<Flaw, std::size_t>>;

Flaws flaws_of(const Verdict<double>& verdict, std::size_t edge = 0) {
  Flaws flaws;
  for (const SpanFault& fault : verdict.edge(edge).faults())
    flaws.emplace_back(fault.flaw, fault.span);
  return flaws;
}

/// A draft of one edge that the judge accepts, with room to spare in distance.
struct Accepted {
  explicit Accepted(const char* f, Fit fit = Fit::rational)
      : scene(cleared(f, wide_box, 1e-3)), draft(even_draft(scene->tracks[0], 40, fit)) {
    EXPECT_TRUE(verify<double>(scene, {draft}).result());
  }

  Flaws flaws() const {
    Verdict<double> verdict = verify<double>(scene, {draft});
    Flaws found = flaws_of(verdict);
    EXPECT_EQ(std::move(verdict).result().has_value(), found.empty());
    return found;
  }

  ClearedScene<double> scene;
  Draft<double> draft;
};

const char* const open_arc = "y^3 + 4*y - x";
const char* const loop = "x^4 + x^2 + y^2 - 2";
const Flaws malformed{{Flaw::form, 0}};

TEST(Verify, RejectsAKink) {
  Accepted fit(open_arc);
  fit.draft.pieces[7].points[1][2] += 1e-12;
  EXPECT_EQ(fit.flaws(), (Flaws{{Flaw::smoothness, 6}}));
}

TEST(Verify, RejectsAKinkAtASeamThatEachEndAloneWouldPass) {
  Accepted fit(loop, Fit::spline);
  fit.draft.spline->points[1][2] += 1e-11;
  EXPECT_EQ(fit.flaws(), (Flaws{{Flaw::smoothness, 39}}));
}

TEST(Verify, RejectsAGapOfOneUnit) {
  Accepted fit(open_arc);
  double& x = fit.draft.pieces[7].points[0][0];
  x = std::nextafter(x, 9);
  EXPECT_EQ(fit.flaws(), (Flaws{{Flaw::smoothness, 6}}));
}

TEST(Verify, RejectsAnEdgeThatMissesItsVertex) {
  Accepted fit(open_arc);
  double& y = fit.draft.pieces.back().points.back()[1];
  y = std::nextafter(y, 9);
  EXPECT_EQ(fit.flaws(), (Flaws{{Flaw::smoothness, 39}}));
}

TEST(Verify, RejectsAWrongLeavingTangent) {
  Accepted fit(open_arc);
  std::vector<Vec<double>>& points = fit.draft.pieces[0].points;
  const double leg = length(points[1] - points[0]);
  points[1][2] = leg * 5e-8;
  EXPECT_EQ(fit.flaws(), Flaws{});
  points[1][2] = leg * 1e-7;
  EXPECT_EQ(fit.flaws().at(0), std::pair(Flaw::smoothness, std::size_t{0}));
}

TEST(Verify, RejectsAWeightThatIsNotPositive) {
  for (const double weight : {-1.0, 0.0, std::nan("")}) {
    Accepted fit(open_arc);
    fit.draft.pieces[7].weights.at(1) = weight;
    EXPECT_EQ(fit.flaws(), malformed);
  }
}

TEST(Verify, RejectsPiecesWhoseNurbsWouldRound) {
  Accepted fit(open_arc);
  for (double& weight : fit.draft.pieces[7].weights) weight *= 3;
  EXPECT_EQ(fit.flaws(), malformed);
}

TEST(Verify, RejectsNumbersThatTheTypeDoesNotHold) {
  const Job job{format_of<float>(), {1e-3, 53, 0}, no_limits};
  const ClearedScene<double> scene(PlaneModel(open_arc, wide_box, 1e-3).model, job);
  EXPECT_EQ(flaws_of(verify<double>(scene, {even_draft(scene->tracks[0], 40)})), malformed);
}

TEST(Verify, RejectsJointsThatAreMissingOrOffTheTrack) {
  Accepted fit(open_arc);
  fit.draft.joints[3].s = 1.5;
  EXPECT_EQ(fit.flaws(), malformed);
  fit.draft.joints.erase(fit.draft.joints.begin() + 3);
  EXPECT_EQ(fit.flaws(), malformed);
  EXPECT_FALSE(verify<double>(fit.scene, {}).accepts());
}

TEST(Verify, RejectsKnotsThatFallOrAreNotClamped) {
  for (const std::size_t knot : {0, 10}) {
    Accepted fit(open_arc, Fit::spline);
    fit.draft.spline->knots[knot] = -1;
    EXPECT_EQ(fit.flaws(), malformed);
  }
}

TEST(Verify, MakesASplinesPiecesItself) {
  Accepted fit(open_arc, Fit::spline);
  fit.draft.pieces = even_draft(fit.scene->tracks[0], 40).pieces;
  fit.draft.spline->points[20][2] += 0.01;
  EXPECT_EQ(fit.flaws().at(0).first, Flaw::distance);
}

TEST(Verify, RejectsASpanThatChangedAfterItsProof) {
  for (const Fit kind : {Fit::rational, Fit::spline}) {
    const Accepted fit(open_arc, kind);
    const Verdict<double> earlier = verify<double>(fit.scene, {fit.draft});
    Draft<double> draft = earlier.edge(0).draft();
    EXPECT_TRUE(verify<double>(fit.scene, {draft}, &earlier).accepts());
    (draft.spline ? draft.spline->points[20] : draft.pieces[20].points[1])[2] += 0.01;
    EXPECT_FALSE(verify<double>(fit.scene, {draft}, &earlier).accepts());
  }
}

TEST(Verify, DoesNotReuseAProofFromAnotherScene) {
  const Accepted fit(open_arc);
  const Verdict<double> earlier = verify<double>(fit.scene, {fit.draft});
  const ClearedScene<double> other = cleared("y^3 + 4*y - x - 1", wide_box, 1e-3);
  EXPECT_FALSE(verify<double>(other, {fit.draft}, &earlier).accepts());
}

TEST(Verify, RejectsEdgesThatCrossNearTheirVertex) {
  const ClearedScene<double> scene =
      cleared("(y - x^2) * (y - x^2 - x^6)", {{0, 0.5}, {-1, 1}}, 1e-2);
  std::vector<Draft<double>> drafts;
  for (const Track<double>& track : scene->tracks) {
    const Guide<double> guide(track);
    Plan<double> plan = even_plan(guide, 12);
    plan.shared = {12, 0};
    finish_draft(drafts.emplace_back(fit_rational(guide, plan, Format(), no_limits).draft), plan,
                 guide, scene.job());
  }
  const Verdict<double> verdict = verify(scene, drafts);
  EXPECT_EQ(flaws_of(verdict, 0), Flaws{});
  EXPECT_EQ(flaws_of(verdict, 1), Flaws{});
  EXPECT_EQ(verdict.clashes().size(), 1U);
  EXPECT_FALSE(verdict.accepts());
}

TEST(Verify, RejectsAnIsolatedPointThatRoundingMovesTooFar) {
  const Job job{format_of<float>(), {1e-9, 53, 0}, no_limits};
  const ClearedScene<double> scene(PlaneModel("(3*x - 1)^2 + y^2", wide_box, 1e-9).model, job);
  EXPECT_FALSE(verify<double>(scene, {}).accepts());
}

TEST(Verify, AddsTheModelsShiftToTheBound) {
  PlaneModel shifted(open_arc, wide_box, 1e-3);
  shifted.model.shift = 5e-4;
  const ClearedScene<double> scene(shifted.model, job_at(1e-3));
  const auto result = verify<double>(scene, {even_draft(scene->tracks[0], 40)}).result();
  EXPECT_GT(to_double(result.value().error_bound()), 5e-4);
  EXPECT_LE(scene->tracks[0].segments[0].tolerance, 5e-4);
}

}  // namespace
}  // namespace certcurve::detail
