// Writes a result within the budget of the call that found it.
#pragma once

#include <iosfwd>

#include "multicut/output.hpp"

namespace multicut::output {

struct Written {
  Outcome outcome;
  std::size_t levels;
};

/// Of the budget's time, `seconds_spent` are gone. Writing may pass the limits a little, so that a
/// stopped call can still give its finished levels. Those that do not fit even so are left out.
Written write_within(std::ostream& out, const Result& result, Format format, const Budget& budget,
                     double seconds_spent);

}  // namespace multicut::output
