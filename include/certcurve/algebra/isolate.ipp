#pragma once

#include <certcurve/algebra/descartes.hpp>
#include <certcurve/algebra/isolate.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace isolation {

/// Narrows neighbours until the gap between them is at least four times as wide as either.
inline void spread(std::vector<Bracket>& brackets, Approximable& p, const Context& context) {
  for (std::size_t i = 1; i < brackets.size(); ++i) {
    Bracket& left = brackets[i - 1];
    Bracket& right = brackets[i];
    for (std::int64_t gain = 3;; gain += gain / 2) {
      const BigFloat width = std::max(left.high - left.low, right.high - right.low);
      if (scaled(width, 2) <= right.low - left.high) break;
      narrow(left, p, gain - width.top(), context);
      narrow(right, p, gain - width.top(), context);
    }
  }
}

/// Roots with disjoint intervals: all from `low` to `high`, and perhaps some just outside.
inline std::vector<RealRoot> roots_around(const IntPoly<1>& square_free, const BigFloat* low,
                                          const BigFloat* high, const Context& context) {
  if (square_free.degree() < 1) return {};
  const std::vector<Integer>& c = square_free.coefficients();
  if (square_free.degree() == 1) return {RealRoot(Rational(-c[0] * c[1].sign(), abs(c[1])))};
  const auto shared = std::make_shared<const IntPoly<1>>(primitive_part(square_free));
  Approximable p(*shared);
  const BigFloat bound(1, root_bound_exponent(p.at(0)));
  const BigFloat from = low != nullptr && *low > -bound ? *low : -bound;
  const BigFloat to = high != nullptr && *high < bound ? *high : bound;
  if (from >= to) return {};
  std::vector<Bracket> brackets = bracket_roots(p, from, to, context);
  spread(brackets, p, context);
  std::vector<RealRoot> roots;
  roots.reserve(brackets.size());
  for (Bracket& bracket : brackets) roots.emplace_back(shared, std::move(bracket));
  return roots;
}

}  // namespace isolation

CERTCURVE_INLINE std::vector<RealRoot> real_roots(const IntPoly<1>& square_free,
                                                  const Rational& low, const Rational& high,
                                                  const Context& context) {
  if (low > high) return {};
  RealRoot first(low);
  RealRoot last(high);
  const BigFloat span = last.high() - first.low();
  const BigFloat cell(1, span.sign() == 0 ? -8 : span.top() - 6);
  const auto beyond = [&](const BigFloat& x, int side) {
    const BigFloat nearby = rounded_to_unit(x, cell.exponent());
    return nearby == x && span.sign() != 0 ? nearby : nearby + cell * side;
  };
  const BigFloat from = beyond(first.low(), -1);
  const BigFloat to = beyond(last.high(), 1);
  std::vector<RealRoot> roots = isolation::roots_around(square_free, &from, &to, context);
  // Comparing copies keeps one polynomial for all the roots.
  const auto side = [&](RealRoot root, RealRoot end) { return compare(root, end, context); };
  while (!roots.empty() && side(roots.back(), last) > 0) roots.pop_back();
  while (!roots.empty() && side(roots.front(), first) < 0) roots.erase(roots.begin());
  return roots;
}

CERTCURVE_INLINE std::vector<RealRoot> real_roots(const IntPoly<1>& square_free,
                                                  const Context& context) {
  return isolation::roots_around(square_free, nullptr, nullptr, context);
}

CERTCURVE_INLINE Approximable BallRoots::polynomial(const Context& context) {
  return Approximable([this, &context](int wanted) -> const std::vector<BigBall>& {
    const auto usable = [](const std::vector<BigBall>& c) {
      return !c.empty() && c.back().radius * 0x1p20 < magnitude(c.back().mid);
    };
    for (int precision = std::max(wanted, 2 * precision_); precision_ < wanted; precision *= 2) {
      context.check();
      if (precision > (1 << 26)) {
        throw Error(ErrorCode::limit_exceeded,
                    "a polynomial needs more than 2^26 bits of precision");
      }
      std::vector<BigBall> coefficients = source_(precision);
      if (!usable(coefficients)) continue;
      coefficients_ = std::move(coefficients);
      precision_ = precision;
    }
    return coefficients_;
  });
}

CERTCURVE_INLINE BallRoots::BallRoots(Coefficients coefficients, const Context& context)
    : source_(std::move(coefficients)) {
  Approximable p = polynomial(context);
  if (const PolynomialView& view = p.at(128); view.size() > 1) {
    // The bound is kept from 0, since a lone root at 0 would have one that shrinks with the radii.
    const BigFloat bound(1, std::max<std::int64_t>(0, root_bound_exponent(view)));
    brackets_ = bracket_roots(p, -bound, bound, context);
  }
  if (brackets_.empty()) {
    separators_.emplace_back(0);
    return;
  }
  if (size() == 1) narrow(brackets_[0], p, 0, context);
  isolation::spread(brackets_, p, context);
  const auto margin = [](const BigFloat& x) {
    return BigFloat(Wide(1, std::max<std::int64_t>(-1, to_wide(x).exponent() - 3)));
  };
  const BigFloat& first = brackets_.front().low;
  separators_.push_back(simplest_between(first - margin(first) * 4, first - margin(first)));
  for (std::size_t i = 1; i < size(); ++i) {
    // The gap is at least four times either bracket, so this is within the true middle half.
    const BigFloat inset = (brackets_[i].low - brackets_[i - 1].high) * BigFloat(3, -3);
    separators_.push_back(
        simplest_between(brackets_[i - 1].high + inset, brackets_[i].low - inset));
  }
  const BigFloat& last = brackets_.back().high;
  separators_.push_back(simplest_between(last + margin(last), last + margin(last) * 4));
}

CERTCURVE_INLINE BigBall BallRoots::enclosure(std::size_t i, std::int64_t bits,
                                              const Context& context) {
  Approximable p = polynomial(context);
  narrow(brackets_[i], p, bits, context);
  return enclose_between(brackets_[i].low, brackets_[i].high);
}

}  // namespace detail
CERTCURVE_END
