// What must hold for any bytes that a parser is given: it throws `Error`, or what it read can be
// written and read again unchanged. Each target returns whether the bytes were accepted, and throws
// `std::logic_error` for a fault.
#pragma once

#include <certcurve/io/escape.hpp>
#include <certcurve/io/json.hpp>
#include <certcurve/io/json/problem.hpp>
#include <certcurve/io/parse/problem.hpp>
#include <certcurve/polynomial/print.hpp>
#include <certcurve/space/patch_checks.hpp>
#include <map>
#include <sstream>

namespace fuzz {

/// Low, so that the time goes into the grammar and not into large expansions.
inline certcurve::Limits small_limits() {
  certcurve::Limits limits;
  limits.degree = 12;
  limits.coefficient_bits = 2048;
  return limits;
}

template <class Read>
auto accepted(const Read& read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const certcurve::Error&) {
    return std::nullopt;
  }
}

inline void check_polynomial(const certcurve::Polynomial3& polynomial) {
  if (polynomial.total_degree() > small_limits().degree) throw std::logic_error("degree too high");
  polynomial.for_each_term([](const auto& /*powers*/, const certcurve::Rational& c) {
    const auto bits = certcurve::detail::bit_length(std::max(abs(numerator(c)), denominator(c)));
    if (static_cast<std::size_t>(bits) > small_limits().coefficient_bits + 1) {
      throw std::logic_error("coefficient too large");
    }
  });
  if (certcurve::parse_polynomial(to_string(polynomial)) != polynomial) {
    throw std::logic_error("the polynomial does not read back");
  }
}

inline bool polynomial(const std::string& bytes) {
  const auto read = accepted([&] { return certcurve::parse_polynomial(bytes, small_limits()); });
  if (read) {
    check_polynomial(*read);
    certcurve::detail::input::parametrised_surface(bytes, small_limits());  // It must not throw.
  }
  return read.has_value();
}

inline bool problem(const std::string& bytes) {
  const auto read =
      accepted([&] { return certcurve::detail::input::read_problem_file(bytes, small_limits()); });
  if (read && read->f) check_polynomial(read->f->polynomial);
  if (read && read->g) check_polynomial(read->g->polynomial);
  return read.has_value();
}

template <int Dim>
std::string rewritten(const std::string& json) {
  std::istringstream in(json);
  std::ostringstream out;
  write_json(out, certcurve::read_json<double, Dim>(in));
  return out.str();
}

template <int Dim>
bool json_in(const std::string& bytes) {
  const auto once = accepted([&] { return rewritten<Dim>(bytes); });
  if (once && rewritten<Dim>(*once) != *once) throw std::logic_error("the JSON does not read back");
  return once.has_value();
}

inline bool json(const std::string& bytes) { return json_in<2>(bytes) || json_in<3>(bytes); }

/// A patch that passes the checks must give its cells.
inline void check_patch(const certcurve::Patch& patch) {
  namespace patches = certcurve::detail::patches;
  accepted([&] {
    patches::check_patch(patch, {});
    const patches::Net net(patch, 1e-6);
    return net.cell({0, 0}).margin + net.cell({net.count(0) - 1, net.count(1) - 1}).margin;
  });
}

inline bool json_problem(const std::string& bytes) {
  namespace input = certcurve::detail::input;
  const auto text = accepted([&] { return input::decode_file(bytes); });
  if (!text) return false;
  const input::JsonOutline outline = input::outline_of(*text, small_limits());
  const auto read = accepted([&] { return input::read_json_problem(*text, small_limits()); });
  if (!read) return false;
  if (outline.is_result || outline.name != read->name) throw std::logic_error("a wrong outline");
  for (const certcurve::Surface& surface : read->surfaces) {
    if (const auto* implicit = std::get_if<certcurve::Polynomial3>(&surface))
      check_polynomial(*implicit);
    if (const auto* patch = std::get_if<certcurve::Patch>(&surface)) check_patch(*patch);
  }
  if (!read->name) return true;
  const std::string named = "{\"name\": " + certcurve::detail::json_quoted(*read->name) + "}";
  if (input::outline_of(named).name != read->name) throw std::logic_error("the name has changed");
  return true;
}

using Target = bool (*)(const std::string&);

inline std::map<std::string, Target> targets() {
  return {{"polynomial", polynomial},
          {"problem", problem},
          {"json", json},
          {"json_problem", json_problem}};
}

}  // namespace fuzz
