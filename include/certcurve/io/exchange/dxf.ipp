#pragma once

#include <certcurve/io/dxf.hpp>
#include <certcurve/io/escape.hpp>
#include <certcurve/io/exchange/draft.hpp>
#include <certcurve/io/number_text.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace dxf {

struct Group {
  int code;
  std::string value;
};
using Groups = std::vector<Group>;

inline std::string lines(const Groups& groups) {
  std::string text;
  for (const Group& group : groups) {
    const std::string code = std::to_string(group.code);
    text += std::string(3 - code.size(), ' ') + code + "\n" + group.value + "\n";
  }
  return text;
}

inline std::string section(const char* name, const std::string& content) {
  return lines({{0, "SECTION"}, {2, name}}) + content + lines({{0, "ENDSEC"}});
}

inline std::string point(const Point<double, 3>& at, int code = 10) {
  return lines({{code, number_text(at[0])},
                {code + 10, number_text(at[1])},
                {code + 20, number_text(at[2])}});
}

struct Entity {
  const char* type;
  std::string groups;
};

inline Entity line(const Edge<double, 3>& edge) {
  return {"LINE", lines({{100, "AcDbLine"}}) + point(edge.pieces.front().points.front()) +
                      point(edge.pieces.back().points.back(), 11)};
}

/// Assumes a level conic, and a circle's axis along x. It is written anticlockwise from above.
inline Entity conic(const exchange::Primitive& arc) {
  using exchange::full_turn;
  const Shape<double, 3>& shape = arc.shape;
  const bool whole = arc.sweep == full_turn;
  const double start = shape.normal[2] > 0 ? arc.start : -(arc.start + arc.sweep);
  const double end = shape.normal[2] > 0 ? arc.start + arc.sweep : -arc.start;
  const auto angle = [](double radians, double turn) {
    const double turns = radians / full_turn;
    return number_text((turns - std::floor(turns)) * turn);
  };
  if (shape.kind == ShapeKind::ellipse) {
    return {"ELLIPSE", lines({{100, "AcDbEllipse"}}) + point(shape.centre) +
                           point(shape.radius * shape.axis, 11) +
                           lines({{40, number_text(shape.minor_radius / shape.radius)},
                                  {41, whole ? "0" : angle(start, full_turn)},
                                  {42, whole ? number_text(full_turn) : angle(end, full_turn)}})};
  }
  const std::string circle =
      lines({{100, "AcDbCircle"}}) + point(shape.centre) + lines({{40, number_text(shape.radius)}});
  if (whole) return {"CIRCLE", circle};
  return {"ARC",
          circle + lines({{100, "AcDbArc"}, {50, angle(start, 360)}, {51, angle(end, 360)}})};
}

/// Counts have 16 bits, and LibreCAD's time grows with the square of a spline's length.
constexpr std::size_t most_spans = 1024;

/// The knots are evenly spaced, since LibreCAD draws chords between evenly spaced parameters.
inline Entity spline(const exchange::Cubic* spans, std::size_t count) {
  std::string text = lines({{100, "AcDbSpline"},
                            {70, "0"},
                            {71, "3"},
                            {72, std::to_string(3 * count + 5)},
                            {73, std::to_string(3 * count + 1)},
                            {74, "0"},
                            {42, "1e-16"},
                            {43, "1e-16"}});
  for (std::size_t knot = 0; knot <= count; ++knot) {
    text += lines(Groups(knot == 0 || knot == count ? 4 : 3, {40, std::to_string(knot)}));
  }
  text += point(spans[0][0]);
  for (std::size_t i = 0; i < count; ++i) {
    text += point(spans[i][1]) + point(spans[i][2]) + point(spans[i][3]);
  }
  return {"SPLINE", text};
}

inline std::vector<Entity> entities_of(exchange::Draft& draft) {
  std::vector<Entity> entities;
  for (const auto& edge : draft.curve().edges) {
    if (const auto primitive = draft.level_primitive(edge)) {
      entities.push_back(primitive->shape.kind == ShapeKind::line ? line(edge) : conic(*primitive));
      continue;
    }
    const std::vector<exchange::Cubic> spans = draft.cubics(edge);
    for (std::size_t i = 0; i < spans.size(); i += most_spans) {
      entities.push_back(spline(&spans[i], std::min(most_spans, spans.size() - i)));
    }
  }
  for (const auto& vertex : draft.curve().vertices) {
    if (vertex.kind != VertexKind::isolated) continue;
    entities.push_back({"POINT", lines({{100, "AcDbPoint"}}) + point(vertex.point)});
  }
  return entities;
}

/// Splines came after R12, and from then on a drawing needs handles, tables, blocks and a root
/// dictionary, even if it uses none of them.
class Drawing {
 public:
  /// The sections after the header.
  std::string body(const std::vector<Entity>& content) {
    std::string text = section("CLASSES", "") + section("TABLES", tables());
    text += section("BLOCKS", blocks());
    text += section("ENTITIES", entities(content));
    return text + section("OBJECTS", dictionaries());
  }

  /// Handles are hexadecimal numbers, for which decimal digits do as well.
  std::string new_handle() { return std::to_string(++handles_); }

 private:
  struct Record {
    std::string handle;
    std::string name;
    Groups groups;
  };

  std::string table(const std::string& name, const char* subclass,
                    const std::vector<Record>& records) {
    const std::string handle = new_handle();
    std::string text = lines({{0, "TABLE"},
                              {2, name},
                              {5, handle},
                              {330, "0"},
                              {100, "AcDbSymbolTable"},
                              {70, std::to_string(records.size())}});
    if (name == "DIMSTYLE") text += lines({{100, "AcDbDimStyleTable"}});
    for (const Record& record : records) {
      text += lines({{0, name},
                     {name == "DIMSTYLE" ? 105 : 5, record.handle},
                     {330, handle},
                     {100, "AcDbSymbolTableRecord"},
                     {100, subclass},
                     {2, record.name}});
      text += lines(record.groups);
    }
    return text + lines({{0, "ENDTAB"}});
  }

  std::string tables() {
    const Groups plain{{70, "0"}};
    const Groups solid{{70, "0"}, {3, ""}, {72, "65"}, {73, "0"}, {40, "0"}};
    const Groups layer{{70, "0"}, {62, "7"}, {6, "Continuous"}, {390, plot_style_}};
    const Groups font{{70, "0"}, {40, "0"},   {41, "1"}, {50, "0"},
                      {71, "0"}, {42, "2.5"}, {3, "txt"}};
    std::string text = table("VPORT", "", {});
    text += table("LTYPE", "AcDbLinetypeTableRecord",
                  {{new_handle(), "ByBlock", solid},
                   {new_handle(), "ByLayer", solid},
                   {new_handle(), "Continuous", solid}});
    text += table("LAYER", "AcDbLayerTableRecord", {{new_handle(), "0", layer}});
    text += table("STYLE", "AcDbTextStyleTableRecord", {{new_handle(), "Standard", font}});
    text += table("VIEW", "", {});
    text += table("UCS", "", {});
    text += table("APPID", "AcDbRegAppTableRecord", {{new_handle(), "ACAD", plain}});
    text += table("DIMSTYLE", "AcDbDimStyleTableRecord", {{new_handle(), "Standard", plain}});
    return text + table("BLOCK_RECORD", "AcDbBlockTableRecord",
                        {{model_space_, "*Model_Space", {}}, {paper_space_, "*Paper_Space", {}}});
  }

  std::string entity(const char* type, const std::string& owner) {
    return lines({{0, type}, {5, new_handle()}, {330, owner}, {100, "AcDbEntity"}, {8, "0"}});
  }

  std::string blocks() {
    std::string text;
    for (const std::string& owner : {model_space_, paper_space_}) {
      const char* name = owner == model_space_ ? "*Model_Space" : "*Paper_Space";
      text += entity("BLOCK", owner) + lines({{100, "AcDbBlockBegin"}, {2, name}, {70, "0"}}) +
              point({0, 0, 0}) + lines({{3, name}, {1, ""}});
      text += entity("ENDBLK", owner) + lines({{100, "AcDbBlockEnd"}});
    }
    return text;
  }

  std::string entities(const std::vector<Entity>& content) {
    std::string text;
    for (const auto& [type, groups] : content) text += entity(type, model_space_) + groups;
    return text;
  }

  std::string dictionaries() {
    const std::string root = new_handle();
    const std::string groups = new_handle();
    const std::string styles = new_handle();
    const auto dictionary = [](const char* type, const std::string& handle,
                               const std::string& owner, const Groups& entries) {
      return lines({{0, type}, {5, handle}, {330, owner}, {100, "AcDbDictionary"}, {281, "1"}}) +
             lines(entries);
    };
    return dictionary(
               "DICTIONARY", root, "0",
               {{3, "ACAD_GROUP"}, {350, groups}, {3, "ACAD_PLOTSTYLENAME"}, {350, styles}}) +
           dictionary("DICTIONARY", groups, root, {}) +
           dictionary("ACDBDICTIONARYWDFLT", styles, root,
                      {{3, "Normal"},
                       {350, plot_style_},
                       {100, "AcDbDictionaryWithDefault"},
                       {340, plot_style_}}) +
           lines({{0, "ACDBPLACEHOLDER"}, {5, plot_style_}, {330, styles}});
  }

  std::size_t handles_ = 0;
  std::string model_space_ = new_handle();
  std::string paper_space_ = new_handle();
  std::string plot_style_ = new_handle();
};

/// On as many lines as it takes, since a value may have only 255 bytes.
inline std::string comment(const std::string& words) {
  constexpr std::size_t width = 240;
  const std::string escaped = comment_escaped(printable(words));
  std::string text;
  for (std::size_t i = 0; i < escaped.size(); i += width) {
    text += lines({{999, "# " + escaped.substr(i, width)}});
  }
  return text;
}

}  // namespace dxf

CERTCURVE_INLINE std::string dxf_text(const StoredCurve& stored, const Caption& caption) {
  exchange::Draft draft(stored, /*resolution=*/0);
  const std::vector<dxf::Entity> entities = dxf::entities_of(draft);
  std::string text;
  for (const std::string& note : draft.notes()) text += dxf::comment(note);
  text += dxf::comment(caption.title);
  for (const auto& line : caption.lines) text += dxf::comment(line);
  dxf::Drawing drawing;
  const std::string body = drawing.body(entities);
  // Point mode 34 draws a point as a cross in a circle, where the default is one pixel.
  const std::string header = dxf::lines({{9, "$ACADVER"},
                                         {1, "AC1015"},
                                         {9, "$HANDSEED"},
                                         {5, drawing.new_handle()},
                                         {9, "$INSUNITS"},
                                         {70, "0"},
                                         {9, "$PDMODE"},
                                         {70, "34"}});
  return text + dxf::section("HEADER", header) + body + dxf::lines({{0, "EOF"}});
}

}  // namespace detail
CERTCURVE_END
