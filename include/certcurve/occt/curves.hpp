// Our splines as Open CASCADE's.
#pragma once

#include <Geom_BSplineCurve.hxx>
#include <NCollection_Array1.hxx>
#include <certcurve/curve/curve.hpp>
#include <certcurve/occt/guard.hpp>
#include <gp_Pnt.hxx>
#include <gp_Pnt2d.hxx>

CERTCURVE_BEGIN
namespace detail::cascade {

inline gp_Pnt point(const Point<double, 3>& at) { return {at[0], at[1], at[2]}; }
inline gp_Pnt2d point(const Point<double, 2>& at) { return {at[0], at[1]}; }

/// `Spline` is Geom_BSplineCurve or Geom2d_BSplineCurve.
template <class Spline = Geom_BSplineCurve, int Dim = 3>
opencascade::handle<Spline> spline(const Nurbs<double, Dim>& nurbs) {
  const int count = static_cast<int>(nurbs.points.size());
  NCollection_Array1<decltype(point(nurbs.points[0]))> poles(1, count);
  for (int i = 0; i < count; ++i) poles(i + 1) = point(nurbs.points[i]);
  std::vector<double> knots;
  std::vector<int> multiplicities;
  for (const double knot : nurbs.knots) {
    if (knots.empty() || knot != knots.back()) {
      knots.push_back(knot);
      multiplicities.push_back(0);
    }
    ++multiplicities.back();
  }
  const int distinct = static_cast<int>(knots.size());
  return guarded([&] {
    return opencascade::handle<Spline>(
        new Spline(poles, NCollection_Array1<double>(nurbs.weights.front(), 1, count),
                   NCollection_Array1<double>(knots.front(), 1, distinct),
                   NCollection_Array1<int>(multiplicities.front(), 1, distinct), nurbs.degree));
  });
}

}  // namespace detail::cascade
CERTCURVE_END
