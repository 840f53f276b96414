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
  const std::string text = text_of([&](std::ostream& out) { write_step(out, curve); });
  EXPECT_EQ(occurrences(text, "Within 3.56e-15 of the true curve. Rounded to doubles"), 1U);
  EXPECT_EQ(occurrences(text_of(writers(assortment<double>())[0]), "Rounded"), 0U);
  curve.vertices[1].point[0] = Float50("1e400");
  EXPECT_TRUE(fails(ErrorCode::limit_exceeded, "too large", [&] { text_of(writers(curve)[1]); }));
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
