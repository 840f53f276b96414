// A line or conic that an edge is proved to lie on, in numbers far finer than the result's.
#pragma once

#include <certcurve/curve/curve.hpp>
#include <certcurve/model/format.hpp>
#include <certcurve/model/locus.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The fields of `Shape`.
template <class R>
struct ConicShape {
  ShapeKind kind = ShapeKind::general;
  Vec<R> centre;
  Vec<R> axis;
  Vec<R> normal;
  R radius{};
  R minor_radius{};
};

struct Conic {
  Locus<BigFloat> locus;
  /// Without what depends on the edge: the signs of the vectors, a circle's axis, a line's point.
  ConicShape<BigFloat> shape;
  int precision = 0;
  int inward = 0;  ///< +1 if the equation's gradient points to the concave side, else -1.

  bool is_line() const { return shape.kind == ShapeKind::line; }
};

/// A point of the conic, close to one that is nearly on it.
CERTCURVE_INLINE Vec<BigFloat> onto_conic(const Conic& conic, const Vec<BigFloat>& nearby);

/// The same, keeping one coordinate. Gives nothing where the conic runs across that axis.
CERTCURVE_INLINE std::optional<Vec<BigFloat>> onto_conic(const Conic& conic, Vec<BigFloat> nearby,
                                                         int fixed_axis);

/// The rounded shape of the edge that leaves `start` roughly along `leaving`.
CERTCURVE_INLINE ConicShape<BigFloat> shape_of_edge(const Conic& conic, const Vec<BigFloat>& start,
                                                    const Vec<BigFloat>& leaving,
                                                    const Format& format);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/model/conic.ipp>
#endif
