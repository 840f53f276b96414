#include "space/curated.hpp"

namespace oracle {
namespace {

Spot spot_of(const nlohmann::json& p) {
  return {p[0].get<double>(), p[1].get<double>(), p[2].get<double>()};
}

/// The same vertices in the same places, with the same tangents, joined by the same edges.
template <int Dim>
void expect_graph(const Curve<double, Dim>& curve, const nlohmann::json& answer,
                  long double bound) {
  const auto& known = answer["vertices"];
  std::vector<std::size_t> partner(curve.vertices.size());
  std::set<std::size_t> found;
  std::size_t loops = 0;
  for (std::size_t v = 0; v < curve.vertices.size(); ++v) {
    if (curve.vertices[v].kind == VertexKind::seam) {
      ++loops;
      continue;
    }
    ASSERT_FALSE(known.empty());
    const auto distance = [&](std::size_t k) {
      return (spot_of(known[k]["point"]) - spot(curve.vertices[v].point)).norm();
    };
    for (std::size_t k = 0; k < known.size(); ++k)
      partner[v] = distance(k) < distance(partner[v]) ? k : partner[v];
    EXPECT_LE(distance(partner[v]), bound);
    EXPECT_TRUE(found.insert(partner[v]).second);
  }
  EXPECT_EQ(found.size(), known.size());
  EXPECT_EQ(loops, answer["loops"].get<std::size_t>());
  std::vector<std::array<std::size_t, 2>> edges;
  for (const auto& edge : curve.edges) {
    if (curve.vertices[edge.from].kind == VertexKind::seam) continue;
    edges.push_back({std::min(partner[edge.from], partner[edge.to]),
                     std::max(partner[edge.from], partner[edge.to])});
    for (int end = 0; end < 2; ++end) {
      const auto [direction, play] =
          leaving(end == 0 ? edge.pieces.front() : edge.pieces.back(), end);
      long double turn = 2;
      for (const auto& tangent : known[partner[end == 0 ? edge.from : edge.to]]["tangents"]) {
        turn = std::min(turn, (spot_of(tangent) - direction).norm());
      }
      EXPECT_LE(turn, 1e-7 + play);
    }
  }
  std::sort(edges.begin(), edges.end());
  EXPECT_EQ(edges, answer["edges"].get<decltype(edges)>());
}

template <int Dim>
void expect_answer(const Curve<double, Dim>& curve, const Case& c, const nlohmann::json& answer) {
  expect_well_formed(curve, c.eps);
  expect_on_curve(curve, c.f, c.g);
  std::vector<Arc> arcs;
  long double size = 1e-300L;  // The answers are rounded to doubles.
  for (const auto& vertex : curve.vertices) size = std::max(size, spot(vertex.point).norm());
  for (const auto& edge : curve.edges) {
    for (const Arc& arc : arcs_of(edge))
      size = std::max(size, arcs.emplace_back(arc).point(0).norm());
  }
  const long double bound = 1.002L * curve.error_bound + 4e-16L * size;
  expect_graph(curve, answer, bound);
  for (const auto& witness : answer["witnesses"]) {
    const Spot target = spot_of(witness);
    EXPECT_TRUE(std::any_of(arcs.begin(), arcs.end(), [&](const Arc& arc) {
      return arc.passes_within(target, bound);
    })) << target.transpose();
  }
}

void check_file(const std::string& file, const Options& options, const char* eps = nullptr) {
  std::map<std::string, nlohmann::json> answers;
  for (const nlohmann::json& answer : read_lines("answers")) answers[answer["name"]] = answer;
  for (Case c : read_cases(file)) {
    SCOPED_TRACE(c.name);
    if (eps != nullptr) c.eps = parse_number(eps);
    if (c.planar) {
      expect_answer(approximate_plane_curve<double>(c.f, {c.box.x, c.box.y}, c.eps, options), c,
                    answers.at(c.name));
    } else {
      expect_answer(approximate_space_curve<double>(c.f, c.g, c.box, c.eps, options), c,
                    answers.at(c.name));
    }
  }
}

class Curated : public testing::TestWithParam<const char*> {};

TEST_P(Curated, ByThePapersMethodAndFit) {
  check_file(GetParam(), options_of(Method::lgp, Fit::rational));
}

TEST_P(Curated, ByEitherMethodWithSplines) {
  check_file(GetParam(), options_of(Method::automatic, Fit::spline));
}

TEST_P(Curated, AtASmallEps) {
  check_file(GetParam(), options_of(Method::automatic, Fit::rational), "1e-9");
}

INSTANTIATE_TEST_SUITE_P(Files, Curated,
                         testing::Values("paper", "cad-smooth", "cad-tangent", "plane", "space",
                                         "dense"));

TEST(Splines, KeepToTheCappedDegreeAndHaveSimpleKnots) {
  const Case tee = read_cases("cad-smooth").front();
  for (const int degree : {3, 4, 5, 9}) {
    Options options = options_of(Method::lgp, Fit::spline);
    options.max_degree = degree;
    const auto curve = approximate_space_curve<double>(tee.f, tee.g, tee.box, tee.eps, options);
    expect_well_formed(curve, tee.eps);
    expect_on_curve(curve, tee.f, tee.g);
    for (const auto& edge : curve.edges) {
      const Nurbs<double, 3>& spline = edge.spline.value();
      EXPECT_EQ(spline.degree, degree);
      EXPECT_EQ(std::set<double>(spline.knots.begin(), spline.knots.end()).size(),
                spline.knots.size() - 2 * degree);
      EXPECT_EQ(edge.pieces.size() + degree, spline.points.size());
    }
  }
}

TEST(RationalFit, HasFourthOrder) {
  const Case dense = read_cases("dense").at(3);
  const auto pieces = [&](double eps) {
    std::size_t count = 0;
    for (const auto& edge : approximate_space_curve<double>(dense.f, dense.g, dense.box, eps).edges)
      count += edge.pieces.size();
    return count;
  };
  EXPECT_LE(pieces(1e-8), 11 * pieces(1e-4));
}

TEST(Contacts, TellTouchingFromCrossing) {
  const Case example = read_cases("paper").front();
  const Polynomial3 g = parse_polynomial("(x^2 + y^2 - 4) * (z - 1)");
  const auto curve = approximate_space_curve<double>(example.f, g, example.box, 1e-4);
  ASSERT_EQ(curve.edges.size(), 2U);
  for (const auto& edge : curve.edges) {
    EXPECT_EQ(edge.contact,
              curve.vertices[edge.from].point.z() < 0.5 ? Contact::touching : Contact::crossing);
  }
}

}  // namespace
}  // namespace oracle
