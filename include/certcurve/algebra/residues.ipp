#pragma once

#include <certcurve/algebra/residues.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace modular {

constexpr unsigned digit_bits = 24;

CERTCURVE_INLINE void FieldSequence::sieve() {
  constexpr std::uint32_t span = 8192;  // Also the square root of 2^26.
  const std::uint32_t start = floor_ - span;
  if (start < (1U << 25U)) throw Error(ErrorCode::limit_exceeded, "the coefficients are too large");
  std::vector<char> composite(span);
  for (std::uint32_t divisor = 3; divisor < span; divisor += 2) {
    if (divisor > 3 && divisor % 3 == 0) continue;
    for (std::uint32_t i = divisor - 1 - (start - 1) % divisor; i < span; i += divisor) {
      composite[i] = 1;
    }
  }
  for (std::uint32_t odd = floor_ - 2; odd >= start; odd -= 2) {
    if (composite[odd - start] == 0) sieved_.push_back(odd);
  }
  floor_ = start;
}

CERTCURVE_INLINE Field FieldSequence::next() {
  Lanes primes{};
  for (double& prime : primes.lane) {
    while (used_ >= first_primes.size() + sieved_.size()) sieve();
    prime =
        used_ < first_primes.size() ? first_primes[used_] : sieved_[used_ - first_primes.size()];
    ++used_;
  }
  return Field(primes);
}

/// Calls visit(digit) for the digits of a number, lowest first, each with the number's sign.
template <class Visit>
void for_each_digit(const Integer& value, const Visit& visit) {
#ifdef CERTCURVE_USE_GMP
  const auto* const limbs = mpz_limbs_read(value.backend().data());
#else
  const auto* const limbs = value.backend().limbs();
#endif
  constexpr std::size_t limb_bits = sizeof(*limbs) * 8;
  const auto bits = static_cast<std::size_t>(bit_length(value));
  const double sign = value.sign();
  for (std::size_t bit = 0; bit < bits; bit += digit_bits) {
    const std::size_t index = bit / limb_bits;
    const std::size_t offset = bit % limb_bits;
    auto word = limbs[index] >> offset;
    if (offset + digit_bits > limb_bits && (index + 1) * limb_bits < bits) {
      word |= limbs[index + 1] << (limb_bits - offset);
    }
    visit(sign * static_cast<std::int32_t>(word & ((1U << digit_bits) - 1)));
  }
}

CERTCURVE_INLINE Lanes residue(const Field& field, const Integer& value) {
  Lanes sum{};
  Lanes power = broadcast(1);
  for_each_digit(value, [&](double digit) {
    sum = field.reduce(sum + power * broadcast(digit));
    power = field.multiply(power, broadcast(1U << digit_bits));
  });
  return sum;
}

CERTCURVE_INLINE void DigitTable::append(const Integer& value) {
  const std::size_t start = digits_.size();
  for_each_digit(value, [&](double digit) { digits_.push_back(digit); });
  longest_ = std::max(longest_, digits_.size() - start);
  ends_.push_back(digits_.size());
}

CERTCURVE_INLINE std::vector<Lanes> DigitTable::residues(const Field& field) const {
  std::vector<Lanes> result(size());
  std::vector<Lanes> powers(longest_, broadcast(1));
  vectorised([&] {
    const Field local = field;
    for (std::size_t i = 1; i < longest_; ++i) {
      powers[i] = local.multiply(powers[i < 9 ? i - 1 : i - 8],
                                 i < 9 ? broadcast(1U << digit_bits) : powers[8]);
    }
    const double* digit = digits_.data();
    for (std::size_t index = 0; index < size(); ++index) {
      const double* const end = digits_.data() + ends_[index];
      const Lanes* power = powers.data();
      Lanes sum{};
      // A digit times a residue is about 2^49 at most, so eight such products add exactly.
      for (; end - digit >= 8; digit += 8, power += 8) {
        Lanes part = broadcast(digit[0]) * power[0];
        for (int i = 1; i < 8; ++i) part = part + broadcast(digit[i]) * power[i];
        sum = sum + local.reduce(part);
      }
      for (; digit != end; ++digit, ++power) sum = sum + broadcast(*digit) * *power;
      result[index] = local.reduce(sum);
    }
  });
  return result;
}

/// sum += a * factor
inline void add_multiple(Integer& sum, const Integer& a, std::int64_t factor) {
#ifdef CERTCURVE_USE_GMP
  if constexpr (sizeof(unsigned long) >= sizeof factor) {
    const auto size = static_cast<unsigned long>(factor < 0 ? -factor : factor);
    return factor < 0 ? mpz_submul_ui(sum.backend().data(), a.backend().data(), size)
                      : mpz_addmul_ui(sum.backend().data(), a.backend().data(), size);
  }
#endif
  sum += a * factor;
}

/// The product of the field's first or second two primes.
CERTCURVE_KERNEL double prime_pair(const Field& field, std::size_t half) {
  return field.primes().lane[2 * half] * field.primes().lane[2 * half + 1];
}

/// For each prime of fields[index], the inverse of the product of all the other primes.
CERTCURVE_KERNEL Lanes remainder_weights(const std::vector<Field>& fields, std::size_t index) {
  const Field field = fields[index];
  Lanes product = broadcast(1);
  for (int i = 0; i < lane_count; ++i) {
    Lanes factor = broadcast(field.primes().lane[i]);
    factor.lane[i] = 1;
    product = field.multiply(product, factor);
  }
  for (std::size_t other = 0; other < fields.size(); ++other) {
    if (other == index) continue;
    const Lanes first = field.reduce(broadcast(prime_pair(fields[other], 0)));
    const Lanes second = field.reduce(broadcast(prime_pair(fields[other], 1)));
    product = field.multiply(product, field.multiply(first, second));
  }
  return field.invert(product);
}

CERTCURVE_INLINE Remainders::Remainders(std::vector<Field> fields, const Context& context)
    : fields_(std::move(fields)), products_(1) {
  const auto pair = [&](std::size_t i) {
    return static_cast<std::int64_t>(prime_pair(fields_[i / 2], i % 2));
  };
  for (std::size_t start = 0; start < fields_.size(); start += fields_per_leaf) {
    context.check();
    const std::size_t end = std::min(start + fields_per_leaf, fields_.size());
    Integer product = 1;
    for (std::size_t i = 2 * start; i < 2 * end; ++i) product *= pair(i);
    for (std::size_t i = 2 * start; i < 2 * end; ++i) cofactors_.push_back(product / pair(i));
    for (std::size_t i = start; i < end; ++i) {
      weights_.push_back(vectorised([&] { return remainder_weights(fields_, i); }));
    }
    products_[0].push_back(std::move(product));
  }
  while (products_.back().size() > 1) {
    context.check();
    const std::vector<Integer>& below = products_.back();
    std::vector<Integer> level;
    for (std::size_t i = 0; i < below.size(); i += 2) {
      level.push_back(i + 1 < below.size() ? below[i] * below[i + 1] : below[i]);
    }
    products_.push_back(std::move(level));
  }
}

// With c = residue * weight for each prime p, the answer is the modulus times the distance from
// the sum of the c / p to the nearest integer. Doubles are ample to find that integer.
CERTCURVE_INLINE Integer Remainders::lift_one(const std::vector<std::vector<Lanes>>& images,
                                              std::size_t index, std::vector<Integer>& sums) const {
  const auto vanishes = [&](const auto& image) { return count_zeros(image[index]) == lane_count; };
  if (std::all_of(images.begin(), images.end(), vanishes)) return 0;
  double turns = 0;
  for (std::size_t i = 0; i < fields_.size(); ++i) {
    Integer& sum = sums[i / fields_per_leaf];
    if (i % fields_per_leaf == 0) sum = 0;
    const Lanes c = fields_[i].multiply(images[i][index], weights_[i]);
    const double* const p = fields_[i].primes().lane;
    for (std::size_t j = 0; j < lane_count; j += 2) {
      const double word = c.lane[j] * p[j + 1] + c.lane[j + 1] * p[j];
      turns += word / (p[j] * p[j + 1]);
      add_multiple(sum, cofactors_[2 * i + j / 2], static_cast<std::int64_t>(word));
    }
  }
  for (std::size_t level = 0; level + 1 < products_.size(); ++level) {
    const std::vector<Integer>& product = products_[level];
    for (std::size_t i = 0; i + 1 < product.size(); i += 2) {
      Integer& left = sums[i << level];
      left *= product[i + 1];
      add_product(left, sums[(i + 1) << level], product[i]);
    }
  }
  add_multiple(sums[0], modulus(), -std::llround(turns));
  return sums[0];
}

CERTCURVE_INLINE std::vector<Integer> Remainders::lift(
    const std::vector<std::vector<Lanes>>& images, const Context& context) const {
  const std::size_t count = images.front().size();
  const std::size_t batch = 1 + 1024 / fields_.size();
  const double work = 40.0 * static_cast<double>(count * fields_.size());
  std::vector<Integer> result(count);
  share_out((count + batch - 1) / batch, work, context, [&](std::size_t part) {
    std::vector<Integer> sums(products_.front().size());
    for (std::size_t i = part * batch; i < std::min(count, (part + 1) * batch); ++i) {
      result[i] = lift_one(images, i, sums);
    }
  });
  return result;
}

}  // namespace modular

}  // namespace detail
CERTCURVE_END
