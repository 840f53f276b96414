// Loops of a fixed length on the padded terms of a series of doubles, two terms at a time.
#pragma once

#include <certcurve/taylor/terms.hpp>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

CERTCURVE_BEGIN
namespace detail::paired {

constexpr std::size_t room = Terms<double>::room;

#ifdef __GNUC__
// Compilers do not find these pairs by themselves.
using Pair = double __attribute__((vector_size(16)));

inline Pair sizes_of(Pair x) {
  using Words = std::int64_t __attribute__((vector_size(16)));
  Words words;
  std::memcpy(&words, &x, sizeof x);
  words &= INT64_MAX;
  std::memcpy(&x, &words, sizeof x);
  return x;
}
#else
struct Pair : std::array<double, 2> {
  Pair(double a = 0, double b = 0) : std::array<double, 2>{a, b} {}
  friend Pair operator*(const Pair& a, double k) { return {a[0] * k, a[1] * k}; }
  friend Pair operator+(const Pair& a, const Pair& b) { return {a[0] + b[0], a[1] + b[1]}; }
};

inline Pair sizes_of(const Pair& x) { return {std::abs(x[0]), std::abs(x[1])}; }
#endif

/// The k-th pair of an array.
inline Pair load(const double* terms, std::size_t k) {
  Pair pair;
  std::memcpy(&pair, terms + 2 * k, sizeof pair);
  return pair;
}
inline void store(double* terms, std::size_t k, Pair pair) {
  std::memcpy(terms + 2 * k, &pair, sizeof pair);
}

template <std::size_t... k>
double sum_of_sizes(const double* terms, bool with_first, std::index_sequence<k...> /*pairs*/) {
  const Pair sums = (sizes_of(load(terms, k + 1)) + ...);
  return (sums[0] + std::abs(terms[1])) + (sums[1] + (with_first ? std::abs(terms[0]) : 0));
}
inline double sum_of_sizes(const double* terms, bool with_first) {
  return sum_of_sizes(terms, with_first, std::make_index_sequence<room / 2 - 1>());
}

template <std::size_t... k>
void add_multiple(double* sum, const double* other, double factor,
                  std::index_sequence<k...> /*pairs*/) {
  (store(sum, k, load(sum, k) + load(other, k) * factor), ...);
}
inline void add_multiple(double* sum, const double* other, double factor) {
  add_multiple(sum, other, factor, std::make_index_sequence<room / 2>());
}

/// The last pair of terms of b (a[0] + a[2] s^2 + ...) that the indices reach.
template <std::size_t... i>
Pair even_product(const double* a, const double* b, std::index_sequence<i...> /*pairs*/) {
  return ((load(b, sizeof...(i) - 1 - i) * a[2 * i]) + ...);
}

/// The odd terms of a give a product of the same form, which is then moved up by one place.
template <std::size_t... k>
void convolve(const double* a, const double* b, double* out, std::index_sequence<k...> /*pairs*/) {
  const std::array<Pair, sizeof...(k) + 1> odd{
      Pair{0, 0}, even_product(a + 1, b, std::make_index_sequence<k + 1>())...};
  const std::array<Pair, sizeof...(k)> even{
      even_product(a, b, std::make_index_sequence<k + 1>())...};
  (store(out, k, even[k] + Pair{odd[k][1], odd[k + 1][0]}), ...);
}

/// Sets the first `count` terms of `out`, which is zero, to those of a * b.
inline void convolve(const double* a, const double* b, double* out, std::size_t count) {
  static_assert(room == 16);
  const std::size_t width = (count + 3) / 4 * 4;
  if (width == 4) convolve(a, b, out, std::make_index_sequence<2>());
  if (width == 8) convolve(a, b, out, std::make_index_sequence<4>());
  if (width == 12) convolve(a, b, out, std::make_index_sequence<6>());
  if (width == 16) convolve(a, b, out, std::make_index_sequence<8>());
  for (std::size_t k = 1; k < 4; ++k) {
    if (width >= count + k) out[width - k] = 0;
  }
}

}  // namespace detail::paired
CERTCURVE_END
