// Step control: looks for the longest next tube of a trace that can be proved.
#pragma once

#include <certcurve/trace/chart.hpp>
#include <certcurve/trace/guess.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Why no tube came about.
enum class Setback {
  too_far,   ///< The centre was guessed too far ahead.
  too_long,  ///< The scale was far too large.
  rounding   ///< Rounding errors stood in the way.
};

struct StepRequest {
  Vec<BigFloat> start;
  Vec<BigFloat> guess;  ///< Of the tube's middle.
  Vec<double> direction;
  Wide length;                  ///< The most that is wanted, each way from the middle.
  Wide thickness;               ///< The most that is allowed.
  bool follows_a_tube = false;  ///< If so, `length` is about right.
  double thinness = 1;          ///< Scales the ratio of thickness to isolation that is aimed for.
};

template <class R>
struct StepOutcome {
  std::optional<ProvedStep<R>> step;
  Setback setback = Setback::rounding;
  Wide length;  ///< After `too_far`, a length that seems possible.
};

/// Whether rounding would spoil a tube whose middle is `reach` from the anchor. The residuals do
/// not show rounding along the curve, but it blurs the joints between tubes.
template <class R>
bool is_noisy(const Sections<R>& sections, const R& length, const Size<R>& reach,
              const StepRequest& request) {
  const Size<R> thickness = size_as<R>(request.thickness);
  const Size<R> blur = (reach + magnitude(length)) * roundoff(length);
  return !(sections.noise * 0x1p13 < sections.isolation * request.thinness &&
           sections.noise < thickness && blur * 0x1p10 < sections.isolation && blur < thickness);
}

/// Shrinks a guessed tube until it is proved and thin enough, while it still reaches `behind` back.
template <class R>
StepOutcome<R> shrink_until_proved(const LocalEquations<R>& equations, const Monomials& monomials,
                                   Tube<R> tube, const StepRequest& request,
                                   const Size<R>& behind) {
  const int degree = std::max(equations.pair[0].degree(), equations.pair[1].degree());
  double last_excess = 0;
  double factor = 1;
  for (int round = 0; round < 8; ++round, shrink(tube, factor)) {
    const Size<R> size = magnitude(tube.length);
    if (!(behind < size * theorem::tube_reach))
      return {std::nullopt, Setback::too_far, to_wide(size)};
    auto [sections, step] = ProvedStep<R>::prove(equations, monomials, tube);
    if (!sections) {
      factor = round < 3 ? 0.7 : 0.3;
      continue;
    }
    if (is_noisy(*sections, tube.length, length(equations.middle), request)) return {};
    const Size<R> allowed =
        std::min(size_as<R>(request.thickness),
                 sections->longest_step(size, degree, tube.order()) * request.thinness);
    if (step && sections->step <= allowed) return {std::move(step), {}, {}};
    if (!(allowed > 0) || !std::isfinite(to_double(sections->step / (sections->step + allowed)))) {
      break;
    }
    // Truncation errors fall with a high power of the length, and rounding errors do not.
    const double excess = log2_of(to_wide(sections->step)) - log2_of(to_wide(allowed));
    if (last_excess > 0 && excess > last_excess + 4 * std::log2(factor)) return {};
    last_excess = excess;
    factor = std::clamp(0.92 * std::exp2(-excess / static_cast<double>(tube.order())), 0.2, 0.85);
  }
  return {std::nullopt, Setback::too_long, {}};
}

/// A proved tube around the guess, if there is one that reaches back to the start's section.
template <class R>
StepOutcome<R> advance(const Chart<R>& chart, const StepRequest& request) {
  Tube<R> tube;
  tube.length = real_as<R>(BigFloat(request.length), chart.precision());
  if constexpr (!std::is_same_v<R, BigFloat>) {
    if (!(tube.length > 0x1p-200 && tube.length < 0x1p200)) return {};
  }
  const Vec<R> guess = midpoint(chart.local(to_balls(request.guess)));
  const auto [first, second] = chart.best_pair(guess, magnitude(tube.length));
  const Vec<R> middle = guess_point(chart.equation(first), chart.equation(second), guess);
  const LocalEquations<R> equations{{chart.equation(first).about(to_balls(middle)),
                                     chart.equation(second).about(to_balls(middle))},
                                    {first, second},
                                    chart.anchor(),
                                    middle,
                                    chart.precision()};
  const EquationPair<R>& pair = equations.pair;
  const std::array<Jet<Ball<R>>, 2> jets{pair[0].at_origin(), pair[1].at_origin()};
  const Vec<Ball<R>> tangent = cross(jets[0].gradient, jets[1].gradient);
  const Size<R> area = lower_length(tangent);
  if (!(area > spread(tangent) * 1000)) return {};

  tube.axis = unit(midpoint(tangent));
  if (dot(to_doubles(tube.axis), request.direction) < 0) tube.axis = -tube.axis;

  // What the proof will find, as far as the middle alone can tell.
  const auto estimate = [&] {
    return sections_from(pair, {magnitude(jets[0].value.mid), magnitude(jets[1].value.mid)},
                         {upper_length(jets[0].gradient), upper_length(jets[1].gradient)}, area,
                         tube.length);
  };
  const auto target = [&](const Sections<R>& sections) {
    return std::min(size_as<R>(request.thickness),
                    sections.isolation * (request.thinness * 0x1p-11));
  };
  if (request.follows_a_tube && is_noisy(estimate(), tube.length, length(middle), request)) {
    return {};
  }
  const Monomials& monomials = chart.monomials(first, second);
  tube.centre = guess_series(pair, monomials, tube.axis, tube.length, chart.order());
  const Size<R> straight = magnitude(tube.length) * 0x1p-20;
  const double rough = guess_shrinkage(tube, straight);
  if (!(rough > 0x1p-10)) return {std::nullopt, Setback::too_long, {}};
  shrink(tube, rough);
  const Sections<R> sections = estimate();
  if (is_noisy(sections, tube.length, length(middle), request)) return {};
  if (!(sections.step * 2 < target(sections) + sections.noise * 2)) {
    return {std::nullopt, Setback::too_far, request.length * 0.5};
  }
  shrink(tube, std::max(guess_shrinkage(tube, target(sections)), 0x1p-10));
  const R behind = dot(middle - midpoint(chart.local(to_balls(request.start))), tube.axis);
  return shrink_until_proved(equations, monomials, std::move(tube), request, magnitude(behind));
}

}  // namespace detail
CERTCURVE_END
