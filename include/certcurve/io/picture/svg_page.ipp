#pragma once

#include <certcurve/curve/names.hpp>
#include <certcurve/curve/polyline.hpp>
#include <certcurve/io/escape.hpp>
#include <certcurve/io/number_text.hpp>
#include <certcurve/io/picture/svg_page.hpp>

CERTCURVE_BEGIN
namespace detail::pictures {

inline constexpr const char* svg_style = R"(<style>
text{font:13px system-ui,"Segoe UI",Helvetica,Arial,sans-serif;fill:#57606a}
.title{font-size:21px;font-weight:600;fill:#1f2328}
.line{font:14px ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace;fill:#424a53}
.tick{font-size:11px;fill:#7d8791}
.axis{font:italic 16px Georgia,"Times New Roman",serif;fill:#424a53}
.middle{text-anchor:middle}
.end{text-anchor:end}
path{fill:none;stroke-linejoin:round;stroke-linecap:round}
.wall{fill:#f6f8fb;stroke:#c9d1da}
.grid{stroke:#e3e8ee}
.front{stroke:#c9d1da;stroke-dasharray:1 4}
.cut{stroke:#9aa5b1;stroke-dasharray:3 4}
.shadow{stroke-width:1.6;opacity:.22}
.halo{stroke:#fbfcfd;stroke-linecap:butt}
.edge{stroke-width:2.6}
.dashed{stroke-dasharray:7 7;stroke-linecap:butt}
.thin{stroke-width:1.6}
.singular{fill:#1f2328;stroke:#fff;stroke-width:1.5}
.isolated{fill:#d1242f;stroke:#fff;stroke-width:1.5}
.boundary,.seam{fill:#fff;stroke:#1f2328;stroke-width:1.3}
</style>
)";

CERTCURVE_INLINE std::string pixels(double value) {
  return number_text(DecimalDigits{std::llround(10 * value), -1});
}

CERTCURVE_INLINE std::vector<Polyline> polylines(const Picture& picture, double scale) {
  Limits limits;
  limits.pieces = std::numeric_limits<std::size_t>::max();
  std::vector<Polyline> result;
  for (const auto& edge : picture.curve.edges) {
    result.push_back(to_polyline(edge, 0.1 / scale, limits));
  }
  return result;
}

CERTCURVE_INLINE SvgPage::SvgPage(double width, const Caption& caption) : width_(width) {
  head_ = "<title>" + markup_escaped(printable(caption.title.empty() ? "curve" : caption.title)) +
          "</title>\n<desc>";
  for (const auto& line : caption.lines) head_ += markup_escaped(printable(line)) + "\n";
  head_ += "</desc>\n";
  const auto show = [&](const std::string& words, const char* style, double height,
                        double advance) {
    top_ += height;
    const auto most = static_cast<std::size_t>((width - 56) / advance);
    body_ += "<text class=\"" + std::string(style) + R"(" x="28" y=")" + pixels(top_ - 6) + "\">" +
             markup_escaped(printable(words, most)) + "</text>\n";
  };
  if (!caption.title.empty()) show(caption.title, "title", 32, 14);
  for (const auto& line : caption.lines) show(line, "line", 21, 8.5);
}

CERTCURVE_INLINE void SvgPage::path(const std::vector<Pixel>& points, const char* style,
                                    const std::string& attributes) {
  body_ += "<path class=\"" + std::string(style) + '"' + attributes + " d=\"M";
  std::string before;
  for (const Pixel& point : points) {
    std::string place = pixels(point.x()) + "," + pixels(point.y());
    // The last point always stays, so that a path below a pixel is still a dot.
    if (place == before && &point != &points.back()) continue;
    body_ += (before.empty() ? "" : " ") + place;
    before = std::move(place);
  }
  body_ += "\"/>\n";
}

CERTCURVE_INLINE void SvgPage::text(const Pixel& at, const std::string& words, const char* style) {
  body_ += "<text class=\"" + std::string(style) + "\" x=\"" + pixels(at.x()) + "\" y=\"" +
           pixels(at.y()) + "\">" + markup_escaped(printable(words)) + "</text>\n";
}

CERTCURVE_INLINE void SvgPage::marker(const Pixel& at, VertexKind kind, double size) {
  if (kind == VertexKind::singular || kind == VertexKind::seam) {
    body_ += "<circle class=\"" + std::string(to_string(kind)) + "\" cx=\"" + pixels(at.x()) +
             "\" cy=\"" + pixels(at.y()) + "\" r=\"" +
             pixels(size * (kind == VertexKind::seam ? 2.8 : 5.2)) + "\"/>\n";
    return;
  }
  const Pixel corner = size * (kind == VertexKind::isolated ? Pixel(7, 0) : Pixel(3.4, 3.4));
  const Pixel next(-corner.y(), corner.x());
  path({at + corner, at + next, at - corner, at - next, at + corner}, to_string(kind));
}

CERTCURVE_INLINE void SvgPage::wall(const Picture& picture, const View& view, int first,
                                    int second) {
  const auto at = [&](double a, double b) {
    Eigen::Vector3d point = -picture.half;
    point[first] = a;
    point[second] = b;
    return view(point);
  };
  const double a = picture.half[first];
  const double b = picture.half[second];
  path({at(-a, -b), at(a, -b), at(a, b), at(-a, b), at(-a, -b)}, "wall");
  for (const Tick& tick : picture.ticks[first]) {
    if (std::abs(tick.at) < 0.999 * a) path({at(tick.at, -b), at(tick.at, b)}, "grid");
  }
  for (const Tick& tick : picture.ticks[second]) {
    if (std::abs(tick.at) < 0.999 * b) path({at(-a, tick.at), at(a, tick.at)}, "grid");
  }
}

CERTCURVE_INLINE void SvgPage::tick_labels(const Picture& picture, const View& view, int axis,
                                           Eigen::Vector3d through, const Pixel& offset,
                                           const char* style) {
  for (const Tick& tick : picture.ticks[axis]) {
    through[axis] = tick.at;
    if (!tick.label.empty()) text(view(through) + offset, tick.label, style);
  }
}

CERTCURVE_INLINE void SvgPage::polyline(const Polyline& points, const View& view, const char* style,
                                        const std::string& attributes) {
  std::vector<Pixel> projected;
  for (const auto& point : points) projected.push_back(view(point));
  path(projected, style, attributes);
}

CERTCURVE_INLINE void SvgPage::vertices(const Picture& picture, const View& view, double size) {
  for (const auto& vertex : picture.curve.vertices) marker(view(vertex.point), vertex.kind, size);
}

CERTCURVE_INLINE std::string SvgPage::finish(const Picture& picture, double bottom) {
  Pixel at(34, bottom + 18);
  for (const VertexKind kind :
       {VertexKind::singular, VertexKind::isolated, VertexKind::boundary, VertexKind::seam}) {
    const auto& all = picture.curve.vertices;
    if (std::none_of(all.begin(), all.end(), [&](const auto& v) { return v.kind == kind; })) {
      continue;
    }
    marker(at, kind);
    text(at + Pixel(12, 4.5), to_string(kind), "key");
    at.x() += 96;
  }
  if (at.x() + 7 * static_cast<double>(picture.summary.size()) > width_) at.y() += 22;
  text({width_ - 28, at.y() + 4.5}, picture.summary, "end");
  const double height = std::ceil(at.y() + 26);
  const auto size = [&](double inset) {
    return " width=\"" + pixels(width_ - inset) + "\" height=\"" + pixels(height - inset) + '"';
  };
  return R"(<svg xmlns="http://www.w3.org/2000/svg" role="img")" + size(0) + " viewBox=\"0 0 " +
         pixels(width_) + " " + pixels(height) + "\">\n" + head_ + svg_style +
         R"(<rect x="0.5" y="0.5" rx="10" fill="#fff" stroke="#d8dee4")" + size(1) + "/>\n" +
         body_ + "</svg>\n";
}

}  // namespace detail::pictures
CERTCURVE_END
