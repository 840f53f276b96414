// Makes whole edges of the branches that continue each other.
#pragma once

#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail {

/// An end of a branch: 0 at `from`, and 1 at `to`.
struct BranchEnd {
  std::size_t branch = 0;
  int end = 0;
};

inline std::vector<std::vector<BranchEnd>> ends_by_vertex(const Model& model) {
  std::vector<std::vector<BranchEnd>> ends(model.vertices.size());
  for (std::size_t b = 0; b < model.branches.size(); ++b) {
    ends[model.branches[b].from].push_back({b, 0});
    ends[model.branches[b].to].push_back({b, 1});
  }
  return ends;
}

inline void reverse(std::vector<AnyTube>& tubes) {
  std::reverse(tubes.begin(), tubes.end());
  for (AnyTube& tube : tubes) std::visit([](auto& t) { t.reverse(); }, tube);
}

/// Assumes that the curve passes each `seam` smoothly, in two ends. Joins the branches there, and
/// keeps one such vertex on each loop. The other vertices get their kinds from their ends.
inline Model joined(Model parts) {
  const std::vector<std::vector<BranchEnd>> ends = ends_by_vertex(parts);
  const auto is_seam = [&](std::size_t v) { return parts.vertices[v].kind == VertexKind::seam; };
  Model model{{}, {}, parts.method, parts.box, parts.shift};
  std::vector<std::size_t> index(ends.size());
  const auto keep = [&](std::size_t v) {
    index[v] = model.vertices.size();
    model.vertices.push_back(parts.vertices[v]);
    if (!is_seam(v)) model.vertices.back().kind = kind_for(ends[v].size());
  };
  std::vector<bool> is_used(parts.branches.size());
  const auto follow = [&](std::size_t start, BranchEnd at) {
    const Branch& first = parts.branches[at.branch];
    Branch whole{index[start], 0, {}, {first.leaving[at.end], {}}, first.contact, is_seam(start)};
    for (;;) {
      Branch& part = parts.branches[at.branch];
      is_used[at.branch] = true;
      if (at.end == 1) reverse(part.tubes);
      std::move(part.tubes.begin(), part.tubes.end(), std::back_inserter(whole.tubes));
      if (part.contact == Contact::crossing) whole.contact = Contact::crossing;
      const std::size_t next = at.end == 0 ? part.to : part.from;
      if (!is_seam(next) || next == start) {
        whole.to = index[next];
        whole.leaving[1] = whole.periodic ? -whole.leaving[0] : part.leaving[1 - at.end];
        return whole;
      }
      at = ends[next][ends[next][0].branch == at.branch ? 1 : 0];
    }
  };
  for (std::size_t v = 0; v < ends.size(); ++v) {
    if (!is_seam(v)) keep(v);
  }
  for (const bool loops : {false, true}) {
    for (std::size_t v = 0; v < ends.size(); ++v) {
      for (const BranchEnd& at : ends[v]) {
        if (is_seam(v) != loops || is_used[at.branch]) continue;
        if (loops) keep(v);
        model.branches.push_back(follow(v, at));
      }
    }
  }
  return model;
}

}  // namespace detail
CERTCURVE_END
