#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/algebra/horner.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A dyadic number in lowest terms, for evaluation with the denominator cleared.
class DyadicPoint {
 public:
  explicit DyadicPoint(const BigFloat& x) {
    if (x.sign() == 0) return;
    const auto zeros = static_cast<std::int64_t>(lsb(abs(x.mantissa())));
    places_ = std::max<std::int64_t>(0, -x.exponent() - zeros);
    numerator_ = shifted(x.mantissa(), x.exponent() + places_);
  }

  /// One step of Horner's rule, for a coefficient `depth` places below the top degree.
  void step(Integer& sum, const Integer& coefficient, int depth) {
    sum *= numerator_;
    shift_into(scratch_, coefficient, places_ * depth);
    sum += scratch_;
  }

 private:
  Integer numerator_;
  std::int64_t places_ = 0;
  Integer scratch_;
};

CERTCURVE_INLINE IntPoly<1> at_x(const IntPoly<2>& p, const BigFloat& x) {
  int degree = 0;
  for (const IntPoly<1>& row : p.coefficients()) degree = std::max(degree, row.degree());
  DyadicPoint point(x);
  std::vector<Integer> sums(p.coefficients().size());
  for (std::size_t j = 0; j < sums.size(); ++j) {
    const IntPoly<1>& row = p.coefficients()[j];
    for (int i = row.degree(); i >= 0; --i) point.step(sums[j], row.coefficients()[i], degree - i);
  }
  return IntPoly<1>(std::move(sums));
}

CERTCURVE_INLINE IntPoly<1> at_y(const IntPoly<2>& p, const BigFloat& y) {
  DyadicPoint point(y);
  const Integer zero;
  std::vector<Integer> sums;
  for (int j = p.degree(); j >= 0; --j) {
    const std::vector<Integer>& row = p.coefficients()[j].coefficients();
    sums.resize(std::max(sums.size(), row.size()));
    for (std::size_t i = 0; i < sums.size(); ++i) {
      point.step(sums[i], i < row.size() ? row[i] : zero, p.degree() - j);
    }
  }
  return IntPoly<1>(std::move(sums));
}

CERTCURVE_INLINE BigBall evaluate(const IntPoly<1>& p, const BigBall& x, int precision) {
  return horner(view_of(p), x, precision);
}

CERTCURVE_INLINE std::vector<BigBall> evaluate_at_x(const IntPoly<2>& p, const BigBall& x,
                                                    int precision) {
  std::vector<BigBall> result;
  result.reserve(p.coefficients().size());
  for (const IntPoly<1>& row : p.coefficients()) result.push_back(evaluate(row, x, precision));
  return result;
}

}  // namespace detail
CERTCURVE_END
