if(CERTCURVE_BUILD_PROGRAM)
  add_subdirectory(cli)
  add_subdirectory(section)
endif()
if(NOT CERTCURVE_BUILD_EXAMPLES)
  return()
endif()

add_executable(example-viviani viviani.cpp)
target_link_libraries(example-viviani PRIVATE certcurve::compiled)
if(CERTCURVE_BUILD_TESTS)
  add_test(NAME Example.Viviani COMMAND example-viviani)
  set_tests_properties(Example.Viviani PROPERTIES PASS_REGULAR_EXPRESSION
                                                  "^singular vertex[^\n]*\nedge[^\n]*\nedge[^\n]*\nwithin")
endif()

add_executable(example-layers layers.cpp)
target_link_libraries(example-layers PRIVATE certcurve::compiled)
if(CERTCURVE_BUILD_TESTS)
  add_test(NAME Example.Layers COMMAND example-layers)
  set_tests_properties(Example.Layers PROPERTIES PASS_REGULAR_EXPRESSION
                       "events: -1.73205 -1.41421 1.41421 1.73205\n4 segments.*: 0 0 1 1\n.*\n2 loops")
endif()

add_subdirectory(occt)
