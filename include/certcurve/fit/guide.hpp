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
    for (const Segment<R>& segment : track.segments) {
      Measure& measure = measures_.emplace_back();
      measure.velocity = segment.centre.map([](const Terms<R>& p) { return differentiated(p); });
      measure.speed = speed_series(measure.velocity, segment.length);
      measure.arc.push_back(R(0));
      for (const R& term : measure.speed) {
        measure.arc.push_back(term / R(static_cast<int>(measure.arc.size())));
      }
      measure.arc[0] = -horner(measure.arc, segment.from);
      starts_.push_back(starts_.back() + horner(measure.arc, segment.to));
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

  /// The Taylor series of |velocity|, which is about `scale`.
  static Terms<R> speed_series(const Vec<Terms<R>>& velocity, const R& scale) {
    const std::size_t count = velocity[0].size();
    Terms<R> square(count);
    for (Terms<R> terms : velocity) {
      for (R& term : terms) term /= scale;
      Terms<R> product(count);
      convolve(terms, terms, product);
      for (std::size_t k = 0; k < count; ++k) square[k] += product[k];
    }
    Terms<R> root{square_root(square[0])};
    for (std::size_t k = 1; k < count; ++k) {
      for (std::size_t j = 1; j < k; ++j) square[k] -= root[j] * root[k - j];
      root.push_back(square[k] / (root[0] + root[0]));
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
