// Reads the Open-PSA Model Exchange Format, and XFTA's dialect of it.
#pragma once

#include <vector>

#include "formats/format.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

/// The files make one model.
model::Logic read_open_psa(std::vector<ModelFile> files, Reading& reading);

}  // namespace multicut::formats
