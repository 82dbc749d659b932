// Makes sequences of the event trees of an Open-PSA model, one for each initiator and sequence
// name. A sequence is the OR of the paths that end in it, and its factor the sum of theirs, as in
// SCRAM. Where its paths differ both in formulas and in factors, no one gate and factor can stand
// for it, so it has several parts, NAME#1, NAME#2, ..., with one end state.
#pragma once

#include <vector>

#include "formats/open_psa/event_tree_walk.hpp"

namespace multicut::formats::open_psa {

/// `definitions` are those of the event-tree layer; all the fault trees have been read. Faults are
/// not thrown: they become the graph's why_no_sequences.
void read_event_trees(const std::vector<Element>& definitions, const FaultTreeLayer& layer,
                      Reading& reading);

}  // namespace multicut::formats::open_psa
