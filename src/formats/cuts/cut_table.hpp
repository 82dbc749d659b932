// Cuts as other tools export them: with titles, row numbers, probabilities and success terms.
#pragma once

#include "formats/text/reading.hpp"
#include "model/model.hpp"

namespace multicut::formats {

bool looks_like_cut_table(const Source& source, Reading& reading);
model::Model read_cut_table(const Source& source, Reading& reading);

}  // namespace multicut::formats
