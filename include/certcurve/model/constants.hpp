// The constants that the proofs rest on, and the inequalities that tie them. docs/guarantees.md
// gives the arguments. Constants that only tune a search stay beside that search.
#pragma once

#include <certcurve/core/config.hpp>

CERTCURVE_BEGIN
namespace detail::theorem {

constexpr double root(double square) {
  double x = 1 + square;
  for (int round = 0; round < 60; ++round) x = (x + square / x) / 2;
  return x;
}

/// An angle from 0 to 180 degrees.
struct Angle {
  double cosine;
  double sine;

  static constexpr Angle of_cosine(double x) { return {x, root(1 - x * x)}; }
  static constexpr Angle of_sine(double x) { return {root(1 - x * x), x}; }
  static constexpr Angle of_tangent(double x) { return of_sine(x / root(1 + x * x)); }
  constexpr Angle operator+(const Angle& b) const {
    return {cosine * b.cosine - sine * b.sine, sine * b.cosine + cosine * b.sine};
  }
};

/// a < b, by far more than the rounding of a unit vector or of a test against these constants.
constexpr bool is_below(double a, double b) { return a + 1e-5 < b; }
constexpr bool is_acute(const Angle& angle) { return is_below(0, angle.cosine); }

// A tube. Lengths are in units of its own.

/// |M' - axis| is at most this, and is tested against the second.
constexpr double lean = 0.2;
constexpr double tested_lean = 0.1999;
/// So |M'| is at most the first, and M' along the axis at least the second.
constexpr double most_speed = 1.2;
constexpr double least_advance = 0.8;
static_assert(is_below(tested_lean, lean) && most_speed >= 1 + lean && least_advance <= 1 - lean);
/// A step along the axis changes s by at most the first multiple of it, and M by the second.
constexpr double section_gain = 1.26;
constexpr double offset_gain = 1.51;
static_assert(is_below(1 / least_advance, section_gain));
static_assert(is_below(most_speed / least_advance, offset_gain));
/// A chord of M has at least the first share of its length along the axis, and at most the second
/// across it.
constexpr double chord_cosine = 0.979;
constexpr double chord_sine = 0.201;
static_assert(is_below(chord_cosine, Angle::of_sine(lean).cosine) && is_below(lean, chord_sine));

/// The true arc's derivative is within this of M', so its tangents are within 15 degrees of the
/// axis.
constexpr double arc_drift = 0.05;
constexpr Angle arc_angle = Angle::of_sine(lean + arc_drift);
static_assert(is_below(arc_angle.sine, 0.2588));

// Kantorovich's theorem, in the planes across a tube.

/// The radius of uniqueness is at most this many lengths, and half the reciprocal of the Lipschitz
/// constant. Second derivatives are bounded as far as `bend_reach` from the middle.
constexpr double most_isolation = 0.25;
constexpr double bend_reach = 1.5;
static_assert(is_below(most_speed + most_isolation, bend_reach));
/// A Newton step of at most this share of that radius has a zero within `zero_reach` steps.
constexpr double step_share = 0x1p-10;
constexpr double zero_reach = 1.01;
static_assert(is_below(2 / (1 + root(1 - step_share)), zero_reach));
/// The residual along M is bounded by the sum of its coefficients' sizes, so its derivative is at
/// most its degree times that. A step of at most 1 / (this * that degree) lengths therefore keeps
/// the arc within `arc_drift`, with the change in the Jacobian between M and the arc.
constexpr double steps_per_degree = 50;
static_assert(is_below((1 / steps_per_degree + most_speed * step_share) / (1 - step_share),
                       arc_drift));

// Joints and stops.

/// A tube answers for points up to this |s|. A point counts as on its arc within the two shares,
/// of its length and of its radius of uniqueness, from some M(s).
constexpr double tube_reach = 0.98;
constexpr double placing_length = 0.004;
constexpr double placing_isolation = 0.0625;
static_assert(is_below(tube_reach + section_gain * placing_length, 1));
static_assert(is_below(placing_isolation * (1 + offset_gain), 1));
/// A tube ends at the first s, or at one between the other two. Stops were looked for beyond them.
constexpr double usual_exit = 0.96;
constexpr double least_exit = 0.9;
constexpr double most_exit = 0.97;
static_assert(usual_exit <= most_exit &&
              is_below(most_exit + section_gain * placing_length, tube_reach));
/// A trace's direction is within 45 degrees of its tangent. So the axis that points the right way
/// has more than this cosine with it, and the other has not.
constexpr double forward_cosine = 0.49;
static_assert(is_below(forward_cosine, (Angle::of_tangent(1) + arc_angle).cosine));

// The slide from the true curve to the fitted one.

/// The fitted tangents have at most this slope to the axis. So have all those of the slide.
constexpr double fit_slope = 0.499;
constexpr Angle slide_angle = Angle::of_tangent(fit_slope);
static_assert(is_below(arc_angle.sine, slide_angle.sine));
/// A change in a tangent vector counts against that slope by at most this multiple of its length.
constexpr double slack_gain = 1.12;
static_assert(is_below(1 / slide_angle.cosine, slack_gain));
/// Tubes whose axes have at least this cosine with the first one's all advance along it.
constexpr double in_line_cosine = 0.501;
static_assert(is_acute(Angle::of_cosine(in_line_cosine) + slide_angle));
/// Two other parts each keep within this share of their distance.
constexpr double gap_share = 0.49;
static_assert(is_below(2 * gap_share, 1));

// The ball around a singular vertex.

/// While axes have this cosine with the first one, tangents and chords from the vertex all lie in
/// a cone of less than 45 degrees, so the distance from the vertex grows.
constexpr double first_cosine = 0.9663;
constexpr Angle first_cone = Angle::of_cosine(first_cosine) + slide_angle;
static_assert(is_acute(first_cone + first_cone));
/// Later, it grows if the way from the vertex has at most this slope to the axis, and the vertex
/// and the point each stray by at most `outward_share` of the distance along that axis.
constexpr double outward_slope = 1.19;
constexpr double outward_share = 0.0625;
static_assert(is_below(outward_slope * fit_slope + 2 * outward_share / slide_angle.cosine, 1));
/// In radii of the ball. Inner tubes end within `inner_reach`, and they and the vertex stray by at
/// most `inner_share`. Tubes that are not outward stray by `outer_share` of their distance, which
/// is at least 1. Neither kind reaches the sphere of radius `star_sphere` around the moving vertex,
/// and the fitted edges are proved disjoint as far as `star_core`.
constexpr double inner_reach = 0.65;
constexpr double inner_share = 0x1p-5;
constexpr double outer_share = 0.2;
constexpr double star_sphere = 0.75;
constexpr double star_core = 0.8;
static_assert(is_below(inner_reach + 2 * inner_share, star_sphere));
static_assert(is_below(star_sphere, 1 - outer_share - inner_share));
static_assert(is_below(star_sphere, star_core));

// Smoothness.

/// A model's limiting tangents are within the first angle, and an edge leaves within the second of
/// those. Beyond that, a control point may be off by `rounding_places` units in the last place.
constexpr double model_tangent_error = 0x1p-26;
constexpr double leaving_error = 8e-8;
constexpr double rounding_places = 40;
static_assert(model_tangent_error + leaving_error < 1e-7);

// Patches.

/// In a ball, two sheets have slopes to their tangent planes that add up to at most this share of
/// the sine of their angle. They then meet in one arc, whose chords are within `arc_spread` times
/// that share of the planes' line.
constexpr double ball_slope_share = 0.125;
constexpr double arc_spread = 1.25;
static_assert(is_below(1 / (1 - ball_slope_share), arc_spread));
/// That arc passes within the first share of the radius from the centre, so it goes all through
/// the part within the second.
constexpr double ball_miss = 0.125;
constexpr double ball_core = 0.75;
static_assert(is_below(ball_core + ball_miss + ball_core * ball_slope_share * arc_spread, 1));
/// A patch counts as smooth across a knot line where its normal jumps by no more than this.
constexpr double rounding_kink = 1e-7;
/// Along a tube the share is smaller, and the planes' line has at most this slope to the axis.
constexpr double tube_slope_share = 0x1p-6;
constexpr double line_slope = 0.235;
static_assert(
    is_below((Angle::of_tangent(line_slope) + Angle::of_sine(tube_slope_share * arc_spread)).sine,
             arc_angle.sine));
/// So the arc's point in the plane across the axis is within this many misses of the centre.
constexpr double section_reach = 2.1;
static_assert(is_below(1 + 1 / arc_angle.cosine, section_reach));

/// Two arcs from one point share no other while their tubes' axes have less than this cosine.
constexpr double apart_cosine = 0.86;
static_assert(is_below(apart_cosine, (arc_angle + arc_angle).cosine));
/// Two points of M that are within a radius of one point differ in s by this many radii over the
/// length.
constexpr double match_gain = 2.6;
static_assert(is_below(2 / least_advance, match_gain));

// Exact arcs.

/// Rounding moves an arc by at most the first share of the model's clearance, and of its vertices'
/// distances. It moves a control point by at most the second share of the advance of a leg, so
/// tangents turn by far less than `leaving_error` allows at the ends.
constexpr double arc_share = 0x1p-12;
constexpr double leg_share = 0x1p-26;
static_assert(4 * leg_share < leaving_error && leg_share < arc_share);

// A blunted tip.

/// A tube advances along a direction with which its axis has more than this cosine. It then
/// advances along the normal of the floor too, which is tilted by at most `floor_sine`.
constexpr double advance_cosine = 0.35;
constexpr double floor_sine = 0.03125;
static_assert(is_acute(Angle::of_cosine(advance_cosine) + arc_angle + Angle::of_sine(floor_sine)));
/// A point is above that floor if the chord to it from a cut rises by this share of its length.
constexpr double summit_sine = 0.125;
static_assert(is_below(floor_sine, summit_sine));

}  // namespace detail::theorem
CERTCURVE_END
