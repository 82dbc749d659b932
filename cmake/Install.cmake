# The shared library, the manual, the install rules and the Debian package.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The layers' objects are linked again, not compiled again. Linking to the top layer brings the
# libraries that they need.
add_library(multicut_library SHARED)
add_library(multicut::multicut ALIAS multicut_library)
get_directory_property(layers BUILDSYSTEM_TARGETS)
foreach(layer ${layers})
  get_target_property(type ${layer} TYPE)
  if(type STREQUAL "STATIC_LIBRARY")
    target_sources(multicut_library PRIVATE $<TARGET_OBJECTS:${layer}>)
  endif()
endforeach()
target_link_libraries(multicut_library
  PRIVATE multicut_commands
  INTERFACE $<BUILD_INTERFACE:PkgConfig::gmpxx> $<INSTALL_INTERFACE:PkgConfig::multicut_gmpxx>)
target_include_directories(multicut_library
  INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(multicut_library INTERFACE cxx_std_20)
set_target_properties(multicut_library PROPERTIES
  OUTPUT_NAME multicut EXPORT_NAME multicut LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

install(TARGETS multicut_cli)
install(TARGETS multicut_library EXPORT multicut
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/multicut TYPE INCLUDE)
install(FILES macaulay2/Multicut.m2 DESTINATION ${CMAKE_INSTALL_DATADIR}/Macaulay2)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY packaging/licences/ third_party/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences
        FILES_MATCHING PATTERN *.txt PATTERN LICENSE*)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/multicut)
# A program that asks for an earlier release compiles against this one.
write_basic_package_version_file(multicut-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT multicut NAMESPACE multicut:: FILE multicut-targets.cmake
        DESTINATION ${config_folder})
install(FILES cmake/multicut-config.cmake ${PROJECT_BINARY_DIR}/multicut-config-version.cmake
        DESTINATION ${config_folder})

# install_printed(FOLDER NAME ARGUMENT...) installs what the program prints for these arguments.
function(install_printed folder name)
  set(file ${PROJECT_BINARY_DIR}/printed/${name})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/printed)
  add_custom_command(OUTPUT ${file} COMMAND multicut_cli ${ARGN} > ${file} DEPENDS multicut_cli)
  add_custom_target(print_${name} ALL DEPENDS ${file})
  install(FILES ${file} DESTINATION ${folder})
endfunction()
install_printed(${CMAKE_INSTALL_MANDIR}/man1 multicut.1 --man-page)
install_printed(${CMAKE_INSTALL_DATADIR}/bash-completion/completions multicut.bash --completion bash)
install_printed(${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d multicut.fish --completion fish)
install(FILES packaging/_multicut DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The multicut developers" CACHE STRING "The maintainer of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
    "The multicut command and its C++ library. For fault trees, networks, cut lists
and k-out-of-n families, they give the minimal multicuts and the probability
that several minimal cuts are failed at once.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgmp-dev, pkg-config")
include(CPack)
