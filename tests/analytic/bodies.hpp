// Analytic surfaces in long doubles, and measures on them that share no code with the library.
#pragma once

#include <Eigen/Geometry>
#include <certcurve/analytic/figure.hpp>
#include <certcurve/curve/names.hpp>
#include <certcurve/space/intersect.hpp>
#include <certcurve/surface/angle.hpp>
#include <certcurve/surface/surfaces.hpp>
#include <random>

#include "space/oracle.hpp"

namespace oracle {

using detail::analytic::Kind;
using Real = long double;

struct Body {
  Kind kind = Kind::plane;
  Spot point = Spot::Zero();
  Spot axis = Spot::UnitZ();
  Real radius = 0;
  Real major = 0;
  Real angle = 0;
  Spot reference{3, -7, 2};
  bool left_handed = false;

  Surface surface() const {
    const auto size = [](Real x) { return Exact(static_cast<double>(x)); };
    const Axes axes{point.cast<double>(), axis.cast<double>(),
                    ExactVector(reference.cast<double>()), left_handed};
    switch (kind) {
      case Kind::plane: return Plane{axes};
      case Kind::cylinder: return Cylinder{axes, size(radius)};
      case Kind::cone: return Cone{axes, size(radius), size(angle)};
      case Kind::sphere: return Sphere{axes, size(radius)};
      case Kind::torus: break;
    }
    return Torus{axes, size(major), size(radius)};
  }

  /// By the functions that give polynomials.
  Polynomial3 equation() const {
    switch (kind) {
      case Kind::plane: return plane(point, axis);
      case Kind::cylinder: return cylinder(point, axis, radius);
      case Kind::sphere: return sphere(point, radius);
      case Kind::torus: return torus(point, axis, major, radius);
      case Kind::cone: break;
    }
    const auto [apex, squared_slope] =
        detail::rounded_cone(point, axis, Exact(radius).value(), Exact(angle).value());
    return detail::cone_of_squared_slope(apex, axis, squared_slope);
  }

  Spot at(Real u, Real v) const {
    const Spot z = axis.normalized();
    const Spot x = (reference - z * reference.dot(z)).normalized();
    const Spot y = z.cross(x) * (left_handed ? -1 : 1);
    if (kind == Kind::plane) return point + x * u + y * v;
    const Spot outward = x * std::cos(u) + y * std::sin(u);
    if (kind == Kind::cylinder || kind == Kind::cone)
      return point + outward * (radius + v * std::sin(angle)) + z * (v * std::cos(angle));
    return point + outward * (major + radius * std::cos(v)) + z * (radius * std::sin(v));
  }

  Real distance(const Spot& p) const {
    const Real height = (p - point).dot(axis.normalized());
    if (kind == Kind::plane) return std::abs(height);
    const auto from_profile = [&](Real ring) {
      return std::abs(kind == Kind::cylinder || kind == Kind::cone
                          ? (ring - radius) * std::cos(angle) - height * std::sin(angle)
                          : std::hypot(ring - major, height) - radius);
    };
    const Real ring = (p - point).cross(axis.normalized()).norm();
    return std::min(from_profile(ring), from_profile(-ring));
  }
};

using Pair = std::array<Body, 2>;

inline const Spot origin = Spot::Zero();
inline const Spot along_x = Spot::UnitX();
inline const Spot along_y = Spot::UnitY();
inline const Spot along_z = Spot::UnitZ();

inline Body flat(const Spot& point, const Spot& normal) { return {Kind::plane, point, normal}; }
inline Body pipe(const Spot& point, const Spot& axis, double radius) {
  return {Kind::cylinder, point, axis, radius};
}
inline Body ball(const Spot& centre, double radius) {
  return {Kind::sphere, centre, along_z, radius};
}
inline Body ring(const Spot& centre, const Spot& axis, double major, double minor) {
  return {Kind::torus, centre, axis, minor, major};
}
/// A cone that widens by `run` as it rises by `rise`.
inline Body funnel(const Spot& point, const Spot& axis, double run = 3, double rise = 4,
                   double radius = 0) {
  return {Kind::cone, point, axis, radius, 0, std::atan2(run, rise)};
}

/// The same numbers from every standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  double between(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11), -53);
  }
  Spot spot(double size) {
    return {between(-size, size), between(-size, size), between(-size, size)};
  }
  template <class Value>
  Value pick(std::initializer_list<Value> values) {
    return values.begin()[engine_() % values.size()];
  }

 private:
  std::mt19937_64 engine_;
};

inline const Box3 roomy_box{{-12, 12.5}, {-11, 13}, {-12.25, 12}};

inline Options kernel_options(double tolerance, Fit fit = Fit::spline, bool pcurves = false) {
  Options options;
  options.fit = fit;
  options.tolerance = tolerance;
  options.pcurves = pcurves;
  return options;
}

template <class T = double>
SpaceCurve<T> meet(const Pair& pair, const Options& options, const Box3& box = roomy_box,
                   double eps = 1e-6) {
  return approximate_space_curve<T>(pair[0].surface(), pair[1].surface(), box, eps, options);
}

/// What the route for polynomials makes of the same numbers.
inline SpaceCurve<double> meet_as_equations(const Pair& pair, const Box3& box = roomy_box) {
  return approximate_space_curve<double>(pair[0].equation(), pair[1].equation(), box, 1e-6,
                                         kernel_options(0));
}

/// The kinds of edge that there are, as in "general, touching circle".
template <class T>
std::string kinds_of(const SpaceCurve<T>& curve) {
  std::set<std::string> kinds;
  for (const auto& edge : curve.edges) {
    kinds.insert(std::string(edge.contact == Contact::touching ? "touching " : "") +
                 std::string(to_string(edge.shape.kind)));
  }
  std::string text;
  for (const std::string& kind : kinds) text += (text.empty() ? "" : ", ") + kind;
  return text;
}

/// What long doubles may add to a measured distance.
constexpr Real noise = 1e-16L;

/// Checks that the vertices, and points spread over the pieces, are near both given surfaces.
template <class T>
void expect_on_both(const SpaceCurve<T>& curve, const Pair& pair) {
  std::vector<Spot> points;
  for (const auto& vertex : curve.vertices) points.push_back(spot(vertex.point));
  for (const auto& edge : curve.edges) {
    for (const Arc& arc : arcs_of(edge)) {
      for (const Real t : {0.2L, 0.5L, 0.9L}) points.push_back(arc.split(t)[1].point(0));
    }
  }
  for (const Body& body : pair) {
    Real worst = 0;
    for (const Spot& p : points) worst = std::max(worst, body.distance(p));
    const Real rounded_angle = body.kind == Kind::cone ? 2e-14L : 0;
    EXPECT_LE(worst, Real(curve.gap) + Real(curve.error_bound) + rounded_angle + noise);
  }
}

}  // namespace oracle
