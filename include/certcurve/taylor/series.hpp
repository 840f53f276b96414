// Taylor models: a polynomial on [-1, 1] with a bound on what it leaves out.
#pragma once

#include <certcurve/taylor/kernels.hpp>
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

  Size<R> norm(std::size_t from = 0) const { return sum_of_sizes(terms, from); }
  Size<R> upper() const { return up(norm() + radius); }
  /// Encloses all values.
  Ball<R> range() const { return Ball<R>(terms.empty() ? R(0) : terms[0], up(norm(1) + radius)); }

  /// Adds factor * other.
  Series& add(const Series& other, const Ball<R>& factor) {
    if (terms.size() < other.terms.size()) terms.resize(other.terms.size());
    const Size<R> size = other.norm();
    const Size<R> unit = add_multiple(terms, other.terms, factor.mid);
    const Size<R> rounding = (size * magnitude(factor.mid) + norm()) * unit;
    radius = up(radius + rounding + factor.radius * (size + other.radius) +
                magnitude(factor.mid) * other.radius);
    return *this;
  }
  Series& operator+=(const Series& other) { return add(other, 1); }
  Series& operator-=(const Series& other) { return add(other, -1); }
};

/// A sum of multiples of series whose norms are known. It costs far less than `Series::add` for
/// each, and is about as tight if the small terms come first.
template <class R>
class Combination {
 public:
  /// Adds factor * series, where `norm` is series.norm().
  void add(const Series<R>& series, const Size<R>& norm, const Ball<R>& factor) {
    if (sum_.terms.size() < series.terms.size()) sum_.terms.resize(series.terms.size());
    unit_ = std::max(unit_, add_multiple(sum_.terms, series.terms, factor.mid));
    const Size<R> size = magnitude(factor.mid) * norm;
    total_ += size;
    rounded_ += size + total_;
    sum_.radius += factor.radius * (norm + series.radius) + magnitude(factor.mid) * series.radius;
  }

  Series<R> sum() && {
    sum_.radius = up(sum_.radius + rounded_ * unit_);
    return std::move(sum_);
  }

 private:
  Series<R> sum_;
  Size<R> total_{};    ///< Bounds the norm of the sum so far.
  Size<R> rounded_{};  ///< Bounds the norms of all products and sums together.
  Size<R> unit_{};
};

/// A lower bound on |a|, or 0: from its terms, or where they vary much, from 16 parts of [-1, 1].
template <class R>
Size<R> least_size(const Series<R>& a) {
  const Size<R> quick = a.range().lower();
  const Size<R> scale = up(a.norm());
  if (quick > scale * 0.2 || quick > a.norm(2) * 4 || !(scale > 0)) return quick;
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
  const Size<R> size_a = a.norm();
  const Size<R> size_b = b.norm();
  Size<R> dropped{};
  Size<R> tail{};  // Of the terms of b that are dropped with a's i-th.
  if (b.terms.size() > order + 2) tail = b.norm(order + 2);
  const R* const left = a.terms.begin();
  const R* const right = b.terms.begin();
  const std::size_t stop = std::min(a.terms.size(), order + 2);
  for (std::size_t i = order + 2 - std::min(order + 2, b.terms.size()); i < stop; ++i) {
    tail += magnitude(right[order + 1 - i]);
    dropped += magnitude(left[i]) * tail;
  }
  if (a.terms.size() > stop) dropped += a.norm(stop) * size_b;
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

namespace chebyshev {

constexpr std::size_t known = 40;

/// s^k is the sum of shares[k][j] T(j), exactly: s T(0) = T(1), and s T(j) = (T(j - 1) + T(j + 1))
/// / 2.
inline constexpr auto shares = [] {
  std::array<std::array<double, known>, known> table{};
  table[0][0] = 1;
  for (std::size_t k = 1; k < known; ++k) {
    table[k][1] = table[k - 1][0];
    for (std::size_t j = 1; j < k; ++j) {
      table[k][j - 1] += table[k - 1][j] / 2;
      table[k][j + 1] += table[k - 1][j] / 2;
    }
  }
  return table;
}();

}  // namespace chebyshev

/// A bound on |a| that is tight for the wave-like errors of a fit: the sum of the absolute values
/// of its Chebyshev coefficients.
template <class R>
Size<R> tight_upper(const Series<R>& a) {
  const Size<R> scale = up(a.norm());
  if (!(scale > 0)) return a.upper();
  const std::size_t count = a.terms.size();
  Terms<double> sum(count);
  for (std::size_t k = 0; k < count; ++k) {
    const double size = to_double(magnitude(a.terms[k]) / scale);
    const double term = a.terms[k] < 0 ? -size : size;
    if (k >= chebyshev::known) {
      sum[k] = term;  // |s^k| is at most 1, as |T(k)| is.
      continue;
    }
    for (std::size_t j = k % 2; j <= k; j += 2) sum[j] += term * chebyshev::shares[k][j];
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
