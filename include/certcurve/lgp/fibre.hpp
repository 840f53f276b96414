// The points of a plane curve above one algebraic abscissa, and the branches that end in them.
#pragma once

#include <certcurve/algebra/height.hpp>
#include <certcurve/algebra/isolate.hpp>
#include <certcurve/lgp/plane_equation.hpp>
#include <certcurve/model/tube.hpp>
#include <certcurve/taylor/expansion.hpp>

CERTCURVE_BEGIN
namespace detail {

/// The distinct real roots of h(x, .), in ascending order. Subresultants give the exact degree of
/// the gcd of h and its derivative there; dividing it out in balls leaves a square-free polynomial,
/// on which numerical isolation ends.
class Fibre {
 public:
  /// `order` is the multiplicity of x as a root of the discriminant. The equation and the context
  /// must outlive the fibre. Subresultants are computed under `builder`, if that is given.
  CERTCURVE_INLINE Fibre(PlaneEquation& equation, RealRoot x, int order, const Context& context,
                         const Context* builder = nullptr);
  Fibre(const Fibre&) = delete;
  Fibre& operator=(const Fibre&) = delete;

  const PlaneEquation& equation() const { return equation_; }
  const Context& context() const { return context_; }
  int size() const { return roots_ ? static_cast<int>(roots_->size()) : 0; }

  BigBall x(std::int64_t bits) { return x_.enclosure(bits, context_); }
  BigBall y(int root, std::int64_t bits) { return roots_->enclosure(root, bits, context_); }
  /// Not a root; root i is the only one between separators i and i + 1. Assumes size() > 0.
  const BigFloat& separator(int i) const { return roots_->separator(i); }
  /// The abscissa, with a linear polynomial if it turns out to be rational.
  CERTCURVE_INLINE const RealRoot& simplified_x();

  /// As a root of h(x, .).
  CERTCURVE_INLINE int multiplicity(int root);
  CERTCURVE_INLINE Height height(int root);
  /// Whether the counts alone show that the root is a singular point of multiplicity two.
  bool is_double_point(int root) {
    return order_ >= 2 && gcd_degree_ == 1 && !loses_degree() && multiplicity(root) == 2;
  }

  /// For each of the `count` real branches on the side of `sample`, from below, the root that it
  /// tends to: -1 or size() if it runs to infinity. Assumes that the discriminant has no root
  /// between x and `sample`, which is neither x nor a root of it.
  CERTCURVE_INLINE std::vector<int> limits_of_branches(const BigFloat& sample, std::size_t count);

 private:
  struct Parts {
    std::vector<BigBall> whole;
    std::vector<BigBall> gcd;
    std::vector<BigBall> square_free;  ///< Empty if the precision was too low.
  };
  bool loses_degree() const { return degree_ < equation_.polynomial().degree(); }
  CERTCURVE_INLINE const Parts& parts(int precision);
  CERTCURVE_INLINE bool find_multiplicities(int precision);
  CERTCURVE_INLINE std::vector<int> limits_by_walls(const BigFloat& sample);

  PlaneEquation& equation_;
  const Context& context_;
  RealRoot x_;
  int order_;
  int degree_;
  int gcd_degree_ = 0;
  bool simplified_ = false;
  int precision_ = 0;
  Parts parts_;
  std::optional<BallRoots> roots_;
  std::vector<int> multiplicities_;
};

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/lgp/fibre.ipp>
#endif
