# Part of certcurve's build, and a project of its own against an installed certcurve.
cmake_minimum_required(VERSION 3.21)
if(NOT TARGET certcurve::compiled)
  project(certcurve-occt-example LANGUAGES CXX)
  find_package(certcurve REQUIRED)
  find_package(OpenCASCADE REQUIRED)
else()
  find_package(OpenCASCADE QUIET)
endif()
if(NOT TARGET TKGeomAlgo)
  message(STATUS "certcurve: no Open CASCADE, so its example is left out")
  return()
endif()

add_executable(example-occt intersect.cpp)
target_include_directories(example-occt SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(example-occt PRIVATE certcurve::compiled TKGeomAlgo TKBRep TKG3d TKMath TKernel)

if(CERTCURVE_BUILD_TESTS)
  add_test(NAME Example.OpenCascade COMMAND example-occt)
  set_tests_properties(Example.OpenCascade PROPERTIES PASS_REGULAR_EXPRESSION
    "certcurve: +edges 0, vertices 1.*certcurve: +edges 4, vertices 2")
endif()
