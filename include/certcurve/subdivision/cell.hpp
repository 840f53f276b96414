// The two equations on one cell of the subdivision, in doubles with a bound on all rounding.
#pragma once

#include <certcurve/subdivision/layout.hpp>
#include <certcurve/taylor/expansion.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace subdivision {

/// The points centre + half * t, with each coordinate of t in [-1, 1].
struct Brick {
  Vec<double> centre;
  Vec<double> half;

  /// Proves that it holds one coordinate of an enclosure, or all of it.
  bool holds(const Vec<Ball<double>>& point, int axis) const {
    return up(std::abs(point[axis].mid - centre[axis]) + point[axis].radius) <= half[axis];
  }
  bool holds(const Vec<Ball<double>>& point) const {
    return holds(point, 0) && holds(point, 1) && holds(point, 2);
  }
};

/// Two polynomials in t, each a constant combination of f and g on the brick, up to a polynomial
/// whose coefficients' absolute values sum to at most `error`. That sum bounds values on the
/// brick, and passing to a part of the brick does not raise it.
struct Cell {
  Brick brick;
  std::vector<Pair> terms;
  Pair error = Pair::Zero();
  Pair norm = Pair::Zero();  ///< The sum of the terms' absolute values, as rounded.

  explicit Cell(const Layout& layout) : terms(layout.size(), Pair::Zero()) {}

  void measure() {
    Pair sum = Pair::Zero();
    for (const Pair& term : terms) sum += term.abs();
    norm = sum;
  }
  bool is_sharper_than(double ratio) const { return (error < norm * ratio).all(); }
};

/// `up`, for both numbers.
inline Pair raised(const Pair& x) { return x * (1 + 0x1p-30) + 0x1p-900; }

/// Makes `part` the half of `whole` on one side, -1 or +1, of an axis. Assumes that its centre is
/// a double.
inline void halve(const Layout& layout, const Cell& whole, int axis, double side, Cell& part) {
  part.brick = whole.brick;
  part.brick.half[axis] *= 0.5;
  part.brick.centre[axis] += side * part.brick.half[axis];
  const Pair* const halvings = layout.halvings(axis);
  const Pair* const from = whole.terms.data();
  Pair* const to = part.terms.data();
  for (std::size_t m = 0, size = layout.size(); m < size; ++m) to[m] = from[m] * halvings[m];
  layout.shift(to, axis, side);
  part.error = raised(whole.error + whole.norm * (layout.degree() * 0x1p-51));
  part.measure();
}

/// Makes cells afresh from f and g, for any size of coefficients.
class CellSource {
 public:
  CellSource(const Problem& problem, const Layout& layout)
      : problem_(problem), layout_(layout), terms_(layout.size()), exponents_(layout.size()) {
    for (int e = 0; e < 2; ++e) {
      (e == 0 ? problem.f : problem.g).for_each_term([&](const auto& powers, const Integer& c) {
        terms_[layout.index(powers)][e] = to_wide(c, 0);
      });
    }
  }

  /// Cells close to the anchor lose no digits to cancellation. Moving it takes exact arithmetic.
  void move_anchor(const Vec<double>& anchor) {
    anchor_ = anchor;
    for (int e = 0; e < 2; ++e) {
      const Expansion<BigFloat> moved =
          expand(e == 0 ? problem_.f : problem_.g).about(to_balls(to_exact(anchor)));
      for (std::size_t m = 0; m < layout_.size(); ++m) {
        terms_[m][e] = to_wide(moved.coefficient(layout_.powers(m)).mid);
      }
    }
  }

  /// Fills in the cell of `cell.brick`, whose half widths are positive.
  void fill(Cell& cell) {
    // In units of 2^unit about the anchor, a coordinate is offset + half * t, of size below 1.
    std::array<int, 3> unit{};
    Vec<double> offset = cell.brick.centre - anchor_;
    Vec<double> half = cell.brick.half;
    Vec<double> reach;
    for (int i = 0; i < 3; ++i) {
      reach[i] = std::frexp(std::abs(offset[i]) + half[i], &unit[i]);
      offset[i] = std::ldexp(offset[i], -unit[i]);
      half[i] = std::ldexp(half[i], -unit[i]);
    }
    load(unit, cell);
    Pair size = Pair::Zero();
    tabulate_powers(reach);
    for (std::size_t m = 0; m < layout_.size(); ++m) size += cell.terms[m].abs() * monomial(m);
    for (int i = 0; i < 3; ++i) {
      if (offset[i] != 0) layout_.shift(cell.terms.data(), i, offset[i]);
    }
    tabulate_powers(half);
    for (std::size_t m = 0; m < layout_.size(); ++m) cell.terms[m] *= monomial(m);
    // A term meets under 10 (degree + 1) roundings, those of the input and the offset included.
    cell.error = raised(size * ((layout_.degree() + 1) * 0x1p-49));
    cell.measure();
  }

 private:
  /// The coefficients in the given units, scaled so that each equation's largest is about 1.
  void load(const std::array<int, 3>& unit, Cell& cell) {
    for (int e = 0; e < 2; ++e) {
      std::int64_t top = std::numeric_limits<std::int64_t>::min();
      for (std::size_t m = 0; m < layout_.size(); ++m) {
        const Layout::Powers& p = layout_.powers(m);
        exponents_[m] = terms_[m][e].exponent() + p[0] * unit[0] + p[1] * unit[1] + p[2] * unit[2];
        top = std::max(top, exponents_[m]);
      }
      for (std::size_t m = 0; m < layout_.size(); ++m) {
        const std::int64_t drop = top - exponents_[m];
        cell.terms[m][e] =
            drop > 1100 ? 0 : std::ldexp(terms_[m][e].fraction(), -static_cast<int>(drop));
      }
    }
  }

  void tabulate_powers(const Vec<double>& point) {
    powers_.resize(layout_.degree() + 1, {1, 1, 1});
    for (std::size_t p = 1; p < powers_.size(); ++p) {
      for (int i = 0; i < 3; ++i) powers_[p][i] = powers_[p - 1][i] * point[i];
    }
  }
  double monomial(std::size_t m) const {
    const Layout::Powers& p = layout_.powers(m);
    return powers_[p[0]][0] * powers_[p[1]][1] * powers_[p[2]][2];
  }

  const Problem& problem_;
  const Layout& layout_;
  Vec<double> anchor_;
  std::vector<std::array<Wide, 2>> terms_;  ///< About the anchor, within 2^-52 of their size.
  std::vector<std::int64_t> exponents_;
  std::vector<Vec<double>> powers_;
};

}  // namespace subdivision
}  // namespace detail
CERTCURVE_END
