find_package(GTest QUIET)
find_package(nlohmann_json 3 QUIET)
if(NOT GTest_FOUND OR NOT nlohmann_json_FOUND)
  set(missing "The tests need GoogleTest and nlohmann-json (apt install libgtest-dev nlohmann-json3-dev)")
  message(STATUS "certcurve: ${missing}")
  # So that a run of no tests cannot pass for a success.
  add_test(NAME "${missing}" COMMAND ${CMAKE_COMMAND} -E false)
  return()
endif()
include(GoogleTest)

# Compilers spend far longer optimising the tests than they take to run. The library keeps its flags.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set(CERTCURVE_TEST_OPTIMISATION -O0 CACHE STRING "How the tests' own code is optimised")
endif()

# Makes the program test-<name> from the sources, as one translation unit.
function(certcurve_add_tests name)
  add_executable(test-${name} ${ARGN})
  target_include_directories(test-${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(test-${name} PRIVATE CERTCURVE_TESTS_DIR="${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(test-${name} PRIVATE certcurve::compiled GTest::gtest_main
                                             nlohmann_json::nlohmann_json ${mpfr})
  target_compile_options(test-${name} PRIVATE $<$<CONFIG:Release>:${CERTCURVE_TEST_OPTIMISATION}>)
  set_target_properties(test-${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  gtest_discover_tests(test-${name} DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${name})
endfunction()

# Tests of mpfr_float stand under #ifdef CERTCURVE_TEST_MPFR.
include(${PROJECT_SOURCE_DIR}/cmake/gmp.cmake)
find_path(CERTCURVE_MPFR_INCLUDE_DIR mpfr.h)
find_library(CERTCURVE_MPFR_LIBRARY mpfr)
set(mpfr)
if(CERTCURVE_MPFR_INCLUDE_DIR AND CERTCURVE_MPFR_LIBRARY AND TARGET certcurve::gmp)
  set(mpfr certcurve-test-mpfr)
  add_library(${mpfr} INTERFACE)
  target_compile_definitions(${mpfr} INTERFACE CERTCURVE_TEST_MPFR)
  target_include_directories(${mpfr} SYSTEM INTERFACE ${CERTCURVE_MPFR_INCLUDE_DIR})
  target_link_libraries(${mpfr} INTERFACE ${CERTCURVE_MPFR_LIBRARY} certcurve::gmp)
endif()

# A folder has its own CMakeLists.txt, or its files *_test.cpp make the program test-<folder>.
file(GLOB folders LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  file(GLOB own_rules CONFIGURE_DEPENDS ${folder}/CMakeLists.txt)
  if(own_rules)
    add_subdirectory(${folder})
  elseif(sources)
    certcurve_add_tests(${folder} ${sources})
  endif()
endforeach()
