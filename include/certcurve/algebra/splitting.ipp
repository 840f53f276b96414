#pragma once

#include <certcurve/algebra/splitting.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace modular {

CERTCURVE_INLINE FieldPoly derivative_in(const Field& field, const FieldPoly& p) {
  FieldPoly result(p.empty() ? 0 : p.size() - 1);
  for (std::size_t i = 1; i < p.size(); ++i) {
    result[i - 1] = field.multiply(p[i], broadcast(static_cast<double>(i)));
  }
  return result;
}

/// Drops leading zeros. False if the degree differs from prime to prime.
CERTCURVE_KERNEL bool trim_evenly(FieldPoly& p) {
  while (!p.empty() && count_zeros(p.back()) == lane_count) p.pop_back();
  return p.empty() || count_zeros(p.back()) == 0;
}

CERTCURVE_INLINE std::optional<FieldPoly> gcd_in(const Field& field, FieldPoly a, FieldPoly b,
                                                 const Context& context) {
  const bool even = vectorised([&] {
    if (!trim_evenly(b)) return false;
    for (unsigned step = 1; trim_evenly(a); ++step) {
      if (a.size() < b.size()) a.swap(b);
      if (b.size() == 1) a.swap(b);
      if (a.size() == 1 || b.empty()) return true;
      field.eliminate(a.data(), static_cast<int>(a.size()) - 1, b.data(),
                      static_cast<int>(b.size()) - 1);
      a.pop_back();
      if (step % 256 == 0) context.check();
    }
    return false;
  });
  if (!even) return std::nullopt;
  return a;
}

/// The multiple of p with the given leading coefficient.
inline FieldPoly with_lead(const Field& field, FieldPoly p, const Lanes& lead) {
  if (p.size() == 1) return {lead};
  vectorised([&] {
    const Lanes scale = field.multiply(lead, field.invert(p.back()));
    for (Lanes& c : p) c = field.multiply(c, scale);
  });
  return p;
}

/// Assumes that b is monic and divides a.
inline FieldPoly quotient_in(const Field& field, FieldPoly a, const FieldPoly& b,
                             const Context& context) {
  const std::size_t n = b.size() - 1;
  vectorised([&] {
    const Field local = field;
    for (std::size_t top = a.size() - 1; top > n; --top) {
      const Lanes lead = a[top];
      Lanes* const window = &a[top - n];
      const Lanes* const divisor = b.data();
      for (std::size_t i = top < 2 * n ? 2 * n - top : 0; i < n; ++i) {
        window[i] = local.reduce(window[i] - lead * divisor[i]);
      }
      if (top % 256 == 0) context.check();
    }
  });
  a.erase(a.begin(), a.begin() + static_cast<std::ptrdiff_t>(n));
  return a;
}

/// Factors in one field.
struct Splitting {
  /// The degree of the gcd found. It is never below the true one, and above it for unlucky primes.
  std::size_t common_degree = 0;
  std::vector<std::pair<std::size_t, int>> shape;  ///< Each factor's length and multiplicity.
  std::vector<Lanes> coefficients;

  void add(const FieldPoly& factor, int multiplicity) {
    shape.emplace_back(factor.size(), multiplicity);
    coefficients.insert(coefficients.end(), factor.begin(), factor.end());
  }
};

using Factors = std::vector<std::pair<IntPoly<1>, int>>;

/// Collects the splittings with the least common degree seen so far, and lifts them.
class SplittingSearch {
 public:
  using Split = std::function<std::optional<Splitting>(const Field&)>;

  SplittingSearch(Split split, double work_per_field, const Context& context)
      : split_(std::move(split)), work_per_field_(work_per_field), context_(context) {
    collect(1);
  }

  std::size_t common_degree() const { return best_.common_degree; }
  const Integer& modulus() const { return modulus_; }

  /// The primitive parts of the lifted factors, for a modulus of about `bits` bits that grows with
  /// each call. Each is congruent to a multiple of its images.
  Factors lift(std::int64_t bits) {
    collect(std::max(static_cast<std::size_t>(bits / 103 + 1), lifted_ + lifted_ / 4 + 1));
    lifted_ = fields_.size();
    const Remainders remainders(fields_, context_);
    modulus_ = remainders.modulus();
    std::vector<Integer> coefficients = remainders.lift(images_, context_);
    auto next = std::make_move_iterator(coefficients.begin());
    Factors factors;
    for (const auto& [length, multiplicity] : best_.shape) {
      context_.check();
      const auto end = next + static_cast<std::ptrdiff_t>(length);
      factors.emplace_back(primitive_part(IntPoly<1>(std::vector<Integer>(next, end))),
                           multiplicity);
      next = end;
    }
    return factors;
  }

 private:
  void collect(std::size_t count) {
    while (fields_.size() < count) {
      std::vector<Field> fields(count - fields_.size());
      for (Field& field : fields) field = sequence_.next();
      std::vector<std::optional<Splitting>> found(fields.size());
      share_out(fields.size(), work_per_field_ * static_cast<double>(fields.size()), context_,
                [&](std::size_t i) { found[i] = split_(fields[i]); });
      for (std::size_t i = 0; i < fields.size(); ++i) {
        if (found[i]) admit(fields[i], *found[i]);
      }
    }
  }

  void admit(const Field& field, Splitting& found) {
    if (fields_.empty() || found.common_degree < best_.common_degree) {
      best_ = {found.common_degree, found.shape, {}};
      fields_.clear();
      images_.clear();
    }
    if (found.shape != best_.shape) return;
    fields_.push_back(field);
    images_.push_back(std::move(found.coefficients));
  }

  Split split_;
  double work_per_field_;
  const Context& context_;
  FieldSequence sequence_;
  Splitting best_;
  std::vector<Field> fields_;
  std::vector<std::vector<Lanes>> images_;
  std::size_t lifted_ = 0;
  Integer modulus_;
};

inline Integer absolute_sum(const IntPoly<1>& p) {
  Integer sum;
  for (const Integer& c : p.coefficients()) c.sign() < 0 ? sum -= c : sum += c;
  return sum;
}

/// Proves that p is a constant times the product of the factors' powers, given that this holds
/// modulo `modulus`, a number prime to p's leading coefficient. Leading coefficients fix the
/// constant; the two sides are then congruent and too small to differ.
inline bool is_product(const IntPoly<1>& p, const Factors& factors, const Integer& modulus) {
  Integer lead = 1;
  Integer norm = 1;
  for (const auto& [factor, multiplicity] : factors) {
    const Integer own = absolute_sum(factor);
    for (int i = 0; i < multiplicity; ++i) {
      lead *= factor.coefficients().back();
      norm *= own;
      if (norm >= modulus) return false;
    }
  }
  const Integer& wanted = p.coefficients().back();
  return wanted % lead == 0 && abs(wanted / lead) * norm + absolute_sum(p) < modulus;
}

/// By Mignotte's bound, a modulus of this many bits satisfies is_product if its primes are lucky.
inline std::int64_t splitting_bits(const IntPoly<1>& p) { return norm_bits(p) + p.degree() + 3; }

inline double splitting_work(const DigitTable& table) {
  return static_cast<double>(table.size() * table.size() + table.digit_count());
}

// A common divisor whose degree is that of the gcd modulo a prime is the gcd.
CERTCURVE_INLINE IntPoly<1> lifted_gcd(const IntPoly<1>& a, const IntPoly<1>& b,
                                       const Context& context) {
  DigitTable table;
  for (const Integer& c : a.coefficients()) table.append(c);
  for (const Integer& c : b.coefficients()) table.append(c);
  const auto split = [&](const Field& field) -> std::optional<Splitting> {
    FieldPoly first = table.residues(field);
    const FieldPoly second(first.begin() + a.degree() + 1, first.end());
    first.resize(a.coefficients().size());
    if (count_zeros(first.back()) + count_zeros(second.back()) > 0) return std::nullopt;
    const std::optional<FieldPoly> common = gcd_in(field, first, second, context);
    if (!common) return std::nullopt;
    Splitting result;
    result.common_degree = common->size() - 1;
    if (result.common_degree == 0) return result;
    const FieldPoly monic = with_lead(field, *common, broadcast(1));
    result.add(with_lead(field, monic, first.back()), 1);
    result.add(quotient_in(field, first, monic, context), 1);
    result.add(quotient_in(field, second, monic, context), 1);
    return result;
  };
  SplittingSearch search(split, splitting_work(table), context);
  while (search.common_degree() > 0) {
    Factors parts = search.lift(std::max(splitting_bits(a), splitting_bits(b)));
    if (search.common_degree() > 0 && is_product(a, {parts[0], parts[1]}, search.modulus()) &&
        is_product(b, {parts[0], parts[2]}, search.modulus())) {
      return std::move(parts[0].first);
    }
  }
  return 1;
}

/// Musser's algorithm. Every factor gets p's leading coefficient, so that it lifts to integers.
inline std::optional<Splitting> split_by_multiplicity(const Field& field, const FieldPoly& p,
                                                      const Context& context) {
  if (count_zeros(p.back()) > 0) return std::nullopt;
  std::optional<FieldPoly> common = gcd_in(field, p, derivative_in(field, p), context);
  if (!common) return std::nullopt;
  Splitting result;
  result.common_degree = common->size() - 1;
  if (result.common_degree == 0) return result;
  FieldPoly repeated = with_lead(field, *common, broadcast(1));
  FieldPoly distinct = quotient_in(field, p, repeated, context);
  for (int multiplicity = 1; distinct.size() > 1; ++multiplicity) {
    common = gcd_in(field, distinct, repeated, context);
    if (!common) return std::nullopt;
    FieldPoly higher = with_lead(field, *common, broadcast(1));
    if (higher.size() < distinct.size()) {
      result.add(with_lead(field, quotient_in(field, distinct, higher, context), p.back()),
                 multiplicity);
    }
    repeated = quotient_in(field, repeated, higher, context);
    distinct = std::move(higher);
  }
  return result;
}

// Factors that are square-free and coprime modulo a prime, at full degree, are so over the
// integers.
CERTCURVE_INLINE Factors lifted_square_free_factors(const IntPoly<1>& p, const Context& context) {
  DigitTable table;
  for (const Integer& c : p.coefficients()) table.append(c);
  SplittingSearch search(
      [&](const Field& field) {
        return split_by_multiplicity(field, table.residues(field), context);
      },
      splitting_work(table), context);
  while (search.common_degree() > 0) {
    Factors factors = search.lift(splitting_bits(p));
    if (search.common_degree() > 0 && is_product(p, factors, search.modulus())) return factors;
  }
  Factors whole;
  whole.emplace_back(primitive_part(p), 1);
  return whole;
}

}  // namespace modular

}  // namespace detail
CERTCURVE_END
