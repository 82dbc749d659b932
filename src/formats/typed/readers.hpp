// Reads fault trees as people type them: as Boolean equations, or in a spreadsheet.
#pragma once

#include "formats/text/reading.hpp"
#include "model/logic.hpp"

namespace multicut::formats {

/// Whether the text begins with an equation, or is one expression with an operator in it.
bool looks_like_equations(const Source& source, Reading& reading);
model::Logic read_equations(const Source& source, Reading& reading);

/// Whether some separator makes a table of it, with a column of gate types.
bool looks_like_gate_table(const Source& source, Reading& reading);
model::Logic read_gate_table(const Source& source, Reading& reading);

}  // namespace multicut::formats
