// The most probable sets of a circuit, by the lazy k-best search of Huang and Chiang ("Better
// k-best parsing", 2005): a node finds its next best set only when a parent asks for it.
// After one pass over the circuit, each set costs a step of a heap at each node on its way.
#pragma once

#include <vector>

#include "diagram/list/circuit.hpp"
#include "model/multicut_list.hpp"

namespace multicut::diagram {

/// One more than `how_many`, if there are so many, so that the caller can see a tie for last place.
std::vector<model::WeighedSet> most_likely_sets(const Circuit& circuit, std::size_t how_many,
                                                const model::Chances& chances,
                                                const numeric::Context& context);

}  // namespace multicut::diagram
