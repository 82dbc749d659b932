// Seeded random inputs for property tests.
#pragma once

#include <random>

#include "model/chances.hpp"
#include "model/structure.hpp"

namespace multicut::testing {

using Random = std::mt19937_64;

/// Uniform in low ... high.
unsigned between(Random& random, unsigned low, unsigned high);

/// Up to `most_cuts` binary minimal cuts.
model::CutList random_cuts(Random& random, unsigned components, unsigned most_cuts);

/// AND, OR and at-least gates, some shared and some forming independent modules.
model::FaultTree random_tree(Random& random, unsigned components, bool with_negations = false);

/// May have loops, parallel links and several pieces.
model::Network random_network(Random& random, unsigned links);

/// Has just this many components. Its links may be one-way, and its nodes may fail.
model::Network random_general_network(Random& random, unsigned components);

/// Every node is a terminal. They are numbered row by row.
model::Network grid_network(unsigned rows, unsigned columns);

/// The same network, with its nodes and links in another order.
model::Network shuffled(Random& random, model::Network network);

/// Unequal, with the odd 0, 1 or tiny value.
model::Chances random_chances(Random& random, unsigned components);

}  // namespace multicut::testing
