// A plane curve close to one point of a fibre: its tangents, and cones that hold its branches.
#pragma once

#include <certcurve/lgp/fibre.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Over the length for which it was proved, a branch's secants from the point have slopes within
/// `width` of `slope`, and they tend to a limit within `accuracy` of it. The cone holds no branch
/// that misses the point.
struct SecantCone {
  BigFloat slope;
  Wide accuracy;
  Wide width;
  int tangents = 1;  ///< How many roots of the tangent cone are within `accuracy`.
};

/// With (a, b) for the point and m for its multiplicity, h(a + t, b + t q) / t^m is a polynomial
/// whose roots q are the secants' slopes. Pellet's theorem counts them in a disc, for all t in a
/// range at once.
class Germ {
 public:
  /// The fibre must outlive the germ.
  Germ(Fibre& fibre, int root) : fibre_(fibre), root_(root), order_(fibre.multiplicity(root)) {}

  /// Proves whether a tangent at the point, real or not, is vertical. If none is, the point's
  /// multiplicity is that of the root, as the other functions assume.
  CERTCURVE_INLINE bool has_vertical_tangent();

  /// Proves the point's multiplicity, after which `cone` serves every tangent but a vertical one.
  CERTCURVE_INLINE int find_multiplicity();

  /// The germ with x and y swapped, whose cones serve vertical tangents. Assumes that the
  /// multiplicity has been found.
  CERTCURVE_INLINE Germ transposed() const;

  /// Proves how many of the tangents, counted with multiplicity, have slope 0.
  CERTCURVE_INLINE int count_level_tangents();

  /// A cone for the branch that has the given secant slope at a distance of at most `length` in x,
  /// with an accuracy of about 2^-bits. Gives nothing if the length or `precision` will not do.
  CERTCURVE_INLINE std::optional<SecantCone> cone(const BigBall& secant, const Wide& length,
                                                  std::int64_t bits, int precision);

  /// Distinct tangents have slopes at least 2^-result apart.
  CERTCURVE_INLINE double slope_separation_bits();

 private:
  /// The sizes of the coefficients of t^i (q - slope)^j.
  struct Direction {
    SecantCone cone;
    std::int64_t bits = 0;
    Wide leading;
    std::vector<std::vector<Wide>> sizes;
    CERTCURVE_INLINE bool counts_roots(const Wide& length, const Wide& width) const;
    CERTCURVE_INLINE std::optional<SecantCone> widen(const BigBall& secant,
                                                     const Wide& length) const;
  };
  CERTCURVE_INLINE const Expansion<BigFloat>& expansion(int precision);
  CERTCURVE_INLINE Terms<BigBall> form(int degree) const;
  CERTCURVE_INLINE std::optional<Direction> direction(BigFloat slope, int tangents,
                                                      std::int64_t bits) const;
  CERTCURVE_INLINE double zero_bits();

  Fibre& fibre_;
  int root_;
  int order_;
  bool transposed_ = false;
  int precision_ = 0;
  std::optional<Expansion<BigFloat>> expansion_;
  std::vector<Direction> directions_;
};

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/lgp/germ.ipp>
#endif
