// Bounds that need no sweep, and so hold for a block of any width. Near-linear time.
//
// Cuts that share no link fail independently, and each that fails adds at least one to Y. On the
// other side, the block works if each terminal has a working path from an earlier one. Those events
// all grow with the working components, so they happen together with at least the product of their
// probabilities (Harris, 1960), and each has at least the probability of some disjoint paths.
#pragma once

#include <span>
#include <vector>

#include "model/chances.hpp"
#include "network/blocks.hpp"

namespace multicut::network {

/// The chances of some cuts that share no link. `chances` is by Part.
std::vector<model::Chance> disjoint_cuts(const Block& block,
                                         std::span<const model::Chance> chances);

/// The block fails with at most this chance.
model::Chance bound_by_paths(const Block& block, std::span<const model::Chance> chances,
                             const numeric::Context& context);

}  // namespace multicut::network
