// Bounds on the size of the input and of the result.
#pragma once

#include <certcurve/core/config.hpp>
#include <cstddef>

CERTCURVE_BEGIN

/// Whatever passes one of these fails with `limit_exceeded`.
struct Limits {
  int degree = 64;                       ///< Total degree of a polynomial.
  std::size_t coefficient_bits = 65536;  ///< Of a numerator or a denominator.
  int nesting = 200;                     ///< Depth of brackets, signs and powers in a text.
  std::size_t input_bytes = 1U << 24U;   ///< Length of a text.
  std::size_t pieces = 1000000;          ///< Pieces of a result.
};

CERTCURVE_END
