// The program certcurve: see docs/program.md.
#include <iostream>
#include <new>

#include "batch.hpp"
#include "failure.hpp"
#include "memory.hpp"
#include "models.hpp"
#include "progress.hpp"
#include "results.hpp"

namespace {

namespace input = certcurve::detail::input;

bool is_json(const std::string& text) {
  std::size_t first = text.find_first_not_of(" \t\n");
  while (first != std::string::npos && text[first] == '#') {
    first = text.find_first_not_of(" \t\n", text.find('\n', first));
  }
  if (first == std::string::npos) return false;
  // JSON in a list, or behind a Markdown fence or a // comment, should be refused as JSON.
  const bool wrapped = text[first] == '[' || text[first] == '`' || text[first] == '/';
  const auto holds = [&](const char* part) { return text.find(part) != std::string::npos; };
  return text[first] == '{' || (wrapped && (holds("\"certcurve/") || holds("\"surfaces\"")));
}

/// Each answer is the bytes of the output.
std::string answer_text(input::ProblemFile file, const cli::Request& request) {
  return std::visit([&](const auto& problem) { return cli::solve(problem, request); },
                    cli::complete_problem(std::move(file), cli::read_flags(request), request));
}

std::string answer_json(const std::string& text, const cli::Request& request) {
  const certcurve::Limits& limits = request.options.limits;
  const input::JsonOutline outline = input::outline_of(text, limits);
  const std::string place = cli::with_name(cli::input_name(request), outline.name);
  if (outline.failure) {
    throw certcurve::Error(outline.failure->code(),
                           place + ": this is a saved failure: " + outline.failure->what());
  }
  if (outline.is_result) {
    return cli::reading(place, [&] { return cli::convert(text, outline, request); });
  }
  const cli::Flags flags = cli::read_flags(request);
  return cli::reading(place, [&] {
    return cli::solve(cli::complete_problem(input::read_json_problem(text, limits), flags, request),
                      request);
  });
}

/// `bytes` are those of the input file, if there is one.
std::string answer(const std::optional<std::string>& bytes, cli::Request& request) {
  cli::ProgressLine progress;
  progress.attach_to(request.options);
  if (!bytes) return answer_text({}, request);
  const std::string name = cli::input_name(request);
  const std::string text = cli::reading(name, [&] { return input::decode_file(*bytes); });
  if (is_json(text)) return answer_json(text, request);
  const auto read = [&] { return input::read_problem_file(*bytes, request.options.limits); };
  return answer_text(cli::reading(name, read), request);
}

void run(int argc, const char* const* argv) {
  std::optional<cli::Request> request = cli::read_command_line(argc, argv);
  if (!request) return;
  if (!request->input && !request->f) {
    if (cli::input_is_terminal()) cli::refuse("give a problem file or --f=EXPR; see --help");
    request->input = "-";
  }
  cli::check_output(request->output, request->input);
  std::optional<std::string> bytes;
  if (request->input) {
    std::optional<cli::Source> source;
    cli::reading(cli::input_name(*request), [&] {
      source.emplace(*request->input, request->options.limits);
      if (request->named_as_batch || source->starts_as_batch()) return;
      if (cli::opens_as_model(source->opening())) cli::refuse(cli::advice_on_models);
      bytes = source->whole();
    });
    if (!bytes) return cli::run_batch(*source, *request);
  }
  cli::write_output(request->output, answer(bytes, *request));
}

int report(const certcurve::Error& error) {
  std::cerr << "certcurve: " << to_string(error.code()) << ": " << cli::message_of(error) << '\n';
  return cli::exit_status(error);
}

}  // namespace

int main(int argc, char** argv) {
  cli::handle_signals();
  cli::handle_exhausted_memory();
  try {
    run(argc, argv);
    return 0;
  } catch (const certcurve::Error& error) {
    return report(error);
  } catch (const std::bad_alloc&) {
    return report(cli::out_of_memory());
  } catch (const std::exception& error) {
    std::cerr << "certcurve: " << error.what() << '\n';
    return 1;
  }
}
