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

# multicut_layer(NAME LOWER...) builds src/NAME as the static library multicut_NAME.
function(multicut_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  add_library(multicut_${name} STATIC ${sources})
  target_include_directories(multicut_${name} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                                     ${PROJECT_SOURCE_DIR}/src)
  list(TRANSFORM ARGN PREPEND multicut_ OUTPUT_VARIABLE lower)
  target_link_libraries(multicut_${name} PUBLIC ${lower})
endfunction()
