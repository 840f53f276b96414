// Models in Open CASCADE's files.
#pragma once

#include <TopoDS_Shape.hxx>
#include <string>

namespace sections {

/// Tells STEP from BREP by its first bytes. One that cannot be read, or has no face, is
/// `invalid_input`.
TopoDS_Shape read_model(const std::string& path);

std::string step_text(const TopoDS_Shape& shape);
std::string brep_text(const TopoDS_Shape& shape);

}  // namespace sections
