// Where several ORs read the same few wires, gives those wires an OR of their own; likewise for
// ANDs. Then one wire runs between distant gates where several did.
#pragma once

#include <cstdint>

#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// For a tree in normal form with ANDs and ORs only. The choice is greedy, the greatest gain first.
model::FaultTree with_shared_inputs(const model::FaultTree& tree, std::uint32_t sources,
                                    const numeric::Context& context);

}  // namespace multicut::diagram
