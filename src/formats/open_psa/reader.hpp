// Reads the static part of the Open-PSA Model Exchange Format.
#pragma once

#include <vector>

#include "formats/format.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

/// The files make one model.
model::Logic read_open_psa(std::vector<ModelFile> files, Reading& reading);

}  // namespace multicut::formats
