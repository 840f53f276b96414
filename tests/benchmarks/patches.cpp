// The benchmarks on NURBS patches. Each library runs in a process of its own, which gives its peak
// memory, and lets the others go on if it crashes or hangs.
#include <certcurve/curve/length.hpp>
#include <certcurve/curve/nurbs.hpp>

#include "cases.hpp"
#include "groups.hpp"
#include "occt_peer.hpp"
#include "patch_cases.hpp"
#include "sisl_peer.hpp"

namespace bench::patches {
namespace {

/// Also the tolerance.
constexpr double eps = 1e-7;
/// The CPU time that one library has for one case.
constexpr rlim_t most_seconds = 20;

using MakePair = std::function<peer::Pair()>;
using Intersector = std::function<peer::Run(const peer::Pair&)>;

peer::Run certcurve_run(const peer::Pair& pair) {
  const Surface first = kernel_surface(pair[0]);
  const Surface second = kernel_surface(pair[1]);
  Options options;
  options.fit = Fit::spline;
  options.tolerance = eps;
  options.pcurves = true;
  const double start = peer::cpu_seconds();
  const auto curve = approximate_space_curve<double>(first, second, eps, options);
  return {peer::cpu_seconds() - start, static_cast<int>(curve.edges.size()),
          static_cast<int>(count_control_points(curve)), length(curve)};
}

std::map<std::string, Intersector> peers() {
  std::map<std::string, Intersector> found;
#ifdef CERTCURVE_PEER_OCCT
  found["occt"] = [](const peer::Pair& pair) {
    return peer::occt_run(pair, {-1, 1, -1, 1, -1, 1}, eps);
  };
#endif
#ifdef CERTCURVE_PEER_SISL
  found["sisl"] = [](const peer::Pair& pair) { return peer::sisl_run(pair, eps); };
#endif
  return found;
}

/// The run with the median time.
ChildRun<peer::Run> measured(const Intersector& intersect, const MakePair& make) {
  return in_child([&] {
    const rlimit limit{most_seconds, most_seconds};
    setrlimit(RLIMIT_CPU, &limit);
    const peer::Pair pair = make();
    peer::Run run;
    std::vector<double> times;
    while (times.empty() || peer::cpu_seconds() < least_seconds) {
      run = intersect(pair);
      times.push_back(run.cpu_seconds);
    }
    run.cpu_seconds = median(times);
    return run;
  });
}

Figures figures_of(const std::string& prefix, const ChildRun<peer::Run>& child) {
  return {{prefix + "ms", child.value.cpu_seconds * 1e3},
          {prefix + "curves", child.value.curves},
          {prefix + "points", child.value.control_points},
          {prefix + "peak_mb", child.peak_megabytes}};
}

/// A peer has a ratio only if its curves are as long as ours, within 1%. The label says why not.
Figures against_peers(benchmark::State& state, const MakePair& make) {
  ChildRun<peer::Run> ours;
  while (state.KeepRunning()) {
    ours = measured(certcurve_run, make);
    state.SetIterationTime(ours.value.cpu_seconds);
  }
  if (ours.value.curves == 0) throw std::runtime_error("the curve is empty");
  Figures figures = figures_of("", ours);
  std::string label;
  for (const auto& [name, intersect] : peers()) {
    try {
      const ChildRun<peer::Run> theirs = measured(intersect, make);
      const double share = theirs.value.length / ours.value.length;
      if (std::abs(share - 1) > 0.01) {
        label += name + ": " + std::to_string(std::lround(100 * share)) + "% of the length. ";
        continue;
      }
      figures.merge(figures_of(name + "_", theirs));
      figures[name + "_time_ratio"] = ours.value.cpu_seconds / theirs.value.cpu_seconds;
      figures[name + "_points_ratio"] = figures["points"] / theirs.value.control_points;
    } catch (const std::runtime_error& error) {
      label += name + ": " + error.what() + ". ";
    }
  }
  state.SetLabel(label);
  return figures;
}

}  // namespace

void register_all(Summary& summary) {
  const auto add = [&](const std::string& group, const std::string& name, const MakePair& make) {
    summary
        .add("patches/" + group, name,
             [make](benchmark::State& state) { return against_peers(state, make); })
        ->Iterations(1);
  };
  for (int seed = 1; seed <= 3; ++seed) {
    const std::string name = "seed" + std::to_string(seed);
    for (const peer::Surface& other :
         {peer::Surface{"plane"}, peer::Surface{"cylinder", {}, {0, 0, 1}, 0.6},
          peer::Surface{"torus", {}, {0, 1, 0}, 0.6, 0.2}}) {
      add(other.kind, name, [=] { return hills_and(other, seed); });
    }
    for (const int count : {30, 300}) {
      add("nets-" + std::to_string(count), name, [=] { return two_hills(seed, count); });
    }
  }
  for (const bool patch : {false, true}) {
    const std::string other = patch ? "patch" : "plane";
    add("egg-crate-" + other, "seed1", [=] { return egg_crate(patch); });
    add("blend-" + other, "seed1", [=] { return blend(patch); });
  }
}

}  // namespace bench::patches
