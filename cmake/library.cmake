# The header-only target certcurve::certcurve, and its compiled twin certcurve::compiled.
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(Boost 1.71 REQUIRED)
find_package(Threads REQUIRED)

add_library(certcurve INTERFACE)
add_library(certcurve::certcurve ALIAS certcurve)
target_include_directories(certcurve INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(certcurve INTERFACE cxx_std_17)
target_link_libraries(certcurve INTERFACE Eigen3::Eigen Boost::boost Threads::Threads)

if(CERTCURVE_USE_GMP)
  find_library(CERTCURVE_GMP_LIBRARY gmp)
  if(CERTCURVE_GMP_LIBRARY)
    target_compile_definitions(certcurve INTERFACE CERTCURVE_USE_GMP)
    target_link_libraries(certcurve INTERFACE ${CERTCURVE_GMP_LIBRARY})
  endif()
endif()

# Each folder's .ipp files make one translation unit.
file(GLOB layers LIST_DIRECTORIES true RELATIVE ${PROJECT_SOURCE_DIR}/include
     CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/certcurve/*)
set(units)
foreach(layer IN LISTS layers)
  file(GLOB parts RELATIVE ${PROJECT_SOURCE_DIR}/include
       CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/${layer}/*.ipp)
  if(parts)
    list(TRANSFORM parts REPLACE "(.+)" "#include <\\1>\n")
    string(JOIN "" text ${parts})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/units/${layer}.cpp CONTENT "${text}")
    list(APPEND units ${PROJECT_BINARY_DIR}/units/${layer}.cpp)
  endif()
endforeach()
add_library(certcurve-compiled STATIC ${units})
add_library(certcurve::compiled ALIAS certcurve-compiled)
target_compile_definitions(certcurve-compiled PUBLIC CERTCURVE_COMPILED)
target_link_libraries(certcurve-compiled PUBLIC certcurve)
