#pragma once

#include <certcurve/algebra/descartes.hpp>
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

/// A point that is proved not to be a root.
struct End {
  BigFloat x;
  int sign = 0;
};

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

/// Encloses the coefficients of a positive multiple of p(low + (high - low) t), by a Taylor shift
/// in fixed point. Nothing if the precision does not give them to the accuracy of doubles.
///
/// Scale x so that |low| + width <= 1. A rounding then changes p by less than one unit times a
/// product of powers of x and x - low, whose coefficients in t add up to at most 1 in size.
inline std::optional<std::vector<Ball<double>>> taylor_expansion(const PolynomialView& p,
                                                                 const BigFloat& low,
                                                                 const BigFloat& high,
                                                                 std::int64_t precision,
                                                                 const Context& context) {
  const auto size = static_cast<std::int64_t>(p.size());
  const Wide width = to_wide(high - low);
  const Wide reach = up(magnitude(low) + width);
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
  const Wide ratio = up(Wide(static_cast<double>(size)) * width / reach);
  Wide tail = up(norm) * 2;
  Wide power(1, unit);
  Integer product;
  PolynomialView terms(size);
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
  }
  Wide largest;
  for (const CoefficientView& term : terms) largest = std::max(largest, magnitude(term.value));
  if (error > magnitude(terms[0].value) * 0x1p-52 && error > largest * 0x1p-900)
    return std::nullopt;
  // An error in the constant term reaches every Bernstein coefficient in full, so it stands for
  // all.
  terms[0].radius += up(error);
  return scaled_doubles(terms, 0);
}

class Isolator {
 public:
  Isolator(Approximable& p, const Context& context) : p_(p), context_(context) {}

  std::vector<Bracket> run(const BigFloat& low, const BigFloat& high) {
    const BigFloat step(1, (high - low).top() - 6);
    End first = non_root(low, -step);
    End last = non_root(high, step);
    // Powers of x are well conditioned on each side of 0, but not across it.
    if (low < -step && high > step && p_.at(first_precision).size() > 7) {
      End middle = non_root(0, step);
      start(middle, std::move(last));
      last = std::move(middle);
    }
    start(std::move(first), std::move(last));
    while (!pending_.empty()) {
      context_.check();
      Node node = std::move(pending_.back());
      pending_.pop_back();
      visit(std::move(node));
    }
    return std::move(found_);
  }

 private:
  static constexpr std::int64_t first_precision = 128;
  static constexpr int most_splits = 64;  // Between two expansions.

  struct Node {
    End low, high;
    Bernstein form;  ///< Empty if it is yet to be expanded.
    int age = 0;     ///< The splits since the last expansion.
    std::int64_t precision = first_precision;
  };

  /// A point from x towards x + step. Each round tries more points at a higher precision.
  End non_root(const BigFloat& x, const BigFloat& step, std::int64_t precision = first_precision) {
    for (int round = 1;; ++round, precision *= 2) {
      for (int i = 0; i < (1 << round); ++i) {
        context_.check();
        BigFloat point = i == 0 ? x : x + step * BigFloat(i, -round);
        if (const int sign = p_.value(point, precision).sign()) return {std::move(point), sign};
      }
    }
  }

  /// Queues an interval, with coefficients from doubles alone if its ends are doubles.
  void start(End low, End high) {
    const Wide a = to_wide(low.x);
    const Wide b = to_wide(high.x);
    const std::int64_t scale = std::max(a.exponent(), b.exponent());
    const auto fits = [&](const BigFloat& x) {
      return x.sign() == 0 || x.exponent() >= scale - 53;
    };
    Bernstein form;
    if (fits(low.x) && fits(high.x)) {
      form = to_bernstein(scaled_doubles(p_.at(first_precision), scale),
                          to_double(a * Wide(1, -scale)), to_double(b * Wide(1, -scale)));
    }
    pending_.push_back({std::move(low), std::move(high), std::move(form), 1, first_precision});
  }

  void expand(Node& node) {
    for (;; node.precision += node.precision / 2) {
      const auto terms = taylor_expansion(p_.at(node.precision), node.low.x, node.high.x,
                                          node.precision, context_);
      if (!terms) continue;
      node.form = to_bernstein(*terms, 0, 1);
      node.age = 0;
      return;
    }
  }

  void visit(Node node) {
    if (node.form.values.empty()) expand(node);
    const int changes = most_sign_changes(node.form, node.low.sign, node.high.sign);
    if (changes == 1) {
      found_.push_back({std::move(node.low.x), std::move(node.high.x), node.low.sign, 0, 0});
    }
    if (changes <= 1 || split_by_size(node) || split_in_doubles(node)) return;
    if (node.age > 0) {
      node.form = {};
      pending_.push_back(std::move(node));
      return;
    }
    const BigFloat width = node.high.x - node.low.x;
    divide(node, non_root(node.low.x + scaled(width, -1), scaled(width, -2), node.precision), {});
  }

  /// Halves the range of exponents of an interval that reaches far out.
  bool split_by_size(Node& node) {
    const bool upwards = magnitude(node.high.x) > magnitude(node.low.x);
    const BigFloat& outer = upwards ? node.high.x : node.low.x;
    const BigFloat& inner = upwards ? node.low.x : node.high.x;
    const std::int64_t from =
        inner.sign() == outer.sign() ? std::max<std::int64_t>(0, inner.top()) : 0;
    if (outer.top() - from < 32) return false;
    const BigFloat point(outer.sign(), (from + outer.top()) / 2);
    divide(node, non_root(point, point), {});
    return true;
  }

  bool split_in_doubles(Node& node) {
    if (node.age >= most_splits) return false;
    for (const int eighths : {4, 3, 5}) {
      std::pair<Bernstein, Bernstein> parts = split(node.form, eighths / 8.0);
      const int sign = parts.second.sign(0);
      if (sign == 0) continue;
      BigFloat x = eighths == 4 ? scaled(node.low.x + node.high.x, -1)
                                : node.low.x + (node.high.x - node.low.x) * BigFloat(eighths, -3);
      divide(node, {std::move(x), sign}, std::move(parts));
      return true;
    }
    return false;
  }

  void divide(Node& node, End middle, std::pair<Bernstein, Bernstein> parts) {
    const int age = node.age + 1;
    pending_.push_back(
        {middle, std::move(node.high), std::move(parts.second), age, node.precision});
    pending_.push_back(
        {std::move(node.low), std::move(middle), std::move(parts.first), age, node.precision});
  }

  Approximable& p_;
  const Context& context_;
  std::vector<Node> pending_;  // The leftmost is last.
  std::vector<Bracket> found_;
};

}  // namespace descartes

// Fujiwara's bound: no root reaches twice the largest |c[n - k] / c[n]|^(1/k).
CERTCURVE_INLINE std::int64_t root_bound_exponent(const PolynomialView& p) {
  const Wide lead = down(down(magnitude(p.back().value)) - p.back().radius);
  std::optional<std::int64_t> largest;
  for (std::int64_t k = 1; k < static_cast<std::int64_t>(p.size()); ++k) {
    const CoefficientView& c = p[p.size() - 1 - k];
    const Wide ratio = up((magnitude(c.value) + c.radius) / lead);
    if (ratio <= 0) continue;
    const std::int64_t own = (ratio.exponent() + (ratio.exponent() > 0 ? k - 1 : 0)) / k;
    largest = std::max(largest.value_or(own), own);
  }
  return largest.value_or(0) + 1;
}

CERTCURVE_INLINE std::vector<Bracket> bracket_roots(Approximable& p, const BigFloat& low,
                                                    const BigFloat& high, const Context& context) {
  return descartes::Isolator(p, context).run(low, high);
}

}  // namespace detail
CERTCURVE_END
