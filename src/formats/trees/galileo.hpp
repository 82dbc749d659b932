// Reads the static part of the Galileo format for dynamic fault trees.
#pragma once

#include "formats/text/reading.hpp"
#include "model/logic.hpp"

namespace multicut::formats {

model::Logic read_galileo(const Source& source, Reading& reading);

}  // namespace multicut::formats
