// Subdivides the box to prove the curve smooth, and to find a passage on each of its components.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/subdivision/criteria.hpp>
#include <certcurve/subdivision/stars.hpp>
#include <certcurve/subdivision/walls.hpp>
#include <deque>

CERTCURVE_BEGIN
namespace detail {
namespace subdivision {

/// It is proved that f and g have independent gradients all along the curve in the closed box, but
/// for the stars' centres. Passages may repeat an arc, and may lie outside the box.
struct Survey {
  std::vector<Star> stars;
  /// The walls on which it could not separate the curve's points, or which come near a star.
  WallSet unsettled;
  /// Each point of the curve on another wall is in a passage across that wall.
  std::vector<std::pair<Wall, Passage>> doors;
  /// Each smooth closed component runs through one of these.
  std::vector<Passage> turns;
};

/// A closed component has an extremum along any direction. This one is unlikely to be normal to a
/// line or a plane curve of the caller's, on which every point would be an extremum.
inline Vec<double> survey_direction(bool planar) { return {0.5377, 0.8622, planar ? 0 : 0.3188}; }

/// How many cells to look at before handing over. Smooth curves take a few hundred for each unit
/// of their degree. The exact method's cost grows with about its fifth power, and leaves room.
inline double cell_budget(const Problem& problem) {
  const double degree = problem.f.total_degree() * problem.g.total_degree();
  return 500 + (problem.planar ? 250 : 600) * degree + 2 * degree * degree * degree;
}

class Surveyor {
 public:
  /// Stars are enclosed to `precision`.
  Surveyor(const Problem& problem, const Walls& walls, const Context& context,
           const Effort& effort = {}, int precision = 320)
      : problem_(problem),
        effort_(effort),
        precision_(precision),
        walls_(walls),
        context_(context),
        layout_(problem),
        source_(problem, layout_),
        solved_(layout_),
        direction_(survey_direction(problem.planar)),
        budget_(cell_budget(problem) * effort.patience) {}

  /// Gives nothing if some cell stays undecided.
  std::optional<Survey> run() {
    const std::optional<Brick> cover = walls_.cover();
    if (!cover || layout_.size() > most_terms) return std::nullopt;
    Cell& root = cell_at(0);
    root.brick = *cover;
    refresh(root);

    stars_.emplace(problem_, *cover, precision_, effort_, context_);
    if (!visit(root, 0, std::nullopt)) return std::nullopt;
    const auto is_in_star = [&](const Passage& turn) { return stars_->holds(turn.brick); };
    survey_.turns.erase(std::remove_if(survey_.turns.begin(), survey_.turns.end(), is_in_star),
                        survey_.turns.end());
    survey_.stars = std::move(stars_->found);
    for (const Star& star : survey_.stars) {
      const Vec<Ball<double>> centre = balls_as<double>(star.centre, 53);
      const double half = up(star.radius + spread(centre));
      for (int k = 0; k < 2 * walls_.dimension(); ++k) {
        if (walls_.may_touch({midpoint(centre), {half, half, half}}, {k / 2, k % 2}))
          survey_.unsettled.set(k);
      }
    }
    return std::move(survey_);
  }

 private:
  static constexpr std::size_t most_terms = 8192;
  static constexpr std::size_t deepest = 200;
  /// For the part of a wall in one cell, where the curve is smooth and crosses it in a few.
  static constexpr double wall_cells = 250;
  /// Costs, in cells.
  static constexpr double fill_cost = 4;
  static constexpr double anchor_cost = 150;
  static constexpr double tangency_cost = 4;  ///< Such cells seldom lead to an answer.

  /// Settles a cell of the box, or else a flat cell around part of a wall.
  bool visit(Cell& cell, std::size_t depth, const std::optional<Wall>& wall) {
    if (--budget_ < (wall ? wall_floor_ : 0)) return false;
    if (++visits_ % 256 == 0) context_.check();
    if (has_no_zero(layout_, cell) || stars_->holds(cell.brick)) return true;
    if (!cell.is_sharper_than(0x1p-30)) refresh(cell);
    const int axis = wall ? wall->axis : guess_axis(cell);
    precondition(cell, axis, solved_);
    if (has_no_zero(layout_, solved_)) return true;
    if (!wall && is_monotone(layout_, solved_, direction_)) return visit_walls(cell.brick, depth);
    const std::optional<Passage> passage = find_passage(layout_, solved_, axis);
    if (!passage) {
      if (!wall && looks_tangent(cell)) budget_ -= tangency_cost;
      if (!wall && !attend(cell.brick)) return false;
      return visit_halves(cell, depth, wall);
    }
    if (wall) {
      survey_.doors.emplace_back(*wall, *passage);
      return true;
    }
    survey_.turns.push_back(*passage);
    return visit_walls(cell.brick, depth);
  }

  /// Branches that part slowly take many cells, which are still far cheaper than the exact method.
  bool attend(const Brick& brick) {
    const std::size_t known = stars_->found.size();
    if (!stars_->attend(brick, visits_)) return false;
    if (stars_->found.size() > known)
      budget_ = std::max(budget_, 20000 + exact_work(problem_) / 20);
    return true;
  }

  /// Guesses that the surfaces are flat and parallel in a cell, since f and g nearly cancel there.
  bool looks_tangent(const Cell& cell) const {
    return solved_.norm.maxCoeff() < cell.norm.prod() * 0x1p-9;
  }

  bool visit_halves(const Cell& cell, std::size_t depth, const std::optional<Wall>& wall) {
    const Vec<double>& half = cell.brick.half;
    int axis = -1;
    for (int i = 0; i < walls_.dimension(); ++i) {
      if (!(wall && wall->axis == i) && (axis < 0 || half[i] > half[axis])) axis = i;
    }
    if (depth >= deepest || !Walls::can_halve(cell.brick, axis)) return false;
    Cell& part = cell_at(depth + 1);
    const double start = done_;
    for (const double side : {-1.0, 1.0}) {
      halve(layout_, cell, axis, side, part);
      if (!walls_.is_beyond(part.brick, axis) && !visit(part, depth + 1, wall)) return false;
      if (!wall && depth < 4) {
        done_ = start + std::ldexp(side + 3, -2 - static_cast<int>(depth));
        context_.report(Stage::subdivision, done_);
      }
    }
    return true;
  }

  /// Finds the curve's points on the parts of the walls that a brick holds.
  bool visit_walls(const Brick& brick, std::size_t depth) {
    for (int k = 0; k < 2 * walls_.dimension(); ++k) {
      const Wall wall{k / 2, k % 2};
      if (survey_.unsettled[k] || !walls_.may_touch(brick, wall)) continue;
      Cell& flat = cell_at(depth + 1);
      flat.brick = brick;
      flat.brick.centre[wall.axis] = walls_.level(wall).mid;
      flat.brick.half[wall.axis] = walls_.level(wall).radius + brick.half[wall.axis] * 0x1p-60;
      refresh(flat);
      const double before = budget_;
      wall_floor_ = effort_.settles ? budget_ - wall_cells : 0;
      survey_.unsettled[k] = !visit(flat, depth + 1, wall);
      if (survey_.unsettled[k]) budget_ = before;
    }
    return budget_ >= 0 && (effort_.settles || survey_.unsettled.none());
  }

  /// Sheds the rounding errors that a cell inherited from far larger ones.
  void refresh(Cell& cell) {
    budget_ -= fill_cost;
    source_.fill(cell);
    if (cell.is_sharper_than(0x1p-34)) return;
    budget_ -= anchor_cost;
    context_.check();
    source_.move_anchor(cell.brick.centre);
    source_.fill(cell);
  }

  Cell& cell_at(std::size_t depth) {
    if (depth == stack_.size()) stack_.emplace_back(layout_);
    return stack_[depth];
  }

  const Problem& problem_;
  Effort effort_;
  int precision_;
  const Walls& walls_;
  const Context& context_;
  Layout layout_;
  CellSource source_;
  std::deque<Cell> stack_;  ///< One cell for each depth.
  Cell solved_;
  Vec<double> direction_;
  double budget_;
  double wall_floor_ = 0;
  std::optional<Stars> stars_;
  std::size_t visits_ = 0;
  double done_ = 0;  ///< The share of the box that is settled.
  Survey survey_;
};

}  // namespace subdivision
}  // namespace detail
CERTCURVE_END
