// A line on the terminal that shows how a long run is going.
#pragma once

#include <unistd.h>

#include <certcurve/call/options.hpp>
#include <iostream>
#include <string>

namespace cli {

/// Shows nothing unless standard error is a terminal and the run has lasted a while. The line is
/// wiped at the end.
class ProgressLine {
 public:
  ProgressLine() = default;
  ~ProgressLine() {
    if (shown_) std::cerr << '\r' << std::string(width, ' ') << '\r';
  }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  void attach_to(certcurve::Options& options) {
    if (isatty(STDERR_FILENO) == 0) return;
    options.progress = [this](const certcurve::Progress& progress) { show(progress); };
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::size_t width = 40;

  static const char* activity(certcurve::Stage stage) {
    switch (stage) {
      case certcurve::Stage::preparation: return "preparing";
      case certcurve::Stage::subdivision: return "subdividing";
      case certcurve::Stage::projection: return "projecting";
      case certcurve::Stage::sweep: return "finding the topology";
      case certcurve::Stage::tracing: return "tracing";
      case certcurve::Stage::fitting: return "fitting";
    }
    return "working";
  }

  void show(const certcurve::Progress& progress) {
    const Clock::time_point now = Clock::now();
    if (now < next_) return;
    next_ = now + std::chrono::milliseconds(100);
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(now - start_).count();
    std::string line = std::string(activity(progress.stage)) + ' ' +
                       std::to_string(static_cast<int>(100 * progress.fraction)) + "%, " +
                       std::to_string(seconds) + " s";
    line.resize(width, ' ');
    std::cerr << '\r' + line;
    shown_ = true;
  }

  Clock::time_point start_ = Clock::now();
  Clock::time_point next_ = start_ + std::chrono::milliseconds(500);
  bool shown_ = false;
};

}  // namespace cli
