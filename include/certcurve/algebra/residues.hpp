// From integers to their residues modulo word-size primes, and back.
#pragma once

#include <array>
#include <certcurve/algebra/field.hpp>
#include <certcurve/call/context.hpp>
#include <vector>

CERTCURVE_BEGIN
namespace detail {
namespace modular {

/// The largest primes below 2^26, so that small problems need no sieve.
inline constexpr std::array<std::uint32_t, 32> first_primes = {
    67108859, 67108837, 67108819, 67108777, 67108763, 67108757, 67108753, 67108747,
    67108739, 67108729, 67108721, 67108709, 67108693, 67108669, 67108667, 67108661,
    67108649, 67108633, 67108597, 67108579, 67108529, 67108511, 67108507, 67108493,
    67108471, 67108463, 67108453, 67108439, 67108387, 67108373, 67108369, 67108351};

/// Gives out the primes below 2^26 in descending order, four at a time.
class FieldSequence {
 public:
  /// Fails with `limit_exceeded` on reaching 2^25.
  CERTCURVE_INLINE Field next();

 private:
  CERTCURVE_INLINE void sieve();

  std::size_t used_ = 0;
  std::vector<std::uint32_t> sieved_;
  std::uint32_t floor_ = first_primes.back();
};

CERTCURVE_INLINE Lanes residue(const Field& field, const Integer& value);

/// A list of integers, cut into digits so that it is quick to reduce in many fields.
class DigitTable {
 public:
  CERTCURVE_INLINE void append(const Integer& value);
  std::size_t size() const { return ends_.size(); }
  std::size_t digit_count() const { return digits_.size(); }
  CERTCURVE_INLINE std::vector<Lanes> residues(const Field& field) const;

 private:
  std::vector<double> digits_;
  std::vector<std::size_t> ends_;
  std::size_t longest_ = 0;
};

/// Chinese remaindering on a product tree.
class Remainders {
 public:
  CERTCURVE_INLINE Remainders(std::vector<Field> fields, const Context& context);

  const Integer& modulus() const { return products_.back().front(); }

  /// For each i, an integer with the residues images[field][i]. If there is one of size below a
  /// quarter of the modulus, it is that one.
  CERTCURVE_INLINE std::vector<Integer> lift(const std::vector<std::vector<Lanes>>& images,
                                             const Context& context) const;

 private:
  static constexpr std::size_t fields_per_leaf = 8;

  CERTCURVE_INLINE Integer lift_one(const std::vector<std::vector<Lanes>>& images,
                                    std::size_t index, std::vector<Integer>& sums) const;

  std::vector<Field> fields_;
  std::vector<Lanes> weights_;      // For each prime p, the inverse of modulus / p.
  std::vector<Integer> cofactors_;  // For each pair of primes, the product of its leaf's others.
  std::vector<std::vector<Integer>> products_;  // The levels of the tree, from the leaves up.
};

/// Calls task(index) for each index below `count`, on several threads if `work`, a rough count of
/// all the multiplications, repays starting them.
template <class Task>
void share_out(std::size_t count, double work, const Context& context, const Task& task) {
  const auto checked = [&](std::size_t index, const Context& inner) {
    inner.check();
    task(index);
  };
  if (work > 3e5) return context.parallel_for(count, checked);
  for (std::size_t index = 0; index < count; ++index) checked(index, context);
}

}  // namespace modular

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/residues.ipp>
#endif
