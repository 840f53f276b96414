// The program certcurve-section: see docs/occt.md.
#include <CLI/CLI.hpp>
#include <certcurve/curve/graph.hpp>
#include <certcurve/curve/length.hpp>
#include <certcurve/io/dxf.hpp>
#include <certcurve/io/html.hpp>
#include <certcurve/io/obj.hpp>
#include <certcurve/io/parse.hpp>
#include <certcurve/io/svg.hpp>
#include <certcurve/occt_section.hpp>
#include <filesystem>

#include "../cli/failure.hpp"
#include "../cli/files.hpp"
#include "../cli/progress.hpp"
#include "models.hpp"
#include "picture.hpp"

namespace sections {
namespace {

using certcurve::Error;
using Clock = std::chrono::steady_clock;

constexpr const char* purpose =
    "Writes the edges in which the faces of two STEP or BREP models meet. Each pair of surfaces "
    "gets its\ncertified curve. Trimming it to the faces rests on Open CASCADE, and is not proved.";

constexpr const char* closing = R"help(Example:
  certcurve-section part.step drill.brep -o cut.brep -o cut.html

Exit status: 0 every pair of faces was answered, 1 an output could not be written, 2 invalid input,
5 the time ran out. If a pair of faces fails, the rest is written, and the status is that of the
first failure: 2 a surface that cannot be taken, 3 faces on one surface, 4 or 5 a limit.)help";

struct Task {
  std::array<std::string, 2> models;
  std::vector<std::string> outputs;
  std::string eps = "1e-7";
  std::string tolerance = "0";
  int threads = static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
  std::optional<double> timeout;
};

std::string extension_of(const std::string& path) {
  return CLI::detail::to_lower(std::filesystem::path(path).extension().string());
}

void check_outputs(const Task& task) {
  for (const std::string& path : task.outputs) {
    const std::set<std::string> known{".step", ".stp", ".brep", ".html", ".svg", ".dxf", ".obj"};
    if (known.count(extension_of(path)) == 0)
      cli::refuse(path + ": an output must end in .step, .stp, .brep, .html, .svg, .dxf or .obj");
    for (const std::string& model : task.models) cli::check_output(path, model);
  }
}

std::string bytes_for(const std::string& path, const TopoDS_Shape& shape,
                      const certcurve::SpaceCurve<double>& curve,
                      const certcurve::Caption& caption) {
  const std::string extension = extension_of(path);
  if (extension == ".brep") return brep_text(shape);
  if (extension == ".step" || extension == ".stp") return step_text(shape);
  std::ostringstream out;
  out.exceptions(std::ios::badbit);
  if (extension == ".html") write_html(out, curve, box_around(curve), caption);
  if (extension == ".svg") write_svg(out, curve, box_around(curve), caption);
  if (extension == ".dxf") write_dxf(out, curve, caption);
  if (extension == ".obj") write_obj(out, curve, caption);
  return out.str();
}

/// Faces are numbered from 1, in the order in which Open CASCADE explores them.
void report_failures(const certcurve::occt::Section& section,
                     const std::array<TopoDS_Shape, 2>& shapes, const Task& task) {
  std::array<NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>, 2> faces;
  for (int k = 0; k < 2; ++k) TopExp::MapShapes(shapes[k], TopAbs_FACE, faces[k]);
  for (const auto& [pair, error] : section.failures) {
    std::cerr << "certcurve-section: " << to_string(error.code()) << ": face "
              << faces[0].FindIndex(pair[0]) << " of " << task.models[0] << " and face "
              << faces[1].FindIndex(pair[1]) << " of " << task.models[1] << ": " << error.what()
              << '\n';
  }
}

void summarise(const certcurve::SpaceCurve<double>& curve, std::size_t failures, double seconds) {
  const auto count = [&](certcurve::VertexKind kind) {
    return std::count_if(curve.vertices.begin(), curve.vertices.end(),
                         [&](const auto& vertex) { return vertex.kind == kind; });
  };
  std::cout << "components    " << connected_components(curve).size() << "\nedges         "
            << curve.edges.size() << "\nfree ends     " << count(certcurve::VertexKind::boundary)
            << "\nlone points   " << count(certcurve::VertexKind::isolated) << "\nlength        "
            << std::setprecision(9) << length(curve) << "\ntolerance     " << std::setprecision(3)
            << curve.error_bound << "\nfailed pairs  " << failures << "\ntime          " << seconds
            << " s\n";
}

int run(const Task& task) {
  const Clock::time_point launch = Clock::now();
  const certcurve::Exact eps =
      cli::reading("--eps", [&] { return certcurve::parse_number(task.eps); });
  certcurve::Options options;
  options.tolerance =
      cli::reading("--tolerance", [&] { return certcurve::parse_number(task.tolerance); });
  options.threads = task.threads;
  if (task.timeout)
    options.deadline = launch + std::chrono::duration_cast<Clock::duration>(
                                    std::chrono::duration<double>(*task.timeout));
  check_outputs(task);
  const std::array shapes{read_model(task.models[0]), read_model(task.models[1])};

  const Clock::time_point start = Clock::now();
  const certcurve::occt::Section section = [&] {
    cli::ProgressLine progress;
    certcurve::Options watched = options;
    progress.attach_to(watched);
    return certcurve::occt::section(shapes[0], shapes[1], eps, watched);
  }();
  const std::chrono::duration<double> spent = Clock::now() - start;

  const certcurve::SpaceCurve<double> curve = curve_of(section.shape);
  certcurve::Caption caption{"Section",
                             {task.models[0], task.models[1],
                              "Trimmed to the faces by Open CASCADE, which is not proved."}};
  if (!section.failures.empty())
    caption.lines.push_back("Pairs of faces that failed: " +
                            std::to_string(section.failures.size()));
  for (const std::string& path : task.outputs)
    cli::write_output(path, bytes_for(path, section.shape, curve, caption));
  report_failures(section, shapes, task);
  summarise(curve, section.failures.size(), spent.count());
  return section.failures.empty() ? 0 : cli::exit_status(section.failures.front().error);
}

int parse_and_run(int argc, const char* const* argv) {
  Task task;
  CLI::App app(purpose, "certcurve-section");
  app.footer(closing);
  app.set_version_flag("--version", "certcurve-section " CERTCURVE_VERSION);
  app.add_option("A", task.models[0], "The first model")->required()->type_name("FILE");
  app.add_option("B", task.models[1], "The second model")->required()->type_name("FILE");
  app.add_option(
         "-o,--output", task.outputs,
         "A .step or .brep file, or a picture: .html, .svg, .dxf or .obj. It may be repeated")
      ->allow_extra_args(false)
      ->type_name("FILE");
  app.add_option("--eps", task.eps, "The greatest distance from the true curve (1e-7)")
      ->type_name("NUMBER");
  app.add_option("--tolerance", task.tolerance,
                 "Surfaces this close touch, if that is above the faces' own tolerance (0)")
      ->type_name("NUMBER");
  app.add_option("--threads", task.threads, "How many to work on (one for each core)")
      ->check(CLI::Range(1, 1024))
      ->type_name("N");
  app.add_option("--timeout", task.timeout, "Give up after this long")
      ->check(CLI::Range(0.0, 1e9))
      ->type_name("SECONDS");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& done) {
    return app.exit(done);
  } catch (const CLI::ParseError& error) {
    cli::refuse(error.what() + std::string("; see --help"));
  }
  return certcurve::detail::cascade::guarded([&] { return run(task); });
}

int report(const Error& error) {
  std::cerr << "certcurve-section: " << to_string(error.code()) << ": " << error.what() << '\n';
  return cli::exit_status(error);
}

}  // namespace
}  // namespace sections

int main(int argc, char** argv) {
  cli::handle_signals();
  try {
    return sections::parse_and_run(argc, argv);
  } catch (const certcurve::Error& error) {
    return sections::report(error);
  } catch (const std::bad_alloc&) {
    return sections::report(cli::out_of_memory());
  } catch (const std::exception& error) {
    std::cerr << "certcurve-section: " << error.what() << '\n';
    return 1;
  }
}
