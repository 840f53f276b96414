#pragma once

#include <certcurve/lgp/stub.hpp>
#include <certcurve/model/chord.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The stubs on one side of a node, for one choice of their extent in u.
class StubAttempt {
 public:
  StubAttempt(Sweep& sweep, const Node& node, int side, const Wide& extent, int precision)
      : sweep_(sweep), node_(node), side_(side), precision_(precision) {
    const std::int64_t unit = extent.exponent() - 3;
    bits_ = precision - unit;
    const BigBall u = sweep.fibre(node.station, 1).x(bits_);
    tip_ = rounded_to_unit(u.mid + BigFloat(side == 0 ? -extent : extent), unit);
    run_ = ball_as<BigFloat>(BigBall(tip_) - u, precision);
    for (int p = 0; p < 2; ++p) {
      roots_[p] =
          p == 1 && sweep.problem.planar
              ? roots_[0]
              : real_roots(primitive_part(at_x(sweep.projections[p].curve, tip_)), sweep.context);
    }
  }

  bool has_end(std::size_t k) const { return node_.ends[k].side == side_; }

  /// The branch and its chord both lie in the cones, so at equal u they differ by at most twice
  /// the cone's width in each projection.
  std::optional<Stub> stub(std::size_t k, std::int64_t bits, const Wide& thickness,
                           int proved_bits) {
    const Strand& strand = sweep_.slabs[node_.slab_of(node_.ends[k])].strands[node_.ends[k].strand];
    Stub result;
    Wide radius;
    Enclosure slopes{1, 0, 0};
    for (int p = 0; p < 2; ++p) {
      const BigBall rise = roots_[p][strand.ranks[p]].enclosure(bits_, sweep_.context) -
                           sweep_.fibre(node_.station, p).y(node_.roots[p], bits_);
      Germ& germ = (*node_.germs)[sweep_.problem.planar ? 0 : p];
      const auto cone = germ.cone(rise / run_, run_.upper(), bits, precision_);
      if (!cone) return std::nullopt;
      result.cones[p] = *cone;
      slopes[p + 1] = BigBall(cone->slope, cone->accuracy);
      radius += cone->width * run_.upper() * sweep_.lift.stretch(p + 1) * 2;
    }
    const Enclosure tangent = sweep_.lift(slopes, bits + 16);
    if (!(spread(tangent) < lower_length(tangent) * Wide(1, -1 - proved_bits))) return std::nullopt;
    const int digits = static_cast<int>(bits) + 64;
    result.leaving =
        to_exact(unit(reals_as<BigFloat>(midpoint(side_ == 0 ? -tangent : tangent), digits)));
    result.tip = [&sweep = sweep_, u = tip_, plain = roots_[0][strand.ranks[0]],
                  sheared = roots_[1][strand.ranks[1]]](std::int64_t wanted) mutable {
      const std::int64_t inner = wanted + sweep.lift.height();
      return sweep.lift({BigBall(u), plain.enclosure(inner, sweep.context),
                         sheared.enclosure(inner, sweep.context)},
                        wanted);
    };
    const std::int64_t fine = std::max(bits_, 16 - thickness.exponent());
    const auto tube = chord_tube(sweep_.station_point(node_.station, node_.roots, fine),
                                 result.tip(fine), radius, digits);
    if (!tube) return std::nullopt;
    result.tube = *tube;
    return result;
  }

 private:
  Sweep& sweep_;
  const Node& node_;
  int side_;
  int precision_;
  std::int64_t bits_;
  BigFloat tip_;
  BigBall run_;
  Both<std::vector<RealRoot>> roots_;
};

/// How an attempt at the stubs on one side ended.
struct StubOutcome {
  enum class Kind { done, too_thick, no_cone };
  Kind kind = Kind::done;
  double shortening = 1;  ///< After `too_thick`, a factor that should do.
};

inline StubOutcome try_stubs(StubAttempt attempt, const Wide& thickness, std::int64_t bits,
                             int proved_bits, std::vector<Stub>& stubs) {
  StubOutcome outcome;
  const auto shorten = [&](double factor) {
    outcome = {StubOutcome::Kind::too_thick, std::min(outcome.shortening, factor)};
  };
  for (std::size_t k = 0; k < stubs.size(); ++k) {
    if (!attempt.has_end(k)) continue;
    auto stub = attempt.stub(k, bits, thickness, proved_bits);
    if (!stub) return {StubOutcome::Kind::no_cone};
    const Wide& radius = stub->tube.radius;
    const Wide slender = to_wide(stub->tube.length) * 0.25;
    if (radius > thickness) shorten(0.75 * std::pow(to_double(thickness / radius), 0.55));
    if (radius > slender) shorten(0.5 * std::pow(to_double(slender / radius), 2));
    stubs[k] = std::move(*stub);
  }
  return outcome;
}

/// Secants tend to the tangents, so a short enough stub at a high enough precision has its cones.
/// The accuracy moves too, in case two tangents are just that far apart.
inline void make_stubs(Sweep& sweep, const Node& node, int side, const Wide& thickness,
                       const Accuracy& accuracy, std::vector<Stub>& stubs) {
  constexpr int most_failures = 200;  // At least every eighth round counts as one.
  const Wide width = sweep.slabs[node.station - 1 + side].width;
  const std::int64_t height = sweep.lift.height();
  Wide extent = std::min(width * 0.125, square_root(width * thickness) * 0.5);
  for (int failures = 0, rounds = 0; failures < most_failures;) {
    sweep.context.check();
    const int effort = failures * failures;
    const std::int64_t needed = (extent / thickness).exponent() + 8 + height;
    const std::int64_t bits =
        std::max<std::int64_t>({accuracy.bits + 3, needed, height + accuracy.proved_bits + 11});
    const StubOutcome outcome =
        try_stubs({sweep, node, side, extent, 64 + static_cast<int>(height) + 16 * effort},
                  thickness, bits + 2L * effort, accuracy.proved_bits, stubs);
    if (outcome.kind == StubOutcome::Kind::done) return;
    const bool is_guided = outcome.kind == StubOutcome::Kind::too_thick && outcome.shortening > 0;
    extent *= is_guided ? Wide(outcome.shortening) : Wide(1, -2 - effort);
    if (!is_guided || ++rounds % 8 == 0) ++failures;
  }
  throw Error(
      ErrorCode::limit_exceeded,
      "the branches at a singular point could not be enclosed within the working precision");
}

CERTCURVE_INLINE std::vector<Stub> stubs_of(Sweep& sweep, const Node& node, const Wide& thickness,
                                            const Accuracy& accuracy) {
  std::vector<Stub> stubs(node.ends.size());
  for (int side = 0; side < 2; ++side) {
    const auto is_here = [&](const StrandEnd& end) { return end.side == side; };
    if (std::any_of(node.ends.begin(), node.ends.end(), is_here)) {
      make_stubs(sweep, node, side, thickness, accuracy, stubs);
    }
  }
  return stubs;
}

/// The real branches of a germ pair up into analytic ones, whose two halves have one tangent line.
/// So only the box can make a corner, by keeping one half each of two branches.
CERTCURVE_INLINE bool passes_smoothly(Sweep& sweep, const Node& node) {
  if (node.ends[0].side == node.ends[1].side) return false;
  if (node.arrivals[0] + node.arrivals[1] == 2) return true;
  const Wide thickness = sweep.slabs[node.station].width;
  for (int bits = 61;; bits = next_precision(bits, HUGE_VAL)) {
    const std::vector<Stub> stubs = stubs_of(sweep, node, thickness, {thickness, bits});
    bool decided = true;
    for (int p = 0; p < 2; ++p) {
      const SecantCone& a = stubs[0].cones[p];
      const SecantCone& b = stubs[1].cones[p];
      const Wide reach = up(a.accuracy + b.accuracy);
      const Wide gap = magnitude(a.slope - b.slope);
      if (down(gap) > reach) return false;
      // A cone with one tangent has no other within its width.
      const bool alone = a.tangents == 1 && up(gap + b.accuracy) < a.width;
      decided = decided && (alone || static_cast<double>(reach.exponent() + 2) <
                                         -(*node.germs)[p].slope_separation_bits());
    }
    if (decided) return true;
  }
}

}  // namespace detail
CERTCURVE_END
