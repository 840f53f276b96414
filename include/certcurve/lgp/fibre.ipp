#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/lgp/fibre.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Encloses a / b, assuming that b divides a exactly and that its leading ball excludes zero.
inline std::vector<BigBall> exact_quotient(std::vector<BigBall> a, const std::vector<BigBall>& b) {
  const std::size_t degree = b.size() - 1;
  for (std::size_t k = a.size(); k-- > degree;) {
    a[k] = a[k] / b.back();
    for (std::size_t j = 1; j <= degree && k - j >= degree; ++j) a[k - j] -= a[k] * b[degree - j];
  }
  a.erase(a.begin(), a.begin() + static_cast<std::ptrdiff_t>(degree));
  return a;
}

CERTCURVE_INLINE Fibre::Fibre(PlaneEquation& equation, RealRoot x, int order,
                              const Context& context, const Context* builder)
    : equation_(equation),
      context_(context),
      x_(std::move(x)),
      order_(order),
      degree_(equation.polynomial().degree()) {
  const Context& here = builder != nullptr ? *builder : context;
  const auto vanishes = [&](const IntPoly<1>& p) { return p.is_zero() || x_.is_root_of(p, here); };
  if (order_ > 0) {
    while (vanishes(equation.polynomial().coefficients()[degree_])) --degree_;
    gcd_degree_ = loses_degree() ? 0 : 1;
    // The gcd's degree is at most the order, so a simple root needs no test.
    while (
        gcd_degree_ < degree_ - 1 && (loses_degree() || gcd_degree_ < order_) &&
        vanishes(coefficient_of(equation.subresultant(degree_, gcd_degree_, here), gcd_degree_))) {
      ++gcd_degree_;
    }
    if (gcd_degree_ > 0) equation.subresultant(degree_, gcd_degree_, here);
  }
  if (degree_ > 0) {
    roots_.emplace([this](int precision) { return parts(precision).square_free; }, context);
  }
}

CERTCURVE_INLINE const Fibre::Parts& Fibre::parts(int precision) {
  if (precision <= precision_) return parts_;
  const BigBall at = x(precision);
  const auto evaluated = [&](const IntPoly<2>& p, int degree) {
    std::vector<BigBall> values = evaluate_at_x(p, at, precision);
    values.resize(degree + 1);
    for (BigBall& value : values) value = ball_as<BigFloat>(value, precision);
    return values;
  };
  Parts next{evaluated(equation_.polynomial(), degree_), {BigBall(1)}, {}};
  if (gcd_degree_ == 0) {
    next.square_free = next.whole;
  } else {
    next.gcd = evaluated(equation_.subresultant(degree_, gcd_degree_, context_), gcd_degree_);
    if (next.gcd.back().excludes_zero()) next.square_free = exact_quotient(next.whole, next.gcd);
  }
  precision_ = precision;
  return parts_ = std::move(next);
}

CERTCURVE_INLINE const RealRoot& Fibre::simplified_x() {
  if (!simplified_) x_.rational(context_);
  simplified_ = true;
  return x_;
}

CERTCURVE_INLINE int Fibre::multiplicity(int root) {
  if (gcd_degree_ == 0) return 1;
  for (int precision = std::max(precision_, 64); multiplicities_.empty(); precision *= 2) {
    context_.check();
    if (!find_multiplicities(precision)) multiplicities_.clear();
  }
  return multiplicities_[root];
}

/// A root's multiplicity is the residue of h'/h there: an integer, which a ball pins down.
CERTCURVE_INLINE bool Fibre::find_multiplicities(int precision) {
  const Parts here = parts(precision);
  if (here.square_free.empty()) return false;
  multiplicities_.assign(size(), 1);
  if (gcd_degree_ == 1) {
    const BigBall root = -here.gcd[0] / here.gcd[1];
    for (int i = 0; i < size(); ++i) {
      if ((root - BigBall(roots_->separator(i))).sign() > 0 &&
          (root - BigBall(roots_->separator(i + 1))).sign() < 0) {
        multiplicities_[i] = 2;
        return true;
      }
    }
    return false;
  }
  const auto slope = [](const std::vector<BigBall>& p) {
    const Terms<BigBall> terms = differentiated(Terms<BigBall>(p.begin(), p.end()));
    return std::vector<BigBall>(terms.begin(), terms.end());
  };
  const std::vector<BigBall> above = exact_quotient(slope(here.whole), here.gcd);
  const std::vector<BigBall> below = slope(here.square_free);
  for (int i = 0; i < size(); ++i) {
    const BigBall root = ball_as<BigFloat>(y(i, precision / 2), precision);
    const BigBall divisor = horner(below, root);
    if (!divisor.excludes_zero()) return false;
    const BigBall residue = horner(above, root) / divisor;
    if (!(residue.radius < 0.25)) return false;
    multiplicities_[i] = static_cast<int>(std::lround(to_double(residue.mid)));
  }
  return true;
}

/// Conjugation over Q(x) keeps a root's multiplicity. At every place, a root of a monic h is at
/// most a constant times max(1, |x|), and the constants' product is at most h's norm.
CERTCURVE_INLINE Height Fibre::height(int root) {
  const int m = multiplicity(root);
  const IntPoly<2>& h = equation_.polynomial();
  Height result;
  result.conjugates = m > 1 ? std::min(gcd_degree_ / (m - 1), degree_ / m) : degree_ - gcd_degree_;
  result.growth = equation_.is_monic() ? 1 : h.total_degree() + 1;
  result.offset = static_cast<double>(norm_bits(h) + 1);
  return result;
}

CERTCURVE_INLINE std::vector<int> Fibre::limits_of_branches(const BigFloat& sample,
                                                            std::size_t count) {
  int multiple = 0;
  for (int i = 0; i < size(); ++i) multiple += multiplicity(i) > 1 ? 1 : 0;
  if (multiple > 1 || loses_degree()) return limits_by_walls(sample);
  // One branch ends in each simple root, so the others end in the multiple one.
  std::vector<int> limits;
  for (int i = 0; i < size(); ++i) {
    limits.insert(limits.end(), multiplicity(i) > 1 ? count + 1 - size() : 1, i);
  }
  return limits;
}

/// Moves towards x until the curve crosses no horizontal line between the roots on the way there.
CERTCURVE_INLINE std::vector<int> Fibre::limits_by_walls(const BigFloat& sample) {
  const IntPoly<2>& h = equation_.polynomial();
  std::vector<BigFloat> walls(1);
  if (roots_) {
    walls.clear();
    for (int i = 0; i <= size(); ++i) walls.push_back(roots_->separator(i));
  }
  std::vector<IntPoly<1>> on_walls;
  on_walls.reserve(walls.size());
  for (const BigFloat& wall : walls) on_walls.push_back(at_y(h, wall));
  for (std::int64_t bits = 8;; bits += bits / 2) {
    context_.check();
    const BigBall here = x(bits + 2);
    const int side = (BigBall(sample) - here).sign();
    const BigFloat nearby = rounded_to_unit(here.mid, -bits - 2) + BigFloat(Integer(side), -bits);
    if (side == 0 || (sample - nearby).sign() != side) continue;
    const BigBall span(nearby, Wide(1, 1 - bits));
    const int precision = static_cast<int>(64 + 2 * bits);
    if (!std::all_of(on_walls.begin(), on_walls.end(), [&](const IntPoly<1>& p) {
          return evaluate(p, span, precision).excludes_zero();
        })) {
      continue;
    }
    std::vector<int> limits;
    for (RealRoot& root : real_roots(primitive_part(at_x(h, nearby)), context_)) {
      int below = 0;
      for (const BigFloat& wall : walls) {
        for (std::int64_t more = 8; root.low() <= wall && wall <= root.high(); more *= 2) {
          root.refine(more, context_);
        }
        below += wall < root.low() ? 1 : 0;
      }
      limits.push_back(below - 1);
    }
    return limits;
  }
}

}  // namespace detail
CERTCURVE_END
