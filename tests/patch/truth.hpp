// What the tests of single proofs share: a patch's derivatives by code of its own, and inputs.
#pragma once

#include <certcurve/patch/orb.hpp>
#include <certcurve/space/solve.hpp>
#include <random>

#include "patch/patches.hpp"

namespace oracle::lemmas {

namespace proof = detail::patches;
using detail::Near;
using proof::Index;
using proof::Net;
using proof::Orb;
using proof::Site;
using proof::Sites;
using proof::Triplet;
using proof::Wall;
using Series = detail::Series<double>;
using Place = std::array<double, 2>;

inline Spot widened(const Triplet& v) { return {v[0], v[1], v[2]}; }
inline Real sine_between(const Spot& a, const Spot& b) {
  return a.cross(b).norm() / (a.norm() * b.norm());
}
inline Real slope_between(const Spot& a, const Spot& b) {
  return a.cross(b).norm() / std::abs(a.dot(b));
}

inline Series series_of(const std::vector<double>& terms, double radius = 0) {
  Series series;
  for (const double term : terms) series.terms.push_back(term);
  series.radius = radius;
  return series;
}

inline Real value_at(const detail::Terms<double>& terms, Real s) {
  Real sum = 0;
  for (std::size_t k = terms.size(); k-- > 0;) sum = sum * s + terms[k];
  return sum;
}

inline Spot centre_at(const detail::Tube<double>& tube, Real s) {
  return widened(tube.origin) + Spot(value_at(tube.centre[0], s), value_at(tube.centre[1], s),
                                     value_at(tube.centre[2], s));
}

/// A polynomial's value, or its derivative along one axis.
inline Real value_at(const Polynomial3& f, const Spot& point, int axis = -1) {
  Real sum = 0;
  f.for_each_term([&](const std::array<int, 3>& powers, const Rational& factor) {
    Real term = factor.convert_to<Real>() * (axis < 0 ? 1 : powers[axis]);
    for (int i = 0; i < 3; ++i) {
      for (int k = i == axis ? 1 : 0; k < powers[i]; ++k) term *= point[i];
    }
    sum += term;
  });
  return sum;
}

inline Spot gradient_at(const Polynomial3& f, const Spot& point) {
  return {value_at(f, point, 0), value_at(f, point, 1), value_at(f, point, 2)};
}

/// Evenly spaced numbers, with both ends.
inline std::vector<Real> spaced(Real low, Real high, int steps) {
  std::vector<Real> values;
  for (int k = 0; k <= steps; ++k) values.push_back(low + (high - low) * k / steps);
  return values;
}

/// A patch's polynomial pieces, in long doubles or in rationals.
template <class S>
class Pieces {
 public:
  explicit Pieces(const Patch& patch) : degree_(patch.degree), columns_(patch.points[0].size()) {
    for (int d = 0; d < 2; ++d) {
      for (const Exact& knot : patch.knots[d]) knots_[d].push_back(number(knot));
      for (int k = degree_[d]; k + degree_[d] + 1 < static_cast<int>(knots_[d].size()); ++k) {
        if (knots_[d][k] < knots_[d][k + 1]) spans_[d].push_back(k);
      }
    }
    for (std::size_t k = 0; k < patch.points.size() * columns_; ++k) {
      const S weight =
          patch.weights.empty() ? S(1) : number(patch.weights[k / columns_][k % columns_]);
      for (const Exact& x : patch.points[k / columns_][k % columns_].coordinates())
        net_.push_back(number(x) * weight);
      net_.push_back(weight);
    }
  }

  /// The point at a place of a cell, then its derivatives by u, v, uu, uv and vv.
  std::array<std::array<S, 3>, 6> at(const Index& cell, const S& u, const S& v) const {
    const std::array bases{basis(0, cell[0], u), basis(1, cell[1], v)};
    constexpr int by_u[] = {0, 1, 0, 2, 1, 0};
    constexpr int by_v[] = {0, 0, 1, 0, 1, 2};
    S sums[6][4] = {};
    for (int i = 0; i <= degree_[0]; ++i) {
      for (int j = 0; j <= degree_[1]; ++j) {
        const S* const control = &net_[4 * ((spans_[0][cell[0]] - degree_[0] + i) * columns_ +
                                            spans_[1][cell[1]] - degree_[1] + j)];
        for (int k = 0; k < 6; ++k) {
          const S share = bases[0][i][by_u[k]] * bases[1][j][by_v[k]];
          for (int c = 0; c < 4; ++c) sums[k][c] += share * control[c];
        }
      }
    }
    std::array<std::array<S, 3>, 6> jet;
    for (int k = 0; k < 6; ++k) {
      for (int c = 0; c < 3; ++c) {
        S rest = sums[k][c];
        if (k > 0) rest -= jet[0][c] * sums[k][3];
        if (k > 2) {
          const int a = by_u[k] > 0 ? 1 : 2;
          const int b = by_v[k] > 0 ? 2 : 1;
          rest -= jet[a][c] * sums[b][3];
          rest -= jet[b][c] * sums[a][3];
        }
        jet[k][c] = rest / sums[0][3];
      }
    }
    return jet;
  }

  /// The cell that holds a parameter, and the place in it.
  std::pair<int, S> locate(int d, const S& t) const {
    int cell = static_cast<int>(spans_[d].size()) - 1;
    while (cell > 0 && t < knots_[d][spans_[d][cell]]) --cell;
    const S* const knot = &knots_[d][spans_[d][cell]];
    return {cell, S((t - knot[0]) / (knot[1] - knot[0]))};
  }

  std::array<std::array<S, 3>, 6> at(const S& u, const S& v) const {
    const std::array found{locate(0, u), locate(1, v)};
    return at({found[0].first, found[1].first}, found[0].second, found[1].second);
  }

 private:
  static S number(const Exact& x) { return static_cast<S>(x.value()); }

  /// The B-splines of a cell with two derivatives, by the recurrence of Cox and de Boor.
  std::vector<std::array<S, 3>> basis(int d, int cell, const S& place) const {
    const S* const knot = &knots_[d][spans_[d][cell]];
    const S width = knot[1] - knot[0];
    const S t = knot[0] + width * place;
    std::vector<std::array<S, 3>> values(degree_[d] + 1);
    values[0][0] = 1;
    for (int level = 1; level <= degree_[d]; ++level) {
      for (int i = level - 1; i >= 0; --i) {
        const S reach = knot[i + 1] - knot[i + 1 - level];
        for (int k = 2; k >= 0; --k) {
          S part = values[i][k] * (t - knot[i + 1 - level]) / reach;
          if (k > 0) part += values[i][k - 1] * k * width / reach;
          values[i + 1][k] += part;
          values[i][k] -= part;
        }
      }
    }
    return values;
  }

  Index degree_;
  std::size_t columns_;
  std::array<std::vector<S>, 2> knots_;
  std::array<std::vector<int>, 2> spans_;
  std::vector<S> net_;
};

using Truth = Pieces<Real>;

struct Sample {
  Sample(const std::array<std::array<Real, 3>, 6>& jet)
      : point(jet[0].data()),
        along{Spot(jet[1].data()), Spot(jet[2].data())},
        bends{Spot(jet[3].data()), Spot(jet[4].data()), Spot(jet[5].data())} {}

  Spot normal() const { return along[0].cross(along[1]); }

  Spot point;
  std::array<Spot, 2> along;
  std::array<Spot, 3> bends;
};

/// Two cells by two, bumpy and skew, whose numbers are mostly not doubles. Odd seeds have weights,
/// and every third is so far from the origin that its rounding shows.
inline Patch bumpy_patch(int seed) {
  std::mt19937 random(seed);
  const auto draw = [&](int most) { return static_cast<int>(random() % (2 * most + 1)) - most; };
  const Index degree{1 + seed % 4, 1 + seed / 2 % 3};
  Patch patch =
      graph_of(Polynomial3(), degree,
               {knots_of(degree[0], {Rational(1, 3)}), knots_of(degree[1], {Rational(4, 7)})});
  const int far = seed % 3 == 0 ? 1000000 : 0;
  for (std::vector<ExactVector>& row : patch.points) {
    if (seed % 2 == 1) patch.weights.emplace_back();
    for (ExactVector& point : row) {
      const Rational x = point[0] * 3 + point[1] * 2 + Rational(draw(9), 70) + far;
      const Rational y = point[1] + Rational(draw(9), 210) - far;
      point = {x, y, Rational(Rational(draw(9), 30) + far)};
      if (seed % 2 == 1) patch.weights.back().emplace_back(Rational(11 + draw(6), 11));
    }
  }
  return patch;
}

/// The unit square of the plane z = 0, with x and y for its parameters.
inline Patch flat_patch(const Index& degree = {1, 1}, const Knots& inner_u = {},
                        const Knots& inner_v = {}) {
  return graph_of(Polynomial3(), degree,
                  {knots_of(degree[0], inner_u), knots_of(degree[1], inner_v)});
}

inline void nudge(ExactVector& point, const Triplet& by) {
  const auto sum = [&](int c) { return Rational(point[c] + Rational(by[c])); };
  point = {sum(0), sum(1), sum(2)};
}

/// Flat up to x = 1/2, and from there on rising to a height. Of degree 1, it has a kink there.
inline Patch ramp_patch(int degree, double height, const Knots& inner = {Rational(1, 2)}) {
  Patch patch = flat_patch({degree, 1}, inner);
  for (ExactVector& point : patch.points.back()) nudge(point, {0, 0, height});
  return patch;
}

inline proof::Implicit implicit_of(const std::string& equation) {
  const auto exact =
      detail::expand(detail::surface_equation(parse_polynomial(equation), "f", detail::Context()));
  return {{}, detail::normalised<double>(exact, 53), exact};
}

/// A patch and another surface, as the proofs take them.
class Meeting {
 public:
  Meeting(Patch first, const std::string& equation, const Box3& box = roomy_box)
      : Meeting(std::vector<Patch>{std::move(first)}, box) {
    pair.implicit = implicit_of(equation);
  }
  explicit Meeting(std::vector<Patch> given, const Box3& box = roomy_box)
      : patches(std::move(given)), pair{{}, std::nullopt, detail::analytic::Region(box), 0,
                                        0,  context} {
    for (const Patch& patch : patches) pair.nets.emplace_back(patch, 0);
    pair.size = pair.nets[0].bounds().diameter();
  }
  Meeting(const Meeting&) = delete;

  /// The same parameters on each patch.
  Sites sites_at(double u, double v) const {
    Sites sites;
    for (int k = 0; k < 2 * pair.patches(); ++k) {
      const auto [cell, at] = Truth(patches[k / 2]).locate(k % 2, k % 2 == 0 ? u : v);
      sites[k / 2].cell[k % 2] = cell;
      sites[k / 2].at[k % 2] = static_cast<double>(at);
    }
    return sites;
  }
  std::optional<Orb> orb_at(double u, double v, double radius) const {
    return Orb::at(pair, sites_at(u, v), radius);
  }
  /// Assumes that the patch is flat there.
  proof::Spot stop_at(double x, double y) const { return {sites_at(x, y), {x, y, 0}, 1e-15}; }

  std::vector<Patch> patches;
  detail::Context context;
  proof::SurfacePairing pair;
};

}  // namespace oracle::lemmas
