#pragma once

#include <certcurve/analytic/clip.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

/// A conic's (p, q). Its angle grows along an edge.
using Ratio = std::array<Near, 2>;

/// The polar forms of a conic's denominator and numerator.
inline Near weight_at(const ConicCurve& conic, const Ratio& a, const Ratio& b) {
  return a[0] * b[0] + a[1] * b[1] * conic.bend();
}
inline NearVec offset_at(const ConicCurve& conic, const Ratio& a, const Ratio& b) {
  return conic.inward * (a[1] * b[1]) + conic.aside * (a[0] * b[1] + a[1] * b[0]);
}
inline bool is_before(const Ratio& a, const Ratio& b) {
  return (a[0] * b[1] - a[1] * b[0]).sign() > 0;
}
inline double angle_of(const Ratio& a) { return std::atan2(a[1].mid, a[0].mid); }

/// The shape of the edge that starts at a point, where the denominator has this sign.
inline ConicShape<double> shape_of(const ConicCurve& conic, const Vec<double>& start, int sign) {
  const Vec<double> inward = midpoint(conic.inward);
  const Vec<double> aside = midpoint(conic.aside);
  ConicShape<double> shape{conic.kind,         midpoint(conic.apex) + inward * (0.5 * conic.bend()),
                           unit(inward),       unit(cross(aside, inward)) * sign,
                           length(inward) / 2, length(aside)};
  if (conic.kind == ShapeKind::parabola) {
    shape.radius = dot(aside, aside) / length(inward);
    shape.minor_radius = 0;
  } else if (conic.kind == ShapeKind::circle) {
    shape.axis = unit(start - shape.centre);
    shape.minor_radius = shape.radius;
  } else if (dot(shape.axis, start - shape.centre) < 0) {
    shape.axis = -shape.axis;
  }
  return shape;
}

/// The arc from a to b, which is at most half a turn later. An ellipse gets pieces of at most a
/// third of its eccentric angle. Assumes that the arc is finite.
inline bool add_pieces(const ConicCurve& conic, Ratio a, const Ratio& b, double turn,
                       ExactArc& arc) {
  constexpr double sixth = 1.0471975511965976;
  const int count =
      conic.bend() > 0 ? std::max(1, static_cast<int>(std::ceil(turn / sixth - 0.01))) : 1;
  const double first = count > 1 ? angle_of(a) : 0;
  const int sign = weight_at(conic, a, a).sign();
  if (sign == 0) return false;
  NearVec start = conic.apex + offset_at(conic, a, a) / weight_at(conic, a, a);
  arc.shape = shape_of(conic, midpoint(start), sign);
  arc.pieces.reserve(count);
  for (int k = 1; k <= count; ++k) {
    const double angle = first + turn * k / count;
    const Ratio next = k == count ? b : Ratio{Near(std::cos(angle)), Near(std::sin(angle))};
    const Near middle = weight_at(conic, a, next);
    const Near last = weight_at(conic, next, next);
    const Near ends = square_root(weight_at(conic, a, a) * last);
    if (!is_before(a, next) || middle.sign() != sign || last.sign() != sign || ends.sign() <= 0)
      return false;
    const ArcPiece& piece = arc.pieces.emplace_back(
        ArcPiece{start, conic.apex + offset_at(conic, a, next) / middle,
                 conic.apex + offset_at(conic, next, next) / last, absolute(middle) / ends});
    const double legs =
        length(midpoint(piece.corner - start)) + length(midpoint(piece.end - piece.corner));
    arc.length += (legs * piece.weight.mid + 2 * length(midpoint(piece.end - start))) /
                  (2 + piece.weight.mid);
    start = piece.end;
    a = next;
  }
  if (conic.kind == ShapeKind::circle) arc.length = 2 * turn * arc.shape.radius;
  return true;
}

/// A point in the box at which a conic enters it, leaves it, or has a node.
struct Clipper::Mark {
  Ratio ratio;
  double angle = 0;  ///< From 0 to pi.
  std::size_t vertex = 0;
  bool starts_arc = true;
};

CERTCURVE_INLINE Clipper::Side Clipper::side_of(const NearVec& point, int ignored_axis) const {
  Side side = Side::inside;
  for (int i = 0; i < 3; ++i) {
    if (i == ignored_axis) continue;
    const int least =
        std::min((point[i] - region_.faces[i][0]).sign(), (region_.faces[i][1] - point[i]).sign());
    if (least < 0) return Side::outside;
    if (least == 0) side = Side::unknown;
  }
  return side;
}

CERTCURVE_INLINE std::size_t Clipper::add_vertex(const NearVec& point, VertexKind kind) {
  if (model.vertices.empty()) model.vertices.reserve(4);
  model.vertices.emplace_back(point, kind);
  return model.vertices.size() - 1;
}

CERTCURVE_INLINE std::size_t Clipper::node(std::size_t index, const NearVec& point) {
  if (!nodes_[index]) nodes_[index] = add_vertex(point, VertexKind::singular);
  return *nodes_[index];
}

CERTCURVE_INLINE bool Clipper::add_point(const NearVec& point) {
  const Side side = side_of(point);
  if (side == Side::inside) add_vertex(point, VertexKind::isolated);
  return side != Side::unknown;
}

/// The line is in the box between its last entry into a slab and its first exit from one.
CERTCURVE_INLINE bool Clipper::add_line(const Line& line, bool has_node) {
  const std::size_t curve = curves_++;
  const NearVec& way = line.direction;
  const NearVec middle = line.point + way * dot(region_.centre - line.point, way);
  const Near reach(region_.radius * 1.125);
  std::array<std::optional<NearVec>, 2> ends;
  for (int face = 0; face < 6; ++face) {
    const int i = face / 2;
    const Near& level = region_.faces[i][face % 2];
    const Near gap = level - middle[i];
    if (gap.lower() > (way[i] * reach).upper()) {
      if (gap.sign() == (face % 2 == 0 ? 1 : -1)) return true;
      continue;
    }
    if (!way[i].excludes_zero()) return false;
    NearVec point = middle + way * (gap / way[i]);
    point[i] = level;
    const Side side = side_of(point, i);
    if (side == Side::unknown) return false;
    if (side == Side::inside) ends[way[i].sign() == (face % 2 == 0 ? 1 : -1) ? 0 : 1] = point;
  }
  if (!ends[0] || !ends[1]) return !ends[0] && !ends[1];

  const Side node_side = has_node ? side_of(line.point) : Side::outside;
  if (node_side == Side::unknown) return false;
  std::size_t from = add_vertex(*ends[0], VertexKind::boundary);
  const auto add_arc = [&](std::size_t to) {
    const NearVec& start = model.vertices[from].first;
    const NearVec& end = model.vertices[to].first;
    const ConicShape<double> shape{ShapeKind::line, midpoint(start), midpoint(way), {}, 0, 0};
    model.arcs.push_back({from,
                          to,
                          {{start, {}, end, 1}},
                          line.contact,
                          shape,
                          length(midpoint(end - start)),
                          curve});
    from = to;
  };
  if (node_side == Side::inside) add_arc(node(0, line.point));
  add_arc(add_vertex(*ends[1], VertexKind::boundary));
  return true;
}

/// Adds the points in the box where the conic crosses a plane: a face, whose normal points into the
/// box, or else for a `face` of -1 the other curve's. Its height is a p^2 + 2 b p q + c q^2 over
/// the denominator.
CERTCURVE_INLINE bool Clipper::add_marks(const ConicCurve& conic, const NearPlane& plane, int face,
                                         std::vector<Mark>& marks) {
  const auto height = [&](const NearVec& v) {
    return face < 0 ? dot(v, plane.normal) : v[face / 2] * plane.normal[face / 2];
  };
  const Near a = height(conic.apex - plane.point);
  const Near b = height(conic.aside);
  const Near c = height(conic.inward) + a * conic.bend();
  const Near discriminant = b * b - a * c;
  if (discriminant.sign() < 0) return true;
  const Near root = square_root(discriminant);
  const Near large = b.mid < 0 ? root - b : -root - b;
  std::array<Ratio, 2> roots{{{large, a}, {c, large}}};
  if (discriminant.sign() == 0) roots[0] = roots[1] = roots[a.upper() > c.upper() ? 0 : 1];
  for (Ratio& ratio : roots) {
    const Near weight = weight_at(conic, ratio, ratio);
    const NearVec offset = offset_at(conic, ratio, ratio);
    const NearVec scaled = (conic.apex - region_.centre) * weight + offset;
    const auto is_beyond = [&](int i) {
      return scaled[i].lower() > up(region_.half[i] * weight.upper());
    };
    if (is_beyond(0) || is_beyond(1) || is_beyond(2)) continue;
    if (discriminant.sign() == 0 || !weight.excludes_zero()) return false;

    NearVec point = conic.apex + offset / weight;
    if (face >= 0) point[face / 2] = plane.point[face / 2];
    const Side side = side_of(point, face < 0 ? -1 : face / 2);
    if (side == Side::outside) continue;
    const auto& [p, q] = ratio;
    const int rise = ((c - a) * p * q + b * (p * p - q * q)).sign() * weight.sign();
    const auto& planes = model.planes;
    const int which =
        face >= 0 ? 1
                  : dot(point - (*planes)[0].point, cross((*planes)[0].normal, (*planes)[1].normal))
                        .sign();
    if (side == Side::unknown || rise == 0 || which == 0) return false;
    if (q.mid < 0 || (q.mid == 0 && p.mid < 0)) ratio = {-p, -q};
    marks.push_back(
        {ratio, angle_of(ratio),
         face < 0 ? node(which > 0 ? 1 : 0, point) : add_vertex(point, VertexKind::boundary),
         face < 0 || rise > 0});
  }
  return true;
}

CERTCURVE_INLINE bool Clipper::add_conic(const ConicCurve& conic) {
  const std::size_t curve = curves_++;
  std::vector<Mark> marks;
  for (int face = 0; face < 6; ++face) {
    NearPlane plane;
    plane.point[face / 2] = region_.faces[face / 2][face % 2];
    plane.normal[face / 2] = face % 2 == 0 ? 1 : -1;
    if (!add_marks(conic, plane, face, marks)) return false;
  }
  if (model.planes && !add_marks(conic, (*model.planes)[1 - curve], -1, marks)) return false;
  if (marks.empty()) {
    const Side side = side_of(conic.apex);
    if (side != Side::inside) return side == Side::outside;
    marks.push_back({{1, 0}, 0, add_vertex(conic.apex, VertexKind::seam), true});
  }

  constexpr double half_turn = 3.141592653589793;
  std::sort(marks.begin(), marks.end(),
            [](const Mark& a, const Mark& b) { return a.angle < b.angle; });
  for (std::size_t k = 0; k < marks.size(); ++k) {
    const Mark& from = marks[k];
    Mark to = marks[(k + 1) % marks.size()];
    if (k + 1 == marks.size()) to = {{-to.ratio[0], -to.ratio[1]}, to.angle + half_turn, to.vertex};
    if (marks.size() > 1 && !is_before(from.ratio, to.ratio)) return false;
    if (!from.starts_arc) continue;
    ExactArc& arc =
        model.arcs.emplace_back(ExactArc{from.vertex, to.vertex, {}, conic.contact, {}, 0, curve});
    if (!add_pieces(conic, from.ratio, to.ratio, to.angle - from.angle, arc)) return false;
  }
  // The least radius of curvature, and half the distance between a hyperbola's branches.
  const double depth = upper_length(conic.inward);
  const double width = std::max(lower_length(conic.aside), 0.0);
  model.clearance =
      std::min({model.clearance, down(2 * width * width / depth), lower_length(conic.inward) / 2});
  return true;
}

}  // namespace detail::analytic
CERTCURVE_END
