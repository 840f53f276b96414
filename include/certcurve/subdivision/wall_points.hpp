// All the curve's points on one face of the box, exactly.
#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/algebra/height.hpp>
#include <certcurve/algebra/plane_system.hpp>
#include <certcurve/subdivision/pin.hpp>
#include <certcurve/subdivision/walls.hpp>

CERTCURVE_BEGIN
namespace detail::subdivision {

struct WallPoint {
  CurvePoint point;
  WallSet walls;  ///< Those that it lies on.
};

class WallSystem {
 public:
  /// The problem and the context must outlive it, and the context its points too.
  WallSystem(const Problem& problem, const Wall& wall, const Context& context)
      : problem_(problem), wall_(wall), context_(context) {
    const Rational& level = problem.box[wall.axis][wall.side];
    for (int e = 0; e < 2; ++e) {
      Polynomial<Rational, 2> sum;
      std::vector<Rational> powers{1};
      (e == 0 ? problem.f : problem.g)
          .for_each_term([&](const std::array<int, 3>& p, const Integer& c) {
            while (static_cast<int>(powers.size()) <= p[wall.axis])
              powers.push_back(powers.back() * level);
            sum.add_term({p[axis(0)], p[axis(1)]}, powers[p[wall.axis]] * c);
          });
      pair_[e] = primitive_part(sum);
    }
  }

  /// Those in the closed face. Gives nothing if a component, real or not, lies in its plane.
  std::optional<std::vector<WallPoint>> points() {
    if (pair_[0].is_zero() || pair_[1].is_zero() ||
        gcd(pair_[0], pair_[1], context_).total_degree() > 0)
      return std::nullopt;
    roots_ = coordinates_of_zeros(pair_, context_);
    std::array<std::vector<std::pair<RealRoot*, WallSet>>, 2> within;
    for (int k = 0; k < 2; ++k) {
      std::array<RealRoot, 2> bounds{problem_.box[axis(k)][0], problem_.box[axis(k)][1]};
      for (RealRoot& root : roots_[k]) {
        const std::array depths{compare(root, bounds[0], context_),
                                compare(bounds[1], root, context_)};
        WallSet walls;
        for (int side = 0; side < 2; ++side) walls[Wall{axis(k), side}.index()] = depths[side] == 0;
        if (depths[0] >= 0 && depths[1] >= 0) within[k].emplace_back(&root, walls);
      }
    }
    std::vector<WallPoint> found;
    for (const auto& [first, its_walls] : within[0]) {
      for (const auto& [second, other_walls] : within[1]) {
        if (is_zero({first, second}))
          found.push_back(
              {point_at(*first, *second), (its_walls | other_walls).set(wall_.index())});
      }
    }
    return found;
  }

 private:
  int axis(int k) const { return (wall_.axis + 1 + k) % 3; }

  CurvePoint point_at(const RealRoot& first, const RealRoot& second) const {
    std::vector<RealRoot> coordinates{problem_.box[wall_.axis][wall_.side], first, second};
    std::rotate(coordinates.begin(), coordinates.begin() + (3 - wall_.axis) % 3, coordinates.end());
    return [coordinates, &context = context_](std::int64_t bits) mutable {
      Enclosure point;
      for (int i = 0; i < 3; ++i) point[i] = coordinates[i].enclosure(bits, context);
      return point;
    };
  }

  bool is_zero(const std::array<RealRoot*, 2>& at) {
    const auto place = [&](int precision) {
      return balls_as<BigFloat>(
          {at[0]->enclosure(precision, context_), at[1]->enclosure(precision, context_), 0},
          precision);
    };
    const auto values = [&](int precision) {
      const Enclosure here = place(precision);
      return std::array{enclose_at(pair_[0], here.data()), enclose_at(pair_[1], here.data())};
    };
    for (const BigBall& value : values(64)) {
      if (value.excludes_zero()) return false;
    }
    if (is_simple_zero(at, midpoint(place(128)))) return true;

    const auto bits = [&] {
      for (RealRoot* root : at) root->rational(context_);
      return separation_bits(
          *at[0], *at[1], std::max(pair_[0].total_degree(), pair_[1].total_degree()),
          static_cast<double>(std::max(norm_bits(pair_[0]), norm_bits(pair_[1]))));
    };
    return all_vanish(values, bits, context_);
  }

  /// Proves a zero near the guess. Its coordinates are roots, so they are those that it may have.
  bool is_simple_zero(const std::array<RealRoot*, 2>& at, const Vec<BigFloat>& guess) {
    const auto zero =
        enclose_zero(std::array{expand(pair_[0]), expand(pair_[1])}, 2, BigBall(), guess);
    for (int k = 0; zero && k < 2; ++k) {
      for (RealRoot& root : roots_[k]) {
        if (&root != at[k] && !(root.enclosure(64, context_) - (*zero)[k]).excludes_zero())
          return false;
      }
    }
    return zero.has_value();
  }

  const Problem& problem_;
  Wall wall_;
  const Context& context_;
  std::array<IntPoly<2>, 2> pair_;
  std::array<std::vector<RealRoot>, 2> roots_;
};

}  // namespace detail::subdivision
CERTCURVE_END
