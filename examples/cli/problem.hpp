// A whole problem, put together from a file and the flags.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/io/parse/problem.hpp>

#include "request.hpp"

namespace cli {

struct Problem {
  certcurve::Polynomial3 f;
  std::optional<certcurve::Polynomial3> g;  ///< Absent for a plane curve.
  certcurve::Box3 box;                      ///< A plane curve has no use for z.
  certcurve::Rational eps;
  std::vector<std::string> equations;  ///< As the user wrote them.
};

/// A flag takes the place of the file's line.
inline Problem complete_problem(certcurve::detail::input::ProblemFile given,
                                const Request& request) {
  const certcurve::Limits& limits = request.options.limits;
  if (request.f) {
    given.f = reading("--f", [&] { return certcurve::parse_polynomial(*request.f, limits); });
    given.f_text = *request.f;
  }
  if (request.g) {
    given.g = reading("--g", [&] { return certcurve::parse_polynomial(*request.g, limits); });
    given.g_text = *request.g;
  }
  if (request.box) {
    given.box = reading("--box", [&] {
      return certcurve::detail::input::read_box({*request.box, 0, request.box->size()}, limits);
    });
  }
  if (request.eps) {
    given.eps = reading("--eps", [&] { return certcurve::parse_number(*request.eps, limits); });
  }

  const auto missing = [&](const std::string& key, const std::string& example) {
    refuse(key + " is missing; write " +
           (request.input ? "a line such as " + key + " = " : "a flag such as --" + key + "=") +
           example);
  };
  if (!given.f) missing("f", "x^2+y^2-1");
  if (!given.box) missing("box", given.g ? "-1,1,-1,1,-1,1" : "-1,1,-1,1");
  if (!given.eps) missing("eps", "1e-6");
  std::vector<certcurve::Rational>& box = *given.box;
  if (given.g && box.size() != 6) refuse("two surfaces need a box of six numbers; add Z0,Z1");
  if (!given.g && (box.size() != 4 || given.f->degree() > 0)) {
    refuse(
        "g is missing; add it, or for a plane curve write f without z and a box of four numbers");
  }
  box.resize(6);
  Problem problem{std::move(*given.f),
                  std::move(given.g),
                  {{box[0], box[1]}, {box[2], box[3]}, {box[4], box[5]}},
                  *given.eps,
                  {given.f_text}};
  if (problem.g) problem.equations.push_back(given.g_text);
  return problem;
}

}  // namespace cli
