// Lower bounds on the distances between the centre curves of tubes.
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/model/tube.hpp>
#include <memory>

CERTCURVE_BEGIN
namespace detail {

template <class R>
struct Gap {
  Size<R> lower{};     ///< Proved.
  Size<R> estimate{};  ///< About the distance from the middle of the other curve.
};

/// How far the curve origin + other(t) stays from M(s), for s in [from, to]. It may lie beyond an
/// end; or beside M, whose chords are all within asin(1/5) of the axis.
template <class R>
Gap<R> gap_to(const Tube<R>& tube, const Vec<Series<R>>& other) {
  const auto positive = [](const Ball<R>& x) { return x.sign() > 0 ? x.lower() : Size<R>(); };
  const Vec<Ball<R>> axis = to_balls(tube.axis);
  const Series<R> along = dot(other, tube.axis);
  const Size<R> beyond = std::max(positive(along.range() - dot(tube.at(Ball<R>(tube.to)), axis)),
                                  positive(dot(tube.at(Ball<R>(tube.from)), axis) - along.range()));
  const Vec<R> middle = midpoint(range(other));
  Series<R> section;
  for (const R& term : along.terms) section.terms.push_back(term / tube.length);
  section.terms[0] = tube.section_of(middle);
  const R nearest = std::clamp(section.terms[0], tube.from, tube.to);
  if (!(section.upper() <= 1)) section = Series<R>(Ball<R>(nearest));
  if (!(section.upper() <= 1.001)) return {};
  const Vec<Series<R>> offset = tube.offset_of(other, section, tube.order() + 1);
  const Vec<R> normal = unit(across(midpoint(range(offset)), tube.axis));
  const Size<R> tilt = dot(to_balls(normal), axis).upper();
  const Size<R> beside = down(down(positive(dot(offset, normal).range()) * theorem::chord_cosine) -
                              up(dot(offset, tube.axis).upper() * (tilt + theorem::chord_sine)));
  return {std::max(down(beyond), beside > 0 ? beside : Size<R>()),
          length(middle - tube.at(nearest))};
}

/// A lower bound on the distance from a point to M, at least about 0.6 of the true one.
template <class R>
Size<R> gap_to_point(const Tube<R>& tube, const Vec<R>& point) {
  const Vec<Ball<R>> offset = to_balls(point) - to_balls(tube.origin);
  const Size<R> rough = down(lower_length(offset - to_balls(tube.term(0))) -
                             up(magnitude(tube.length) * theorem::most_speed));
  if (rough > magnitude(tube.length) * 4) return rough;
  return gap_to(tube, offset.map([](const Ball<R>& x) { return Series<R>(x); })).lower;
}

/// A lower bound on the distance between two centre curves. It is either at least `enough`, or
/// about half of the true distance, unless rounding hides that.
template <class R>
Size<R> gap_between(const Tube<R>& a, const Tube<R>& b, Size<R> enough, const Context& context) {
  if (a.length < b.length) return gap_between(b, a, enough, context);
  const Size<R> reach = up((magnitude(a.length) + magnitude(b.length)) * theorem::most_speed);
  const Size<R> rough = down(lower_length(to_balls(a.origin) - to_balls(b.origin) +
                                          to_balls(a.term(0)) - to_balls(b.term(0))) -
                             reach);
  if (rough > reach * 2 || rough > enough) return rough;
  const Size<R> noise = magnitude(b.length) * roundoff(b.length) * 16;
  std::optional<Size<R>> least;
  std::vector<std::pair<R, R>> open{{b.from, b.to}};
  for (std::size_t next = 0; next < open.size(); ++next) {
    context.check();
    const auto [low, high] = open[next];
    const Gap<R> gap = gap_to(a, b.restricted(low, high, a.origin));
    enough = std::min(enough, gap.estimate * 0.55);
    const R middle = (low + high) * R(0.5);
    if (gap.lower >= enough || gap.estimate < noise || open.size() > 2000 ||
        !(low < middle && middle < high)) {
      least = least ? std::min(*least, gap.lower) : gap.lower;
    } else {
      open.emplace_back(low, middle);
      open.emplace_back(middle, high);
    }
  }
  return least.value();
}

/// A centre curve in doubles, whose `radius` bounds how far the conversion has moved it. Gives
/// nothing if its sizes are too extreme for them.
inline std::unique_ptr<Tube<double>> rough_centre(Tube<BigFloat> tube) {
  if (std::abs(to_wide(tube.length).exponent()) >= 200 || !(length(tube.origin) < 0x1p200))
    return nullptr;
  tube.radius = 0;
  return std::make_unique<Tube<double>>(tube_as<double>(tube, 53));
}

/// `gap_between` for the curves that these stand for, if rounding has little share in it.
inline std::optional<Wide> rough_gap(const Tube<double>& a, const Tube<double>& b,
                                     const Wide& enough, const Context& context) {
  const double moved = up(a.radius + b.radius);
  const double gap =
      gap_between(a, b, std::max(to_double(enough) + moved * 2, moved * 128), context);
  if (!(gap > moved * 64)) return std::nullopt;
  return down(gap - moved);
}

}  // namespace detail
CERTCURVE_END
