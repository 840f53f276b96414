#pragma once

#include <certcurve/curve/nurbs.hpp>
#include <certcurve/io/dxf.hpp>
#include <certcurve/io/escape.hpp>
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

inline std::string point(const Point<double, 3>& at) {
  return lines({{10, number_text(at[0])}, {20, number_text(at[1])}, {30, number_text(at[2])}});
}

inline std::string spline(const Nurbs<double, 3>& nurbs) {
  // Flag 4 is "rational". Readers round knots to the tolerance in group 42, so it is small.
  std::string text = lines({{100, "AcDbSpline"},
                            {70, "4"},
                            {71, std::to_string(nurbs.degree)},
                            {72, std::to_string(nurbs.knots.size())},
                            {73, std::to_string(nurbs.points.size())},
                            {74, "0"},
                            {42, "1e-16"},
                            {43, "1e-16"}});
  for (const double knot : nurbs.knots) text += lines({{40, number_text(knot)}});
  for (std::size_t i = 0; i < nurbs.points.size(); ++i) {
    text += point(nurbs.points[i]) + lines({{41, number_text(nurbs.weights[i])}});
  }
  return text;
}

/// Splines came after R12, and from then on a drawing needs handles, tables, blocks and a root
/// dictionary, even if it uses none of them.
class Drawing {
 public:
  /// The sections after the header.
  std::string body(const Curve<double, 3>& curve) {
    std::string text = section("CLASSES", "") + section("TABLES", tables());
    text += section("BLOCKS", blocks());
    text += section("ENTITIES", entities(curve));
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

  std::string entities(const Curve<double, 3>& curve) {
    std::string text;
    for (const auto& edge : curve.edges) {
      text += entity("SPLINE", model_space_) + spline(to_nurbs(edge));
    }
    for (const auto& vertex : curve.vertices) {
      if (vertex.kind != VertexKind::isolated) continue;
      text += entity("POINT", model_space_) + lines({{100, "AcDbPoint"}}) + point(vertex.point);
    }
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
  const Curve<double, 3> curve = in_doubles(stored);
  std::string text =
      dxf::comment(accuracy_note(stored, curve.error_bound)) + dxf::comment(caption.title);
  for (const auto& line : caption.lines) text += dxf::comment(line);
  dxf::Drawing drawing;
  const std::string body = drawing.body(curve);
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
