#include <exchange/problems.hpp>
#include <nlohmann/json.hpp>

namespace exchange {

TEST(Exchange, EzdxfReadsOurDxf) {
  if (std::string(CERTCURVE_EZDXF_PYTHON).empty()) GTEST_SKIP() << "needs python3-ezdxf";
  std::vector<std::string> files;
  for (const Problem& problem : problems()) {
    for (const Fit fit : {Fit::rational, Fit::spline}) {
      const std::string name = problem.name + (fit == Fit::spline ? "-spline.dxf" : ".dxf");
      files.push_back(
          save(name, [&](std::ostream& out) { write_dxf(out, problem.solve(fit), hostile); }));
    }
  }
  ASSERT_TRUE(run_script(CERTCURVE_EZDXF_PYTHON, "read_dxf.py", files));

  const auto vectors = [](const nlohmann::json& list) {
    std::vector<Vector> result;
    for (const std::array<double, 3> point : list) result.emplace_back(point.data());
    return result;
  };
  for (std::size_t i = 0; i < files.size(); ++i) {
    SCOPED_TRACE(files[i]);
    const auto found = nlohmann::json::parse(std::ifstream(files[i] + ".json"));
    Reading reading{{}, vectors(found.at("isolated"))};
    for (const auto& edge : found.at("edges")) reading.edges.push_back(vectors(edge));
    expect_true_curve(reading, problems()[i / 2]);
    EXPECT_EQ(found.at("kinds"), problems()[i / 2].in_dxf);
  }
}

using Flat = Eigen::Vector2d;

/// With a diagonal of the box as one more edge, which tells the scale and place of a print.
SpaceCurve<double> with_diagonal(SpaceCurve<double> curve) {
  Edge<double, 3>& edge = curve.edges.emplace_back();
  edge.pieces = {{{Vector(-3, -3, 0), Vector(3, 3, 0)}, {1, 1}}};
  edge.from = curve.vertices.size();
  edge.to = edge.from + 1;
  for (const Vector& end : edge.pieces[0].points) {
    curve.vertices.push_back({end, VertexKind::boundary});
  }
  return curve;
}

/// Each of the strokes and the curve, seen from above, is within three dots of the other.
void expect_true_drawing(const nlohmann::json& strokes, std::vector<Arc> arcs) {
  constexpr double tolerance = 2e-3;
  std::vector<std::array<Flat, 2>> chords;
  for (const std::vector<std::array<double, 2>> stroke : strokes) {
    const auto at = [&](std::size_t i) { return Flat(6 * stroke[i][0] - 3, 6 * stroke[i][1] - 3); };
    for (std::size_t i = 1; i < stroke.size(); ++i) chords.push_back({at(i - 1), at(i)});
  }
  arcs.emplace_back([](double t) { return Vector(6 * t - 3, 6 * t - 3, 0); });
  for (Arc& arc : arcs) {
    arc = [arc](double t) { return Vector(arc(t).x(), arc(t).y(), 0); };
    for (int i = 0; i <= 20; ++i) {
      const Flat point = arc(i / 20.0).head<2>();
      const auto is_near = [&](const std::array<Flat, 2>& chord) {
        return detail::hulls::distance_to_segment(point, chord[0], chord[1]) < tolerance;
      };
      ASSERT_TRUE(std::any_of(chords.begin(), chords.end(), is_near)) << point.transpose();
    }
  }
  for (std::size_t i = 0; i < chords.size(); i += chords.size() / 100 + 1) {
    const Flat middle = (chords[i][0] + chords[i][1]) / 2;
    const auto is_near = [&](const Arc& arc) {
      return distance_to(arc, {middle.x(), middle.y(), 0}) < tolerance;
    };
    ASSERT_TRUE(std::any_of(arcs.begin(), arcs.end(), is_near)) << middle.transpose();
  }
}

TEST(Exchange, LibreCadDrawsOurDxf) {
  if (std::string(CERTCURVE_LIBRECAD).empty() || std::string(CERTCURVE_PYTHON).empty()) {
    GTEST_SKIP() << "needs librecad and python3";
  }
  std::vector<std::string> arguments{CERTCURVE_LIBRECAD};
  std::vector<std::vector<Arc>> truths;
  for (const Problem& problem : problems()) {
    if (problem.edges == 0) continue;
    for (const Fit fit : {Fit::rational, Fit::spline}) {
      SpaceCurve<double> curve = with_diagonal(problem.solve(fit));
      // The mark of a point is no part of the curve.
      for (auto& vertex : curve.vertices) vertex.kind = VertexKind::boundary;
      const std::string name = "drawn-" + problem.name + (fit == Fit::spline ? "-spline" : "");
      arguments.push_back(save(name + ".dxf", [&](std::ostream& out) { write_dxf(out, curve); }));
      truths.push_back(problem.arcs);
    }
  }
  ASSERT_TRUE(run_script(CERTCURVE_PYTHON, "draw_dxf.py", arguments));
  for (std::size_t i = 0; i < truths.size(); ++i) {
    const std::string& file = arguments[i + 1];
    SCOPED_TRACE(file);
    expect_true_drawing(nlohmann::json::parse(std::ifstream(file + ".drawn")), truths[i]);
  }
}

}  // namespace exchange
