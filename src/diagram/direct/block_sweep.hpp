// What the builders of a network's structure and of its cuts share.
#pragma once

#include <memory>
#include <vector>

#include "network/machines.hpp"

namespace multicut::diagram {

/// In the best order that is found. Throws Stopped if none is narrow enough for the machine.
std::unique_ptr<network::Machine> machine_for(const network::Block& block,
                                              const network::MakeMachine& make, double most_states,
                                              const numeric::Context& context);

/// What the machine reads at each position.
std::vector<model::Component> parts_in_order(const network::Machine& machine);

}  // namespace multicut::diagram
