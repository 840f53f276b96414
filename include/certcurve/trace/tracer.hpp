// Follows a regular arc of the curve from one known point to another, in proved tubes.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/polynomial/integral.hpp>
#include <certcurve/trace/route.hpp>
#include <memory>

CERTCURVE_BEGIN
namespace detail {

/// Polynomials that vanish on an arc. At each of its points, some two have independent gradients.
struct Equations {
  std::vector<IntPoly<3>> polynomials;
  /// If set, gives one more such polynomial at each call, for when those above are not enough.
  std::function<IntPoly<3>()> more;
};

/// Limits on a tracer that is only a filter.
struct TracerBudget {
  bool doubles_only = false;
  std::size_t attempts = std::numeric_limits<std::size_t>::max();  ///< At steps, over all traces.
};

class Tracer {
 public:
  CERTCURVE_INLINE Tracer(Equations equations, const Accuracy& accuracy, const Context& context,
                          const TracerBudget& budget = {});
  CERTCURVE_INLINE ~Tracer();
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;

  /// Proves that the tubes' arcs join end to end, from the start to the first stop on the way.
  /// Gives nothing if a step cannot be proved within the budget.
  CERTCURVE_INLINE std::optional<Trace> trace(const Route& route);

  /// The unit tangent at a regular point, on the side of `roughly`, as closely as the accuracy
  /// asks.
  CERTCURVE_INLINE std::optional<Vec<BigFloat>> tangent(const CurvePoint& point,
                                                        const Vec<double>& roughly);

 private:
  class Walk;
  struct State;
  std::unique_ptr<State> state_;
};

inline Vec<double> axis_of(const AnyTube& tube) {
  return std::visit([](const auto& t) { return to_doubles(t.axis); }, tube);
}

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/trace/tracer.ipp>
#endif
