// Taylor models: a polynomial on [-1, 1] with a bound on what it leaves out.
#pragma once

#include <certcurve/taylor/terms.hpp>
#include <certcurve/taylor/vec.hpp>
#include <optional>
#include <vector>

CERTCURVE_BEGIN
namespace detail {

/// Encloses the functions on [-1, 1] that differ from the polynomial by at most `radius`. Sums and
/// products of polynomials keep a stronger bound: `radius` then bounds the sum of the absolute
/// values of the difference's coefficients.
template <class R>
struct Series {
  Terms<R> terms;
  Size<R> radius{};

  Series() = default;
  explicit Series(const Ball<R>& constant) : terms{constant.mid}, radius(constant.radius) {}

  /// Encloses p(scale * s).
  Series(const Terms<Ball<R>>& p, const Ball<R>& scale) {
    Ball<R> power(1);
    for (const Ball<R>& term : p) {
      Ball<R> value = term * power;
      radius += value.radius;
      terms.push_back(std::move(value.mid));
      power *= scale;
    }
    radius = up(radius);
  }

  Size<R> norm(std::size_t from = 0) const {
    Size<R> sum{};
    for (std::size_t k = from; k < terms.size(); ++k) sum += magnitude(terms[k]);
    return sum;
  }
  Size<R> upper() const { return up(norm() + radius); }
  /// Encloses all values.
  Ball<R> range() const { return Ball<R>(terms.empty() ? R(0) : terms[0], up(norm(1) + radius)); }

  /// Adds factor * other.
  Series& add(const Series& other, const Ball<R>& factor) {
    if (terms.size() < other.terms.size()) terms.resize(other.terms.size());
    Size<R> rounding{};
    Size<R> size{};
    for (std::size_t k = 0; k < other.terms.size(); ++k) {
      const R product = other.terms[k] * factor.mid;
      terms[k] += product;
      rounding += magnitude(product) * roundoff(product) + magnitude(terms[k]) * roundoff(terms[k]);
      size += magnitude(other.terms[k]);
    }
    radius = up(radius + rounding + factor.radius * (size + other.radius) +
                magnitude(factor.mid) * other.radius);
    return *this;
  }
  Series& operator+=(const Series& other) { return add(other, 1); }
  Series& operator-=(const Series& other) { return add(other, -1); }
};

/// Sets `result` to the first terms of a * b, and returns a unit of roundoff u: the sum of their
/// errors is at most (terms + 2) u |a| |b|, where |.| sums the coefficients' absolute values.
inline double convolve(const Terms<double>& a, const Terms<double>& b, Terms<double>& result) {
  const std::size_t count = result.size();
  double* const out = result.begin();
  const double* const in = b.begin();
  for (std::size_t i = 0; i < std::min(a.size(), count); ++i) {
    const double factor = a[i];
    const std::size_t stop = std::min(b.size(), count - i);
    if (factor == 0) continue;
    for (std::size_t j = 0; j < stop; ++j) out[i + j] += factor * in[j];
  }
  return roundoff(0.0);
}

/// The same in fixed point, which needs no rounding step by step.
inline Wide convolve(const Terms<BigFloat>& a, const Terms<BigFloat>& b, Terms<BigFloat>& result) {
  int precision = 64;
  for (const auto* terms : {&a, &b}) {
    for (const BigFloat& term : *terms) precision = std::max(precision, term.precision());
  }
  const auto align = [&](const Terms<BigFloat>& terms, std::vector<Integer>& fixed) {
    Wide largest;
    for (const BigFloat& term : terms) largest = std::max(largest, magnitude(term));
    const std::int64_t unit = largest > 0 ? largest.exponent() - precision - 2 : 0;
    fixed.reserve(terms.size());
    for (const BigFloat& term : terms) {
      fixed.push_back(shifted(term.mantissa(), term.exponent() - unit));
    }
    return unit;
  };
  std::vector<Integer> left;
  std::vector<Integer> right;
  const std::int64_t unit = align(a, left) + align(b, right);
  for (std::size_t k = 0; k < result.size(); ++k) {
    Integer sum;
    for (std::size_t i = k < b.size() ? 0 : k - b.size() + 1; i <= k && i < a.size(); ++i) {
      add_product(sum, left[i], right[k - i]);
    }
    result[k] = BigFloat(std::move(sum), unit, precision);
  }
  return Wide(1, 2 - precision) * Wide(static_cast<double>(1 + a.size() + b.size()));
}

/// Estimates a[0] b[0] + a[1] b[-1] + ..., with `count` products.
inline double reversed_dot(const double* a, const double* b, std::size_t count) {
  double sum = 0;
  for (std::size_t k = 0; k < count; ++k) sum += a[k] * *(b - k);
  return sum;
}

inline BigFloat reversed_dot(const BigFloat* a, const BigFloat* b, std::size_t count) {
  const auto is_zero = [&](std::size_t k) { return a[k].sign() == 0 || (b - k)->sign() == 0; };
  const auto unit_of = [&](std::size_t k) { return a[k].exponent() + (b - k)->exponent(); };
  std::int64_t unit = std::numeric_limits<std::int64_t>::min();
  int precision = 64;
  for (std::size_t k = 0; k < count; ++k) {
    if (is_zero(k)) continue;
    precision = std::max(precision, a[k].precision());
    unit = std::max(unit, a[k].top() + (b - k)->top() - precision - 8);
  }
  Integer sum;
  Integer product;
  for (std::size_t k = 0; k < count; ++k) {
    if (is_zero(k)) continue;
    multiply(product, a[k].mantissa(), (b - k)->mantissa());
    shift(product, unit_of(k) - unit);
    sum += product;
  }
  return {std::move(sum), unit, precision};
}

/// A lower bound on |a|, or 0: from its terms, or where they vary much, from 16 parts of [-1, 1].
template <class R>
Size<R> least_size(const Series<R>& a) {
  const Size<R> quick = a.range().lower();
  const Size<R> scale = up(a.norm());
  if (quick > scale * 0.2 || !(scale > 0)) return quick;
  Terms<Ball<double>> terms;
  for (const R& term : a.terms) {
    const double size = to_double(magnitude(term) / scale);
    terms.push_back(Ball<double>(term < 0 ? -size : size, up(size * 0x1p-50)));
  }
  double least = 1;
  for (int part = -15; part <= 15; part += 2) {
    Terms<Ball<double>> moved = terms;
    recentre(moved, Ball<double>(part / 16.0));
    const Ball<double> values = Series<double>(moved, Ball<double>(1 / 16.0)).range();
    if (!values.excludes_zero()) return {};
    least = std::min(least, values.lower());
  }
  return down(down(scale * least) - a.radius);
}

/// a * b, with the terms above `order` moved into the radius.
template <class R>
Series<R> multiply(const Series<R>& a, const Series<R>& b, std::size_t order) {
  Series<R> result;
  Size<R> unit{};
  if (!a.terms.empty() && !b.terms.empty()) {
    result.terms.resize(std::min(order + 1, a.terms.size() + b.terms.size() - 1));
    unit = convolve(a.terms, b.terms, result.terms);
  }
  Size<R> dropped{};
  Size<R> tail{};  // Of b's terms from `first` on.
  Size<R> size_a{};
  std::size_t first = b.terms.size();
  for (std::size_t i = 0; i < a.terms.size(); ++i) {
    while (first > 0 && first - 1 + i > order) tail += magnitude(b.terms[--first]);
    dropped += magnitude(a.terms[i]) * tail;
    size_a += magnitude(a.terms[i]);
  }
  const Size<R> size_b = b.norm();
  const auto count = static_cast<double>(result.terms.size() + 2);
  result.radius = up(dropped + size_a * size_b * unit * count + size_a * b.radius +
                     a.radius * (size_b + b.radius));
  return result;
}

/// 1 / w, if the residual of its Taylor series proves that w has no zero.
template <class R>
std::optional<Series<R>> reciprocal(const Series<R>& w, std::size_t order) {
  if (!w.range().excludes_zero()) return std::nullopt;
  Series<R> result;
  result.terms.push_back(R(1) / w.terms[0]);
  for (std::size_t k = 1; k <= order; ++k) {
    R sum(0);
    for (std::size_t j = 1; j <= k && j < w.terms.size(); ++j) {
      sum -= w.terms[j] * result.terms[k - j];
    }
    result.terms.push_back(sum * result.terms[0]);
  }
  Series<R> residual = multiply(w, result, order);
  residual -= Series<R>(Ball<R>(1));
  result.radius = up(residual.upper() / w.range().lower());
  return result;
}

/// A bound on |a| that is tight for the wave-like errors of a fit: the sum of the absolute values
/// of its Chebyshev coefficients.
template <class R>
Size<R> tight_upper(const Series<R>& a) {
  const Size<R> scale = up(a.norm());
  if (!(scale > 0)) return a.upper();
  Terms<double> sum(a.terms.size() + 1);
  for (std::size_t k = a.terms.size(); k-- > 0;) {
    // Horner's rule, with s T(0) = T(1) and s T(j) = (T(j - 1) + T(j + 1)) / 2.
    double below = 0;
    for (std::size_t j = 0; j + k < a.terms.size(); ++j) {
      const double here = sum[j];
      sum[j] = below + sum[j + 1] / 2;
      below = j == 0 ? here : here / 2;
    }
    sum[0] += to_double(magnitude(a.terms[k]) / scale) * (a.terms[k] < 0 ? -1 : 1);
  }
  double total = 0x1p-40;  // Covers the rounding of sums that are at most 1.
  for (const double term : sum) total += std::abs(term);
  return up(scale * total + a.radius);
}

template <class R>
Series<R> dot(const Vec<Series<R>>& a, const Vec<R>& b) {
  Series<R> sum;
  for (int i = 0; i < 3; ++i) sum.add(a[i], Ball<R>(b[i]));
  return sum;
}

template <class R>
Vec<Ball<R>> range(const Vec<Series<R>>& v) {
  return v.map([](const Series<R>& x) { return x.range(); });
}

}  // namespace detail
CERTCURVE_END
