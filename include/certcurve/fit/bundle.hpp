// Edges that leave a vertex with nearly one tangent. No amount of splitting keeps their fits from
// crossing, so they are cut in step and their control points are pushed into order.
#pragma once

#include <certcurve/fit/breaks.hpp>

CERTCURVE_BEGIN
namespace detail {

template <class R>
class Bundle {
 public:
  /// The guides must outlive the bundle.
  Bundle(const RoundedVertex<R>& vertex, std::vector<TrackEnd> members,
         const std::vector<EdgeFitter<R>>& fitters)
      : vertex_(vertex.point), members_(std::move(members)), fitters_(&fitters), reach_(0) {
    for (const TrackEnd& member : members_) {
      R arc = R(vertex.ball * 0.85);
      while (arc < guide(member).length() &&
             length(point_at(member, arc) - vertex_) < vertex.ball * 0.85) {
        arc *= R(1.0625);
      }
      reach_ = std::max(reach_, arc);
    }
    for (const TrackEnd& member : members_) {
      reach_ = std::min(reach_, guide(member).length() * R(0.49));
    }
    margin_ = vertex.ball;
    for (const TrackEnd& member : members_) {
      const R low = member.end == 0 ? R(0) : guide(member).length() - reach_;
      margin_ = std::min(margin_, guide(member).budget(low, low + reach_));
    }
    margin_ = margin_ / (8.0 * static_cast<double>(members_.size()));
    find_order();
  }

  const std::vector<TrackEnd>& members() const { return members_; }

  /// Gives every member the breaks of the one that has the most, as far as the bundle reaches.
  void share_breaks(std::vector<Plan<R>>& plans) const {
    std::vector<R> shared;
    for (const TrackEnd& member : members_) {
      std::vector<R> own = from_end(member, plans[member.track].breaks);
      while (own.size() > 1 && own.back() + (own.back() - own[own.size() - 2]) * R(0.3) >= reach_) {
        own.pop_back();
      }
      if (own.size() > shared.size()) shared = std::move(own);
    }
    shared.push_back(reach_);
    for (const TrackEnd& member : members_) {
      Plan<R>& plan = plans[member.track];
      const std::vector<R> own = from_end(member, plan.breaks);
      std::vector<R> joined = shared;
      for (std::size_t k = 1; k < own.size(); ++k) {
        const bool is_kept = k + 1 + plan.shared[1 - member.end] >= own.size();
        if (is_kept || own[k] - (own[k + 1] - own[k]) * R(0.3) > reach_) joined.push_back(own[k]);
      }
      plan.breaks = from_end(member, joined);
      plan.shared[member.end] = shared.size() - 1;
      for (const TrackEnd& other : members_) {
        plan.degree = std::max(plan.degree, plans[other.track].degree);
      }
    }
  }

  /// A shared span that one member has to split, all do.
  void share_splits(const std::vector<Plan<R>>& plans,
                    std::vector<std::vector<bool>>& splits) const {
    const auto mark = [&](const TrackEnd& member, std::size_t k) {
      return splits[member.track][member.index(k, plans[member.track].spans())];
    };
    for (std::size_t k = 0; k < shared_spans(plans); ++k) {
      bool any = false;
      for (const TrackEnd& member : members_) any = any || mark(member, k);
      for (const TrackEnd& member : members_) mark(member, k) = any;
    }
  }

  /// Moves control points that are closer than a share of the budget until they are in order.
  void push_apart(const std::vector<Plan<R>>& plans, std::vector<Draft<R>>& drafts,
                  const Format& format) const {
    const auto group = [&](std::size_t member, std::size_t k) {
      return control_group(drafts[members_[member].track], members_[member], k);
    };
    share_first_legs(group, format);
    Vec<R> common = normal_;
    const bool is_spline = drafts[members_[0].track].spline.has_value();
    for (std::size_t k = shared_spans(plans) + (is_spline ? 0 : 1); k >= 2; --k) {
      std::vector<Vec<R>> tangents;
      Vec<R> mean;
      for (std::size_t m = 0; m < members_.size(); ++m) {
        mean += tangents.emplace_back(unit(*group(m, k).back() - *group(m, k - 1).back()));
      }
      common = unit(across(common, unit(mean)));
      const Size<R> margin = std::min(margin_, length(*group(0, k).back() - vertex_) * 0x1p-9);
      for (std::size_t upper = 1; upper < members_.size(); ++upper) {
        const std::vector<Vec<R>*> moved = group(upper, k);
        const Vec<R>& tangent = tangents[upper];
        const Vec<R> normal = unit(across(common, tangent));
        R lift(0);
        for (std::size_t lower = 0; lower < upper; ++lower) {
          for (std::size_t i = 0; i < moved.size(); ++i) {
            const Vec<R> gap = *moved[i] - *group(lower, k)[i];
            if (!(length(gap) < margin * (2.0 * static_cast<double>(members_.size())))) continue;
            lift = std::max(lift, R(margin + magnitude(dot(gap, tangent))) - dot(gap, normal));
          }
        }
        for (Vec<R>* point : moved) *point += normal * lift;
      }
    }
  }

 private:
  const Guide<R>& guide(const TrackEnd& member) const { return (*fitters_)[member.track].guide(); }
  Place<R> place_at(const TrackEnd& member, const R& arc) const {
    return guide(member).locate(member.end == 0 ? arc : guide(member).length() - arc);
  }
  Vec<R> point_at(const TrackEnd& member, const R& arc) const {
    return guide(member).point(place_at(member, arc));
  }
  std::size_t shared_spans(const std::vector<Plan<R>>& plans) const {
    return plans[members_[0].track].shared[members_[0].end];
  }

  /// Breaks as distances from a member's end, and back again.
  static std::vector<R> from_end(const TrackEnd& member, std::vector<R> breaks) {
    if (member.end == 0) return breaks;
    const R total = breaks.back();
    std::reverse(breaks.begin(), breaks.end());
    for (R& arc : breaks) arc = total - arc;
    return breaks;
  }

  /// Sorts the members along the direction in which they have spread the most.
  void find_order() {
    Vec<R> tangent;
    for (const TrackEnd& member : members_) {
      tangent += guide(member).tangent(place_at(member, reach_)) * R(member.end == 0 ? 1 : -1);
    }
    tangent = unit(tangent);
    for (const TrackEnd& member : members_) {
      const Vec<R> gap = across(point_at(member, reach_) - point_at(members_[0], reach_), tangent);
      if (length(gap) > length(normal_)) normal_ = gap;
    }
    normal_ = unit(normal_);
    std::vector<std::pair<R, TrackEnd>> heights;
    for (const TrackEnd& member : members_) {
      heights.emplace_back(dot(point_at(member, reach_) - vertex_, normal_), member);
    }
    std::stable_sort(heights.begin(), heights.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    for (std::size_t i = 0; i < heights.size(); ++i) members_[i] = heights[i].second;
  }

  /// The k-th set of control points from an end that can move as one and keep the edge smooth.
  static std::vector<Vec<R>*> control_group(Draft<R>& draft, const TrackEnd& member,
                                            std::size_t k) {
    if (draft.spline) return {&draft.spline->points[member.index(k, draft.spline->points.size())]};
    const auto point = [&](std::size_t piece, std::size_t i) {
      return &draft.pieces[member.index(piece, draft.pieces.size())].points[member.index(i, 4)];
    };
    if (k == 1) return {point(0, 1)};
    return {point(k - 2, 2), point(k - 2, 3), point(k - 1, 0), point(k - 1, 1)};
  }

  /// Legs that differ by less than the guarantee on tangents allows, or than rounding, become one.
  template <class Group>
  void share_first_legs(const Group& group, const Format& format) const {
    const auto leaving = [&](std::size_t m) {
      return guide(members_[m]).track().leaving[members_[m].end];
    };
    std::vector<std::size_t> sources{0};  // For each member, the one whose leg it has.
    for (std::size_t i = 1; i < members_.size(); ++i) {
      Vec<R>& leg = *group(i, 1)[0];
      const auto match = std::find_if(sources.rbegin(), sources.rend(), [&](std::size_t source) {
        return length(leaving(i) - leaving(source)) < 3e-8 ||
               to_wide(length(leg - *group(source, 1)[0])) <
                   format.spacing(to_wide(length(leg))) * 2;
      });
      const std::size_t source = match == sources.rend() ? i : *match;
      leg = *group(source, 1)[0];
      sources.push_back(source);
    }
  }

  Vec<R> vertex_;
  std::vector<TrackEnd> members_;
  const std::vector<EdgeFitter<R>>* fitters_;
  R reach_;  ///< In arc length.
  Size<R> margin_{};
  Vec<R> normal_;
};

/// The classes of two or more ends that are linked by angles below 1/32.
template <class R>
std::vector<Bundle<R>> find_bundles(const Scene<R>& scene,
                                    const std::vector<EdgeFitter<R>>& fitters) {
  std::vector<Bundle<R>> bundles;
  const auto leaving = [&](const TrackEnd& at) { return scene.tracks[at.track].leaving[at.end]; };
  for (std::size_t v = 0; v < scene.vertices.size(); ++v) {
    if (scene.vertices[v].kind != VertexKind::singular) continue;
    for (std::vector<TrackEnd> rest = ends_at(scene, v); !rest.empty();) {
      std::vector<TrackEnd> members{rest.back()};
      rest.pop_back();
      for (std::size_t i = 0; i < members.size(); ++i) {
        const Vec<R> tangent = leaving(members[i]);
        const auto nearby = std::stable_partition(
            rest.begin(), rest.end(),
            [&](const TrackEnd& at) { return length(leaving(at) - tangent) > 0x1p-5; });
        members.insert(members.end(), nearby, rest.end());
        rest.erase(nearby, rest.end());
      }
      if (members.size() > 1) bundles.emplace_back(scene.vertices[v], std::move(members), fitters);
    }
  }
  return bundles;
}

}  // namespace detail
CERTCURVE_END
