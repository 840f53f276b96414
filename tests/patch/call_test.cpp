#include <certcurve/io/json.hpp>

#include "patch/patches.hpp"

namespace oracle {
namespace {

void expect_failure(const Patch& patch, ErrorCode code, const std::string& words,
                    const Options& options = {}) {
  const Error error = error_of([&] { approximate_space_curve(Plane{}, patch, 1e-7, options); });
  EXPECT_EQ(error.code(), code) << error.what();
  EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
}

TEST(PatchCall, NamesTheCauseOfBadInput) {
  using Spoil = void (*)(Patch&);
  const std::vector<std::pair<Spoil, std::string>> cases{
      {[](Patch& p) { p = {}; }, "the second surface: a patch needs points"},
      {[](Patch& p) { p.degree[1] = 0; }, "along v, the degree must be at least 1"},
      {[](Patch& p) { p.degree[1] = 2; }, "there are only 2 points"},
      {[](Patch& p) { p.knots[0].pop_back(); }, "need 12 knots with their repeats, not 11"},
      {[](Patch& p) { p.knots[0][4] = 0.5; }, "along u, the knots fall at index 4"},
      {[](Patch& p) {
         p.knots[1] = {0, 1, 1, 2};
       },
       "no range"},
      {[](Patch& p) { p.knots[0][5] = 1; }, "tears the patch"},
      {[](Patch& p) { p.points[3].pop_back(); }, "row 3 must have 2 points"},
      {[](Patch& p) { p.weights[2].pop_back(); }, "row 2 must have 2 weights"},
      {[](Patch& p) { p.weights.pop_back(); }, "a row of weights"},
      {[](Patch& p) { p.weights[4][1] = 0; }, "[4][1] is not positive"},
      {[](Patch& p) {
         p.points.assign(9, {{1, 2, 3}, {1, 2, 3}});
       },
       "a single point"}};
  for (const auto& [spoil, words] : cases) {
    Patch patch = pipe_patch(1);
    spoil(patch);
    expect_failure(patch, ErrorCode::invalid_input, words);
  }
  expect_failure(pipe_patch(1), ErrorCode::invalid_input, "swallow", kernel_options(10));
  expect_failure(pipe_patch(1), ErrorCode::invalid_input, "no equation",
                 options_of(Method::lgp, Fit::spline));
  expect_failure(pipe_patch(1e40), ErrorCode::limit_exceeded, "below 1e30");
  expect_failure(graph_of(parse_polynomial("x"), {26, 1}, {knots_of(26), knots_of(1)}),
                 ErrorCode::limit_exceeded, "at most 25");
}

TEST(PatchCall, SaysWhereItCouldNotDecide) {
  const Patch kiss = graph_of("(x - 0.25)^2 + (y - 0.5)^2");
  const Error error = error_of([&] { approximate_space_curve(graph_of("0"), kiss, 1e-7); });
  EXPECT_EQ(error.code(), ErrorCode::limit_exceeded);
  EXPECT_NE(std::string(error.what())
                .find("(u, v) = (0.25, 0.5) on the second surface; try a tolerance of"),
            std::string::npos)
      << error.what();
}

TEST(PatchCall, ObeysTheDeadlineAndTheFlag) {
  Options late;
  late.deadline = std::chrono::steady_clock::now();
  expect_failure(pipe_patch(1), ErrorCode::limit_exceeded, "deadline", late);
  const std::atomic<bool> stop(true);
  Options stopped;
  stopped.cancel = &stop;
  expect_failure(pipe_patch(1), ErrorCode::cancelled, "cancel", stopped);
}

TEST(PatchCall, KeepsWidthsInJson) {
  for (const char* height : {"x^2", "(x - 0.25)^2 + (y - 0.5)^2"}) {
    const auto curve = checked_meeting(graph_of(height), Plane{}, 1e-6);
    std::stringstream text;
    write_json(text, curve);
    const auto back = read_json<double, 3>(text);
    const auto width = [](const SpaceCurve<double>& of) {
      return of.edges.empty() ? of.vertices.at(0).width : of.edges[0].width;
    };
    EXPECT_GT(width(curve), 0);
    EXPECT_EQ(width(back), width(curve));
  }
}

}  // namespace
}  // namespace oracle
