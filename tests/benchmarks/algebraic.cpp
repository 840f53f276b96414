// The benchmarks on equations and analytic surfaces.
#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/resultant.hpp>
#include <certcurve/curve/names.hpp>
#include <certcurve/curve/nurbs.hpp>
#include <memory>

#include "cases.hpp"
#include "cgal_peer.hpp"
#include "groups.hpp"
#include "occt_peer.hpp"

namespace bench::algebraic {
namespace {

using benchmark::State;
using Measure = std::function<Figures(State&, const Case&)>;

Options options_for(Method method, Fit fit = Fit::rational) {
  Options options;
  options.method = method;
  options.fit = fit;
  return options;
}

/// The deadline keeps a whole run short; a call that passes it is reported as a failure.
SpaceCurve<double> solve(const Case& c, Options options) {
  options.deadline = Clock::now() + std::chrono::seconds(60);
  return approximate_space_curve<double>(c.f, c.g, c.box, c.eps, options);
}

struct Outcome {
  double seconds = 0;
  SpaceCurve<double> curve;
};

Outcome run(State& state, const Case& c, const Options& options) {
  Outcome outcome;
  outcome.seconds = timed_loop(state, [&] { outcome.curve = solve(c, options); });
  state.SetLabel(outcome.curve.stats.method == Method::lgp ? "lgp" : "subdivision");
  return outcome;
}

double count_pieces(const SpaceCurve<double>& curve) {
  double count = 0;
  for (const auto& edge : curve.edges) count += static_cast<double>(edge.pieces.size());
  return count;
}

/// Google Benchmark may call a benchmark several times; this computes a case's reference once.
template <class Compute>
auto once_per_case(Compute compute) {
  using Value = std::invoke_result_t<Compute, const Case&>;
  return [compute, known = std::make_shared<std::map<std::string, Value>>()](const Case& c) {
    if (known->count(c.name) == 0) known->emplace(c.name, compute(c));
    return known->at(c.name);
  };
}

/// CGAL's time on the square-free projection along z, or nothing without CGAL. A short run is
/// repeated, each time in a fresh process.
std::optional<double> cgal_time([[maybe_unused]] const Case& c) {
#ifdef CERTCURVE_PEER_CGAL
  using namespace certcurve::detail;
  const Context context;
  std::vector<peer::Term> terms;
  square_free_part(resultant(primitive_part(c.f), primitive_part(c.g), context), context)
      .for_each_term([&](const auto& powers, const Integer& coefficient) {
        terms.push_back({coefficient.str(), powers[0], powers[1]});
      });
  std::vector<double> times;
  for (const auto first = Clock::now(); seconds_since(first) < least_seconds || times.empty();) {
    times.push_back(in_child([&] { return peer::cgal_seconds(terms); }).value);
  }
  return median(times);
#else
  return std::nullopt;
#endif
}

/// Open CASCADE's time and control points, or nothing without it.
std::optional<std::pair<double, int>> occt_result([[maybe_unused]] const Case& c,
                                                  [[maybe_unused]] bool pcurves) {
#ifdef CERTCURVE_PEER_OCCT
  const auto rounded = [](const Exact& x) { return x.value().convert_to<double>(); };
  const auto intersect =
      peer::occt_intersection(c.surfaces,
                              {rounded(c.box.x.low), rounded(c.box.x.high), rounded(c.box.y.low),
                               rounded(c.box.y.high), rounded(c.box.z.low), rounded(c.box.z.high)},
                              rounded(c.eps), pcurves);
  const int control_points = intersect();
  return std::pair(reference_seconds(intersect), control_points);
#else
  return std::nullopt;
#endif
}

Measure against_cgal(Method method, const std::function<std::optional<double>(const Case&)>& cgal) {
  return [=](State& state, const Case& c) {
    const double ours = run(state, c, options_for(method)).seconds;
    Figures figures{{"ms", ours * 1e3}};
    if (const auto theirs = cgal(c)) {
      figures.insert({{"cgal_ms", *theirs * 1e3}, {"time_ratio", ours / *theirs}});
    }
    return figures;
  };
}

/// Cases where Open CASCADE fits no spline have figures of their own, and no ratio.
Measure against_occt() {
  const auto occt = once_per_case([](const Case& c) { return occt_result(c, false); });
  return [occt](State& state, const Case& c) -> Figures {
    const Outcome ours = run(state, c, options_for(Method::automatic, Fit::spline));
    const auto points = static_cast<double>(count_control_points(ours.curve));
    const auto theirs = occt(c);
    if (!theirs) return {{"ms", ours.seconds * 1e3}, {"points", points}};
    const auto [seconds, their_points] = *theirs;
    if (their_points == 0) {
      return {{"no_spline_ms", ours.seconds * 1e3}, {"no_spline_occt_ms", seconds * 1e3}};
    }
    return {{"ms", ours.seconds * 1e3},
            {"occt_ms", seconds * 1e3},
            {"time_ratio", ours.seconds / seconds},
            {"points", points},
            {"occt_points", their_points},
            {"points_ratio", points / their_points}};
  };
}

/// The call that a kernel makes: from surfaces, with eps for the tolerance, and with p-curves on
/// both sides. The time includes building the surfaces.
Measure surfaces_against_occt() {
  const auto occt = once_per_case([](const Case& c) { return occt_result(c, true); });
  return [occt](State& state, const Case& c) {
    const double eps = c.eps.convert_to<double>();
    const auto rounded = [](const Range& range) {
      return Range{range.low.value().convert_to<double>(), range.high.value().convert_to<double>()};
    };
    const Box3 box{rounded(c.box.x), rounded(c.box.y), rounded(c.box.z)};
    Options options = options_for(Method::automatic, Fit::spline);
    options.tolerance = eps;
    options.pcurves = true;
    Method method = Method::automatic;
    const double ours = timed_loop(state, [&] {
      method = approximate_space_curve<double>(kernel_surface(c.surfaces[0]),
                                               kernel_surface(c.surfaces[1]), box, eps, options)
                   .stats.method;
    });
    state.SetLabel(std::string(to_string(method)));
    Figures figures{{"ms", ours * 1e3}};
    if (const auto theirs = occt(c)) {
      figures.insert({{"occt_ms", theirs->first * 1e3}, {"time_ratio", ours / theirs->first}});
    }
    return figures;
  };
}

/// Mean times. A stage lasts from its first progress report to that of another stage.
Measure by_stage(const Options& base) {
  return [=](State& state, const Case& c) {
    constexpr std::array names{"preparation", "subdivision", "projection",
                               "sweep",       "tracing",     "fitting"};
    Figures figures;
    std::array<double, names.size()> seconds{};
    timed_loop(state, [&] {
      Stage stage = Stage::preparation;
      Clock::time_point start = Clock::now();
      Options options = base;
      options.progress = [&](const Progress& progress) {
        seconds.at(static_cast<std::size_t>(stage)) += seconds_since(start);
        stage = progress.stage;
        start = Clock::now();
      };
      solve(c, options);
      options.progress({});
    });
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (seconds[i] == 0) continue;
      figures[names[i] + std::string("_ms")] =
          seconds[i] * 1e3 / static_cast<double>(state.iterations());
    }
    return figures;
  };
}

Figures peak_memory(State& state, const Case& c) {
  ChildRun<double> child;
  const double seconds = timed_loop(state, [&] {
    child = in_child([&] { return count_pieces(solve(c, options_for(Method::lgp))); });
  });
  return {{"ms", seconds * 1e3}, {"peak_mb", child.peak_megabytes}, {"pieces", child.value}};
}

Figures growth_with_accuracy(State& state, Case c) {
  const Options options = options_for(Method::lgp);
  c.eps = parse_number("1e-8");
  const Outcome fine = run(state, c, options);
  c.eps = parse_number("1e-4");
  SpaceCurve<double> coarse;
  const double seconds = reference_seconds([&] { coarse = solve(c, options); });
  return {{"pieces_1e-4", count_pieces(coarse)},
          {"pieces_1e-8", count_pieces(fine.curve)},
          {"pieces_growth", count_pieces(fine.curve) / count_pieces(coarse)},
          {"time_growth", fine.seconds / seconds}};
}

Measure long_coefficients(const Case& shorter) {
  return [=](State& state, const Case& c) -> Figures {
    const Options options = options_for(Method::lgp);
    const double slow = run(state, c, options).seconds;
    const double fast = reference_seconds([&] { solve(shorter, options); });
    return {{"ms_53", fast * 1e3}, {"ms_530", slow * 1e3}, {"time_growth", slow / fast}};
  };
}

Figures two_threads(State& state, const Case& c) {
  const Options one = options_for(Method::lgp);
  Options two = one;
  two.threads = 2;
  const double fast = run(state, c, two).seconds;
  const double slow = reference_seconds([&] { solve(c, one); });
  return {{"ms_1", slow * 1e3}, {"ms_2", fast * 1e3}, {"speedup", slow / fast}};
}

Figures automatic(State& state, const Case& c) {
  const Outcome outcome = run(state, c, options_for(Method::automatic));
  return {{"ms", outcome.seconds * 1e3}, {"pieces", count_pieces(outcome.curve)}};
}

/// The peer is the exact method on the whole curve. It is stopped after a while, and has no ratio
/// then.
Figures against_exact(State& state, const Case& c) {
  const double ours = run(state, c, options_for(Method::automatic)).seconds;
  Options options = options_for(Method::lgp);
  const Clock::time_point start = Clock::now();
  options.deadline = start + std::chrono::seconds(15);
  try {
    approximate_space_curve<double>(c.f, c.g, c.box, c.eps, options);
  } catch (const Error& error) {
    if (Clock::now() < *options.deadline) throw;
    return {{"alone_ms", ours * 1e3}};
  }
  const double theirs = seconds_since(start);
  return {{"ms", ours * 1e3}, {"lgp_ms", theirs * 1e3}, {"time_ratio", ours / theirs}};
}

Figures against_wider_box(State& state, Case c) {
  const Options options = options_for(Method::automatic);
  const double tight = run(state, c, options).seconds;
  for (Range* range : {&c.box.x, &c.box.y, &c.box.z})
    *range = {Rational(range->low.value() - Rational(1, 50)),
              Rational(range->high.value() + Rational(1, 50))};
  return {{"ms", tight * 1e3},
          {"time_ratio", tight / reference_seconds([&] { solve(c, options); })}};
}

Figures against_rational_fit(State& state, const Case& c) {
  const double spline = run(state, c, options_for(Method::automatic, Fit::spline)).seconds;
  const double rational = reference_seconds([&] { solve(c, options_for(Method::automatic)); });
  return {{"ms", spline * 1e3}, {"time_ratio", spline / rational}};
}

Figures apart(State& state, const Case& c) {
  const Outcome outcome = run(state, c, options_for(Method::automatic));
  if (!outcome.curve.vertices.empty()) throw std::runtime_error("the curve is not empty");
  return {{"microseconds", outcome.seconds * 1e6}};
}

}  // namespace

void register_all(Summary& summary) {
  const auto add = [&summary](const std::string& group, const std::vector<Case>& cases,
                              const Measure& measure) {
    for (const Case& c : cases) {
      summary.add(group, c.name, [=](State& state) { return measure(state, c); })
          ->MinTime(least_seconds);
    }
  };
  const auto dense = [](const std::string& degree) { return read_cases("dense", degree + "-"); };
  const std::vector<Case> smooth = read_cases("cad-smooth");

  // First, while the heap that a child inherits is small.
  add("memory/dense4", dense("dense4"), peak_memory);
  add("memory/dense6", {dense_case(6, 0)}, peak_memory);

  const auto cgal = once_per_case(cgal_time);
  for (const std::string degree : {"dense3", "dense4", "dense5"}) {
    add("cgal/lgp/" + degree, dense(degree), against_cgal(Method::lgp, cgal));
  }
  add("cgal/auto/dense5", dense("dense5"), against_cgal(Method::automatic, cgal));
  add("occt/cad-smooth", smooth, against_occt());
  add("occt/cad-tangent", read_cases("cad-tangent"), against_occt());
  add("surfaces/cad-smooth", smooth, surfaces_against_occt());
  add("surfaces/cad-tangent", read_cases("cad-tangent"), surfaces_against_occt());

  for (const std::string degree : {"dense3", "dense4", "dense5"}) {
    add("stages/lgp/" + degree, dense(degree), by_stage(options_for(Method::lgp)));
  }
  add("stages/auto/cad-smooth", smooth, by_stage(options_for(Method::automatic, Fit::spline)));

  const std::vector<Case> hard = hard_cases();
  add("hard/spots", hard, against_exact);
  add("hard/box", {hard[0], hard[1]}, against_wider_box);
  add("hard/spline", strained_cases(), against_rational_fit);

  add("eps/dense3", dense("dense3"), growth_with_accuracy);
  for (int seed = 0; seed < 3; ++seed) {
    add("bits/dense3", {dense_case(3, seed, 530)}, long_coefficients(dense_case(3, seed, 53)));
  }
  add("threads/dense5", dense("dense5"), two_threads);
  add("auto/dense10", {dense_case(10, 0), dense_case(10, 1)}, automatic);
  add("apart", cases_apart(), apart);
}

}  // namespace bench::algebraic
