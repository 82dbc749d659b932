// Cut lists: one cut to a line, as `multicut list` writes them.
#pragma once

#include "formats/text/reading.hpp"
#include "model/model.hpp"

namespace multicut::formats {

/// Whether nothing in its words or its shape says that it is something else.
bool looks_like_cut_list(const Source& source, Reading& reading);

model::Model read_cut_list(const Source& source, Reading& reading);

}  // namespace multicut::formats
