// A line or conic that an edge is proved to lie on, in numbers far finer than the result's.
#pragma once

#include <certcurve/conic/locus.hpp>
#include <certcurve/fit/draft.hpp>
#include <certcurve/fit/format.hpp>

CERTCURVE_BEGIN
namespace detail {

struct Conic {
  Locus<BigFloat> locus;
  /// Without what depends on the edge: the signs of the vectors, a circle's axis, a line's point.
  DraftShape<BigFloat> shape;
  int precision = 0;
  int inward = 0;  ///< +1 if the equation's gradient points to the concave side, else -1.

  bool is_line() const { return shape.kind == ShapeKind::line; }
};

/// For each branch of a model, its conic if it has one.
using Conics = std::vector<std::optional<Conic>>;

/// A point of the conic, close to one that is nearly on it.
CERTCURVE_INLINE Vec<BigFloat> onto_conic(const Conic& conic, const Vec<BigFloat>& near);

/// The same, keeping one coordinate. Gives nothing where the conic runs across that axis.
CERTCURVE_INLINE std::optional<Vec<BigFloat>> onto_conic(const Conic& conic, Vec<BigFloat> near,
                                                         int fixed_axis);

/// The B-spline through points of the conic, rounded to the format: of degree 1 for a line, else
/// of one rational quadratic arc from each point to the next. Its knots run from 0 to `total` and
/// make the speed continuous. Gives nothing if an arc is degenerate, or the knots merge.
CERTCURVE_INLINE std::optional<Spline<BigFloat>> conic_spline(
    const Conic& conic, const std::vector<Vec<BigFloat>>& joints, const BigFloat& total,
    const Format& format);

/// The rounded shape of the edge that leaves `start` roughly along `leaving`.
CERTCURVE_INLINE DraftShape<BigFloat> shape_of_edge(const Conic& conic, const Vec<BigFloat>& start,
                                                    const Vec<BigFloat>& leaving,
                                                    const Format& format);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/conic/conic.ipp>
#endif
