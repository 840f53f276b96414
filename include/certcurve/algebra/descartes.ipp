#pragma once

#include <certcurve/algebra/descartes.hpp>
#include <certcurve/algebra/local_form.hpp>
#include <optional>

CERTCURVE_BEGIN
namespace detail {
namespace descartes {

/// A point that is proved not to be a root.
struct End {
  BigFloat x;
  int sign = 0;
};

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

  /// What the expansions so far suggest about the roots in and around an interval.
  struct Cluster {
    int size = 0;            ///< The sign changes at the last expansion.
    std::int64_t since = 0;  ///< The exponent of the width at which that number first appeared.
  };

  struct Node {
    End low, high;
    Bernstein form;  ///< Empty if it is yet to be expanded.
    int age = 0;     ///< The splits since the last expansion.
    std::int64_t precision = first_precision;
    Cluster cluster;
  };

  /// A point from x towards x + step. Each round tries more points at a higher precision.
  End non_root(const BigFloat& x, const BigFloat& step, std::int64_t precision = first_precision) {
    for (int round = 1;; ++round, precision *= 2) {
      for (int i = 0; i < (1 << round); ++i) {
        BigFloat point = i == 0 ? x : x + step * BigFloat(i, -round);
        if (const int sign = p_.value(point, precision, context_).sign()) {
          return {std::move(point), sign};
        }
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
    pending_.push_back({std::move(low), std::move(high), std::move(form), 1, first_precision, {}});
  }

  /// Expands around the end nearer to 0, where less cancels.
  void expand(Node& node) {
    const bool backwards = magnitude(node.high.x) < magnitude(node.low.x);
    const BigFloat& from = backwards ? node.high.x : node.low.x;
    const BigFloat& to = backwards ? node.low.x : node.high.x;
    for (;; node.precision += node.precision / 2) {
      const auto terms =
          taylor_expansion(p_.at(node.precision), from, to, node.precision, context_);
      if (!terms) continue;
      node.form = backwards ? to_bernstein(*terms, 1, 0) : to_bernstein(*terms, 0, 1);
      node.age = 0;
      return;
    }
  }

  /// Guesses the centre of a cluster of `size` roots, to `bits` bits of the interval's width, by
  /// Newton's step for a multiple root.
  std::optional<BigFloat> cluster_centre(const Node& node, int size, std::int64_t bits) {
    const BigFloat step(1, (node.high.x - node.low.x).top() - bits);
    const std::int64_t precision = node.precision + 2 * bits;
    const BigFloat value = p_.value(node.low.x, precision, context_).mid;
    const BigFloat rise = p_.value(node.low.x + step, precision, context_).mid - value;
    if (rise.sign() == 0) return std::nullopt;
    return node.low.x - (value / rise * size * step).exact();
  }

  /// Where the number of sign changes has stayed the same over many halvings, tries to skip as many
  /// again. The parts of an interval have no more sign changes in all than the whole, so a part
  /// that has them all has all the roots.
  bool zoom_in(Node& node, int changes) {
    const std::int64_t width = (node.high.x - node.low.x).top();
    if (changes != node.cluster.size) node.cluster = {changes, width};
    const std::int64_t bits = (node.cluster.since - width) * 3 / 4;
    if (bits < 32) return false;
    if (const std::optional<BigFloat> guess = cluster_centre(node, changes, bits + 16)) {
      const BigFloat radius(1, width - bits);
      const BigFloat centre = rounded_to_unit(*guess, width - bits - 2);
      if (centre - radius * 2 > node.low.x && centre + radius * 2 < node.high.x) {
        const std::int64_t precision = node.precision + changes * bits;
        Node part{non_root(centre - radius, -radius, precision),
                  non_root(centre + radius, radius, precision),
                  {},
                  0,
                  precision,
                  node.cluster};
        expand(part);
        if (fewest_sign_changes(part.form, part.low.sign, part.high.sign) >= changes) {
          pending_.push_back(std::move(part));
          return true;
        }
      }
    }
    node.cluster.since = width + bits / 2;
    return false;
  }

  void visit(Node node) {
    if (node.form.values.empty()) expand(node);
    const int changes = most_sign_changes(node.form, node.low.sign, node.high.sign);
    if (changes == 1) {
      found_.push_back({std::move(node.low.x), std::move(node.high.x), node.low.sign, 0, 0});
    }
    if (changes <= 1 || split_by_size(node)) return;
    if ((node.age == 0 && zoom_in(node, changes)) || split_in_doubles(node)) return;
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
        {middle, std::move(node.high), std::move(parts.second), age, node.precision, node.cluster});
    pending_.push_back({std::move(node.low), std::move(middle), std::move(parts.first), age,
                        node.precision, node.cluster});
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
