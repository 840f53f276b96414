// The proof that a sharp tip of a model may be replaced by a wider turn.
#pragma once

#include <certcurve/model/model.hpp>

CERTCURVE_BEGIN
namespace detail::hairpin {

using Arc = std::vector<Tube<BigFloat>>;

/// The part of a branch from `from` in tube `first` to `to` in tube `last`. It is meant to go up to
/// `point` and come back; the proofs assume only that `up` is a unit vector.
struct Tip {
  Vec<BigFloat> point;
  Vec<BigFloat> up;
  std::size_t first = 0;
  std::size_t last = 0;
  BigFloat from;
  BigFloat to;

  /// Encloses a tube's arc between two sections, less the point.
  Enclosure hull(const Tube<BigFloat>& tube, const BigFloat& low, const BigFloat& high) const {
    return range(tube.restricted(low, high, point)).map([&](const BigBall& x) {
      return x + BigBall(0, tube.radius);
    });
  }
};

/// Proves that the chord between two cuts is within `floor_sine` of level. The floor is the plane
/// through it that is nearest to level.
CERTCURVE_INLINE bool are_level(const Enclosure& a, const Enclosure& b, const Vec<BigFloat>& up);

/// Proves that an arc with level ends stays above their floor and is not knotted there: above some
/// level it advances steadily in one direction, and below it is one rising and one falling strand.
CERTCURVE_INLINE bool is_arch(const Arc& arc, const Tip& tip);

/// Gives guessed centre curves the radii with which they are the tubes of some arc from a to b,
/// which are taken less the tip's point. That arc adds a linear term to each, to close the gaps.
CERTCURVE_INLINE std::optional<Arc> as_tubes(Arc guess, const Enclosure& a, const Enclosure& b,
                                             const Tip& tip);

/// A model whose tips are being replaced, one proved step at a time.
class BluntModel {
 public:
  /// The model and the job must outlive it.
  CERTCURVE_INLINE BluntModel(const Model& model, const Job& job);

  const std::vector<Arc>& branches() const { return branches_; }

  /// Puts the cap, whose radii are not yet set, in place of a tip. It does so only if both are
  /// proved to be arches in a ball of less than eps / 16 that holds nothing else above their floor.
  /// That region is convex, so the change is an isotopy.
  CERTCURVE_INLINE bool replace(std::size_t branch, const Tip& tip, Arc cap);

  /// Gives nothing if no tip has been replaced.
  CERTCURVE_INLINE std::optional<Model> model() const;

 private:
  struct Cleared {
    std::size_t branch = 0;
    Vec<BigFloat> centre;
    Wide radius;
  };

  CERTCURVE_INLINE bool is_alone(std::size_t branch, const Tip& tip, const Wide& ball) const;

  const Model& model_;
  const Job& job_;
  std::vector<Arc> branches_;
  std::vector<Cleared> balls_;  ///< Disjoint, so their shifts do not add up.
};

}  // namespace detail::hairpin
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/judge/hairpin.ipp>
#endif
