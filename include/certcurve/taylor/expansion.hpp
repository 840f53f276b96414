// A polynomial expanded about a point, with enclosed coefficients.
#pragma once

#include <certcurve/polynomial/integral.hpp>
#include <certcurve/taylor/series.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The value of a function and its gradient.
template <class S>
struct Jet {
  S value{};
  Vec<S> gradient;
};

template <class R>
class Expansion {
 public:
  using Powers = std::array<int, 3>;

  /// Zero, with room for the powers of each variable up to `degrees`.
  Expansion(const Powers& degrees, int degree)
      : degrees_(degrees), degree_(degree), terms_(index(degrees) + 1) {}

  int degree() const { return degree_; }
  const Powers& degrees() const { return degrees_; }

  bool holds(const Powers& p) const {
    return p[0] <= degrees_[0] && p[1] <= degrees_[1] && p[2] <= degrees_[2] &&
           p[0] + p[1] + p[2] <= degree_;
  }
  /// Assumes holds(powers).
  const Ball<R>& operator[](const Powers& powers) const { return terms_[index(powers)]; }
  Ball<R>& operator[](const Powers& powers) { return terms_[index(powers)]; }
  Ball<R> coefficient(const Powers& powers) const { return holds(powers) ? (*this)[powers] : 0; }

  /// Calls visit(powers) for each term, after all the terms that divide it.
  template <class Visit>
  void for_each(const Visit& visit) const {
    Powers p{};
    for (p[2] = 0; p[2] <= degrees_[2]; ++p[2]) {
      for (p[1] = 0; p[1] <= std::min(degrees_[1], degree_ - p[2]); ++p[1]) {
        for (p[0] = 0; p[0] <= std::min(degrees_[0], degree_ - p[2] - p[1]); ++p[0]) visit(p);
      }
    }
  }
  std::size_t index(const Powers& p) const {
    return (static_cast<std::size_t>(p[2]) * (degrees_[1] + 1) + p[1]) * (degrees_[0] + 1) + p[0];
  }

  Jet<Ball<R>> at_origin() const {
    return {terms_[0], {coefficient({1, 0, 0}), coefficient({0, 1, 0}), coefficient({0, 0, 1})}};
  }

  /// The same polynomial, expanded about `centre`.
  Expansion about(const Vec<Ball<R>>& centre) const {
    Expansion result = *this;
    for (int axis = 0; axis < 3; ++axis) {
      if (centre[axis].mid == 0 && centre[axis].radius <= 0) continue;
      Powers step{};
      step[axis] = 1;
      const std::size_t stride = index(step);
      for_each([&](const Powers& p) {
        if (p[axis] != 0) return;
        const int top = std::min(degrees_[axis], degree_ - p[0] - p[1] - p[2]);
        Ball<R>* const line = &result[p];
        for (int pass = 1; pass <= top; ++pass) {
          for (int k = top; k >= pass; --k) {
            line[(k - 1) * stride] += line[k * stride] * centre[axis];
          }
        }
      });
    }
    return result;
  }

  /// At a point of balls this encloses; at a point of floats it only estimates.
  template <class S>
  Jet<S> at(const Vec<S>& point) const {
    Jet<S> sum;
    for (int k = degrees_[2]; k >= 0; --k) {
      Jet<S> sheet;
      for (int j = std::min(degrees_[1], degree_ - k); j >= 0; --j) {
        S value(0);
        S slope(0);
        for (int i = std::min(degrees_[0], degree_ - k - j); i >= 0; --i) {
          slope = slope * point[0] + value;
          value *= point[0];
          if constexpr (std::is_same_v<S, R>) {
            value += (*this)[{i, j, k}].mid;
          } else {
            value += (*this)[{i, j, k}];
          }
        }
        sheet.gradient[0] = sheet.gradient[0] * point[1] + slope;
        sheet.gradient[1] = sheet.gradient[1] * point[1] + sheet.value;
        sheet.value = sheet.value * point[1] + value;
      }
      sheet.gradient[2] = sum.value;
      sum.gradient = sum.gradient * point[2] + sheet.gradient;
      sum.value = sum.value * point[2] + sheet.value;
    }
    return sum;
  }

  /// A bound on the second derivative along any two unit vectors, within `reach` of the origin.
  Size<R> second_derivative_bound(const Size<R>& reach) const {
    Terms<Size<R>> sums(degree_ + 1);
    for_each([&](const Powers& p) { sums[p[0] + p[1] + p[2]] += (*this)[p].upper(); });
    Size<R> bound{};
    for (int n = degree_; n >= 2; --n) bound = up(bound * reach + sums[n] * (n * (n - 1.0)));
    return bound;
  }

 private:
  Powers degrees_;
  int degree_;
  std::vector<Ball<R>> terms_;
};

/// p about the origin, exactly. Assumes that p is not zero.
template <int N>
Expansion<BigFloat> expand(const IntPoly<N>& p) {
  const auto padded = [](const std::array<int, N>& powers) {
    std::array<int, 3> all{};
    std::copy(powers.begin(), powers.end(), all.begin());
    return all;
  };
  std::array<int, 3> degrees{};
  p.for_each_term([&](const auto& powers, const Integer&) {
    for (int i = 0; i < N; ++i) degrees[i] = std::max(degrees[i], powers[i]);
  });
  Expansion<BigFloat> result(degrees, p.total_degree());
  p.for_each_term(
      [&](const auto& powers, const Integer& c) { result[padded(powers)].mid = BigFloat(c, 0); });
  return result;
}

/// A multiple of p by a power of two that makes its largest coefficient about 1, in the type R.
template <class R>
Expansion<R> normalised(const Expansion<BigFloat>& p, int precision) {
  Wide largest;
  p.for_each([&](const auto& powers) { largest = std::max(largest, p[powers].upper()); });
  const std::int64_t shift = largest > 0 ? -largest.exponent() : 0;
  Expansion<R> result(p.degrees(), p.degree());
  p.for_each([&](const auto& powers) {
    const BigBall& c = p[powers];
    if (!(c.upper() > 0)) return;
    result[powers] =
        ball_as<R>(BigBall(scaled(c.mid, shift), c.radius * Wide(1, shift)), precision);
  });
  return result;
}

}  // namespace detail
CERTCURVE_END
