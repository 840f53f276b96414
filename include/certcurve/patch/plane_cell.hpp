// The curve in one cell as an exact plane curve.
#pragma once

#include <certcurve/algebra/evaluate.hpp>
#include <certcurve/algebra/gcd.hpp>
#include <certcurve/lgp/graph.hpp>
#include <certcurve/lgp/model.hpp>
#include <certcurve/patch/tile_pair.hpp>
#include <certcurve/subdivision/model.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// Wall 2 d + e of the unit square is where parameter d is e. This is a positive multiple of p
/// there.
inline IntPoly<1> on_wall(const IntPoly<2>& p, int wall) {
  return wall < 2 ? at_x(p, wall % 2) : at_y(p, wall % 2);
}

/// The equation on a cell, times a power of the weight.
inline IntPoly<2> pulled_back(const IntPoly<3>& equation, const std::array<IntPoly<2>, 4>& map,
                              const Context& context) {
  std::vector<IntPoly<3>> forms(equation.total_degree() + 1);
  equation.for_each_term([&](const std::array<int, 3>& p, const Integer& c) {
    forms[p[0] + p[1] + p[2]].add_term(p, c);
  });
  IntPoly<2> sum;
  for (const IntPoly<3>& form : forms)
    sum = sum * map[3] + substitute(form, std::array{map[0], map[1], map[2]}, context);
  return primitive_part(sum);
}

/// What a few halvings of a cell leave possible.
struct Prospect {
  bool may_meet = false;            ///< Whether the curve may have a point there in the box.
  std::array<bool, 6> may_leave{};  ///< For each face, whether it may have one beyond that.

  void add(const SurfacePairing& pair, const Tile& tile, int depth) {
    if (TilePair(pair, {&tile, &tile}).are_apart(0)) return;
    if (depth > 0) {
      const int d = depth % 2;
      for (const Tile& part : tile.split(d, tile.middle().at[d])) add(pair, part, depth - 1);
      return;
    }
    may_meet = may_meet || !is_off_box(pair, tile, std::nullopt);
    for (int face = 0; face < 6; ++face) {
      Triplet axis;
      axis[face / 2] = 1;
      const Near depth_in =
          Near(tile.extent(axis, {})[face % 2]) - pair.region.faces[face / 2][face % 2];
      may_leave[face] = may_leave[face] || depth_in.sign() != (face % 2 == 0 ? 1 : -1);
    }
  }
};

class PlaneCell {
 public:
  /// Assumes that `whole`, the equation on the cell, is not zero.
  PlaneCell(const IntPoly<2>& whole, std::vector<IntPoly<2>> fences, const Context& context)
      : curve_(square_free_part(whole, context)),
        repeated_(square_free_part(divide_exact(whole, curve_, context).value(), context)),
        fences_(std::move(fences)),
        context_(context) {
    for (int wall = 0; wall < 4; ++wall) {
      if (!on_wall(curve_, wall).is_zero()) continue;
      walls_[wall] = on_wall(repeated_, wall).is_zero() ? Contact::touching : Contact::crossing;
      curve_ = divide_exact(curve_, IntPoly<2>::variable(wall / 2) - wall % 2, context).value();
    }
    repeated_ = gcd(repeated_, curve_, context);
  }

  /// How the surfaces meet along a wall, if they do all along it. The model leaves such walls out.
  const std::optional<Contact>& along_wall(int wall) const { return walls_[wall]; }

  /// Where the model's curve meets a wall, or with `fences` where those do. Both are in order.
  std::vector<RealRoot> roots_on(int wall, bool fences) const {
    IntPoly<1> product = fences ? IntPoly<1>({0, -1, 1}) : on_wall(curve_, wall);
    for (const IntPoly<2>& fence : fences_) {
      if (fences && !on_wall(fence, wall).is_zero()) product *= on_wall(fence, wall);
    }
    return real_roots(square_free_part(product, context_), 0, 1, context_);
  }

  bool is_in_box(int wall, RealRoot& at) const {
    return std::all_of(fences_.begin(), fences_.end(), [&](const IntPoly<2>& fence) {
      return sign_at(on_wall(fence, wall), at, context_) >= 0;
    });
  }

  /// Every point on a wall is a vertex of it. Gives nothing if only the exact method could make
  /// one, and that would take more than seconds.
  std::optional<Model> model(const Accuracy& accuracy) const {
    if (curve_.total_degree() < 1) return Model{{}, {}, Method::subdivision};
    const Problem problem{IntPoly<3>(std::vector(1, curve_)),
                          IntPoly<3>::variable(2),
                          {{{0, 1}, {0, 1}, {-1, 1}}},
                          true,
                          fences_,
                          true};
    std::optional<Model> model = subdivision_model(problem, accuracy, context_);
    if (!model && subdivision::exact_work(problem) < most_work)
      model = lgp_model(lgp_graph(problem, context_), accuracy);
    if (!model) return std::nullopt;
    for (TrueVertex& vertex : model->vertices)  // They refer to the problem.
      vertex.point = [known = vertex.point(256)](std::int64_t) { return known; };
    for (Branch& branch : model->branches) {
      const std::optional<Contact> contact = contact_along(branch);
      if (!contact) return std::nullopt;
      branch.contact = *contact;
    }
    return model;
  }

 private:
  static constexpr double most_work = 8e6;

  /// The surfaces touch along the repeated factors. A branch is on the factor that it is not off.
  std::optional<Contact> contact_along(const Branch& branch) const {
    if (repeated_.total_degree() < 1) return Contact::crossing;
    const IntPoly<2> simple = divide_exact(curve_, repeated_, context_).value();
    for (const AnyTube& any : branch.tubes) {
      const Enclosure point = std::visit(
          [](const auto& tube) {
            const auto centre = tube.at(Ball((tube.from + tube.to) / 2)) + to_balls(tube.origin);
            return centre.map(
                [&](const auto& x) { return to_exact(x) + BigBall(0, to_wide(tube.radius)); });
          },
          any);
      if (enclose_at(repeated_, point.data()).excludes_zero()) return Contact::crossing;
      if (enclose_at(simple, point.data()).excludes_zero()) return Contact::touching;
    }
    return std::nullopt;
  }

  IntPoly<2> curve_;
  IntPoly<2> repeated_;
  std::vector<IntPoly<2>> fences_;
  std::array<std::optional<Contact>, 4> walls_;
  const Context& context_;
};

}  // namespace detail::patches
CERTCURVE_END
