// Dense polynomials in one, two or three variables over any ring.
#pragma once

#include <algorithm>
#include <array>
#include <certcurve/number/exact.hpp>
#include <vector>

CERTCURVE_BEGIN

/// A polynomial in the first N of x, y, z (variables 0, 1, 2), with coefficients of type C. It is
/// held as a polynomial in its last variable, whose coefficients are polynomials in the others.
template <class C, int N>
class Polynomial {
  static_assert(N >= 1 && N <= 3);

 public:
  using Coefficient = std::conditional_t<N == 1, C, Polynomial<C, (N > 1 ? N - 1 : 1)>>;
  using Powers = std::array<int, N>;

  Polynomial() = default;
  Polynomial(const C& constant) : Polynomial(std::vector<Coefficient>(1, Coefficient(constant))) {}
  template <class I, std::enable_if_t<std::is_integral_v<I>, int> = 0>
  Polynomial(I constant) : Polynomial(C(constant)) {}
  /// From the coefficients of the powers of the last variable, lowest first.
  explicit Polynomial(std::vector<Coefficient> coefficients) : terms_(std::move(coefficients)) {
    trim();
  }

  static Polynomial variable(int index) {
    require_variable(index);
    Powers powers{};
    powers.at(index) = 1;
    Polynomial result;
    result.add_term(powers, C(1));
    return result;
  }

  bool is_zero() const { return terms_.empty(); }
  /// The degree in the last variable; -1 for zero.
  int degree() const { return static_cast<int>(terms_.size()) - 1; }
  /// The total degree; -1 for zero.
  int total_degree() const {
    int result = -1;
    for_each_term([&](const Powers& powers, const C&) {
      int sum = 0;
      for (const int power : powers) sum += power;
      result = std::max(result, sum);
    });
    return result;
  }
  /// Those of the powers of the last variable, lowest first. The last is not zero.
  const std::vector<Coefficient>& coefficients() const { return terms_; }

  /// Calls visit(powers, coefficient) for each term that is not zero.
  template <class Visit>
  void for_each_term(const Visit& visit) const {
    Powers powers{};
    walk(powers, visit);
  }

  /// Adds value * x^powers[0] * y^powers[1] ...
  void add_term(const Powers& powers, const C& value) {
    if (*std::min_element(powers.begin(), powers.end()) < 0) {
      throw Error(ErrorCode::invalid_input, "a polynomial has no negative powers");
    }
    insert(powers.data(), value);
  }

  /// The value at a point. V may be any ring that C converts to, so polynomials substitute.
  template <class V>
  V evaluate(const std::array<V, N>& point) const {
    return horner(point.data());
  }

  Polynomial derivative(int index = N - 1) const {
    require_variable(index);
    Polynomial result;
    for_each_term([&](Powers powers, const C& value) {
      const int power = powers.at(index)--;
      if (power > 0) result.insert(powers.data(), value * C(power));
    });
    return result;
  }

  Polynomial operator-() const { return Polynomial() - *this; }
  Polynomial& operator+=(const Polynomial& other) {
    terms_.resize(std::max(terms_.size(), other.terms_.size()));
    for (std::size_t i = 0; i < other.terms_.size(); ++i) terms_[i] += other.terms_[i];
    return trim();
  }
  Polynomial& operator-=(const Polynomial& other) {
    if (this == &other) return *this = Polynomial();
    terms_.resize(std::max(terms_.size(), other.terms_.size()));
    for (std::size_t i = 0; i < other.terms_.size(); ++i) terms_[i] -= other.terms_[i];
    return trim();
  }
  Polynomial& operator*=(const Polynomial& other) { return *this = *this * other; }

  friend Polynomial operator+(Polynomial a, const Polynomial& b) { return std::move(a += b); }
  friend Polynomial operator-(Polynomial a, const Polynomial& b) { return std::move(a -= b); }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    Polynomial result;
    result.accumulate(a, b);
    return result;
  }
  friend bool operator==(const Polynomial& a, const Polynomial& b) { return a.terms_ == b.terms_; }
  friend bool operator!=(const Polynomial& a, const Polynomial& b) { return !(a == b); }

  friend Polynomial pow(const Polynomial& base, int exponent) {
    if (exponent < 0) throw Error(ErrorCode::invalid_input, "a polynomial has no negative powers");
    Polynomial result(1);
    for (int i = 0; i < exponent; ++i) result *= base;
    return result;
  }

 private:
  template <class, int>
  friend class Polynomial;

  static void require_variable(int index) {
    if (index < 0 || index >= N) throw Error(ErrorCode::invalid_input, "no such variable");
  }

  static bool vanishes(const Coefficient& value) {
    if constexpr (N == 1) {
      return value == 0;
    } else {
      return value.is_zero();
    }
  }

  Polynomial& trim() {
    while (!terms_.empty() && vanishes(terms_.back())) terms_.pop_back();
    return *this;
  }

  void insert(const int* powers, const C& value) {
    const auto power = static_cast<std::size_t>(powers[N - 1]);
    if (terms_.size() <= power) terms_.resize(power + 1);
    if constexpr (N == 1) {
      terms_[power] += value;
    } else {
      terms_[power].insert(powers, value);
    }
    trim();
  }

  void accumulate(const Polynomial& a, const Polynomial& b) {
    if (a.is_zero() || b.is_zero()) return;
    terms_.resize(std::max(terms_.size(), a.terms_.size() + b.terms_.size() - 1));
    for (std::size_t i = 0; i < a.terms_.size(); ++i) {
      if (vanishes(a.terms_[i])) continue;
      for (std::size_t j = 0; j < b.terms_.size(); ++j) {
        if constexpr (N == 1) {
          detail::add_product(terms_[i + j], a.terms_[i], b.terms_[j]);
        } else {
          terms_[i + j].accumulate(a.terms_[i], b.terms_[j]);
        }
      }
    }
    trim();
  }

  template <class AllPowers, class Visit>
  void walk(AllPowers& powers, const Visit& visit) const {
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      powers[N - 1] = static_cast<int>(i);
      if constexpr (N == 1) {
        if (!vanishes(terms_[i])) visit(std::as_const(powers), terms_[i]);
      } else {
        terms_[i].walk(powers, visit);
      }
    }
  }

  template <class V>
  V horner(const V* point) const {
    V sum(0);
    for (auto term = terms_.rbegin(); term != terms_.rend(); ++term) {
      sum *= point[N - 1];
      if constexpr (N == 1) {
        sum += V(*term);
      } else {
        sum += term->horner(point);
      }
    }
    return sum;
  }

  std::vector<Coefficient> terms_;
};

/// The equation of a surface, or of a plane curve if it lacks z.
using Polynomial3 = Polynomial<Rational, 3>;

CERTCURVE_END
