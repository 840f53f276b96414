#include <certcurve/io/escape.hpp>
#include <certcurve/io/json/problem.hpp>
#include <certcurve/io/parse.hpp>
#include <cfenv>
#include <curve/samples.hpp>
#include <nlohmann/json.hpp>

namespace json_problem_test {

using namespace samples;
using detail::input::outline_of;
using detail::input::parametrised_surface;
using detail::input::read_json_problem;

const std::string fillet =
    R"({"name": "fillet", "eps": 1e-7, "tolerance": "1e-6", "box": [-3, 3, -2, 2, "-1/3", 4],
 "surfaces": [{"kind": "plane", "point": [0, 0, 0], "axis": [0, 0, 1], "reference": [1, 0, 0]},
  {"radius": 0.1, "left_handed": true, "point": [1, 2, 3], "axis": [4, 5, 6], "kind": "cylinder"}]})";

std::string edited(const std::string& before, const std::string& after) {
  std::string text = fillet;
  return text.replace(text.find(before), before.size(), after);
}

Surface surface(const std::string& keys) {
  const std::string object = "{" + keys + "}";
  return read_json_problem("{\"surfaces\": [" + object + ", " + object + "]}").surfaces[1];
}

TEST(JsonProblem, NumbersAreDoublesAndStringsExact) {
  std::fesetround(FE_DOWNWARD);
  const auto problem = read_json_problem(fillet);
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(problem.name, "fillet");
  ASSERT_NE(detail::ExactAccess::as_double(problem.eps.value()), nullptr);
  EXPECT_EQ(*detail::ExactAccess::as_double(*problem.eps), 1e-7);
  EXPECT_EQ(problem.tolerance.value(), Rational(1, 1000000));
  EXPECT_EQ(problem.box.value().y.high.value(), 2);
  EXPECT_EQ(problem.box->z.low.value(), Rational(-1, 3));

  const Axes& plane = std::get<Plane>(problem.surfaces[0]).axes;
  EXPECT_EQ(plane.reference.value()[0], 1);
  EXPECT_FALSE(plane.left_handed);
  const auto& cylinder = std::get<Cylinder>(problem.surfaces[1]);
  EXPECT_EQ(cylinder.radius.value(), Exact(0.1).value());
  EXPECT_EQ(cylinder.axes.point[2], 3);
  EXPECT_EQ(cylinder.axes.axis[1], 5);
  EXPECT_TRUE(cylinder.axes.left_handed);
  EXPECT_FALSE(cylinder.axes.reference);
}

TEST(JsonProblem, ReadsEachKind) {
  const std::string frame = R"("point": [0, 0, 0], "axis": [0, 0, 1], )";
  const auto cone =
      std::get<Cone>(surface(frame + R"("angle": -0.5, "kind": "cone", "radius": 2)"));
  EXPECT_EQ(cone.radius.value(), 2);
  EXPECT_EQ(cone.angle.value(), Rational(-1, 2));
  const auto torus = std::get<Torus>(surface(frame + R"("kind": "torus", "minor": 3, "major": 2)"));
  EXPECT_EQ(torus.major_radius.value(), 2);
  EXPECT_EQ(torus.minor_radius.value(), 3);
  const auto ball = std::get<Sphere>(surface(frame + R"("kind": "sphere", "radius": 5e-324)"));
  EXPECT_EQ(ball.radius.value(), detail::dyadic(1, -1074));
  EXPECT_TRUE(std::get<Polynomial3>(surface(R"("equation": "x\u00b2 = y", "kind": "implicit")")) ==
              parse_polynomial("x^2 - y"));
}

TEST(JsonProblem, ReadsAPatch) {
  const auto patch =
      std::get<Patch>(surface(R"("kind": "nurbs", "degree": [1, 2], "knots": [[0, "1/3"], [5]],
    "points": [[[1, 2, 3], [4, 5, 6]], []], "weights": [[7], [8, 9]])"));
  EXPECT_EQ(patch.degree, (std::array{1, 2}));
  EXPECT_EQ(patch.knots[0].at(1).value(), Rational(1, 3));
  EXPECT_EQ(patch.knots[1].size(), 1U);
  EXPECT_EQ(patch.points.at(0).at(1)[2], 6);
  EXPECT_EQ(patch.weights.at(1).at(0).value(), 8);
}

TEST(JsonProblem, NamesEachFault) {
  const std::vector<std::array<std::string, 3>> faults{
      {"\"eps\"", "\"epsilon\"",
       R"(line 1, column 20, at ""epsilon": 1e-7, "tolera...": unknown key)"},
      {"\"eps\"", "\"name\"", "comes twice"},
      {"\"radius\"", "\"major\"",
       "unknown key \"major\"; a cylinder has kind, point, axis, radius"},
      {"\"radius\": 0.1, ", "", "line 3, column 3"},
      {"\"radius\": 0.1, ", "", "this cylinder lacks the key \"radius\""},
      {"\"axis\": [4, 5, 6], ", "", "lacks the key \"axis\""},
      {"\"kind\": \"plane\", ", "", "lacks the key \"kind\""},
      {"\"plane\"", "\"Plane\"", "unknown kind \"Plane\""},
      {"\"plane\"", "\"nurbs\"", "a nurbs has kind, degree, knots, points and weights"},
      {"\"plane\"", "\"implicit\"", "an implicit surface has kind and equation"},
      {"\"plane\"", "\"implicit\", \"equation\": \"1/x\"", "\"equation\", column 2"},
      {"\"plane\"", "7", "\"kind\" must be a string"},
      {"\"fillet\"", "null", "\"name\" must be a string"},
      {"fillet", "B\xe9zier", "not UTF-8"},
      {"0.1", "NaN", "\"radius\" needs a finite number"},
      {"0.1", "[1]", "\"radius\" needs a finite number"},
      {"0.1", "-Infinity", "finite"},
      {"0.1", "1e309", "outside the range of a double"},
      {"0.1", "-1e99999999999999999999", "outside the range of a double"},
      {"0.1", "\"0,1\"", "a comma is no decimal point"},
      {"0.1", "\"1/0\"", "division by zero"},
      {"true", "1", "true or false"},
      {"[1, 2, 3]", "[1, 2]", "\"point\" must be a list of three numbers"},
      {"[1, 2, 3]", "[1, 2, 3, 4]", "\"point\" must be a list of three numbers"},
      {"[1, 2, 3]", "1", "\"point\" must be a list of three numbers"},
      {"-3, 3, ", "", "\"box\" must be a list of six numbers"},
      {"[{", "[3, {", "a surface is an object"},
      {"}]}", "}, {}]}", "\"surfaces\" must be a list of two surfaces"},
      {"}]}", "}]} 1", "more text"},
      {"}]}", "}],}", "no comma before a closing bracket"},
      {"{", "// exported\n{", "JSON has no comments"},
      {"0.1", "0.1 /* mm */", "JSON has no comments"},
      {"{", "```json\n{", "Markdown fence"},
      {"\"fillet\"", "'fillet'", "straight double quotes"},
      {"true", "True", "this is Python"},
      {"0.1", "np.float64(0.1)", "this is Python"},
      {"0.1", "−0.1", "typeset character"},
      {"fillet", "\x95\\\x83\x43", "not UTF-8"},
      {"fillet", "C:\\parts", "for a backslash"},
      {"-3, 3, ", "[-3, 3], ", "one flat list"},
      {"{", "{\"eps\": \"10-4\", ", "lost its superscript"},
      {"\"plane\"", "\"implicit\", \"equation\": \"f(x,y) = x\"", "may be a graph"},
      {"{", "[{", "one to a line"}};
  for (const auto& fault : faults) {
    EXPECT_TRUE(fails(ErrorCode::invalid_input, fault[2],
                      [&] { read_json_problem(edited(fault[0], fault[1])); }));
  }
  for (std::size_t size = 0; size < fillet.size(); ++size) {
    EXPECT_TRUE(fails(ErrorCode::invalid_input, "column",
                      [&] { read_json_problem(fillet.substr(0, size)); }));
  }
  EXPECT_TRUE(fails(ErrorCode::limit_exceeded, "\"radius\"",
                    [] { read_json_problem(edited("0.1", "\"1e999999999\"")); }));
}

TEST(JsonProblem, ANameKeepsEveryCharacter) {
  const std::string name = std::string("\0\x01\x7f\"\\/\r\n\t", 9) + "é\u2028\uffff😀";
  for (const bool escaped : {false, true}) {
    const std::string quoted = nlohmann::json(name).dump(-1, ' ', escaped);
    EXPECT_EQ(read_json_problem(edited("\"fillet\"", quoted)).name, name);
  }
  EXPECT_EQ(nlohmann::json::parse(detail::json_quoted(name)), name);
  const std::string lone = R"("\uD83D\uD83D\uDE00\uDE00\uD800\\")";
  EXPECT_EQ(detail::json_quoted(read_json_problem(edited("\"fillet\"", lone)).name.value()), lone);
}

TEST(JsonProblem, TheOutlineTellsResultsApartAndFindsTheName) {
  EXPECT_FALSE(outline_of(fillet).is_result);
  EXPECT_FALSE(outline_of(edited("\"eps\"", "\"format\"")).is_result);
  EXPECT_TRUE(outline_of(R"({"format": "certcurve/1", "dim)").is_result);
  EXPECT_TRUE(outline_of(R"({"surfaces": [], "vertices": []})").is_result);
  EXPECT_EQ(outline_of(R"({"eps": NaN, "box": [{"name": "]"}], "name": "late", )").name, "late");
  EXPECT_FALSE(outline_of("name").name);
}

TEST(NamedSurface, OneAloneIsParametrised) {
  const auto torus = std::get<Torus>(
      parametrised_surface("f := torus(centre=(1,2,3), axis=(0,1,0), major=2, minor=0.1);")
          .value());
  EXPECT_EQ(torus.axes.point[2], 3);
  EXPECT_EQ(torus.axes.axis[1], 1);
  EXPECT_EQ(torus.minor_radius.value(), Rational(1, 10));
  const std::string ball = "sphere(centre=(0,0,0), radius=2)";
  EXPECT_EQ(std::get<Sphere>(parametrised_surface(ball).value()).radius.value(), 2);
  EXPECT_FALSE(parametrised_surface(ball + " * " + ball));
  EXPECT_FALSE(parametrised_surface("x^2 - y"));
  EXPECT_FALSE(parametrised_surface(
      "quadric(matrix=((1,0,0),(0,2,0),(0,0,3)), linear=(0,0,0), constant=-1)"));
}

TEST(NamedSurface, AConesAngleHasOverAHundredBits) {
  const auto error = [](const std::string& key, const Float50& expected) {
    const auto surface = parametrised_surface("cone(apex=(0,0,0), axis=(0,0,1), " + key + ")");
    const Rational angle = std::get<Cone>(surface.value()).angle.value();
    const Float50 ratio =
        Float50(numerator(angle).str()) / Float50(denominator(angle).str()) / expected;
    return std::abs(Float50(ratio - 1).convert_to<double>());
  };
  for (const std::string slope : {"1e-40", "0.01", "0.75", "1", "7", "1e12"}) {
    EXPECT_LT(error("slope=" + slope, atan(Float50(slope))), 0x1p-110) << slope;
  }
  EXPECT_LT(error("degrees=45", atan(Float50(1))), 0x1p-110);
}

}  // namespace json_problem_test
