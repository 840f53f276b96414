#include <exchange/problems.hpp>

namespace exchange {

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
