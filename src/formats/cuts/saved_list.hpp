// What `multicut list` writes as CSV or as JSON.
#pragma once

#include "formats/text/reading.hpp"
#include "model/model.hpp"

namespace multicut::formats {

bool looks_like_saved_list(std::string_view text);

/// Several levels make one system, as in a cut list: that of the lowest.
model::Model read_saved_list(const Source& source, Reading& reading);

}  // namespace multicut::formats
