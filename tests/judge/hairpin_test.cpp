#include <certcurve/judge/hairpin.hpp>

#include "judge/scenes.hpp"

namespace certcurve::detail::hairpin {
namespace {

using Path = std::vector<Vec<double>>;

Vec<BigFloat> fine(const Vec<double>& p) { return reals_as<BigFloat>(to_exact(p), 128); }
Enclosure exactly(const Vec<double>& p) { return to_balls(fine(p)); }

/// One straight tube for each side of a polygon.
Arc along(const Path& corners) {
  Arc arc;
  for (std::size_t k = 1; k < corners.size(); ++k) {
    const Vec<BigFloat> half = fine(corners[k] - corners[k - 1]) * BigFloat(0.5);
    Tube<BigFloat> tube{fine(corners[k - 1]), {}, unit(half), dot(half, unit(half)), -1, 1, {}};
    for (int i = 0; i < 3; ++i) tube.centre[i] = {half[i], half[i]};
    arc.push_back(tube);
  }
  return arc;
}

/// A turn about the origin, with y up. Its cuts are at the ends of tubes 1 and 5 of `whole`.
const Path turn{{-1, -12, 0}, {-1, -2, 0}, {-0.5, -1, 0}, {0.5, -1, 0}, {1, -2, 0}, {1, -12, 0}};
const Path cap{{-1, -12, 0},  {-1, -11.5, 0}, {-0.5, -11, 0},
               {0.5, -11, 0}, {1, -11.5, 0},  {1, -12, 0}};
const Tip tip{fine({0, 0, 0}), fine({0, 1, 0}), 1, 5, -1, 1};

Path whole(Path middle = turn, const Path& tail = {{1, -90, 0}}) {
  middle.insert(middle.begin(), {-1, -90, 0});
  middle.insert(middle.end(), tail.begin(), tail.end());
  return middle;
}

Path with(Path path, std::size_t k, const Vec<double>& corner) {
  path[k] = corner;
  return path;
}

Model model_of(const std::vector<Path>& paths, const Path& points = {}) {
  Model model;
  for (const Path& path : paths) {
    const Arc arc = along(path);
    model.branches.emplace_back().tubes.assign(arc.begin(), arc.end());
  }
  for (const Vec<double>& p : points)
    model.vertices.push_back({[p](std::int64_t) { return exactly(p); }});
  return model;
}

const Job roomy{Format(), {1000, 53, 0}, no_limits, 128};

bool replaces(const Model& model, const Path& by = cap, const Job& job = roomy,
              const Tip& at = tip) {
  BluntModel blunt(model, job);
  const bool done = blunt.replace(0, at, along(by));
  EXPECT_EQ(blunt.model().has_value(), done);
  return done;
}

TEST(Hairpin, ReplacesAPlainTipAndCoversTheShift) {
  Model model = model_of({whole()});
  model.shift = 100;
  BluntModel blunt(model, roomy);
  ASSERT_TRUE(blunt.replace(0, tip, along(cap)));
  const Model result = blunt.model().value();
  EXPECT_TRUE(result.branches[0].blunted);
  EXPECT_GE(to_double(result.shift), 100 + 2 * std::hypot(1, 12));
  for (const Tube<BigFloat>& tube : blunt.branches()[0]) {
    EXPECT_LT(to_double(tube.origin[1] + tube.at(tube.to)[1]), -10.9);
  }
}

TEST(Hairpin, TheCutsMustBeLevel) {
  EXPECT_TRUE(are_level(exactly({0, 0, 0}), exactly({1, 0.03, 0}), tip.up));
  EXPECT_FALSE(are_level(exactly({0, 0, 0}), exactly({1, 0.04, 0}), tip.up));
  const Vec<double> low(1, -12.2, 0);
  EXPECT_FALSE(replaces(model_of({whole(with(turn, 5, low))}), with(cap, 5, low)));
}

TEST(Hairpin, AnArchMustStartRisingAndEndFalling) {
  EXPECT_TRUE(is_arch(along(turn), tip));
  EXPECT_FALSE(is_arch(along(with(turn, 0, {-30, -12, 0})), tip));  // It leans by 71 degrees.
  EXPECT_FALSE(is_arch(along(with(turn, 5, {30, -12, 0})), tip));
  EXPECT_FALSE(is_arch(along(Path(turn.begin() + 2, turn.end())), tip));
}

TEST(Hairpin, ASummitMustAdvanceInOneDirection) {
  const Path curled{{-3, -12, 0}, {-3, -4, 0}, {-2, -1, 0}, {-1, -1, 0}, {-1.5, -1, 1},
                    {0, -1, 1},   {1, -1, 1},  {2, -1, 1},  {3, -4, 1},  {3, -12, 0}};
  const Path wide = with(with(curled, 1, {-4, -3, 0}), 8, {4, -3, 1});
  EXPECT_TRUE(is_arch(along(with(wide, 4, {-0.5, -1, 1})), tip));
  EXPECT_FALSE(is_arch(along(wide), tip));
}

TEST(Hairpin, ASummitMustStayAboveBothShoulders) {
  const Path sagging{{-5, -12, 0}, {-5, -3, 0}, {-3, -1, 0}, {0, -1.5, 0},
                     {3, -1, 0},   {5, -3, 0},  {5, -12, 0}};
  EXPECT_TRUE(is_arch(along(sagging), tip));
  EXPECT_FALSE(is_arch(along(with(sagging, 1, {-3.3, -1.3, 0})), tip));
  EXPECT_FALSE(is_arch(along(with(sagging, 5, {3.3, -1.3, 0})), tip));
}

TEST(Hairpin, AShoulderMustAdvanceSideways) {
  const Path square{{-1, -12, 0}, {-1, -6, 0}, {-1, -1, 0}, {0.5, -1, 0}, {1, -2, 0}, {1, -12, 0}};
  for (const Path& path : {square, with(square, 1, {-4, -6, 0})}) {
    EXPECT_EQ(is_arch(along(path), tip), path != square);
    EXPECT_EQ(is_arch(along(Path(path.rbegin(), path.rend())), tip), path != square);
  }
}

TEST(Hairpin, ASummitCountsWithItsRadius) {
  Arc thick = along(turn);
  thick[2].radius = 1.5;
  EXPECT_FALSE(is_arch(thick, tip));
}

TEST(Hairpin, CutsStayOnTheirTubes) {
  EXPECT_TRUE(replaces(model_of({whole()}), cap, roomy, {tip.point, tip.up, 1, 5, -3, 2}));
}

TEST(Hairpin, ASummitMustStayClearOfATiltedFloor) {
  const Path flat{{0, 0, 0}, {0, 1, 0}, {1, 2, 0}, {9, 2, 0}, {10, 1, 0}, {10, 0, 0}};
  EXPECT_TRUE(is_arch(along(flat), tip));
  EXPECT_FALSE(
      is_arch(along({{0, 0, 0}, {0, 1, 0}, {1, 2, 0}, {99, 2, 0}, {100, 1, 0}, {100, 0, 0}}), tip));
}

TEST(Hairpin, BothTheTipAndTheCapMustBeArches) {
  EXPECT_FALSE(replaces(model_of({whole(with(turn, 3, {-2, -1, 1}))})));
  EXPECT_FALSE(replaces(model_of({whole()}), with(cap, 3, {-2, -11, 1})));
}

TEST(Hairpin, ACapsRadiiCoverItsGaps) {
  const auto tubes = [](const Arc& guess, double miss) {
    return as_tubes(guess, exactly({-1, -12, miss}), exactly({1, -12, -miss}), tip);
  };
  const Arc near = tubes(along(cap), 0.01).value();
  EXPECT_GE(to_double(near.front().radius), 0.01);
  EXPECT_GE(to_double(near.back().radius), 0.01);
  EXPECT_FALSE(as_tubes(along(cap), exactly({-1, -12, 0.03}), exactly(cap.back()), tip));
  EXPECT_FALSE(as_tubes(along(cap), exactly(cap.front()), exactly({1, -12, 0.03}), tip));

  Arc changed = along(cap);
  changed[2].origin[2] = 0.01;
  EXPECT_GE(to_double(tubes(changed, 0).value()[1].radius), 0.01);
  changed[2].axis = fine({0.8, 0.6, 0});
  EXPECT_FALSE(tubes(changed, 0));
}

TEST(Hairpin, TheBallMustBeSmallBesideEps) {
  EXPECT_FALSE(replaces(model_of({whole()}), cap, {Format(), {280, 53, 0}, no_limits, 128}));
  EXPECT_TRUE(replaces(model_of({whole()}), cap, {Format(), {300, 53, 0}, no_limits, 128}));
}

TEST(Hairpin, TheBallHoldsBothTheTipAndTheCap) {
  const Path tall{{-1, -12, 0}, {-1, 30, 0}, {-0.5, 31, 0}, {0.5, 31, 0}, {1, 30, 0}, {1, -12, 0}};
  EXPECT_TRUE(replaces(model_of({whole()}), tall));
  EXPECT_FALSE(replaces(model_of({whole()}, {{0, 25, 0}}), tall));
  EXPECT_TRUE(replaces(model_of({whole(tall)})));
  EXPECT_FALSE(replaces(model_of({whole(tall)}, {{0, 25, 0}})));
}

TEST(Hairpin, NothingElseMayBeInTheBall) {
  const auto thread = [](double y) { return Path{{0, y, -50}, {0, y, 50}}; };
  EXPECT_TRUE(replaces(model_of({whole(), thread(-40)}, {{0, -40, 60}})));
  EXPECT_FALSE(replaces(model_of({whole(), thread(-5)})));
  EXPECT_FALSE(replaces(model_of({whole()}, {{0, -5, 0}})));
  Model thick = model_of({whole(), thread(-40)});
  std::get<Tube<BigFloat>>(thick.branches[1].tubes[0]).radius = 30;
  EXPECT_FALSE(replaces(thick));
}

TEST(Hairpin, ItsOwnBranchMayNotComeBack) {
  const Path back{{1, -30, 0}, {0, -30, -30}, {0, -5, -30}, {0, -5, 30}};
  EXPECT_FALSE(replaces(model_of({whole(turn, back)})));
  Path reversed = whole(turn, back);
  std::reverse(reversed.begin(), reversed.end());
  EXPECT_FALSE(replaces(model_of({reversed}), Path(cap.rbegin(), cap.rend()), roomy,
                        {tip.point, tip.up, 4, 8, -1, 1}));
}

TEST(Hairpin, TwoBallsMayNotOverlap) {
  for (const double apart : {30.0, 50.0}) {
    const auto moved = [&](Path path) {
      for (Vec<double>& p : path) p[2] += apart;
      return path;
    };
    const Model model = model_of({whole(), moved(whole())});
    BluntModel blunt(model, roomy);
    ASSERT_TRUE(blunt.replace(0, tip, along(cap)));
    EXPECT_EQ(blunt.replace(1, {fine({0, 0, apart}), tip.up, 1, 5, -1, 1}, along(moved(cap))),
              apart > 40);
  }
}

}  // namespace
}  // namespace certcurve::detail::hairpin
