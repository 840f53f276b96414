// Build choices: the number backend, and header-only or compiled use.
#pragma once

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__ > 0) || \
    defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(_M_FP_FAST)
#error "certcurve's proofs need IEEE arithmetic: compile without -ffast-math and its parts"
#endif

#if defined(__FLT_EVAL_METHOD__) && (__FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0)
#error "certcurve's proofs need doubles without excess precision: compile with -msse2 -mfpmath=sse"
#endif

// The inline namespace turns a mix of backends in one program into a link error.
#ifdef CERTCURVE_USE_GMP
#define CERTCURVE_BACKEND with_gmp
#else
#define CERTCURVE_BACKEND with_cpp_int
#endif

#define CERTCURVE_BEGIN \
  namespace certcurve { \
  inline namespace CERTCURVE_BACKEND {
#define CERTCURVE_END \
  }                   \
  }

// Marks a function that is declared in a .hpp file and defined in the .ipp file beside it.
#ifdef CERTCURVE_COMPILED
#define CERTCURVE_INLINE
#else
#define CERTCURVE_INLINE inline
#endif
