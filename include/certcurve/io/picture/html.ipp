#pragma once

#include <certcurve/curve/names.hpp>
#include <certcurve/io/escape.hpp>
#include <certcurve/io/html.hpp>
#include <certcurve/io/number_text.hpp>
#include <certcurve/io/picture/html_surfaces.hpp>
#include <certcurve/io/picture/html_viewer.hpp>
#include <certcurve/io/picture/sketch.hpp>
#include <certcurve/io/picture/window.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace html {

/// "[a,b,c]", of what `text` makes of each item.
template <class Items, class Text>
std::string array(const Items& items, const Text& text) {
  std::string result = "[";
  for (const auto& item : items) result += (result.size() == 1 ? "" : ",") + text(item);
  return result + "]";
}

inline std::string numbers(const std::vector<double>& values) {
  return array(values, [](double value) { return number_text(value); });
}

/// Homogeneous control points.
inline std::string piece_data(const Piece<double, 3>& piece) {
  std::size_t i = 0;
  return array(piece.points, [&](const Point<double, 3>& point) {
    const double weight = piece.weights[i++];
    return numbers({weight * point[0], weight * point[1], weight * point[2], weight});
  });
}

/// The script's input. None of the user's text is in it.
inline std::string picture_data(const StoredCurve& stored, const pictures::Picture& picture) {
  std::size_t vertex_index = 0;
  const auto vertex_data = [&](const Vertex<double, 3>& vertex) {
    const Point<BigFloat, 3>& exact = stored.curve.vertices[vertex_index++].point;
    std::string place = short_number_text(exact[0], 12);
    for (int i = 1; i < stored.dimension; ++i) place += ", " + short_number_text(exact[i], 12);
    return "\n{at:" + numbers({vertex.point[0], vertex.point[1], vertex.point[2]}) + ",kind:'" +
           to_string(vertex.kind) + "',place:'" + place + "'}";
  };
  std::size_t edge_index = 0;
  const auto edge_data = [&](const Edge<double, 3>& edge) {
    return "\n{colour:'" + std::string(pictures::colour(edge_index++)) +
           "',pieces:" + array(edge.pieces, piece_data) + "}";
  };
  const auto ticks_data = [](const std::vector<pictures::Tick>& ticks) {
    return array(ticks, [](const pictures::Tick& tick) {
      return "[" + number_text(tick.at) + ",'" + tick.label + "']";
    });
  };
  return "const picture={dimension:" + std::to_string(stored.dimension) +
         ",half:" + numbers({picture.half[0], picture.half[1], picture.half[2]}) +
         ",ticks:" + array(picture.ticks, ticks_data) +
         ",vertices:" + array(picture.curve.vertices, vertex_data) +
         ",edges:" + array(picture.curve.edges, edge_data) + "};\n";
}

/// An equation's terms, or points of a patch in thousandths, so that its size does not matter.
inline std::string surface_data(const pictures::Picture& picture, const Surface& surface) {
  const auto* patch = std::get_if<Patch>(&surface);
  if (patch == nullptr) {
    const Polynomial3 equation = pictures::implicit_form(surface);
    return "\n{terms:" + array(pictures::terms_in(picture, equation), numbers) + "}";
  }
  const auto point_data = [](const Eigen::Vector3d& point) {
    return array(std::array{point[0], point[1], point[2]}, [](double value) {
      return std::abs(value) < 1e6 ? std::to_string(std::lround(1000 * value)) : "NaN";
    });
  };
  const auto row_data = [&](const auto& row) { return "\n" + array(row, point_data); };
  return "\n{grid:" + array(pictures::PatchSampler(picture, *patch).grid(), row_data) + "}";
}

inline std::string surfaces_part(const pictures::Picture& picture,
                                 const std::vector<const Surface*>& surfaces) {
  if (surfaces.empty()) return "";
  const auto data = [&](const Surface* surface) { return surface_data(picture, *surface); };
  return "picture.surfaces=" + array(surfaces, data) + ";\n" + surfaces_script;
}

inline std::string box_text(const std::vector<Range>& box) {
  const auto bound = [](const Exact& value) {
    return short_number_text(to_big_float(value.value(), 128), 15);
  };
  std::string text = "Box: ";
  for (const Range& range : box) {
    text += (&range == box.data() ? "[" : " &#215; [") + bound(range.low) + ", " +
            bound(range.high) + "]";
  }
  return text;
}

}  // namespace html

CERTCURVE_INLINE std::string html_text(const StoredCurve& stored, const std::vector<Range>& box,
                                       const Caption& caption,
                                       const std::vector<const Surface*>& surfaces) {
  const pictures::Picture picture = pictures::picture_in_box(stored, box);
  const std::string title =
      markup_escaped(printable(caption.title.empty() ? "Curve" : caption.title));
  std::string text = html::head + ("<title>" + title + "</title>\n</head>\n<body>\n<aside>\n<h1>" +
                                   title + "</h1>\n");
  for (const auto& line : caption.lines) {
    text += "<p class=\"line\">" + markup_escaped(printable(line)) + "</p>\n";
  }
  text += "<p>" + html::box_text(box) + "</p>\n<p id=\"summary\">" + picture.summary + "</p>\n";
  return text + html::controls + "<script>\n'use strict';\n" + html::picture_data(stored, picture) +
         html::drawing_script + html::surfaces_part(picture, surfaces) + html::input_script +
         "</script>\n</body>\n</html>\n";
}

}  // namespace detail
CERTCURVE_END
