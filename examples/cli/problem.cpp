#include "problem.hpp"

namespace cli {
namespace {

using certcurve::Box3;
using certcurve::Rational;
using certcurve::detail::input::ProblemFile;

Box3 space_box(const std::vector<Rational>& box) {
  if (box.size() != 6) refuse("two surfaces need a box of six numbers; add Z0,Z1");
  return {{box[0], box[1]}, {box[2], box[3]}, {box[4], box[5]}};
}

void replace_values(ProblemFile& given, const Flags& flags) {
  if (flags.f) std::tie(given.f, given.f_text) = std::tie(flags.f, flags.f_text);
  if (flags.g) std::tie(given.g, given.g_text) = std::tie(flags.g, flags.g_text);
  if (flags.box) given.box = flags.box;
  if (flags.eps) given.eps = flags.eps;
  if (flags.tolerance) given.tolerance = flags.tolerance;
}

/// Overwrites what the text gives.
void take_values(SurfaceProblem& problem, const ProblemFile& text,
                 const certcurve::Limits& limits) {
  const auto take = [&](int side, const certcurve::Polynomial3& polynomial,
                        const std::string& written) {
    problem.surfaces[side] =
        certcurve::detail::input::parametrised_surface(written, limits).value_or(polynomial);
    problem.labels[side] = written;
  };
  if (text.f) take(0, *text.f, text.f_text);
  if (text.g) take(1, *text.g, text.g_text);
  if (text.box) problem.box = space_box(*text.box);
  if (text.eps) problem.eps = *text.eps;
  if (text.tolerance) problem.tolerance = *text.tolerance;
}

Problem polynomial_problem(ProblemFile given) {
  std::vector<Rational>& box = *given.box;
  if (!given.g) {
    if (box.size() != 4 || given.f->degree() > 0) {
      refuse(
          "g is missing; add it, or for a plane curve write f without z and a box of four numbers");
    }
    box.resize(6);
  }
  Problem problem{
      std::move(*given.f), std::move(given.g), space_box(box), *given.eps, {given.f_text}};
  if (problem.g) problem.equations.push_back(given.g_text);
  return problem;
}

}  // namespace

Flags read_flags(const Request& request) {
  namespace input = certcurve::detail::input;
  const certcurve::Limits& limits = request.options.limits;
  const auto read = [&](const char* flag, const std::optional<std::string>& text,
                        const auto& parse) {
    using Value = decltype(parse(*text, limits));
    return text ? reading(flag, [&] { return parse(*text, limits); }) : std::optional<Value>();
  };
  Flags flags;
  flags.f = read("--f", request.f, certcurve::parse_polynomial);
  flags.g = read("--g", request.g, certcurve::parse_polynomial);
  flags.f_text = request.f.value_or("");
  flags.g_text = request.g.value_or("");
  flags.box = read("--box", request.box, [](const std::string& text, const auto& within) {
    return input::read_box({text, 0, text.size()}, within);
  });
  flags.eps = read("--eps", request.eps, certcurve::parse_number);
  flags.tolerance = read("--tolerance", request.tolerance, certcurve::parse_number);
  return flags;
}

std::variant<Problem, SurfaceProblem> complete_problem(ProblemFile given, const Flags& flags,
                                                       const Request& request) {
  replace_values(given, flags);
  const auto missing = [&](const std::string& key, const std::string& example) {
    refuse(key + " is missing; write " +
           (request.input ? "a line such as " + key + " = " : "a flag such as --" + key + "=") +
           example);
  };
  const bool of_surfaces = given.tolerance || request.options.pcurves;
  if (!given.f) missing("f", "x^2+y^2-1");
  if (of_surfaces && !given.g) {
    refuse(std::string(given.tolerance ? "a tolerance" : "--pcurves") +
           " needs two surfaces, and a plane curve has none; add g, or leave it out");
  }
  if (!of_surfaces && !given.box) missing("box", given.g ? "-1,1,-1,1,-1,1" : "-1,1,-1,1");
  if (!given.eps) missing("eps", "1e-6");
  if (!of_surfaces) return polynomial_problem(std::move(given));
  SurfaceProblem problem;
  take_values(problem, given, request.options.limits);
  return problem;
}

SurfaceProblem complete_problem(SurfaceProblem given, const Flags& flags, const Request& request) {
  take_values(given, flags, request.options.limits);
  if (!given.eps) refuse(R"(the problem lacks the key "eps"; write "eps": 1e-6, or add --eps)");
  return given;
}

}  // namespace cli
