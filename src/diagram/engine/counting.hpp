// Builds the diagram of a module's Y while looking for a better order for it.
#pragma once

#include <cstdint>

#include "diagram/engine/count_writer.hpp"
#include "diagram/engine/module.hpp"

namespace multicut::diagram {

/// min(Y, cap), over the variables of writer.ranges_of(module.sources). It may first reorder the
/// module, which stays valid even if this is stopped.
Diagram count_failed_cuts(Module& module, const CountWriter& writer, std::uint32_t cap,
                          const numeric::Context& context);

}  // namespace multicut::diagram
