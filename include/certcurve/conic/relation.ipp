#pragma once

#include <certcurve/conic/relation.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace conics {

/// The lattice of the vectors (c . x, c) for whole c, kept reduced as x grows by one entry at a
/// time. This is the algorithm of Lenstra, Lenstra and Lovasz, in de Weger's integer form.
class RelationLattice {
 public:
  void add(const Integer& entry, const Context& context) {
    for (std::vector<Integer>& row : rows_) row.emplace_back();
    std::vector<Integer>& row = rows_.emplace_back(rows_.size() + 2);
    row.front() = entry;
    row.back() = 1;
    const std::size_t last = rows_.size() - 1;
    measure_from(last);
    // Rows of very different lengths stall the leading bits, until a few exact steps even them out.
    for (std::size_t k = std::max<std::size_t>(last, 1); k <= last;) {
      k = reduce_from(k, 2 * rows_.size() * rows_.size(), context);
      bool has_changed = false;
      while (k <= last && reduce_leading_bits(context)) has_changed = true;
      if (!has_changed) continue;
      measure_from(0);
      k = 1;
    }
  }

  /// The c of the first vector.
  std::vector<Integer> shortest() const { return {rows_[0].begin() + 1, rows_[0].end()}; }
  /// By how many bits of the lattice's volume the first vector is shorter than chance would have
  /// it.
  std::int64_t surprise() const {
    const auto count = static_cast<std::int64_t>(rows_.size());
    return (bit_length(volumes_.back()) - count * bit_length(volumes_[1])) / 2;
  }

 private:
  static std::int64_t bits_of(const std::vector<Integer>& row) {
    std::int64_t bits = 0;
    for (const Integer& entry : row) bits = std::max(bits, bit_length(entry));
    return bits;
  }

  /// Finds the volumes and shares of the rows from `first` on.
  void measure_from(std::size_t first) {
    volumes_.resize(first + 1);
    shares_.resize(first);
    for (std::size_t k = first; k < rows_.size(); ++k) {
      std::vector<Integer>& shares = shares_.emplace_back();
      for (std::size_t j = 0; j <= k; ++j) {
        Integer product;
        for (std::size_t i = 0; i < rows_[k].size(); ++i)
          add_product(product, rows_[k][i], rows_[j][i]);
        for (std::size_t i = 0; i < j; ++i) {
          product = (volumes_[i + 1] * product - shares[i] * shares_[j][i]) / volumes_[i];
        }
        (j < k ? shares : volumes_).push_back(std::move(product));
      }
    }
  }

  /// Goes on for at most so many steps, and gives the first row that is not yet reduced.
  std::size_t reduce_from(std::size_t k, std::size_t steps, const Context& context) {
    while (k < rows_.size() && steps-- > 0) {
      context.check();
      shorten(k, k - 1);
      if (swap_if_shorter(k)) {
        k = std::max<std::size_t>(k - 1, 1);
        continue;
      }
      for (std::size_t j = k - 1; j-- > 0;) shorten(k, j);
      ++k;
    }
    return k;
  }

  /// Lehmer's idea: reduces the leading bits of long rows, and applies those steps to the whole
  /// rows at once. False if that does not shorten them.
  bool reduce_leading_bits(const Context& context) {
    constexpr std::int64_t kept = 100;
    std::int64_t longest = 0;
    std::int64_t gain = 0;
    for (const std::vector<Integer>& row : rows_) {
      longest = std::max(longest, bits_of(row));
      gain += bits_of(row);
    }
    if (longest < 3 * kept) return false;
    const std::size_t width = rows_[0].size();
    RelationLattice leading;
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      std::vector<Integer>& row = leading.rows_.emplace_back(width + rows_.size());
      for (std::size_t i = 0; i < width; ++i) row[i] = shifted(rows_[k][i], kept - longest);
      row[width + k] = 1;
    }
    leading.measure_from(0);
    leading.reduce_from(1, std::numeric_limits<std::size_t>::max(), context);
    std::vector<std::vector<Integer>> next(rows_.size(), std::vector<Integer>(width));
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      for (std::size_t j = 0; j < rows_.size(); ++j) {
        for (std::size_t i = 0; i < width; ++i)
          add_product(next[k][i], leading.rows_[k][width + j], rows_[j][i]);
      }
      gain -= bits_of(next[k]);
    }
    if (gain < 8) return false;
    rows_ = std::move(next);
    return true;
  }

  void shorten(std::size_t k, std::size_t j) {
    const Integer& volume = volumes_[j + 1];
    Integer& share = shares_[k][j];
    if (bit_length(share) + 1 < bit_length(volume)) return;
    const Integer times = -(share + shifted(volume, -1) * share.sign()) / volume;
    if (times.is_zero()) return;
    for (std::size_t i = 0; i < rows_[k].size(); ++i) add_product(rows_[k][i], times, rows_[j][i]);
    for (std::size_t i = 0; i < j; ++i) add_product(shares_[k][i], times, shares_[j][i]);
    add_product(share, times, volume);
  }

  bool swap_if_shorter(std::size_t k) {
    const Integer& share = shares_[k][k - 1];
    Integer volume = volumes_[k - 1] * volumes_[k + 1];
    add_product(volume, share, share);
    volume /= volumes_[k];
    if (volume * 4 >= volumes_[k] * 3) return false;
    std::swap(rows_[k], rows_[k - 1]);
    std::swap_ranges(shares_[k - 1].begin(), shares_[k - 1].end(), shares_[k].begin());
    for (std::size_t i = k + 1; i < rows_.size(); ++i) {
      const Integer old = shares_[i][k];
      shares_[i][k] = (volumes_[k + 1] * shares_[i][k - 1] - share * old) / volumes_[k];
      shares_[i][k - 1] = (volume * old + share * shares_[i][k]) / volumes_[k + 1];
    }
    volumes_[k] = std::move(volume);
    return true;
  }

  std::vector<std::vector<Integer>> rows_;
  std::vector<Integer> volumes_{Integer(1)};  ///< Gram determinants of the first rows.
  /// Gram-Schmidt coefficients, with [k][j] multiplied by volumes_[j + 1].
  std::vector<std::vector<Integer>> shares_;
};

inline std::vector<BigBall> powers_of(const BigBall& x, int count) {
  std::vector<BigBall> powers{1};
  while (static_cast<int>(powers.size()) < count) powers.push_back(powers.back() * x);
  return powers;
}

inline BigBall combination(const std::vector<Integer>& factors, const std::vector<BigBall>& terms) {
  BigBall sum;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    sum += terms[i] * BigBall(BigFloat(factors[i], 0));
  }
  return sum;
}

/// Fills in the guess for a given generator, as far as it can. The derivative of the minimal
/// polynomial is the denominator that keeps the numerators small.
inline void express(FieldGuess& guess, const BigBall& generator,
                    const std::vector<BigBall>& numbers, const Context& context) {
  guess.numerators.clear();
  guess.denominator = primitive_part(guess.minimal.derivative());
  const std::vector<BigBall> powers = powers_of(generator, guess.minimal.degree());
  for (const BigBall& number : numbers) {
    if (!number.excludes_zero()) {
      guess.numerators.emplace_back();
      continue;
    }
    std::vector<BigBall> terms{-number * combination(guess.denominator.coefficients(), powers)};
    terms.insert(terms.end(), powers.begin(), powers.end());
    const auto relation = guess_relation(terms, context);
    if (!relation || relation->front().is_zero()) return;
    const IntPoly<1> factor(relation->front());
    for (IntPoly<1>& numerator : guess.numerators) numerator *= factor;
    guess.denominator *= factor;
    guess.numerators.emplace_back(std::vector<Integer>(relation->begin() + 1, relation->end()));
  }
}

}  // namespace conics

CERTCURVE_INLINE std::optional<std::vector<Integer>> guess_relation(
    const std::vector<BigBall>& numbers, const Context& context) {
  Wide noise;
  std::int64_t bits = 64;  // Enough for exact numbers.
  for (const BigBall& number : numbers) {
    noise = std::max(noise, number.radius);
    bits = std::max(bits,
                    64 + 2 * (std::abs(number.mid.exponent()) + bit_length(number.mid.mantissa())));
  }
  if (noise > 0) bits = -noise.exponent();
  conics::RelationLattice lattice;
  for (const BigBall& number : numbers) {
    lattice.add(shifted(number.mid.mantissa(), number.mid.exponent() + bits), context);
    if (lattice.surprise() < 12 + std::abs(bits) / 16) continue;
    std::vector<Integer> relation = lattice.shortest();
    if (!conics::combination(relation, numbers).excludes_zero()) return relation;
  }
  return std::nullopt;
}

CERTCURVE_INLINE std::optional<FieldGuess> guess_field(const std::vector<BigBall>& numbers,
                                                       int most_degree, int variant,
                                                       const Context& context) {
  FieldGuess guess{IntPoly<1>::variable(0), {}, {}};
  BigBall generator;
  for (int multiple = 1;; multiple += variant + 1) {
    conics::express(guess, generator, numbers, context);
    if (guess.numerators.size() == numbers.size()) return guess;
    const int degree = guess.minimal.degree();
    if (2 * degree > most_degree) return std::nullopt;
    generator += numbers[guess.numerators.size()] * multiple;
    auto relation = guess_relation(conics::powers_of(generator, most_degree + 1), context);
    if (!relation) return std::nullopt;
    guess.minimal = primitive_part(IntPoly<1>(std::move(*relation)));
    if (guess.minimal.degree() <= degree) return std::nullopt;
  }
}

}  // namespace detail
CERTCURVE_END
