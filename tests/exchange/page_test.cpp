#include <exchange/problems.hpp>

namespace exchange {

/// The cylinder of radius 1.5 about the z axis, far longer than the box.
Patch long_pipe() {
  Patch patch{{2, 1}, {{{0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, {0, 0, 1, 1}}}, {}};
  const std::array<double, 8> wave{1.5, 1.5, 0, -1.5, -1.5, -1.5, 0, 1.5};
  for (int i = 0; i <= 8; ++i) {
    const double x = wave[i % 8];
    const double y = wave[(i + 6) % 8];
    patch.points.push_back({{x, y, -1e6}, {x, y, 1e6}});
    patch.weights.emplace_back(2, i % 2 == 0 ? 1 : std::sqrt(0.5));
  }
  return patch;
}

TEST(Exchange, ChromiumShowsOurPagesAndPictures) {
  if (std::string(CERTCURVE_CHROMIUM).empty() || std::string(CERTCURVE_PYTHON).empty()) {
    GTEST_SKIP() << "needs chromium and python3";
  }
  const auto save_both = [](const std::string& name, const auto& curve, const auto& in,
                            const Caption& caption) {
    save(name + ".html", [&](std::ostream& out) { write_html(out, curve, in, caption); });
    save(name + ".svg", [&](std::ostream& out) { write_svg(out, curve, in, caption); });
  };
  const Problem viviani = problems().front();
  const SpaceCurve<double> curve = viviani.solve(Fit::rational);
  const Caption caption{"Viviani's curve", {"f = " + viviani.f, "g = " + viviani.g}};
  save_both("space", curve, box, caption);
  save_both("hostile", curve, box, hostile);
  save_both("empty", SpaceCurve<double>(), box, {});
  const auto save_with = [&](const std::string& name, const certcurve::Surface& first,
                             const certcurve::Surface& second) {
    save(name, [&](std::ostream& out) { write_html(out, curve, box, first, second, caption); });
  };
  save_with("equations.html", parse_polynomial(viviani.f), parse_polynomial(viviani.g));
  save_with("shapes.html", Torus{{}, 2, 0.5}, long_pipe());
  save_with("unseen.html", Cone{{}, 0, 0.4}, Sphere{{{9, 9, 9}}, 1});
  const Box2 square{box.x, box.y};
  const Polynomial3 cubic = parse_polynomial("y^2 - x^2*(x - 1)");
  save_both("plane", approximate_plane_curve<double>(cubic, square, eps), square, {});
  const LgpSteps steps = lgp_steps(parse_polynomial(viviani.f), parse_polynomial(viviani.g), box);
  save("projections.svg",
       [&](std::ostream& out) { write_projections_svg(out, curve, steps, caption); });
  EXPECT_TRUE(
      run_script(CERTCURVE_PYTHON, "drive_pages.py", {CERTCURVE_CHROMIUM, CERTCURVE_FILES_DIR}));
}

}  // namespace exchange
