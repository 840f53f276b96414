// A proved enclosure of one short arc of the true curve.
#pragma once

#include <certcurve/model/constants.hpp>
#include <certcurve/taylor/series.hpp>
#include <functional>
#include <variant>

CERTCURVE_BEGIN
namespace detail {

using Enclosure = Vec<BigBall>;

/// One fixed point of the curve. Called with b, it gives an enclosure with exact midpoints and
/// radii of about 2^-b, or else the tightest that it has.
using CurvePoint = std::function<Enclosure(std::int64_t bits)>;

/// An arc C of the true curve, beside the polynomial M(s) = origin + centre(s). It is proved that
///  - C has a parametrisation on [from, to], within [-1, 1], with |C(s) - M(s)| <= radius;
///  - |M'(s) - length * axis| <= length / 5 on all of [-1, 1], and `axis` is a unit vector;
///  - the tangents of C are within 15 degrees of `axis`;
///  - each point of C is within `radius` of some M(s), with s in [-1, 1], at which M'(s) is within
///    drift * length of a tangent vector there.
/// For a stub, the last two hold for its chord, which is isotopic to it and within the same radius.
template <class R>
struct Tube {
  Vec<R> origin;
  Vec<Terms<R>> centre;  ///< The three have one size, of at least 2.
  Vec<R> axis;
  R length{};
  R from{};
  R to{};
  Size<R> radius{};
  double drift = 1;

  /// M(s) - origin: an estimate at a float, an enclosure at a ball.
  template <class S>
  Vec<S> at(const S& s) const {
    const std::array<const R*, 3> terms{centre[0].begin(), centre[1].begin(), centre[2].begin()};
    Vec<S> sum;
    for (std::size_t k = centre[0].size(); k-- > 0;) {  // Three chains that can run side by side.
      for (int i = 0; i < 3; ++i) {
        sum[i] *= s;
        sum[i] += S(terms[i][k]);
      }
    }
    return sum;
  }
  Vec<R> term(std::size_t power) const {
    return centre.map([&](const Terms<R>& terms) { return terms[power]; });
  }
  std::size_t order() const { return centre[0].size() - 1; }

  /// An estimate of the s whose cross-section holds origin + offset.
  R section_of(const Vec<R>& offset) const { return dot(offset - term(0), axis) / length; }

  void reverse() {
    for (Terms<R>& terms : centre) {
      for (std::size_t k = 1; k < terms.size(); k += 2) terms[k] = -terms[k];
    }
    axis = -axis;
    std::swap(from, to);
    from = -from;
    to = -to;
  }

  /// Encloses M(s) - base, for s running from `low` to `high`.
  Vec<Series<R>> restricted(const R& low, const R& high, const Vec<R>& base) const {
    const Ball<R> half(R(0.5));
    Vec<Series<R>> result;
    for (int i = 0; i < 3; ++i) {
      Terms<Ball<R>> terms(centre[i].begin(), centre[i].end());
      recentre(terms, (Ball<R>(low) + Ball<R>(high)) * half);
      terms[0] += Ball<R>(origin[i]) - Ball<R>(base[i]);
      result[i] = Series<R>(terms, (Ball<R>(high) - Ball<R>(low)) * half);
    }
    return result;
  }

  /// Encloses point(t) - centre(section(t)).
  Vec<Series<R>> offset_of(Vec<Series<R>> point, const Series<R>& section,
                           std::size_t kept_order) const {
    // The higher terms are small, so their sum is formed apart and added last.
    std::array<Combination<R>, 3> bends;
    Series<R> power = section;
    for (std::size_t k = 2; k <= order(); ++k) {
      power = multiply(power, section, kept_order);
      const Size<R> norm = power.norm();
      for (int i = 0; i < 3; ++i) bends[i].add(power, norm, Ball<R>(centre[i][k]));
    }
    for (int i = 0; i < 3; ++i) {
      point[i] -= Series<R>(Ball<R>(centre[i][0]));
      point[i].add(section, Ball<R>(-centre[i][1]));
      point[i] -= std::move(bends[i]).sum();
    }
    return point;
  }
};

/// Whether |M'(s) - length * axis| <= length / 5 on [-1, 1] is proved.
template <class R>
bool is_nearly_straight(const Tube<R>& tube) {
  Size<R> sum = upper_length(to_balls(tube.term(1)) - to_balls(tube.axis) * Ball<R>(tube.length));
  for (std::size_t k = 2; k <= tube.order(); ++k) {
    sum += length(tube.term(k)) * static_cast<double>(k);
  }
  return up(sum) <= down(magnitude(tube.length) * theorem::tested_lean);
}

using AnyTube = std::variant<Tube<double>, Tube<BigFloat>>;

/// The same tube in the working type R, thicker by what the conversion loses.
template <class R, class From>
Tube<R> tube_as(const Tube<From>& tube, int precision) {
  if constexpr (std::is_same_v<R, double> && std::is_same_v<From, double>) {
    return tube;
  } else {
    const auto convert = [&](const From& x) { return real_as<R>(to_exact(x), precision); };
    Tube<R> result{tube.origin.map(convert),
                   {},
                   tube.axis.map(convert),
                   convert(tube.length),
                   convert(tube.from),
                   convert(tube.to),
                   {}};
    Wide lost = to_wide(tube.length) * to_wide(roundoff(result.length)) * 8;
    std::size_t order = tube.order();
    for (; order > 1 && to_wide(length(tube.term(order))) * 64 <= lost; --order) {
      lost += to_wide(length(tube.term(order)));
    }
    for (int i = 0; i < 3; ++i) {
      for (std::size_t k = 0; k <= order; ++k) {
        BigFloat term = to_exact(tube.centre[i][k]);
        if (k == 0) term += to_exact(tube.origin[i]) - to_exact(result.origin[i]);
        const Ball<R> rounded = ball_as<R>(BigBall(term), precision);
        result.centre[i].push_back(rounded.mid);
        lost += to_wide(rounded.radius);
      }
    }
    result.radius = up(size_as<R>(to_wide(tube.radius) + lost));
    result.drift =
        up(tube.drift + to_double(lost / to_wide(tube.length)) * static_cast<double>(tube.order()));
    return result;
  }
}

}  // namespace detail
CERTCURVE_END
