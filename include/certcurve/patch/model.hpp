// The model of the curve in which a patch meets another surface.
#pragma once

#include <certcurve/curve/box.hpp>
#include <certcurve/model/model.hpp>
#include <certcurve/patch/pair.hpp>
#include <certcurve/surface/surface.hpp>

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
};

/// Assumes checked surfaces of which one is a patch. `equation` is the other's, unless that is a
/// patch too. What cannot be proved is a named error that says where.
CERTCURVE_INLINE PatchModel patch_model(const std::array<const Surface*, 2>& surfaces,
                                        const std::optional<IntPoly<3>>& equation, const Box3& box,
                                        double tolerance, const Job& job);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/patch/model.ipp>
#endif
