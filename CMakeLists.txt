cmake_minimum_required(VERSION 3.21)
project(certcurve VERSION 1.0.0 LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(CERTCURVE_USE_GMP "Use GMP where it is found" ON)
option(CERTCURVE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

include(cmake/library.cmake)

if(CERTCURVE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
