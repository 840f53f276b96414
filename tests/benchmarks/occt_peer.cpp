#include "occt_peer.hpp"

#include <ElSLib.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomInt_IntSS.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <cmath>
#include <stdexcept>
#include <vector>

namespace peer {
namespace {

using Patch = Handle(Geom_Surface);

Patch band(const Patch& surface, double low, double high) {
  return new Geom_RectangularTrimmedSurface(surface, low, high, /*UTrim=*/false);
}

/// They cover the surface within `reach` of `centre`. A cone has one for each nappe.
std::vector<Patch> patches(const Surface& surface, const gp_Pnt& centre, double reach) {
  const gp_Pnt point(surface.point[0], surface.point[1], surface.point[2]);
  const gp_Dir axis(surface.axis[0], surface.axis[1], surface.axis[2]);
  const gp_Ax3 frame(point, axis);
  if (surface.kind == "sphere") return {new Geom_SphericalSurface(frame, surface.size)};
  if (surface.kind == "torus") {
    return {new Geom_ToroidalSurface(frame, surface.size, surface.minor)};
  }
  if (surface.kind == "plane") {
    double u = 0;
    double v = 0;
    ElSLib::PlaneParameters(frame, centre, u, v);
    return {new Geom_RectangularTrimmedSurface(new Geom_Plane(frame), u - reach, u + reach,
                                               v - reach, v + reach)};
  }
  if (surface.kind == "cylinder") {
    const double middle = gp_Vec(point, centre).Dot(axis);
    return {band(new Geom_CylindricalSurface(frame, surface.size), middle - reach, middle + reach)};
  }
  if (surface.kind != "cone") throw std::runtime_error("no such surface: " + surface.kind);
  const double angle = std::atan(surface.size);
  const double length = point.Distance(centre) + reach;
  return {band(new Geom_ConicalSurface(frame, angle, 0), 0, length),
          band(new Geom_ConicalSurface(gp_Ax3(point, -axis), angle, 0), 0, length)};
}

int control_points(const Patch& a, const Patch& b, double eps, bool pcurves) try {
  const GeomInt_IntSS result(a, b, eps, /*Approx=*/true, pcurves, pcurves);
  if (!result.IsDone()) throw std::runtime_error("Open CASCADE gave no result");
  int count = 0;
  for (int i = 1; i <= result.NbLines(); ++i) {
    const GeomAdaptor_Curve curve(result.Line(i));
    if (curve.GetType() == GeomAbs_BSplineCurve) count += curve.NbPoles();
  }
  return count;
} catch (const Standard_Failure& failure) {
  throw std::runtime_error(std::string("Open CASCADE failed: ") + failure.GetMessageString());
}

}  // namespace

std::function<int()> occt_intersection(const std::array<Surface, 2>& surfaces,
                                       const std::array<double, 6>& box, double eps, bool pcurves) {
  const gp_XYZ low(box[0], box[2], box[4]);
  const gp_XYZ high(box[1], box[3], box[5]);
  const gp_Pnt centre((low + high) / 2);
  const double reach = (high - low).Modulus();
  return [first = patches(surfaces[0], centre, reach), second = patches(surfaces[1], centre, reach),
          eps, pcurves] {
    int count = 0;
    for (const Patch& a : first) {
      for (const Patch& b : second) count += control_points(a, b, eps, pcurves);
    }
    return count;
  };
}

}  // namespace peer
