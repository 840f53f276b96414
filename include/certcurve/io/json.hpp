// The result as JSON, in the format "certcurve/1".
#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/curve/nurbs.hpp>
#include <certcurve/io/stored_curve.hpp>

CERTCURVE_BEGIN

/// What the caller measured, for the key "stats".
struct JsonStats {
  double seconds = 0;
};

namespace detail {

/// What a reader's type and dimension can take. Exponents are binary, as in `numeric_limits`.
struct JsonTarget {
  int dimension;
  int bits;
  std::int64_t min_exponent;
  std::int64_t max_exponent;
};

/// What a file says beside the curve, and how it is laid out.
struct JsonExtras {
  std::optional<JsonStats> stats{};
  std::optional<std::string> name{};
  bool states_gap = false;  ///< Even if nothing has moved.
  bool one_line = false;
};

/// P-curves refer to the knots of their edge's NURBS, so a file gives a spline to each edge that
/// has p-curves. These are the indices, in order, of the edges whose spline is only their pieces
/// joined.
using JoinedEdges = std::vector<std::size_t>;

CERTCURVE_INLINE std::string stored_json_text(const StoredCurve& stored, const JoinedEdges& joined,
                                              const JsonExtras& extras);
/// The same text, with no exact arithmetic on the way.
CERTCURVE_INLINE std::string doubles_json_text(const Curve<double, 3>& curve,
                                               const JoinedEdges& joined, const JsonExtras& extras);

struct JsonCurve {
  Curve<BigFloat, 3> curve;
  JoinedEdges joined;
};

/// Every number of the result fits the target exactly.
CERTCURVE_INLINE JsonCurve read_stored_json(std::istream& in, const JsonTarget& target,
                                            const Limits& limits);

template <class T, int Dim>
std::string json_text(const Curve<T, Dim>& curve, const JsonExtras& extras) {
  JoinedEdges joined;
  std::optional<Curve<T, Dim>> with_splines;
  if constexpr (Dim == 3) {
    for (std::size_t i = 0; i < curve.edges.size(); ++i) {
      if (curve.edges[i].pcurves.empty() || curve.edges[i].spline) continue;
      const RoundingGuard guard;
      if (!with_splines) with_splines = curve;
      with_splines->edges[i].spline = to_nurbs(curve.edges[i]);
      joined.push_back(i);
    }
  }
  const Curve<T, Dim>& whole = with_splines ? *with_splines : curve;
  if constexpr (std::is_same_v<T, double> && Dim == 3) {
    return doubles_json_text(whole, joined, extras);
  } else {
    return stored_json_text(store(whole), joined, extras);
  }
}

/// Removes a spline that `to_nurbs` gives back exactly. In a wider type it would choose other
/// knots, which the p-curves do not follow, so there the spline stays.
template <class T>
void drop_joined_spline(Edge<T, 3>& edge) {
  const RoundingGuard guard;
  std::optional<Nurbs<T, 3>> written = std::exchange(edge.spline, std::nullopt);
  const Nurbs<T, 3> joined = to_nurbs(edge);
  const bool same = joined.knots == written->knots && joined.weights == written->weights &&
                    std::equal(joined.points.begin(), joined.points.end(), written->points.begin(),
                               points::same<T, 3>);
  if (!same) edge.spline = std::move(written);
}

}  // namespace detail

/// Every number reads back to the same T. A malformed curve is `invalid_input`, and then nothing
/// is written. As with every writer, a failure of the stream shows in the stream's own state.
template <class T, int Dim>
void write_json(std::ostream& out, const Curve<T, Dim>& curve,
                const std::optional<JsonStats>& stats = {}) {
  detail::write_whole(out, detail::json_text(curve, {stats}));
}

/// Reads to the end of the stream, and checks the curve's structure, though not its proof. A file
/// from a type wider than T is `insufficient_precision`, since rounding would void that proof.
template <class T, int Dim>
Curve<T, Dim> read_json(std::istream& in, const Limits& limits = {}) {
  using Traits = std::numeric_limits<T>;
  const detail::JsonTarget target{Dim, detail::scalar::bits<T>(), Traits::min_exponent,
                                  Traits::max_exponent};
  const detail::JsonCurve read = detail::read_stored_json(in, target, limits);
  Curve<T, Dim> curve = detail::convert_curve<T, Dim>(read.curve, detail::scalar::nearest<T>);
  if constexpr (Dim == 3) {
    for (const std::size_t index : read.joined) detail::drop_joined_spline(curve.edges[index]);
  }
  return curve;
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/json/read.ipp>
#include <certcurve/io/json/write.ipp>
#endif
