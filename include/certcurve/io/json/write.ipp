#pragma once

#include <certcurve/curve/names.hpp>
#include <certcurve/io/escape.hpp>
#include <certcurve/io/json.hpp>
#include <certcurve/io/number_text.hpp>

CERTCURVE_BEGIN
namespace detail {

/// `Number` is `BigFloat`, or `double` for a curve of that type.
template <class Number>
class JsonCurveWriter {
 public:
  JsonCurveWriter(int dimension, int bits, const JsonExtras& extras)
      : dimension_(dimension), bits_(bits), extras_(extras) {}

  std::string text(const Curve<Number, 3>& curve, const JoinedEdges& joined) && {
    validity::check(curve);
    header(curve);
    key("vertices", 1);
    list(curve.vertices, 2);
    key("edges", 1);
    list(curve.edges, 2, [&](const Edge<Number, 3>& edge) {
      const auto index = static_cast<std::size_t>(&edge - curve.edges.data());
      write(edge, std::binary_search(joined.begin(), joined.end(), index));
    });
    if (extras_.stats) {
      key("stats", 1);
      open("method", to_string(curve.stats.method));
      key("seconds");
      text_ += number_text(extras_.stats->seconds);
      member("control_points", count_control_points(curve));
      text_ += '}';
    }
    text_ += "}\n";
    return std::move(text_);
  }

 private:
  void header(const Curve<Number, 3>& curve) {
    open("format", "certcurve/1");
    if (extras_.name) member("name", *extras_.name);
    member("dimension", dimension_);
    member("digits", scalar::digits(bits_));
    member("bits", bits_);
    member("method", to_string(curve.stats.method));
    bound("error_bound", curve.error_bound);
    if (!extras_.states_gap && curve.gap == Number(0) && curve.relations.empty()) return;
    bound("gap", curve.gap);
    key("relations", 1);
    list(curve.relations, 2);
  }

  /// Printed towards zero, a bound is at most every eps or tolerance that its value is at most.
  void bound(const char* name, const BigFloat& value) {
    key(name);
    text_ += number_text(shortest_digits(value, printed_bits(), true));
  }

  /// A float is printed as the double that it is, since most readers of JSON have only those.
  int printed_bits() const { return std::max(bits_, 53); }

  /// Starts a new line with this indent, if it is not 0 and the layout has lines.
  void space(std::size_t indent, const char* otherwise) {
    if (indent == 0 || extras_.one_line) {
      text_ += otherwise;
    } else {
      (text_ += '\n').append(indent, ' ');
    }
  }
  void key(const char* name, std::size_t indent = 0) {
    text_ += ',';
    space(indent, " ");
    ((text_ += '"') += name) += "\": ";
  }
  template <class Value>
  void open(const char* name, const Value& value) {
    ((text_ += "{\"") += name) += "\": ";
    write(value);
  }
  template <class Value>
  void member(const char* name, const Value& value) {
    key(name);
    write(value);
  }

  template <class Item, class Write>
  void list(const std::vector<Item>& items, std::size_t indent, const Write& write_item) {
    text_ += '[';
    for (const Item& item : items) {
      const bool first = &item == items.data();
      if (!first) text_ += ',';
      space(indent, first ? "" : " ");
      write_item(item);
    }
    text_ += ']';
  }
  template <class Item>
  void list(const std::vector<Item>& items, std::size_t indent) {
    list(items, indent, [this](const Item& item) { this->write(item); });
  }
  template <class Item>
  void write(const std::vector<Item>& items) {
    list(items, 0);
  }

  void write(std::string_view words) { text_ += json_quoted(words); }
  void write(int count) { text_ += std::to_string(count); }
  void write(std::size_t count) { text_ += std::to_string(count); }
  void write(double number) { text_ += number == 0 ? "0" : number_text(number); }
  void write(const BigFloat& number) {
    text_ += number_text(shortest_digits(number, printed_bits()));
  }

  void coordinates(const Number* point, int count) {
    for (int i = 0; i < count; ++i) {
      text_ += i == 0 ? "[" : ", ";
      write(point[i]);
    }
    text_ += ']';
  }
  void write(const Point<Number, 2>& point) { coordinates(point.data(), 2); }
  void write(const Point<Number, 3>& point) { coordinates(point.data(), dimension_); }

  void write(const Vertex<Number, 3>& vertex) {
    open("point", vertex.point);
    member("kind", to_string(vertex.kind));
    if (vertex.width != Number(0)) member("width", vertex.width);
    text_ += '}';
  }
  void write(const Piece<Number, 3>& piece) {
    open("points", piece.points);
    member("weights", piece.weights);
    text_ += '}';
  }
  /// `flag` is a further key, whose value is true, or null.
  template <int Dim>
  void write(const Nurbs<Number, Dim>& spline, const char* flag) {
    open("degree", spline.degree);
    member("knots", spline.knots);
    member("points", spline.points);
    member("weights", spline.weights);
    if (flag != nullptr) {
      key(flag);
      text_ += "true";
    }
    text_ += '}';
  }
  void write(const PCurveSegment<Number>& segment) {
    write(segment.spline, segment.iso ? "iso" : nullptr);
  }
  void write(const Shape<Number, 3>& shape) {
    open("kind", to_string(shape.kind));
    member("centre", shape.centre);
    member("axis", shape.axis);
    key("normal");
    coordinates(shape.normal.data(), 3);
    member("radius", shape.radius);
    member("minor_radius", shape.minor_radius);
    text_ += '}';
  }
  void write(const Edge<Number, 3>& edge, bool joined) {
    open("from", edge.from);
    member("to", edge.to);
    member("contact", to_string(edge.contact));
    if (edge.width != Number(0)) member("width", edge.width);
    if (edge.shape.kind != ShapeKind::general) {
      key("shape", 3);
      write(edge.shape);
    }
    if (edge.spline) {
      key("spline", 3);
      write(*edge.spline, joined ? "joined" : nullptr);
    }
    if (!edge.pcurves.empty()) {
      key("pcurves", 3);
      list(edge.pcurves, 4);
    }
    key("pieces", 3);
    list(edge.pieces, 4);
    text_ += '}';
  }

  int dimension_;
  int bits_;
  const JsonExtras& extras_;
  std::string text_;
};

CERTCURVE_INLINE std::string stored_json_text(const StoredCurve& stored, const JoinedEdges& joined,
                                              const JsonExtras& extras) {
  return JsonCurveWriter<BigFloat>(stored.dimension, stored.bits, extras)
      .text(stored.curve, joined);
}

CERTCURVE_INLINE std::string doubles_json_text(const Curve<double, 3>& curve,
                                               const JoinedEdges& joined,
                                               const JsonExtras& extras) {
  return JsonCurveWriter<double>(3, scalar::bits<double>(), extras).text(curve, joined);
}

}  // namespace detail
CERTCURVE_END
