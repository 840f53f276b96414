find_package(CLI11 2 QUIET CONFIG)
if(NOT CLI11_FOUND)
  message(WARNING "The program is left out, since CLI11 2 was not found. "
                  "On Debian or Ubuntu: apt install libcli11-dev")
  return()
endif()

set(front batch.cpp files.cpp main.cpp problem.cpp request.cpp source.cpp)
set(results results.cpp summary.cpp)
add_executable(certcurve-cli ${front} ${results})
target_link_libraries(certcurve-cli PRIVATE certcurve::compiled CLI11::CLI11)
target_compile_definitions(certcurve-cli PRIVATE CERTCURVE_VERSION="${PROJECT_VERSION}")
# $<0:> keeps generators with several configurations from adding a folder for each.
set_target_properties(certcurve-cli PROPERTIES OUTPUT_NAME certcurve UNITY_BUILD ON
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin$<0:>)
set_target_properties(certcurve-cli PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${front} PROPERTIES UNITY_GROUP front)
set_source_files_properties(${results} PROPERTIES UNITY_GROUP results)
