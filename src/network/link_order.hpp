// Chooses the order of a block's links, on which the cost of a sweep depends exponentially.
//
// Chains of links are set aside, several searches order the junctions that remain, and the chains
// are put back. The searches widen for as long as that is cheap beside the sweep. Their orders are
// ranked by the states that their frontiers could have, and where it is affordable the best few are
// then judged by the states that the machine really makes.
#pragma once

#include "network/machines.hpp"
#include "numeric/context.hpp"

namespace multicut::network {

/// `most_states` is how many the caller will follow at the most, and limits the search in
/// proportion. The order depends on nothing but the arguments.
LinkOrder choose_order(const Block& block, const MakeMachine& make_machine, double most_states,
                       const numeric::Context& context);

}  // namespace multicut::network
