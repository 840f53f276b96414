// Clocks, child processes, and the table of geometric means.
#pragma once

#include <benchmark/benchmark.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace bench {

using Clock = std::chrono::steady_clock;

/// How long a call is repeated for.
constexpr double least_seconds = 0.3;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

inline double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values.at(values.size() / 2);
}

/// The median time of a call that another is compared with.
template <class Call>
double reference_seconds(const Call& call) {
  std::vector<double> times;
  for (const auto first = Clock::now(); seconds_since(first) < least_seconds || times.empty();) {
    const auto start = Clock::now();
    call();
    times.push_back(seconds_since(start));
  }
  return median(times);
}

/// Runs the benchmark's loop on the call, and gives its median time.
template <class Call>
double timed_loop(benchmark::State& state, const Call& call) {
  std::vector<double> times;
  while (state.KeepRunning()) {
    const auto start = Clock::now();
    call();
    times.push_back(seconds_since(start));
    state.SetIterationTime(times.back());
  }
  return median(times);
}

template <class Value>
struct ChildRun {
  Value value{};
  double peak_megabytes = 0;  ///< Resident, the pages inherited from this process included.
};

/// Runs a call that gives plain data in a process of its own, which leaves no cache or heap behind.
template <class Call, class Value = std::invoke_result_t<Call>>
ChildRun<Value> in_child(const Call& call) {
  static_assert(std::is_trivially_copyable_v<Value>);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::runtime_error("no pipe could be opened");
  ChildRun<Value> run;
  constexpr ssize_t size = sizeof run.value;
  const pid_t child = fork();
  if (child == 0) {
    try {
      run.value = call();
      _exit(write(ends[1], &run.value, size) == size ? 0 : 1);
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s\n", error.what());
    }
    _exit(1);
  }
  close(ends[1]);
  const bool answered = read(ends[0], &run.value, size) == size;
  close(ends[0]);
  rusage usage{};
  int status = 0;
  if (child < 0 || wait4(child, &status, 0, &usage) != child || !answered) {
    const bool killed = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
    throw std::runtime_error(killed ? "stopped at a limit" : "no result");
  }
#ifdef __APPLE__
  run.peak_megabytes = static_cast<double>(usage.ru_maxrss) / 1e6;
#else
  run.peak_megabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
#endif
  return run;
}

/// One case's figures, by name.
using Figures = std::map<std::string, double>;

/// The last figures of each case, by group.
class Summary {
 public:
  /// Registers a case. One that fails would flatter the means, so the table names it.
  auto* add(const std::string& group, const std::string& name,
            const std::function<Figures(benchmark::State&)>& measure) {
    const std::string path = group + "/" + name;
    const auto body = [this, group, name, path, measure](benchmark::State& state) {
      try {
        const Figures figures = measure(state);
        state.counters.insert(figures.begin(), figures.end());
        groups_[group][name] = figures;
      } catch (const std::exception& error) {
        state.SkipWithError(error.what());
        groups_[group].erase(name);
        failures_[path] = error.what();
      }
    };
    return benchmark::RegisterBenchmark(path.c_str(), body)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }

  bool has_failures() const { return !failures_.empty(); }

  /// To standard error, which leaves standard output to `--benchmark_format`.
  void print() const {
    if (groups_.empty()) return;
    std::fprintf(stderr, "\n%-24s %-24s %5s %15s %11s %11s\n", "group", "figure", "cases",
                 "geometric mean", "least", "most");
    for (const auto& [group, cases] : groups_) {
      std::map<std::string, std::vector<double>> columns;
      for (const auto& [name, figures] : cases) {
        for (const auto& [figure, value] : figures) columns[figure].push_back(value);
      }
      for (const auto& [figure, values] : columns) {
        double logs = 0;
        for (const double value : values) logs += std::log(value);
        const auto [least, most] = std::minmax_element(values.begin(), values.end());
        std::fprintf(stderr, "%-24s %-24s %5zu %15.4g %11.4g %11.4g\n", group.c_str(),
                     figure.c_str(), values.size(),
                     std::exp(logs / static_cast<double>(values.size())), *least, *most);
      }
    }
    for (const auto& [name, cause] : failures_) {
      std::fprintf(stderr, "failed, and in no mean: %s: %s\n", name.c_str(), cause.c_str());
    }
  }

 private:
  std::map<std::string, std::map<std::string, Figures>> groups_;
  std::map<std::string, std::string> failures_;
};

}  // namespace bench
