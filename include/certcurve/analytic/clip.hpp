// Cuts lines and conics at the box and at their nodes, into exact arcs.
#pragma once

#include <certcurve/analytic/figure.hpp>

CERTCURVE_BEGIN
namespace detail::analytic {

struct Line {
  NearVec point;
  NearVec direction;  ///< A unit vector.
  Contact contact = Contact::crossing;
};

/// The points apex + (inward q^2 + aside 2 p q) / (p^2 + bend q^2), for (p : q) on the projective
/// line. The two vectors are perpendicular, and the apex is on the axis through the foci.
struct ConicCurve {
  ShapeKind kind = ShapeKind::ellipse;
  NearVec apex;
  NearVec inward;
  NearVec aside;
  Contact contact = Contact::crossing;

  int bend() const {
    return kind == ShapeKind::parabola ? 0 : (kind == ShapeKind::hyperbola ? -1 : 1);
  }
};

/// Builds a model from whole curves. Each step is false if it meets the box in a way that doubles
/// cannot tell from a touch or a pass through an edge.
class Clipper {
 public:
  /// The region must outlive it.
  explicit Clipper(const Region& region) : region_(region) {}

  ArcModel model;

  CERTCURVE_INLINE bool add_point(const NearVec& point);
  /// With `has_node`, the line's own point is a singular vertex, the same for every such line.
  CERTCURVE_INLINE bool add_line(const Line& line, bool has_node = false);
  /// If the model has planes, the conic meets the other curve just where it crosses that one's.
  /// Two such nodes must lie on either side of the first plane's point, along the planes' line.
  CERTCURVE_INLINE bool add_conic(const ConicCurve& conic);

 private:
  enum class Side { inside, outside, unknown };
  struct Mark;

  CERTCURVE_INLINE Side side_of(const NearVec& point, int ignored_axis = -1) const;
  CERTCURVE_INLINE std::size_t add_vertex(const NearVec& point, VertexKind kind);
  CERTCURVE_INLINE std::size_t node(std::size_t index, const NearVec& point);
  CERTCURVE_INLINE bool add_marks(const ConicCurve& conic, const NearPlane& plane, int face,
                                  std::vector<Mark>& marks);

  const Region& region_;
  std::size_t curves_ = 0;
  std::array<std::optional<std::size_t>, 2> nodes_;
};

}  // namespace detail::analytic
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/analytic/clip.ipp>
#endif
