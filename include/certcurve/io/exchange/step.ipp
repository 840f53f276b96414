#pragma once

#include <certcurve/curve/nurbs.hpp>
#include <certcurve/io/escape.hpp>
#include <certcurve/io/exchange/draft.hpp>
#include <certcurve/io/number_text.hpp>
#include <certcurve/io/step.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace step {

using Values = std::vector<std::string>;

/// The distance below which Open CASCADE takes points for one, whatever the file says.
constexpr double resolution = 1e-7;

/// A real needs its point: "1.", "1.E-7".
inline std::string real(double value) {
  std::string text = number_text(value);
  const std::size_t exponent = std::min(text.find('e'), text.size());
  if (exponent < text.size()) text[exponent] = 'E';
  if (text.find('.') == std::string::npos) text.insert(exponent, ".");
  return text;
}

/// In brackets, with a new line now and then.
inline std::string list(const Values& values) {
  std::string text = "(";
  std::size_t line_start = 0;
  for (const std::string& value : values) {
    if (&value != values.data()) text += ',';
    if (text.size() > line_start + 72) line_start = text.append("\n  ").size();
    text += value;
  }
  return text + ")";
}

inline std::string record(const char* name, const Values& values) { return name + list(values); }

/// The DATA section. Each method adds instances, and returns a reference to the last.
class Data {
 public:
  const std::string& text() const { return text_; }

  std::string add(const char* name, const Values& values) { return instance(record(name, values)); }

  /// An instance of several types at once, which must come in alphabetical order.
  std::string add_complex(const Values& records) {
    std::string text;
    for (const std::string& part : records) text += (text.empty() ? "(" : "\n  ") + part;
    return instance(text + ")");
  }

  std::string point(const Point<double, 3>& at) { return triple("CARTESIAN_POINT", at); }

  /// A whole line, circle or ellipse, which an edge's vertices trim.
  std::string primitive(const Shape<double, 3>& shape) {
    const std::string centre = point(shape.centre);
    const std::string axis = triple("DIRECTION", shape.axis);
    if (shape.kind == ShapeKind::line) {
      return add("LINE", {"''", centre, add("VECTOR", {"''", axis, "1."})});
    }
    const std::string frame =
        add("AXIS2_PLACEMENT_3D", {"''", centre, triple("DIRECTION", shape.normal), axis});
    return shape.kind == ShapeKind::circle
               ? add("CIRCLE", {"''", frame, real(shape.radius)})
               : add("ELLIPSE", {"''", frame, real(shape.radius), real(shape.minor_radius)});
  }

  std::string spline(const Nurbs<double, 3>& nurbs, bool closed) {
    Values controls;
    Values weights;
    Values knots;
    Values multiplicities;
    for (const auto& control : nurbs.points) controls.push_back(point(control));
    for (const double weight : nurbs.weights) weights.push_back(real(weight));
    for (auto knot = nurbs.knots.begin(); knot != nurbs.knots.end();) {
      const auto next = std::upper_bound(knot, nurbs.knots.end(), *knot);
      knots.push_back(real(*knot));
      multiplicities.push_back(std::to_string(next - knot));
      knot = next;
    }
    return add_complex(
        {"BOUNDED_CURVE()",
         record("B_SPLINE_CURVE", {std::to_string(nurbs.degree), list(controls), ".UNSPECIFIED.",
                                   closed ? ".T." : ".F.", ".F."}),
         record("B_SPLINE_CURVE_WITH_KNOTS", {list(multiplicities), list(knots), ".UNSPECIFIED."}),
         "CURVE()", "GEOMETRIC_REPRESENTATION_ITEM()",
         record("RATIONAL_B_SPLINE_CURVE", {list(weights)}), "REPRESENTATION_ITEM('')"});
  }

  /// Three dimensions in millimetres, with the distance below which points count as one.
  std::string context(double uncertainty) {
    const std::string length =
        add_complex({"LENGTH_UNIT()", "NAMED_UNIT(*)", "SI_UNIT(.MILLI.,.METRE.)"});
    const std::string angle =
        add_complex({"NAMED_UNIT(*)", "PLANE_ANGLE_UNIT()", "SI_UNIT($,.RADIAN.)"});
    const std::string solid_angle =
        add_complex({"NAMED_UNIT(*)", "SI_UNIT($,.STERADIAN.)", "SOLID_ANGLE_UNIT()"});
    const std::string accuracy = add(
        "UNCERTAINTY_MEASURE_WITH_UNIT",
        {record("LENGTH_MEASURE", {real(uncertainty)}), length, "'distance_accuracy_value'", "''"});
    return add_complex(
        {"GEOMETRIC_REPRESENTATION_CONTEXT(3)",
         record("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", {list({accuracy})}),
         record("GLOBAL_UNIT_ASSIGNED_CONTEXT", {list({length, angle, solid_angle})}),
         "REPRESENTATION_CONTEXT('','3D')"});
  }

  /// A part, and the shape that a representation may be given to.
  std::string product(const std::string& name, const std::string& description) {
    const std::string application =
        add("APPLICATION_CONTEXT", {"'core data for automotive mechanical design processes'"});
    add("APPLICATION_PROTOCOL_DEFINITION",
        {"'international standard'", "'automotive_design'", "2000", application});
    const std::string discipline = add("PRODUCT_CONTEXT", {"''", application, "'mechanical'"});
    const std::string part = add("PRODUCT", {name, name, description, list({discipline})});
    add("PRODUCT_RELATED_PRODUCT_CATEGORY", {"'part'", "$", list({part})});
    const std::string version = add("PRODUCT_DEFINITION_FORMATION", {"''", "''", part});
    const std::string stage =
        add("PRODUCT_DEFINITION_CONTEXT", {"'part definition'", application, "'design'"});
    const std::string definition = add("PRODUCT_DEFINITION", {"'design'", "''", version, stage});
    return add("PRODUCT_DEFINITION_SHAPE", {"''", "''", definition});
  }

 private:
  std::string triple(const char* name, const Point<double, 3>& at) {
    return add(name, {"''", list({real(at[0]), real(at[1]), real(at[2])})});
  }

  std::string instance(const std::string& body) {
    std::string reference = "#" + std::to_string(++count_);
    text_ += reference + "=" + body + ";\n";
    return reference;
  }

  std::string text_;
  std::size_t count_ = 0;
};

/// The representations of the curve: one of its edges and one of its isolated points, if any.
inline Values add_curve(Data& data, exchange::Draft& draft, const std::string& context) {
  const Curve<double, 3>& curve = draft.curve();
  Values isolated;
  Values vertices;
  for (const auto& vertex : curve.vertices) {
    const std::string point = data.point(vertex.point);
    const bool alone = vertex.kind == VertexKind::isolated;
    if (alone) isolated.push_back(point);
    vertices.push_back(alone ? "" : data.add("VERTEX_POINT", {"''", point}));
  }
  // Each edge is a set of its own. Open CASCADE takes a set for a wire, and would "heal" one that
  // branches by merging its loose ends.
  Values edge_sets;
  for (const auto& edge : curve.edges) {
    const auto primitive = draft.exact_primitive(edge);
    const std::string geometry = primitive ? data.primitive(primitive->shape)
                                           : data.spline(to_nurbs(edge), edge.from == edge.to);
    const std::string bounded =
        data.add("EDGE_CURVE", {"''", vertices[edge.from], vertices[edge.to], geometry, ".T."});
    edge_sets.push_back(data.add("CONNECTED_EDGE_SET", {"''", list({bounded})}));
  }
  Values result;
  if (!edge_sets.empty()) {
    const std::string model = data.add("EDGE_BASED_WIREFRAME_MODEL", {"''", list(edge_sets)});
    result.push_back(
        data.add("EDGE_BASED_WIREFRAME_SHAPE_REPRESENTATION", {"'edges'", list({model}), context}));
  }
  if (!isolated.empty()) {
    const std::string set = data.add("GEOMETRIC_CURVE_SET", {"''", list(isolated)});
    result.push_back(data.add("GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION",
                              {"'isolated points'", list({set}), context}));
  }
  return result;
}

}  // namespace step

CERTCURVE_INLINE std::string step_text(const StoredCurve& stored, const Caption& caption) {
  using step::list, step::record;
  exchange::Draft draft(stored, step::resolution);
  const std::string name =
      step_quoted(printable(caption.title.empty() ? "curve" : caption.title, 80));
  std::string description;
  for (const auto& line : caption.lines) description += (description.empty() ? "" : "; ") + line;

  step::Data data;
  const std::string shape = data.product(name, step_quoted(printable(description, 1500)));
  // Edges meet their vertices exactly, so a loose bound gives a reader no cause to merge anything.
  const std::string context = data.context(std::clamp(draft.curve().error_bound, 1e-12, 1e-7));
  const std::string origin =
      data.add("AXIS2_PLACEMENT_3D", {"''", data.point({0, 0, 0}), "$", "$"});
  const std::string whole = data.add("SHAPE_REPRESENTATION", {name, list({origin}), context});
  data.add("SHAPE_DEFINITION_REPRESENTATION", {shape, whole});
  for (const std::string& part : step::add_curve(data, draft, context)) {
    data.add("SHAPE_REPRESENTATION_RELATIONSHIP", {"''", "''", whole, part});
  }

  step::Values notes;
  for (const std::string& note : draft.notes()) notes.push_back(step_quoted(printable(note)));
  // The date is fixed so that the same curve gives the same bytes.
  return "ISO-10303-21;\nHEADER;\n" + record("FILE_DESCRIPTION", {list(notes), "'2;1'"}) + ";\n" +
         record("FILE_NAME", {name, "'1970-01-01T00:00:00'", "('')", "('')", "'certcurve'",
                              "'certcurve'", "''"}) +
         ";\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n" +
         data.text() + "ENDSEC;\nEND-ISO-10303-21;\n";
}

}  // namespace detail
CERTCURVE_END
