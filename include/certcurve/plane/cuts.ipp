#pragma once

#include <certcurve/plane/cuts.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace cutting {

/// The product of h's factors in x alone.
inline IntPoly<1> vertical_lines(const IntPoly<2>& h, const Context& context) {
  IntPoly<1> common;
  for (const IntPoly<1>& term : h.coefficients()) common = gcd(common, term, context);
  return common;
}

}  // namespace cutting

CERTCURVE_INLINE Cuts::Cuts(const Problem& problem, const Context& context)
    : context_(context),
      walls_(problem.box[1]),
      vertical_lines_(cutting::vertical_lines(problem.f.coefficients().front(), context)),
      curve_(divide_exact(problem.f.coefficients().front(),
                          IntPoly<2>(std::vector(1, vertical_lines_)), context)
                 .value(),
             context),
      events_(curve_.between(problem.box[0],
                             {vertical_lines_, on_level(walls_[0]), on_level(walls_[1])})) {
  sweep();
}

CERTCURVE_INLINE std::array<BigBall, 2> Cuts::point(std::size_t cut, std::int64_t bits) {
  const Cut& here = cuts[cut];
  Fibre& fibre = fibres_[here.event];
  std::array<BigBall, 2> result;
  if (!events_[here.event].x.is_root_of(IntPoly<1>::variable(0), context_)) {
    result[0] = fibre.x(bits);
  }
  if (!here.y) {
    result[1] = fibre.y(here.root, bits);
  } else if (*here.y != 0) {
    const auto precision = std::max<std::int64_t>(64, bits + bit_length(numerator(*here.y)));
    result[1] = enclose<BigFloat>(*here.y, static_cast<int>(precision));
  }
  return result;
}

CERTCURVE_INLINE std::array<BigFloat, 2> Cuts::inside_of(std::size_t event, int bits) {
  RealRoot& left = events_[event].x;
  RealRoot& right = events_[event + 1].x;
  const std::int64_t unit = (right.low() - left.high()).top() - bits - 2;
  return {step_aside(left, 1, unit, context_), step_aside(right, -1, unit, context_)};
}

CERTCURVE_INLINE int Cuts::side_of(std::size_t event, int root, const Rational& level) {
  Fibre& fibre = fibres_[event];
  if (to_rational(fibre.separator(root)) >= level) return 1;
  if (to_rational(fibre.separator(root + 1)) <= level) return -1;
  if (events_[event].x.is_root_of(on_level(level), context_)) return 0;
  for (int bits = 64;; bits *= 2) {
    context_.check();
    if (const int sign = (fibre.y(root, bits) - enclose<BigFloat>(level, bits)).sign()) return sign;
  }
}

CERTCURVE_INLINE std::optional<Cut> Cuts::cut_at(std::size_t event, int root,
                                                 bool on_vertical_line) {
  Cut cut;
  cut.event = event;
  cut.root = root;
  bool ends_here = event == 0 || event + 1 == events_.size();
  cut.kinds.on_boundary = ends_here;
  for (int wall = 0; wall < 2; ++wall) {
    const int side = side_of(event, root, walls_[wall]);
    if (side == (wall == 0 ? -1 : 1)) return std::nullopt;
    if (side != 0) continue;
    cut.y = walls_[wall];
    cut.kinds.on_boundary = true;
    // A line along the wall is cut only where another branch meets it.
    ends_here = ends_here || !on_level(walls_[wall]).is_zero();
  }
  Fibre& fibre = fibres_[event];
  if (const int multiplicity = fibre.multiplicity(root); multiplicity > 1) {
    auto germ = std::make_shared<Germ>(fibre, root);
    cut.upright = germ->find_multiplicity() == 1;
    cut.kinds.flex = cut.upright && multiplicity > 2;
    if (!cut.upright) cut.germ = std::move(germ);
  } else {
    cut.level = curve_.level_points.contains(events_[event].x, fibre, root);
    cut.kinds.flex = curve_.flexes.contains(events_[event].x, fibre, root);
  }
  cut.kinds.singular = cut.germ || on_vertical_line;
  cut.kinds.x_critical = cut.kinds.singular || cut.upright;
  cut.kinds.y_critical = cut.kinds.singular || cut.level;
  cut.kinds.flex = cut.kinds.flex && !cut.kinds.singular;
  if (!ends_here && !cut.kinds.x_critical && !cut.kinds.y_critical && !cut.kinds.flex) {
    return std::nullopt;
  }
  if (side_of(event, root, 0) == 0) cut.y = 0;
  return cut;
}

CERTCURVE_INLINE std::vector<std::optional<std::size_t>> Cuts::cut_fibre(std::size_t event) {
  const bool is_line = events_[event].x.is_root_of(vertical_lines_, context_);
  const Fibre& fibre =
      fibres_.emplace_back(curve_.equation, events_[event].x, events_[event].order, context_);
  const auto end_line_at = [&](const Rational& wall) {
    if (!is_line || events_[event].x.is_root_of(on_level(wall), context_)) {
      return;
    }
    Cut& cut = cuts.emplace_back();
    cut.event = event;
    cut.y = wall;
    cut.kinds.on_boundary = true;
  };
  const std::size_t first = cuts.size();
  std::vector<std::optional<std::size_t>> found(fibre.size());
  end_line_at(walls_[0]);
  for (int root = 0; root < fibre.size(); ++root) {
    if (std::optional<Cut> cut = cut_at(event, root, is_line)) {
      found[root] = cuts.size();
      cuts.push_back(std::move(*cut));
    }
  }
  end_line_at(walls_[1]);
  for (std::size_t k = first; is_line && k + 1 < cuts.size(); ++k) {
    segments.push_back({{CutEnd{k, {}, 0}, CutEnd{k + 1, {}, 0}}, Course::vertical});
  }
  return found;
}

/// Within a slab a branch lies on one component, and either along a wall or off it.
CERTCURVE_INLINE std::optional<Course> Cuts::course_in_box(RealRoot& y,
                                                           const BigFloat& sample) const {
  RealRoot low(walls_[0]);
  RealRoot high(walls_[1]);
  if (compare(y, low, context_) < 0 || compare(y, high, context_) > 0) return std::nullopt;
  if (!y.is_root_of(at_x(curve_.lines, sample), context_)) return Course::curved;
  return y.is_root_of(at_x(curve_.level_lines, sample), context_) ? Course::horizontal
                                                                  : Course::slanted;
}

/// A branch in the box tends to a root in the box. If that is no cut it is a simple root, and the
/// segment goes on along the one branch that leaves it.
CERTCURVE_INLINE void Cuts::sweep() {
  std::vector<std::optional<std::size_t>> left = cut_fibre(0);
  std::map<int, CutSegment> passing;  // By the root on the left.
  for (std::size_t k = 0; k + 1 < events_.size(); ++k) {
    context_.report(Stage::sweep, static_cast<double>(k) / static_cast<double>(events_.size()));
    std::vector<std::optional<std::size_t>> right = cut_fibre(k + 1);
    const BigFloat sample = sample_between(events_[k].x, events_[k + 1].x, context_);
    std::vector<RealRoot> roots = real_roots(primitive_part(at_x(swept_curve(), sample)), context_);
    const std::vector<int> starts = fibres_[k].limits_of_branches(sample, roots.size());
    const std::vector<int> ends = fibres_[k + 1].limits_of_branches(sample, roots.size());
    std::map<int, CutSegment> next;
    for (int rank = 0; rank < static_cast<int>(roots.size()); ++rank) {
      const std::optional<Course> course = course_in_box(roots[rank], sample);
      if (!course) continue;
      const std::optional<std::size_t> start = left.at(starts[rank]);
      CutSegment segment = start ? CutSegment{{CutEnd{*start, sample, rank}, {}}, *course}
                                 : passing.at(starts[rank]);
      segment.ranks.push_back(rank);
      if (const std::optional<std::size_t> end = right.at(ends[rank])) {
        segment.ends[1] = {*end, sample, rank};
        segments.push_back(std::move(segment));
      } else {
        next.emplace(ends[rank], std::move(segment));
      }
    }
    passing = std::move(next);
    left = std::move(right);
  }
}

}  // namespace detail
CERTCURVE_END
