// Lines and conics over a real number field: whether a surface holds one, and what kind it is.
#pragma once

#include <certcurve/algebra/real_root.hpp>
#include <certcurve/model/conic.hpp>

CERTCURVE_BEGIN
namespace detail {

/// Coefficients that are polynomials in the generator of a field.
using ExactLocus = Locus<IntPoly<1>>;

/// Half the determinant of the second equation's homogeneous Hessian. It vanishes just for lines
/// and pairs of them.
CERTCURVE_INLINE IntPoly<1> conic_determinant(const ExactLocus& locus);

/// Where a plane meets a surface of degree at most 2.
CERTCURVE_INLINE ExactLocus plane_section(const IntPoly<3>& plane, const IntPoly<3>& surface);

/// Proves that the surface holds the locus, at each root of `minimal` where that is proper.
CERTCURVE_INLINE bool lies_on(const ExactLocus& locus, const IntPoly<1>& minimal,
                              const IntPoly<3>& surface, const Context& context);

/// A locus at one real value of the generator. The context must outlive it.
class ExactConic {
 public:
  ExactConic(ExactLocus locus, RealRoot generator, const Context& context)
      : locus_(std::move(locus)), generator_(std::move(generator)), context_(&context) {}

  /// Decides whether it is a line with E != 0 or an irreducible conic, and C vanishes only if it
  /// is the zero polynomial.
  CERTCURVE_INLINE bool is_proper();

  /// Proves that the surface holds it. Assumes that it is proper.
  bool lies_on(const IntPoly<3>& surface) const {
    return detail::lies_on(locus_, generator_.polynomial(), surface, *context_);
  }

  /// Each coefficient is exactly zero, or has at least this relative precision.
  CERTCURVE_INLINE const Locus<BigBall>& enclosure(int precision);

  /// Decides the kind exactly, and measures it once. Assumes that it is proper and has real points.
  CERTCURVE_INLINE const Conic& measured(int precision);

 private:
  CERTCURVE_INLINE BigBall value(const IntPoly<1>& p, int precision);
  CERTCURVE_INLINE void measure(Conic& conic);

  ExactLocus locus_;
  RealRoot generator_;
  const Context* context_;
  Locus<BigBall> enclosure_;
  int precision_ = 0;
  std::optional<Conic> measured_;
};

/// The line that a locus with no quadratic terms is.
CERTCURVE_INLINE Conic line_from(Locus<BigFloat> locus, int precision);

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/conic/exact_conic.ipp>
#endif
