# No fused multiply-add: results must not depend on the instruction set chosen at run time.
add_compile_options(-Wall -Wextra -Wshadow -Werror=switch -Wno-missing-field-initializers
                    -ffp-contract=off -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 raises these falsely inside libstdc++.
  add_compile_options(-Wno-psabi -Wno-restrict -Wno-maybe-uninitialized)
endif()
if(MULTICUT_WERROR)
  add_compile_options(-Werror)
endif()
if(MULTICUT_SANITIZE)
  add_compile_options(-fsanitize=${MULTICUT_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_compile_definitions(MULTICUT_SANITIZED _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${MULTICUT_SANITIZE})
endif()

# multicut_check_includes(TARGET LAYER) makes the target fail to build while src/LAYER includes what
# docs/architecture.md does not allow.
function(multicut_check_includes target layer)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${layer}/*.[ch]pp)
  set(script ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake)
  add_custom_command(OUTPUT ${layer}.includes
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DLAYER=${layer} -P ${script}
    COMMAND ${CMAKE_COMMAND} -E touch ${layer}.includes
    DEPENDS ${files} ${script} ${PROJECT_SOURCE_DIR}/docs/architecture.md
    COMMENT "Checking the includes of ${layer}" VERBATIM)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${layer}.includes)
endfunction()

# multicut_layer(NAME LOWER...) builds src/NAME as the static library multicut_NAME.
function(multicut_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  add_library(multicut_${name} STATIC ${sources})
  target_include_directories(multicut_${name} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                                     ${PROJECT_SOURCE_DIR}/src)
  list(TRANSFORM ARGN PREPEND multicut_ OUTPUT_VARIABLE lower)
  target_link_libraries(multicut_${name} PUBLIC ${lower})
  multicut_check_includes(multicut_${name} ${name})
endfunction()
