// The equations of a line or conic, over any ring.
#pragma once

#include <certcurve/taylor/vec.hpp>

CERTCURVE_BEGIN
namespace detail {

/// With (u, v, w) for the coordinates named by `axes`, the points where
///   d w = a u + b v + c  and  A u^2 + B u v + C v^2 + D u + E v + F = 0.
template <class S>
struct Locus {
  std::array<int, 3> axes{0, 1, 2};
  std::array<S, 4> plane{};  ///< a, b, c, d. The last is not zero.
  std::array<S, 6> curve{};  ///< A to F. For a line, the first three are zero.

  template <class Change>
  auto map(const Change& change) const {
    Locus<std::decay_t<decltype(change(plane[0]))>> result;
    result.axes = axes;
    for (std::size_t i = 0; i < plane.size(); ++i) result.plane[i] = change(plane[i]);
    for (std::size_t i = 0; i < curve.size(); ++i) result.curve[i] = change(curve[i]);
    return result;
  }

  Vec<S> in_space(S u, S v, S w) const {
    Vec<S> result;
    result[axes[0]] = std::move(u);
    result[axes[1]] = std::move(v);
    result[axes[2]] = std::move(w);
    return result;
  }
  /// The point of the plane, and the direction in it, with these u and v.
  Vec<S> point(const S& u, const S& v) const {
    return in_space(u, v, (plane[0] * u + plane[1] * v + plane[2]) / plane[3]);
  }
  Vec<S> direction(const S& u, const S& v) const {
    return in_space(u, v, (plane[0] * u + plane[1] * v) / plane[3]);
  }
  Vec<S> normal() const { return in_space(-plane[0], -plane[1], plane[3]); }

  /// The second equation, its quadratic part and its gradient, none of which depends on w.
  S value(const Vec<S>& p) const {
    return form(p) + curve[3] * p[axes[0]] + curve[4] * p[axes[1]] + curve[5];
  }
  S form(const Vec<S>& p) const {
    const S& u = p[axes[0]];
    const S& v = p[axes[1]];
    return (curve[0] * u + curve[1] * v) * u + curve[2] * v * v;
  }
  Vec<S> gradient(const Vec<S>& p) const {
    const S& u = p[axes[0]];
    const S& v = p[axes[1]];
    return in_space(curve[0] * (u + u) + curve[1] * v + curve[3],
                    curve[1] * u + curve[2] * (v + v) + curve[4], S(0));
  }

  /// A point near p and the direction of the line where the plane meets the one through p that is
  /// normal to a coordinate axis. Assumes that they are not parallel.
  std::array<Vec<S>, 2> cut(const Vec<S>& p, int axis) const {
    Vec<S> step = normal();
    const S height = dot(step, p) - plane[2];
    step[axis] = S(0);
    Vec<S> fixed;
    fixed[axis] = S(1);
    return {p - step * (height / dot(step, step)), cross(step, fixed)};
  }
};

}  // namespace detail
CERTCURVE_END
