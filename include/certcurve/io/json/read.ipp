#pragma once

#include <certcurve/curve/graph.hpp>
#include <certcurve/curve/names.hpp>
#include <certcurve/io/json.hpp>
#include <certcurve/io/json/cursor.hpp>
#include <certcurve/io/number_text.hpp>
#include <certcurve/io/parse/text.hpp>
#include <istream>

CERTCURVE_BEGIN
namespace detail {
namespace json_input {

inline std::string whole_stream(std::istream& in, const Limits& limits) {
  const auto unreadable = [] { return Error(ErrorCode::invalid_input, "the JSON cannot be read"); };
  if (!in) throw unreadable();
  std::string text;
  constexpr std::streamsize block_size = 1 << 16;
  std::string block(block_size, '\0');
  try {
    // Through the buffer, so that a stream set to throw does not do so at its end.
    while (const std::streamsize size = in.rdbuf()->sgetn(block.data(), block_size)) {
      text.append(block, 0, static_cast<std::size_t>(size));
      input::require_length(text, limits);
    }
  } catch (const std::ios_base::failure&) {
    throw unreadable();
  }
  return input::decode_file(text);
}

/// A first pass, since keys come in any order. Returns the mantissa length to round numbers to.
inline int read_header(JsonCursor cursor, const JsonTarget& target) {
  int bits = target.bits;
  cursor.object({"format", "dimension"}, [&](const std::string& key) {
    if (key == "format") {
      const std::string format = cursor.string();
      if (format == "certcurve/1") return;
      cursor.fail("the format is " + input::in_quotes(format) +
                  R"(, but this version reads "certcurve/1")");
    } else if (key == "dimension") {
      const int dimension = cursor.count();
      if (dimension == target.dimension) return;
      cursor.fail("the dimension is " + std::to_string(dimension) + ", but " +
                  std::to_string(target.dimension) + " was asked for");
    } else if (key == "bits") {
      bits = cursor.count();
      if (bits < 2) cursor.fail("\"bits\" must be at least 2");
      if (bits <= target.bits) return;
      const int digits = scalar::digits(bits);
      cursor.fail("the numbers have " + std::to_string(bits) + " bits, and the type only " +
                      std::to_string(target.bits) + "; try " + std::to_string(digits) + " digits",
                  ErrorCode::insufficient_precision, digits);
    } else {
      cursor.skip();
    }
  });
  cursor.finish();
  return bits;
}

class CurveReader {
 public:
  CurveReader(std::string_view text, const JsonTarget& target, const Limits& limits)
      : cursor_(text, limits),
        target_(target),
        bits_(read_header(cursor_, target)),
        limits_(limits) {}

  JsonCurve result() && {
    read(result_.curve);
    return std::move(result_);
  }

 private:
  void read(Curve<BigFloat, 3>& curve) {
    cursor_.object({"error_bound", "vertices", "edges"}, [&](const std::string& key) {
      if (key == "error_bound") return read(curve.error_bound);
      if (key == "gap") return read(curve.gap);
      if (key == "relations") return read(curve.relations);
      if (key == "vertices") return read(curve.vertices);
      if (key == "edges") return read(curve.edges);
      if (key == "method") return read_word(curve.stats.method, Method::closed_form);
      if (key == "stats") return read(curve.stats);
      cursor_.skip();
    });
  }

  void read(std::string& text) { text = cursor_.string(); }

  void read(Stats& stats) {
    cursor_.object({}, [&](const std::string& key) {
      key == "method" ? read_word(stats.method, Method::closed_form) : cursor_.skip();
    });
  }

  void read(Vertex<BigFloat, 3>& vertex) {
    cursor_.object({"point", "kind"}, [&](const std::string& key) {
      if (key == "point") return read(vertex.point);
      if (key == "width") return read(vertex.width);
      if (key == "kind") return read_word(vertex.kind, VertexKind::seam);
      cursor_.skip();
    });
  }

  void read(Edge<BigFloat, 3>& edge) {
    cursor_.object({"from", "to", "pieces"}, [&](const std::string& key) {
      if (key == "from") return read_count(edge.from);
      if (key == "to") return read_count(edge.to);
      if (key == "pieces") return read(edge.pieces);
      if (key == "spline") return read(*(edge.spline = Nurbs<BigFloat, 3>()));
      if (key == "pcurves") return read(edge.pcurves);
      if (key == "contact") return read_word(edge.contact, Contact::touching);
      if (key == "shape") return read(edge.shape);
      if (key == "width") return read(edge.width);
      cursor_.skip();
    });
  }

  void read(Piece<BigFloat, 3>& piece) {
    cursor_.object({"points", "weights"}, [&](const std::string& key) {
      if (key == "points") return read(piece.points);
      if (key == "weights") return read(piece.weights);
      cursor_.skip();
    });
    limit_degree(static_cast<std::int64_t>(piece.points.size()) - 1);
    if (++pieces_ <= limits_.pieces) return;
    cursor_.fail("there are more than " + std::to_string(limits_.pieces) + " pieces",
                 ErrorCode::limit_exceeded);
  }

  void read(Nurbs<BigFloat, 3>& spline) {
    if (read_spline(spline, "joined")) result_.joined.push_back(result_.curve.edges.size() - 1);
  }

  void read(PCurveSegment<BigFloat>& segment) { segment.iso = read_spline(segment.spline, "iso"); }

  /// Returns whether the key `flag` is there and true.
  template <int Dim>
  bool read_spline(Nurbs<BigFloat, Dim>& spline, const char* flag) {
    bool flagged = false;
    cursor_.object({"degree", "knots", "points", "weights"}, [&](const std::string& key) {
      if (key == "degree") return read_count(spline.degree);
      if (key == "knots") return read(spline.knots);
      if (key == "points") return read(spline.points);
      if (key == "weights") return read(spline.weights);
      if (key != flag) return cursor_.skip();
      flagged = cursor_.boolean();
    });
    limit_degree(spline.degree);
    return flagged;
  }

  void limit_degree(std::int64_t degree) const {
    if (degree <= limits_.degree) return;
    cursor_.fail("the degree is more than " + std::to_string(limits_.degree),
                 ErrorCode::limit_exceeded);
  }

  void read(Shape<BigFloat, 3>& shape) {
    cursor_.object({"kind", "centre", "axis", "normal", "radius", "minor_radius"},
                   [&](const std::string& key) {
                     if (key == "kind") return read_word(shape.kind, ShapeKind::hyperbola);
                     if (key == "centre") return read(shape.centre);
                     if (key == "axis") return read(shape.axis);
                     if (key == "normal") return read_coordinates(shape.normal.data(), 3);
                     if (key == "radius") return read(shape.radius);
                     if (key == "minor_radius") return read(shape.minor_radius);
                     cursor_.skip();
                   });
  }

  template <class Item>
  void read(std::vector<Item>& items) {
    cursor_.array([&] { read(items.emplace_back()); });
  }

  void read(Point<BigFloat, 2>& point) { read_coordinates(point.data(), 2); }
  void read(Point<BigFloat, 3>& point) { read_coordinates(point.data(), target_.dimension); }
  void read_coordinates(BigFloat* point, int dimension) {
    const auto fail = [&] {
      cursor_.fail("expected " + std::to_string(dimension) + " coordinates");
    };
    int count = 0;
    cursor_.array([&] { count < dimension ? read(point[count++]) : fail(); });
    if (count < dimension) fail();
  }

  void read(BigFloat& value) {
    value = nearest_dyadic(cursor_.number(), bits_);
    if (value.sign() == 0) return;
    const bool underflows = value.top() < target_.min_exponent &&
                            rounded_to_unit(value, target_.min_exponent - target_.bits) != value;
    if (underflows || value.top() > target_.max_exponent) {
      cursor_.fail("this number is outside the type's range; try 50 digits",
                   ErrorCode::insufficient_precision, 50);
    }
  }

  template <class Whole>
  void read_count(Whole& value) {
    value = static_cast<Whole>(cursor_.count());
  }

  template <class Enum>
  void read_word(Enum& value, Enum last) {
    const std::string word = cursor_.string();
    std::string known;
    for (int i = 0; i <= static_cast<int>(last); ++i) {
      value = static_cast<Enum>(i);
      if (word == to_string(value)) return;
      known += std::string(i == 0 ? "\"" : ", \"") + to_string(value) + "\"";
    }
    cursor_.fail("expected one of " + known);
  }

  JsonCursor cursor_;
  JsonTarget target_;
  int bits_;
  Limits limits_;
  std::size_t pieces_ = 0;
  JsonCurve result_;
};

inline void check_vertex_kinds(const Curve<BigFloat, 3>& curve) {
  const auto ends = edges_at_vertices(curve);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const VertexKind kind = curve.vertices[i].kind;
    const std::size_t count = ends[i].size();
    const bool fits = kind == VertexKind::isolated   ? count == 0
                      : kind == VertexKind::boundary ? count == 1
                      : kind == VertexKind::seam ? count == 2 && ends[i][0].edge == ends[i][1].edge
                                                 : count > 0;
    if (fits) continue;
    throw Error(ErrorCode::invalid_input, "vertices[" + std::to_string(i) + "]: the kind \"" +
                                              to_string(kind) +
                                              "\" does not fit the edges that end there");
  }
}

}  // namespace json_input

CERTCURVE_INLINE JsonCurve read_stored_json(std::istream& in, const JsonTarget& target,
                                            const Limits& limits) {
  const std::string text = json_input::whole_stream(in, limits);
  JsonCurve read = json_input::CurveReader(text, target, limits).result();
  validity::check(read.curve);
  json_input::check_vertex_kinds(read.curve);
  return read;
}

}  // namespace detail
CERTCURVE_END
