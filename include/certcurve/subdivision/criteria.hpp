// What can be proved about the curve in one cell: that it is absent, monotone, or a single arc.
#pragma once

#include <certcurve/subdivision/cell.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace subdivision {

/// Proves that one of the cell's two polynomials has no zero in it.
inline bool has_no_zero(const Layout& layout, const Cell& cell) {
  const Pair* const terms = cell.terms.data();
  const Pair sign(std::copysign(1.0, terms[0][0]), std::copysign(1.0, terms[0][1]));
  Pair least = terms[0].abs();
  for (std::size_t i = 0; i < 3; ++i) {
    // The least of bend t^2 - slope t on [0, 1]. The floor on the slope keeps 0 / 0 away.
    const Pair slope = terms[Layout::first_linear + i].abs() + 0x1p-500;
    const Pair bend = terms[Layout::first_square + i] * sign;
    const Pair lowest = slope / (bend + bend).max(slope);
    least += lowest * (bend * lowest - slope);
  }
  std::size_t m = Layout::first_other;
  for (; m < layout.squares_end(); ++m) least += (terms[m] * sign).min(0);
  for (const std::size_t size = layout.size(); m < size; ++m) least -= terms[m].abs();
  const double rounding = static_cast<double>(layout.size() + 16) * 0x1p-51;
  return (least > raised(cell.error + cell.norm * rounding)).any();
}

inline Vec<double> gradient_at_centre(const Cell& cell, int equation) {
  const Pair* const linear = &cell.terms[Layout::first_linear];
  return {linear[0][equation], linear[1][equation], linear[2][equation]};
}

/// Guesses the axis along which the curve crosses the cell fastest.
inline int guess_axis(const Cell& cell) {
  return dominant_axis(cross(gradient_at_centre(cell, 0), gradient_at_centre(cell, 1)));
}

/// Combines f and g so that, to first order, the two results solve for the coordinates axis + 1
/// and axis + 2. If either criterion below holds for them, their gradients are independent, so
/// that they have the zeros of f and g.
inline void precondition(const Cell& cell, int axis, Cell& result) {
  const Pair& u = cell.terms[Layout::first_linear + (axis + 1) % 3];
  const Pair& v = cell.terms[Layout::first_linear + (axis + 2) % 3];
  const Pair of_f(v[1], -u[1]);
  const Pair of_g(-v[0], u[0]);
  const Pair* const from = cell.terms.data();
  Pair* const to = result.terms.data();
  Pair norm = Pair::Zero();
  for (std::size_t m = 0, size = cell.terms.size(); m < size; ++m) {
    const Pair term = of_f * from[m][0] + of_g * from[m][1];
    to[m] = term;
    norm += term.abs();
  }
  const Pair slack = cell.error + cell.norm * 0x1p-51;
  result.brick = cell.brick;
  result.error = raised(of_f.abs() * slack[0] + of_g.abs() * slack[1]);
  result.norm = norm;
}

/// Proves that the determinant of the two gradients and `direction` has no zero in the cell. The
/// curve there is then smooth, and direction . point has no extremum on it.
inline bool is_monotone(const Layout& layout, const Cell& cell, const Vec<double>& direction) {
  std::array<Pair, 3> sway{Pair::Zero(), Pair::Zero(), Pair::Zero()};
  const std::array<const Pair*, 3> slopes{layout.slopes(0), layout.slopes(1), layout.slopes(2)};
  for (std::size_t m = Layout::first_square, size = layout.size(); m < size; ++m) {
    const Pair term = cell.terms[m].abs();
    sway[0] += term * slopes[0][m];
    sway[1] += term * slopes[1][m];
    sway[2] += term * slopes[2][m];
  }
  const Vec<double>& half = cell.brick.half;
  const double scale = 1 / std::max({half[0], half[1], half[2]});
  Vec<double> local;
  for (int i = 0; i < 3; ++i) {
    sway[i] += cell.error * layout.degree();
    local[i] = direction[i] * (half[i] * scale);
  }
  const Vec<double> a = gradient_at_centre(cell, 0);
  const Vec<double> b = gradient_at_centre(cell, 1);
  const Vec<double> for_a = cross(b, local);
  const Vec<double> for_b = cross(local, a);
  const Pair steepest = cell.norm + sway[0] + sway[1] + sway[2];
  double change = 0;
  for (int i = 0; i < 3; ++i) {
    const Pair& u = sway[(i + 1) % 3];
    const Pair& v = sway[(i + 2) % 3];
    change += sway[i][0] * std::abs(for_a[i]) + sway[i][1] * std::abs(for_b[i]) +
              std::abs(local[i]) * (u[0] * v[1] + u[1] * v[0] + steepest.prod() * 0x1p-48);
  }
  return std::abs(dot(a, for_a)) > up(change);
}

/// A brick in which the curve is one smooth arc, with one point in each section across `axis`.
struct Passage {
  Brick brick;
  int axis = 0;
  Vec<double> guess;  ///< Of the point in the middle section.
};

/// Proves a passage that holds a preconditioned cell and is as long as it. In each section, the
/// Newton map with the centre's Jacobian is a contraction of a square into itself.
inline std::optional<Passage> find_passage(const Layout& layout, const Cell& cell, int axis) {
  const int i = (axis + 1) % 3;
  const int j = (axis + 2) % 3;
  const Pair* const linear = &cell.terms[Layout::first_linear];
  const Pair diagonal(linear[i][0], linear[j][1]);
  const Pair pivot = diagonal.abs();
  const Pair coupling = Pair(linear[j][0], linear[i][1]).abs();
  const Pair drift = cell.terms[0].abs() + linear[axis].abs();
  const Pair bend = cell.norm - drift - pivot;
  if (!(bend * 2 < pivot).all() || !(drift < pivot * 3).all()) return std::nullopt;
  const double width =
      std::max(1.0, std::ceil(((drift + bend * 1.5) / pivot).maxCoeff() * 17) / 16);

  Terms<double> powers(layout.degree() + 1);
  powers[0] = 1;
  for (std::size_t p = 1; p < powers.size(); ++p) powers[p] = powers[p - 1] * width;
  Pair value = cell.error * powers.back() + coupling * width;
  Pair slope = cell.error * (powers.back() * layout.degree()) + coupling * width;
  for (std::size_t m = Layout::first_square; m < layout.size(); ++m) {
    const int power = layout.powers(m)[i] + layout.powers(m)[j];
    const Pair term = cell.terms[m].abs() * powers[power];
    value += term;
    slope += term * power;
  }
  if (!(raised((drift + value).max(slope)) < pivot * (width * 0.97)).all()) return std::nullopt;

  Passage passage{cell.brick, axis, cell.brick.centre};
  const Pair step = cell.terms[0] / diagonal;
  passage.guess[i] -= step[0] * cell.brick.half[i];
  passage.guess[j] -= step[1] * cell.brick.half[j];
  passage.brick.half[i] *= width;
  passage.brick.half[j] *= width;
  return passage;
}

}  // namespace subdivision
}  // namespace detail
CERTCURVE_END
