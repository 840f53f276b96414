// What needs no other program to check. tests/exchange has the files read by real readers.
#include <certcurve/io/dxf.hpp>
#include <certcurve/io/escape.hpp>
#include <certcurve/io/html.hpp>
#include <certcurve/io/json.hpp>
#include <certcurve/io/obj.hpp>
#include <certcurve/io/step.hpp>
#include <certcurve/io/svg.hpp>
#include <curve/samples.hpp>
#include <functional>
#include <sstream>

namespace writers_test {

using namespace samples;

const Box3 box{{-2, 2}, {-2, 2}, {-2, 2}};

template <class T>
std::vector<std::function<void(std::ostream&)>> writers(const SpaceCurve<T>& curve,
                                                        const Caption& caption = {}) {
  return {[=](std::ostream& out) { write_step(out, curve, caption); },
          [=](std::ostream& out) { write_dxf(out, curve, caption); },
          [=](std::ostream& out) { write_obj(out, curve, caption); },
          [=](std::ostream& out) { write_svg(out, curve, box, caption); },
          [=](std::ostream& out) { write_html(out, curve, box, caption); },
          [=](std::ostream& out) { write_json(out, curve); }};
}

std::string text_of(const std::function<void(std::ostream&)>& write) {
  std::ostringstream out;
  write(out);
  return out.str();
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

TEST(Writers, AMalformedCurveWritesNothing) {
  std::vector<SpaceCurve<double>> curves(3, assortment<double>());
  curves[0].edges.back().to = 99;
  curves[1].edges.back().pieces.clear();
  curves[2].vertices[1].point.x() = HUGE_VAL;
  for (const auto& curve : curves) {
    for (const auto& write : writers(curve)) {
      std::ostringstream out;
      EXPECT_TRUE(fails(ErrorCode::invalid_input, "", [&] { write(out); }));
      EXPECT_EQ(out.str(), "");
    }
  }
  std::ostringstream out;
  EXPECT_TRUE(fails(ErrorCode::invalid_input, "box", [&] {
    write_svg(out, loop(0.0), {box.x, {1, 1}, box.z});
  }));
}

TEST(Writers, TextStaysText) {
  const std::string words = "</script><b>'\\\r\nEOF\x01\xff\xc3\xa9\xf0\x9f\x98\x80";
  const std::u32string line = detail::printable(words);
  EXPECT_EQ(detail::markup_escaped(line),
            "&#60;/script&#62;&#60;b&#62;&#39;\\  EOF &#65533;&#233;&#128512;");
  EXPECT_EQ(
      detail::step_quoted(line),
      R"('</script><b>\X2\0027\X0\\X2\005C\X0\  EOF \X2\FFFD\X0\\X2\00E9\X0\\X4\0001F600\X0\')");
  EXPECT_EQ(detail::comment_escaped(line), R"(</script><b>'\U+005C  EOF \U+FFFD\U+00E9\U+FFFD)");
  EXPECT_TRUE(detail::printable("abcdefg", 6) == U"abc...");
  for (const auto& write : writers(assortment<double>(), {words, {words}})) {
    const std::string text = text_of(write);
    EXPECT_TRUE(std::all_of(text.begin(), text.end(),
                            [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));
    EXPECT_EQ(occurrences(text, "\nEOF "), 0U);
  }
}

TEST(Writers, ObjSharesVerticesAndKeepsItsTolerance) {
  std::istringstream in(
      text_of([](std::ostream& out) { write_obj(out, assortment<float>(), {}, 1e-4); }));
  std::vector<Eigen::Vector3d> points(1);
  std::vector<std::vector<std::size_t>> elements;
  for (std::string line, tag; std::getline(in, line);) {
    std::istringstream fields(line);
    fields >> tag;
    if (tag == "v") {
      Eigen::Vector3d& point = points.emplace_back();
      fields >> point.x() >> point.y() >> point.z();
    } else if (tag == "l" || tag == "p") {
      elements.emplace_back(std::istream_iterator<std::size_t>(fields),
                            std::istream_iterator<std::size_t>());
    }
  }
  ASSERT_EQ(elements.size(), 6U);
  EXPECT_EQ(points.at(elements[0].at(0)).x(), 4.0F / 3);
  EXPECT_EQ(elements[1].back(), elements[2].front());
  for (std::size_t i = 1; i < elements[1].size(); ++i) {
    const Eigen::Vector3d middle = (points.at(elements[1][i - 1]) + points.at(elements[1][i])) / 2;
    EXPECT_NEAR(middle.head<2>().norm(), 1, 1e-4);
  }
}

TEST(Writers, RoundingToDoublesIsDeclared) {
  SpaceCurve<Float50> curve = assortment<Float50>();
  curve.error_bound = 1e-30;
  // Lines and conics would add a rounding of their own.
  for (auto& edge : curve.edges) edge.pieces[0].weights[1] = 2;
  auto& [points, weights] = curve.edges.back().pieces[0];
  points.insert(points.begin() + 1, point<Float50>(0, 0, 0));
  weights.emplace_back(1);
  const std::string text = text_of([&](std::ostream& out) { write_step(out, curve); });
  EXPECT_EQ(occurrences(text, "Within 3.56e-15 of the true curve. Rounded to doubles"), 1U);
  EXPECT_EQ(occurrences(text_of(writers(assortment<double>())[0]), "Rounded"), 0U);
  curve.vertices[1].point[0] = Float50("1e400");
  EXPECT_TRUE(fails(ErrorCode::limit_exceeded, "too large", [&] { text_of(writers(curve)[1]); }));
}

std::string step_of(const SpaceCurve<double>& curve) { return text_of(writers(curve)[0]); }
std::string dxf_of(const SpaceCurve<double>& curve) { return text_of(writers(curve)[1]); }

/// The number that follows these words.
double number_after(const std::string& text, const std::string& words) {
  const std::size_t at = text.find(words);
  return at == std::string::npos ? NAN : std::stod(text.substr(at + words.size(), 40));
}

/// The values of one group code among a DXF's entities.
std::vector<double> values_of(const std::string& dxf, int code) {
  const std::size_t start = dxf.find("ENTITIES\n") + 9;
  std::istringstream in(dxf.substr(start, dxf.find("ENDSEC", start) - start));
  std::vector<double> values;
  for (std::string key, value; std::getline(in, key) && std::getline(in, value);) {
    if (std::stoi(key) == code) values.push_back(std::stod(value));
  }
  return values;
}

SpaceCurve<double> curve_of(const std::vector<Piece<double, 3>>& pieces) {
  SpaceCurve<double> curve;
  curve.vertices = {{pieces.front().points.front(), VertexKind::boundary},
                    {pieces.back().points.back(), VertexKind::boundary}};
  curve.edges.emplace_back().pieces = pieces;
  curve.edges[0].to = 1;
  return curve;
}

TEST(Writers, LinesAndConicsAreWrittenAsThemselves) {
  const std::string step = step_of(assortment<double>());
  EXPECT_EQ(occurrences(step, "=ELLIPSE("), 4U);
  EXPECT_EQ(occurrences(step, "=LINE("), 1U);
  EXPECT_EQ(occurrences(step, "Within 3.34e-7 of"), 1U);
  EXPECT_LT(number_after(step, "or ellipses: 5. That accounts for up to "), 1e-13);
  EXPECT_EQ(occurrences(text_of(writers(assortment<float>())[0]), "=ELLIPSE("), 4U);
  EXPECT_EQ(occurrences(step_of(loop(0.0)), "=CIRCLE("), 1U);
  EXPECT_NEAR(values_of(dxf_of(loop(0.0)), 40).at(0), 1, 1e-15);

  // Whichever way an arc runs, DXF has it anticlockwise.
  std::vector<Piece<double, 3>> arc = quarters(1, 2, 0.0).pieces;
  for (int pass = 0; pass < 2; ++pass) {
    const std::string dxf = dxf_of(curve_of(arc));
    EXPECT_NEAR(values_of(dxf, 50).at(0), 90, 1e-12);
    EXPECT_NEAR(values_of(dxf, 51).at(0), 270, 1e-12);
    std::swap(arc[0], arc[1]);
    for (auto& piece : arc) std::swap(piece.points[0], piece.points[2]);
  }
}

TEST(Writers, WhatIsNotProvedAConicStaysASpline) {
  std::vector<SpaceCurve<double>> curves(4, loop(0.0));
  curves[0].edges[0].pieces[3].weights[1] += 1e-9;
  curves[1].edges[0].pieces[3].points[1].z() = 1e-9;
  curves[2].edges[0].shape = {ShapeKind::circle, {0, 0, 0}, {1, 0, 0}, {0, 0, 1}, 1.001, 1.001};
  curves[3] = curve_of(quarters(0, 7, 0.0).pieces);
  // It is straight, but runs past its end.
  curves.push_back(curve_of({{{{0, 0, 0}, {3, 0, 0}, {1, 0, 0}}, {1, 1, 1}}}));
  for (const auto& curve : curves) {
    EXPECT_EQ(occurrences(step_of(curve), "B_SPLINE_CURVE_WITH_KNOTS"), 1U);
    EXPECT_EQ(occurrences(dxf_of(curve), "\nSPLINE\n"), 1U);
  }
}

TEST(Writers, AConicStatesItsDistanceFromThePieces) {
  // The middle of a quarter of weight w is at the radius (1/2 + w) sqrt 2 / (1 + w).
  SpaceCurve<double> curve = loop(0.0);
  curve.error_bound = 1e-3;
  curve.edges[0].shape = {ShapeKind::circle, {0, 0, 0}, {1, 0, 0}, {0, 0, 1}, 1, 1};
  curve.edges[0].pieces[2].weights[1] = 0.71;
  const double bulge = 1.21 * std::sqrt(2) / 1.71 - 1;
  const std::string dxf = dxf_of(curve);
  const double stated = number_after(dxf, "or ellipses: 1. That accounts for up to ");
  EXPECT_GE(stated, bulge);
  EXPECT_LE(stated, 1.02 * bulge);
  EXPECT_NEAR(number_after(dxf, "Within "), 1e-3 + stated, 1e-5);
  // STEP can hold the pieces, and so keeps their bound.
  EXPECT_EQ(occurrences(step_of(curve), "=CIRCLE("), 0U);
}

TEST(Writers, CubicsKeepTheBoundThatTheyState) {
  SpaceCurve<double> curve = loop(1.0);
  curve.error_bound = 1e-6;
  const std::string dxf = dxf_of(curve);
  EXPECT_EQ(values_of(dxf, 71), std::vector<double>{3});
  EXPECT_TRUE(values_of(dxf, 41).empty());
  const std::vector<double> x = values_of(dxf, 10);
  const std::vector<double> y = values_of(dxf, 20);
  EXPECT_EQ(values_of(dxf, 30), x);
  double worst = 0;
  for (std::size_t i = 0; i + 3 < x.size(); i += 3) {
    const auto middle = [i](const auto& c) {
      return (c[i] + 3 * (c[i + 1] + c[i + 2]) + c[i + 3]) / 8;
    };
    worst = std::max(worst, std::abs(std::hypot(middle(x), middle(y)) - 1));
  }
  const double stated = number_after(dxf, "without weights: 1. That accounts for up to ");
  EXPECT_LE(worst, stated);
  EXPECT_LE(stated, 1.26e-7);
  EXPECT_NEAR(number_after(dxf, "Within "), 1e-6 + stated, 1e-8);

  // This hyperbola turns its corner within 1e-40 of its parameter's ends.
  const std::string sharp = dxf_of(curve_of({{{{1, 0, 0}, {0, 0, 0}, {0, 1, 0}}, {1, 1e40, 1}}}));
  EXPECT_LT(number_after(sharp, "Within "), 1.5e-9);
}

TEST(Writers, NoCountInADxfPassesSixteenBits) {
  std::vector<Piece<double, 3>> zigzag;
  for (int i = 0; i < 11000; ++i) {
    zigzag.push_back({{point<double>(i, i % 2, 0), point<double>(i + 1, 1 - i % 2, 0)}, {1, 1}});
  }
  const std::string dxf = dxf_of(curve_of(zigzag));
  std::vector<double> knots(10, 3077);
  knots.push_back(3 * 760 + 5);
  EXPECT_EQ(values_of(dxf, 72), knots);
  EXPECT_EQ(values_of(dxf, 73).back(), 3 * 760 + 1);
  const std::vector<double> x = values_of(dxf, 10);
  EXPECT_EQ(x.at(3072), 1024);
  EXPECT_EQ(x.at(3073), 1024);
  EXPECT_EQ(x.back(), 11000);
}

TEST(Writers, CutsAndSpecksAreDeclared) {
  const auto hairpin = [](double length) {
    return curve_of({{{{0, 0, 0}, {length, 0, 0}, {0, 1e-8, 0}}, {1, 1, 1}}});
  };
  const std::string step = step_of(hairpin(2));
  EXPECT_EQ(occurrences(step, "=EDGE_CURVE("), 2U);
  EXPECT_EQ(occurrences(step, "=VERTEX_POINT("), 3U);
  EXPECT_EQ(occurrences(step, "come back close to their start: 1."), 1U);
  EXPECT_EQ(occurrences(step, "Edges under"), 0U);
  const std::string speck = step_of(hairpin(1e-7));
  EXPECT_EQ(occurrences(speck, "=EDGE_CURVE("), 1U);
  EXPECT_EQ(occurrences(speck, "Edges under 1e-7 across: 1."), 1U);
}

TEST(Writers, PagesHoldSurfacesInTheirOwnCoordinates) {
  const auto page = [](const Surface& surface) {
    const Box3 far_off{{1e15, 1e15 + 4}, {0, 4}, {0, 4}};
    const Plane wall{{{1e15 + 3, 0, 0}, {1, 0, 0}}};
    return text_of(
        [&](std::ostream& out) { write_html(out, SpaceCurve<double>(), far_off, wall, surface); });
  };
  const std::string text = page(Plane{{{0, 0, 1}}});
  EXPECT_EQ(occurrences(text, "{terms:[[0,0,0,-0.5],[1,0,0,1]]},\n{terms:[[0,0,0,0.5],[0,0,1,1]]}"),
            1U);
  EXPECT_LT(text.size(), 16000U);
  EXPECT_EQ(occurrences(text_of(writers(loop(0.0))[4]), "picture.surfaces"), 0U);

  const std::vector<ExactVector> row{{0, 0, 0}, {0, 1, 0}};
  const std::vector<Exact> knots{0, 0, 1, 1};
  EXPECT_EQ(occurrences(page(Patch{{1, 1}, {knots, knots}, {row, row}}), "{grid:[]}"), 1U);
  for (const Surface& faulty :
       std::vector<Surface>{Patch{}, Patch{{1, 2}, {knots, knots}, {row, row}},
                            Patch{{1, 1}, {knots, knots}, {row, row}, {{1, 1}}}, Sphere{{}, -1},
                            Cone{{{0, 0, 0}, {0, 0, 0}}, 1, 0.5}, Cone{{}, 1, 0}}) {
    EXPECT_TRUE(fails(ErrorCode::invalid_input, "", [&] { page(faulty); }));
  }
}

TEST(Writers, PicturesFindATinyCurveFarFromTheOrigin) {
  SpaceCurve<Float50> curve = loop<Float50>(1);
  const auto shrink = [](Point<Float50, 3>& point) {
    for (int i = 0; i < 3; ++i) point[i] = 1 + point[i] * Float50("1e-30");
  };
  shrink(curve.vertices[0].point);
  for (auto& piece : curve.edges[0].pieces)
    std::for_each(piece.points.begin(), piece.points.end(), shrink);
  const std::string text = text_of([&](std::ostream& out) { write_svg(out, curve, box); });
  EXPECT_EQ(occurrences(text, "The rest of the box is empty"), 1U);
  EXPECT_GT(occurrences(text, "class=\"near\""), 50U);
  EXPECT_GT(occurrences(text, ">1.000000000000000000000000000001<"), 0U);
}

TEST(Writers, PicturesTakeInACurveOutsideTheBox) {
  const std::string text = text_of([](std::ostream& out) {
    write_svg(out, loop(1.0), {{0, 1e-30}, {0, 1e-30}, {0, 1}});
  });
  EXPECT_EQ(occurrences(text, "wider than the box"), 1U);
  EXPECT_LT(text.size(), 100000U);
}

TEST(Writers, PicturesMarkEachVertex) {
  const std::string text = text_of(writers(assortment<double>())[3]);
  // In four views, and once in the legend.
  EXPECT_EQ(occurrences(text, "class=\"singular\""), 9U);
  EXPECT_EQ(occurrences(text, "class=\"isolated\""), 5U);
  EXPECT_EQ(occurrences(text, "class=\"seam\""), 0U);
  EXPECT_EQ(occurrences(text, "3 components, 5 edges, 9 pieces. Error bound 3.34e-7."), 1U);
}

TEST(Writers, ProjectionsGiveEachBranchOneColourInBoth) {
  // The seam is where x turns but y does not, and either way there are two branches.
  for (const int first_axis : {0, 1}) {
    Eigen::Matrix3i frame = Eigen::Matrix3i::Identity();
    frame.row(0).swap(frame.row(first_axis));
    const std::string text = detail::projections_svg_text(detail::store(loop(1.0)), frame,
                                                          Rational(-1, 2), {-1, 1, 50}, {});
    EXPECT_EQ(occurrences(text, "class=\"edge\""), 4U);
    EXPECT_EQ(occurrences(text, "class=\"edge\" stroke=\"#1f6fd0\""), 2U);
    EXPECT_EQ(occurrences(text, "class=\"cut\""), 4U);
    EXPECT_EQ(occurrences(text, first_axis == 0 ? ">y - 1/2 z<" : ">x - 1/2 z<"), 1U);
  }
}

}  // namespace writers_test
