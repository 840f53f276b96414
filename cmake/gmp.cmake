# Defines certcurve::gmp where GMP is found. The installed package includes this too.
if(NOT TARGET certcurve::gmp)
  find_path(CERTCURVE_GMP_INCLUDE_DIR gmp.h)
  find_library(CERTCURVE_GMP_LIBRARY gmp)
  mark_as_advanced(CERTCURVE_GMP_INCLUDE_DIR CERTCURVE_GMP_LIBRARY)
  if(CERTCURVE_GMP_INCLUDE_DIR AND CERTCURVE_GMP_LIBRARY)
    add_library(certcurve::gmp UNKNOWN IMPORTED)
    set_target_properties(
      certcurve::gmp PROPERTIES IMPORTED_LOCATION "${CERTCURVE_GMP_LIBRARY}"
                                INTERFACE_INCLUDE_DIRECTORIES "${CERTCURVE_GMP_INCLUDE_DIR}")
  endif()
endif()
