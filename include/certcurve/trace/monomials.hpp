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
    std::size_t degree;
    std::size_t parent;
    int axis;
  };

  template <class R>
  explicit Monomials(const EquationPair<R>& pair) : Monomials(pair[0], pair[1]) {}

  template <class R>
  Monomials(const Expansion<R>& a, const Expansion<R>& b) {
    std::array<int, 3> degrees{};
    for (int i = 0; i < 3; ++i) degrees[i] = std::max(a.degrees()[i], b.degrees()[i]);
    Expansion<double> layout(degrees, std::max(a.degree(), b.degree()));
    layout.for_each([&](const std::array<int, 3>& powers) {
      if (!a.holds(powers) && !b.holds(powers)) return;
      const int axis = powers[0] > 0 ? 0 : (powers[1] > 0 ? 1 : 2);
      entries_.push_back(
          {powers, static_cast<std::size_t>(powers[0]) + powers[1] + powers[2], 0, axis});
    });
    std::stable_sort(entries_.begin(), entries_.end(),
                     [](const Entry& x, const Entry& y) { return x.degree < y.degree; });
    std::vector<std::size_t> position(layout.index(degrees) + 1);
    for (std::size_t m = 1; m < entries_.size(); ++m) {
      std::array<int, 3> parent = entries_[m].powers;
      position[layout.index(parent)] = m;
      --parent[entries_[m].axis];
      entries_[m].parent = position[layout.index(parent)];
    }
  }

  /// By degree, so the first is the constant 1.
  const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

}  // namespace detail
CERTCURVE_END
