// An SVG page: a caption, panels of plotted curves, and a legend.
#pragma once

#include <certcurve/io/picture/window.hpp>

CERTCURVE_BEGIN
namespace detail::pictures {

using Pixel = Eigen::Vector2d;
using Polyline = std::vector<Eigen::Vector3d>;

/// A parallel projection of a picture onto the page, whose y runs downwards.
struct View {
  Eigen::Vector3d right;
  Eigen::Vector3d up;
  Pixel centre;
  double scale = 1;

  Pixel operator()(const Eigen::Vector3d& point) const {
    return centre + scale * Pixel(right.dot(point), -up.dot(point));
  }
  /// The largest at which the picture's window fits a rectangle of this size.
  void fit(const Picture& picture, const Pixel& size) {
    scale = std::min(size.x() / right.cwiseAbs().dot(picture.half),
                     size.y() / up.cwiseAbs().dot(picture.half)) /
            2;
  }
};

class SvgPage {
 public:
  /// Starts with the caption. Panels go below `top()`.
  CERTCURVE_INLINE SvgPage(double width, const Caption& caption);

  double top() const { return top_; }

  /// `style` is a class of the page's style sheet, and `attributes` are markup.
  CERTCURVE_INLINE void path(const std::vector<Pixel>& points, const char* style,
                             const std::string& attributes = "");
  CERTCURVE_INLINE void text(const Pixel& at, const std::string& words, const char* style);
  CERTCURVE_INLINE void marker(const Pixel& at, VertexKind kind, double size = 1);

  /// The window's face along two axes, at the low end of the third, with its grid.
  CERTCURVE_INLINE void wall(const Picture& picture, const View& view, int first, int second);
  /// Labels the ticks of an axis, along the line through `through`, moved by `offset`.
  CERTCURVE_INLINE void tick_labels(const Picture& picture, const View& view, int axis,
                                    Eigen::Vector3d through, const Pixel& offset,
                                    const char* style);
  CERTCURVE_INLINE void polyline(const Polyline& points, const View& view, const char* style,
                                 const std::string& attributes = "");
  CERTCURVE_INLINE void vertices(const Picture& picture, const View& view, double size = 1);

  /// The document, with the legend and the summary below `bottom`.
  CERTCURVE_INLINE std::string finish(const Picture& picture, double bottom);

 private:
  double width_;
  double top_ = 20;
  std::string head_;
  std::string body_;
};

/// To a tenth of a pixel.
CERTCURVE_INLINE std::string pixels(double value);

inline std::string stroke(const std::string& colour) { return " stroke=\"" + colour + '"'; }

/// One for each edge, to a tenth of a pixel at this scale.
CERTCURVE_INLINE std::vector<Polyline> polylines(const Picture& picture, double scale);

}  // namespace detail::pictures
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/picture/svg_page.ipp>
#endif
