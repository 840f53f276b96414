// The exact graph of a plane curve's regular segments, from one sweep along x.
#pragma once

#include <certcurve/call/problem.hpp>
#include <certcurve/lgp/germ.hpp>
#include <certcurve/plane/events.hpp>
#include <certcurve/plane/point_kinds.hpp>
#include <deque>

CERTCURVE_BEGIN
namespace detail {

/// The end of a segment. The swept curve is the whole one without its vertical lines.
struct Cut {
  std::size_t event = 0;
  int root = -1;              ///< In the swept curve's fibre; -1 if only a vertical line is here.
  std::optional<Rational> y;  ///< Known if it is 0 or a bound of the box.
  PointKinds kinds;
  bool level = false;          ///< The swept curve is regular and y-critical here.
  bool upright = false;        ///< Likewise, x-critical.
  std::shared_ptr<Germ> germ;  ///< Where the swept curve is singular.
};

/// A segment's end, and the branch that it arrives on.
struct CutEnd {
  std::size_t cut = 0;
  BigFloat sample;  ///< An x in the slab next to the end.
  int rank = 0;     ///< Among the real roots there.
};

enum class Course { curved, slanted, horizontal, vertical };

struct CutSegment {
  std::array<CutEnd, 2> ends;
  Course course = Course::curved;
  std::vector<int> ranks{};  ///< Among the real roots, in each slab that it crosses.
};

class Cuts {
 public:
  /// Assumes a planar problem. The context must outlive the cuts.
  CERTCURVE_INLINE Cuts(const Problem& problem, const Context& context);
  Cuts(const Cuts&) = delete;
  Cuts& operator=(const Cuts&) = delete;

  std::vector<Cut> cuts;
  std::vector<CutSegment> segments;

  const IntPoly<2>& swept_curve() const { return curve_.equation.polynomial(); }
  /// Encloses a cut within about 2^-bits. A coordinate that is 0 comes out exactly.
  CERTCURVE_INLINE std::array<BigBall, 2> point(std::size_t cut, std::int64_t bits);
  /// The ends of the slab after an event, moved inwards by less than 2^-bits of its width.
  CERTCURVE_INLINE std::array<BigFloat, 2> inside_of(std::size_t event, int bits);

 private:
  /// A multiple of the swept curve's polynomial at y = level.
  IntPoly<1> on_level(const Rational& level) const {
    const IntPoly<2> line = IntPoly<2>::variable(1) * denominator(level) - numerator(level);
    return restricted_to(swept_curve(), line, context_);
  }
  /// The sign of the root less the level, exactly.
  CERTCURVE_INLINE int side_of(std::size_t event, int root, const Rational& level);
  CERTCURVE_INLINE std::optional<Cut> cut_at(std::size_t event, int root, bool on_vertical_line);
  /// Adds the cuts and vertical segments at an event, and gives the cut at each root.
  CERTCURVE_INLINE std::vector<std::optional<std::size_t>> cut_fibre(std::size_t event);
  CERTCURVE_INLINE std::optional<Course> course_in_box(RealRoot& y, const BigFloat& sample) const;
  CERTCURVE_INLINE void sweep();

  const Context& context_;
  std::array<Rational, 2> walls_;  ///< The box's bounds in y.
  IntPoly<1> vertical_lines_;
  PlaneEvents curve_;
  std::vector<PlaneEvent> events_;
  std::deque<Fibre> fibres_;
};

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/plane/cuts.ipp>
#endif
