#pragma once

#include <certcurve/algebra/gcd.hpp>
#include <certcurve/algebra/lattice.hpp>
#include <certcurve/subdivision/deflation.hpp>
#include <certcurve/subdivision/singular_point.hpp>

CERTCURVE_BEGIN
namespace detail::subdivision {

/// Guesses the point's coordinates as polynomials in a root of m, which `generator` estimates.
/// Their products with m' there have short coefficients. The root times m's leading coefficient is
/// integral.
inline std::optional<SingularPoint> guess_coordinates(const Vec<BigFloat>& point, const Wide& error,
                                                      const IntPoly<1>& m,
                                                      std::vector<BigFloat> powers,
                                                      const Context& context) {
  const int degree = m.degree();
  const Integer& lead = m.coefficients().back();
  const auto integral = [&](std::vector<Integer> terms) {
    terms.resize(degree);
    for (int k = 0; k < degree; ++k) terms[k] *= pow(lead, degree - 1 - k);
    return IntPoly<1>(std::move(terms));
  };
  const IntPoly<1> rate = m.derivative();
  BigFloat slope;
  for (int k = 0; k < degree; ++k) slope += powers[k] * BigFloat(rate.coefficients()[k], 0);
  SingularPoint found{integral(m.coefficients()) + pow(IntPoly<1>::variable(0), degree),
                      {0, 0, 0, integral(rate.coefficients())},
                      {}};
  Integer common = 1;
  for (int i = 0; i < 3; ++i) {
    powers.back() = slope * point[i];
    const auto relation = guess_relation(
        powers, error * Wide(1, norm_bits(rate)) * std::max(length(point), Wide(1)), context);
    if (!relation || relation->back().is_zero()) return std::nullopt;
    const Integer more = lcm(common, abs(relation->back())) / common;
    for (IntPoly<1>& coordinate : found.point) coordinate *= more;
    common *= more;
    found.point[i] = integral(*relation) * Integer(-common / relation->back());
  }
  return found;
}

/// Tries the degrees that the digits can tell, with two linear forms for a generator.
inline std::optional<SingularPoint> guess_exact(const Vec<BigFloat>& point, const Wide& error,
                                                int most_degree, const Context& context) {
  for (const Vec<BigFloat>& form : {Vec<BigFloat>(1, -2, 4), Vec<BigFloat>(3, 7, -2)}) {
    const BigFloat generator = dot(form, point);
    std::vector<BigFloat> powers{1};
    Wide blur = error * 16;
    std::optional<std::vector<Integer>> relation;
    for (int degree = 1; !relation; ++degree) {
      if (degree > most_degree || (degree > 1 && -error.exponent() < 24 * degree))
        return std::nullopt;
      powers.push_back(powers.back() * generator);
      relation = guess_relation(powers, blur * degree, context);
      blur *= std::max(magnitude(generator), Wide(1));
    }
    const IntPoly<1> m = primitive_part(IntPoly<1>(*relation));
    if (m.degree() + 1 != static_cast<int>(powers.size()) || square_free_part(m, context) != m)
      return std::nullopt;
    if (auto found = guess_coordinates(point, blur * m.degree(), m, powers, context)) return found;
  }
  return std::nullopt;
}

/// Checks that both equations vanish at the point with parallel gradients, and expands them there.
inline bool is_singular(const Problem& problem, SingularPoint& found, const Context& context) {
  const NumberField field(found.modulus, RealRoot(0));  // Products need no root.
  std::array<Vec<IntPoly<1>>, 2> gradients;
  for (int e = 0; e < 2; ++e) {
    const FieldPolynomial& p = found.equations[e] =
        about(over_field(e == 0 ? problem.f : problem.g), found.point, field, context);
    if (p.empty() || order_of(p) == 0) return false;
    for (int i = 0; i < 3; ++i) {
      const auto term = p.find({i == 0 ? 1 : 0, i == 1 ? 1 : 0, i == 2 ? 1 : 0});
      if (term != p.end()) gradients[e][i] = term->second;
    }
  }
  const Vec<IntPoly<1>> tangent = cross(gradients[0], gradients[1]);
  return std::all_of(tangent.begin(), tangent.end(),
                     [&](const IntPoly<1>& x) { return field.product(x, 1).is_zero(); });
}

inline Descent descend(const Problem& problem, const Deflation& deflation,
                       const Deflation::Orders& orders, const PointSearch& search,
                       const Context& context) {
  Vec<BigFloat> point = to_exact(search.start.centre);
  constexpr int most_degree = 12;
  Vec<BigFloat> last;
  Wide error = search.size;
  Wide shortest = error;
  Wide before;
  std::int64_t bits = 0;
  std::int64_t tried = 16;
  for (int round = 0, idle = 0; round < 80 && idle < 5 && bits < search.most_bits; ++round) {
    context.check();
    const int precision = static_cast<int>(128 + std::min(4 * bits, 3 * search.most_bits));
    point = reals_as<BigFloat>(point, precision);
    std::optional<Vec<BigFloat>> step = deflation.guess_step(point, orders);
    if (!step || length(*step) > search.size) break;
    // A step that only returns to a valley's floor is short, and says little by itself.
    const Wide stride = std::max(length(*step), std::exchange(before, length(*step)));
    idle = stride < shortest * 0.75 ? 0 : idle + 1;
    shortest = std::min(shortest, stride);
    // At a cusp these equations too have a multiple zero, whose order the steps' ratio tells.
    const double ratio = length(last) > 0 ? to_double(dot(*step, last) / dot(last, last)) : 0;
    const bool is_steady = ratio > 0.4 && ratio < 0.95 &&
                           length(*step - last * BigFloat(ratio)) < length(*step) * 0.125;
    last = is_steady ? Vec<BigFloat>() : *step;
    if (is_steady) *step = *step * BigFloat(std::round(1 / (1 - ratio)));
    point += *step;
    error = std::max(length(*step) * 8, Wide(1, 32 - precision));
    bits = std::max<std::int64_t>(0, -error.exponent());
    if (error < search.size * 0x1p-6 && search.is_known(to_doubles(point))) break;
    // A rational point is cheap to try for, with an error that holds in a valley too.
    std::optional<SingularPoint> found =
        guess_exact(point, std::max(error, stride * 8), 1, context);
    if (!found && bits >= tried * 3 / 2) {
      tried = bits;
      found = guess_exact(point, error, most_degree, context);
    }
    if (found && is_singular(problem, *found, context)) return {std::move(found), true};
  }
  return {std::nullopt, bits >= search.most_bits};
}

CERTCURVE_INLINE Descent find_singular_point(const Problem& problem, const PointSearch& search,
                                             const Context& context) {
  const Deflation deflation(problem, context);
  std::vector<double> distances;
  for (int level = 1; std::ldexp(search.size, -level) > search.start.half[0]; ++level)
    distances.push_back(std::ldexp(search.size, -level));
  for (const Deflation::Orders& orders :
       deflation.guess_orders(reals_as<BigFloat>(to_exact(search.start.centre), 192), distances)) {
    Descent descent = descend(problem, deflation, orders, search, context);
    if (descent.has_converged) return descent;
  }
  return {};
}

}  // namespace detail::subdivision
CERTCURVE_END
