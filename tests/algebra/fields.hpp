// Coefficient types of a user's own, with only the operations that the public algebra asks for.
#pragma once

#include <certcurve/number/integer.hpp>

namespace certcurve::test {

/// a + b r, where r^2 = Sum * r + Constant, over a field.
template <class Base, int Sum, int Constant>
struct Extension {
  Base a;
  Base b;

  Extension(int value = 0) : a(value), b(0) {}
  Extension(Base whole, Base multiple) : a(std::move(whole)), b(std::move(multiple)) {}

  friend Extension operator+(const Extension& p, const Extension& q) {
    return {p.a + q.a, p.b + q.b};
  }
  friend Extension operator-(const Extension& p, const Extension& q) {
    return {p.a - q.a, p.b - q.b};
  }
  friend Extension operator*(const Extension& p, const Extension& q) {
    return {p.a * q.a + p.b * q.b * Constant, p.a * q.b + p.b * q.a + p.b * q.b * Sum};
  }
  friend Extension operator/(const Extension& p, const Extension& q) {
    const Extension conjugate(q.a + q.b * Sum, q.b * -1);
    const Extension above = p * conjugate;
    const Base norm = (q * conjugate).a;
    return {above.a / norm, above.b / norm};
  }
  Extension& operator+=(const Extension& other) { return *this = *this + other; }
  Extension& operator-=(const Extension& other) { return *this = *this - other; }
  friend bool operator==(const Extension& p, const Extension& q) {
    return p.a == q.a && p.b == q.b;
  }
};

using WithRoot2 = Extension<Rational, 0, 2>;

inline bool operator<(const WithRoot2& p, const WithRoot2& q) {
  const WithRoot2 d = p - q;
  return d.a * abs(d.a) + 2 * d.b * abs(d.b) < 0;
}

template <int P>
struct Modular {
  int value;

  Modular(int n = 0) : value((n % P + P) % P) {}

  friend Modular operator+(Modular p, Modular q) { return p.value + q.value; }
  friend Modular operator-(Modular p, Modular q) { return p.value - q.value; }
  friend Modular operator*(Modular p, Modular q) { return p.value * q.value; }
  friend Modular operator/(Modular p, Modular q) {
    for (int i = 2; i < P; ++i) p = p * q;
    return p;
  }
  Modular& operator+=(Modular other) { return *this = *this + other; }
  Modular& operator-=(Modular other) { return *this = *this - other; }
  friend bool operator==(Modular p, Modular q) { return p.value == q.value; }
};

}  // namespace certcurve::test
