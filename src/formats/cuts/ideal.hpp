// Reads a monomial ideal as Macaulay2, Singular, CoCoA or Frobby would take it.
#pragma once

#include <string_view>

#include "formats/text/reading.hpp"
#include "model/model.hpp"

namespace multicut::formats {

/// Whether the text declares an ideal, or is a row of monomials. No cut list that we write does.
bool looks_like_ideal(std::string_view text);

model::Model read_ideal(const Source& source, Reading& reading);

}  // namespace multicut::formats
