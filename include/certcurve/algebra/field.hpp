// Exact arithmetic modulo four primes at once, in doubles, so that compilers can vectorise it.
#pragma once

#include <certcurve/core/config.hpp>
#include <cfloat>
#include <cmath>
#include <cstdint>

// Marks a function that must be compiled into its caller, to use the caller's instruction set.
#ifdef __GNUC__
#define CERTCURVE_KERNEL inline __attribute__((always_inline))
#else
#define CERTCURVE_KERNEL inline
#endif

CERTCURVE_BEGIN
namespace detail {

#if defined(__GNUC__) && defined(__x86_64__) && !defined(__AVX2__) && !defined(_MSC_VER)
template <class Task>
__attribute__((target("avx2,fma"), flatten)) auto run_with_avx2(const Task& task) {
  return task();
}

/// Runs the task with AVX2 and FMA where the processor has them. For exact computations only,
/// whose results cannot depend on that choice.
template <class Task>
auto vectorised(const Task& task) {
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return run_with_avx2(task);
  return task();
}
#else
template <class Task>
auto vectorised(const Task& task) {
  return task();
}
#endif

namespace modular {

constexpr int lane_count = 4;

/// One number for each of four primes.
struct Lanes {
  double lane[lane_count];
};

CERTCURVE_KERNEL Lanes broadcast(double x) { return {{x, x, x, x}}; }

CERTCURVE_KERNEL Lanes operator+(const Lanes& a, const Lanes& b) {
  return {
      {a.lane[0] + b.lane[0], a.lane[1] + b.lane[1], a.lane[2] + b.lane[2], a.lane[3] + b.lane[3]}};
}
CERTCURVE_KERNEL Lanes operator-(const Lanes& a, const Lanes& b) {
  return {
      {a.lane[0] - b.lane[0], a.lane[1] - b.lane[1], a.lane[2] - b.lane[2], a.lane[3] - b.lane[3]}};
}
CERTCURVE_KERNEL Lanes operator*(const Lanes& a, const Lanes& b) {
  return {
      {a.lane[0] * b.lane[0], a.lane[1] * b.lane[1], a.lane[2] * b.lane[2], a.lane[3] * b.lane[3]}};
}

CERTCURVE_KERNEL int count_zeros(const Lanes& a) {
  int count = 0;
  for (const double x : a.lane) count += x == 0 ? 1 : 0;
  return count;
}

/// The integers modulo four primes between 2^25 and 2^26. A reduced residue is an integer of size
/// below 2^25 + 8, so a sum of up to seven products of them is exact, with or without fused
/// multiply-add, and a reduced residue is congruent to 0 only if it is 0.
class Field {
 public:
  Field() = default;
  explicit Field(const Lanes& primes) : primes_(primes) {
    for (int i = 0; i < lane_count; ++i) reciprocals_.lane[i] = 1 / primes.lane[i];
  }

  const Lanes& primes() const { return primes_; }

  /// Assumes integers of size below 2^53 - 2^26, and rounding to nearest.
  CERTCURVE_KERNEL Lanes reduce(const Lanes& x) const {
#if FLT_EVAL_METHOD == 0
    const Lanes rounder = broadcast(0x1.8p52);
    const Lanes quotient = (x * reciprocals_ + rounder) - rounder;
#else
    Lanes quotient = x * reciprocals_;
    for (double& q : quotient.lane) q = std::nearbyint(q);
#endif
    return x - quotient * primes_;
  }

  CERTCURVE_KERNEL Lanes multiply(const Lanes& a, const Lanes& b) const { return reduce(a * b); }

  /// a^(p - 2), the inverse of a reduced residue that is not zero.
  CERTCURVE_KERNEL Lanes invert(Lanes a) const {
    Lanes result = broadcast(1);
    for (unsigned bit = 0; bit < 26; ++bit) {
      Lanes factor = a;
      for (int i = 0; i < lane_count; ++i) {
        const auto exponent = static_cast<std::uint32_t>(primes_.lane[i]) - 2;
        if (((exponent >> bit) & 1U) == 0) factor.lane[i] = 1;
      }
      result = multiply(result, factor);
      a = multiply(a, a);
    }
    return result;
  }

  /// One step of Euclid's algorithm without division, for degrees m >= n: replaces a by
  /// b[n] a - a[m] x^(m - n) b, whose term of degree m is zero and is not written.
  CERTCURVE_KERNEL void eliminate(Lanes* a, int m, const Lanes* b, int n) const {
    const Field field = *this;  // A local copy cannot alias a, so it stays in registers.
    const Lanes lead_a = a[m];
    const Lanes lead_b = b[n];
    Lanes* const upper = a + (m - n);
    for (int i = n - 1; i >= 0; --i) upper[i] = field.reduce(lead_b * upper[i] - lead_a * b[i]);
    for (int i = 0; i < m - n; ++i) a[i] = field.multiply(lead_b, a[i]);
  }

 private:
  Lanes primes_{};
  Lanes reciprocals_{};
};

}  // namespace modular

}  // namespace detail
CERTCURVE_END
