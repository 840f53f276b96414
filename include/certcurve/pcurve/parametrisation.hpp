// An analytic surface's S(u, v), exactly as the caller gave it: its enclosures, and guesses at its
// inverse.
#pragma once

#include <certcurve/analytic/figure.hpp>
#include <certcurve/pcurve/spline.hpp>

CERTCURVE_BEGIN
namespace detail::pcurves {

using analytic::Kind;

/// Guesses the angle of (x, y) that is nearest to `nearby`.
template <class R>
R guess_angle(const R& x, const R& y, const R& nearby) {
  const Vec<R> way = unit(Vec<R>(x, y, R(0)));
  constexpr double turn = 6.283185307179586;
  const double rough = std::atan2(to_double(way[1]), to_double(way[0]));
  R angle(rough + turn * std::round((to_double(nearby) - rough) / turn));
  if constexpr (std::is_same_v<R, BigFloat>) {
    angle = angle.with_precision(std::max({x.precision(), y.precision(), 64}));
    for (int bits = 45; bits < angle.precision(); bits *= 3) {
      const auto [sine, cosine] = sine_cosine(BigBall(angle));
      angle += way[1] * cosine.mid - way[0] * sine.mid;
    }
  }
  return angle;
}

/// But for the plane, S = origin + ring(v) (x cos u + y sin u) + height(v) z.
template <class R>
struct Parametrisation {
  using Vector = Vec<Ball<R>>;
  Kind kind = Kind::plane;
  Vector origin, x, y, z;
  Ball<R> radius;
  Ball<R> major;
  SineCosine<Ball<R>> slant{0, 1};  ///< Of a cone's angle.

  /// Assumes a checked analytic surface. Gives nothing if the working type cannot hold its frame.
  static std::optional<Parametrisation> of(const Surface& surface, int precision) {
    const auto number = [&](const Exact& value) { return detail::enclosed<R>(value, precision); };
    const Axes& axes = analytic::axes_of(surface);
    const auto z = direction_of(analytic::enclosed<R>(axes.axis, precision));
    const auto x =
        z ? direction_of(across(analytic::enclosed<R>(analytic::reference_of(axes), precision), *z))
          : z;
    if (!x) return std::nullopt;
    Parametrisation s{static_cast<Kind>(surface.index()),
                      analytic::enclosed<R>(axes.point, precision),
                      *x,
                      axes.left_handed ? cross(*x, *z) : cross(*z, *x),
                      *z,
                      {},
                      {}};
    if (const auto* cylinder = std::get_if<Cylinder>(&surface)) s.radius = number(cylinder->radius);
    if (const auto* sphere = std::get_if<Sphere>(&surface)) s.radius = number(sphere->radius);
    if (const auto* cone = std::get_if<Cone>(&surface)) {
      s.radius = number(cone->radius);
      s.slant = sine_cosine(number(cone->angle));
    }
    if (const auto* torus = std::get_if<Torus>(&surface)) {
      s.radius = number(torus->minor_radius);
      s.major = number(torus->major_radius);
    }
    return s;
  }

  /// Whether v is an angle.
  bool is_round() const { return kind == Kind::sphere || kind == Kind::torus; }

  /// The ring and the height.
  std::array<Ball<R>, 2> profile(const R& v) const {
    if (!is_round()) return {radius + slant.sine * Ball<R>(v), slant.cosine * Ball<R>(v)};
    const auto [sine, cosine] = sine_cosine(Ball<R>(v));
    return {major + radius * cosine, radius * sine};
  }

  Vector outward(const R& u) const {
    const auto [sine, cosine] = sine_cosine(Ball<R>(u));
    return x * cosine + y * sine;
  }

  /// Encloses S - origin along a curve.
  std::optional<Vec<Series<R>>> along(const Series<R>& u, const Series<R>& v,
                                      std::size_t order) const {
    Vec<Series<R>> local(u, v, {});
    if (kind != Kind::plane) {
      const auto turn = sine_cosine(u, order);
      const auto rise = is_round() ? sine_cosine(v, order) : SineCosine<Series<R>>{v, v};
      if (!turn || !rise) return std::nullopt;
      Series<R> ring(is_round() ? major : radius);
      ring.add(rise->cosine, is_round() ? radius : slant.sine);
      local = {multiply(ring, turn->cosine, order), multiply(ring, turn->sine, order), {}};
      local[2].add(rise->sine, is_round() ? radius : slant.cosine);
    }
    Vec<Series<R>> point;
    for (int i = 0; i < 3; ++i)
      point[i].add(local[0], x[i]).add(local[1], y[i]).add(local[2], z[i]);
    return point;
  }

  /// A guess at a point's parameters, and at how fast S moves with each.
  struct Preimage {
    Vec<R> at;
    std::array<Size<R>, 2> speeds;
  };

  /// Whether a point is so near a pole or apex that the surface's nearest point to it may jump. Any
  /// parameters will do there that are close enough in space.
  bool is_blurred(const Preimage& preimage, const Size<R>& limit) const {
    return kind != Kind::plane && preimage.speeds[0] < limit * 8;
  }

  R guess_v(const R& ring, const R& height, const R& nearby) const {
    return is_round() ? guess_angle(ring - major.mid, height, nearby)
                      : (ring - radius.mid) * slant.sine.mid + height * slant.cosine.mid;
  }

  /// Guesses the v that comes nearest to a point, at the u of `nearby`.
  R guess_along_meridian(const Vec<R>& point, const Vec<R>& nearby) const {
    const Vec<R> offset = point - midpoint(origin);
    return guess_v(dot(offset, midpoint(outward(nearby[0]))), dot(offset, midpoint(z)), nearby[1]);
  }

  R estimate_distance(const Vec<R>& at, const Vec<R>& point) const {
    const auto [ring, height] = profile(at[1]);
    const Vec<R> miss = midpoint(origin + outward(at[0]) * ring + z * height) - point;
    return square_root(dot(miss, miss));
  }

  /// Angles come out nearest to those of `nearby`.
  Preimage guess_preimage(const Vec<R>& point, const Vec<R>& nearby) const {
    const Vec<R> offset = point - midpoint(origin);
    const Vec<R> local(dot(offset, midpoint(x)), dot(offset, midpoint(y)),
                       dot(offset, midpoint(z)));
    if (kind == Kind::plane) return {{local[0], local[1], R(0)}, {1, 1}};
    R ring = square_root(local[0] * local[0] + local[1] * local[1]);
    // A cone's other nappe, and a spindle's inner sheet, have a negative ring.
    const auto miss = [&](const R& r) {
      return is_round()
                 ? magnitude(length(Vec<R>(r - major.mid, local[2], R(0))) - magnitude(radius.mid))
                 : magnitude((r - radius.mid) * slant.cosine.mid - local[2] * slant.sine.mid);
    };
    const R side(kind != Kind::sphere && miss(-ring) < miss(ring) ? -1 : 1);
    ring *= side;
    const R v = guess_v(ring, local[2], nearby[1]);
    return {{guess_angle(local[0] * side, local[1] * side, nearby[0]), v, R(0)},
            {magnitude(ring), is_round() ? magnitude(radius.mid) : Size<R>(1)}};
  }
};

}  // namespace detail::pcurves
CERTCURVE_END
