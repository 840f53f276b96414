// The words for a result's enumerations, as the JSON spells them.
#pragma once

#include <certcurve/curve/curve.hpp>

CERTCURVE_BEGIN

inline const char* to_string(VertexKind kind) {
  switch (kind) {
    case VertexKind::isolated: return "isolated";
    case VertexKind::boundary: return "boundary";
    case VertexKind::singular: return "singular";
    case VertexKind::seam: return "seam";
  }
  return "unknown";
}

inline const char* to_string(Contact contact) {
  return contact == Contact::crossing ? "crossing" : "touching";
}

inline const char* to_string(ShapeKind kind) {
  switch (kind) {
    case ShapeKind::general: return "general";
    case ShapeKind::line: return "line";
    case ShapeKind::circle: return "circle";
    case ShapeKind::ellipse: return "ellipse";
    case ShapeKind::parabola: return "parabola";
    case ShapeKind::hyperbola: return "hyperbola";
  }
  return "unknown";
}

inline const char* to_string(Method method) {
  switch (method) {
    case Method::automatic: return "auto";
    case Method::lgp: return "lgp";
    case Method::subdivision: return "subdivision";
    case Method::closed_form: return "closed_form";
  }
  return "unknown";
}

CERTCURVE_END
