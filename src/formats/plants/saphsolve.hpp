// Reads the JSON that SAPHIRE hands to its solver, SAPHSOLVE (.JSInp): one group of sequences, with
// their fault trees and events, after flag sets have been applied.
#pragma once

#include <string_view>

#include "formats/text/reading.hpp"
#include "model/logic.hpp"

namespace multicut::formats {

bool looks_like_saphsolve(std::string_view text);

model::Logic read_saphsolve(const Source& source, Reading& reading);

}  // namespace multicut::formats
