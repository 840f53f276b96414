#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/analytic/junction.hpp>
#include <certcurve/analytic/shared_circle.hpp>
#include <certcurve/conic/recognise.hpp>
#include <certcurve/subdivision/model.hpp>
#include <certcurve/subdivision/walls.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// c^3 p modulo a sphere's equation, whose coefficient of z^2 is c. Assumes a degree of at most 4.
inline IntPoly<3> on_sphere(const IntPoly<3>& p, const IntPoly<3>& sphere) {
  const std::vector<IntPoly<2>>& divisor = sphere.coefficients();
  std::vector<IntPoly<2>> rest = p.coefficients();
  rest.resize(5);
  while (rest.size() > 2) {
    const IntPoly<2> top = std::move(rest.back());
    rest.pop_back();
    for (IntPoly<2>& term : rest) term *= divisor[2];
    for (std::size_t k = 0; k < 2; ++k) rest[rest.size() - 2 + k] -= divisor[k] * top;
  }
  return IntPoly<3>(std::move(rest));
}

inline Integer last_coefficient(const IntPoly<3>& p) {
  return p.is_zero() ? Integer()
                     : p.coefficients().back().coefficients().back().coefficients().back();
}

/// If on the sphere both equations are multiples of the plane's square, a combination of them is
/// the sphere's times the result. So the curve is the circle, and where either surface meets that.
inline std::optional<IntPoly<3>> rest_equation(const Problem& problem, const IntPoly<3>& sphere,
                                               const IntPoly<3>& plane, const Context& context) {
  const IntPoly<3> square = on_sphere(plane * plane, sphere);
  std::array<Integer, 2> factors;
  for (int k = 0; k < 2; ++k) {
    const IntPoly<3> own = on_sphere(k == 0 ? problem.f : problem.g, sphere);
    factors[k] = last_coefficient(own);
    if (own.is_zero() || own * last_coefficient(square) != square * factors[k]) return std::nullopt;
  }
  const Integer common = boost::multiprecision::gcd(factors[0], factors[1]);
  const auto rest = divide_exact(
      problem.f * Integer(factors[1] / common) - problem.g * Integer(factors[0] / common), sphere,
      context);
  if (!rest || rest->is_zero()) return std::nullopt;
  return primitive_part(*rest);
}

/// The points of the circle at which a linear form vanishes. Gives nothing if it touches or holds
/// the circle.
inline std::optional<std::vector<CurvePoint>> points_on_circle(const SharedSphere& shared,
                                                               const IntPoly<3>& form) {
  if (form.total_degree() > 1) return std::nullopt;
  Triple gradient;
  Rational value;  // At the centre.
  form.for_each_term([&](const auto& powers, const Integer& c) {
    const auto axis = std::find(powers.begin(), powers.end(), 1) - powers.begin();
    value += axis < 3 ? shared.centre[axis] * c : Rational(c);
    if (axis < 3) gradient[axis] = c;
  });
  gradient -= along(gradient, shared.normal);
  const Rational room = shared.radius2 * square(gradient) - value * value;
  if (room == 0) return std::nullopt;
  std::vector<CurvePoint> points;
  if (room < 0) return points;
  const Triple middle = shared.centre - gradient * (value / square(gradient));
  const Triple way = cross(shared.normal, gradient);
  const Rational stretch2 = room / (square(gradient) * square(way));
  const Wide size =
      length(midpoint(near_of(middle))) + square_root(enclose<double>(shared.radius2, 53)).mid;
  for (const int side : {1, -1}) {
    points.emplace_back([=](std::int64_t bits) {
      const int precision =
          static_cast<int>(std::max<std::int64_t>(bits + size.exponent(), 64)) + 16;
      const BigBall stretch = square_root(enclose<BigFloat>(stretch2, precision)) * side;
      Enclosure point;
      for (int i = 0; i < 3; ++i) {
        point[i] = to_exact(enclose<BigFloat>(middle[i], precision) +
                            enclose<BigFloat>(way[i], precision) * stretch);
      }
      return point;
    });
  }
  return points;
}

CERTCURVE_INLINE std::optional<Model> shared_circle_model(const Problem& problem,
                                                          const SharedSphere& shared,
                                                          const Job& job) {
  const IntPoly<3> sphere =
      equation_of({Kind::sphere, shared.centre, shared.normal, shared.radius2, {}, {}});
  const IntPoly<3> plane = equation_of({Kind::plane, shared.centre, shared.normal, {}, {}, {}});
  const std::optional<IntPoly<3>> rest = rest_equation(problem, sphere, plane, job.context);
  const auto nodes = rest ? points_on_circle(shared, on_sphere(*rest, sphere)) : std::nullopt;
  if (!nodes) return std::nullopt;

  Model whole{{}, {}, Method::subdivision, problem.box};
  const std::int64_t bits = 64 - job.accuracy.distance.exponent();
  for (const CurvePoint& node : *nodes) {
    const subdivision::Location location =
        subdivision::Walls(problem).locate(balls_as<double>(node(bits), 53));
    if (location == subdivision::Location::unknown) return std::nullopt;
    if (location == subdivision::Location::inside)
      whole.vertices.push_back({node, VertexKind::singular});
  }
  const std::size_t inside = whole.vertices.size();
  const auto add = [&](const Problem& part, Contact contact) {
    // The exact method would have the whole problem to solve, which is far dearer than this part.
    std::optional<Model> model = subdivision_model(part, job.accuracy, job.context, {20, false});
    if (!model ||
        (job.context.options().fit == Fit::spline && !recognise_conics(*model, part, job)))
      return false;
    for (Branch& branch : model->branches) branch.contact = contact;
    Tracer tracer({{part.f, part.g}, {}}, job.accuracy, job.context);
    return add_part(whole, inside, *model, tracer, bits);
  };
  if (!add({sphere, plane, problem.box}, Contact::touching) ||
      (rest->total_degree() > 0 &&
       !add({shared.partner == 0 ? problem.f : problem.g, *rest, problem.box},
            Contact::crossing))) {
    return std::nullopt;
  }
  return whole;
}

}  // namespace detail::analytic
CERTCURVE_END
