#include <certcurve/curve/nurbs.hpp>
#include <certcurve/io/json.hpp>
#include <certcurve/io/parse.hpp>
#include <cfenv>
#include <curve/samples.hpp>
#include <fstream>
#include <sstream>

#ifdef CERTCURVE_TEST_MPFR
#include <boost/multiprecision/mpfr.hpp>
#endif

namespace json_test {

using namespace samples;

template <class T, int Dim>
std::string written(const Curve<T, Dim>& curve, const std::optional<JsonStats>& stats = {}) {
  std::ostringstream out;
  write_json(out, curve, stats);
  return out.str();
}

template <class T = double, int Dim = 2>
Curve<T, Dim> from_text(const std::string& text, const Limits& limits = {}) {
  std::istringstream in(text);
  return read_json<T, Dim>(in, limits);
}

template <class T, int Dim>
std::vector<Rational> numbers(const Curve<T, Dim>& curve) {
  std::vector<Rational> result;
  detail::convert_curve<double, Dim>(curve, [&](const T& value) {
    result.push_back(to_rational(detail::scalar::exact(value)));
    return 0.0;
  });
  return result;
}

/// A file as version 1 wrote it. It must always read; never edit it.
std::string version_1() {
  std::ifstream in(CERTCURVE_TESTS_DIR "/io/version_1.json");
  return {std::istreambuf_iterator<char>(in), {}};
}

std::string edited(const std::string& before, const std::string& after) {
  std::string text = version_1();
  return text.replace(text.find(before), before.size(), after);
}

TEST(Json, Version1ReadsAndWritesTheSame) {
  const PlaneCurve<double> curve = from_text(version_1());
  EXPECT_EQ(curve.error_bound, 0x1p-20);
  EXPECT_EQ(curve.vertices.at(2).point, Eigen::Vector2d(0.1, 1e-7));
  EXPECT_EQ(curve.edges.at(0).contact, Contact::touching);
  EXPECT_EQ(curve.edges[0].shape.kind, ShapeKind::circle);
  EXPECT_EQ(curve.edges[0].spline.value().weights.at(1), std::sqrt(0.5));
  EXPECT_EQ(written(curve, JsonStats{0.0021}), version_1());
}

template <class T>
void expect_round_trip() {
  using std::ldexp;
  std::mt19937_64 random(5);
  SpaceCurve<T> curve = assortment<T>();
  curve.edges[0].spline = to_nurbs(curve.edges[0]);
  const auto any = [&] {
    return T(ldexp(T(T(random()) / T(random() | 1U)), static_cast<int>(random() % 200) - 100));
  };
  for (int i = 0; i < 300; ++i)
    curve.vertices.push_back({point<T>(any(), -any(), ldexp(T(1), i % 200 - 100))});
  if constexpr (std::is_floating_point_v<T>) {
    using Traits = std::numeric_limits<T>;
    curve.vertices.push_back({point<T>(Traits::max(), Traits::min(), -3 * Traits::denorm_min())});
  }
  const std::string text = written(curve);
  EXPECT_TRUE(numbers(from_text<T, 3>(text)) == numbers(curve));
  EXPECT_TRUE(numbers(from_text<boost::multiprecision::cpp_bin_float_100, 3>(text)) ==
              numbers(curve));
  std::fesetround(FE_DOWNWARD);
  const std::string again = written(from_text<T, 3>(text));
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(again, text);
}

TEST(Json, EveryTypeReadsBackExactly) {
  expect_round_trip<float>();
  expect_round_trip<double>();
  expect_round_trip<long double>();
  expect_round_trip<Float50>();
#ifdef CERTCURVE_TEST_MPFR
  expect_round_trip<boost::multiprecision::mpfr_float>();
#endif
  EXPECT_TRUE(from_text(written(PlaneCurve<double>())).vertices.empty());
}

TEST(Json, ThePrintedBoundNeverExceedsItsValue) {
  PlaneCurve<double> curve;
  for (int i = 1; i < 300; ++i) {
    curve.error_bound = i * 1e-7;
    const std::string text = written(curve);
    const std::size_t start = text.find("error_bound") + 14;
    EXPECT_LE(parse_number(text.substr(start, text.find(',', start) - start)),
              Exact(curve.error_bound).value());
    EXPECT_EQ(from_text(text).error_bound, curve.error_bound);
  }
}

TEST(Json, IgnoresTheLocaleAndTheStreamsFormat) {
  struct Commas : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\1"; }
  };
  const std::locale before = std::locale::global(std::locale(std::locale::classic(), new Commas));
  std::ostringstream out;
  out << std::hex << std::showpos;
  out.width(5000);
  write_json(out, from_text(version_1()), JsonStats{0.0021});
  std::locale::global(before);
  EXPECT_EQ(out.str(), version_1());
}

TEST(Json, ReadsWhatOtherToolsMakeOfIt) {
  const std::string expected = written(from_text(version_1()));
  std::string wide = "\xff\xfe";
  for (const char c : version_1())
    wide += c == '\n' ? std::string("\r\0\n\0", 4) : std::string{c, '\0'};
  for (const std::string& text :
       {wide, "\xef\xbb\xbf" + version_1(), edited("\"to\": 1", "\"t\\u006f\"\t: 1.0"),
        edited("certcurve/1", "certcurve\\/1"), edited("1e-7", "0.0001E-03"),
        edited("\"digits\": 15, \"bits\": 53",
               R"("later": [null, true, {"a": "\"\u00e9"}, -1e999999])")}) {
    EXPECT_EQ(written(from_text(text)), expected);
  }
  const auto minimal = from_text(
      R"({"edges": [], "error_bound": 0, "vertices": [{"kind": "isolated", "point": [1, 2]}],
    "dimension": 2, "format": "certcurve/1"})");
  EXPECT_EQ(minimal.vertices.at(0).point.y(), 2);
}

TEST(Json, NamesEachFault) {
  const std::vector<std::array<std::string, 3>> faults{
      {"certcurve/1", "certcurve/2", "this version reads"},
      {"\"dimension\": 2", "\"dimension\": 3", "dimension is 3"},
      {"\"error_bound\"", "\"bound\"", "lacks the key \"error_bound\""},
      {"9.53", "-9.53", "negative"},
      {"\"digits\"", "\"bits\"", "comes twice"},
      {"[0.1, 1e-7]", "[0.1]", "2 coordinates"},
      {"[0.1, 1e-7]", "[0,1, 1e-7]", "2 coordinates"},
      {"[0.1, 1e-7]", "[0.1, NaN]", "line 5, column 19"},
      {"[0.1, 1e-7]", "[0.1, \"1\"]", "expected a number"},
      {"[0.1, 1e-7]", "[0.1, 1,]", "no comma before a closing bracket"},
      {"[0.1, 1e-7]", "[0.1, ,1]", "expected a JSON value"},
      {"\"isolated\"", "\"lonely\"", "expected one of"},
      {"\"isolated\"", "\"seam\"", "vertices[2]"},
      {"\"to\": 1", "\"to\": 3", "edges[0]: an edge names a vertex"},
      {"\"to\": 1", "\"to\": 0", "those of its vertices"},
      {"\"to\": 1", "\"to\": 2", "isolated vertex"},
      {"\"to\": 1", "\"to\": -1", "whole number"},
      {"\"to\": 1", "\"to\": 0.5", "whole number"},
      {"[[0, 1], [-1, 1]", "[[0, 2], [-1, 1]", "must start where"},
      {"[1, 0.70", "[1, -0.70", "positive"},
      {"[1, 0.70", "[0.70", "one weight"},
      {"\"degree\": 2", "\"degree\": 3", "knots"},
      {"0.5, 0.5", "0.5, 0.4", "decrease"},
      {"0.5, 0.5", "0, 0.5", "too often"},
      {"5}}", "5}} {}", "more text"}};
  for (const auto& fault : faults) {
    EXPECT_TRUE(
        fails(ErrorCode::invalid_input, fault[2], [&] { from_text(edited(fault[0], fault[1])); }));
  }
  const std::string whole = version_1();
  for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
    EXPECT_TRUE(
        fails(ErrorCode::invalid_input, "column", [&] { from_text(whole.substr(0, size)); }));
  }
  std::ifstream missing("no such file");
  EXPECT_TRUE(
      fails(ErrorCode::invalid_input, "cannot be read", [&] { read_json<double, 2>(missing); }));
  std::ifstream folder(".");
  EXPECT_TRUE(
      fails(ErrorCode::invalid_input, "cannot be read", [&] { read_json<double, 2>(folder); }));
}

TEST(Json, RefusesWhatItCannotHold) {
  constexpr ErrorCode narrow = ErrorCode::insufficient_precision;
  constexpr ErrorCode limit = ErrorCode::limit_exceeded;
  EXPECT_TRUE(fails(narrow, "try 15 digits", [] { from_text<float>(version_1()); }));
  EXPECT_TRUE(fails(narrow, "range", [] { from_text(edited("1e-7", "1e400")); }));
  EXPECT_TRUE(fails(narrow, "range", [] { from_text(edited("1e-7", "1e-400")); }));
  EXPECT_TRUE(fails(limit, "digits", [] { from_text(edited("1e-7", "1e99999999999999999999")); }));
  EXPECT_TRUE(fails(limit, "digits", [] { from_text(edited("1e-7", std::string(100000, '7'))); }));
  EXPECT_TRUE(fails(limit, "nested", [] { from_text(edited("15", std::string(100000, '['))); }));
  Limits limits;
  limits.degree = 1;
  EXPECT_TRUE(fails(limit, "degree", [&] { from_text(version_1(), limits); }));
  limits = {};
  limits.pieces = 1;
  EXPECT_TRUE(fails(limit, "pieces", [&] { from_text(version_1(), limits); }));
  limits.input_bytes = 100;
  EXPECT_TRUE(fails(limit, "100 bytes", [&] { from_text(version_1(), limits); }));
}

}  // namespace json_test
