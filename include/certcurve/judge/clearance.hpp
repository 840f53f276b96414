// Tolerances under which sliding the true curve to a fitted one cannot make two parts meet.
// model/constants.hpp ties the constants together.
#pragma once

#include <certcurve/judge/gap.hpp>
#include <certcurve/judge/scene.hpp>
#include <memory>

CERTCURVE_BEGIN
namespace detail {

template <class Bound>
void tighten(Bound& tolerance, const Bound& bound) {
  if (!(tolerance <= bound)) tolerance = bound > 0 ? bound : Bound();
}

/// How many segments, from the first, are proved to lead ever further from the vertex, as will any
/// curve that keeps their tolerances. At first that is because their axes stay within 15 degrees of
/// the first one; later because each axis is within 50 degrees of the way from the vertex.
/// Tightens the tolerances of the later ones to a share of their distance.
template <class R>
std::size_t count_outward_segments(std::vector<Segment<R>>& segments, const Vec<R>& vertex) {
  std::size_t count = 1;
  while (count < segments.size() &&
         dot(segments[count].axis, segments[0].axis) > R(theorem::first_cosine)) {
    ++count;
  }
  for (; count < segments.size(); ++count) {
    Segment<R>& segment = segments[count];
    const Vec<Ball<R>> axis = to_balls(segment.axis);
    const Ball<R> along =
        dot(to_balls(segment.origin) - to_balls(vertex) + segment.at(Ball<R>(segment.from)), axis);
    Vec<Series<R>> aside = segment.restricted(segment.from, segment.to, vertex);
    const Series<R> ahead = dot(aside, segment.axis);
    for (int i = 0; i < 3; ++i) aside[i].add(ahead, -axis[i]);
    if (along.sign() <= 0 || !(upper_length(range(aside)) < along.lower() * theorem::outward_slope))
      break;
    tighten(segment.tolerance, along.lower() * theorem::outward_share);
    tighten(segments[0].tolerance, along.lower() * theorem::outward_share);
  }
  return count;
}

/// Marks the outward segments that end within the ball's `inner_reach`, after cutting one there.
template <class R>
void mark_inner_segments(std::vector<Segment<R>>& segments, std::size_t outward,
                         const RoundedVertex<R>& vertex) {
  for (std::size_t k = 0; k < outward; ++k) {
    const auto is_inner = [&](const R& s) {
      const Segment<R>& segment = segments[k];
      return upper_length(to_balls(segment.origin) - to_balls(vertex.point) +
                          segment.at(Ball<R>(s))) < vertex.ball * theorem::inner_reach;
    };
    if (!is_inner(segments[k].to)) {
      outward = k;
      R low = segments[k].from;
      R high = segments[k].to;
      // The first segment must be cut, however long it is.
      for (int round = 0; round < 5 || (k == 0 && round < 4000 && low == segments[k].from);
           ++round) {
        const R middle = (low + high) * R(0.5);
        (is_inner(middle) ? low : high) = middle;
      }
      if (low == segments[k].from) return;
      segments.insert(segments.begin() + static_cast<std::ptrdiff_t>(k), Segment<R>(segments[k]));
      segments[k].to = segments[k + 1].from = low;
    }
    segments[k].inner = true;
    tighten(segments[k].tolerance, vertex.ball * theorem::inner_share);
  }
}

/// Finds a ball around a singular vertex that holds only outward segments of its own edges, and is
/// at most halfway to any other vertex.
template <class R>
void clear_star(Scene<R>& scene, std::size_t index) {
  RoundedVertex<R>& vertex = scene.vertices[index];
  const std::vector<TrackEnd> ends = ends_at(scene, index);
  const auto from_vertex = [&](const TrackEnd& at, const auto& visit) {
    Track<R>& track = scene.tracks[at.track];
    if (at.end == 1) track.flip();
    visit(track.segments);
    if (at.end == 1) track.flip();
  };
  std::vector<std::array<std::size_t, 2>> outward(scene.tracks.size());
  for (const TrackEnd& at : ends) {
    from_vertex(at, [&](std::vector<Segment<R>>& segments) {
      outward[at.track][at.end] = count_outward_segments(segments, vertex.point);
    });
  }
  std::vector<Size<R>> distances;
  if (vertex.reach) distances.push_back(std::max(*vertex.reach, Size<R>()));
  for (std::size_t v = 0; v < scene.vertices.size(); ++v) {
    if (v == index) continue;
    distances.push_back(lower_length(to_balls(scene.vertices[v].point) - to_balls(vertex.point)) *
                        0.5);
    tighten(scene.vertices[v].tolerance, distances.back() * 0.5);
  }
  for (std::size_t t = 0; t < scene.tracks.size(); ++t) {
    std::vector<Segment<R>>& segments = scene.tracks[t].segments;
    for (std::size_t k = outward[t][0]; k + outward[t][1] < segments.size(); ++k) {
      distances.push_back(gap_to_point(segments[k], vertex.point));
      tighten(segments[k].tolerance, distances.back() * theorem::outer_share);
    }
  }
  vertex.ball = distances.empty() ? Size<R>() : distances.front();
  for (const Size<R>& distance : distances) tighten(vertex.ball, distance);
  for (const TrackEnd& at : ends) {
    from_vertex(at, [&](std::vector<Segment<R>>& segments) {
      tighten(segments[0].tolerance, vertex.ball * theorem::inner_share);
      if (vertex.ball > 0) mark_inner_segments(segments, outward[at.track][at.end], vertex);
    });
  }
}

/// Keeps an isolated point away from everything else.
template <class R>
void clear_isolated(Scene<R>& scene, std::size_t index) {
  RoundedVertex<R>& vertex = scene.vertices[index];
  for (std::size_t v = 0; v < scene.vertices.size(); ++v) {
    if (v == index || scene.vertices[v].kind != VertexKind::isolated) continue;
    tighten(vertex.tolerance,
            lower_length(to_balls(scene.vertices[v].point) - to_balls(vertex.point)) *
                theorem::gap_share);
  }
  for (Track<R>& track : scene.tracks) {
    for (Segment<R>& segment : track.segments) {
      const Size<R> share = gap_to_point(segment, vertex.point) * theorem::gap_share;
      tighten(segment.tolerance, share);
      tighten(vertex.tolerance, share);
    }
  }
}

/// For each segment, how many of those that follow it have axes within 60 degrees of its own. Such
/// a stretch advances steadily along that axis, so its parts cannot meet.
template <class R>
std::vector<std::size_t> count_in_line(const Track<R>& track, bool closed) {
  std::vector<Vec<double>> axes;
  for (const Segment<R>& segment : track.segments) axes.push_back(to_doubles(segment.axis));
  std::vector<std::size_t> counts(axes.size());
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const std::size_t stop = closed ? i + axes.size() : axes.size();
    for (std::size_t j = i + 1;
         j < stop && dot(axes[i], axes[j % axes.size()]) > theorem::in_line_cosine; ++j) {
      ++counts[i];
    }
  }
  return counts;
}

/// Gives each of two segments that are not inner, nor in line, less than half of their distance.
template <class R>
void clear_pairs(Scene<R>& scene, const Context& context) {
  struct Entry {
    Segment<R>* segment;
    std::size_t track, index, in_line;
    Vec<double> centre;
    double reach;  ///< Of the centre curve between its ends, with room for rounding.
    std::unique_ptr<Tube<double>> rough{};  ///< At a high precision, which few gaps need.
  };
  std::vector<Entry> entries;
  for (std::size_t t = 0; t < scene.tracks.size(); ++t) {
    Track<R>& track = scene.tracks[t];
    const auto in_line =
        count_in_line(track, scene.vertices[track.vertices[0]].kind == VertexKind::seam);
    for (std::size_t k = 0; k < track.segments.size(); ++k) {
      Segment<R>& segment = track.segments[k];
      if (segment.inner) continue;
      const Vec<double> origin = to_doubles(segment.origin);
      const Vec<double> offset = to_doubles(segment.at((segment.from + segment.to) * R(0.5)));
      const double size = to_double(segment.length);
      const double reach = theorem::most_speed * size * to_double(segment.to - segment.from) / 2;
      const double rounding = 0x1p-48 * length(origin) + 0x1p-42 * (length(offset) + size);
      entries.push_back({&segment, t, k, in_line[k], origin + offset, up(reach + rounding)});
      if constexpr (std::is_same_v<R, BigFloat>) entries.back().rough = rough_centre(segment);
    }
  }
  const auto clear = [&](const Entry& a, const Entry& b) {
    const std::size_t count = scene.tracks[a.track].segments.size();
    if (a.track == b.track &&
        (b.index - a.index <= a.in_line || a.index + count - b.index <= b.in_line)) {
      return;
    }
    const Size<R> enough = std::max(a.segment->tolerance, b.segment->tolerance) * 2.05;
    const std::optional<Wide> rough =
        a.rough && b.rough ? rough_gap(*a.rough, *b.rough, enough, context) : std::nullopt;
    const Size<R> gap =
        rough ? size_as<R>(*rough) : gap_between<R>(*a.segment, *b.segment, enough, context);
    const Size<R> share = gap * theorem::gap_share;
    tighten(a.segment->tolerance, share);
    tighten(b.segment->tolerance, share);
  };
  // Near pairs come first. They lower the tolerances so far that few others need a look.
  std::vector<std::array<std::size_t, 2>> farther;
  const auto may_meet = [](const Entry& a, const Entry& b, double distance) {
    const double room = to_double(a.segment->tolerance) + to_double(b.segment->tolerance);
    return !(distance > up(a.reach + b.reach + room));
  };
  for (std::size_t j = 1; j < entries.size(); ++j) {
    context.check();
    for (std::size_t i = 0; i < j; ++i) {
      const Entry& a = entries[i];
      const Entry& b = entries[j];
      const double distance = length(a.centre - b.centre);
      if (!may_meet(a, b, distance)) continue;
      if (distance > a.reach + b.reach) {
        farther.push_back({i, j});
      } else {
        clear(a, b);
      }
    }
  }
  for (const auto& [i, j] : farther) {
    context.check();
    if (may_meet(entries[i], entries[j], length(entries[i].centre - entries[j].centre)))
      clear(entries[i], entries[j]);
  }
}

/// Lowers the tolerances, and sets the balls of the singular vertices. A curve is then isotopic to
/// the true one if it keeps these tolerances, has its tangents within atan(1/2) of the axes, and
/// has edges that do not meet within the balls.
template <class R>
void set_tolerances(Scene<R>& scene, const Context& context) {
  for (std::size_t v = 0; v < scene.vertices.size(); ++v) {
    context.check();
    if (scene.vertices[v].kind == VertexKind::singular) clear_star(scene, v);
    if (scene.vertices[v].kind == VertexKind::isolated) clear_isolated(scene, v);
  }
  clear_pairs(scene, context);
}

}  // namespace detail
CERTCURVE_END
