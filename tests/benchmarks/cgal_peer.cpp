#include "cgal_peer.hpp"

// A projection is singular, so trying to do without subresultants would only cost CGAL time.
#define CGAL_ACK_RESULTANT_FIRST_STRATEGY 0

// The other headers rely on the first.
// clang-format off
#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Algebraic_kernel_d/Algebraic_curve_kernel_2.h>
#include <CGAL/Algebraic_kernel_d/Algebraic_real_quadratic_refinement_rep_bfi.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_coefficient_kernel.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_descartes.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_descartes_rndl_tree_traits.h>
#include <CGAL/CORE_arithmetic_kernel.h>
// clang-format on

#include <chrono>

namespace peer {
namespace {

// CGAL's fast configuration: GMP integers, quadratic refinement and bitstream Descartes.
using Integer = CORE::BigInt;
using Refinement =
    CGAL::internal::Algebraic_real_quadratic_refinement_rep_bfi<Integer, CORE::BigRat>;
using Isolation =
    CGAL::internal::Bitstream_descartes<CGAL::internal::Bitstream_descartes_rndl_tree_traits<
        CGAL::internal::Bitstream_coefficient_kernel<Integer>>>;
using Kernel = CGAL::Algebraic_curve_kernel_2<
    CGAL::Algebraic_kernel_d_1<Integer, CORE::BigRat, Refinement, Isolation>>;

}  // namespace

double cgal_seconds(const std::vector<Term>& curve) {
  std::vector<std::pair<CGAL::Exponent_vector, Integer>> terms;
  terms.reserve(curve.size());
  for (const Term& term : curve) {
    terms.emplace_back(CGAL::Exponent_vector(term.x_power, term.y_power),
                       Integer(term.coefficient.c_str(), 10));
  }
  const auto polynomial = CGAL::Polynomial_traits_d<Kernel::Polynomial_2>::Construct_polynomial()(
      terms.begin(), terms.end());
  Kernel& kernel = Kernel::get_static_instance();

  const auto start = std::chrono::steady_clock::now();
  const Kernel::Curve_analysis_2 analysis = kernel.construct_curve_2_object()(polynomial);
  // The analysis is lazy: asking for each line makes it do the work.
  const int events = analysis.number_of_status_lines_with_event();
  for (int i = 0; i < events; ++i) {
    const auto line = analysis.status_line_at_event(i);
    for (int j = 0; j < line.number_of_events(); ++j) line.number_of_incident_branches(j);
  }
  for (int i = 0; i <= events; ++i) analysis.status_line_of_interval(i);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace peer
