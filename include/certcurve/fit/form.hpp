// The forms that an edge can be fitted in, from the fewest control points to the least room needed.
#pragma once

#include <certcurve/fit/guide.hpp>
#include <certcurve/fit/room.hpp>

CERTCURVE_BEGIN
namespace detail {

/// A B-spline with simple knots, or else the rational fit's pieces. Rounding turns the legs of a
/// span's Bezier polygon by about its degree over its length, so tight turns need a low degree.
/// Pieces need the least room of all, and no knots that are arc lengths.
struct Form {
  std::size_t degree = 0;  ///< Of the spline; 0 for pieces.

  bool is_spline() const { return degree > 0; }
  /// The next to try. Assumes a spline.
  Form plainer() const { return {degree > 3 ? std::max<std::size_t>(3, (degree + 3) / 2) : 0}; }
};

/// The best form that the options allow, and for which the edge's tightest turn seems wide enough.
template <class R>
Form first_form(const Guide<R>& guide, const Job& job) {
  const Options& options = job.context.options();
  if (options.fit != Fit::spline) return {};
  Form form{static_cast<std::size_t>(std::min(options.max_degree, 11))};
  const std::vector<Segment<R>>& segments = guide.track().segments;
  for (std::size_t k = 0; k < segments.size(); ++k) {
    const Segment<R>& segment = segments[k];
    if (segment.order() < 2) continue;
    const Wide spacing = job.format.spacing(std::max(size_of(segment), to_wide(guide.start_of(k))));
    // The radius of curvature is the square over the bend.
    const Wide square = to_wide(segment.length) * to_wide(segment.length);
    const Wide bend = to_wide(length(segment.term(2))) * 2;
    while (form.is_spline() && square < bend * spacing * (6.0 * static_cast<double>(form.degree)))
      form = form.plainer();
  }
  return form;
}

}  // namespace detail
CERTCURVE_END
