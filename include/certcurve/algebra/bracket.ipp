#pragma once

#include <certcurve/algebra/bracket.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE const PolynomialView& Approximable::at(std::int64_t precision) {
  if (precision > (1 << 26)) {
    throw Error(ErrorCode::limit_exceeded, "a root needs more than 2^26 bits of precision");
  }
  if (source_ && precision > precision_) {
    precision_ = 0;  // The old view is void even if the source throws.
    view_ = view_of(source_(static_cast<int>(precision)));
    precision_ = precision;
  }
  return view_;
}

CERTCURVE_INLINE std::vector<Ball<double>> scaled_doubles(const PolynomialView& p,
                                                          std::int64_t scale) {
  std::int64_t top = Wide().exponent();
  std::int64_t power = 0;
  for (const CoefficientView& c : p) {
    top = std::max(top, std::max(c.value.exponent(), c.radius.exponent()) + power);
    power += scale;
  }
  std::vector<Ball<double>> result;
  result.reserve(p.size());
  power = -top;
  const auto convert = [&](const Wide& x) {  // What is dropped here, `up` covers.
    return x.exponent() + power < -910 ? 0 : to_double(Wide(x.fraction(), x.exponent() + power));
  };
  for (const CoefficientView& c : p) {
    const double mid = convert(c.value);
    result.emplace_back(mid, up(convert(c.radius) + std::abs(mid) * 0x1p-52));
    power += scale;
  }
  return result;
}

namespace narrowing {

struct DoubleValue {
  double value = 0;
  double error = 0;  ///< A proved bound.
  double slope = 0;  ///< A guess.
};

/// Assumes |t| <= 1.
inline DoubleValue value_at(const std::vector<Ball<double>>& p, double t) {
  DoubleValue result;
  for (auto c = p.rbegin(); c != p.rend(); ++c) {
    result.slope = result.slope * t + result.value;
    const double product = result.value * t;
    result.value = product + c->mid;
    result.error = result.error * std::abs(t) + c->radius +
                   (std::abs(product) + std::abs(result.value)) * 0x1p-52;
  }
  result.error = up(result.error);
  return result;
}

/// Guesses the root by Newton's method in doubles, and moves the ends beside the guess if doubles
/// prove the signs there. Returns the bits gained.
inline std::int64_t narrow_in_doubles(Bracket& bracket, const PolynomialView& view) {
  const Wide wide_low = to_wide(bracket.low);
  const Wide wide_high = to_wide(bracket.high);
  const std::int64_t scale = std::max(wide_low.exponent(), wide_high.exponent());
  const std::vector<Ball<double>> p = scaled_doubles(view, scale);
  double low = to_double(wide_low * Wide(1, -scale));
  double high = to_double(wide_high * Wide(1, -scale));
  const double width = high - low;
  double t = (low + high) / 2;
  DoubleValue here = value_at(p, t);
  for (int step = 0; step < 64 && std::abs(here.value) > here.error; ++step) {
    (here.value * bracket.low_sign > 0 ? low : high) = t;
    const double next = here.slope == 0 ? low : t - here.value / here.slope;
    if (here.slope != 0 && std::abs(next - t) < 0x1p-52) break;
    t = next > low && next < high ? next : (low + high) / 2;
    here = value_at(p, t);
  }
  if (!(here.error * 32 < std::abs(here.slope) * width)) return 0;
  const int unit = std::max(-48, std::ilogb(here.error / std::abs(here.slope) + 0x1p-60) + 3);
  const double cell = std::ldexp(1.0, unit);
  const double centre = std::nearbyint(t / cell) * cell;
  for (const int side : {-1, 1}) {
    const double end = centre + side * cell;
    if (std::abs(end) > 1) continue;
    const DoubleValue there = value_at(p, end);
    if (std::abs(there.value) <= there.error) continue;
    BigFloat x(Wide(end, scale));
    if (x <= bracket.low || x >= bracket.high) continue;
    (there.value * bracket.low_sign > 0 ? bracket.low : bracket.high) = std::move(x);
  }
  return Wide(width, scale).exponent() - bracket.width_exponent();
}

/// Abbott's quadratic interval refinement: test a small cell around the secant's zero, and square
/// the number of cells after a hit.
class Secant {
 public:
  Secant(Bracket& bracket, Approximable& p, const Context& context)
      : bracket_(bracket), p_(p), context_(context) {}

  /// Assumes a width of about 2^width, and aims for 2^(width - remaining).
  void step(std::int64_t width, std::int64_t remaining) {
    const std::int64_t gain = std::min(bracket_.gain, remaining);
    const std::int64_t unit = width - gain - 1;
    const BigFloat centre = rounded_to_unit(guess(gain + 4), unit);
    const BigFloat cell(1, unit);
    const BigFloat left = centre - cell;
    const BigFloat right = centre + cell;
    const std::int64_t next_gain = std::min(2 * gain, remaining - gain);
    const std::int64_t precision = bracket_.loss + gain + next_gain + 32;
    probe(left, precision);
    probe(right, precision);
    if (bracket_.low >= left && bracket_.high <= right) {
      bracket_.gain += gain;
      return;
    }
    bracket_.gain = std::max<std::int64_t>(2, gain / 2);
    // One of these points may be the root, whose sign no enclosure decides; both cannot be.
    for (const BigFloat& share : {BigFloat(1, -1), BigFloat(3, -3)}) {
      const BigFloat x = bracket_.low + (bracket_.high - bracket_.low) * share;
      if (bracket_.is_point() || probe(x, bracket_.loss + gain + 32)) return;
    }
    bracket_.loss = 2 * bracket_.loss + 32;
  }

 private:
  /// The relative accuracy of a value, in bits.
  static std::int64_t accuracy(const BigBall& value, std::int64_t precision) {
    if (!value.excludes_zero()) return 0;
    return std::clamp<std::int64_t>(value.mid.top() - value.radius.exponent(), 1, precision);
  }

  /// Makes the value at an end good to `bits` bits. It ends, because the end is not a root.
  void sharpen(BigBall& value, const BigFloat& end, std::int64_t bits) {
    while (accuracy(value, bits) < bits) {
      const std::int64_t precision = bracket_.loss + bits + 32;
      value = p_.value(end, precision, context_);
      note_loss(value, precision);
    }
  }

  void note_loss(const BigBall& value, std::int64_t precision) {
    const std::int64_t kept = accuracy(value, precision);
    bracket_.loss = kept > 0 ? std::max(bracket_.loss, precision - kept) : 2 * precision;
  }

  BigFloat guess(std::int64_t bits) {
    sharpen(low_value_, bracket_.low, bits);
    sharpen(high_value_, bracket_.high, bits);
    const int precision = static_cast<int>(bits) + 8;
    const BigFloat first = low_value_.mid.with_precision(precision);
    const BigFloat share = first / (first - high_value_.mid.with_precision(precision));
    return bracket_.low + (share * (bracket_.high - bracket_.low)).exact();
  }

  /// Moves an end to x, if x is inside and its sign can be proved.
  bool probe(const BigFloat& x, std::int64_t precision) {
    if (x <= bracket_.low || x >= bracket_.high) return false;
    BigBall value = p_.value(x, precision, context_);
    const int sign = value.sign();
    if (sign != 0) {
      note_loss(value, precision);
      (sign == bracket_.low_sign ? bracket_.low : bracket_.high) = x;
      (sign == bracket_.low_sign ? low_value_ : high_value_) = std::move(value);
    } else if (value.mid.sign() == 0 && value.radius <= 0) {
      bracket_.low = bracket_.high = x;
      bracket_.low_sign = 0;
    } else {
      return false;
    }
    return true;
  }

  Bracket& bracket_;
  Approximable& p_;
  const Context& context_;
  BigBall low_value_, high_value_;
};

}  // namespace narrowing

CERTCURVE_INLINE void narrow(Bracket& bracket, Approximable& p, std::int64_t bits,
                             const Context& context) {
  narrowing::Secant secant(bracket, p, context);
  while (!bracket.is_point()) {
    const BigFloat width = bracket.high - bracket.low;
    if (width <= BigFloat(1, -bits)) return;
    if (bracket.gain == 0) {
      bracket.gain = std::max<std::int64_t>(2, narrowing::narrow_in_doubles(bracket, p.at(64)) - 8);
    } else {
      secant.step(width.top(), width.top() + bits);
    }
  }
}

}  // namespace detail
CERTCURVE_END
