// Which line, circle or ellipse an edge may be written as.
#pragma once

#include <certcurve/io/exchange/primitive.hpp>

CERTCURVE_BEGIN
namespace detail::exchange {

/// Readers take angles that differ by less for equal, and AutoCAD refuses a thinner ellipse.
constexpr double least_ratio = 1e-6;

/// How many times a reader's resolution a distance must be, to be safe with it.
constexpr double margin = 10;

/// What a format, and the programs that read it, can take.
struct Readers {
  double resolution = 0;    ///< They may take points for one that are nearer than this.
  bool level_only = false;  ///< They misplace a conic that is not parallel to the xy plane.
  double rounding = 0;      ///< Of an edge's largest coordinate, what counts as exact.
  double allowance = 0;     ///< How much farther than that a conic may be from its pieces.
};

/// Fits put the ends of their pieces on the true curve.
inline std::vector<Place> joints_of(const Edge<double, 3>& edge) {
  std::vector<Place> joints{edge.pieces.front().points.front()};
  for (const Part& part : stretches_of(edge)) {
    joints.push_back(part.piece.points.back());
  }
  return joints;
}

/// The circle through three of the joints, and the ellipse through five. Either may be nonsense.
inline std::vector<Shape<double, 3>> guess_conics(const std::vector<Place>& joints) {
  const auto joint = [&](std::size_t k, std::size_t of) {
    return vec(joints[k * (joints.size() - 1) / of]) - vec(joints[0]);
  };
  const double scale = length(joint(1, 3));
  const Vec<double> x = unit(joint(1, 3));
  const Vec<double> z = unit(cross(x, joint(2, 3)));
  const Vec<double> y = cross(z, x);
  const auto flat = [&](std::size_t k, std::size_t of) {
    return Vec<double>(dot(joint(k, of), x) / scale, dot(joint(k, of), y) / scale, 1);
  };
  const auto shape = [&](ShapeKind kind, double u, double v, double angle, double a, double b) {
    const Vec<double> centre = vec(joints[0]) + (x * u + y * v) * scale;
    const Vec<double> axis = x * std::cos(angle) + y * std::sin(angle);
    return Shape<double, 3>{kind, place(centre), place(axis), place(z), a * scale, b * scale};
  };
  const Vec<double> third = flat(2, 3);
  const double rise = (third[0] * (third[0] - 1) + third[1] * third[1]) / (2 * third[1]);
  const double radius = std::hypot(0.5, rise);

  // Two pairs of lines through four points span the conics through them.
  const auto line = [&](std::size_t k) { return cross(flat(k, 5), flat((k + 1) % 4, 5)); };
  const auto entry = [&](int i, int j) {
    const auto pair = [&](std::size_t k) {
      return (line(k)[i] * line(k + 2)[j] + line(k)[j] * line(k + 2)[i]) /
             (dot(line(k), flat(4, 5)) * dot(line(k + 2), flat(4, 5)));
    };
    return pair(0) - pair(1);
  };
  const Vec<double> first(entry(0, 0), entry(0, 1), entry(0, 2));
  const Vec<double> second(entry(1, 0), entry(1, 1), entry(1, 2));
  const Vec<double> pole = cross(first, second);
  const double u = pole[0] / pole[2];
  const double v = pole[1] / pole[2];
  // About its centre the conic is a x^2 + 2 b x y + c y^2 = 1. It passes through the first joint.
  const double level = -(first[2] * u + second[2] * v);
  const double a = first[0] / level;
  const double b = first[1] / level;
  const double c = second[1] / level;
  const double steep = (a + c) / 2 + std::hypot((a - c) / 2, b);
  return {shape(ShapeKind::circle, 0.5, rise, 0, radius, radius),
          shape(ShapeKind::ellipse, u, v, std::atan2(-2 * b, c - a) / 2,
                std::sqrt(steep / (a * c - b * b)), 1 / std::sqrt(steep))};
}

/// Whether the joints seem to be within this distance of the conic.
inline bool seems_to_hold(const Shape<double, 3>& shape, const std::vector<Place>& joints,
                          double distance) {
  const Chart chart(shape);
  return std::all_of(joints.begin(), joints.end(), [&](const Place& joint) {
    const Vec<double> at = midpoint(chart(joint));
    return std::abs(std::hypot(at[0], at[1]) - 1) * shape.radius + std::abs(at[2]) <= distance;
  });
}

/// The edge's own shape if it has one. Otherwise those that its joints lie on, within `scatter`.
inline std::vector<Shape<double, 3>> guess_shapes(const Edge<double, 3>& edge, double scatter) {
  const ShapeKind kind = edge.shape.kind;
  if (kind == ShapeKind::circle || kind == ShapeKind::ellipse) return {edge.shape};
  if (kind != ShapeKind::general) return {};
  const std::vector<Place> joints = joints_of(edge);
  std::vector<Shape<double, 3>> shapes;
  for (const Shape<double, 3>& shape : guess_conics(joints)) {
    if (seems_to_hold(shape, joints, scatter)) shapes.push_back(shape);
  }
  return shapes;
}

/// The line, circle or ellipse that is proved near enough to the edge, if the readers can take it.
/// Where they are `level_only`, its normal is along z exactly.
inline std::optional<Primitive> primitive_for(const Edge<double, 3>& edge, const Readers& readers) {
  const double rounding = readers.rounding * Extent(edge).largest;
  if (!points::same(edge.pieces.front().points.front(), edge.pieces.back().points.back())) {
    const Primitive segment = segment_along(edge);
    if (segment.distance <= rounding) return segment;
  }
  // Joints are far nearer the true curve than pieces are, so what is merely near a conic fails.
  for (Shape<double, 3> shape : guess_shapes(edge, 16 * rounding + readers.allowance / 1024)) {
    if (shape.kind == ShapeKind::ellipse &&
        shape.minor_radius < std::max(margin * readers.resolution, least_ratio * shape.radius)) {
      continue;
    }
    if (readers.level_only) {
      shape.normal = {0, 0, std::copysign(1.0, shape.normal[2])};
      const bool round = shape.kind == ShapeKind::circle;
      shape.axis = round ? Place(1, 0, 0) : place(unit(Vec(shape.axis[0], shape.axis[1], 0.0)));
    }
    Primitive arc = arc_along(parts_of(edge, 0), shape);
    // The hulls of smaller parts are tighter.
    if (arc.distance > rounding) arc = arc_along(parts_of(edge, 2), shape);
    if (arc.distance <= rounding + readers.allowance && arc.sweep >= least_ratio) return arc;
  }
  return std::nullopt;
}

}  // namespace detail::exchange
CERTCURVE_END
