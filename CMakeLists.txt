cmake_minimum_required(VERSION 3.25)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of the optimised build")
project(multicut VERSION 0.2.0 LANGUAGES CXX
  DESCRIPTION "Counts, lists and weighs the simultaneous failures of a coherent system")

option(MULTICUT_TESTS "Build the unit tests" OFF)
option(MULTICUT_WERROR "Treat compiler warnings as errors" OFF)
set(MULTICUT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# A unity build makes one unit of each layer, so a clash of names cannot depend on the batches.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)
include(cmake/Layers.cmake)

# Each layer links with those named after it. docs/architecture.md says what it may include.
multicut_layer(numeric)
multicut_layer(model numeric)
multicut_layer(text model)
multicut_layer(families model)
multicut_layer(network model)
multicut_layer(diagram network)
multicut_layer(algebra text)
multicut_layer(sampling model)
multicut_layer(formats text)
multicut_layer(analysis families diagram algebra sampling formats)
multicut_layer(output analysis)
multicut_layer(report output)
multicut_layer(commands report)
multicut_embed(page_style src/report/assets/page.css src/report/assets/drawing.css)
multicut_embed(page_script src/report/assets/charts.js src/report/assets/svg.js
               src/report/assets/tree.js src/report/assets/network.js src/report/assets/grids.js
               src/report/assets/drawing.js)
multicut_embed(layout_library third_party/dagre/dagre.min.js)
multicut_embed(layout_licence third_party/dagre/LICENSE.md)
multicut_embed(chart_library third_party/chartjs/chart.umd.min.js)
multicut_embed(chart_licence third_party/chartjs/LICENSE.md)
multicut_embed(color_licence third_party/chartjs/LICENSE-color.md)
target_compile_definitions(multicut_output PRIVATE MULTICUT_VERSION="${PROJECT_VERSION}")
target_link_libraries(multicut_numeric PUBLIC PkgConfig::gmpxx PkgConfig::mpfr TBB::tbb fmt::fmt
                                              Boost::headers)
target_link_libraries(multicut_formats PUBLIC pugixml::pugixml ZLIB::ZLIB)

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(multicut_cli ${cli_sources})
multicut_check_includes(multicut_cli cli)
set_target_properties(multicut_cli PROPERTIES OUTPUT_NAME multicut)
if(LINUX AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # The loader searches the libraries in this order, and most of what it looks up is in this one.
  target_link_libraries(multicut_cli PRIVATE stdc++)
endif()
target_link_libraries(multicut_cli PRIVATE multicut_commands CLI11::CLI11)

if(MULTICUT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

target_link_libraries(multicut_formats PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(multicut_analysis PRIVATE nlohmann_json::nlohmann_json PkgConfig::libmd)
include(cmake/Install.cmake)

option(MULTICUT_PYTHON "Build the Python package" OFF)
if(MULTICUT_PYTHON)
  add_subdirectory(python)
endif()
