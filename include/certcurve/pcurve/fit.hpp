// A p-curve by least squares, on the edge's knots and as many more as its proof calls for.
#pragma once

#include <certcurve/fit/band_system.hpp>
#include <certcurve/pcurve/direct.hpp>

CERTCURVE_BEGIN
namespace detail::pcurves {

/// `Map` is a `Parametrisation`, or a `CellMap`.
template <class R, class Map = Parametrisation<R>>
class PCurveFitter {
 public:
  /// Fits the stretch from `low` to `high`. The surface and the target must outlive it.
  PCurveFitter(const Map& surface, const Target<R>& target, const R& low, const R& high)
      : surface_(surface), target_(target), job_(target.job) {
    const Spline<R>& edge = target.edge;
    const bool has_many_pieces =
        edge.degree < 4 && edge.points.size() > 12 && job_.context.options().fit != Fit::spline;
    degree_ = std::min<std::size_t>(job_.context.options().max_degree,
                                    std::max<std::size_t>(edge.degree, has_many_pieces ? 4 : 7));
    breaks_.push_back({low, degree_ + 1});
    for (std::size_t k = span_at(edge, low) + 1, repeats = 1; edge.knots[k] < high;
         ++k, ++repeats) {
      if (edge.knots[k] == edge.knots[k + 1]) continue;
      const std::size_t smoothness =
          repeats < edge.degree ? edge.degree - repeats : (keeps_speed(k) ? 1 : 0);
      breaks_.push_back({edge.knots[k], degree_ > smoothness ? degree_ - smoothness : 1});
      repeats = 0;
    }
    breaks_.push_back({high, degree_ + 1});
  }

  /// Gives nothing if the format has no room for the knots that it needs.
  std::optional<Stretch<R>> run() {
    for (int round = 0; round < 100; ++round) {
      std::vector<double> loads = fit();
      if (loads.empty()) return std::nullopt;
      if (*std::max_element(loads.begin(), loads.end()) <= 1) {
        Size<R> worst{};
        for (std::size_t k = 0; k < loads.size(); ++k) {
          const auto distance =
              prove_between(surface_, spline_, target_, breaks_[k].at, breaks_[k + 1].at, 4);
          loads[k] = distance ? 0 : 2;
          if (distance) worst = std::max(worst, *distance);
        }
        if (*std::max_element(loads.begin(), loads.end()) == 0)
          return Stretch<R>{std::move(spline_), false, worst};
      }
      if (!split(loads)) return std::nullopt;
    }
    return std::nullopt;
  }

 private:
  struct Break {
    R at;
    std::size_t repeats = 1;
  };

  struct Sample {
    std::size_t span = 0;
    std::size_t first = 0;  ///< The index of the first control point that acts on it.
    Terms<R> basis;
    Vec<R> point;
    typename Map::Preimage wanted;
  };

  /// Whether the edge's velocity seems continuous at a knot that comes as often as its degree, and
  /// for the last time at index k.
  bool keeps_speed(std::size_t k) const {
    const Spline<R>& edge = target_.edge;
    const std::size_t joint = k - edge.degree;
    const auto velocity = [&](std::size_t other, const R& span) {
      return (edge.points[other] - edge.points[joint]) *
             ((edge.weights.empty() ? R(1) : edge.weights[other]) / span);
    };
    const Vec<R> after = velocity(joint + 1, edge.knots[k + 1] - edge.knots[k]);
    return length(after + velocity(joint - 1, edge.knots[k] - edge.knots[joint])) *
               magnitude(edge.knots[k + 1] - edge.knots[k]) <
           target_.room * 0.1;
  }

  std::vector<Sample> take_samples() const {
    std::vector<Sample> samples;
    Vec<R> nearby = start_of(surface_);
    for (std::size_t k = 0, knot = degree_; k + 1 < breaks_.size(); knot += breaks_[++k].repeats) {
      job_.context.check();
      const int count = 2 + static_cast<int>(breaks_[k].repeats + breaks_[k + 1].repeats);
      const R step = (breaks_[k + 1].at - breaks_[k].at) / R(count);
      const auto point_at = [&](const R& t) { return estimate_at(target_.edge, t); };
      if (k == 0)
        nearby = surface_.guess_preimage(point_at(breaks_[0].at + step * R(0.125)), nearby).at;
      for (int j = 0; j < count + (k + 2 == breaks_.size() ? 1 : 0); ++j) {
        const R t = j == count ? breaks_[k + 1].at : breaks_[k].at + step * R(j);
        const Vec<R> point = point_at(t);
        samples.push_back({k, knot - degree_, basis_at(&spline_.knots[knot], degree_, t), point,
                           surface_.guess_preimage(point, nearby)});
        if (samples.back().wanted.speeds[0] > target_.room * 0.05)
          nearby = samples.back().wanted.at;
      }
    }
    return samples;
  }

  R residual(const Sample& sample, int coordinate) const {
    R sum(0);
    for (std::size_t i = 0; i <= degree_; ++i) {
      sum += (sample.wanted.at[coordinate] - spline_.points[sample.first + i][coordinate]) *
             sample.basis[i];
    }
    return sum;
  }

  /// A sample counts as much as S moves with the coordinate there, so that a pole does not count.
  /// The ends count far more, and unless one is at a pole it is met exactly.
  bool solve(const std::vector<Sample>& samples, int coordinate) {
    Size<R> fastest = target_.room;
    for (const Sample& sample : samples)
      fastest = std::max(fastest, sample.wanted.speeds[coordinate]);
    std::vector<R> weights;
    BandSystem<R> system(spline_.points.size(), degree_);
    for (const Sample& sample : samples) {
      const double share = to_double(sample.wanted.speeds[coordinate] / fastest);
      const bool is_end = &sample == &samples.front() || &sample == &samples.back();
      weights.push_back(R(share * share * (is_end ? 1e4 : 1) + 1e-30));
      for (std::size_t i = 0; i <= degree_; ++i) {
        const R own = sample.basis[i] * weights.back();
        for (std::size_t j = 0; j <= i; ++j)
          system.at(sample.first + i, sample.first + j) += own * sample.basis[j];
      }
    }
    if (!system.factor(job_.context)) return false;
    for (int pass = 0; pass < 2; ++pass) {  // The second fits what rounding left.
      std::vector<Vec<R>> change(spline_.points.size());
      for (std::size_t s = 0; s < samples.size(); ++s) {
        const R pull = residual(samples[s], coordinate) * weights[s];
        for (std::size_t i = 0; i <= degree_; ++i)
          change[samples[s].first + i][0] += pull * samples[s].basis[i];
      }
      system.solve(change, job_.context);
      for (std::size_t i = 0; i < change.size(); ++i) spline_.points[i][coordinate] += change[i][0];
    }
    if (weights.front() > R(1))
      spline_.points.front()[coordinate] = samples.front().wanted.at[coordinate];
    if (weights.back() > R(1))
      spline_.points.back()[coordinate] = samples.back().wanted.at[coordinate];
    return true;
  }

  /// Gives each span's estimated error as a share of what it may have; none if the fit breaks down.
  std::vector<double> fit() {
    spline_ = {degree_, {}, {}, {}};
    for (const auto& [at, repeats] : breaks_)
      spline_.knots.insert(spline_.knots.end(), repeats, at);
    spline_.points.resize(spline_.knots.size() - degree_ - 1);
    std::vector<Sample> samples = take_samples();
    if (!solve(samples, 0)) return {};
    for (Sample& sample : samples) {
      if (!surface_.is_blurred(sample.wanted, target_.limit)) continue;
      sample.wanted.at[0] -= residual(sample, 0);
      sample.wanted.at[1] = surface_.guess_along_meridian(sample.point, sample.wanted.at);
    }
    if (!solve(samples, 1)) return {};
    for (Vec<R>& point : spline_.points) point = job_.format.rounded(point);
    if constexpr (!std::is_same_v<Map, Parametrisation<R>>) surface_.confine(spline_.points);
    std::vector<double> loads(breaks_.size() - 1);
    std::size_t previous = 0;
    for (const Sample& sample : samples) {
      const auto miss = [&](int c) {
        return to_double(magnitude(residual(sample, c)) * sample.wanted.speeds[c] / target_.room);
      };
      double load = std::hypot(miss(0), miss(1)) / 0.45;
      if (surface_.is_blurred(sample.wanted, target_.limit)) {
        const Vec<R> at = sample.wanted.at - Vec<R>(residual(sample, 0), residual(sample, 1), R(0));
        const Size<R> distance = magnitude(surface_.estimate_distance(at, sample.point));
        load = (to_double((distance - target_.limit) / target_.room) + 1) / 0.9;
      }
      if (!std::isfinite(load)) return {};
      // A sample at a break counts on both sides: a long span may hold its end in the wrong place.
      for (const std::size_t span : {std::exchange(previous, sample.span), sample.span})
        loads[span] = std::max(loads[span], load);
    }
    return loads;
  }

  /// False if that takes knots which the format cannot tell apart, or if more knots have stopped
  /// helping.
  bool split(const std::vector<double>& loads) {
    const double worst = *std::max_element(loads.begin(), loads.end());
    if (worst > least_load_ / 2 && breaks_.size() > 16 * count_at_least_ + 200) return false;
    if (worst <= least_load_ / 2) {
      least_load_ = worst;
      count_at_least_ = breaks_.size();
    }
    // An error leaks into the spans around it, so those that are far below the worst wait.
    const double enough = std::max(1.0, worst * 1e-3);
    std::vector<Break> finer{breaks_.front()};
    for (std::size_t k = 0; k < loads.size(); ++k) {
      const double need = std::pow(2 * loads[k], 1.0 / static_cast<double>(degree_ + 1));
      const int parts =
          loads[k] < enough ? 1 : static_cast<int>(std::clamp(std::ceil(need), 2.0, 12.0));
      for (int j = 1; j < parts; ++j) {
        const R at = job_.format.rounded(breaks_[k].at +
                                         (breaks_[k + 1].at - breaks_[k].at) * R(j) / R(parts));
        if (!(finer.back().at < at && at < breaks_[k + 1].at)) return false;
        finer.push_back({at, 1});
      }
      finer.push_back(breaks_[k + 1]);
    }
    breaks_ = std::move(finer);
    require_piece_limit(static_cast<double>(breaks_.size() - 1), job_.context);
    return true;
  }

  const Map& surface_;
  const Target<R>& target_;
  const Job& job_;
  std::size_t degree_ = 0;
  std::vector<Break> breaks_;
  Spline<R> spline_;
  double least_load_ = HUGE_VAL;
  std::size_t count_at_least_ = 0;
};

}  // namespace detail::pcurves
CERTCURVE_END
