// The proof of one tube around a regular arc of two equations.
#pragma once

#include <certcurve/model/tube.hpp>
#include <certcurve/trace/monomials.hpp>
#include <certcurve/trace/twofold.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Encloses both equations and their gradients along a polynomial curve.
template <class R>
std::array<Jet<Series<R>>, 2> jets_along(const EquationPair<R>& pair, const Monomials& monomials,
                                         const Vec<Terms<R>>& curve) {
  Vec<Series<R>> variables;
  for (int i = 0; i < 3; ++i) variables[i].terms = curve[i];
  std::vector<Series<R>> values;
  values.reserve(monomials.entries().size());
  for (const Monomials::Entry& entry : monomials.entries()) {
    if (entry.degree == 0) {
      values.emplace_back(Ball<R>(1));
    } else if (entry.degree == 1) {
      values.push_back(variables[entry.axis]);
    } else {
      values.push_back(multiply(values[entry.parent], variables[entry.axis], curve[0].size() - 1));
    }
  }
  std::array<Jet<Combination<R>>, 2> sums;
  for (std::size_t m = values.size(); m-- > 0;) {
    const std::array<int, 3>& powers = monomials.entries()[m].powers;
    const Size<R> norm = values[m].norm();
    const auto add = [&](Combination<R>& sum, const Ball<R>& factor) {
      if (factor.mid != 0 || !(factor.radius <= 0)) sum.add(values[m], norm, factor);
    };
    for (int e = 0; e < 2; ++e) {
      if (!pair[e].holds(powers)) continue;
      add(sums[e].value, pair[e][powers]);
      for (int i = 0; i < 3; ++i) {
        std::array<int, 3> above = powers;
        ++above[i];
        if (pair[e].holds(above)) add(sums[e].gradient[i], pair[e][above] * above[i]);
      }
    }
  }
  std::array<Jet<Series<R>>, 2> jets;
  for (int e = 0; e < 2; ++e) {
    jets[e].value = std::move(sums[e].value).sum();
    for (int i = 0; i < 3; ++i) jets[e].gradient[i] = std::move(sums[e].gradient[i]).sum();
  }
  return jets;
}

/// What Kantorovich's theorem gives in the planes normal to the axis, for every s in [-1, 1].
template <class R>
struct Sections {
  /// A bound on the Newton step from M(s).
  Size<R> step{};
  /// Within this distance of M(s), the section has at most one zero.
  Size<R> isolation{};
  /// An estimate of the part of `step` that is due to rounding.
  Size<R> noise{};

  /// If the step is no longer than this, each section has a zero within `zero_reach` steps of M(s),
  /// and their arc has a derivative within `arc_drift` lengths of M'(s).
  Size<R> longest_step(const Size<R>& length, int degree, std::size_t order) const {
    return down(
        std::min(isolation * theorem::step_share,
                 length / (theorem::steps_per_degree * degree * static_cast<double>(order))));
  }
};

/// From bounds on each equation's value and gradient along a tube of this length, and on the
/// Jacobian's determinant. Column e of the inverse Jacobian is at most the other gradient over
/// that.
template <class R>
Sections<R> sections_from(const EquationPair<R>& pair, const std::array<Size<R>, 2>& values,
                          const std::array<Size<R>, 2>& gradients, const Size<R>& determinant,
                          const R& length) {
  const Size<R> size = magnitude(length);
  Sections<R> result;
  Size<R> lipschitz{};
  for (int e = 0; e < 2; ++e) {
    const Size<R> inverse = up(gradients[1 - e] / determinant);
    const Size<R> bend = pair[e].second_derivative_bound(up(size * theorem::bend_reach));
    result.step += inverse * values[e];
    lipschitz += inverse * bend;
    result.noise += inverse * (pair[e][{0, 0, 0}].radius +
                               roundoff(length) * size * (gradients[e] + bend * size) * 8);
  }
  result.step = up(result.step);
  result.isolation = down(
      Size<R>(1) / up(std::max(up(lipschitz) * 2, Size<R>(1 / theorem::most_isolation) / size)));
  return result;
}

/// Bounds the sections along a centre curve that is nearly straight and starts at the origin of
/// the expansions. Gives nothing if the Jacobian may be singular on it.
template <class R>
std::optional<Sections<R>> prove_sections(const EquationPair<R>& pair, const Monomials& monomials,
                                          const Tube<R>& tube) {
  const auto jets = jets_along(pair, monomials, tube.centre);
  Series<R> determinant;
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    Series<R> turned;
    turned.add(jets[0].gradient[k], Ball<R>(tube.axis[j]));
    turned.add(jets[0].gradient[j], Ball<R>(-tube.axis[k]));
    determinant += multiply(turned, jets[1].gradient[i], tube.order());
  }
  // A determinant that varies much costs digits, which only doubles are short of.
  const Size<R> least = least_size(determinant);
  if (!(least > determinant.upper() * (std::is_same_v<R, double> ? 0x1p-5 : 0x1p-24))) {
    return std::nullopt;
  }
  return sections_from(
      pair, {jets[0].value.upper(), jets[1].value.upper()},
      {upper_length(range(jets[0].gradient)), upper_length(range(jets[1].gradient))}, least,
      tube.length);
}

/// Two equations of a trace, expanded about origin + middle.
template <class R>
struct LocalEquations {
  EquationPair<R> pair;
  std::array<std::size_t, 2> indices;  ///< Among the trace's equations.
  Vec<R> origin;
  Vec<R> middle;
  int precision = 53;
};

/// A tube whose `radius` bounds the distance to the arc within each section, on all of [-1, 1].
/// Only its proof makes one, and nothing changes it afterwards.
template <class R>
class ProvedStep {
 public:
  struct Trial {
    std::optional<Sections<R>> sections;  ///< If they could be bounded at all.
    std::optional<ProvedStep> step;
  };

  /// Tries a centre curve that starts at the equations' middle.
  static Trial prove(const LocalEquations<R>& equations, const Monomials& monomials,
                     const Tube<R>& tube) {
    const EquationPair<R>& pair = equations.pair;
    Trial trial;
    if (tube.term(0) == Vec<R>() && is_nearly_straight(tube))
      trial.sections = prove_sections(pair, monomials, tube);
    const int degree = std::max(pair[0].degree(), pair[1].degree());
    if (trial.sections &&
        trial.sections->step <=
            trial.sections->longest_step(magnitude(tube.length), degree, tube.order())) {
      trial.step = ProvedStep(equations, tube, *trial.sections, degree);
    }
    return trial;
  }

  const Tube<R>& tube() const { return tube_; }
  /// Within this distance of M(s), the section at s has no other zero of its two equations.
  const Size<R>& isolation() const { return isolation_; }
  const std::array<std::size_t, 2>& equations() const { return equations_; }

  /// Encloses the point of the arc in the section at s.
  Enclosure point_at(const R& s) const {
    const Vec<Ball<R>> centre = tube_.at(Ball<R>(s));
    Enclosure point;
    for (int i = 0; i < 3; ++i) {
      point[i] = to_exact(centre[i]) + BigBall(to_exact(tube_.origin[i]), to_wide(tube_.radius));
    }
    return point;
  }

  /// Encloses a point less the tube's origin.
  Vec<Ball<R>> local(const Enclosure& point) const {
    return balls_as<R>(point - to_balls(to_exact(tube_.origin)), precision_);
  }

 private:
  ProvedStep(const LocalEquations<R>& equations, Tube<R> tube, const Sections<R>& sections,
             int degree)
      : tube_(std::move(tube)),
        isolation_(sections.isolation),
        equations_(equations.indices),
        precision_(equations.precision) {
    tube_.origin = equations.origin;
    tube_.radius = up(sections.step * theorem::zero_reach);
    // Both terms of the drift are in proportion to the step.
    tube_.drift = up(theorem::arc_drift *
                     to_double(sections.step / sections.longest_step(magnitude(tube_.length),
                                                                     degree, tube_.order())));
    for (int i = 0; i < 3; ++i) tube_.centre[i][0] = equations.middle[i];
  }

  Tube<R> tube_;
  Size<R> isolation_;
  std::array<std::size_t, 2> equations_;
  int precision_;
};

}  // namespace detail
CERTCURVE_END
