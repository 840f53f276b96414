// What a caller can choose about a call.
#pragma once

#include <atomic>
#include <certcurve/core/bindings.hpp>
#include <certcurve/core/limits.hpp>
#include <certcurve/number/exact.hpp>
#include <chrono>
#include <functional>
#include <optional>

CERTCURVE_BEGIN

/// How the topology is proved.
enum class Method {
  automatic,    ///< Subdivision where that decides, else `lgp`.
  lgp,          ///< Local generic position: exact, and complete.
  subdivision,  ///< Reported in `Stats`. As a request it means `automatic`.
  closed_form   ///< Likewise.
};

enum class Fit {
  rational,  ///< The paper's rational pieces.
  spline,    ///< One B-spline for each edge; lines and conics as themselves.
  paper      ///< The paper's whole construction: two plane fits, lifted. Implies `Method::lgp`.
};

enum class Stage { preparation, subdivision, projection, sweep, tracing, fitting };

struct Progress {
  Stage stage = Stage::preparation;
  double fraction = 0;  ///< An estimate, from 0 to 1, of how much of this stage is done.
};

struct Options {
  Method method = Method::automatic;
  Fit fit = Fit::rational;
  int max_degree = 7;          ///< Of the spline fit; at least 3.
  int threads = 1;             ///< With 1, the library starts no thread.
  std::optional<Exact> shear;  ///< Fixes the paper's s, and implies `Method::lgp`.
  Limits limits;

  /// Once it has passed, the call fails with `limit_exceeded`.
  std::optional<std::chrono::steady_clock::time_point> deadline;
  /// Once any thread sets it, the call fails with `cancelled`.
  const std::atomic<bool>* cancel = nullptr;
  /// Called on the calling thread only. What it throws passes through to the caller.
  std::function<void(const Progress&)> progress;

  /// How far a parametrised surface may be moved, to make exact what nearly holds.
  Exact tolerance{};
  /// Whether each edge gets its curves in the parameters of both surfaces.
  bool pcurves = false;

  CERTCURVE_BINDS(method, fit, max_degree, threads, shear, limits, deadline, cancel, progress);
};

CERTCURVE_END

template <>
struct std::tuple_size<certcurve::Options> : certcurve::detail::BoundCount<certcurve::Options> {};
template <std::size_t Index>
struct std::tuple_element<Index, certcurve::Options>
    : certcurve::detail::BoundMember<Index, certcurve::Options> {};
