// A stretch is found twice if it runs along an edge of a model, or where two of its solids touch.
#pragma once

#include <certcurve/occt/trim.hpp>

CERTCURVE_BEGIN
namespace detail::cascade {

/// Guesses whether some of an arc may be in a box.
inline bool may_enter(const Arc& arc, const Bnd_Box& box) {
  for (int k = 0; k < 5; ++k) {
    if (!box.IsOut(arc.curve->Value(arc.from + (arc.to - arc.from) * (0.1 + 0.2 * k)))) return true;
  }
  return false;
}

/// For each part, those that it may share a stretch with, and how near that would be.
inline std::vector<std::vector<std::pair<std::size_t, double>>> rivals_of(
    const std::vector<Part>& parts) {
  std::vector<std::vector<std::pair<std::size_t, double>>> rivals(parts.size());
  std::vector<Bnd_Box> boxes;
  for (std::size_t j = 0; j < parts.size(); ++j) {
    const Part& b = parts[j];
    Bnd_Box& box = boxes.emplace_back(box_of(b));
    if (b.is_on_boundary) box.Enlarge(box.GetGap() + b.looseness);
    for (std::size_t i = 0; i < j; ++i) {
      const Part& a = parts[i];
      const bool are_loose = a.is_on_boundary && b.is_on_boundary;
      if (a.curve == b.curve || box.IsOut(boxes[i]) ||
          !(are_loose || may_enter(a, box) || may_enter(b, boxes[i])))
        continue;
      const double reach =
          a.tolerance + b.tolerance + (are_loose ? 2 * std::min(a.looseness, b.looseness) : 0);
      rivals[i].emplace_back(j, reach);
      rivals[j].emplace_back(i, reach);
    }
  }
  return rivals;
}

/// Cuts each part at the ends of its rivals, and marks the pieces that an earlier one covers.
inline std::vector<Part> with_repeats_marked(const std::vector<Part>& parts) {
  const auto rivals = rivals_of(parts);
  const auto curve_of = [&](std::size_t k) {
    return GeomAdaptor_Curve(parts[k].curve, parts[k].from, parts[k].to);
  };
  std::vector<Part> pieces;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    Part part = parts[k];
    std::vector<std::pair<double, bool>> cuts;
    for (const auto& [other, reach] : rivals[k]) {
      for (const double end : {parts[other].from, parts[other].to}) {
        const gp_Pnt tip = parts[other].curve->Value(end);
        const bool is_at_end = std::min(tip.Distance(part.curve->Value(part.from)),
                                        tip.Distance(part.curve->Value(part.to))) <= reach;
        if (const auto t = is_at_end ? std::nullopt : parameter_near(curve_of(k), tip, reach))
          cuts.emplace_back(*t, false);
      }
    }
    cuts = thinned(part, std::move(cuts));
    for (std::size_t c = 1; c < cuts.size(); ++c) {
      std::tie(part.from, part.to) = std::pair(cuts[c - 1].first, cuts[c].first);
      part.is_repeat = std::any_of(rivals[k].begin(), rivals[k].end(), [&](const auto& rival) {
        const auto is_near = [&](double share) {
          return parameter_near(curve_of(rival.first),
                                part.curve->Value(part.from + (part.to - part.from) * share),
                                rival.second);
        };
        return rival.first < k && is_near(0.2) && is_near(0.7);
      });
      pieces.push_back(part);
    }
  }
  return pieces;
}

}  // namespace detail::cascade
CERTCURVE_END
