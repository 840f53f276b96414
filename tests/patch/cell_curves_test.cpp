// Each step from the plane curves of a patch's cells to its exact curve, by itself.
#include <certcurve/model/chord.hpp>
#include <certcurve/patch/exact_model.hpp>
#include <certcurve/patch/image.hpp>
#include <certcurve/patch/plane_cell.hpp>
#include <certcurve/patch/quilt.hpp>

#include "patch/truth.hpp"

namespace oracle::lemmas::cell_curves {
namespace {

using detail::BigFloat;
using detail::Branch;
using detail::Enclosure;
using detail::IntPoly;
using detail::Model;
using Tube = detail::Tube<double>;
using Way = detail::Vec<BigFloat>;

const detail::Context unlimited;
const Patch flat = flat_patch();
const IntPoly<2> by_u = IntPoly<2>::variable(0);
const IntPoly<2> by_v = IntPoly<2>::variable(1);

/// Only its second coordinate is in doubt.
Enclosure enclosed(const Triplet& at, double blur = 0) {
  Enclosure point = detail::to_balls(detail::to_exact(at));
  point[1].radius = blur;
  return point;
}

/// Along u through the middle of the square. `bend` is in lengths.
Tube plane_tube(double length, double bend, double radius, double drift) {
  Tube tube = proof::tube_around({0.5, 0.5, 0}, {{0, length}, {0, 0, bend * length}, {0}}).value();
  tube.radius = radius;
  tube.drift = drift;
  return tube;
}

/// In the first cell, with the tangents taken along u at the middle.
std::optional<Branch> image_of(const Patch& patch, const Tube& tube, double thickness = 10) {
  const Net net(patch, 0);
  const Enclosure middle = enclosed({0.5, 0.5, 0});
  return proof::CellImage(net.cell({0, 0}), net.polynomials({0, 0}, unlimited), thickness,
                          unlimited)
      .branch({0, 1, {tube}, {Way(1, 0, 0), Way(-1, 0, 0)}}, {middle, middle});
}

bool holds(const Branch& branch, const Spot& point) {
  return std::any_of(branch.tubes.begin(), branch.tubes.end(), [&](const detail::AnyTube& any) {
    const Tube& tube = std::get<Tube>(any);
    Real s = 0;
    for (int round = 0; round < 30; ++round) {
      const Real step = (point - centre_at(tube, s)).dot(widened(tube.axis)) / tube.length;
      s = std::clamp<Real>(s + step, tube.from, tube.to);
    }
    return (point - centre_at(tube, s)).norm() <= tube.radius;
  });
}

TEST(CellImages, HoldEveryArcThatThePlaneTubeMay) {
  for (const int seed : {1, 2, 5, 7}) {
    const Patch patch = mapped(bumpy_patch(seed), [](const Spot& p) { return Spot(p * 16); });
    const Truth truth(patch);
    for (const double radius : {0.0, 1e-6}) {
      const Tube tube = plane_tube(0.4, 0.05, radius, 0);
      const Branch image = image_of(patch, tube, 0.01).value();
      for (const Real s : spaced(-1, 1, 12)) {
        const Spot at = centre_at(tube, s);
        EXPECT_TRUE(holds(image, Sample(truth.at({0, 0}, at[0], at[1] + radius)).point))
            << seed << ", " << radius << ", " << s;
      }
      const Spot way = Sample(truth.at({0, 0}, 0.5, 0.5)).along[0].normalized();
      EXPECT_LT((widened(detail::to_doubles(image.leaving[0])) - way).norm(), 1e-14);
    }
  }
}

TEST(CellImages, RefuseAnArcWhoseTangentsMayStray) {
  EXPECT_TRUE(image_of(flat, plane_tube(0.01, 0, 0, 0.02)));
  EXPECT_FALSE(image_of(flat, plane_tube(0.01, 0, 0, 0.3)));
  EXPECT_TRUE(image_of(flat, plane_tube(0.01, 0, 0.005, 0)));
  EXPECT_FALSE(image_of(flat, plane_tube(0.01, 0.095, 0.005, 0)));
  // An arc that is 0.005 to the side climbs with a slope of 0.4.
  const Patch twisted = graph_of("80 (x - 1/2)(y - 1/2)", 1);
  EXPECT_TRUE(image_of(twisted, plane_tube(0.01, 0, 1e-4, 0)));
  EXPECT_FALSE(image_of(twisted, plane_tube(0.01, 0, 0.005, 0)));
}

TEST(CellImages, RefuseAnArcThatMayLeaveTheMargin) {
  const double margin = Net(flat, 0).cell({0, 0}).margin;
  EXPECT_TRUE(image_of(flat, plane_tube(0.5, 0, margin / 4, 0)));
  EXPECT_FALSE(image_of(flat, plane_tube(0.5, 0, margin * 1.25, 0)));
}

TEST(CellImages, RefuseWhatTheMapLeavesInDoubt) {
  const Net net(flat, 0);
  const proof::CellImage image(net.cell({0, 0}), {by_u, by_v * Integer(1LL << 50), 0, by_v + 1}, 1,
                               unlimited);
  const auto leaves = [&](const Way& way) {
    return image.branch({0, 1, {}, {way, -way}}, {}).has_value();
  };
  EXPECT_TRUE(leaves({0, 1, 0}));
  EXPECT_FALSE(leaves({1, 0, 0}));
  EXPECT_TRUE(image.point(enclosed({}, 0.5)));
  EXPECT_FALSE(image.point(enclosed({}, 2)));
}

TEST(PlaneCells, EndAtACurvedFence) {
  const IntPoly<2> disc = IntPoly<2>(1) - by_u * by_u - by_v * by_v;
  const Model model =
      proof::PlaneCell(by_v * Integer(5) - 3, {disc}, unlimited).model({1e-3}).value();
  const Branch& branch = model.branches.at(0);
  const auto u_of = [&](std::size_t v) {
    return detail::to_double(model.vertices[v].point(0)[0].mid);
  };
  EXPECT_NEAR(std::max(u_of(branch.from), u_of(branch.to)), 0.8, 1e-15);
}

TEST(PlaneTubes, DriftAsFarAsTheTrueTangentsDo) {
  const IntPoly<2> ellipse = by_u * by_u + by_v * by_v * Integer(4) - 1;
  const Model model = proof::PlaneCell(ellipse, {}, unlimited).model({1e-3}).value();
  for (const detail::AnyTube& any : model.branches.at(0).tubes) {
    const Tube& tube = std::get<Tube>(any);
    for (const Real s : spaced(tube.from, tube.to, 4)) {
      const Spot at = centre_at(tube, s);
      const Spot rate = (centre_at(tube, s + 1e-6L) - centre_at(tube, s - 1e-6L)) / 2e-6L;
      // The normal turns by at most 4 radians for each unit of distance.
      EXPECT_LE(std::abs(rate.dot(Spot(at[0], 4 * at[1], 0).normalized())) / tube.length,
                tube.drift + 5 * tube.radius + 1e-11);
    }
  }
}

TEST(PlaneTubes, DriftWithTheirEndsAndTheirRounding) {
  const auto chord = detail::chord_tube({}, enclosed({1, 0, 0}, 1e-4), 0, 128).value();
  EXPECT_GE(chord.drift, 1e-4);
  EXPECT_GE(detail::tube_as<double>(chord, 53).drift, chord.drift);
  const BigFloat rise = BigFloat(0.5) + BigFloat(0x1p-55);
  const auto sharp = detail::chord_tube({}, detail::to_balls(Way(1, rise, 0)), 0, 128).value();
  EXPECT_GE(detail::tube_as<double>(sharp, 53).drift, 0x1p-56);
}

/// The kind of the vertex that two branches of one cell leave, at an angle from straight on.
std::optional<VertexKind> kind_of_joint(double angle, std::optional<VertexKind> in_plane) {
  const Net net(flat, 0);
  proof::Quilt quilt(net, unlimited);
  for (const double x : {0.5, 0.25, 0.75})
    quilt.add_vertex(enclosed({x, 0.5, 0}), {{0, 0}, {x, 0.5}}, in_plane);
  for (const Way& way : {Way(-1, 0, 0), Way(1, BigFloat(angle), 0)})
    quilt.add_branch({0, way[0] < 0 ? 1U : 2U, {plane_tube(0.125, 0, 0, 0)}, {way, -way}});
  const Model model = quilt.model();
  return model.vertices.size() == 3 ? std::optional(model.vertices[0].kind) : std::nullopt;
}

TEST(Quilts, KeepEachCornerThatIsKnownOrMeasured) {
  EXPECT_EQ(kind_of_joint(1e-9, std::nullopt), std::nullopt);
  EXPECT_EQ(kind_of_joint(1e-7, std::nullopt), VertexKind::singular);
  EXPECT_EQ(kind_of_joint(1e-9, VertexKind::singular), VertexKind::singular);
}

TEST(Quilts, JoinCellsThatShareOnlyACorner) {
  const Patch quarters = flat_patch({1, 1}, {Rational(1, 2)}, {Rational(1, 2)});
  const Net net(quarters, 0);
  proof::Quilt quilt(net, unlimited);
  for (const int k : {0, 1}) {
    quilt.add_vertex(enclosed({0.5, 0.5, 0}), {{k, k}, {1.0 - k, 1.0 - k}}, std::nullopt);
    quilt.pin(k, {k, k}, 1 - k, Rational(1 - k));
  }
  EXPECT_EQ(quilt.model().vertices.size(), 1U);
}

TEST(Quilts, JoinBranchesWhicheverWayTheyRun) {
  Model parts;
  parts.vertices = {{{}, VertexKind::boundary}, {{}, VertexKind::seam}, {{}, VertexKind::boundary}};
  Tube backwards = plane_tube(0.125, 0, 0, 0);
  parts.branches.push_back({0, 1, {backwards}, {Way(1, 0, 0), Way(-1, 0, 0)}, Contact::touching});
  backwards.reverse();
  parts.branches.push_back({2, 1, {backwards}, {Way(0, 1, 0), Way(1, 0, 0)}, Contact::crossing});
  const Branch whole = detail::joined(parts).branches.at(0);
  EXPECT_EQ(whole.contact, Contact::crossing);
  EXPECT_EQ(std::get<Tube>(whole.tubes.at(1)).axis[0], 1);
  EXPECT_TRUE(whole.leaving[1][1] == 1);
}

std::optional<Model> exact_of(const Patch& patch, const std::string& equation,
                              const Box3& box = roomy_box) {
  const Meeting meeting(patch, equation, box);
  const Polynomial3 f = parse_polynomial(equation);
  const auto problem = detail::space_problem(f, f + 1, box, unlimited);
  return proof::exact_model(meeting.pair, problem.f, problem.box, 1e-5, 0);
}

TEST(ExactModels, EndAtEachFaceThatCutsACell) {
  const Patch dome = graph_of("x (1 - x)", 2);
  for (const char* equation : {"2y - 1", "y"}) {  // Across the cell, and along its wall.
    const Model model = exact_of(dome, equation, {{-1, 2}, {-1, 2}, {-1, 0.125}}).value();
    EXPECT_EQ(model.vertices.size(), 4U) << equation;
    EXPECT_EQ(model.branches.size(), 2U) << equation;
  }
}

TEST(ExactModels, DoNotTakeAStandstillForATouch) {
  Patch patch = flat_patch({2, 1});
  EXPECT_EQ(exact_of(patch, "z - x^2").value().branches.at(0).contact, Contact::touching);
  patch.points[1] = patch.points[0];
  const std::optional<Model> model = exact_of(patch, "x");
  EXPECT_TRUE(!model || model->branches.at(0).contact == Contact::crossing);
}

TEST(ExactModels, ShareNoRegionThatIsOutsideTheBox) {
  EXPECT_FALSE(exact_of(flat, "z", {{1, 2}, {-1, 2}, {-1, 1}}));
}

}  // namespace
}  // namespace oracle::lemmas::cell_curves
