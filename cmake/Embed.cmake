# A Content-Security-Policy wants its digests in base64, which CMake does not offer.
function(multicut_sha256_base64 result text)
  set(alphabet ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/)
  string(SHA256 hex "${text}")
  set(encoded "")
  foreach(bit RANGE 0 252 6)
    math(EXPR first "${bit} / 4")
    string(SUBSTRING "${hex}0" ${first} 2 pair)
    math(EXPR index "(0x${pair} >> (2 - ${bit} % 4)) & 63")
    string(SUBSTRING ${alphabet} ${index} 1 letter)
    string(APPEND encoded ${letter})
  endforeach()
  set(${result} "${encoded}=" PARENT_SCOPE)
endfunction()

# multicut_embed(NAME FILE...) defines the Asset NAME of src/report/assets.hpp from text files.
function(multicut_embed name)
  set(text "")
  foreach(file ${ARGN})
    set(path ${PROJECT_SOURCE_DIR}/${file})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} part)
    string(APPEND text "${part}")
  endforeach()
  # A browser's developer tools would ask for the source map.
  string(REGEX REPLACE "//# sourceMappingURL=[^\n]*" "" text "${text}")
  multicut_sha256_base64(digest "${text}")
  set(source ${PROJECT_BINARY_DIR}/embedded/${name}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "report/assets.hpp"

const multicut::report::Asset multicut::report::@name@{R"embedded(@text@)embedded", "@digest@"};
]])
  target_sources(multicut_report PRIVATE ${source})
endfunction()
