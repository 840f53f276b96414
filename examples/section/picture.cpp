#include "picture.hpp"

#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <GeomConvert_BSplineCurveToBezierCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <NCollection_IndexedMap.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <certcurve/curve/bounding_box.hpp>

namespace sections {
namespace {

using Point = certcurve::Point<double, 3>;

Point point_of(const gp_Pnt& at) { return {at.X(), at.Y(), at.Z()}; }

std::vector<certcurve::Piece<double, 3>> pieces_of(const TopoDS_Edge& edge) {
  double from = 0;
  double to = 0;
  const Handle(Geom_Curve) whole = BRep_Tool::Curve(edge, from, to);
  GeomConvert_BSplineCurveToBezierCurve spans(
      GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(whole, from, to)));
  std::vector<certcurve::Piece<double, 3>> pieces(spans.NbArcs());
  for (int k = 0; k < spans.NbArcs(); ++k) {
    const Handle(Geom_BezierCurve) span = spans.Arc(k + 1);
    for (int i = 1; i <= span->NbPoles(); ++i) {
      pieces[k].points.push_back(point_of(span->Pole(i)));
      pieces[k].weights.push_back(span->Weight(i));
    }
    if (k > 0) pieces[k].points.front() = pieces[k - 1].points.back();
  }
  return pieces;
}

}  // namespace

certcurve::SpaceCurve<double> curve_of(const TopoDS_Shape& section) {
  using certcurve::VertexKind;
  certcurve::SpaceCurve<double> curve;
  NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> vertices;
  TopExp::MapShapes(section, TopAbs_VERTEX, vertices);
  for (int k = 1; k <= vertices.Extent(); ++k) {
    curve.vertices.push_back({point_of(BRep_Tool::Pnt(TopoDS::Vertex(vertices(k))))});
    curve.error_bound =
        std::max(curve.error_bound, BRep_Tool::Tolerance(TopoDS::Vertex(vertices(k))));
  }
  for (TopExp_Explorer next(section, TopAbs_EDGE); next.More(); next.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(next.Current());
    certcurve::Edge<double, 3>& own = curve.edges.emplace_back();
    own.from = vertices.FindIndex(TopExp::FirstVertex(edge)) - 1;
    own.to = vertices.FindIndex(TopExp::LastVertex(edge)) - 1;
    own.pieces = pieces_of(edge);
    own.pieces.front().points.front() = curve.vertices[own.from].point;
    own.pieces.back().points.back() = curve.vertices[own.to].point;
    for (const std::size_t end : {own.from, own.to}) {
      VertexKind& kind = curve.vertices[end].kind;
      kind = kind == VertexKind::isolated
                 ? VertexKind::boundary
                 : (kind == VertexKind::boundary ? VertexKind::seam : VertexKind::singular);
    }
  }
  return curve;
}

certcurve::Box3 box_around(const certcurve::SpaceCurve<double>& curve) {
  const auto bounds = bounding_box(curve);
  if (!bounds) return {{-1, 1}, {-1, 1}, {-1, 1}};
  const double size = (bounds->high - bounds->low).maxCoeff();
  const double margin = size > 0 ? size / 16 : 1;
  const auto range = [&](int i) {
    return certcurve::Range{bounds->low[i] - margin, bounds->high[i] + margin};
  };
  return {range(0), range(1), range(2)};
}

}  // namespace sections
