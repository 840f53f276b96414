// The result as JSON, in the format "certcurve/1".
#pragma once

#include <certcurve/curve/convert.hpp>
#include <certcurve/curve/scalar.hpp>
#include <iosfwd>

CERTCURVE_BEGIN

/// What the caller measured, for the key "stats".
struct JsonStats {
  double seconds = 0;
};

namespace detail {

/// A curve of any type and dimension, exactly, so that reading and writing compile once.
struct StoredCurve {
  Curve<BigFloat, 3> curve;
  int dimension = 3;
  int bits = 0;  ///< The length of the mantissa of its type.
};

CERTCURVE_INLINE void write_stored_json(std::ostream& out, const StoredCurve& stored,
                                        const std::optional<JsonStats>& stats);

}  // namespace detail

/// Every number reads back to the same T. A malformed curve is `invalid_input`, and then nothing
/// is written. As with every writer, a failure of the stream shows in the stream's own state.
template <class T, int Dim>
void write_json(std::ostream& out, const Curve<T, Dim>& curve,
                const std::optional<JsonStats>& stats = {}) {
  detail::StoredCurve stored;
  stored.dimension = Dim;
  stored.curve = detail::convert_curve<detail::BigFloat, 3>(curve, [&](const T& value) {
    stored.bits = std::max(stored.bits, detail::scalar::bits(value));
    return detail::scalar::exact(value);
  });
  detail::write_stored_json(out, stored, stats);
}

CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/json_write.ipp>
#endif
