// Problem files: lines `f = ...`, `g = ...`, `box = ...`, `eps = ...` and `tolerance = ...`, and
// `#` comments.
#pragma once

#include <certcurve/io/parse.hpp>
#include <optional>
#include <vector>

CERTCURVE_BEGIN
namespace detail::input {

/// What a file gives. The program's flags may give the rest.
struct ProblemFile {
  std::optional<Polynomial3> f;
  std::optional<Polynomial3> g;
  std::optional<std::vector<Rational>> box;
  std::optional<Rational> eps;
  std::optional<Rational> tolerance;
  /// The equations as they were written.
  std::string f_text;
  std::string g_text;
};

/// Takes a file's bytes, in any encoding that `decode_file` knows.
CERTCURVE_INLINE ProblemFile read_problem_file(std::string_view bytes, const Limits& limits = {});

/// Four or six numbers, low and high for each axis: `-1,1,0,2`, `-1 1 0 2` or `[-1,1] x [0,2]`.
CERTCURVE_INLINE std::vector<Rational> read_box(const Passage& passage, const Limits& limits);

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/problem.ipp>
#endif
