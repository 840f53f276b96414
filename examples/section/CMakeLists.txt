find_package(OpenCASCADE QUIET)
find_package(CLI11 2 QUIET CONFIG)
# Open CASCADE 7.8 renamed its STEP library.
set(step_libraries)
foreach(name TKSTEP TKDESTEP)
  if(TARGET ${name})
    set(step_libraries ${name} TKXSBase)
  endif()
endforeach()
if(NOT step_libraries OR NOT CLI11_FOUND)
  message(STATUS "certcurve: no Open CASCADE with STEP, or no CLI11, so certcurve-section is left out")
  return()
endif()

add_executable(certcurve-section main.cpp models.cpp picture.cpp ../cli/files.cpp)
target_include_directories(certcurve-section SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(certcurve-section PRIVATE certcurve::compiled CLI11::CLI11 ${step_libraries}
                      TKTopAlgo TKGeomAlgo TKGeomBase TKBRep TKG3d TKG2d TKMath TKernel)
target_compile_definitions(certcurve-section PRIVATE CERTCURVE_VERSION="${PROJECT_VERSION}")
set_target_properties(certcurve-section PROPERTIES UNITY_BUILD ON
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin$<0:>)
