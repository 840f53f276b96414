// What the command line asks for.
#pragma once

#include <certcurve/call/options.hpp>
#include <certcurve/io/parse/text.hpp>
#include <optional>
#include <string>

namespace cli {

/// Of the widest number type that the program is built with.
constexpr int most_digits = 1000;

enum class Format { summary, json, step, dxf, obj, svg, html };

struct Request {
  /// A problem file, a batch or a saved result; "-" is standard input.
  std::optional<std::string> input;
  bool named_as_batch = false;
  std::optional<std::string> f;
  std::optional<std::string> g;
  std::optional<std::string> box;
  std::optional<std::string> eps;
  std::optional<std::string> tolerance;

  /// Its deadline is `timeout` after the program's start.
  certcurve::Options options;
  std::optional<std::chrono::steady_clock::duration> timeout;
  int digits = 0;
  int repeat = 1;
  /// A flag that was given and that only a computation can use, if there is one.
  std::string computing_flag;

  /// "-" is standard output.
  std::string output = "-";
  Format format = Format::summary;
  bool one_line = false;  ///< For each result in JSON.
  bool stats = false;
  bool projections = false;
};

/// Returns nothing if it has answered already, as for --help. Bad flags are `invalid_input`.
std::optional<Request> read_command_line(int argc, const char* const* argv);

[[noreturn]] inline void refuse(const std::string& message) {
  throw certcurve::Error(certcurve::ErrorCode::invalid_input, message);
}

/// For messages. Assumes that there is an input.
inline std::string input_name(const Request& request) {
  return *request.input == "-" ? "standard input" : *request.input;
}

/// Such as `cases.jsonl: line 3 ("fillet")`.
inline std::string with_name(const std::string& place, const std::optional<std::string>& name) {
  return name ? place + " (" + certcurve::detail::input::in_quotes(*name, 80) + ")" : place;
}

/// Returns `read()`, and starts the message of its error with the flag or file that it reads.
template <class Read>
auto reading(const std::string& source, const Read& read) {
  try {
    return read();
  } catch (const certcurve::Error& error) {
    throw certcurve::Error(error.code(), source + ": " + error.what(), error.digits_to_try());
  }
}

}  // namespace cli
