#pragma once

#include <certcurve/call/context.hpp>
#include <certcurve/fit/rational_piece.hpp>
#include <certcurve/plane/fits.hpp>

CERTCURVE_BEGIN
namespace detail::segment_fit {

inline Vec<BigFloat> widened(const Pair& pair, const Ends& ends) {
  return {pair[0].with_precision(3 * ends.bits + 64), pair[1].with_precision(3 * ends.bits + 64),
          0};
}

inline Outcome refuse(const char* why) { return {std::nullopt, why}; }

inline Outcome check(const Ends& ends) {
  if (ends.points[0][0] == ends.points[1][0]) return refuse("the ends must differ in x");
  for (const Pair& tangent : ends.tangents) {
    if (tangent[0] == 0 && tangent[1] == 0) return refuse("a tangent must not be zero");
  }
  return {};
}

CERTCURVE_INLINE Outcome rational_quadratic(const Ends& ends) {
  const RoundingGuard guard;
  if (Outcome checked = check(ends); checked.refusal != nullptr) return checked;
  const Vec<BigFloat> rise = widened(ends.points[1], ends) - widened(ends.points[0], ends);
  std::array<Contour<BigFloat>, 2> at;
  Wide noise;
  Wide bend;
  for (int i = 0; i < 2; ++i) {
    const Vec<BigFloat> tangent = widened(ends.tangents[i], ends);
    if (tangent[0] == 0) return refuse("a vertical tangent needs fit_vertical_conic");
    at[i] = {widened(ends.points[i], ends), tangent * (rise[0] / tangent[0])};
    noise += magnitude(at[i].point[1]) + magnitude(at[i].point[0] * rise[1] / rise[0]);
    bend += magnitude(at[i].tangent[1] - rise[1]);
  }
  if (bend <= noise * Wide(1, 4 - ends.bits)) return {};
  const auto factor = denominator_at_end(rise[1], at[0].tangent[1], at[1].tangent[1]);
  if (!factor) return refuse("the chord's slope must lie between those of the tangents");
  const Bezier<BigFloat> piece = hermite_piece(at[0], at[1], {*factor});
  return {Middle{{piece.points[1][0], piece.points[1][1]}, piece.weights[1]}};
}

/// From the apex, let the other end rise by Y and its tangent cross the apex's at height m. The
/// conic y^2 = A x + B x^2 through them has the weight w with w^2 = Y / 2m.
CERTCURVE_INLINE Outcome vertical_conic(const Ends& ends) {
  const RoundingGuard guard;
  if (Outcome checked = check(ends); checked.refusal != nullptr) return checked;
  const int apex_end = ends.tangents[0][0] == 0 ? 0 : 1;
  const Vec<BigFloat> tangent = widened(ends.tangents[1 - apex_end], ends);
  if (ends.tangents[apex_end][0] != 0 || tangent[0] == 0) {
    return refuse("exactly one tangent must be vertical");
  }
  const Vec<BigFloat> apex = widened(ends.points[apex_end], ends);
  const Vec<BigFloat> rise = widened(ends.points[1 - apex_end], ends) - apex;
  const BigFloat height = (rise[1] * tangent[0] - rise[0] * tangent[1]) / tangent[0];
  if (height.sign() * rise[1].sign() <= 0)
    return refuse("no convex arc has these ends and tangents");
  return {Middle{{apex[0], apex[1] + height}, square_root(rise[1] / (height * 2))}};
}

}  // namespace detail::segment_fit
CERTCURVE_END
