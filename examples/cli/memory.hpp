// Running out of memory inside GMP, which would otherwise abort the program.
#pragma once

#include <cstdlib>

#include "files.hpp"

#ifdef CERTCURVE_USE_GMP
#include <gmp.h>
#endif

namespace cli {

/// GMP can neither be told of a failure nor be left by an exception, so the run ends here.
inline void* allocated(void* block) {
  if (block == nullptr) abandon_run("certcurve: limit_exceeded: out of memory\n");
  return block;
}

/// GMP's allocation functions are global, so they are the program's to set and not the library's.
inline void handle_exhausted_memory() {
#ifdef CERTCURVE_USE_GMP
  mp_set_memory_functions([](std::size_t size) { return allocated(std::malloc(size)); },
                          [](void* block, std::size_t /*old_size*/, std::size_t size) {
                            return allocated(std::realloc(block, size));
                          },
                          nullptr);
#endif
}

}  // namespace cli
