// Problems of two surfaces, as JSON.
#pragma once

#include <array>
#include <certcurve/core/error.hpp>
#include <certcurve/core/limits.hpp>
#include <certcurve/curve/box.hpp>
#include <certcurve/surface/surface.hpp>
#include <optional>
#include <string>
#include <string_view>

CERTCURVE_BEGIN
namespace detail::input {

/// What a file gives. The program's flags may give the rest, and the call checks the values.
struct JsonProblem {
  std::array<Surface, 2> surfaces;
  /// For captions: each surface's equation as it was written, or else its kind.
  std::array<std::string, 2> labels;
  std::optional<Box3> box;
  std::optional<Exact> eps;
  Exact tolerance;
  std::optional<std::string> name;
};

/// Takes UTF-8 text. A JSON number becomes the nearest double, and a string is read exactly.
CERTCURVE_INLINE JsonProblem read_json_problem(std::string_view text, const Limits& limits = {});

/// What the outermost keys show, as far as the text is JSON.
struct JsonOutline {
  bool is_result = false;  ///< Otherwise it is meant as a problem.
  bool states_gap = false;
  std::optional<std::string> name;
  std::optional<Error> failure;  ///< If it is the line that a batch wrote for one.
};

/// Takes any text, so that a faulty problem can still be called by its name.
CERTCURVE_INLINE JsonOutline outline_of(std::string_view text, const Limits& limits = {});

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/json/problem.ipp>
#endif
