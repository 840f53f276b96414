// A track's centre curves, parametrised by arc length. The fits sample it; it proves nothing.
#pragma once

#include <certcurve/judge/draft.hpp>
#include <certcurve/judge/scene.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class R>
class Guide {
 public:
  /// The track must outlive the guide.
  explicit Guide(const Track<R>& track) : track_(&track), starts_(1, R(0)) {
    measures_.reserve(track.segments.size());
    R carried(0);
    for (const Segment<R>& segment : track.segments) {
      Measure& measure = measures_.emplace_back();
      measure.velocity = segment.centre.map([](const Terms<R>& p) { return differentiated(p); });
      measure.speed = speed_series(measure.velocity, segment.length, segment.tolerance);
      measure.arc.push_back(R(0));
      for (const R& term : measure.speed) {
        measure.arc.push_back(term / R(static_cast<int>(measure.arc.size())));
      }
      measure.arc[0] = -horner(measure.arc, segment.from);
      // Each start is rounded, and the arc takes up the error, so that it runs on without a jump.
      measure.arc[0] += carried;
      const R reach = horner(measure.arc, segment.to);
      const R start = starts_.back();
      starts_.push_back(start + reach);
      carried = reach - (starts_.back() - start);
    }
  }

  const Track<R>& track() const { return *track_; }
  const R& length() const { return starts_.back(); }
  /// The arc length at which a segment starts.
  const R& start_of(std::size_t segment) const { return starts_[segment]; }

  std::size_t segment_at(const R& arc) const {
    return std::upper_bound(starts_.begin() + 1, starts_.end() - 1, arc) - starts_.begin() - 1;
  }

  /// Its s is within the segment's range.
  Place<R> locate(const R& arc) const {
    const std::size_t k = segment_at(arc);
    const Segment<R>& segment = track_->segments[k];
    const R wanted = arc - starts_[k];
    R s = segment.from + wanted / segment.length;
    for (int round = 0; round < 12; ++round) {
      s = std::clamp(s, segment.from, segment.to);
      const R step = (horner(measures_[k].arc, s) - wanted) / horner(measures_[k].speed, s);
      s -= step;
      if (magnitude(step) * magnitude(step) <= roundoff(s) * 16) break;
    }
    return {k, s > segment.from ? std::min(s, segment.to) : segment.from};
  }

  /// A point of the curve, and its arc length less a given one.
  struct Sample {
    Place<R> place;
    R past;
    Vec<R> offset;  ///< From its segment's origin.
  };

  /// A sample whose arc length is within about `slop` of base + past, and is known precisely. That
  /// takes far fewer steps than `locate` does, above all from an earlier sample that is near.
  Sample sample(const R& base, const R& past, const R& slop, const Sample* earlier) const {
    std::size_t k = earlier ? earlier->place.segment : segment_at(base + past);
    while (k + 1 < measures_.size() && starts_[k + 1] - base < past) ++k;
    const Segment<R>& segment = track_->segments[k];
    const R start = starts_[k] - base;
    const Terms<R>& arc = measures_[k].arc;
    // The first three terms give a fair slope.
    const auto speed = [&](const R& s) {
      return arc.size() > 3 ? arc[1] + s * (arc[2] + arc[2] + s * arc[3] * R(3)) : arc[1];
    };
    const bool follows = earlier && earlier->place.segment == k;
    R s = follows ? earlier->place.s : segment.from;
    R reached = follows ? earlier->past : start;
    for (int round = 0; round < 12; ++round) {
      s = std::clamp(s + (past - reached) / speed(s), R(-1), R(1));
      reached = start + horner(arc, s);
      if (magnitude(past - reached) <= magnitude(slop)) break;
    }
    Vec<R> offset = segment.at(s);
    return {{k, std::move(s)}, std::move(reached), std::move(offset)};
  }

  Vec<R> point(const Place<R>& place) const {
    const Segment<R>& segment = track_->segments[place.segment];
    return segment.origin + segment.at(place.s);
  }
  Vec<R> tangent(const Place<R>& place) const { return unit(velocity(place)); }
  /// The second derivative by arc length.
  Vec<R> curvature(const Place<R>& place) const {
    const Vec<R> first = velocity(place);
    const Vec<R> second = measures_[place.segment].velocity.map(
        [&](const Terms<R>& p) { return horner(differentiated(p), place.s); });
    return across(second, unit(first)) / dot(first, first);
  }

  /// Estimates the distance of base + offset from the curve, near the given arc length.
  Size<R> distance(const Vec<R>& base, const Vec<R>& offset, R arc) const {
    for (int round = 0;; ++round) {
      const Segment<R>& segment = track_->segments[segment_at(arc)];
      const Vec<R> local = base - segment.origin + offset;
      const R s = segment.section_of(local);
      if (magnitude(s) <= 1) return detail::length(local - segment.at(s));
      const Place<R> place = locate(arc);
      const Vec<R> miss = local - segment.at(place.s);
      if (round == 3) return detail::length(across(miss, tangent(place)));
      arc += dot(miss, tangent(place));
    }
  }

  /// The least room for error between two arc lengths.
  Size<R> budget(const R& low, const R& high) const {
    const auto room = [&](std::size_t k) {
      return track_->segments[k].tolerance - track_->segments[k].radius;
    };
    std::size_t k = segment_at(low);
    Size<R> least = room(k);
    for (++k; k < measures_.size() && starts_[k] < high; ++k) least = std::min(least, room(k));
    return least;
  }

 private:
  struct Measure {
    Vec<Terms<R>> velocity;
    Terms<R> speed;
    Terms<R> arc;
  };

  Vec<R> velocity(const Place<R>& place) const {
    return measures_[place.segment].velocity.map(
        [&](const Terms<R>& p) { return horner(p, place.s); });
  }

  /// The Taylor series of |velocity|, which is about `scale`, as far as its terms can matter.
  static Terms<R> speed_series(const Vec<Terms<R>>& velocity, const R& scale,
                               const Size<R>& tolerance) {
    const std::size_t count = std::max<std::size_t>(velocity[0].size(), 15);
    const R inverse = R(1) / scale;
    Terms<R> square(count);
    for (Terms<R> terms : velocity) {
      for (R& term : terms) term *= inverse;
      Terms<R> product(count);
      convolve(terms, terms, product);
      add_multiple(square, product, R(1));
    }
    Terms<R> root{square_root(square[0])};
    const R factor = R(0.5) / root[0];
    const Size<R> slight = tolerance / magnitude(scale) * 0x1p-8;
    for (std::size_t k = 1; k < count; ++k) {
      if (k > 1) square[k] -= reversed_dot(&root[1], &root[k - 1], k - 1);
      root.push_back(square[k] * factor);
      if (k >= velocity[0].size() && magnitude(root[k]) + magnitude(root[k - 1]) < slight) break;
    }
    for (R& term : root) term *= scale;
    return root;
  }

  const Track<R>* track_;
  std::vector<R> starts_;
  std::vector<Measure> measures_;
};

}  // namespace detail
CERTCURVE_END
