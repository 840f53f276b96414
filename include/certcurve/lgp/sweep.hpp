// The curve cut into slabs at the events of both projections, with their branches matched.
#pragma once

#include <certcurve/lgp/faces.hpp>
#include <certcurve/lgp/fibre.hpp>

CERTCURVE_BEGIN
namespace detail {

/// One value for the plain projection, and one for the sheared.
template <class T>
using Both = std::array<T, 2>;

/// An event: a root of a discriminant, or a crossing of a face's plane.
struct Station {
  RealRoot u;
  Both<int> order{};  ///< As a root of each discriminant.
  bool on_face = false;
  Both<std::shared_ptr<Fibre>> fibres{};
  /// For each projection with an event here, and for the slab before and the slab after: the root
  /// of the fibre that each branch tends to.
  Both<std::array<std::vector<int>, 2>> limits{};

  int limit(int projection, int side, int rank) const {
    return order[projection] > 0 ? limits[projection][side][rank] : rank;
  }
};

/// A real branch of the space curve, all across one slab.
struct Strand {
  Both<int> ranks{};  ///< Of its projections among the real branches, from below.
  bool inside = false;
};

/// Slab k lies between stations k and k + 1.
struct SweptSlab {
  BigFloat sample;  ///< A short u near the middle.
  Wide width;       ///< At most the true one.
  Both<std::vector<RealRoot>> roots;
  std::vector<Strand> strands;
};

/// The first and last stations lie beyond the box, and only bound their slabs. A plane curve is its
/// own sheared projection.
class Sweep {
 public:
  /// Assumes that the sheared projection is in z-generic position. The problem and the context
  /// must outlive the sweep.
  CERTCURVE_INLINE Sweep(const Problem& problem, const Frame& frame, const Rational& shear,
                         Both<Projection> projections, const Context& context);

  const Problem& problem;
  const Context& context;
  const Frame frame;
  const Rational shear;
  const Both<Projection> projections;
  const Lift lift;
  const std::array<Expansion<BigFloat>, 2> surfaces;
  std::vector<Face> faces;
  std::vector<Station> stations;
  std::vector<SweptSlab> slabs;

  CERTCURVE_INLINE Fibre& fibre(std::size_t station, int projection,
                                const Context* builder = nullptr);
  /// The lift of a root of each fibre at a station. It need not lie on the curve.
  CERTCURVE_INLINE Enclosure station_point(std::size_t station, const Both<int>& roots,
                                           std::int64_t bits);
  /// The lift of a root of each projection at a slab's sample.
  CERTCURVE_INLINE Enclosure sample_point(std::size_t slab, const Both<int>& ranks,
                                          std::int64_t bits);

 private:
  CERTCURVE_INLINE void find_stations();
  CERTCURVE_INLINE void choose_samples();
  CERTCURVE_INLINE void analyse(int projection, const Context& inner);
  CERTCURVE_INLINE int partner(std::size_t slab, int sheared_rank);
  CERTCURVE_INLINE bool is_inside(std::size_t slab, const Both<int>& ranks);
  int projection_count() const { return problem.planar ? 1 : 2; }

  Both<PlaneEquation> equations_;
  std::array<Expansion<double>, 2> rounded_surfaces_;
  std::int64_t first_bits_ = 0;  ///< An accuracy at which to start, in view of the box's size.
};

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/lgp/sweep.ipp>
#endif
