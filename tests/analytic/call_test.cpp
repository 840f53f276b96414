#include "analytic/designs.hpp"
#include "analytic/pcurves.hpp"

namespace oracle {
namespace {

const Surface table = Plane{};

void expect_refused(const Surface& first, const Surface& second, ErrorCode code,
                    const std::string& words, double tolerance = 0) {
  const Error error = error_of(
      [&] { approximate_space_curve(first, second, roomy_box, 1e-6, kernel_options(tolerance)); });
  EXPECT_EQ(error.code(), code) << error.what();
  EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
  EXPECT_LT(std::string(error.what()).size(), 120U);
}

TEST(SurfaceCall, NamesThePlaceAndCauseOfBadInput) {
  const std::vector<std::pair<Surface, std::string>> cases{
      {Plane{{{0, 0, 0}, {0, 0, 0}}}, "the axis must not be the zero vector"},
      {Plane{{{0, 0, 0}, {1, 2, 3}, ExactVector(-2, -4, -6)}}, "the reference must not"},
      {Sphere{{{0, 0, 0}, {0, 0, 1}, ExactVector(0, 0, 0)}, 1}, "the reference must not"},
      {Cylinder{{}, 0}, "a radius must be positive"},
      {Sphere{{}, -1}, "a radius must be positive"},
      {Torus{{}, 0, 1}, "a radius must be positive"},
      {Torus{{}, 2, 0}, "a radius must be positive"},
      {Cone{{}, -1, 0.5}, "a cone's radius must not be negative"},
      {Cone{{}, 1, 0}, "a cone's half-angle"},
      {Cone{{}, 1, -1.6}, "a cone's half-angle"}};
  for (const auto& [surface, words] : cases) {
    expect_refused(surface, table, ErrorCode::invalid_input, "the first surface: " + words);
    expect_refused(table, surface, ErrorCode::invalid_input, "the second surface: " + words);
  }
  expect_refused(table, Polynomial3(), ErrorCode::invalid_input, "zero");
  expect_refused(table, Sphere{{}, 1}, ErrorCode::invalid_input, "must not be negative", -1e-9);
  expect_refused(table, Sphere{{}, 1}, ErrorCode::invalid_input, "swallow", 1);
  expect_refused(table, Torus{{}, 5, 1}, ErrorCode::invalid_input, "swallow", 2);
  const Surface round = Sphere{{}, 1};
  const Box3 inverted{{1, 0}, {0, 1}, {0, 1}};
  for (const Error& error :
       {error_of([] {
          return Sphere{{}, HUGE_VAL};
        }),
        error_of([] { return ExactVector(0, std::nan(""), 0); }),
        error_of([&] { approximate_space_curve(table, round, inverted, 1e-6); }),
        error_of([&] { approximate_space_curve(table, round, roomy_box, 0); })}) {
    EXPECT_EQ(error.code(), ErrorCode::invalid_input) << error.what();
  }
}

TEST(SurfaceCall, RefusesSharedSurfacesInFewWords) {
  const Spot axis(1, 2, 2);
  for (const Body& body : {flat(along_x, axis), pipe(along_x, axis, 2), funnel(along_x, axis),
                           ball(along_x, 2), ring(along_x, axis, 3, 1)}) {
    Body twin = body;
    twin.axis *= -3;
    if (body.kind == Kind::cylinder) twin.point += axis;
    expect_refused(body.surface(), twin.surface(), ErrorCode::shared_surface, "the same");
    const Pair rounded = placed({body, twin}, "twins", 0).pair;
    expect_refused(rounded[0].surface(), rounded[1].surface(), ErrorCode::shared_surface,
                   "within the tolerance", 1e-6);
    expect_refused(body.surface(), body.equation() * parse_polynomial("x - 9"),
                   ErrorCode::shared_surface, "holds all of the other");
  }
}

TEST(SurfaceCall, NeedsNoBoxIfASurfaceIsBounded) {
  const Surface upright = pipe(along_x * 3, along_z, 0.5).surface();
  EXPECT_EQ(shape_of(approximate_space_curve(upright, Torus{{}, 3, 1}, 1e-6)), "| | 2");
  EXPECT_EQ(shape_of(approximate_space_curve(Sphere{{}, 4}, upright, 1e-6)), "| | 2");
  EXPECT_EQ(shape_of(approximate_space_curve(Torus{{}, 1, 2}, table, 1e-6)), "| | 2");
  EXPECT_EQ(error_of([&] { approximate_space_curve(upright, table, 1e-6); }).code(),
            ErrorCode::invalid_input);
}

TEST(SurfaceCall, NeverMovesAnImplicitSurface) {
  const auto curve = approximate_space_curve(parse_polynomial("z - 1 + 1e-9"), Sphere{{}, 1}, 1e-6,
                                             kernel_options(1e-6, Fit::spline, true));
  ASSERT_EQ(shape_of(curve), "| | 1");
  EXPECT_EQ(curve.gap, 0);
  EXPECT_TRUE(curve.edges[0].pcurves[0].empty());
  EXPECT_EQ(curve.edges[0].pcurves[1].size(), 1U);
}

template <class T>
void expect_designs_hold(Method method, Fit fit, double eps) {
  for (const char* name : {"fillet_on_plane", "torus_on_table", "equal_pipes", "ball_on_table",
                           "pipe_into_bend", "viviani"}) {
    SCOPED_TRACE(name);
    const Design design = design_named(name);
    const auto [pair, box] = placed(design.pair, name, 1);
    Options options = kernel_options(1e-6, fit, true);
    options.method = method;
    const SpaceCurve<T> curve = meet<T>(pair, options, box, eps);
    EXPECT_EQ(shape_of(curve), design.graph);
    EXPECT_TRUE(curve.gap > 0 && curve.gap <= 1e-6);
    EXPECT_TRUE(method != Method::lgp || curve.stats.method == Method::lgp);
    expect_well_formed(curve, eps);
    expect_on_both(curve, pair);
    expect_pcurves(curve, pair);
  }
}

TEST(SurfaceCall, TakesFloats) { expect_designs_hold<float>(Method::automatic, Fit::spline, 1e-3); }

TEST(SurfaceCall, TakesLongDoubles) {
  expect_designs_hold<long double>(Method::automatic, Fit::spline, 1e-4);
}

TEST(SurfaceCall, TakesTheExactMethod) {
  expect_designs_hold<double>(Method::lgp, Fit::rational, 1e-4);
}

TEST(SurfaceCall, BearsAToleranceNearTheSizes) {
  const Body needle = funnel(origin, along_z, 1e-4, 1);
  for (const Body& other :
       {ring(origin, along_z, 1, 1), ball(origin, 1), pipe(origin, along_x, 1)}) {
    Options options = kernel_options(0.9);
    options.method = Method::lgp;
    const SpaceCurve<double> curve = meet({other, needle}, options);
    EXPECT_LE(curve.gap, 0.9);
    expect_on_both(curve, {other, needle});
  }
}

TEST(SurfaceCall, BearsNumbersBeyondDoubles) {
  const Rational huge = parse_number("1e400");
  const Surface upright = pipe(origin, {1e-9, 0, 1}, 1).surface();
  const Box3 vast{{-huge, huge * 3}, {-2, 2}, {-2, 2}};
  const Surface far = Plane{{{huge, 0, 0}}};
  const Options options = kernel_options(1e-6);
  EXPECT_EQ(shape_of(approximate_space_curve(table, upright, vast, 1e-6, options)), "| | 1");
  EXPECT_EQ(shape_of(approximate_space_curve(upright, far, roomy_box, 1e-6, options)), "| | 1");
}

TEST(SurfaceCall, AClosedFormHeedsTheLimits) {
  const Pair pair = design_named("equal_pipes").pair;
  const std::atomic<bool> cancel{true};
  Options options;
  options.cancel = &cancel;
  EXPECT_EQ(error_of([&] { meet(pair, options); }).code(), ErrorCode::cancelled);
  options = {};
  options.limits.pieces = 2;
  EXPECT_EQ(error_of([&] { meet(pair, options); }).code(), ErrorCode::limit_exceeded);
  EXPECT_EQ(error_of([&] { meet(pair, {}, roomy_box, 1e-18); }).code(),
            ErrorCode::insufficient_precision);
}

}  // namespace
}  // namespace oracle
