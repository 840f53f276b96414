// Sews the cells' curves together, at exact points of their walls.
#pragma once

#include <certcurve/algebra/real_root.hpp>
#include <certcurve/patch/reach.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

class Quilt {
 public:
  /// Of a wall: its direction, its line and its row. Of a corner: 2 and its two lines.
  using Name = std::array<int, 3>;
  struct Stitch {
    RealRoot at;
    std::size_t vertex = 0;
  };

  /// Both must outlive it.
  Quilt(const Net& net, const Context& context) : net_(net), context_(context) {}

  std::size_t size() const { return points_.size(); }

  /// The kind is that in the cell's own plane curve, if the point is a vertex of that.
  void add_vertex(const Enclosure& point, const Site& site, std::optional<VertexKind> kind) {
    points_.push_back({site, kind, size()});
    parts_.vertices.push_back({[point](std::int64_t) { return point; }});
  }
  void add_branch(Branch branch) { parts_.branches.push_back(std::move(branch)); }

  Name name_of(const Index& cell, int wall) const {
    const int d = wall / 2;
    return {d, line(d, cell[d] + wall % 2), cell[1 - d]};
  }
  /// The points on a wall so far, in order.
  std::vector<Stitch>& stitches(const Index& cell, int wall) { return walls_[name_of(cell, wall)]; }

  /// Says that a vertex is at this point of a wall, and so is the same as any other there.
  void pin(std::size_t vertex, const Index& cell, int wall, RealRoot at) {
    for (int end = 0; end < 2; ++end) {
      RealRoot corner(end);
      if (compare(at, corner, context_) != 0) continue;
      const Name name{2, line(0, cell[0] + (wall < 2 ? wall : end)),
                      line(1, cell[1] + (wall < 2 ? end : wall % 2))};
      unite(corners_.emplace(name, vertex).first->second, vertex);
    }
    std::vector<Stitch>& known = stitches(cell, wall);
    auto next = known.begin();
    for (; next != known.end(); ++next) {
      const int order = compare(at, next->at, context_);
      if (order == 0) return unite(next->vertex, vertex);
      if (order < 0) break;
    }
    known.insert(next, {std::move(at), vertex});
  }

  /// Says that a wall is one point of space.
  void collapse(const Index& cell, int wall) {
    for (const Stitch& stitch : stitches(cell, wall))
      unite(stitch.vertex, stitches(cell, wall)[0].vertex);
  }

  Model model() {
    Model model;
    std::vector<std::size_t> index(size());
    std::vector<std::size_t> firsts;
    for (std::size_t v = 0; v < size(); ++v) {
      index[v] = first_of(v) == v ? firsts.size() : index[first_of(v)];
      if (first_of(v) != v) continue;
      firsts.push_back(v);
      model.vertices.push_back(parts_.vertices[v]);
    }
    for (const Branch& branch : parts_.branches) {
      Branch& added = model.branches.emplace_back(branch);
      added.from = index[added.from];
      added.to = index[added.to];
    }
    const std::vector<std::vector<BranchEnd>> ends = ends_by_vertex(model);
    for (std::size_t v = 0; v < ends.size(); ++v) {
      context_.check();
      TrueVertex& vertex = model.vertices[v];
      if (ends[v].size() < 2) continue;
      const double reach =
          sheet_reach(net_, points_[firsts[v]].site, balls_as<double>(vertex.point(0), 53));
      if (ends[v].size() == 2 && is_smooth(model, ends[v][0], ends[v][1], reach > 0)) {
        vertex.kind = VertexKind::seam;
      } else {
        vertex.reach = std::max(cone_reach(model, ends[v]), reach);
      }
    }
    return joined(std::move(model));
  }

 private:
  struct Point {
    Site site;
    std::optional<VertexKind> kind;
    std::size_t same = 0;  ///< An earlier vertex at this point, or else itself.
  };

  int line(int direction, int index) const {
    return net_.is_closed(direction) ? index % net_.count(direction) : index;
  }
  std::size_t first_of(std::size_t v) const {
    while (points_[v].same != v) v = points_[v].same;
    return v;
  }
  void unite(std::size_t a, std::size_t b) {
    const auto [first, second] = std::minmax({first_of(a), first_of(b)});
    points_[second].same = first;
  }

  /// A corner within a cell is known exactly, and stays one where the patch is regular. Between
  /// cells, a kink may be due to the net's rounding.
  bool is_smooth(const Model& model, const BranchEnd& a, const BranchEnd& b,
                 bool is_regular) const {
    const auto own = [&](const BranchEnd& at) {
      return at.end == 0 ? parts_.branches[at.branch].from : parts_.branches[at.branch].to;
    };
    if (is_regular && own(a) == own(b) && points_[own(a)].kind == VertexKind::singular)
      return false;
    return length(model.branches[a.branch].leaving[a.end] +
                  model.branches[b.branch].leaving[b.end]) < 2 * theorem::model_tangent_error;
  }

  const Net& net_;
  const Context& context_;
  Model parts_;
  std::vector<Point> points_;
  std::map<Name, std::vector<Stitch>> walls_;
  std::map<Name, std::size_t> corners_;
};

}  // namespace detail::patches
CERTCURVE_END
