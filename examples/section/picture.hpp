// A section as one of our curves, for the writers of pictures and for its measures.
#pragma once

#include <TopoDS_Shape.hxx>
#include <certcurve/curve/box.hpp>
#include <certcurve/curve/curve.hpp>

namespace sections {

/// Each edge's ends are moved onto its vertices, and the bound is their largest tolerance.
certcurve::SpaceCurve<double> curve_of(const TopoDS_Shape& section);

/// It holds the curve, with a margin.
certcurve::Box3 box_around(const certcurve::SpaceCurve<double>& curve);

}  // namespace sections
