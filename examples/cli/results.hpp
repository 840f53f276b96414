// From a problem or a saved result to the bytes of the output, in the number type asked for.
#pragma once

#include "problem.hpp"

namespace cli {

std::string solve(const Problem& problem, const Request& request);
std::string solve(const SurfaceProblem& problem, const Request& request);

/// Takes the JSON of a saved result.
std::string convert(const std::string& json, const certcurve::detail::input::JsonOutline& outline,
                    const Request& request);

}  // namespace cli
