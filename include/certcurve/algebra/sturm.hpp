// Real roots over any ordered field of real numbers, by Sturm's theorem and bisection.
#pragma once

#include <certcurve/algebra/generic.hpp>
#include <certcurve/algebra/isolated_root.hpp>
#include <certcurve/polynomial/convert.hpp>

CERTCURVE_BEGIN
namespace detail::generic {

template <class C, class = void>
inline constexpr bool is_ordered = false;
template <class C>
inline constexpr bool is_ordered<C, std::void_t<decltype(C(0) < C(0))>> = true;

template <class C>
int sign_in_field(const C& value) {
  if (value == 0) return 0;
  return value < C(0) ? -1 : 1;
}

template <class C>
C field_element(const BigFloat& x) {
  const Rational value = to_rational(x);
  const C below = ring_element<C>(denominator(value));
  if (!(C(0) < below)) throw Error(ErrorCode::invalid_input, "real roots need an ordered field");
  return generic::quotient(ring_element<C>(numerator(value)), below);
}

template <class C>
C value_at(const Polynomial<C, 1>& p, const C& x) {
  C sum(0);
  for (int k = p.degree(); k >= 0; --k) sum = sum * x + p.coefficients()[k];
  return sum;
}

template <class C>
class SturmChain {
 public:
  /// Assumes a square-free polynomial that is not zero.
  SturmChain(const Polynomial<C, 1>& p, const Context& context) : chain_{p} {
    for (Polynomial<C, 1> next = p.derivative(); !next.is_zero();) {
      chain_.push_back(monic(next) * C(sign_in_field(next.coefficients().back())));
      next = -pseudo_remainder(chain_[chain_.size() - 2], monic(next), context);
    }
  }

  /// This falls by one at each root, as x reaches it.
  int changes_at(const BigFloat& x) const {
    const C point = field_element<C>(x);
    return changes([&](const Polynomial<C, 1>& p) { return value_at(p, point); });
  }

  int root_count() const {
    const auto at_infinity = [&](int side) {
      return changes([&](const Polynomial<C, 1>& p) -> C {
        return p.coefficients().back() * C(p.degree() % 2 == 0 ? 1 : side);
      });
    };
    return at_infinity(-1) - at_infinity(1);
  }

 private:
  template <class Value>
  int changes(const Value& value_of) const {
    int count = 0;
    int last = 0;
    for (const Polynomial<C, 1>& p : chain_) {
      const int sign = sign_in_field(value_of(p));
      if (sign * last < 0) ++count;
      if (sign != 0) last = sign;
    }
    return count;
  }

  std::vector<Polynomial<C, 1>> chain_;
};

/// The one root in (low, high], in an interval that touches neither end unless it is a point.
inline RootInterval set_apart(RootInterval root) {
  const BigFloat low = root.low;
  const BigFloat high = root.high;
  if (root.sign(high) == 0) root.low = high;
  while (root.low < root.high && (root.low == low || root.high == high)) {
    root.split(scaled(root.low + root.high, -1));
  }
  return root;
}

/// Assumes a polynomial that is not zero. A root at 0 has a point as its interval.
template <class C>
std::vector<RootInterval> root_intervals(const Polynomial<C, 1>& p, const Context& context) {
  static_assert(is_ordered<C>, "real roots need an ordered field: the coefficients have no <");
  const auto simple =
      std::make_shared<const Polynomial<C, 1>>(generic::square_free_part(p, context));
  const auto sign = [simple](const BigFloat& x) {
    return sign_in_field(value_at(*simple, field_element<C>(x)));
  };
  const SturmChain<C> chain(*simple, context);
  const auto count = [&](const BigFloat& low, const BigFloat& high) {
    context.check();
    const std::size_t limit = context.options().limits.coefficient_bits;
    if (static_cast<std::size_t>(std::abs((high - low).top())) > limit) {
      throw Error(ErrorCode::limit_exceeded,
                  "the roots need more than " + std::to_string(limit) + " bits to isolate");
    }
    return chain.changes_at(low) - chain.changes_at(high);
  };
  BigFloat bound = 2;
  while (count(-bound, bound) < chain.root_count()) bound *= bound;

  std::vector<RootInterval> roots;
  for (std::vector<std::array<BigFloat, 2>> open{{0, bound}, {-bound, 0}}; !open.empty();) {
    const auto [low, high] = open.back();
    open.pop_back();
    const int inside = count(low, high);
    if (inside == 1) roots.push_back(set_apart({low, high, sign, std::nullopt}));
    if (inside <= 1) continue;
    const BigFloat middle = scaled(low + high, -1);
    open.push_back({middle, high});
    open.push_back({low, middle});
  }
  return roots;
}

}  // namespace detail::generic
CERTCURVE_END
