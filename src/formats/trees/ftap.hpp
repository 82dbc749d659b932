// Reads FTAP input, as CAFTA exports it.
#pragma once

#include "formats/text/reading.hpp"
#include "model/logic.hpp"

namespace multicut::formats {

model::Logic read_ftap(const Source& source, Reading& reading);

}  // namespace multicut::formats
