// A model, and what a curve of patches adds to it.
#pragma once

#include <certcurve/model/model.hpp>
#include <certcurve/patch/pair.hpp>

CERTCURVE_BEGIN
namespace detail {

struct PatchModel {
  Model model;
  /// For each vertex and each branch: above 0 if it stands for a contact, whose common points are
  /// proved within this of the model's curve.
  std::vector<double> vertex_widths;
  std::vector<double> edge_widths;
  /// For each branch, whether it follows a contact for some way. Its distance from the surfaces
  /// then remains to be proved.
  std::vector<bool> is_loose;
  std::vector<patches::Net> nets;  ///< Of the patches, in the order given.
  std::optional<patches::Implicit> implicit;
  double gap = 0;  ///< How far closing the patches has moved them.
  std::vector<std::string> relations;
  /// Set if the model is the exact one: why the walk gave up. Rounded data can give an exact curve
  /// that doubles cannot hold, and this then says where to look.
  std::optional<Error> refusal;
};

}  // namespace detail
CERTCURVE_END
