// Subdivides the patches to prove the curve smooth in the domain, and to find a point on each of
// its components.
#pragma once

#include <certcurve/patch/contacts.hpp>
#include <certcurve/patch/tile_pair.hpp>
#include <certcurve/subdivision/survey.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

struct Survey {
  /// Every point at which the curve meets the domain's boundary. One on a crease comes once for
  /// each side.
  std::vector<Door> doors;
  /// Each closed component runs through one of these.
  std::vector<Orb> turns;
  /// Where it gave up, if it did.
  std::optional<Sites> undecided;
};

/// A closed component has an extremum along any direction. So it is enough to show that most of the
/// curve is monotone, and to put the rest in orbs.
class Surveyor {
 public:
  /// The pair and the contacts must outlive it. It adds to the contacts.
  Surveyor(const SurfacePairing& pair, Contacts& contacts)
      : pair_(pair), contacts_(contacts), holes_(contacts.holes) {}

  Survey run() {
    std::array<Block, 2> blocks;
    for (int k = 0; k < pair_.patches(); ++k)
      blocks[k] = {
          {0, 0}, {pair_.nets[k].count(0), pair_.nets[k].count(1)}, pair_.nets[k].bounds()};
    if (!visit_blocks(blocks, 0)) return std::move(survey_);
    limit_ = std::min(most_work, limit_ + work_);
    // A new hole has new walls, and may hide doors and places that were undecided.
    for (std::optional<std::size_t> known; known != holes_.size();) {
      known = holes_.size();
      survey_.doors.clear();
      survey_.undecided.reset();
      crossed_.clear();
      int failures = 0;
      for (std::size_t k = 0; k < kept_.size() && failures < 8; ++k)
        failures += visit_walls(kept_[k]) ? 0 : 1;
    }
    return std::move(survey_);
  }

 private:
  /// The cells from `first` up to `stop`.
  struct Block {
    Index first{};
    Index stop{};
    Bounds3 bounds;
  };

  /// A pair of tiles in which the curve may have points, but no closed component that is not known.
  struct Kept {
    std::array<Rectangle, 2> parts;
    Triplet centre;
    double radius = 0;
  };

  /// What a pair of tiles is searched for: the curve, or its crossings of a wall.
  struct Search {
    std::optional<Wall> wall;
    double margin = 0;  ///< Surfaces that come this close are looked at as a possible contact.
    int depth = 0;
  };

  static constexpr int deepest = 170;
  /// In visits: in all, and for one cell where the exact curve can take over.
  static constexpr double most_work = 2e6;
  static constexpr double most_cell_work = 6e4;

  bool is_exhausted() const { return work_ + contacts_.work() > limit_; }

  static Rectangle rectangle_of(const Tile& tile) { return {tile.cell, tile.low, tile.high}; }

  bool visit_blocks(const std::array<Block, 2>& blocks, int depth) {
    pair_.context.check();
    if (are_apart(pair_, blocks[0].bounds, blocks[pair_.patches() - 1].bounds)) return true;
    std::optional<int> side;
    for (int k = 0; k < pair_.patches(); ++k) {
      const bool is_cell = blocks[k].stop[0] - blocks[k].first[0] == 1 &&
                           blocks[k].stop[1] - blocks[k].first[1] == 1;
      if (!is_cell && (!side || blocks[k].bounds.diameter() > blocks[*side].bounds.diameter()))
        side = k;
    }
    if (!side) {
      std::array<Tile, 2> tiles;
      for (int k = 0; k < pair_.patches(); ++k) tiles[k] = Tile::of(pair_.nets[k], blocks[k].first);
      if (pair_.implicit && pair_.tolerance == 0)
        limit_ = std::min(most_work, work_ + most_cell_work);
      return visit({tiles.data(), &tiles[1]}, {std::nullopt, pair_.tolerance, 0});
    }
    const Block& whole = blocks[*side];
    const int d = whole.stop[0] - whole.first[0] >= whole.stop[1] - whole.first[1] ? 0 : 1;
    for (int half = 0; half < 2; ++half) {
      std::array<Block, 2> parts = blocks;
      Block& part = parts[*side];
      (half == 0 ? part.stop : part.first)[d] = (whole.first[d] + whole.stop[d]) / 2;
      part.bounds = pair_.nets[*side].bounds(part.first, part.stop);
      if (!visit_blocks(parts, depth + 1)) return false;
      if (depth == 0) pair_.context.report(Stage::subdivision, 0.45 * (half + 1));
    }
    return true;
  }

  /// Whether a tile is in a hole, or on a hole's wall beyond its ends.
  bool is_out_of_domain(const Tiles& tiles, const std::optional<Wall>& wall) const {
    for (std::size_t h = 0; h < holes_.size(); ++h) {
      const int k = holes_[h].side;
      const Overlap overlap = overlap_of(pair_.nets[k], holes_[h], rectangle_of(*tiles[k]));
      if (overlap == (wall && wall->hole == static_cast<int>(h) ? Overlap::apart : Overlap::inside))
        return true;
    }
    return is_off_box(pair_, *tiles[0], wall) ||
           (!pair_.implicit && is_off_box(pair_, *tiles[1], wall));
  }

  bool visit(const Tiles& tiles, Search search) {
    ++work_;
    if (++visits_ % 128 == 0) pair_.context.check();
    if (is_out_of_domain(tiles, search.wall)) return true;

    const TilePair both(pair_, tiles);
    if (both.are_apart(search.margin)) return true;

    // Surfaces that cross at a smaller angle stay within the tolerance over a wide strip.
    const double least_angle = std::sqrt(search.margin / pair_.size);
    bool is_crossing = false;
    if (search.wall) {
      is_crossing = crosses_wall(tiles, both, *search.wall, least_angle);
      if (is_crossing && settle_wall(both, *search.wall)) return true;
    } else {
      const Triplet tangent = cross(both.normal(0), both.normal(1));
      const double wobble = both.wobble();
      is_crossing = length(tangent) > wobble + least_angle;
      if (is_settled(both, std::abs(dot(tangent, direction_)) - wobble, length(tangent) - wobble,
                     is_crossing)) {
        kept_.push_back({{rectangle_of(*tiles[0]), rectangle_of(*tiles[pair_.patches() - 1])},
                         tiles[0]->origin + tiles[0]->centre,
                         tiles[0]->radius});
        return true;
      }
    }
    if (is_crossing && both.radius() < 64 * search.margin) search.margin = 0;

    const bool is_stuck = search.depth >= deepest || is_exhausted() ||
                          both.radius() < 16 * (tiles[0]->blur + tiles[pair_.patches() - 1]->blur);
    if (is_stuck || (!is_crossing && search.margin > 0 && is_flat(both))) {
      if (!is_exhausted() && contacts_.account_for(both.middle(), is_stuck)) {
        if (is_out_of_domain(tiles, search.wall)) return true;
        if (is_stuck) return visit(tiles, search);
      } else if (is_stuck) {
        survey_.undecided = both.middle();
        return false;
      } else if (both.radius() < least_angle * pair_.size) {
        search.margin = 0;
      }
    }
    return visit_halves(tiles, both, search, is_crossing);
  }

  /// Proves that the curve has no corner in the tiles, and that it lies in an orb there or is
  /// monotone, also across their walls. `sine` is a lower bound on the length of the normals' cross
  /// product, and `pace` on its part along the direction.
  bool is_settled(const TilePair& both, double pace, double sine, bool is_crossing) {
    work_ += static_cast<double>(survey_.turns.size()) / 32;
    const auto holder = std::find_if(survey_.turns.begin(), survey_.turns.end(),
                                     [&](const Orb& orb) { return both.is_in(orb); });
    const bool is_held = holder != survey_.turns.end();
    if (!is_held && !is_crossing) return false;
    if (is_held) sine = std::max(sine, holder->sine * (1 - 2 * theorem::ball_slope_share));
    const bool may_be_monotone = is_crossing && pace > 0x1p-48;
    if (!is_held && !may_be_monotone && !settle_turn(both)) return false;
    const double kink = both.kink();
    if (!(kink <= theorem::rounding_kink * (pair_.tolerance > 0 ? 1 : sine))) {
      work_ += 20;
      return false;
    }
    return is_held || !may_be_monotone || pace > 3 * kink + 0x1p-48 || settle_turn(both);
  }

  bool is_flat(const TilePair& both) const {
    for (int k = 0; k < 2 * pair_.patches(); ++k) {
      if (!(both.bow(k / 2, k % 2) <= pair_.tolerance / 4)) return false;
    }
    return true;
  }

  /// Cuts at the side of a hole if it can. Else it halves the longest side; or where the surfaces
  /// are nearly parallel, the side that is least straight.
  bool visit_halves(const Tiles& tiles, const TilePair& both, Search search, bool by_length) {
    int side = 0;
    int direction = 0;
    double record = -1;
    for (int k = 0; k < 2 * pair_.patches(); ++k) {
      const Tile& tile = *tiles[k / 2];
      const double extent = length(tile.sides[k % 2]) + tile.bows[k % 2];
      const double score =
          by_length ? extent : both.bow(k / 2, k % 2) + extent * extent / (256 * pair_.size);
      if (!tile.is_flat(k % 2) && tile.high[k % 2] - tile.low[k % 2] > 0x1p-50 &&
          !(score <= record))
        std::tie(side, direction, record) = std::tuple(k / 2, k % 2, score);
    }
    double level = (tiles[side]->low[direction] + tiles[side]->high[direction]) / 2;
    for (const Hole& hole : holes_) {
      const Tile& tile = *tiles[hole.side];
      if (overlap_of(pair_.nets[hole.side], hole, rectangle_of(tile)) == Overlap::apart) continue;
      bool is_covered = true;  // In part, and not only touched.
      std::optional<std::pair<int, double>> cut;
      for (int d = 0; d < 2; ++d) {
        const auto range = hole.range_near(pair_.nets[hole.side], d, tile.middle().address(d));
        is_covered = is_covered && (tile.is_flat(d) || (range[0] - tile.cell[d] < tile.high[d] &&
                                                        range[1] - tile.cell[d] > tile.low[d]));
        for (const double address : range) {
          if (tile.low[d] < address - tile.cell[d] && address - tile.cell[d] < tile.high[d])
            cut = {d, address - tile.cell[d]};
        }
      }
      if (cut && is_covered)
        std::tie(side, direction, level) = std::tuple(hole.side, cut->first, cut->second);
    }
    if (record == -1) search.depth = deepest;
    ++search.depth;
    if (record == -1) return visit(tiles, search);
    for (const Tile& part : tiles[side]->split(direction, level)) {
      Tiles parts = tiles;
      parts[side] = &part;
      if (!visit(parts, search)) return false;
    }
    return true;
  }

  /// Guesses an orb near the tiles, on a section, that is large enough to hold them.
  std::optional<Orb> guess_orb(const TilePair& both, const std::vector<const Orb*>& known,
                               const std::optional<Wall>& wall) const {
    Sites sites = both.middle();
    const FirstOrder rough(pair_, sites);
    const auto pace = [&](const FirstOrder& here) {
      const Triplet tangent = unit(here.tangent());
      return !wall ? 1
                   : std::abs(wall->side < 0
                                  ? tangent[wall->direction]
                                  : dot(tangent, unit(here.gradient(wall->side, wall->direction))));
    };
    const Triplet point = pair_.cell(sites, 0).origin + rough.at[0].point;
    const auto is_around = [&](const Orb* orb) {
      return orb->holds(point, orb->radius / 4) && orb->holds(pair_, {sites, point, 0});
    };
    if (std::any_of(known.begin(), known.end(), is_around) ||
        !(both.radius() < Orb::guess_radius(pair_, sites, rough, pace(rough))) ||
        !guess_point_nearby(pair_, sites, {rough.at[0].point, unit(rough.tangent()), wall})) {
      return std::nullopt;
    }
    const FirstOrder here(pair_, sites);
    const Triplet found = pair_.cell(sites, 0).origin + here.at[0].point;
    const auto has_it = [&](const Orb* orb) {
      return orb->holds(found, orb->radius / 2) && orb->holds(pair_, {sites, found, 0});
    };
    if (std::any_of(known.begin(), known.end(), has_it)) return std::nullopt;
    double radius = Orb::guess_radius(pair_, sites, here, pace(here));
    for (int round = 0; round < 3 && radius > length(found - point); ++round) {
      if (auto orb = Orb::at(pair_, sites, radius)) return orb;
      radius /= 4;
    }
    // Beside a much thinner cell only a small orb can be proved.
    return length(found - point) < 2 * both.radius() ? Orb::at(pair_, sites, 4 * both.radius())
                                                     : std::nullopt;
  }

  bool settle_turn(const TilePair& both) {
    std::vector<const Orb*> known;
    known.reserve(survey_.turns.size());
    for (const Orb& orb : survey_.turns) known.push_back(&orb);
    const std::optional<Orb> orb = guess_orb(both, known, std::nullopt);
    if (orb) survey_.turns.push_back(*orb);
    return orb && both.is_in(*orb);
  }

  /// Guesses whether the wall's line crosses the other surface at a clear angle.
  bool crosses_wall(const Tiles& tiles, const TilePair& both, const Wall& wall,
                    double least_angle) const {
    if (wall.side < 0) return true;
    const Triplet way = unit(tiles[wall.side]->sides[1 - wall.direction]);
    double sway = 0;
    for (int k = 0; k < 2 * pair_.patches(); ++k) {
      const double extent = length(tiles[k / 2]->sides[k % 2]);
      if (extent > 0) sway += both.bow(k / 2, k % 2) / extent;
    }
    return std::abs(dot(way, both.normal(1 - wall.side))) > 2 * sway + least_angle / 2;
  }

  bool settle_wall(const TilePair& both, const Wall& wall) {
    std::vector<const Orb*> known;
    for (const auto& [own, orb] : crossed_) {
      if (own == wall && both.is_in(orb)) return true;
      if (own == wall) known.push_back(&orb);
    }
    const std::optional<Orb> orb = guess_orb(both, known, wall);
    const Crossing crossing = orb ? crossing_of(pair_, holes_, *orb, wall) : Crossing();
    if (!crossing.is_decided) return false;
    if (crossing.door) {
      // The arc enters the domain once through a wall, so a door of that wall on it is this one.
      const auto is_same = [&](const Door& door) {
        const auto is_shared = [&](const Wall& own) {
          return std::count(door.walls.begin(), door.walls.end(), own) > 0;
        };
        return std::any_of(crossing.door->walls.begin(), crossing.door->walls.end(), is_shared) &&
               orb->holds(pair_, door.spot);
      };
      if (std::none_of(survey_.doors.begin(), survey_.doors.end(), is_same))
        survey_.doors.push_back(*crossing.door);
    }
    crossed_.emplace_back(wall, *orb);
    return both.is_in(*orb);
  }

  /// The walls that a kept pair may touch.
  std::vector<Wall> walls_of(const Kept& kept) const {
    std::vector<Wall> walls;
    for (int face = 0; face < 6; ++face) {
      const Near gap =
          Near(kept.centre[face / 2], up(kept.radius + length(kept.centre) * 0x1p-51)) -
          pair_.region.faces[face / 2][face % 2];
      if (!gap.excludes_zero())
        walls.push_back({-1, face / 2, 0, static_cast<double>(face % 2), face % 2 == 0 ? 1 : -1});
    }
    for (int k = 0; k < 2 * pair_.patches(); ++k) {
      const auto& [cell, low, high] = kept.parts[k / 2];
      const int d = k % 2;
      if (low[d] == 0 && pair_.nets[k / 2].is_border(d, cell[d]))
        walls.push_back({k / 2, d, cell[d], 0, 1});
      if (high[d] == 1 && pair_.nets[k / 2].is_border(d, cell[d] + 1))
        walls.push_back({k / 2, d, cell[d], 1, -1});
    }
    for (std::size_t h = 0; h < holes_.size(); ++h) {
      const Rectangle& part = kept.parts[holes_[h].side];
      if (overlap_of(pair_.nets[holes_[h].side], holes_[h], part) != Overlap::partial) continue;
      for (const Wall& wall : holes_[h].walls(pair_.nets[holes_[h].side], static_cast<int>(h))) {
        const int d = wall.direction;
        if (wall.cell == part.cell[d] && part.low[d] <= wall.level && wall.level <= part.high[d])
          walls.push_back(wall);
      }
    }
    return walls;
  }

  bool visit_walls(const Kept& kept) {
    const std::vector<Wall> walls = walls_of(kept);
    if (walls.empty()) return true;
    std::array<Tile, 2> tiles;
    for (int k = 0; k < pair_.patches(); ++k)
      tiles[k] =
          tile_between(pair_.nets[k], kept.parts[k].cell, kept.parts[k].low, kept.parts[k].high);
    return std::all_of(walls.rbegin(), walls.rend(), [&](const Wall& wall) {
      Tiles searched{tiles.data(), &tiles[1]};
      const Tile line = wall.side < 0 ? Tile() : tiles[wall.side].line(wall.direction, wall.level);
      if (wall.side >= 0) searched[wall.side] = &line;
      return visit(searched, {wall, wall.side >= 0 && wall.hole < 0 ? pair_.tolerance : 0, 0});
    });
  }

  const SurfacePairing& pair_;
  Contacts& contacts_;
  const std::vector<Hole>& holes_;
  Triplet direction_ = unit(subdivision::survey_direction(false));
  std::vector<Kept> kept_;
  std::vector<std::pair<Wall, Orb>>
      crossed_;  ///< Each arc crosses its wall once, at a known point.
  Survey survey_;
  std::size_t visits_ = 0;
  double work_ = 0;
  double limit_ = most_work;
};

}  // namespace detail::patches
CERTCURVE_END
