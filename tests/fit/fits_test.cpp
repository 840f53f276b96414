#include <certcurve/fit/blunt.hpp>
#include <certcurve/fit/fit_model.hpp>

#include "judge/scenes.hpp"

namespace certcurve::detail {
namespace {

double worst_load(const Sketch<double>& sketch) {
  return *std::max_element(sketch.loads.begin(), sketch.loads.end());
}

TEST(Fits, ErrorsFallWithTheOrderOfTheFit) {
  const Scene<double> scene = cleared_scene("x^2 + 2*y^2 - 2", wide_box, 1e-9);
  const Guide<double> guide(scene.tracks[0]);
  const auto rational = [&](int count) {
    return worst_load(fit_rational(guide, even_plan(guide, count), Format(), no_limits));
  };
  const auto spline = [&](int count) {
    return worst_load(fit_spline(guide, even_plan(guide, count, 5), no_limits));
  };
  EXPECT_NEAR(std::log2(rational(100) / rational(200)), 4, 0.7);
  EXPECT_NEAR(std::log2(spline(60) / spline(120)), 6, 0.7);
}

TEST(Fits, TheGuideRunsAtUnitSpeed) {
  const Scene<double> scene = cleared_scene("x^2 + y^2 - 1", wide_box, 1e-9);
  const Guide<double> guide(scene.tracks[0]);
  EXPECT_NEAR(guide.length(), 2 * std::acos(-1.0), 1e-8);
  EXPECT_NEAR(dot(guide.point(guide.locate(0.5)), guide.point(guide.locate(1.5))), std::cos(1),
              1e-8);
}

TEST(Fits, APlanUsesMostOfItsBudget) {
  for (const Fit fit : {Fit::rational, Fit::spline}) {
    Options options;
    options.fit = fit;
    const Context context(options);
    const Scene<double> scene = cleared_scene("x^4 + x^2 + y^2 - 2", wide_box, 1e-8);
    const auto planned = EdgeFitter<double>(scene.tracks[0], job_at(1e-8, context)).plan();
    EXPECT_LT(worst_load(planned.value().second), 1);
    EXPECT_GT(worst_load(planned.value().second), 0.3);
  }
}

TEST(Fits, BreaksThatRoundingMergesGiveNoSketch) {
  const Scene<double> scene = cleared_scene("y - x^2", wide_box, 1e-3);
  const EdgeFitter<double> fitter(scene.tracks[0], job_at(1e-3));
  Plan<double> plan = even_plan(fitter.guide(), 4);
  plan.breaks[2] = plan.breaks[1];
  EXPECT_FALSE(fitter.fit(plan));
}

TEST(FitModel, NamesWhyItHasNoResult) {
  PlaneModel circle("x^2 + y^2 - 1", wide_box, 1e-9);
  EXPECT_TRUE(std::holds_alternative<AnyResult>(fit_model(circle.model, job_at(1e-9))));
  const FitOutcome narrow = fit_model(circle.model, {format_of<float>(), {1e-9, 53, 0}, no_limits});
  EXPECT_EQ(std::get<Error>(narrow).code(), ErrorCode::insufficient_precision);
  std::get<Tube<double>>(circle.model.branches[0].tubes[0]).radius = 5e-10;
  EXPECT_TRUE(std::holds_alternative<TooThick>(fit_model(circle.model, job_at(1e-9))));
}

TEST(Blunting, CutsOffOnlyTipsThatTheTypeCannotFollow) {
  const Job job{Format(), {1e-4, 53, 0}, no_limits, 200};
  EXPECT_FALSE(blunt_hairpins(PlaneModel("x^2 + 10^4*y^2 - 1", wide_box, 1e-4).model, job));
  const PlaneModel thin("x^2 + 10^16*y^2 - 1", wide_box, 1e-4);
  const Model blunt = blunt_hairpins(thin.model, job).value();
  EXPECT_GT(blunt.shift, 0);
  EXPECT_LT(blunt.shift, 1e-4 / 8);
}

}  // namespace
}  // namespace certcurve::detail
