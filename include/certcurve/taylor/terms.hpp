// The coefficients of a short polynomial in one variable, lowest power first.
#pragma once

#include <algorithm>
#include <array>
#include <certcurve/core/config.hpp>
#include <type_traits>
#include <vector>

CERTCURVE_BEGIN
namespace detail {

/// A vector that keeps up to 16 plain numbers in place, so that series of doubles never allocate.
template <class S>
class Terms {
 public:
  static constexpr std::size_t room = std::is_trivially_copyable_v<S> ? 16 : 0;

  Terms() = default;
  explicit Terms(std::size_t size) { resize(size); }
  Terms(std::initializer_list<S> terms) : Terms(terms.begin(), terms.end()) {}
  template <class Iterator>
  Terms(Iterator first, Iterator last) {
    for (; first != last; ++first) push_back(S(*first));
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  S* begin() { return is_in_place(size_) ? near_.data() : far_.data(); }
  const S* begin() const { return is_in_place(size_) ? near_.data() : far_.data(); }
  S* end() { return begin() + size_; }
  const S* end() const { return begin() + size_; }
  S& operator[](std::size_t k) { return begin()[k]; }
  const S& operator[](std::size_t k) const { return begin()[k]; }
  const S& back() const { return begin()[size_ - 1]; }

  /// Whether the terms are kept in place. Zeros then follow them up to `room`, so that a loop of
  /// fixed length may read them, and write zeros there.
  bool is_padded() const { return is_in_place(size_); }
  S* padded() { return near_.data(); }
  const S* padded() const { return near_.data(); }

  /// New terms are zero.
  void resize(std::size_t size) {
    if (size < size_ || !is_in_place(size)) move_terms(size);
    size_ = size;
  }
  void push_back(S term) {
    resize(size_ + 1);
    begin()[size_ - 1] = std::move(term);
  }

 private:
  static constexpr bool is_in_place(std::size_t size) { return room > 0 && size <= room; }

  /// Keeps the unused places of `near_` zero.
  void move_terms(std::size_t size) {
    if constexpr (room > 0) {
      if (is_in_place(size_)) far_.assign(near_.begin(), near_.end());
      for (std::size_t k = 0; k < room; ++k) near_[k] = k < size ? far_[k] : S();
    }
    far_.resize(is_in_place(size) ? 0 : size);
  }

  std::array<S, room> near_{};
  std::vector<S> far_;
  std::size_t size_ = 0;
};

template <class Coefficients, class S>
S horner(const Coefficients& terms, const S& s) {
  S sum(0);
  for (auto term = terms.end(); term != terms.begin();) {
    sum *= s;
    sum += S(*--term);
  }
  return sum;
}

template <class S>
Terms<S> differentiated(const Terms<S>& terms) {
  Terms<S> result(terms.empty() ? 0 : terms.size() - 1);
  for (std::size_t k = 1; k < terms.size(); ++k) result[k - 1] = terms[k] * S(static_cast<int>(k));
  return result;
}

/// Replaces p(s) by p(centre + s).
template <class S>
void recentre(Terms<S>& terms, const S& centre) {
  S* const term = terms.begin();
  for (std::size_t pass = 1; pass < terms.size(); ++pass) {
    for (std::size_t k = terms.size() - 1; k >= pass; --k) term[k - 1] += term[k] * centre;
  }
}

}  // namespace detail
CERTCURVE_END
