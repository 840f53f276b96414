// Guesses where a patch stays within the tolerance of the other surface, and the holes that keep
// those places out of the survey. What is claimed of them is proved afterwards.
#pragma once

#include <certcurve/patch/domain.hpp>

CERTCURVE_BEGIN
namespace detail::patches {

/// A stretch of a border, or one point, on one patch.
struct Touch {
  int side = 0;
  std::optional<int> along;  ///< The direction in which a stretch runs.
  Site site;                 ///< The point, or any site on the stretch.
  std::array<double, 2> range{};  ///< Of the addresses along it.
  bool is_loop = false;
  bool is_node = false;         ///< Whether branches leave the point.
  std::vector<Triplet> points;  ///< Samples, in order.
  double width = 0;             ///< It is proved that its holes are within this of it.
  double reach = 0;             ///< How far from it the surfaces may be expected to stay close.

  double overlap = 0;  ///< Half the width of a strip that both patches cover.

 /// The site at an address along the stretch.
  Site site_at(const Net& net, double address) const {
    Site found = net.site_at({address, address});
    found.cell[1 - *along] = site.cell[1 - *along];
    found.at[1 - *along] = site.at[1 - *along];
    return found;
  }
};

class Contacts {
 public:
  /// The pair must outlive it.
  explicit Contacts(const SurfacePairing& pair) : pair_(pair) {}

  std::vector<Touch> touches;
  std::vector<Hole> holes;

  /// Called where the survey finds the surfaces close and not plainly crossing. True if it has added
  /// a hole. With `is_last_resort`, any place within the tolerance will do for a point of contact.
  /// Throws `shared_surface` if they seem to agree over a region.
  CERTCURVE_INLINE bool account_for(const Sites& given, bool is_last_resort);

 private:
  /// Estimates the distance from a site of one patch to the other surface, and moves the other site
  /// to the nearest point.
  CERTCURVE_INLINE double gap_at(int side, Sites& sites) const;
  CERTCURVE_INLINE bool is_free(int side, Sites& sites) const;
  CERTCURVE_INLINE bool overlaps(const Sites& sites) const;
  CERTCURVE_INLINE double centre_on_overlap(int side, int direction, Sites& sites) const;
 CERTCURVE_INLINE bool add_stretch(int side, int along, Sites sites, double least_extent);
 CERTCURVE_INLINE bool add_border(const Sites& sites, double least_extent);
CERTCURVE_INLINE bool add_ridge(int side, int along, Sites sites);
  CERTCURVE_INLINE double march(const Touch& touch, Sites sites, int way, std::vector<Triplet>& points) const;
  CERTCURVE_INLINE bool add_point(Sites sites, bool anywhere);
  CERTCURVE_INLINE bool absorb(const Sites& sites, bool from_afar);
  CERTCURVE_INLINE bool add_hole(std::size_t touch, std::array<double, 2> low, std::array<double, 2> high);
  CERTCURVE_INLINE double width_of(const Touch& touch, const std::array<double, 2>& low, const std::array<double, 2>& high) const;
  /// No contact is wider than this.
  CERTCURVE_INLINE double widest() const;
/// A stretch's hole is at least this deep, which spares the survey from following it closely.
CERTCURVE_INLINE double narrowest() const;
CERTCURVE_INLINE bool is_in_hole(const Sites& sites) const;

  const SurfacePairing& pair_;
};

}  // namespace detail::patches
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/patch/contacts.ipp>
#endif
