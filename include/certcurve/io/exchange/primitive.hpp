// Lines, circles and ellipses as files hold them, and the proof that one is near an edge.
#pragma once

#include <certcurve/io/exchange/parts.hpp>
#include <certcurve/taylor/elementary.hpp>

CERTCURVE_BEGIN
namespace detail::exchange {

constexpr double full_turn = 6.283185307179586;

/// The segment between an edge's ends, or an arc that turns anticlockwise about `shape.normal`.
struct Primitive {
  Shape<double, 3> shape;
  double start = 0;     ///< The arc's first parameter, in radians from `shape.axis`.
  double sweep = 0;     ///< `full_turn` if the edge is closed.
  double distance = 0;  ///< Proved, to the edge and back.
};

/// The edge lies in the hull of its control points, and runs from one end of the segment to the
/// other. The last term covers a file that holds a rounded direction and length.
inline Primitive segment_along(const Edge<double, 3>& edge) {
  const Place& first = edge.pieces.front().points.front();
  const Vec<Near> chord = way(first, edge.pieces.back().points.back());
  const Vec<double> direction = unit(midpoint(chord));
  double distance = 0;
  for (const auto& piece : edge.pieces) {
    for (const Place& point : piece.points) {
      const Vec<Near> offset = way(first, point);
      const double t = dot(midpoint(offset), direction) / length(midpoint(chord));
      distance = worse(distance, upper_length(offset - chord * Near(std::clamp(t, 0.0, 1.0))));
    }
  }
  return {{ShapeKind::line, first, place(direction)},
          0,
          0,
          up(distance + 0x1p-50 * upper_length(chord))};
}

/// Coordinates in which a circle or ellipse is the unit circle of the first two. The third is the
/// height above its plane. As in STEP, the axis is made normal to the normal, and both unit.
class Chart {
 public:
  explicit Chart(const Shape<double, 3>& shape) : centre_(shape.centre) {
    const auto z = direction_of(to_balls(vec(shape.normal)));
    const auto x = z ? direction_of(across(to_balls(vec(shape.axis)), *z)) : std::nullopt;
    const Near major(shape.radius);
    const Near minor(shape.minor_radius);
    if (z && x && minor.sign() > 0 && major.mid >= minor.mid) {
      rows_ = {*x / major, cross(*z, *x) / minor, *z};
    }
  }

  /// Zero if the shape is degenerate.
  Vec<Near> operator()(const Place& point) const {
    const Vec<Near> offset = way(centre_, point);
    return {dot(rows_[0], offset), dot(rows_[1], offset), dot(rows_[2], offset)};
  }

 private:
  Place centre_;
  std::array<Vec<Near>, 3> rows_{};
};

inline Near turning(const Vec<Near>& a, const Vec<Near>& b) { return a[0] * b[1] - a[1] * b[0]; }

/// An arc of the conic that a part keeps beside, before its ends are rounded to angles.
struct Sector {
  double sweep = 0;  ///< An estimate.
  double distance = HUGE_VAL;
};

/// If the control points lie between the rays from the centre through the part's ends, the part
/// meets every ray between those and no other. Its distance from the conic along a ray is then at
/// most |1 - 1/r| times that from the centre, where r^2 - 1 is a quotient of two forms.
inline Sector sector_of(const Part& part, const Shape<double, 3>& shape, const Chart& chart) {
  const Piece<double, 3>& piece = part.piece;
  std::vector<Vec<Near>> at;
  double height = 0;
  double reach = 0;
  for (const Place& point : piece.points) {
    at.push_back(chart(point));
    height = worse(height, at.back()[2].upper());
    reach = worse(reach, upper_length(way(shape.centre, point)));
  }
  const Near turn = turning(at.front(), at.back());
  if (turn.sign() <= 0) return {};
  for (std::size_t i = 1; i + 1 < at.size(); ++i) {
    if (turning(at.front(), at[i]).sign() <= 0 || turning(at[i], at.back()).sign() <= 0) return {};
  }
  const auto square = [](const Form& form) { return product(form, form); };
  const Form uu = square(weighted(piece, [&](std::size_t i) { return at[i][0]; }));
  const Form vv = square(weighted(piece, [&](std::size_t i) { return at[i][1]; }));
  const Form ww = square(denominator_of(piece));
  double excess = 0;
  for (std::size_t i = 0; i < ww.size(); ++i) {
    if (!ww[i].excludes_zero()) return {};
    excess = worse(excess, ((uu[i] + vv[i]) / ww[i] - 1).upper());
  }
  if (!(excess < 0.5)) return {};
  // |r - 1| = |r^2 - 1| / (r + 1), and r >= 1 - excess.
  const double off = up(excess / (2 - excess));
  const double radial = off * std::min(shape.radius, reach / (1 - excess));
  const Near along = at.front()[0] * at.back()[0] + at.front()[1] * at.back()[1];
  return {std::atan2(turn.mid, along.mid), up(radial + height + part.slack)};
}

/// Bounds the angle in the chart between a parameter and the ray through a point.
inline double angle_between(double parameter, const Vec<Near>& point) {
  const auto [sine, cosine] = sine_cosine(Near(parameter));
  const Near along = cosine * point[0] + sine * point[1];
  return along.sign() > 0 ? (turning({cosine, sine, 0}, point) / along).upper() : HUGE_VAL;
}

/// The arc of a circle or ellipse beside these parts, which run end to end. Its distance is
/// infinite if they do not go steadily round it, once at most. The 2^-48 of the radius covers a
/// file that holds degrees, or an ellipse's major axis and ratio.
inline Primitive arc_along(const std::vector<Part>& parts, const Shape<double, 3>& shape) {
  const Chart chart(shape);
  const Place& first = parts.front().piece.points.front();
  const Place& last = parts.back().piece.points.back();
  const auto parameter = [](const Vec<Near>& at) { return std::atan2(at[1].mid, at[0].mid); };
  Primitive arc{shape, parameter(chart(first))};
  double swept = 0;
  for (const Part& part : parts) {
    const Sector sector = sector_of(part, shape, chart);
    swept += sector.sweep;
    arc.distance = worse(arc.distance, sector.distance);
  }
  double overhang = 0;
  if (points::same(first, last)) {
    arc.sweep = full_turn;
  } else {
    arc.sweep = parameter(chart(last)) - arc.start;
    if (arc.sweep <= 0) arc.sweep += full_turn;
    overhang = worse(angle_between(arc.start, chart(first)),
                     angle_between(arc.start + arc.sweep, chart(last)));
  }
  const bool once = std::abs(swept - arc.sweep) < 1;
  arc.distance = once ? up(arc.distance + (overhang + 0x1p-48) * shape.radius) : HUGE_VAL;
  return arc;
}

}  // namespace detail::exchange
CERTCURVE_END
