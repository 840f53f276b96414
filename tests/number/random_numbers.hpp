// Seeded numbers for property tests, the same with every standard library.
#pragma once

#include <certcurve/number/ball.hpp>
#include <random>

namespace certcurve::test {

class RandomNumbers {
 public:
  explicit RandomNumbers(unsigned seed) : engine_(seed) {}

  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
  }

  /// Of either sign, and of size below 2^bits.
  Integer integer(int bits) {
    Integer result;
    for (; bits > 0; bits -= 16) {
      const int chunk = std::min(bits, 16);
      result = detail::shifted(result, chunk) + between(0, (1 << chunk) - 1);
    }
    return between(0, 1) == 0 ? result : -result;
  }

  /// With up to `bits` bits, and an exponent within `range` of 0.
  detail::BigFloat big_float(int bits, int range, int precision = 0) {
    Integer mantissa = integer(between(0, bits));
    return {std::move(mantissa), between(-range, range), precision};
  }

 private:
  std::mt19937 engine_;
};

inline Rational exactly(double x) { return Exact(x).value(); }
inline Rational exactly(const detail::BigFloat& x) { return to_rational(x); }
inline Rational exactly(const detail::Wide& x) { return to_rational(detail::BigFloat(x)); }

template <class R>
bool holds(const detail::Ball<R>& ball, const Rational& value) {
  return abs(exactly(ball.mid) - value) <= exactly(ball.radius);
}

}  // namespace certcurve::test
