// Boxes, as lists of bounds, of ranges or of corners.
#pragma once

#include <certcurve/io/parse/tokens.hpp>
#include <certcurve/number/integer.hpp>
#include <vector>

CERTCURVE_BEGIN
namespace detail::input {

/// Four or six numbers, low and high for each axis. Takes `-1,1,0,2`, `[-1 1 0 2]`,
/// `[-1,1] x [0,2]`, `[-1,1]^2`, `{x,-1,1},{y,0,2}`, two corners `(-1,0,0),(1,2,3)`, and their kin.
CERTCURVE_INLINE std::vector<Rational> read_box(const Passage& passage, const Limits& limits);

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/box.ipp>
#endif
