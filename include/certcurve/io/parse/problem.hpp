// Problem files: lines `f = ...`, `g = ...`, `box = ...`, `eps = ...` and `tolerance = ...`, and
// `#` comments.
#pragma once

#include <certcurve/io/parse.hpp>
#include <certcurve/io/parse/box.hpp>
#include <optional>
#include <vector>

CERTCURVE_BEGIN
namespace detail::input {

/// What a file gives. The program's flags may give the rest.
struct ProblemFile {
  std::optional<Equation> f;
  std::optional<Equation> g;
  std::optional<std::vector<Rational>> box;
  std::optional<Rational> eps;
  std::optional<Rational> tolerance;
};

/// Takes a file's bytes, in any encoding that `decode_file` knows.
CERTCURVE_INLINE ProblemFile read_problem_file(std::string_view bytes, const Limits& limits = {});

/// Decides, once the problem is whole, what a heading means that leaves out one of the `dimension`
/// variables. `f(x) = ...` in the plane is a graph, and so are `f(x, y)` and `g(x, y)` in space.
/// One such heading beside another kind of surface is `invalid_input`.
CERTCURVE_INLINE void settle_graphs(ProblemFile& problem, std::size_t dimension);

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/problem.ipp>
#endif
