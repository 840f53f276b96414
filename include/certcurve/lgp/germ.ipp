#pragma once

#include <certcurve/lgp/germ.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE const Expansion<BigFloat>& Germ::expansion(int precision) {
  if (precision > precision_) {
    fibre_.simplified_x();
    const Enclosure point{fibre_.x(precision), fibre_.y(root_, precision), BigBall()};
    expansion_ = expand(fibre_.equation().polynomial()).about(balls_as<BigFloat>(point, precision));
    precision_ = precision;
    directions_.clear();
  }
  return *expansion_;
}

/// The terms of one degree, as a polynomial in the slope.
CERTCURVE_INLINE Terms<BigBall> Germ::form(int degree) const {
  Terms<BigBall> terms;
  for (int j = 0; j <= degree; ++j) {
    const int in_y = transposed_ ? degree - j : j;
    terms.push_back(
        ball_as<BigFloat>(expansion_->coefficient({degree - in_y, in_y, 0}), precision_));
  }
  return terms;
}

/// For the Taylor coefficients, whose binomials are at most 2^degree.
CERTCURVE_INLINE double Germ::zero_bits() {
  const IntPoly<2>& h = fibre_.equation().polynomial();
  const int degree = h.total_degree();
  return separation_bits(fibre_.simplified_x(), fibre_.height(root_), degree,
                         static_cast<double>(norm_bits(h) + degree));
}

CERTCURVE_INLINE bool Germ::has_vertical_tangent() {
  if (order_ == 1 || fibre_.is_double_point(root_)) return false;
  const auto lower_terms = [&](int precision) {
    std::vector<BigBall> values;
    for (int i = 1; i < order_; ++i) {
      for (int j = 0; i + j < order_; ++j) {
        values.push_back(expansion(precision).coefficient({i, j, 0}));
      }
    }
    return values;
  };
  return !all_vanish(
      lower_terms, [&] { return zero_bits(); }, fibre_.context());
}

CERTCURVE_INLINE int Germ::find_multiplicity() {
  if (fibre_.is_double_point(root_)) return order_;
  for (int degree = 1; degree < order_; ++degree) {
    const auto terms = [&](int precision) {
      expansion(precision);
      return form(degree);
    };
    if (!all_vanish(
            terms, [&] { return zero_bits(); }, fibre_.context())) {
      order_ = degree;
    }
  }
  return order_;
}

CERTCURVE_INLINE Germ Germ::transposed() const {
  Germ other = *this;
  other.transposed_ = !transposed_;
  other.directions_.clear();
  return other;
}

CERTCURVE_INLINE int Germ::count_level_tangents() {
  int count = 0;
  const auto term = [&](int precision) {
    expansion(precision);
    return std::array{form(order_)[count]};
  };
  const auto bits = [&] { return zero_bits(); };
  while (count < order_ && all_vanish(term, bits, fibre_.context())) ++count;
  return count;
}

/// The slopes are roots of a form whose coefficients are Taylor coefficients. A root's height is
/// at most theirs plus one bit, and a difference of two roots has at most m^2 times their degree.
CERTCURVE_INLINE double Germ::slope_separation_bits() {
  return 5.0 * order_ * order_ * zero_bits();
}

CERTCURVE_INLINE bool Germ::Direction::counts_roots(const Wide& length, const Wide& width) const {
  Wide others;
  for (std::size_t i = sizes.size(); i-- > 0;) others = others * length + horner(sizes[i], width);
  Wide own = leading;
  for (int j = 0; j < cone.tangents; ++j) own *= width;
  return up(others) < down(own);
}

/// The counts agree at both radii, so the roots within the width are those within the accuracy.
CERTCURVE_INLINE std::optional<SecantCone> Germ::Direction::widen(const BigBall& secant,
                                                                  const Wide& length) const {
  SecantCone result = cone;
  result.width = std::max(cone.accuracy, (secant - BigBall(cone.slope)).upper() * 1.1);
  const Wide widest = magnitude(cone.slope) + 1;
  for (int round = 0; result.width < widest; ++round) {
    if (counts_roots(length, result.width)) return result;
    result.width *= 1.3 * std::pow(1.1, std::min(round, 140));
  }
  return std::nullopt;
}

/// Guesses a root of the tangent cone with the given multiplicity, then proves the count.
CERTCURVE_INLINE std::optional<Germ::Direction> Germ::direction(BigFloat slope, int tangents,
                                                                std::int64_t bits) const {
  Terms<BigFloat> simple;
  for (const BigBall& term : form(order_)) simple.push_back(term.mid);
  for (int j = 1; j < tangents; ++j) simple = differentiated(simple);
  const Terms<BigFloat> derivative = differentiated(simple);
  const Wide accuracy = Wide(1, -bits) * std::max(Wide(1), magnitude(slope));
  const int rounds = 6 + static_cast<int>(std::log2(static_cast<double>(bits)));
  for (int round = 0; round < rounds; ++round) {
    const BigFloat rate = horner(derivative, slope);
    if (rate.sign() == 0) break;
    const BigFloat step = horner(simple, slope) / rate;
    slope -= step;
    if (magnitude(step) < accuracy * 0x1p-10) break;
  }
  Direction result;
  result.cone = {rounded_to_unit(slope.exact(), -bits - 16), accuracy, {}, tangents};
  result.bits = bits;
  for (int degree = order_; degree <= expansion_->degree(); ++degree) {
    Terms<BigBall> terms = form(degree);
    recentre(terms, BigBall(result.cone.slope));
    std::vector<Wide>& sizes = result.sizes.emplace_back();
    for (const BigBall& term : terms) sizes.push_back(term.upper());
    if (degree > order_) continue;
    result.leading = terms[tangents].lower();
    sizes[tangents] = 0;
    if (!result.counts_roots({}, accuracy)) return std::nullopt;
  }
  return result;
}

CERTCURVE_INLINE std::optional<SecantCone> Germ::cone(const BigBall& secant, const Wide& length,
                                                      std::int64_t bits, int precision) {
  expansion(precision + static_cast<int>(order_ * bits));
  for (const Direction& known : directions_) {
    if (known.bits < bits) continue;
    if (auto found = known.widen(secant, length)) return found;
  }
  for (int tangents = 1; tangents <= order_; ++tangents) {
    fibre_.context().check();
    auto next = direction(secant.mid.with_precision(precision_), tangents, bits);
    if (!next) continue;
    if (auto found = next->widen(secant, length)) {
      directions_.push_back(std::move(*next));
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace detail
CERTCURVE_END
