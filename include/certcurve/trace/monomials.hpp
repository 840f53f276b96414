// Two equations about one point, and an order in which to build their monomials.
#pragma once

#include <certcurve/taylor/expansion.hpp>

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

}  // namespace detail
CERTCURVE_END
