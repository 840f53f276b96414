// Subresultants in one field: evaluation on a grid, Euclid's algorithm, and interpolation.
#pragma once

#include <certcurve/algebra/residues.hpp>

CERTCURVE_BEGIN
namespace detail {
namespace modular {

/// The powers x^i y^j within three degree bounds, and equally the points (i, j) at which values
/// determine a polynomial with those powers. Assumes x, y <= total; -1 for all makes it empty.
struct Support {
  int x = -1;
  int y = -1;
  int total = -1;

  int row_length(int j) const { return std::min(x, total - j) + 1; }
  int column_length(int i) const { return std::min(y, total - i) + 1; }
};

/// Where a polynomial's coefficients are in a list. Entry [i][j] is the run of the coefficients of
/// x^i y^j z^k for k = 0, 1, ..., where z is the variable to eliminate.
struct Layout {
  struct Run {
    std::size_t start = 0;
    int length = 0;
  };
  std::vector<std::vector<Run>> runs;
  int degree = 0;  ///< In z.
};

/// What to compute, for every field alike. Assumes 0 <= first <= last < both degrees.
struct Elimination {
  DigitTable coefficients;
  Layout f, g;
  int first = 0;
  int last = 0;
  std::vector<Support> outputs;  ///< For k = first..last, for the powers 0..k of z.
  Support grid;                  ///< Contains them all.
};

/// The residues of the outputs' coefficients: by output, then power of y, then power of x.
/// Determinants commute with reduction and evaluation, and they are computed with the degrees of
/// the layouts even where leading coefficients vanish, so no prime and no point is unlucky.
CERTCURVE_INLINE std::vector<Lanes> eliminate_in(const Field& field, const Elimination& problem,
                                                 const Context& context);

}  // namespace modular

}  // namespace detail
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/algebra/elimination.ipp>
#endif
