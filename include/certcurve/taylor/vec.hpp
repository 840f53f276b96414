// Triples of any scalar that the proofs use: floats, balls and series, which Eigen cannot hold.
#pragma once

#include <array>
#include <certcurve/number/ball.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class S>
struct Vec : std::array<S, 3> {
  Vec() : std::array<S, 3>{} {}
  Vec(S x, S y, S z) : std::array<S, 3>{std::move(x), std::move(y), std::move(z)} {}

  template <class Change>
  auto map(const Change& change) const {
    const Vec& v = *this;
    return Vec<std::decay_t<decltype(change(v[0]))>>(change(v[0]), change(v[1]), change(v[2]));
  }

  Vec& operator+=(const Vec& other) {
    for (int i = 0; i < 3; ++i) (*this)[i] += other[i];
    return *this;
  }
  Vec& operator-=(const Vec& other) {
    for (int i = 0; i < 3; ++i) (*this)[i] -= other[i];
    return *this;
  }
  Vec operator-() const { return {-(*this)[0], -(*this)[1], -(*this)[2]}; }
  friend Vec operator+(Vec a, const Vec& b) { return std::move(a += b); }
  friend Vec operator-(Vec a, const Vec& b) { return std::move(a -= b); }
  friend Vec operator*(const Vec& a, const S& k) { return {a[0] * k, a[1] * k, a[2] * k}; }
  friend Vec operator/(const Vec& a, const S& k) { return {a[0] / k, a[1] / k, a[2] / k}; }
};

template <class S>
S dot(const Vec<S>& a, const Vec<S>& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <class S>
Vec<S> cross(const Vec<S>& a, const Vec<S>& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// The Euclidean length, up to rounding. Doubles are rescaled where their squares would not fit.
inline double length(const Vec<double>& v) {
  const double square = dot(v, v);
  if (square > 0x1p-900 && square < 0x1p900) return std::sqrt(square);
  if (std::isnan(square)) return square;
  const double scale = square < 1 ? 0x1p600 : 0x1p-600;
  return std::sqrt(dot(v * scale, v * scale)) / scale;
}
inline Wide length(const Vec<Wide>& v) { return square_root(dot(v, v)); }
inline Wide length(const Vec<BigFloat>& v) {
  return length(v.map([](const BigFloat& x) { return to_wide(x); }));
}

/// The vector scaled to length 1, up to rounding; zero stays zero.
inline Vec<double> unit(const Vec<double>& v) { return length(v) > 0 ? v / length(v) : v; }
inline Vec<BigFloat> unit(const Vec<BigFloat>& v) {
  return length(v) > 0 ? v / square_root(dot(v, v)) : v;
}

/// The index of the coordinate that is largest in size.
template <class R>
int dominant_axis(const Vec<R>& v) {
  const int best = magnitude(v[1]) > magnitude(v[0]) ? 1 : 0;
  return magnitude(v[2]) > magnitude(v[best]) ? 2 : best;
}

/// The part of v that is normal to a unit vector.
template <class R>
Vec<R> across(const Vec<R>& v, const Vec<R>& axis) {
  return v - axis * dot(v, axis);
}

template <class R>
Vec<Ball<R>> to_balls(const Vec<R>& v) {
  return v.map([](const R& x) { return Ball<R>(x); });
}

template <class R>
Vec<R> midpoint(const Vec<Ball<R>>& v) {
  return v.map([](const Ball<R>& x) { return x.mid; });
}

template <class R>
Vec<double> to_doubles(const Vec<R>& v) {
  return v.map([](const R& x) { return to_double(x); });
}

/// Upper bounds on the length, and on the distance from the midpoint; a lower bound on the length.
template <class R>
Size<R> upper_length(const Vec<Ball<R>>& v) {
  return up(length(v.map([](const Ball<R>& x) { return x.upper(); })));
}
template <class R>
Size<R> spread(const Vec<Ball<R>>& v) {
  return up(length(v.map([](const Ball<R>& x) { return x.radius; })));
}
template <class R>
Size<R> lower_length(const Vec<Ball<R>>& v) {
  return down(down(length(midpoint(v))) - spread(v));
}

/// A number in the working type R; `precision` applies to BigFloat only.
template <class R>
R real_as(const BigFloat& x, int precision) {
  if constexpr (std::is_same_v<R, double>) {
    return to_double(x);
  } else {
    return x.with_precision(precision);
  }
}

template <class R>
Vec<R> reals_as(const Vec<BigFloat>& v, int precision) {
  return v.map([&](const BigFloat& x) { return real_as<R>(x, precision); });
}

template <class R>
Vec<Ball<R>> balls_as(const Vec<BigBall>& v, int precision) {
  return v.map([&](const BigBall& x) { return ball_as<R>(x, precision); });
}

inline BigFloat to_exact(double x) { return x; }
inline BigFloat to_exact(const BigFloat& x) { return x.exact(); }

template <class R>
Vec<BigFloat> to_exact(const Vec<R>& v) {
  return v.map([](const R& x) { return to_exact(x); });
}

/// Assumes a finite ball.
template <class R>
BigBall to_exact(const Ball<R>& x) {
  return BigBall(to_exact(x.mid), to_wide(x.radius));
}

}  // namespace detail
CERTCURVE_END
