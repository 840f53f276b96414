#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/lgp/plane_equation.hpp>
#include <certcurve/lgp/projections.hpp>

CERTCURVE_BEGIN
namespace detail {

CERTCURVE_INLINE Frame frame_for_attempt(int attempt, bool planar) {
  // Drawings are full of small whole directions, so the first frames avoid the commonest.
  constexpr std::array<Frame, 4> first{{{0, 0, 0}, {-3, 2, 2}, {5, 3, -2}, {-2, -7, 3}}};
  Frame frame;
  if (attempt < static_cast<int>(first.size())) {
    frame = first[attempt];
  } else {
    auto state = static_cast<std::uint64_t>(attempt);
    for (int* entry : {&frame.a, &frame.b, &frame.c}) {
      state = (state + 1) * 0x9e3779b97f4a7c15U;
      state ^= state >> 31U;
      const int size = attempt * attempt;
      *entry = static_cast<int>(state % (2 * size + 1)) - size;
    }
  }
  return planar ? Frame{frame.a, 0, 0} : frame;
}

CERTCURVE_INLINE std::array<IntPoly<3>, 3> sheared_coordinates(const Frame& frame,
                                                               const Rational& shear) {
  const IntPoly<3> third = IntPoly<3>::variable(2);
  const IntPoly<3> z = third * denominator(shear);
  const IntPoly<3> y = IntPoly<3>::variable(1) - third * numerator(shear) - z * frame.c;
  return {IntPoly<3>::variable(0) - y * frame.a - z * frame.b, y, z};
}

CERTCURVE_INLINE std::optional<Projection> project(const Problem& problem, const Frame& frame,
                                                   const Rational& shear, const Context& context) {
  const auto coordinates = sheared_coordinates(frame, shear);
  Projection result{substitute(problem.f, coordinates, context),
                    substitute(problem.g, coordinates, context),
                    {},
                    1};
  if (problem.planar) {
    result.curve = primitive_part(result.f.coefficients().front());
  } else {
    for (const IntPoly<3>* surface : {&result.f, &result.g}) {
      if (surface->coefficients().back().total_degree() > 0) return std::nullopt;
    }
    const IntPoly<2> whole = primitive_part(resultant(result.f, result.g, context));
    if (whole.degree() != whole.total_degree()) return std::nullopt;
    result.curve = square_free_part(whole, context);
    if (result.curve.degree() < whole.degree()) {
      result.repeated =
          square_free_part(divide_exact(whole, result.curve, context).value(), context);
    }
  }
  if (result.curve.degree() != result.curve.total_degree()) return std::nullopt;
  return result;
}

/// Above a simple factor of the resultant there is one point. Above a repeated one, the first
/// subresultant that does not vanish is the gcd of the surfaces, and must be a power of a linear
/// factor: k (k - j) a(j) a(k) = (j + 1) a(k - 1) a(j + 1) for its coefficients a.
CERTCURVE_INLINE bool is_z_generic(const Projection& projection, const Context& context) {
  IntPoly<2> rest = projection.repeated;
  for (int k = 1; rest.degree() > 0; ++k) {
    const IntPoly<3> common = subresultant(projection.f, projection.g, k, context);
    const auto a = [&](int j) { return coefficient_of(common, j); };
    const IntPoly<2> deeper = gcd(rest, a(k), context);
    const IntPoly<2> part = divide_exact(rest, deeper, context).value();
    for (int j = 0; j + 1 < k && part.degree() > 0; ++j) {
      context.check();
      const IntPoly<2> gap = a(j) * a(k) * (k * (k - j)) - a(k - 1) * a(j + 1) * (j + 1);
      if (!gap.is_zero() && !divide_exact(gap, part, context)) return false;
    }
    rest = deeper;
  }
  return true;
}

CERTCURVE_INLINE IntPoly<3> repeated_cylinder(const Projection& projection, const Frame& frame,
                                              const Rational& shear, const Context& context) {
  const auto axis = [](int i) { return IntPoly<3>::variable(i); };
  const Integer scale = denominator(shear);
  const IntPoly<3> u = axis(0) + axis(1) * frame.a + axis(2) * frame.b;
  const IntPoly<3> scaled_v = (axis(1) + axis(2) * frame.c) * scale + axis(2) * numerator(shear);
  IntPoly<2> stretched;  // In u and the scaled v.
  projection.repeated.for_each_term([&](const auto& powers, const Integer& c) {
    stretched.add_term(powers, c * pow(scale, projection.repeated.degree() - powers[1]));
  });
  return primitive_part(substitute(stretched, std::array{u, scaled_v}, context));
}

CERTCURVE_INLINE Lift::Lift(const Frame& frame, const Rational& shear) {
  std::array<Integer, 3> z{};
  if (shear != 0) {
    denominator_ = numerator(shear);
    z = {0, -denominator(shear), denominator(shear)};
  }
  Integer norm = abs(denominator_);
  for (int j = 0; j < 3; ++j) {
    rows_[2][j] = z[j];
    rows_[1][j] = (j == 1 ? denominator_ : Integer()) - z[j] * frame.c;
    rows_[0][j] = (j == 0 ? denominator_ : Integer()) - rows_[1][j] * frame.a - z[j] * frame.b;
    for (const auto& row : rows_) norm += abs(row[j]);
  }
  height_ = bit_length(norm);
}

CERTCURVE_INLINE Enclosure Lift::operator()(const Enclosure& projected, std::int64_t bits) const {
  Enclosure result;
  for (int i = 0; i < 3; ++i) {
    BigBall& sum = result[i];
    for (int j = 0; j < 3; ++j) {
      if (!rows_[i][j].is_zero()) sum += projected[j] * BigBall(BigFloat(rows_[i][j], 0));
    }
    if (denominator_ == 1) continue;
    const std::int64_t precision = std::max<std::int64_t>(64, bits + sum.mid.top() + 8);
    sum = ball_as<BigFloat>(sum, static_cast<int>(precision)) / BigBall(BigFloat(denominator_, 0));
    sum.mid = sum.mid.exact();
  }
  return result;
}

CERTCURVE_INLINE Wide Lift::stretch(int coordinate) const {
  Enclosure step;
  step[coordinate] = 1;
  return upper_length((*this)(step, 64));
}

}  // namespace detail
CERTCURVE_END
