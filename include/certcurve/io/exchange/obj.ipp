#pragma once

#include <certcurve/curve/polyline.hpp>
#include <certcurve/io/escape.hpp>
#include <certcurve/io/number_text.hpp>
#include <certcurve/io/obj.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace obj {

inline double default_tolerance(const Edge<double, 3>& edge, double error_bound) {
  double size = 0;
  double least = 0;
  for (const auto& piece : edge.pieces) {
    least = std::max(least, 4 * hulls::polyline_margin(piece));
    for (const auto& point : piece.points) {
      size = std::max(size, points::distance(point, edge.pieces.front().points.front()));
    }
  }
  return std::max(least, std::clamp(error_bound, 1e-6 * size, 1e-3 * size));
}

inline std::string vertex_line(const Point<double, 3>& point) {
  return "v " + number_text(point[0]) + " " + number_text(point[1]) + " " + number_text(point[2]) +
         "\n";
}

}  // namespace obj

CERTCURVE_INLINE std::string obj_text(const StoredCurve& stored, const Caption& caption,
                                      std::optional<double> tolerance) {
  const Curve<double, 3> curve = in_doubles(stored);
  std::string vertices;
  std::string elements;
  std::size_t count = 0;
  for (const auto& vertex : curve.vertices) {
    vertices += obj::vertex_line(vertex.point);
    ++count;
    if (vertex.kind != VertexKind::isolated) continue;
    elements += "g vertex_" + std::to_string(count - 1) + "\np " + std::to_string(count) + "\n";
  }
  double widest = 0;
  for (std::size_t i = 0; i < curve.edges.size(); ++i) {
    const Edge<double, 3>& edge = curve.edges[i];
    const double own = tolerance ? *tolerance : obj::default_tolerance(edge, curve.error_bound);
    const std::vector<Point<double, 3>> polyline = to_polyline(edge, own);
    widest = std::max(widest, own);
    elements += "g edge_" + std::to_string(i) + "\nl " + std::to_string(edge.from + 1);
    for (std::size_t j = 1; j + 1 < polyline.size(); ++j) {
      vertices += obj::vertex_line(polyline[j]);
      elements += " " + std::to_string(++count);
    }
    elements += " " + std::to_string(edge.to + 1) + "\n";
  }
  const double bound = widest == 0 ? curve.error_bound : up(curve.error_bound + widest);
  std::string text = "# " + accuracy_note(stored, bound) + "\n";
  if (!caption.title.empty()) text += "# " + comment_escaped(printable(caption.title)) + "\n";
  for (const auto& line : caption.lines) text += "# " + comment_escaped(printable(line)) + "\n";
  return text + vertices + elements;
}

}  // namespace detail
CERTCURVE_END
