// The result as JSON, in the format "certcurve/1".
#pragma once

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

CERTCURVE_INLINE void write_stored_json(std::ostream& out, const StoredCurve& stored,
                                        const std::optional<JsonStats>& stats);

/// Every number of the result fits the target exactly.
CERTCURVE_INLINE Curve<BigFloat, 3> read_stored_json(std::istream& in, const JsonTarget& target,
                                                     const Limits& limits);

}  // namespace detail

/// Every number reads back to the same T. A malformed curve is `invalid_input`, and then nothing
/// is written. As with every writer, a failure of the stream shows in the stream's own state.
template <class T, int Dim>
void write_json(std::ostream& out, const Curve<T, Dim>& curve,
                const std::optional<JsonStats>& stats = {}) {
  detail::write_stored_json(out, detail::store(curve), stats);
}

/// Reads to the end of the stream, and checks the curve's structure, though not its proof. A file
/// from a type wider than T is `insufficient_precision`, since rounding would void that proof.
template <class T, int Dim>
Curve<T, Dim> read_json(std::istream& in, const Limits& limits = {}) {
  using Traits = std::numeric_limits<T>;
  const detail::JsonTarget target{Dim, detail::scalar::bits<T>(), Traits::min_exponent,
                                  Traits::max_exponent};
  return detail::convert_curve<T, Dim>(detail::read_stored_json(in, target, limits),
                                       detail::scalar::nearest<T>);
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/json/read.ipp>
#include <certcurve/io/json/write.ipp>
#endif
