// One step along a regular arc of two equations: a guess by power series, then its proof.
#pragma once

#include <certcurve/branch/expansion.hpp>
#include <certcurve/branch/tube.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class R>
using EquationPair = std::array<Expansion<R>, 2>;

/// The monomials that either of two expansions has, each as an earlier one times a variable.
class Monomials {
 public:
  struct Entry {
    std::array<int, 3> powers;
    std::size_t parent;
    int axis;
  };

  template <class R>
  explicit Monomials(const EquationPair<R>& pair) {
    std::array<int, 3> degrees{};
    for (int i = 0; i < 3; ++i) degrees[i] = std::max(pair[0].degrees()[i], pair[1].degrees()[i]);
    Expansion<double> layout(degrees, std::max(pair[0].degree(), pair[1].degree()));
    std::vector<std::size_t> position(layout.index(degrees) + 1);
    layout.for_each([&](const std::array<int, 3>& powers) {
      if (!pair[0].holds(powers) && !pair[1].holds(powers)) return;
      const int axis = powers[0] > 0 ? 0 : (powers[1] > 0 ? 1 : 2);
      std::array<int, 3> parent = powers;
      parent[axis] = std::max(0, parent[axis] - 1);
      position[layout.index(powers)] = entries_.size();
      entries_.push_back({powers, position[layout.index(parent)], axis});
    });
  }

  /// The first is the constant 1.
  const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

/// Guesses a point of the curve near `point`, by Newton's method.
template <class R>
Vec<R> guess_point(const Expansion<R>& f, const Expansion<R>& g, Vec<R> point) {
  Size<R> last{};
  for (int round = 0; round < 16; ++round) {
    const Jet<R> a = f.at(point);
    const Jet<R> b = g.at(point);
    const Vec<R> tangent = cross(a.gradient, b.gradient);
    if (!(length(tangent) > 0)) break;
    const Vec<R> axis = unit(tangent);
    const Vec<R> step = (cross(b.gradient, axis) * a.value + cross(axis, a.gradient) * b.value) /
                        dot(axis, tangent);
    if (round > 0 && !(length(step) < last * 0.7)) break;
    last = length(step);
    point -= step;
    if (last <= length(point) * roundoff(point[0])) break;
  }
  return point;
}

/// Guesses the Taylor series of the curve through the origin, as a graph over `axis`, in the
/// parameter (distance along axis) / scale. Assumes that the gradients' cross product is not
/// normal to `axis`.
template <class R>
Vec<Terms<R>> guess_series(const EquationPair<R>& pair, const Monomials& monomials,
                           const Vec<R>& axis, const R& scale, std::size_t order) {
  const Vec<R> a = midpoint(pair[0].at_origin().gradient);
  const Vec<R> b = midpoint(pair[1].at_origin().gradient);
  const R determinant = dot(axis, cross(a, b));
  const std::array<Vec<R>, 2> dual{cross(b, axis) / determinant, cross(axis, a) / determinant};
  const auto& entries = monomials.entries();
  const std::size_t width = order + 1;
  std::vector<R> table(entries.size() * width);
  Vec<Terms<R>> curve{Terms<R>(width), Terms<R>(width), Terms<R>(width)};
  for (std::size_t n = 1; n <= order; ++n) {
    Vec<R> term = n == 1 ? axis * scale : Vec<R>();
    std::array<R, 2> residual{dot(a, term), dot(b, term)};
    for (std::size_t m = 1; m < entries.size(); ++m) {
      const auto& [powers, parent, variable] = entries[m];
      const auto degree = static_cast<std::size_t>(powers[0]) + powers[1] + powers[2];
      if (degree < 2 || degree > n) continue;
      R sum = reversed_dot(&table[parent * width + degree - 1], &curve[variable][n - degree + 1],
                           n - degree + 1);
      for (int e = 0; e < 2; ++e) {
        if (pair[e].holds(powers)) residual[e] += pair[e][powers].mid * sum;
      }
      table[m * width + n] = std::move(sum);
    }
    term -= dual[0] * residual[0] + dual[1] * residual[1];
    for (int i = 0; i < 3; ++i) curve[i][n] = term[i];
    for (std::size_t m = 1; m < entries.size(); ++m) {
      if (entries[m].parent == 0) table[m * width + n] = term[entries[m].axis];
    }
  }
  return curve;
}

/// Encloses both equations and their gradients along a polynomial curve.
template <class R>
std::array<Jet<Series<R>>, 2> jets_along(const EquationPair<R>& pair, const Monomials& monomials,
                                         const Vec<Terms<R>>& curve) {
  Vec<Series<R>> variables;
  for (int i = 0; i < 3; ++i) variables[i].terms = curve[i];
  std::vector<Series<R>> values;
  values.reserve(monomials.entries().size());
  std::array<Jet<Series<R>>, 2> jets;
  const auto add = [](Series<R>& sum, const Series<R>& value, const Ball<R>& factor) {
    if (factor.mid != 0 || !(factor.radius <= 0)) sum.add(value, factor);
  };
  for (const auto& [powers, parent, variable] : monomials.entries()) {
    if (values.empty()) {
      values.emplace_back(Ball<R>(1));
    } else if (parent == 0) {
      values.push_back(variables[variable]);
    } else {
      values.push_back(multiply(values[parent], variables[variable], curve[0].size() - 1));
    }
    for (int e = 0; e < 2; ++e) {
      if (!pair[e].holds(powers)) continue;
      add(jets[e].value, values.back(), pair[e][powers]);
      for (int i = 0; i < 3; ++i) {
        std::array<int, 3> above = powers;
        ++above[i];
        if (pair[e].holds(above)) {
          add(jets[e].gradient[i], values.back(), pair[e][above] * above[i]);
        }
      }
    }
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

  /// If the step is no longer than this, each section has a zero within 1.01 steps of M(s), and
  /// their arc has a derivative within length / 20 of M'(s).
  Size<R> longest_step(const Size<R>& length, int degree, std::size_t order) const {
    return down(
        std::min(isolation * 0x1p-10, length / (50.0 * degree * static_cast<double>(order))));
  }
};

/// Whether |M'(s) - length * axis| <= length / 5 on [-1, 1] is proved.
template <class R>
bool is_nearly_straight(const Tube<R>& tube) {
  Size<R> sum = upper_length(to_balls(tube.term(1)) - to_balls(tube.axis) * Ball<R>(tube.length));
  for (std::size_t k = 2; k <= tube.order(); ++k) {
    sum += length(tube.term(k)) * static_cast<double>(k);
  }
  return up(sum) <= down(magnitude(tube.length) * 0.1999);
}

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
    const Size<R> bend = pair[e].second_derivative_bound(up(size * 1.5));
    result.step += inverse * values[e];
    lipschitz += inverse * bend;
    result.noise += inverse * (pair[e][{0, 0, 0}].radius +
                               roundoff(length) * size * (gradients[e] + bend * size) * 8);
  }
  result.step = up(result.step);
  result.isolation = down(Size<R>(1) / up(std::max(up(lipschitz) * 2, Size<R>(4) / size)));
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

}  // namespace detail
CERTCURVE_END
