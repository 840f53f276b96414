// The parts of a result that parametrised surfaces add, in JSON and in the other formats.
#include <certcurve/io/dxf.hpp>
#include <certcurve/io/html.hpp>
#include <certcurve/io/json.hpp>
#include <certcurve/io/number_text.hpp>
#include <certcurve/io/obj.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/io/step.hpp>
#include <certcurve/io/svg.hpp>
#include <cstring>
#include <curve/samples.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

namespace surface_result_test {

using namespace samples;
using nlohmann::json;
using testing::IsSubstring;

template <class T>
PCurveSegment<T> straight(const T& from, const T& to, const T& rise, bool iso) {
  Nurbs<T, 2> spline{1, {from, from, to, to}, {}, {T(1), T(1)}};
  spline.points.resize(2);
  spline.points[0] << from, T(0);
  spline.points[1] << to, rise;
  return {spline, iso};
}

/// A loop of the rational fit, with made-up p-curves on its first surface.
template <class T>
SpaceCurve<T> sample() {
  SpaceCurve<T> curve = loop<T>(T(1) / 3);
  curve.gap = T(1) / 7000;
  curve.relations = {"the axes are parallel", "\"\xc3\xa9\"\n"};
  curve.stats.method = Method::closed_form;
  const T third = T(1) / 3;
  curve.edges[0].pcurves = {{straight<T>(0, third, 0, true), straight<T>(third, 1, 2, false)}, {}};
  return curve;
}

template <class T>
std::string written(const SpaceCurve<T>& curve) {
  std::ostringstream out;
  write_json(out, curve);
  return out.str();
}

template <class T = double>
SpaceCurve<T> from_text(const std::string& text) {
  std::istringstream in(text);
  return read_json<T, 3>(in);
}

template <class T>
void expect_whole_read_back(const SpaceCurve<T>& curve) {
  const SpaceCurve<T> read = from_text<T>(written(curve));
  EXPECT_EQ(written(read), written(curve));
  EXPECT_TRUE(read.gap == curve.gap);
  EXPECT_EQ(read.relations, curve.relations);
  EXPECT_EQ(read.stats.method, Method::closed_form);
  const Edge<T, 3>& edge = read.edges.at(0);
  EXPECT_EQ(edge.spline.has_value(), curve.edges[0].spline.has_value());
  EXPECT_TRUE(edge.pcurves.at(0).at(0).iso);
  EXPECT_FALSE(edge.pcurves[0].at(1).iso);
  EXPECT_TRUE(edge.pcurves[0][1].spline.knots == curve.edges[0].pcurves[0][1].spline.knots);
  EXPECT_TRUE(edge.pcurves[0][1].spline.points.at(1)[1] == 2);
  EXPECT_TRUE(edge.pcurves.at(1).empty());
}

TEST(SurfaceResult, ReadsBackWhole) {
  expect_whole_read_back(sample<float>());
  expect_whole_read_back(sample<double>());
  expect_whole_read_back(sample<Float50>());
  SpaceCurve<double> fitted = sample<double>();
  fitted.edges[0].spline = to_nurbs(fitted.edges[0]);
  expect_whole_read_back(fitted);
}

TEST(SurfaceResult, HasTheKeysOfTheFormat) {
  const SpaceCurve<double> curve = sample<double>();
  const json file = json::parse(written(curve));
  EXPECT_EQ(file["method"], "closed_form");
  EXPECT_EQ(file["gap"], curve.gap);
  EXPECT_EQ(file["relations"], json(curve.relations));
  const json& edge = file["edges"][0];
  EXPECT_EQ(edge["spline"]["knots"], json(to_nurbs(curve.edges[0]).knots));
  EXPECT_EQ(edge["pcurves"][0][0]["iso"], true);
  EXPECT_FALSE(edge["pcurves"][0][1].contains("iso"));
  EXPECT_EQ(edge["pcurves"][0][1]["points"][1], json({1, 2}));
  EXPECT_EQ(edge["pcurves"][1], json::array());
}

TEST(SurfaceResult, AWiderTypeKeepsTheKnotsThatThePCurvesFollow) {
  const SpaceCurve<double> curve = sample<double>();
  const std::vector<double> knots = to_nurbs(curve.edges[0]).knots;
  EXPECT_TRUE(to_nurbs(from_text<Float50>(written(curve)).edges.at(0)).knots ==
              std::vector<Float50>(knots.begin(), knots.end()));
}

TEST(SurfaceResult, ThePrintedGapNeverExceedsItsValue) {
  SpaceCurve<double> curve;
  for (int i = 1; i < 300; ++i) {
    curve.gap = i * 1e-7;
    const std::string text = written(curve);
    const std::size_t start = text.find("gap") + 6;
    EXPECT_LE(parse_number(text.substr(start, text.find(',', start) - start)),
              Exact(curve.gap).value());
    EXPECT_EQ(from_text(text).gap, curve.gap);
  }
}

TEST(SurfaceResult, ExtrasChangeNothingElse) {
  const SpaceCurve<double> curve = loop(1.0);
  const std::string line = detail::json_text(curve, {{}, "a\nb", true, true});
  EXPECT_EQ(line.find('\n'), line.size() - 1);
  json expected = json::parse(written(curve));
  EXPECT_FALSE(expected.contains("gap"));
  expected.update({{"name", "a\nb"}, {"gap", 0}, {"relations", json::array()}});
  EXPECT_EQ(json::parse(line), expected);
}

TEST(SurfaceResult, NamesEachFault) {
  const json whole = json::parse(written(sample<double>()));
  const std::string first = "/edges/0/pcurves/0/";
  const std::vector<std::tuple<std::string, json, std::string>> faults{
      {"/gap", -1, "the gap must not be negative"},
      {"/relations/0", 1, "expected a string"},
      {"/edges/0/pcurves/2", json::array(), "one p-curve for each of the two surfaces"},
      {first + "0/knots", {0.1, 0.1, 1.0 / 3, 1.0 / 3}, "edges[0]: pcurves[0]: a p-curve's segm"},
      {first + "1/knots", {0.5, 0.5, 1, 1}, "end to end"},
      {first + "1/knots", {1.0 / 3, 1.0 / 3, 2, 2}, "end to end"},
      {first + "1/knots", {1, 1, 1}, "points + degree + 1 knots"},
      {first + "1/weights/0", 0, "positive"},
      {first + "1/points/0", {0, 0, 0}, "2 coordinates"},
      {first + "1/iso", true, "the same u or the same v"},
      {first + "1/iso", 1, "true or false"}};
  for (const auto& [path, value, message] : faults) {
    json file = whole;
    file[json::json_pointer(path)] = value;
    EXPECT_TRUE(fails(ErrorCode::invalid_input, message, [&] { from_text(file.dump()); })) << path;
  }
  SpaceCurve<double> curve = sample<double>();
  curve.edges[0].pcurves[0].pop_back();
  EXPECT_TRUE(fails(ErrorCode::invalid_input, "end to end", [&] { written(curve); }));
}

TEST(SurfaceResult, OtherFormatsMentionAGap) {
  for (const bool moved : {false, true}) {
    SpaceCurve<double> curve = sample<double>();
    if (!moved) curve.gap = 0;
    std::array<std::ostringstream, 3> files;
    write_step(files[0], curve);
    write_dxf(files[1], curve);
    write_obj(files[2], curve);
    for (const std::ostringstream& file : files) {
      EXPECT_PRED_FORMAT2(IsSubstring,
                          moved ? "moved by a gap of at most 0.000143." : "of the true curve.",
                          file.str());
    }
    std::array<std::ostringstream, 2> pictures;
    const Box3 box{{-9, 9}, {-9, 9}, {-9, 9}};
    write_svg(pictures[0], curve, box);
    write_html(pictures[1], curve, box);
    for (const std::ostringstream& picture : pictures)
      EXPECT_EQ(picture.str().find("gap of at most 0.000143.") != std::string::npos, moved);
  }
}

TEST(NumberText, DoublesPrintAsExactArithmeticPrintsThem) {
  std::mt19937_64 random(12);
  std::vector<double> values{0, -0.0, 1e15, 1e16, 1e23, 1e-3, 1e-4, 1e-5, 5e-324, -123.456};
  for (int power = -1074; power < 1024; ++power) values.push_back(std::ldexp(1.0, power));
  for (int i = 0; i < 5000; ++i) {
    const std::uint64_t bits = random();
    double any = 0;
    std::memcpy(&any, &bits, sizeof any);
    if (std::isfinite(any)) values.push_back(any);
    values.push_back(std::ldexp(static_cast<double>(bits >> 11U), i % 20 - 10));
    values.push_back(static_cast<double>(bits % 100000) / 1000);
  }
  for (const double value : values) {
    ASSERT_EQ(detail::number_text(value), detail::number_text(detail::shortest_digits(value, 53)));
  }
}

}  // namespace surface_result_test
