// Makes the next tube of a trace as long as it can be proved, and places known points in it.
#pragma once

#include <certcurve/branch/chart.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A tube answers for points up to this |s|. The rest of [-1, 1] absorbs their uncertainty.
constexpr double tube_reach = 0.98;

/// Why no tube came about.
enum class Setback {
  too_far,   ///< The centre was guessed too far ahead.
  too_long,  ///< The scale was far too large.
  rounding   ///< Rounding errors stood in the way.
};

struct StepRequest {
  Enclosure start;
  Vec<BigFloat> guess;  ///< Of the tube's middle.
  Vec<double> direction;
  Wide length;                  ///< The most that is wanted, each way from the middle.
  Wide thickness;               ///< The most that is allowed.
  bool follows_a_tube = false;  ///< If so, `length` is about right.
  double thinness = 1;          ///< Scales the ratio of thickness to isolation that is aimed for.
};

/// A tube whose `radius` bounds the distance to the arc within each section, on all of [-1, 1].
template <class R>
struct ProvedStep {
  Tube<R> tube;
  Size<R> isolation{};
  std::array<std::size_t, 2> equations{};  ///< Their indices in the chart.

  /// Encloses the point of the arc in the section at s.
  Enclosure point_at(const R& s) const {
    const Vec<Ball<R>> centre = tube.at(Ball<R>(s));
    Enclosure point;
    for (int i = 0; i < 3; ++i) {
      point[i] = to_exact(centre[i]) + BigBall(to_exact(tube.origin[i]), to_wide(tube.radius));
    }
    return point;
  }
};

template <class R>
struct StepOutcome {
  std::optional<ProvedStep<R>> step;
  Setback setback = Setback::rounding;
  Wide length;  ///< After `too_far`, a length that seems possible.
};

/// Guesses the factor by which to shrink a series so that it is nearly straight and its last terms
/// are below `target`.
template <class R>
double guess_shrinkage(const Tube<R>& tube, const Size<R>& target) {
  Terms<double> sizes;
  for (std::size_t k = 0; k <= tube.order(); ++k) {
    sizes.push_back(k < 2 ? 0 : to_double(length(tube.term(k)) / magnitude(tube.length)));
  }
  double factor = 1;
  for (std::size_t k = tube.order() - 1; k <= tube.order(); ++k) {
    if (!std::isfinite(sizes[k])) return 0;
    const double excess = log2_of(to_wide(length(tube.term(k)))) - log2_of(to_wide(target)) + 3;
    factor = std::min(factor, std::exp2(-std::max(0.0, excess) / static_cast<double>(k)));
  }
  const Terms<double> slopes = differentiated(sizes);
  for (int round = 0; round < 40 && !(horner(slopes, factor) <= 0.195); ++round) {
    factor *= std::clamp(std::sqrt(0.19 / horner(slopes, factor)), 0.25, 0.97);
  }
  return factor;
}

template <class R>
void shrink(Tube<R>& tube, double factor) {
  R power(factor);
  if constexpr (std::is_same_v<R, BigFloat>) power = power.with_precision(tube.length.precision());
  tube.length *= power;
  for (std::size_t k = 1; k <= tube.order(); ++k) {
    for (Terms<R>& terms : tube.centre) terms[k] *= power;
    power *= R(factor);
  }
}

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

/// Shrinks a guessed tube until its sections are proved, while it still reaches `behind` back.
template <class R>
StepOutcome<R> prove_step(const EquationPair<R>& pair, const Monomials& monomials, Tube<R> tube,
                          const StepRequest& request, const Size<R>& behind, const Size<R>& reach) {
  const int degree = std::max(pair[0].degree(), pair[1].degree());
  double last_excess = 0;
  double factor = 1;
  for (int round = 0; round < 8; ++round, shrink(tube, factor)) {
    const Size<R> size = magnitude(tube.length);
    if (!(behind < size * tube_reach)) return {std::nullopt, Setback::too_far, to_wide(size)};
    const auto sections =
        is_nearly_straight(tube) ? prove_sections(pair, monomials, tube) : std::nullopt;
    if (!sections) {
      factor = round < 3 ? 0.7 : 0.3;
      continue;
    }
    if (is_noisy(*sections, tube.length, reach, request)) return {};
    const Size<R> allowed =
        std::min(size_as<R>(request.thickness),
                 sections->longest_step(size, degree, tube.order()) * request.thinness);
    if (sections->step <= allowed) {
      tube.radius = up(sections->step * 1.01);
      return {ProvedStep<R>{std::move(tube), sections->isolation, {}}, {}, {}};
    }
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
  if constexpr (std::is_same_v<R, double>) {
    if (!(tube.length > 0x1p-200 && tube.length < 0x1p200)) return {};
  }
  const Vec<R> guess = midpoint(chart.local(to_balls(request.guess)));
  const auto [first, second] = chart.best_pair(guess, magnitude(tube.length));
  const Vec<R> middle = guess_point(chart.equation(first), chart.equation(second), guess);
  const EquationPair<R> pair{chart.equation(first).about(to_balls(middle)),
                             chart.equation(second).about(to_balls(middle))};
  const std::array<Jet<Ball<R>>, 2> jets{pair[0].at_origin(), pair[1].at_origin()};
  const Vec<Ball<R>> tangent = cross(jets[0].gradient, jets[1].gradient);
  const Size<R> area = lower_length(tangent);
  if (!(area > spread(tangent) * 1000)) return {};
  tube.origin = chart.anchor();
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
  const Monomials monomials(pair);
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
  const R behind = dot(middle - midpoint(chart.local(request.start)), tube.axis);
  StepOutcome<R> outcome =
      prove_step(pair, monomials, std::move(tube), request, magnitude(behind), length(middle));
  if (outcome.step) {
    outcome.step->equations = {first, second};
    for (int i = 0; i < 3; ++i) outcome.step->tube.centre[i][0] = middle[i];
  }
  return outcome;
}

/// Where a point of the curve lies with respect to the arc of a proved step.
template <class R>
struct Placement {
  enum class Kind { on, off, unknown };
  Kind kind = Kind::unknown;
  R section{};         ///< If it is on the arc: about its s,
  Size<R> distance{};  ///< and a bound on its distance from M(section).
};

/// Proves that a zero of the step's equations is on its arc and within `slack` of M(section), for a
/// section in [low, tube_reach]; or else that it is no point of the arc with s in that range.
/// The planes normal to the axis move by at least 0.8 length for each unit of s, and M by at most
/// 1.2 length. So a point at distance d from M(s) has its own section within 1.25 d / length of
/// s, and is within 2.5 d of that section's centre.
template <class R>
Placement<R> place(const ProvedStep<R>& step, const Vec<Ball<R>>& point, const R& low,
                   const Size<R>& slack) {
  using Kind = typename Placement<R>::Kind;
  const Tube<R>& tube = step.tube;
  const R guess = tube.section_of(midpoint(point));
  const R section = std::clamp(guess, low, R(tube_reach));
  const Vec<Ball<R>> offset = point - tube.at(Ball<R>(section));
  const Size<R> distance = upper_length(offset);
  if (distance <= std::min({slack, step.isolation * 0.0625, magnitude(tube.length) * 0.004})) {
    return {Kind::on, section, distance};
  }
  const Ball<R> along = dot(offset, to_balls(tube.axis));
  const bool off = (section == low && along.sign() < 0) ||
                   (section == R(tube_reach) && along.sign() > 0) ||
                   lower_length(offset) > up(tube.radius + along.upper() * 1.51);
  return {off ? Kind::off : Kind::unknown, section, distance};
}

}  // namespace detail
CERTCURVE_END
