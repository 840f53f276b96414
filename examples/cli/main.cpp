// The program certcurve: see docs/program.md.
#include <iostream>
#include <new>

#include "files.hpp"
#include "progress.hpp"
#include "results.hpp"

namespace {

namespace input = certcurve::detail::input;

bool is_saved_result(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos) return false;
  // JSON behind a Markdown fence or a // comment should be refused as JSON, not as a problem.
  const bool wrapped = text[first] == '`' || text[first] == '/';
  return text[first] == '{' || (wrapped && text.find("\"certcurve/") != std::string::npos);
}

/// The bytes of the output.
std::string answer(cli::Request& request) {
  const certcurve::Limits& limits = request.options.limits;
  input::ProblemFile file;
  if (request.input) {
    const std::string name = *request.input == "-" ? "standard input" : *request.input;
    const std::optional<std::string> converted = cli::reading(name, [&] {
      const std::string bytes = cli::read_input(*request.input, limits.input_bytes);
      input::require_length(bytes, limits);
      const std::string text = input::decode_file(bytes);
      if (is_saved_result(text)) return std::optional(cli::convert(text, request));
      file = input::read_problem_file(bytes, limits);
      return std::optional<std::string>();
    });
    if (converted) return *converted;
  }
  const cli::Problem problem = cli::complete_problem(std::move(file), request);
  cli::ProgressLine progress;
  progress.attach_to(request.options);
  return cli::solve(problem, request);
}

void run(int argc, const char* const* argv) {
  std::optional<cli::Request> request = cli::read_command_line(argc, argv);
  if (!request) return;
  if (!request->input && !request->f) {
    if (cli::input_is_terminal()) cli::refuse("give a problem file or --f=EXPR; see --help");
    request->input = "-";
  }
  cli::check_output(request->output, request->input);
  cli::write_output(request->output, answer(*request));
}

int report(const certcurve::Error& error) {
  using certcurve::ErrorCode;
  std::cerr << "certcurve: " << to_string(error.code()) << ": " << error.what();
  if (error.digits_to_try() > cli::most_digits) {
    std::cerr << " (the program has up to " << cli::most_digits << "; the library takes any)";
  } else if (error.digits_to_try() > 0) {
    std::cerr << " (--digits=" << error.digits_to_try() << ')';
  }
  std::cerr << '\n';
  switch (error.code()) {
    case ErrorCode::invalid_input: return 2;
    case ErrorCode::shared_surface: return 3;
    case ErrorCode::insufficient_precision: return 4;
    case ErrorCode::limit_exceeded:
    case ErrorCode::cancelled: break;
  }
  return 5;
}

}  // namespace

int main(int argc, char** argv) {
  cli::handle_signals();
  try {
    run(argc, argv);
    return 0;
  } catch (const certcurve::Error& error) {
    return report(error);
  } catch (const std::bad_alloc&) {
    return report({certcurve::ErrorCode::limit_exceeded, "out of memory"});
  } catch (const std::exception& error) {
    std::cerr << "certcurve: " << error.what() << '\n';
    return 1;
  }
}
