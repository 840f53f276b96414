#include "problem.hpp"

namespace cli {
namespace {

using certcurve::Box3;
using certcurve::Rational;
using certcurve::detail::input::Equation;
using certcurve::detail::input::ProblemFile;

Box3 space_box(const std::vector<Rational>& box) {
  if (box.size() != 6) refuse("two surfaces need a box of six numbers; add Z0,Z1");
  return {{box[0], box[1]}, {box[2], box[3]}, {box[4], box[5]}};
}

void replace_values(ProblemFile& given, const Flags& flags) {
  if (flags.f) given.f = flags.f;
  if (flags.g) given.g = flags.g;
  if (flags.box) given.box = flags.box;
  if (flags.eps) given.eps = flags.eps;
  if (flags.tolerance) given.tolerance = flags.tolerance;
}

/// Overwrites what the text gives.
void take_values(SurfaceProblem& problem, ProblemFile text, const certcurve::Limits& limits) {
  settle_graphs(text, 3);
  const auto take = [&](int side, const Equation& equation) {
    problem.surfaces[side] = certcurve::detail::input::parametrised_surface(equation.text, limits)
                                 .value_or(equation.polynomial);
    problem.labels[side] = equation.text;
  };
  if (text.f) take(0, *text.f);
  if (text.g) take(1, *text.g);
  if (text.box) problem.box = space_box(*text.box);
  if (text.eps) problem.eps = *text.eps;
  if (text.tolerance) problem.tolerance = *text.tolerance;
}

Problem polynomial_problem(ProblemFile given) {
  std::vector<Rational>& box = *given.box;
  if (!given.g) {
    if (box.size() != 4 || given.f->polynomial.degree() > 0) {
      refuse(
          "g is missing; add it, or for a plane curve write f without z and a box of four numbers");
    }
    box.resize(6);
  }
  settle_graphs(given, given.g ? 3 : 2);
  Problem problem{std::move(given.f->polynomial), {}, space_box(box), *given.eps, {given.f->text}};
  if (given.g) {
    problem.g = std::move(given.g->polynomial);
    problem.equations.push_back(given.g->text);
  }
  return problem;
}

}  // namespace

Flags read_flags(const Request& request) {
  namespace input = certcurve::detail::input;
  const certcurve::Limits& limits = request.options.limits;
  const auto read = [&](const char* flag, const std::optional<std::string>& text,
                        const auto& parse) {
    const auto whole = [&] {
      input::require_length(*text, limits);
      return parse({*text, 0, text->size()}, limits);
    };
    return text ? std::optional(reading(flag, whole)) : std::nullopt;
  };
  Flags flags;
  flags.f = read("--f", request.f, input::read_equation);
  flags.g = read("--g", request.g, input::read_equation);
  if (const std::optional<std::string>& box = request.box) {
    flags.box = reading("--box", [&] { return input::read_box({*box, 0, box->size()}, limits); });
  }
  flags.eps = read("--eps", request.eps, input::read_accuracy);
  flags.tolerance = read("--tolerance", request.tolerance, input::read_accuracy);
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
  take_values(problem, std::move(given), request.options.limits);
  return problem;
}

SurfaceProblem complete_problem(SurfaceProblem given, const Flags& flags, const Request& request) {
  take_values(given, flags, request.options.limits);
  if (!given.eps) refuse(R"(the problem lacks the key "eps"; write "eps": 1e-6, or add --eps)");
  return given;
}

}  // namespace cli
