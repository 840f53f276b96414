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
  }
}

}  // namespace exchange
