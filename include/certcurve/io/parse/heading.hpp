// What people and programs write round a formula: quotes, and a name or arguments before it.
#pragma once

#include <certcurve/io/parse/tokens.hpp>

CERTCURVE_BEGIN
namespace detail::input {

/// Without the blanks round it, nor any pairs of quotes or of LaTeX's marks for mathematics.
CERTCURVE_INLINE Passage unquoted(Passage passage);

struct Headed {
  Passage formula;
  std::string arguments;  ///< Such as "xy", in that order and each once.
};

/// Takes off quotes and headings, such as `f(x, y) =`, `p :=`, `Out[1]=` and `lambda x, y:`.
CERTCURVE_INLINE Headed without_heading(const Passage& passage);

}  // namespace detail::input
CERTCURVE_END

#ifndef CERTCURVE_COMPILED
#include <certcurve/io/parse/heading.ipp>
#endif
