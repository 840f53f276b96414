// Open CASCADE's surfaces in, its edges and vertices out. This header is optional: it needs Open
// CASCADE's TKBRep, TKG3d, TKMath and TKernel, and only occt_section.hpp shares its parts.
#pragma once

#include <BRep_Builder.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Precision.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <certcurve/curve/nurbs.hpp>
#include <certcurve/occt/curves.hpp>
#include <certcurve/occt/surfaces.hpp>
#include <certcurve/space/approximate.hpp>
#include <certcurve/space/intersect.hpp>
#include <certcurve/surface/angle.hpp>
#include <certcurve/surface/surfaces.hpp>

CERTCURVE_BEGIN
namespace detail::cascade {

/// gp_Cone::Apex() rounds the tangent, which would move even a 45 degree cone off its circle.
inline Polynomial3 cone_equation(const gp_Cone& cone) {
  const ExactVector axis = exact(cone.Axis().Direction());
  const auto [apex, squared_slope] =
      rounded_cone(exact(cone.Location()), axis, Exact(cone.RefRadius()).value(),
                   Exact(cone.SemiAngle()).value());
  return cone_of_squared_slope(apex, axis, squared_slope);
}

}  // namespace detail::cascade

namespace occt {

/// The equation of a plane, cylinder, cone, sphere or torus, whole even if the surface is trimmed.
/// Any other surface is `invalid_input`.
inline Polynomial3 equation(const Handle(Geom_Surface) & surface) {
  using detail::cascade::exact;
  if (surface.IsNull()) throw Error(ErrorCode::invalid_input, "a surface is a null handle");
  const GeomAdaptor_Surface adaptor(surface);
  switch (adaptor.GetType()) {
    case GeomAbs_Plane: {
      const gp_Ax1 axis = adaptor.Plane().Axis();
      return plane(exact(axis.Location()), exact(axis.Direction()));
    }
    case GeomAbs_Cylinder: {
      const gp_Cylinder data = adaptor.Cylinder();
      return cylinder(exact(data.Location()), exact(data.Axis().Direction()), data.Radius());
    }
    case GeomAbs_Cone: return detail::cascade::cone_equation(adaptor.Cone());
    case GeomAbs_Sphere:
      return sphere(exact(adaptor.Sphere().Location()), adaptor.Sphere().Radius());
    case GeomAbs_Torus: {
      const gp_Torus data = adaptor.Torus();
      return torus(exact(data.Location()), exact(data.Axis().Direction()), data.MajorRadius(),
                   data.MinorRadius());
    }
    default:
      throw Error(ErrorCode::invalid_input, std::string("a ") + surface->DynamicType()->Name() +
                                                " is no plane, cylinder, cone, sphere or torus");
  }
}

/// A plane, cylinder, cone, sphere or torus, whole even if it is trimmed; or a B-spline or Bezier
/// surface. It has the same parameters. Any other surface is `invalid_input`.
inline Surface surface(const Handle(Geom_Surface) & given) {
  return detail::cascade::guarded([&] { return detail::cascade::surface_of(given); });
}

/// The curve's edges in order, sharing their vertices, and then its isolated vertices. Each has
/// `gap` + `error_bound` as its tolerance, or `Precision::Confusion()` if that is more.
inline TopoDS_Compound to_compound(const SpaceCurve<double>& curve) {
  detail::validity::check(curve);
  const double tolerance = std::max(curve.gap + curve.error_bound, Precision::Confusion());
  const BRep_Builder builder;
  std::vector<TopoDS_Vertex> vertices(curve.vertices.size());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    builder.MakeVertex(vertices[i], detail::cascade::point(curve.vertices[i].point), tolerance);
  }
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const auto& edge : curve.edges) {
    TopoDS_Edge shape;
    builder.MakeEdge(shape, detail::cascade::spline(to_nurbs(edge)), tolerance);
    builder.Add(shape, vertices[edge.from].Oriented(TopAbs_FORWARD));
    builder.Add(shape, vertices[edge.to].Oriented(TopAbs_REVERSED));
    shape.Closed(edge.from == edge.to);
    builder.Add(compound, shape);
  }
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    if (curve.vertices[i].kind == VertexKind::isolated) builder.Add(compound, vertices[i]);
  }
  return compound;
}

/// The certified intersection of two surfaces in a box. `Fit::spline` gives the smooth
/// edges that Open CASCADE's modelling algorithms expect.
inline TopoDS_Compound intersect(const Handle(Geom_Surface) & first,
                                 const Handle(Geom_Surface) & second, const Box3& box,
                                 const Exact& eps = Precision::Confusion(),
                                 const Options& options = {}) {
  return to_compound(
      approximate_space_curve<double>(surface(first), surface(second), box, eps, options));
}

}  // namespace occt
CERTCURVE_END
