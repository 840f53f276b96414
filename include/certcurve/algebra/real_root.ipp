#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/real_root.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace algebraic {

/// For the root of a linear polynomial with a positive leading coefficient: the root itself if it
/// is dyadic, and otherwise its neighbours among the multiples of 2^-bits.
inline Bracket linear_bracket(const IntPoly<1>& p, std::int64_t bits) {
  const Integer above = -p.coefficients()[0];
  const Integer& below = p.coefficients()[1];
  const std::int64_t places = bit_length(below) - 1;
  if (static_cast<std::int64_t>(lsb(below)) == places) {
    return {BigFloat(above, -places), BigFloat(above, -places), 0, 0, 0};
  }
  Integer floor = shifted(above, bits) / below;
  if (above.sign() < 0) --floor;
  return {BigFloat(floor, -bits), BigFloat(floor + 1, -bits), -1, 0, 0};
}

/// Whether p has a root from `low` to `high`. Assumes at most one, which is simple, and is not an
/// end unless the ends are equal.
inline bool has_root_between(const IntPoly<1>& p, const BigFloat& low, const BigFloat& high,
                             const Context& context) {
  return p.degree() > 0 && sign_at(p, low, context) * sign_at(p, high, context) <= 0;
}

/// False proves that p has no rational root, since it has none modulo a small prime that does not
/// divide its leading coefficient.
inline bool may_have_rational_root(const IntPoly<1>& p, const Context& context) {
  std::vector<unsigned> residues(p.coefficients().size());
  for (const unsigned prime : {11U, 13U, 17U, 19U, 23U, 29U, 31U, 37U, 41U, 43U, 47U, 53U}) {
    context.check();
    for (std::size_t i = 0; i < residues.size(); ++i) {
      const Integer& c = p.coefficients()[i];
      const unsigned size = integer_modulus(abs(c), prime);
      residues[i] = c.sign() < 0 ? (prime - size) % prime : size;
    }
    bool found = residues.back() == 0;
    for (unsigned x = 0; x < prime && !found; ++x) {
      unsigned sum = 0;
      for (auto c = residues.rbegin(); c != residues.rend(); ++c) sum = (sum * x + *c) % prime;
      found = sum == 0;
    }
    if (!found) return false;
  }
  return true;
}

/// -1 or 1 if the intervals are disjoint, else 0.
inline int order(const RealRoot& a, const RealRoot& b) {
  if (a.high() < b.low()) return -1;
  return b.high() < a.low() ? 1 : 0;
}

/// Takes `gain` bits off the wider interval, and makes the other as narrow. Assumes that at most
/// one is a point.
inline void refine_both(RealRoot& a, RealRoot& b, std::int64_t gain, const Context& context) {
  const std::int64_t bits = gain - std::max(a.high() - a.low(), b.high() - b.low()).top();
  a.refine(bits, context);
  if (order(a, b) == 0) b.refine(bits, context);
}

}  // namespace algebraic

CERTCURVE_INLINE RealRoot::RealRoot(const Rational& value)
    : polynomial_(std::make_shared<const IntPoly<1>>(
          std::vector<Integer>{-numerator(value), denominator(value)})) {
  const std::int64_t size = bit_length(numerator(value)) - bit_length(denominator(value));
  bracket_ = algebraic::linear_bracket(*polynomial_, 48 - std::min<std::int64_t>(0, size));
}

CERTCURVE_INLINE void RealRoot::refine(std::int64_t bits, const Context& context) {
  if (bracket_.is_point() || high() - low() <= BigFloat(1, -bits)) return;
  if (polynomial_->degree() == 1) {
    const Bracket cell = algebraic::linear_bracket(*polynomial_, std::max<std::int64_t>(bits, 0));
    bracket_ = {std::max(low(), cell.low), std::min(high(), cell.high), cell.low_sign, 0, 0};
    return;
  }
  Approximable p(*polynomial_);
  narrow(bracket_, p, bits, context);
}

CERTCURVE_INLINE BigBall RealRoot::enclosure(std::int64_t bits, const Context& context) {
  refine(bits, context);
  return enclose_between(low(), high());
}

CERTCURVE_INLINE void RealRoot::set_polynomial(std::shared_ptr<const IntPoly<1>> factor,
                                               const Context& context) {
  if (factor->degree() != polynomial_->degree()) {
    bracket_.low_sign = sign_at(*factor, low(), context);
    bracket_.loss = 0;
  }
  polynomial_ = std::move(factor);
}

CERTCURVE_INLINE bool RealRoot::is_root_of(const IntPoly<1>& p, const Context& context) {
  if (p.degree() < 1) return p.is_zero();
  const PolynomialView view = view_of(p);
  // A value of high degree cancels more, and its gcd costs more: both favour a longer filter.
  for (int bits = 32; bits <= 32 + 4 * std::max(p.degree(), polynomial_->degree()); bits *= 4) {
    if (horner(view, enclosure(bits, context), bits + 32, &context).excludes_zero()) return false;
  }
  IntPoly<1> common = gcd(*polynomial_, p, context);
  if (common.degree() == 0) return false;
  if (common.degree() == polynomial_->degree()) return true;
  const bool found = algebraic::has_root_between(common, low(), high(), context);
  if (!found) common = *divide_exact(*polynomial_, common, context);
  set_polynomial(std::make_shared<const IntPoly<1>>(std::move(common)), context);
  return found;
}

// A rational root times the leading coefficient is an integer, which leaves one candidate.
CERTCURVE_INLINE std::optional<Rational> RealRoot::rational(const Context& context) {
  if (polynomial_->degree() > 1) {
    const BigFloat lead(polynomial_->coefficients().back(), 0);
    if (lead.top() > 32 && !algebraic::may_have_rational_root(*polynomial_, context)) {
      return std::nullopt;
    }
    RealRoot fine = *this;
    fine.refine(lead.top() + 2, context);
    const BigFloat lowest = fine.low() * lead;
    const BigFloat multiple = rounded_to_unit(lowest, 0);
    if (multiple < lowest || multiple > fine.high() * lead) return std::nullopt;
    const RealRoot candidate(to_rational(multiple) / lead.mantissa());
    if (!divide_exact(*polynomial_, candidate.polynomial(), context)) return std::nullopt;
    set_polynomial(candidate.polynomial_, context);
  }
  if (Bracket cell = algebraic::linear_bracket(*polynomial_, 0); cell.is_point()) {
    bracket_ = std::move(cell);
  }
  return Rational(-polynomial_->coefficients()[0], polynomial_->coefficients()[1]);
}

// The numbers are equal exactly when the gcd has a root where their intervals overlap.
CERTCURVE_INLINE int compare(RealRoot& a, RealRoot& b, const Context& context) {
  if (const int sign = algebraic::order(a, b)) return sign;
  std::shared_ptr<const IntPoly<1>> common = a.polynomial_;
  if (a.polynomial_ != b.polynomial_ && a.polynomial() != b.polynomial()) {
    const std::int64_t size = std::max(magnitude(a.low()), magnitude(a.high())).exponent();
    const int degree = std::max(a.polynomial().degree(), b.polynomial().degree());
    for (int bits = 8; bits <= 32 + 2 * degree && !a.bracket_.is_point(); bits *= 4) {
      a.refine(bits - size, context);
      b.refine(bits - size, context);
      if (const int sign = algebraic::order(a, b)) return sign;
    }
    common = std::make_shared<const IntPoly<1>>(gcd(a.polynomial(), b.polynomial(), context));
  }
  const BigFloat low = std::max(a.low(), b.low());
  const BigFloat high = std::min(a.high(), b.high());
  if (algebraic::has_root_between(*common, low, high, context)) {
    a.bracket_.low = low;
    a.bracket_.high = high;
    a.set_polynomial(std::move(common), context);
    b = a;
    return 0;
  }
  for (std::int64_t gain = 4; algebraic::order(a, b) == 0; gain *= 2) {
    algebraic::refine_both(a, b, gain, context);
  }
  return algebraic::order(a, b);
}

// With enough precision nothing is rounded, so this ends at a root too.
CERTCURVE_INLINE int sign_at(const IntPoly<1>& p, const BigFloat& x, const Context& context) {
  Approximable exact(p);
  for (std::int64_t precision = 64 + bit_length(x.mantissa());; precision *= 2) {
    const BigBall value = exact.value(x, precision, context);
    if (value.excludes_zero() || value.radius <= 0) return value.mid.sign();
  }
}

CERTCURVE_INLINE int sign_at(const IntPoly<1>& p, RealRoot& x, const Context& context) {
  for (int bits = 64;; bits *= 2) {
    context.check();
    const int sign = evaluate(p, x.enclosure(bits, context), 2 * bits).sign();
    if (sign != 0 || (bits == 64 && (p.is_zero() || x.is_root_of(p, context)))) return sign;
  }
}

CERTCURVE_INLINE BigFloat simplest_between(const BigFloat& low, const BigFloat& high) {
  if (high.sign() <= 0 && low.sign() < 0) return -simplest_between(-high, -low);
  if (low.sign() < 0) return 0;
  BigFloat power(1, low < 1 ? 0 : low.top());
  if (power < high) return power;
  // The highest bit in which the ends differ gives the coarsest grid with a point between them.
  const std::int64_t unit = std::min(low.exponent(), high.exponent()) - 1;
  const Integer first = shifted(low.mantissa(), low.exponent() - unit);
  const Integer last = shifted(high.mantissa(), high.exponent() - unit) - 1;
  const std::int64_t place = bit_length(first ^ last) - 1;
  return {shifted(last, -place), unit + place};
}

}  // namespace detail
CERTCURVE_END
