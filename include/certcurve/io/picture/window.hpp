// What the pictures share: the curve in a window, with ticks, colours and words.
#pragma once

#include <array>
#include <certcurve/curve/box.hpp>
#include <certcurve/io/stored_curve.hpp>

CERTCURVE_BEGIN
namespace detail::pictures {

struct Tick {
  double at = 0;
  std::string label;
};

/// The window is centred on the origin and scaled before rounding to doubles, so a tiny curve far
/// away keeps its shape.
struct Picture {
  Curve<double, 3> curve;
  /// The window's half sides: the longest is 1, and a plane curve's third is 0.
  Eigen::Vector3d half = Eigen::Vector3d::Zero();
  std::vector<Range> window;  ///< In the curve's own coordinates.
  std::array<std::vector<Tick>, 3> ticks;
  /// The counts and the bound, and how the window differs from the box.
  std::string summary;
};

/// Colours that are easy to tell apart, in a cycle.
inline const char* colour(std::size_t index) {
  constexpr std::array<const char*, 12> colours{"#1f6fd0", "#e8710a", "#0f9d75", "#c9338b",
                                                "#7b52d1", "#c79a00", "#12a5c4", "#8c5a3c",
                                                "#16325c", "#78b820", "#f28bb0", "#6e7781"};
  return colours[index % colours.size()];
}

/// The ranges of the curve's coordinates, tight to about 1e-14 of the largest range. Assumes a
/// valid curve with a vertex.
CERTCURVE_INLINE std::vector<Range> extents(const Curve<BigFloat, 3>& curve);

/// Assumes a valid curve and a window with no empty side. A side below a fifth of the longest is
/// stretched to that.
CERTCURVE_INLINE Picture picture_in_window(const StoredCurve& stored,
                                           const std::vector<Range>& window);

/// The window is the box, or a part of it if the curve spans less than a tenth of it. It grows
/// to take in a curve that lies well outside.
CERTCURVE_INLINE Picture picture_in_box(const StoredCurve& stored, const std::vector<Range>& box);

}  // namespace detail::pictures
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/picture/window.ipp>
#endif
