#include "batch.hpp"

#include <certcurve/io/escape.hpp>
#include <condition_variable>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>

#include "failure.hpp"
#include "results.hpp"
#include "summary.hpp"

namespace cli {
namespace {

struct Outcome {
  std::string bytes;
  std::optional<certcurve::Error> failure{};
};

std::string failure_line(const std::optional<std::string>& name, const certcurve::Error& error) {
  using certcurve::detail::json_quoted;
  return "{" + (name ? "\"name\": " + json_quoted(*name) + ", " : "") + R"("error": {"code": ")" +
         to_string(error.code()) + R"(", "message": )" + json_quoted(message_of(error)) + "}}\n";
}

Outcome outcome_of(const Line& line, const Flags& flags, Request request) {
  namespace input = certcurve::detail::input;
  const certcurve::Limits& limits = request.options.limits;
  if (request.timeout)
    request.options.deadline = std::chrono::steady_clock::now() + *request.timeout;
  const input::JsonOutline outline = input::outline_of(line.text, limits);
  const std::string place = input_name(request) + ": line " + std::to_string(line.number);
  Outcome outcome;
  try {
    if (outline.failure) throw certcurve::Error(*outline.failure);
    outcome.bytes = reading(with_name(place, outline.name), [&] {
      if (line.fault) throw certcurve::Error(*line.fault);
      if (line.text == "{")
        refuse("a batch has each problem on one line; name a file of one problem .json");
      try {
        if (outline.is_result) return convert(line.text, outline, request);
        return solve(complete_problem(input::read_json_problem(line.text, limits), flags, request),
                     request);
      } catch (const std::bad_alloc&) {
        throw out_of_memory();
      }
    });
  } catch (const certcurve::Error& error) {
    outcome.failure = error;
    outcome.bytes = request.format == Format::json
                        ? failure_line(outline.name, error)
                        : failure_summary(outline.name, error.code(), message_of(error));
  }
  if (request.format == Format::summary) outcome.bytes += '\n';
  return outcome;
}

/// Each thread takes a line, solves it alone, and writes whatever results are then due.
class Batch {
 public:
  Batch(Source& source, const Request& request)
      : source_(source),
        request_(request),
        flags_(read_flags(request)),
        threads_(static_cast<std::size_t>(request.options.threads)),
        output_(request.output) {
    request_.one_line = true;
    request_.options.threads = 1;
    request_.options.cancel = &stopped_;
  }

  void run() {
    std::vector<std::thread> helpers;
    helpers.reserve(threads_ - 1);
    try {
      while (helpers.size() + 1 < threads_) helpers.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
      // The system has no more threads to give: those that started do the work.
    }
    work();
    for (std::thread& helper : helpers) helper.join();
    if (fault_) std::rethrow_exception(fault_);
    if (written_ == 0)
      refuse(input_name(request_) + ": the batch is empty; write one problem a line");
    output_.finish();
    if (!first_failure_) return;
    throw certcurve::Error(first_failure_->code(),
                           std::to_string(failures_) + " of " + std::to_string(written_) +
                               " problems failed, the first at " + first_failure_->what(),
                           first_failure_->digits_to_try());
  }

 private:
  /// How many results may wait behind a slow problem, which bounds the memory.
  static constexpr std::size_t most_waiting = 1024;

  void work() {
    try {
      while (const auto job = take())
        deliver(job->first, outcome_of(job->second, flags_, request_));
    } catch (...) {
      const std::lock_guard lock(writing_);
      if (!fault_) fault_ = std::current_exception();
      stopped_ = true;
      progress_.notify_all();
    }
  }

  /// The next line, and its index among those that are not blank.
  std::optional<std::pair<std::size_t, Line>> take() {
    const std::lock_guard turn(reading_);
    std::unique_lock lock(writing_);
    progress_.wait(lock, [&] { return stopped_ || taken_ < written_ + threads_ + most_waiting; });
    lock.unlock();
    if (stopped_) return std::nullopt;
    std::optional<Line> line = reading(input_name(request_), [&] { return source_.next_line(); });
    if (!line) return std::nullopt;
    return std::pair(taken_++, std::move(*line));
  }

  void deliver(std::size_t index, Outcome outcome) {
    const std::lock_guard lock(writing_);
    if (stopped_) return;
    waiting_.emplace(index, std::move(outcome));
    for (; const auto due = waiting_.extract(written_); ++written_) {
      output_.write(due.mapped().bytes);
      if (due.mapped().failure && failures_++ == 0) first_failure_ = due.mapped().failure;
    }
    progress_.notify_all();
  }

  Source& source_;
  Request request_;
  Flags flags_;
  std::size_t threads_;
  std::atomic<bool> stopped_{false};

  std::mutex reading_;  ///< Guards `source_` and `taken_`.
  std::size_t taken_ = 0;

  std::mutex writing_;  ///< Guards all below.
  std::condition_variable progress_;
  OutputFile output_;
  std::map<std::size_t, Outcome> waiting_;
  std::size_t written_ = 0;
  std::size_t failures_ = 0;
  std::optional<certcurve::Error> first_failure_;
  std::exception_ptr fault_;  ///< What has ended the run: a failure to read or to write.
};

}  // namespace

void run_batch(Source& source, const Request& request) {
  if (request.format != Format::json && request.format != Format::summary) {
    refuse(input_name(request) +
           " is a batch, whose results are written as JSON; write --format=json or -o NAME.jsonl, "
           "or give one problem");
  }
  Batch(source, request).run();
}

}  // namespace cli
