#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/isolate.hpp>
#include <certcurve/algebra/isolated_root.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE void RootInterval::split(const BigFloat& at) {
  const int side = sign(at) * sign(high);
  if (side <= 0) low = at;
  if (side >= 0) high = at;
}

CERTCURVE_INLINE void RootInterval::narrow(std::int64_t bits) {
  const RoundingGuard guard;
  if (fast && low < high) {
    fast->refine(bits, Context());
    low = std::max(low, fast->low().exact());
    high = std::min(high, fast->high().exact());
  }
  while (high - low > BigFloat(1, -bits)) split(scaled(low + high, -1));
}

/// Every number of that length, and every tie between two, is a multiple of the unit below. So it
/// is enough to know the root's side of the one multiple that a narrower interval can hold.
CERTCURVE_INLINE BigFloat RootInterval::proxy(int bits) {
  const RoundingGuard guard;
  for (std::int64_t step = 1; low < high && low.sign() != high.sign(); step *= 2) {
    narrow(step - (high - low).top());
  }
  if (low == high) return low;
  const std::int64_t unit = std::min(low.top(), high.top()) - bits - 2;
  narrow(1 - unit);
  const BigFloat multiple = rounded_to_unit(scaled(low + high, -1), unit);
  if (low < multiple && multiple < high) split(multiple);
  return scaled(low + high, -1);
}

CERTCURVE_INLINE std::vector<RootInterval> root_intervals(const Polynomial<Rational, 1>& p,
                                                          const Context& context) {
  const auto simple =
      std::make_shared<const IntPoly<1>>(square_free_part(primitive_part(p), context));
  const auto sign = [simple](const BigFloat& x) { return sign_at(*simple, x, Context()); };
  std::vector<RootInterval> intervals;
  for (const RealRoot& root : real_roots(*simple, context)) {
    RootInterval interval{root.low().exact(), root.high().exact(), sign, root};
    if (interval.low < 0 && interval.high > 0) interval.split(0);
    intervals.push_back(std::move(interval));
  }
  return intervals;
}

}  // namespace detail

CERTCURVE_INLINE void IsolatedRoot::refine(const Exact& width) {
  if (width.value() <= 0) throw Error(ErrorCode::invalid_input, "the width must be positive");
  interval_.narrow(2 - detail::to_big_float(width.value(), 64).top());
}

CERTCURVE_END
