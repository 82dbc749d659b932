// Where names are declared by their use, a slip in typing makes a new one.
#pragma once

#include <optional>
#include <string_view>

#include "formats/text/name_table.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

/// Notes the first two names that differ only in letter case, width, or a final "." or ".0".
void note_look_alikes(const NameTable& names, Reading& reading);

/// A name such as AB or x1x2 that is probably a product written without its sign: every name is
/// made of single letters, perhaps with numbers, and the letters are neighbours in the alphabet.
std::optional<std::string_view> glued_product_among(const NameTable& names);

}  // namespace multicut::formats
