#pragma once

#include <certcurve/plane/events.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace plane_events {

/// The projective Hessian, up to a constant. Among the curve's regular points it vanishes at those
/// of zero curvature, so the factors that it shares with the curve are the lines.
inline IntPoly<2> hessian(const IntPoly<2>& h) {
  const int degree = h.total_degree();
  const IntPoly<2> x = h.derivative(0);
  const IntPoly<2> y = h.derivative(1);
  const IntPoly<2> xx = x.derivative(0);
  const IntPoly<2> xy = x.derivative(1);
  const IntPoly<2> yy = y.derivative(1);
  return h * (xx * yy - xy * xy) * degree -
         (xx * y * y - xy * x * y * 2 + yy * x * x) * (degree - 1);
}

/// p without the leading terms in y that vanish at x.
inline IntPoly<2> cut_above(const IntPoly<2>& p, RealRoot& x, const Context& context) {
  std::vector<IntPoly<1>> terms = p.coefficients();
  while (!terms.empty() && x.is_root_of(terms.back(), context)) terms.pop_back();
  return IntPoly<2>(std::move(terms));
}

/// Adds an event to an ascending list, or its order to an equal one.
inline void insert(std::vector<PlaneEvent>& list, PlaneEvent event, const Context& context) {
  auto low = list.begin();
  for (auto high = list.end(); low != high;) {
    const auto middle = low + (high - low) / 2;
    const int order = compare(event.x, middle->x, context);
    if (order == 0) {
      middle->order += event.order;
      return;
    }
    if (order < 0) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  list.insert(low, std::move(event));
}

}  // namespace plane_events

CERTCURVE_INLINE const Factors& CommonZeros::abscissae(const Context& context) {
  if (!abscissae_) {
    abscissae_ = components_.degree() < 1
                     ? Factors()
                     : square_free_factors(resultant(components_, condition_, context), context);
  }
  return *abscissae_;
}

/// True only if that is proved. With a constant leading coefficient, the multiplicity of x in the
/// resultant counts the points above it, and those that are not real come in pairs.
CERTCURVE_INLINE bool CommonZeros::has_real_point_above(RealRoot& x, const Context& context) {
  if (components_.coefficients().back().degree() > 0) return false;
  const Factors& factors = abscissae(context);
  return std::any_of(factors.begin(), factors.end(), [&](const auto& factor) {
    return factor.second % 2 == 1 && x.is_root_of(factor.first, context);
  });
}

/// With the degrees that the two have above x, their gcd there is the first subresultant that keeps
/// its own.
CERTCURVE_INLINE IntPoly<2> CommonZeros::gcd_above(RealRoot& x, const Context& context) {
  IntPoly<2> a = plane_events::cut_above(components_, x, context);
  const IntPoly<2> b = plane_events::cut_above(condition_, x, context);
  if (b.is_zero()) return a;
  for (int k = 0;; ++k) {
    const std::array<int, 3> key{a.degree(), b.degree(), k};
    if (subresultants_.count(key) == 0) subresultants_.emplace(key, subresultant(a, b, k, context));
    const IntPoly<2>& candidate = subresultants_.at(key);
    if (!x.is_root_of(coefficient_of(candidate, k), context)) return candidate;
  }
}

/// Most often intervals leave one candidate, and parity shows that there is a point. Otherwise: the
/// gcd divides the fibre's polynomial, so it has the root if and only if it changes sign between
/// the root's separators.
CERTCURVE_INLINE bool CommonZeros::contains(RealRoot& x, Fibre& fibre, int root) {
  const auto is_candidate = [&](int i) {
    const auto may_vanish = [&](const IntPoly<2>& p) {
      return p.is_zero() || !enclose_at(p, fibre.x(64), fibre.y(i, 64), 128).excludes_zero();
    };
    return may_vanish(components_) && may_vanish(condition_);
  };
  if (!is_candidate(root)) return false;
  bool is_alone = true;
  for (int i = 0; i < fibre.size() && is_alone; ++i) is_alone = i == root || !is_candidate(i);
  if (is_alone && has_real_point_above(x, fibre.context())) return true;
  const IntPoly<2> common = gcd_above(x, fibre.context());
  for (int bits = 64;; bits *= 2) {
    fibre.context().check();
    const auto sign = [&](int i) {
      return enclose_at(common, fibre.x(bits), BigBall(fibre.separator(i)), bits).sign();
    };
    if (const int product = sign(root) * sign(root + 1)) return product < 0;
  }
}

CERTCURVE_INLINE PlaneEvents::PlaneEvents(const IntPoly<2>& curve, const Context& context)
    : context(context),
      equation(curve),
      lines(gcd(curve, plane_events::hessian(curve), context)),
      level_lines(gcd(lines, lines.derivative(0), context)),
      curved(divide_exact(curve, lines, context).value()),
      level_points(curved, curved.derivative(0)),
      flexes(curved, plane_events::hessian(curved)) {}

CERTCURVE_INLINE std::vector<PlaneEvent> PlaneEvents::between(
    const std::array<Rational, 2>& range, const std::vector<IntPoly<1>>& further) {
  std::vector<PlaneEvent> list{{RealRoot(range[0])}, {RealRoot(range[1])}};
  const auto add = [&](const Factors& factors, bool counts) {
    for (const auto& [factor, multiplicity] : factors) {
      for (RealRoot& root : real_roots(factor, range[0], range[1], context)) {
        plane_events::insert(list, {std::move(root), counts ? multiplicity : 0}, context);
      }
    }
  };
  add(square_free_factors(equation.discriminant(context), context), true);
  for (const IntPoly<1>& p : further) add(square_free_factors(p, context), false);
  add(level_points.abscissae(context), false);
  add(flexes.abscissae(context), false);
  return list;
}

CERTCURVE_INLINE BigFloat sample_between(RealRoot& left, RealRoot& right, const Context& context) {
  compare(left, right, context);
  const std::int64_t bits = 5 - (right.low() - left.high()).top();
  left.refine(bits, context);
  right.refine(bits, context);
  const BigFloat margin = (right.low() - left.high()) * BigFloat(0.375);
  return simplest_between(left.high() + margin, right.low() - margin);
}

}  // namespace detail
CERTCURVE_END
