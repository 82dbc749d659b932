# The target multicut_python leaves an importable package in python/ of the build directory.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(multicut_python NB_SUPPRESS_WARNINGS binding/module.cpp)
target_compile_options(nanobind-static PRIVATE -w)
target_link_libraries(multicut_python PRIVATE multicut_commands)
set_target_properties(multicut_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY multicut UNITY_BUILD OFF)
if(LINUX)
  # Exports nothing of the layers, so it cannot clash with a libmulticut in the same process.
  target_link_options(multicut_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  install(TARGETS multicut_python DESTINATION multicut COMPONENT wheel)
  install(TARGETS multicut_cli DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT wheel)
else()
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
       multicut/*.py multicut/*.pyi multicut/py.typed)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/multicut)
  foreach(module ${modules})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${module} ${CMAKE_CURRENT_BINARY_DIR}/${module}
         SYMBOLIC)
  endforeach()
endif()
