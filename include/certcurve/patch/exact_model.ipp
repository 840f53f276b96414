#pragma once

#include <certcurve/patch/exact_model.hpp>
#include <certcurve/patch/image.hpp>
#include <certcurve/patch/plane_cell.hpp>
#include <certcurve/patch/quilt.hpp>
#include <deque>

CERTCURVE_BEGIN
namespace detail::patches {

class ExactModel {
 public:
  ExactModel(const SurfacePairing& pair, const IntPoly<3>& equation, const ExactBox& box,
             double thickness, int strictness)
      : pair_(pair),
        net_(pair.nets[0]),
        equation_(equation),
        box_(box),
        thickness_(thickness),
        strictness_(strictness),
        context_(without_progress(pair.context.options())),
        quilt_(net_, context_) {}

  std::optional<Model> run() {
    if (!add_block({0, 0}, {net_.count(0), net_.count(1)})) return std::nullopt;
    for (const auto& [name, line] : lines_) {
      if (!add_line(*line.first, line.second)) return std::nullopt;
    }
    Model model = quilt_.model();
    model.method = method_;
    return model;
  }

 private:
  struct Solved {
    Index index;
    PlaneCell plane;
    CellImage image;
  };

  static Options without_progress(Options options) {
    options.progress = nullptr;
    return options;
  }

  bool add_block(const Index& first, const Index& stop) {
    context_.check();
    const Bounds3 bounds = net_.bounds(first, stop);
    if (are_apart(pair_, bounds, bounds)) return true;
    const int d = stop[0] - first[0] >= stop[1] - first[1] ? 0 : 1;
    if (stop[d] - first[d] == 1) return add_cell(first);
    std::array<Index, 2> middle{stop, first};
    middle[0][d] = middle[1][d] = (first[d] + stop[d]) / 2;
    return add_block(first, middle[0]) && add_block(middle[1], stop);
  }

  bool add_cell(const Index& index) {
    Prospect prospect;
    prospect.add(pair_, Tile::of(net_, index), 8);
    if (!prospect.may_meet) return true;
    const std::array<IntPoly<2>, 4> map = net_.polynomials(index, context_);
    for (const IntPoly<2>& p : map) {
      if (p.total_degree() * equation_.total_degree() > context_.options().limits.degree)
        return false;
    }
    const IntPoly<2> whole = pulled_back(equation_, map, context_);
    if (whole.is_zero()) {
      if (!has_area_in_box(index)) return false;
      throw Error(ErrorCode::shared_surface, "the surfaces agree over a region, " +
                                                 describe(pair_, {Site{index, {0.5, 0.5}}}));
    }
    std::vector<IntPoly<2>> fences;
    for (int face = 0; face < 6; ++face) {
      const Rational& bound = box_[face / 2][face % 2];
      const IntPoly<2> depth = map[face / 2] * denominator(bound) - map[3] * numerator(bound);
      if (prospect.may_leave[face] && !depth.is_zero())
        fences.push_back(face % 2 == 0 ? depth : -depth);
    }
    const Solved& cell = cells_.emplace_back(Solved{index,
                                                    {whole, std::move(fences), context_},
                                                    {net_.cell(index), map, thickness_, context_}});
    if (!(cell.image.plane_thickness() > 0x1p-52)) return false;
    const std::optional<Model> plane = cell.plane.model(
        {std::min(cell.image.plane_thickness(), 0x1p-20), 53, strictness_, CellImage::proved_bits});
    if (!plane) return false;
    if (plane->method == Method::lgp) method_ = Method::lgp;
    const std::size_t first = quilt_.size();
    if (!add_image(cell, *plane)) return false;
    for (int wall = 0; wall < 4; ++wall) {
      if (!add_wall(cell, wall, *plane, first)) return false;
      if (!cell.plane.along_wall(wall)) continue;
      // A wall is a pole if each coordinate is a multiple of the weight there.
      const auto is_fixed = [&](const IntPoly<2>& p) {
        return on_wall(p, wall).is_zero() ||
               primitive_part(on_wall(p, wall)) == primitive_part(on_wall(map[3], wall));
      };
      if (!std::all_of(map.begin(), map.end(), is_fixed)) {
        lines_.emplace(quilt_.name_of(index, wall), std::pair(&cell, wall));
      } else if (!add_pole(cell, wall)) {
        return false;
      }
    }
    return true;
  }

  bool add_vertex(const Solved& cell, const Enclosure& place, std::optional<VertexKind> kind) {
    const std::optional<Enclosure> point = cell.image.point(place);
    if (point)
      quilt_.add_vertex(*point, {cell.index, {to_double(place[0].mid), to_double(place[1].mid)}},
                        kind);
    return point.has_value();
  }

  /// A stub is isotopic to its chord in the square, and so in space if the cell is one to one
  /// there.
  bool keeps_stubs(const Solved& cell, const Branch& branch) const {
    return std::all_of(branch.tubes.begin(), branch.tubes.end(), [&](const AnyTube& any) {
      const auto* const stub = std::get_if<Tube<BigFloat>>(&any);
      if (stub == nullptr || stub->order() > 1) return true;
      const Triplet middle = to_doubles(stub->origin + stub->term(0));
      return is_one_to_one({cell.index, {middle[0], middle[1]}}, 4 * to_double(stub->length));
    });
  }

  /// Guesses whether a cell has some area inside the box.
  bool has_area_in_box(const Index& index) const {
    for (int k = 0; k < 256; ++k) {
      const Site site{index, {(k % 16 + 0.5) / 16, (std::floor(k / 16.0) + 0.5) / 16}};
      const Triplet point = net_.point_at(site);
      const auto is_between = [&](int i) {
        return pair_.region.faces[i][0].mid <= point[i] && point[i] <= pair_.region.faces[i][1].mid;
      };
      if (is_between(0) && is_between(1) && is_between(2) && is_one_to_one(site)) return true;
    }
    return false;
  }

  /// Proves it of a cell, at least this far each way from a site.
  bool is_one_to_one(const Site& site, double extent = 0) const {
    const auto corner = [&](double way) {
      const double step = way * std::max(extent, 0x1p-18);
      return std::array{std::clamp(site.at[0] + step, 0.0, 1.0),
                        std::clamp(site.at[1] + step, 0.0, 1.0)};
    };
    return room_within({tile_between(net_, site.cell, corner(-1), corner(1))}) > 0;
  }

  bool add_image(const Solved& cell, const Model& plane) {
    const std::size_t first = quilt_.size();
    for (const TrueVertex& vertex : plane.vertices) {
      if (!add_vertex(cell, vertex.point(0), vertex.kind)) return false;
    }
    for (const Branch& branch : plane.branches) {
      if (!keeps_stubs(cell, branch)) return false;
      std::optional<Branch> image = cell.image.branch(
          branch, {plane.vertices[branch.from].point(0), plane.vertices[branch.to].point(0)});
      if (!image) return false;
      image->from += first;
      image->to += first;
      quilt_.add_branch(std::move(*image));
    }
    return true;
  }

  Enclosure place_on(int wall, RealRoot& root) const {
    Enclosure place;
    place[wall / 2] = wall % 2;
    place[1 - wall / 2] = root.enclosure(256, context_);
    return place;
  }

  /// Each point of the curve on the wall is a vertex, so it is the only one that it may be.
  bool add_wall(const Solved& cell, int wall, const Model& plane, std::size_t first) {
    for (RealRoot& root : cell.plane.roots_on(wall, false)) {
      if (!cell.plane.is_in_box(wall, root)) continue;
      const Enclosure place = place_on(wall, root);
      std::vector<std::size_t> found;
      for (std::size_t v = 0; v < plane.vertices.size(); ++v) {
        if (!(lower_length(plane.vertices[v].point(0) - place) > 0)) found.push_back(v);
      }
      if (found.size() != 1) return false;
      quilt_.pin(first + found[0], cell.index, wall, root);
    }
    return true;
  }

  /// Adds the wall's ends, and its points on the box's faces.
  bool add_stops(const Solved& cell, int wall) {
    for (RealRoot& root : cell.plane.roots_on(wall, true)) {
      if (!cell.plane.is_in_box(wall, root)) continue;
      if (!add_vertex(cell, place_on(wall, root), std::nullopt)) return false;
      quilt_.pin(quilt_.size() - 1, cell.index, wall, root);
    }
    return true;
  }

  bool add_pole(const Solved& cell, int wall) {
    if (!add_stops(cell, wall)) return false;
    quilt_.collapse(cell.index, wall);
    return true;
  }

  /// A wall that lies in the curve is cut at the points that the cells on both sides have on it.
  bool add_line(const Solved& cell, int wall) {
    // Where the patch stands still at the wall, a repeated factor does not mean that it touches.
    Site site{cell.index, {0.37, 0.37}};
    site.at[wall / 2] = wall % 2;
    if ((cell.plane.along_wall(wall) == Contact::touching && !is_one_to_one(site)) ||
        !add_stops(cell, wall))
      return false;
    std::vector<Quilt::Stitch>& stitches = quilt_.stitches(cell.index, wall);
    for (std::size_t k = 1; k < stitches.size(); ++k) {
      compare(stitches[k - 1].at, stitches[k].at, context_);
      const std::array places{place_on(wall, stitches[k - 1].at), place_on(wall, stitches[k].at)};
      RealRoot between(to_rational(scaled(stitches[k - 1].at.high() + stitches[k].at.low(), -1)));
      if (!cell.plane.is_in_box(wall, between)) continue;
      const Triplet start = midpoint(balls_as<double>(places[0], 53));
      const Triplet half = (midpoint(balls_as<double>(places[1], 53)) - start) * 0.5;
      std::optional<Tube<double>> tube = tube_around(start, half.map([](double x) {
        return Terms<double>{x, x};
      }));
      if (!tube) return false;
      tube->radius = 0x1p-51;
      tube->drift = 0;
      const Vec<BigFloat> way(wall / 2, 1 - wall / 2, 0);
      const std::optional<Branch> image = cell.image.branch({stitches[k - 1].vertex,
                                                             stitches[k].vertex,
                                                             {*tube},
                                                             {way, -way},
                                                             *cell.plane.along_wall(wall)},
                                                            places);
      if (!image) return false;
      quilt_.add_branch(*image);
    }
    return true;
  }

  const SurfacePairing& pair_;
  const Net& net_;
  const IntPoly<3>& equation_;
  const ExactBox& box_;
  double thickness_;
  int strictness_;
  Context context_;
  Quilt quilt_;
  std::deque<Solved> cells_;
  std::map<Quilt::Name, std::pair<const Solved*, int>>
      lines_;  ///< The walls that lie in the curve.
  Method method_ = Method::subdivision;
};

CERTCURVE_INLINE std::optional<Model> exact_model(const SurfacePairing& pair,
                                                  const IntPoly<3>& equation, const ExactBox& box,
                                                  double thickness, int strictness) {
  return ExactModel(pair, equation, box, thickness, strictness).run();
}

}  // namespace detail::patches
CERTCURVE_END
