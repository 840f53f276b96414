// The normal equations of a spline fit, in either working type.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/taylor/terms.hpp>
#include <certcurve/taylor/vec.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A symmetric positive definite band matrix, which is factored in place as L D L^T.
template <class R>
class BandSystem {
 public:
  BandSystem(std::size_t size, std::size_t band)
      : size_(size), band_(band), entries_(size * (band + 1)) {}

  /// Assumes column <= row <= column + band.
  R& at(std::size_t row, std::size_t column) { return entries_[row * band_ + column + band_]; }

  /// False if rounding has left a pivot that is not positive.
  bool factor(const Context& context) {
    Terms<R> scaled_row(band_);
    for (std::size_t i = 0; i < size_; ++i) {
      context.check();
      for (std::size_t j = first(i); j <= i; ++j) {
        R sum = at(i, j);
        for (std::size_t k = first(i); k < j; ++k) sum -= scaled_row[k - first(i)] * at(j, k);
        if (j == i && !(sum > 0)) return false;
        at(i, j) = j == i ? sum : sum / at(j, j);
        if (j < i) scaled_row[j - first(i)] = std::move(sum);
      }
    }
    return true;
  }

  void solve(std::vector<Vec<R>>& x, const Context& context) {
    for (std::size_t i = 0; i < size_; ++i) {
      context.check();
      for (std::size_t k = first(i); k < i; ++k) x[i] -= x[k] * at(i, k);
    }
    for (std::size_t i = 0; i < size_; ++i) x[i] = x[i] / at(i, i);
    for (std::size_t i = size_; i-- > 0;) {
      context.check();
      for (std::size_t k = first(i); k < i; ++k) x[k] -= x[i] * at(i, k);
    }
  }

 private:
  std::size_t first(std::size_t row) const { return row > band_ ? row - band_ : 0; }

  std::size_t size_;
  std::size_t band_;
  std::vector<R> entries_;
};

}  // namespace detail
CERTCURVE_END
