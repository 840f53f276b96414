// Short numbers for figures that must move anyway. The exact method's time grows as the square of
// their length. Nothing here is a proof.
#pragma once

#include <certcurve/analytic/exact_figure.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// Rounds so that figures move by a small share of the tolerance, and of the box.
class Grid {
 public:
  /// `lever` is how far from a figure's origin a turn of it counts.
  Grid(double tolerance, double lever)
      : step_(power_below(std::min(tolerance / 128, lever * 0x1p-30))),
        turn_(power_below(step_ / lever)) {}

  Rational size(double x) const { return rounded(x, step_); }
  Triple point(const Vec<double>& p) const {
    return p.map([&](double x) { return size(x); });
  }
  /// Assumes coordinates of about 1 at most.
  Rational share(double x) const { return rounded(x, turn_); }
  Triple direction(const Vec<double>& way) const {
    return way.map([&](double x) { return share(x); });
  }

 private:
  static double power_below(double x) { return x > 0x1p-500 ? std::ldexp(1.0, std::ilogb(x)) : 0; }
  static Rational rounded(double x, double step) {
    return exact_rational(std::abs(x) < step * 0x1p52 ? std::round(x / step) * step : x);
  }

  double step_;
  double turn_;
};

/// Exactly orthonormal vectors near a right-handed frame, from its quaternion.
inline std::array<Triple, 3> rational_frame(const std::array<Vec<double>, 3>& frame,
                                            const Grid& grid) {
  const auto& [a, b, c] = frame;
  // Each row is a multiple of the quaternion, and the one with the largest diagonal term is safe.
  const std::array<std::array<double, 4>, 4> rows{
      {{1 + a[0] + b[1] + c[2], b[2] - c[1], c[0] - a[2], a[1] - b[0]},
       {b[2] - c[1], 1 + a[0] - b[1] - c[2], a[1] + b[0], c[0] + a[2]},
       {c[0] - a[2], a[1] + b[0], 1 - a[0] + b[1] - c[2], b[2] + c[1]},
       {a[1] - b[0], c[0] + a[2], b[2] + c[1], 1 - a[0] - b[1] + c[2]}}};
  std::size_t best = 0;
  for (std::size_t k = 1; k < 4; ++k) best = rows[k][k] > rows[best][best] ? k : best;
  const auto part = [&](std::size_t k) { return grid.share(rows[best][k] / rows[best][best]); };
  const Rational scalar = part(0);
  const Triple vector(part(1), part(2), part(3));
  std::array<Triple, 3> exact;
  for (int i = 0; i < 3; ++i) {
    exact[i][i] = 1;
    const Triple swing = cross(vector, exact[i]);
    exact[i] += (swing * scalar + cross(vector, swing)) * (2 / (scalar * scalar + square(vector)));
  }
  return exact;
}

/// The pair rounded in the frame of figure k, where relations between them make coordinates 0, and
/// carried back by a rational rotation. Assumes that figure k has an axis and a centre.
inline ExactFigures shortened(ExactFigures exact, Figures nearby, int k, const Grid& grid) {
  const Vec<double> centre = midpoint(nearby[k].origin);
  const Vec<double> z = midpoint(nearby[k].axis);
  Figure& other = nearby[1 - k];
  if (other.is(Kind::plane))
    other.origin = nearby[k].origin - other.axis * other.height_of(nearby[k].origin);
  if (other.is(Kind::cylinder)) other.origin += other.axis * other.height_of(nearby[k].origin);
  if (other.is(Kind::sphere)) other.axis = nearby[k].axis;

  Vec<double> x = cross(z, midpoint(other.axis));
  if (!(length(x) > 0x1p-20)) x = across(unit(midpoint(other.origin) - centre), z);
  if (!(length(x) > 0x1p-20)) x[(dominant_axis(z) + 1) % 3] = 1;
  x = unit(across(x, z));
  const std::array<Vec<double>, 3> frame{x, cross(z, x), z};
  const std::array<Triple, 3> turned = rational_frame(frame, grid);
  const auto inward = [&](const Vec<double>& v) {
    return Vec<double>(dot(v, frame[0]), dot(v, frame[1]), dot(v, frame[2]));
  };
  const auto outward = [&](const Triple& v) {
    return turned[0] * v[0] + turned[1] * v[1] + turned[2] * v[2];
  };
  for (int j = 0; j < 2; ++j) {
    const Triple sizes = grid.point({nearby[j].radius.mid, nearby[j].major.mid, 0});
    exact[j].origin =
        grid.point(centre) + outward(grid.point(inward(midpoint(nearby[j].origin) - centre)));
    exact[j].axis = outward(grid.direction(inward(midpoint(nearby[j].axis))));
    exact[j].radius2 = sizes[0] * sizes[0];
    exact[j].major2 = sizes[1] * sizes[1];
  }
  return exact;
}

/// The bits in the longest coefficient of each equation, added up.
inline std::int64_t bits_of(const ExactFigures& figures) {
  std::array<std::int64_t, 2> bits{};
  for (int k = 0; k < 2; ++k) {
    equation_of(figures[k]).for_each_term([&](const auto& /*powers*/, const Integer& c) {
      bits[k] = std::max<std::int64_t>(bits[k], bit_length(c));
    });
  }
  return bits[0] + bits[1];
}

}  // namespace detail::analytic
CERTCURVE_END
