// A polynomial on one interval, in doubles with proved errors: Taylor and Bernstein forms.
#pragma once

#include <certcurve/algebra/bracket.hpp>
#include <optional>

CERTCURVE_BEGIN
namespace detail {
namespace descartes {

/// Bernstein coefficients of a positive multiple of the polynomial on an interval, each within its
/// error. Kept as two arrays, so that subdivision vectorises.
struct Bernstein {
  std::vector<double> values, errors;

  int sign(std::size_t i) const {
    if (!(std::abs(values[i]) > errors[i])) return 0;
    return values[i] > 0 ? 1 : -1;
  }
};

/// Horner's rule in the Bernstein basis of [low, high]. Each term passes through at most six
/// roundings a degree, so the same rule on absolute values bounds the error. Assumes ends of size
/// at most 1.
inline Bernstein to_bernstein(const std::vector<Ball<double>>& p, double low, double high) {
  const std::size_t size = p.size();
  const double roundings = static_cast<double>(size) * 0x1p-50;
  Bernstein result{std::vector<double>(size), std::vector<double>(size)};
  double* const values = result.values.data();
  double* const errors = result.errors.data();
  for (int degree = 0; degree < static_cast<int>(size); ++degree) {
    const Ball<double>& c = p[size - 1 - degree];
    const double error = c.radius + std::abs(c.mid) * roundings;
    const double step = degree == 0 ? 0 : 1.0 / degree;
    for (int j = degree; j > 0; --j) {
      const double left = (degree - j) * step * low;
      const double right = j * step * high;
      values[j] = c.mid + left * values[j] + right * values[j - 1];
      errors[j] = error + std::abs(left) * errors[j] + std::abs(right) * errors[j - 1];
    }
    values[0] = c.mid + low * values[0];
    errors[0] = error + std::abs(low) * errors[0];
  }
  for (double& error : result.errors) error = up(error);
  return result;
}

/// De Casteljau's algorithm: returns the left part and leaves the right one.
inline std::vector<double> split_off(std::vector<double>& row, double t) {
  std::vector<double> left(row.size());
  double* const data = row.data();
  for (std::size_t count = row.size(); count-- > 0;) {
    left[row.size() - 1 - count] = data[0];
    for (std::size_t i = 0; i < count; ++i) data[i] = (1 - t) * data[i] + t * data[i + 1];
  }
  return left;
}

/// The two parts. All weights are positive, so averaging the errors bounds the new ones, once they
/// include two roundings a degree. Assumes that 1 - t is exact.
inline std::pair<Bernstein, Bernstein> split(Bernstein right, double t) {
  const double roundings = static_cast<double>(right.values.size()) * 0x1p-51;
  for (std::size_t i = 0; i < right.values.size(); ++i) {
    right.errors[i] = up(right.errors[i] + std::abs(right.values[i]) * roundings);
  }
  Bernstein left{split_off(right.values, t), split_off(right.errors, t)};
  return {std::move(left), std::move(right)};
}

/// The most sign changes that the coefficients can have. By Descartes' rule that bounds the number
/// of roots between the ends, and has its parity.
inline int most_sign_changes(const Bernstein& p, int low_sign, int high_sign) {
  int changes = 0;
  int sign = low_sign;
  for (std::size_t i = 1; i + 1 < p.values.size(); ++i) {
    if (p.sign(i) == sign) continue;
    sign = -sign;
    ++changes;
  }
  return sign == high_sign ? changes : changes + 1;
}

inline int fewest_sign_changes(const Bernstein& p, int low_sign, int high_sign) {
  int changes = 0;
  int sign = low_sign;
  for (std::size_t i = 1; i + 1 < p.values.size(); ++i) {
    if (p.sign(i) != -sign) continue;
    sign = -sign;
    ++changes;
  }
  return sign == high_sign ? changes : changes + 1;
}

/// Encloses the coefficients of a positive multiple of p(low + (high - low) t), by a Taylor shift
/// in fixed point. Nothing if the precision does not give them to the accuracy of doubles.
/// The ends may come in either order.
///
/// Scale x so that |low| + |high - low| <= 1. A rounding then changes p by less than one unit times
/// a product of powers of x and x - low, whose coefficients in t add up to at most 1 in size.
inline std::optional<std::vector<Ball<double>>> taylor_expansion(const PolynomialView& p,
                                                                 const BigFloat& low,
                                                                 const BigFloat& high,
                                                                 std::int64_t precision,
                                                                 const Context& context) {
  const auto size = static_cast<std::int64_t>(p.size());
  const Wide width = to_wide(high - low);
  const Wide reach = up(magnitude(low) + magnitude(width));
  const std::int64_t scale = reach.exponent();
  Wide norm;  // The sum of the sizes of the terms at `reach`.
  Wide error;
  for (auto c = p.rbegin(); c != p.rend(); ++c) {
    norm = norm * reach + magnitude(c->value);
    error = error * reach + c->radius;
  }
  const std::int64_t unit = norm.exponent() - precision;
  error += Wide(static_cast<double>(size * size), unit);
  std::vector<Integer> sums(size);
  for (std::int64_t i = 0; i < size; ++i) {
    shift_into(sums[i], *p[i].mantissa, p[i].exponent + i * scale - unit);
  }
  // The coefficient of t^j is at most norm * ratio^j, so on a short interval few of them matter.
  const Wide ratio = up(Wide(static_cast<double>(size)) * magnitude(width) / reach);
  Wide tail = up(norm) * 2;
  Wide power(1, unit);
  Integer product;
  PolynomialView terms(size);
  const auto suffices = [&](const Wide& largest) {
    return error <= magnitude(terms[0].value) * 0x1p-52 || error <= largest * 0x1p-900;
  };
  for (std::int64_t j = 0; j < size; ++j) {
    if (ratio < 0.5 && tail < error) {
      error += tail;
      break;
    }
    context.check();
    for (std::int64_t i = size - 2; i >= j && low.sign() != 0; --i) {
      multiply_into(product, sums[i + 1], low.mantissa());
      shift(product, low.exponent() - scale);
      sums[i] += product;
    }
    terms[j].value = to_wide(sums[j], 0) * power;
    terms[j].radius = magnitude(terms[j].value) * (static_cast<double>(j + 1) * 0x1p-50);
    power *= width * Wide(1, -scale);
    tail *= ratio;
    if (j == 0 && !suffices(norm)) return std::nullopt;
  }
  Wide largest;
  for (const CoefficientView& term : terms) largest = std::max(largest, magnitude(term.value));
  if (!suffices(largest)) return std::nullopt;
  // An error in the constant term reaches every Bernstein coefficient in full, so it stands for
  // all.
  terms[0].radius += up(error);
  return scaled_doubles(terms, 0);
}

}  // namespace descartes
}  // namespace detail
CERTCURVE_END
