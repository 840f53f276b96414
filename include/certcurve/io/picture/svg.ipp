#pragma once

#include <certcurve/io/picture/svg_page.hpp>
#include <certcurve/io/svg.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace pictures {

inline constexpr std::array<const char*, 3> axis_names{"x", "y", "z"};

/// A short stretch of an edge. Drawn from far to near, each with a halo, they show what passes
/// over what.
struct Stretch {
  Polyline points;
  std::size_t edge = 0;
  double depth = 0;
  bool near_vertex = false;
};

inline std::vector<Stretch> stretches(const std::vector<Polyline>& edges,
                                      const Eigen::Vector3d& towards_eye, double length) {
  std::vector<Stretch> result;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const Polyline& line = edges[edge];
    Polyline points{line.front()};
    double covered = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Eigen::Vector3d step = line[i] - line[i - 1];
      const int parts = 1 + static_cast<int>(std::min(step.norm() / length, 200.0));
      for (int part = 1; part <= parts; ++part) {
        points.emplace_back(line[i - 1] + step * part / parts);
        covered += step.norm() / parts;
        if (covered < length && (part < parts || i + 1 < line.size())) continue;
        const Eigen::Vector3d middle = (points.front() + points.back()) / 2;
        const double to_end =
            std::min((middle - line.front()).norm(), (middle - line.back()).norm());
        result.push_back({points, edge, towards_eye.dot(middle), to_end < 4 * length});
        points.erase(points.begin(), points.end() - 1);
        covered = 0;
      }
    }
  }
  std::stable_sort(result.begin(), result.end(),
                   [](const Stretch& a, const Stretch& b) { return a.depth < b.depth; });
  return result;
}

/// "#rrggbb", mixed with this share of white.
inline std::string paler(const std::string& colour, double share) {
  std::string result = "#";
  for (std::size_t i = 1; i < colour.size(); i += 2) {
    const int value = std::stoi(colour.substr(i, 2), nullptr, 16);
    const auto mixed = value + static_cast<int>(share * (255 - value));
    for (const int digit : {mixed / 16, mixed % 16}) result += "0123456789abcdef"[digit];
  }
  return result;
}

/// Nearer parts are thicker and darker.
inline void draw_in_depth(SvgPage& page, const View& view, const std::vector<Stretch>& sorted) {
  for (const Stretch& stretch : sorted) {
    const double range = std::max(sorted.back().depth - sorted.front().depth, 0.5);
    const double distant = (sorted.back().depth - stretch.depth) / range;
    const double width = 4.6 - 1.9 * distant;
    const auto wide = [](double value) { return " stroke-width=\"" + pixels(value) + '"'; };
    if (!stretch.near_vertex) page.polyline(stretch.points, view, "halo", wide(width + 4));
    page.polyline(stretch.points, view, "near",
                  stroke(paler(colour(stretch.edge), 0.36 * distant)) + wide(width));
  }
}

inline void draw_corner_view(SvgPage& page, const Picture& picture, const Pixel& centre,
                             const Pixel& size) {
  // From 33 degrees round the z axis and 22 above the floor, where symmetric curves do not overlap.
  const Eigen::Vector3d towards_eye(0.7776, 0.5050, 0.3746);
  View view{{-0.5446, 0.8387, 0}, {-0.3142, -0.2040, 0.9272}, centre};
  view.fit(picture, size);
  const std::vector<Polyline> edges = polylines(picture, view.scale);
  const Eigen::Vector3d& half = picture.half;
  for (int axis = 0; axis < 3; ++axis) page.wall(picture, view, (axis + 1) % 3, (axis + 2) % 3);
  for (int axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      Polyline shadow = edges[i];
      for (auto& point : shadow) point[axis] = -half[axis];
      page.polyline(shadow, view, "shadow", stroke(colour(i)));
    }
    Eigen::Vector3d corner = half;
    corner[axis] = -half[axis];
    page.polyline({corner, half}, view, "front");
  }
  const std::array<Eigen::Vector3d, 3> sides{
      {{0, half[1], -half[2]}, {half[0], 0, -half[2]}, {half[0], -half[1], 0}}};
  page.tick_labels(picture, view, 0, sides[0], {8, 13}, "tick");
  page.tick_labels(picture, view, 1, sides[1], {-5, 16}, "tick end");
  page.tick_labels(picture, view, 2, sides[2], {-8, 1}, "tick end");
  const std::array<Pixel, 3> offsets{{{38, 32}, {-22, 38}, {-44, 2}}};
  for (int axis = 0; axis < 3; ++axis) {
    page.text(view(sides[axis]) + offsets[axis], axis_names[axis], "axis middle");
  }
  draw_in_depth(page, view, stretches(edges, towards_eye, 9 / view.scale));
  page.vertices(picture, view);
}

/// The view with two axes to the right and upwards.
inline View draw_flat_view(SvgPage& page, const Picture& picture, int right, int up,
                           const Pixel& centre, const Pixel& size, bool slight) {
  View view{Eigen::Vector3d::Unit(right), Eigen::Vector3d::Unit(up), centre};
  view.fit(picture, size);
  page.wall(picture, view, right, up);
  const std::vector<Polyline> edges = polylines(picture, view.scale);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    page.polyline(edges[i], view, slight ? "thin" : "edge", stroke(colour(i)));
  }
  page.vertices(picture, view, slight ? 0.7 : 1);
  const Pixel low = view(-picture.half);
  page.text({centre.x(), low.y() + (slight ? 15 : 38)}, axis_names[right], "axis middle");
  page.text({low.x() - (slight ? 11 : 48), centre.y() + 4}, axis_names[up], "axis middle");
  return view;
}

inline std::string space_picture(const Picture& picture, const Caption& caption) {
  SvgPage page(920, caption);
  draw_corner_view(page, picture, {364, page.top() + 286}, {570, 550});
  draw_flat_view(page, picture, 0, 1, {808, page.top() + 92}, {168, 168}, true);
  draw_flat_view(page, picture, 0, 2, {808, page.top() + 288}, {168, 168}, true);
  draw_flat_view(page, picture, 1, 2, {808, page.top() + 484}, {168, 168}, true);
  return page.finish(picture, page.top() + 592);
}

inline std::string plane_picture(const Picture& picture, const Caption& caption) {
  SvgPage page(720, caption);
  const double height = 600 * picture.half[1];
  const View view = draw_flat_view(page, picture, 0, 1, {380, page.top() + 14 + height / 2},
                                   {600, height}, false);
  page.tick_labels(picture, view, 0, -picture.half, {0, 18}, "tick middle");
  page.tick_labels(picture, view, 1, -picture.half, {-8, 4}, "tick end");
  return page.finish(picture, page.top() + height + 54);
}

}  // namespace pictures

CERTCURVE_INLINE std::string svg_text(const StoredCurve& stored, const std::vector<Range>& box,
                                      const Caption& caption) {
  const pictures::Picture picture = pictures::picture_in_box(stored, box);
  return stored.dimension == 3 ? pictures::space_picture(picture, caption)
                               : pictures::plane_picture(picture, caption);
}

}  // namespace detail
CERTCURVE_END
