// An argument that takes any number without rounding it.
#pragma once

#include <atomic>
#include <certcurve/core/error.hpp>
#include <certcurve/number/integer.hpp>
#include <cmath>
#include <limits>
#include <memory>
#include <type_traits>
#include <utility>

CERTCURVE_BEGIN
namespace detail {

template <class T>
constexpr bool is_float = std::numeric_limits<T>::radix > 0 && !std::numeric_limits<T>::is_exact;

/// A binary floating-point number as (mantissa, exponent), exactly.
template <class T>
std::pair<Integer, std::int64_t> decompose(const T& value) {
  static_assert(std::numeric_limits<T>::radix == 2, "certcurve needs a binary floating-point type");
  using std::abs, std::frexp, std::isfinite, std::ldexp;
  if (!isfinite(value)) throw Error(ErrorCode::invalid_input, "a number is not finite");
  constexpr int chunk = 24;
  int top = 0;
  T rest = frexp(T(abs(value)), &top);
  Integer mantissa;
  std::int64_t exponent = top;
  while (rest != 0) {
    rest = ldexp(rest, chunk);
    const auto digits = static_cast<long>(rest);
    rest -= T(digits);
    shift(mantissa, chunk);
    mantissa += digits;
    exponent -= chunk;
  }
  return {value < 0 ? Integer(-mantissa) : mantissa, exponent};
}

template <class T>
Rational exact_rational(const T& value) {
  const auto [mantissa, exponent] = decompose(value);
  return dyadic(mantissa, exponent);
}

struct ExactAccess;

}  // namespace detail

/// A rational number. Integers, `Rational`s and floats of every type convert to it exactly; a
/// float that is not finite is `invalid_input`.
class Exact {
 public:
  Exact() = default;
  Exact(Rational value) : is_double_(false), rational_(new Rational(std::move(value))) {}
  Exact(const Integer& value) : Exact(Rational(value)) {}
  template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
  Exact(T value)
      : Exact(sizeof(T) <= 4 ? Exact(static_cast<double>(value)) : Exact(Rational(value))) {}
  template <class T, std::enable_if_t<detail::is_float<T>, int> = 0>
  Exact(const T& value) {
    if constexpr (std::is_same_v<T, double> || std::is_same_v<T, float>) {
      if (!std::isfinite(value)) throw Error(ErrorCode::invalid_input, "a number is not finite");
      double_ = value;
    } else {
      *this = detail::exact_rational(value);
    }
  }

  Exact(const Exact& other)
      : double_(other.double_),
        is_double_(other.is_double_),
        rational_(is_double_ ? nullptr : new Rational(other.value())) {}
  Exact(Exact&& other) noexcept { swap(other); }
  Exact& operator=(Exact other) noexcept {
    swap(other);
    return *this;
  }
  ~Exact() { delete rational_.load(std::memory_order_relaxed); }

  const Rational& value() const {
    const Rational* known = rational_.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    auto made = std::make_unique<const Rational>(detail::exact_rational(double_));
    return rational_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
  }

 private:
  friend struct detail::ExactAccess;

  void swap(Exact& other) noexcept {
    constexpr auto relaxed = std::memory_order_relaxed;
    std::swap(double_, other.double_);
    std::swap(is_double_, other.is_double_);
    const Rational* const own = rational_.load(relaxed);
    rational_.store(other.rational_.load(relaxed), relaxed);
    other.rational_.store(own, relaxed);
  }

  // A kernel's doubles stay doubles until some thread asks for the fraction.
  double double_ = 0;
  bool is_double_ = true;
  mutable std::atomic<const Rational*> rational_{nullptr};
};

namespace detail {

struct ExactAccess {
  /// Null unless the number was given as a double.
  static const double* as_double(const Exact& x) { return x.is_double_ ? &x.double_ : nullptr; }
};

inline int sign_of(const Exact& x) {
  const double* const plain = ExactAccess::as_double(x);
  if (plain == nullptr) return x.value().sign();
  return *plain > 0 ? 1 : (*plain < 0 ? -1 : 0);
}

}  // namespace detail

CERTCURVE_END
