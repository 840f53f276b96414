// A whole problem, put together from a file and the flags.
#pragma once

#include <certcurve/io/json/problem.hpp>
#include <certcurve/io/parse/problem.hpp>

#include "request.hpp"

namespace cli {

/// Of polynomials alone.
struct Problem {
  certcurve::Polynomial3 f;
  std::optional<certcurve::Polynomial3> g;  ///< Absent for a plane curve.
  certcurve::Box3 box;                      ///< A plane curve has no use for z.
  certcurve::Rational eps;
  std::vector<std::string> equations;  ///< As the user wrote them.
};

/// Of two surfaces that may be parametrised. Once it is complete, it has an eps.
using SurfaceProblem = certcurve::detail::input::JsonProblem;

/// What --f, --g, --box, --eps and --tolerance give. Each takes the place of the file's value.
using Flags = certcurve::detail::input::ProblemFile;
Flags read_flags(const Request& request);

/// A tolerance or --pcurves makes it a problem of surfaces.
std::variant<Problem, SurfaceProblem> complete_problem(certcurve::detail::input::ProblemFile given,
                                                       const Flags& flags, const Request& request);

SurfaceProblem complete_problem(SurfaceProblem given, const Flags& flags, const Request& request);

}  // namespace cli
