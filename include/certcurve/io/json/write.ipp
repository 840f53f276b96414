#pragma once

#include <certcurve/curve/names.hpp>
#include <certcurve/curve/nurbs.hpp>
#include <certcurve/io/json.hpp>
#include <certcurve/io/number_text.hpp>

CERTCURVE_BEGIN
namespace detail {

class JsonCurveWriter {
 public:
  // A float is printed as the double that it is, since most readers of JSON have only those.
  explicit JsonCurveWriter(const StoredCurve& stored)
      : stored_(stored), printed_bits_(std::max(stored.bits, 53)) {}

  std::string text(const std::optional<JsonStats>& stats) const {
    const Curve<BigFloat, 3>& curve = stored_.curve;
    const std::string method = word(to_string(curve.stats.method));
    // Printed towards zero, the bound is at most every eps that its value is at most.
    const std::string bound = number_text(shortest_digits(curve.error_bound, printed_bits_, true));
    std::string text = R"({"format": "certcurve/1")" + key("dimension", stored_.dimension) +
                       key("digits", scalar::digits(stored_.bits)) + key("bits", stored_.bits) +
                       key("method", method) + key("error_bound", bound);
    text += ",\n \"vertices\": " + list(curve.vertices, "\n  ");
    text += ",\n \"edges\": " + list(curve.edges, "\n  ");
    if (stats) {
      text += ",\n \"stats\": {\"method\": " + method +
              key("seconds", number_text(stats->seconds)) +
              key("control_points", count_control_points(curve)) + "}";
    }
    return text + "}\n";
  }

 private:
  static std::string word(const std::string& text) { return '"' + text + '"'; }
  static std::string key(const char* name, const std::string& value) {
    return ", " + word(name) + ": " + value;
  }
  template <class Whole, std::enable_if_t<std::is_integral_v<Whole>, int> = 0>
  static std::string key(const char* name, Whole value) {
    return key(name, std::to_string(value));
  }

  template <class Item>
  std::string list(const std::vector<Item>& items, const std::string& new_line = "") const {
    std::string text = "[";
    for (const Item& item : items) {
      if (&item != items.data()) text += new_line.empty() ? ", " : ",";
      text += new_line + value(item);
    }
    return text + "]";
  }

  std::string value(const BigFloat& number) const {
    return number_text(shortest_digits(number, printed_bits_));
  }
  std::string value(const Point<BigFloat, 3>& point, int dimension) const {
    return list(std::vector<BigFloat>(point.data(), point.data() + dimension));
  }
  std::string value(const Point<BigFloat, 3>& point) const {
    return value(point, stored_.dimension);
  }
  std::string value(const Vertex<BigFloat, 3>& vertex) const {
    return "{\"point\": " + value(vertex.point) + key("kind", word(to_string(vertex.kind))) + "}";
  }
  std::string value(const Piece<BigFloat, 3>& piece) const {
    return "{\"points\": " + list(piece.points) + key("weights", list(piece.weights)) + "}";
  }
  std::string value(const Nurbs<BigFloat, 3>& spline) const {
    return "{\"degree\": " + std::to_string(spline.degree) + key("knots", list(spline.knots)) +
           key("points", list(spline.points)) + key("weights", list(spline.weights)) + "}";
  }
  std::string value(const Shape<BigFloat, 3>& shape) const {
    return "{\"kind\": " + word(to_string(shape.kind)) + key("centre", value(shape.centre)) +
           key("axis", value(shape.axis)) + key("normal", value(shape.normal, 3)) +
           key("radius", value(shape.radius)) + key("minor_radius", value(shape.minor_radius)) +
           "}";
  }
  std::string value(const Edge<BigFloat, 3>& edge) const {
    std::string text = "{\"from\": " + std::to_string(edge.from) + key("to", edge.to) +
                       key("contact", word(to_string(edge.contact)));
    if (edge.shape.kind != ShapeKind::general) text += ",\n   \"shape\": " + value(edge.shape);
    if (edge.spline) text += ",\n   \"spline\": " + value(*edge.spline);
    return text + ",\n   \"pieces\": " + list(edge.pieces, "\n    ") + "}";
  }

  const StoredCurve& stored_;
  int printed_bits_;
};

CERTCURVE_INLINE void write_stored_json(std::ostream& out, const StoredCurve& stored,
                                        const std::optional<JsonStats>& stats) {
  validity::check(stored.curve);
  write_whole(out, JsonCurveWriter(stored).text(stats));
}

}  // namespace detail
CERTCURVE_END
