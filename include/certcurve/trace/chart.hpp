// The equations of a trace in one working precision, about an anchor near the current point.
#pragma once

#include <certcurve/trace/step.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Where two exact expansions have nearly parallel gradients at their origin, subtracts a multiple
/// of one from the other, exactly. Their common zeros stay, and the small difference between the
/// gradients is no longer lost in rounding.
inline void cancel_gradients(Expansion<BigFloat>& a, Expansion<BigFloat>& b, int precision) {
  if (a.degree() > b.degree()) return cancel_gradients(b, a, precision);
  const Vec<BigFloat> kept = reals_as<BigFloat>(midpoint(a.at_origin().gradient), precision + 16);
  const Vec<BigFloat> other = midpoint(b.at_origin().gradient);
  if (!(length(cross(kept, other)) < length(kept) * length(other) * 0.0625)) return;
  const BigBall factor((dot(kept, other) / dot(kept, kept)).exact());
  std::array<int, 3> degrees{};
  for (int i = 0; i < 3; ++i) degrees[i] = std::max(a.degrees()[i], b.degrees()[i]);
  Expansion<BigFloat> difference(degrees, b.degree());
  difference.for_each([&](const auto& powers) {
    difference[powers] = b.coefficient(powers) - a.coefficient(powers) * factor;
  });
  b = std::move(difference);
}

/// The equations are moved to the anchor exactly and rounded afterwards. So close to a singular
/// point, or far from the origin, rounding errors shrink with the distance to the anchor.
template <class R>
class Chart {
 public:
  Chart(const std::vector<Expansion<BigFloat>>& exact, const Vec<BigFloat>& nearby, int precision)
      : precision_(precision),
        anchor_(reals_as<R>(nearby, precision)),
        exact_anchor_(to_exact(anchor_)) {
    std::vector<Expansion<BigFloat>> moved;
    moved.reserve(exact.size());
    for (const Expansion<BigFloat>& equation : exact) {
      moved.push_back(equation.about(to_balls(exact_anchor_)));
    }
    if (moved.size() == 2) cancel_gradients(moved[0], moved[1], precision);
    for (const Expansion<BigFloat>& equation : moved) {
      equations_.push_back(normalised<R>(equation, precision));
    }
    for (std::size_t j = 1; j < equations_.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) monomials_.emplace_back(equations_[i], equations_[j]);
    }
  }

  int precision() const { return precision_; }
  const Vec<R>& anchor() const { return anchor_; }
  const Expansion<R>& equation(std::size_t index) const { return equations_[index]; }

  /// Of two equations. Assumes i < j.
  const Monomials& monomials(std::size_t i, std::size_t j) const {
    return monomials_[j * (j - 1) / 2 + i];
  }

  /// The degree of the centre curves: higher where more digits are wanted.
  std::size_t order() const { return precision_ <= 53 ? 14 : std::min(64, 12 + precision_ / 13); }

  Vec<Ball<R>> local(const Enclosure& point) const {
    return balls_as<R>(point - to_balls(exact_anchor_), precision_);
  }

  /// Guesses the two equations whose common zeros are the most regular around a point.
  std::array<std::size_t, 2> best_pair(const Vec<R>& point, const Size<R>& reach) const {
    std::array<std::size_t, 2> best{0, 1};
    if (equations_.size() == 2) return best;
    std::vector<Vec<Ball<R>>> normals;
    std::vector<Size<R>> bends;
    for (const Expansion<R>& equation : equations_) {
      const Expansion<R> here = equation.about(to_balls(point));
      normals.push_back(here.at_origin().gradient);
      bends.push_back(here.second_derivative_bound(reach));
    }
    Size<R> record{};
    for (std::size_t j = 1; j < normals.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const Size<R> area = lower_length(cross(normals[i], normals[j]));
        if (!(area > 0)) continue;
        const Size<R> a = upper_length(normals[i]);
        const Size<R> b = upper_length(normals[j]);
        const Size<R> score = area / (bends[i] * b + bends[j] * a + a * b / reach);
        if (score > record) {
          record = score;
          best = {i, j};
        }
      }
    }
    return best;
  }

  /// Encloses a vector along the tangent at a point of the curve; at a singular point it holds 0.
  Vec<Ball<R>> tangent(const Enclosure& point) const {
    std::vector<Vec<Ball<R>>> normals;
    const Vec<Ball<R>> here = local(point);
    for (const Expansion<R>& equation : equations_) normals.push_back(equation.at(here).gradient);
    Vec<Ball<R>> best;
    for (std::size_t j = 1; j < normals.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const Vec<Ball<R>> next = cross(normals[i], normals[j]);
        if (!(lower_length(next) > 0)) continue;
        if (!(lower_length(best) > 0) ||
            spread(next) / lower_length(next) < spread(best) / lower_length(best)) {
          best = next;
        }
      }
    }
    return best;
  }

 private:
  int precision_;
  Vec<R> anchor_;
  Vec<BigFloat> exact_anchor_;
  std::vector<Expansion<R>> equations_;
  std::vector<Monomials> monomials_;
};

}  // namespace detail
CERTCURVE_END
