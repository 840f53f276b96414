// Guesses a singular point's digits. Newton's method crawls at a multiple zero of f and g, so it is
// run on their highest derivatives that still vanish there.
#pragma once

#include <certcurve/algebra/number_field.hpp>
#include <certcurve/call/context.hpp>
#include <certcurve/call/problem.hpp>
#include <certcurve/taylor/expansion.hpp>

CERTCURVE_BEGIN
namespace detail::subdivision {

class Deflation {
 public:
  /// The orders of f and g about the point. Where one is 1, the other's is on that surface.
  using Orders = std::array<int, 2>;

  /// The context must outlive it.
  Deflation(const Problem& problem, const Context& context)
      : exact_{expand(problem.f), expand(problem.g)}, context_(context) {}

  /// The orders that the equations seem to have, seen from each of some distances, in their order.
  std::vector<Orders> guess_orders(const Vec<BigFloat>& point,
                                   const std::vector<double>& distances) const {
    const std::array plain{sizes_of(about(0, point)), sizes_of(about(1, point))};
    std::array<std::vector<Wide>, 2> on_other;
    std::vector<Orders> found;
    for (const double distance : distances) {
      Orders orders{leading_degree(plain[0], distance), leading_degree(plain[1], distance)};
      if (std::min(orders[0], orders[1]) == 1) {
        const int rough = orders[0] == 1 ? 1 : 0;
        Vec<BigFloat> foot = point;
        if (on_other[rough].empty())
          on_other[rough] = sizes_of(on_surface(1 - rough, foot, most_order())[rough]);
        orders[rough] = leading_degree(on_other[rough], distance);
      }
      if (orders[0] * orders[1] > 1 && std::max(orders[0], orders[1]) < most_order() &&
          std::count(found.begin(), found.end(), orders) == 0)
        found.push_back(orders);
    }
    return found;
  }

  /// The step of Gauss and Newton, in the point's precision. It may first move the point onto the
  /// smooth surface. Gives nothing if the lower terms show that there is no such point within
  /// reach.
  std::optional<Vec<BigFloat>> guess_step(Vec<BigFloat>& point, const Orders& orders) const {
    const int smooth = orders[0] == 1 ? 0 : 1;
    const std::array<Expansion<BigFloat>, 2> pair =
        orders[smooth] == 1 ? on_surface(smooth, point, orders[1 - smooth])
                            : std::array{about(0, point), about(1, point)};
    std::array<Vec<BigFloat>, 3> normal;
    Vec<BigFloat> pull;
    double cluster = -HUGE_VAL;  // The logarithm of the distance over which the lower terms matter.
    for (int e = 0; e < 2; ++e) {
      const Wide scale = sizes_of(pair[e])[orders[e]];
      if (!(scale > 0)) return std::nullopt;
      pair[e].for_each([&](const Powers3& p) {
        const int below = orders[e] - degree_of(p);
        if (below > 0 && pair[e][p].excludes_zero())
          cluster = std::max(cluster, log2_of(pair[e][p].lower() / scale) / below);
        if (below != 1) return;
        Vec<BigFloat> row;
        for (int i = 0; i < 3; ++i) {
          Powers3 above = p;
          ++above[i];
          row[i] = scaled(pair[e].coefficient(above).mid * above[i], -scale.exponent());
        }
        for (int i = 0; i < 3; ++i) normal[i] += row * row[i];
        pull -= row * scaled(pair[e][p].mid, -scale.exponent());
      });
    }
    for (int i = 0; i < 3; ++i) normal[i][i] += BigFloat(Wide(1, 16 - point[0].precision()));
    const std::array adjugate{cross(normal[1], normal[2]), cross(normal[2], normal[0]),
                              cross(normal[0], normal[1])};
    const BigFloat determinant = dot(adjugate[0], normal[0]);
    if (determinant.sign() == 0) return std::nullopt;
    const Vec<BigFloat> step =
        Vec(dot(adjugate[0], pull), dot(adjugate[1], pull), dot(adjugate[2], pull)) / determinant;
    if (cluster > -HUGE_VAL && !(length(step) > 0 && cluster < log2_of(length(step)) + 6))
      return std::nullopt;
    return step;
  }

 private:
  /// A series that leads with this degree only shows its radius of convergence.
  int most_order() const {
    return std::min(std::max(exact_[0].degree(), exact_[1].degree()) + 2, 20);
  }

  static std::vector<Wide> sizes_of(const Expansion<BigFloat>& p) {
    std::vector<Wide> sizes(p.degree() + 1);
    p.for_each(
        [&](const Powers3& powers) { sizes[degree_of(powers)] += magnitude(p[powers].mid); });
    return sizes;
  }

  static int leading_degree(const std::vector<Wide>& sizes, double distance) {
    std::vector<Wide> terms;
    Wide power(1);
    for (const Wide& size : sizes) terms.push_back(size * std::exchange(power, power * distance));
    return static_cast<int>(std::max_element(terms.begin(), terms.end()) - terms.begin());
  }

  Expansion<BigFloat> about(int e, const Vec<BigFloat>& point) const {
    context_.check();
    return exact_[e].about(point.map([](const BigFloat& x) {
      return BigBall(x, Wide(1, 24 - x.precision()) * std::max(magnitude(x), Wide(1)));
    }));
  }

  /// Moves the point onto one surface along an axis. Gives that surface's expansion, and up to an
  /// order the other's on it, as a function of the other two coordinates.
  std::array<Expansion<BigFloat>, 2> on_surface(int smooth, Vec<BigFloat>& point, int order) const {
    int axis = 0;
    for (int round = 0; round < 12; ++round) {
      context_.check();
      const Jet<BigFloat> jet = exact_[smooth].at(point);
      axis = dominant_axis(jet.gradient);
      if (jet.gradient[axis].sign() == 0) break;
      const BigFloat step = jet.value / jet.gradient[axis];
      point[axis] -= step;
      if (magnitude(step) < Wide(1, -point[0].precision() / 2)) break;
    }
    std::array pair{about(0, point), about(1, point)};
    const Expansion<BigFloat>& surface = pair[smooth];
    Expansion<BigFloat> rest({order, order, order}, order);
    std::vector<Powers3> cancelled;
    std::vector<Powers3> terms;  // Of the surface.
    rest.for_each([&](const Powers3& p) {
      rest[p] = pair[1 - smooth].coefficient(p);
      if (p[axis] > 0) cancelled.push_back(p);
      if (degree_of(p) > 0 && surface.holds(p) && surface[p].mid.sign() != 0) terms.push_back(p);
    });
    const auto rank = [&](const Powers3& p) { return std::pair(degree_of(p), -p[axis]); };
    std::stable_sort(cancelled.begin(), cancelled.end(),
                     [&](const Powers3& a, const Powers3& b) { return rank(a) < rank(b); });
    const BigBall pivot = surface.at_origin().gradient[axis];
    for (Powers3 p : cancelled) {
      if (rest[p].mid.sign() == 0 || !pivot.excludes_zero()) continue;
      const BigBall factor = rest[p] / pivot;
      --p[axis];
      context_.check();
      for (const Powers3& q : terms) {
        const Powers3 sum{p[0] + q[0], p[1] + q[1], p[2] + q[2]};
        if (rest.holds(sum)) rest[sum] -= factor * surface[q];
      }
    }
    for (const Powers3& p : cancelled) rest[p] = 0;
    pair[1 - smooth] = std::move(rest);
    return pair;
  }

  std::array<Expansion<BigFloat>, 2> exact_;
  const Context& context_;
};

}  // namespace detail::subdivision
CERTCURVE_END
