#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/algebra/gcd.hpp>
#include <certcurve/conic/exact_conic.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace conics {

/// The powers of u and v that go with A to F.
constexpr std::array<std::array<int, 2>, 6> curve_powers{
    {{2, 0}, {1, 1}, {0, 2}, {1, 0}, {0, 1}, {0, 0}}};

/// Adds coefficient * u^i v^j to a polynomial in the generator, u and v.
inline void add_monomial(IntPoly<3>& sum, const IntPoly<1>& coefficient, int i, int j) {
  coefficient.for_each_term([&](const auto& power, const Integer& c) {
    sum.add_term({power[0], i, j}, c);
  });
}

/// The surface on the locus's plane, times a power of d, in the generator, u and v.
inline IntPoly<3> on_plane(const ExactLocus& locus, const IntPoly<3>& surface,
                           const Context& context) {
  std::vector<IntPoly<3>> layers;
  surface.for_each_term([&](const auto& powers, const Integer& c) {
    const auto layer = static_cast<std::size_t>(powers[locus.axes[2]]);
    layers.resize(std::max(layers.size(), layer + 1));
    layers[layer].add_term({0, powers[locus.axes[0]], powers[locus.axes[1]]}, c);
  });
  IntPoly<3> above;
  IntPoly<3> below;
  for (int i = 0; i < 3; ++i) add_monomial(above, locus.plane[i], i == 0 ? 1 : 0, i == 1 ? 1 : 0);
  add_monomial(below, locus.plane[3], 0, 0);
  IntPoly<3> sum;
  IntPoly<3> scale(1);
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer, scale *= below) {
    context.check();
    sum = above * sum + *layer * scale;
  }
  return sum;
}

inline bool is_linear(const ExactLocus& locus) {
  return locus.curve[0].is_zero() && locus.curve[1].is_zero() && locus.curve[2].is_zero();
}

/// Finds the apex and focal length, and turns the axis towards the focus. The equation's quadratic
/// part vanishes along the axis.
inline void measure_parabola(const Locus<BigFloat>& locus, ConicShape<BigFloat>& shape) {
  const Vec<BigFloat> origin = locus.point(0, 0);
  const Vec<BigFloat> side = cross(shape.normal, shape.axis);
  const BigFloat bend = locus.form(side);
  const Vec<BigFloat> on_axis = origin - side * (dot(locus.gradient(origin), side) / (bend * 2));
  const BigFloat slope = dot(locus.gradient(origin), shape.axis);
  if (slope.sign() == 0) {
    throw Error(ErrorCode::limit_exceeded, "a parabola is too thin to measure");
  }
  shape.centre = on_axis - shape.axis * (locus.value(on_axis) / slope);
  shape.radius = -slope / (bend * 4);
  if (shape.radius.sign() > 0) return;
  shape.radius = -shape.radius;
  shape.axis = -shape.axis;
}

}  // namespace conics

CERTCURVE_INLINE IntPoly<1> conic_determinant(const ExactLocus& locus) {
  const auto& [uu, uv, vv, u, v, one] = locus.curve;
  return (uu * vv * 4 - uv * uv) * one + uv * u * v - uu * v * v - vv * u * u;
}

CERTCURVE_INLINE ExactLocus plane_section(const IntPoly<3>& plane, const IntPoly<3>& surface) {
  Vec<BigFloat> normal;
  std::array<Integer, 4> terms;
  plane.for_each_term([&](const auto& powers, const Integer& c) {
    const auto axis = std::find(powers.begin(), powers.end(), 1) - powers.begin();
    terms[axis] = c;
    if (axis < 3) normal[axis] = BigFloat(c, 0);
  });
  ExactLocus locus;
  const int w = dominant_axis(normal);
  locus.axes = {(w + 1) % 3, (w + 2) % 3, w};
  locus.plane = {terms[locus.axes[0]], terms[locus.axes[1]], terms[3], Integer(-terms[w])};
  conics::on_plane(locus, surface, Context()).for_each_term([&](const auto& p, const Integer& c) {
    for (std::size_t k = 0; k < locus.curve.size(); ++k) {
      if (conics::curve_powers[k] == std::array<int, 2>{p[1], p[2]}) locus.curve[k] = c;
    }
  });
  return locus;
}

/// The pseudo-remainder in v vanishes, so the surface holds the points of the locus where the
/// leading coefficient does not. For a proper locus those are all but finitely many.
CERTCURVE_INLINE bool lies_on(const ExactLocus& locus, const IntPoly<1>& minimal,
                              const IntPoly<3>& surface, const Context& context) {
  IntPoly<3> curve;
  for (std::size_t k = 0; k < locus.curve.size(); ++k) {
    conics::add_monomial(curve, locus.curve[k], conics::curve_powers[k][0],
                         conics::curve_powers[k][1]);
  }
  if (curve.degree() < 1) return false;
  const std::vector<IntPoly<2>>& divisor = curve.coefficients();
  std::vector<IntPoly<2>> rest = conics::on_plane(locus, surface, context).coefficients();
  while (rest.size() >= divisor.size()) {
    const IntPoly<2> top = std::move(rest.back());
    rest.pop_back();
    if (top.is_zero()) continue;
    for (IntPoly<2>& term : rest) {
      context.check();
      term *= divisor.back();
    }
    for (std::size_t k = 0; k + 1 < divisor.size(); ++k) {
      rest[rest.size() + k + 1 - divisor.size()] -= divisor[k] * top;
    }
  }
  for (const IntPoly<2>& term : rest) {
    for (const IntPoly<1>& number : term.coefficients()) {
      if (!number.is_zero() && !divide_exact(number, minimal, context)) return false;
    }
  }
  return true;
}

CERTCURVE_INLINE Conic line_from(Locus<BigFloat> locus, int precision) {
  Conic line{std::move(locus), {}, precision};
  line.shape.kind = ShapeKind::line;
  line.shape.axis = unit(line.locus.direction(line.locus.curve[4], -line.locus.curve[3]));
  return line;
}

CERTCURVE_INLINE BigBall ExactConic::value(const IntPoly<1>& p, int precision) {
  if (p.degree() <= 0) {
    return enclose<BigFloat>(p.is_zero() ? Integer() : p.coefficients()[0], precision);
  }
  for (int bits = precision + 32;; bits *= 2) {
    const BigBall x = evaluate(p, generator_.enclosure(bits, *context_), bits);
    if (x.excludes_zero()) {
      if (x.radius < magnitude(x.mid) * Wide(1, -precision)) return ball_as<BigFloat>(x, precision);
    } else if (generator_.is_root_of(p, *context_)) {
      return enclose<BigFloat>(Integer(), precision);
    }
  }
}

CERTCURVE_INLINE bool ExactConic::is_proper() {
  const auto is_nonzero = [&](const IntPoly<1>& p) { return value(p, 64).excludes_zero(); };
  if (!is_nonzero(locus_.plane[3])) return false;
  if (conics::is_linear(locus_)) return is_nonzero(locus_.curve[4]);
  return is_nonzero(conic_determinant(locus_)) &&
         (locus_.curve[2].is_zero() || is_nonzero(locus_.curve[2]));
}

CERTCURVE_INLINE const Locus<BigBall>& ExactConic::enclosure(int precision) {
  if (precision_ < precision) {
    enclosure_ = locus_.map([&](const IntPoly<1>& p) { return value(p, precision); });
    precision_ = precision;
  }
  return enclosure_;
}

CERTCURVE_INLINE const Conic& ExactConic::measured(int precision) {
  if (measured_) return *measured_;
  if (!conics::is_linear(locus_)) {  // A thin conic's equation cancels as its determinant does.
    Wide most;
    for (const BigBall& x : enclosure(64).curve) most = std::max(most, x.upper());
    const Wide loss = most * most * most / value(conic_determinant(locus_), 64).lower();
    precision += static_cast<int>(std::max<std::int64_t>(loss.exponent(), 0));
  }
  Locus<BigFloat> locus = enclosure(precision).map([](const BigBall& x) { return x.mid; });
  if (conics::is_linear(locus_)) return measured_.emplace(line_from(std::move(locus), precision));
  measure(measured_.emplace(Conic{std::move(locus), {}, precision}));
  return *measured_;
}

/// The principal axes solve S x = k G x, where S is the Hessian in u and v, and G is d^2 times the
/// plane's metric. What could cancel is formed exactly, and evaluated afterwards.
CERTCURVE_INLINE void ExactConic::measure(Conic& conic) {
  const auto number = [&](const IntPoly<1>& p) { return value(p, conic.precision).mid; };
  conic.inward = number(conic_determinant(locus_)).sign();
  const auto& [a, b, c, d] = locus_.plane;
  const auto& [uu, uv, vv, u, v, one] = locus_.curve;
  const std::array<IntPoly<1>, 3> hessian{uu * 2, uv, vv * 2};
  const std::array<IntPoly<1>, 3> metric{d * d + a * a, a * b, d * d + b * b};
  const IntPoly<1> area = metric[0] * metric[2] - metric[1] * metric[1];
  const IntPoly<1> trace = hessian[0] * metric[2] + hessian[2] * metric[0] - uv * metric[1] * 2;
  const IntPoly<1> minor = hessian[0] * hessian[2] - uv * uv;
  const BigFloat spread = number(trace * trace - area * minor * 4);
  const BigFloat product = number(minor);
  ConicShape<BigFloat>& shape = conic.shape;
  shape.kind = product.sign() < 0    ? ShapeKind::hyperbola
               : product.sign() == 0 ? ShapeKind::parabola
               : spread.sign() == 0  ? ShapeKind::circle
                                     : ShapeKind::ellipse;
  shape.normal = unit(conic.locus.normal());

  // The two k are (trace + root) / (2 area), with root of either sign. The foci lie along the one
  // of less size, unless a hyperbola has no points there.
  const BigFloat sum = number(trace);
  BigFloat root = square_root(spread) * (sum.sign() < 0 ? 1 : -1);
  if (shape.kind != ShapeKind::parabola) {
    const BigFloat level = number(conic_determinant(locus_) * -2) / (product * number(d * d));
    BigFloat along = level * (sum - root) / (product * 2);
    BigFloat aside = level * number(area * 2) / (sum - root);
    if (along.sign() < 0) {
      std::swap(along, aside);
      root = -root;
    }
    shape.radius = square_root(along);
    shape.minor_radius = spread.sign() == 0 ? shape.radius : square_root(aside * aside.sign());
    const IntPoly<1> centre_u = uv * v - hessian[2] * u;
    const IntPoly<1> centre_v = uv * u - hessian[0] * v;
    const BigFloat centre_w = number(a * centre_u + b * centre_v + c * minor) / number(d);
    shape.centre = conic.locus.in_space(number(centre_u), number(centre_v), centre_w) / product;
  }
  if (shape.kind == ShapeKind::circle) return;
  std::array<BigFloat, 3> singular;
  for (int i = 0; i < 3; ++i) {
    singular[i] = number(hessian[i] * area * 2 - metric[i] * trace) - number(metric[i]) * root;
  }
  const int row = magnitude(singular[0]) < magnitude(singular[2]) ? 1 : 0;
  shape.axis = unit(conic.locus.direction(singular[row + 1], -singular[row]));
  if (shape.kind == ShapeKind::parabola) conics::measure_parabola(conic.locus, shape);
}

}  // namespace detail
CERTCURVE_END
