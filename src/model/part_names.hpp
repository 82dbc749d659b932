// What the file calls the gates and the nodes of a model.
#pragma once

#include "model/logic.hpp"

namespace multicut::model {

/// Empty for a gate that the reader made, and for all but the top of a stored system.
inline TopEvent name_of_gate(const Model& model, std::uint32_t gate) {
  if (gate + 1 == std::get<FaultTree>(model.system.structure).gates.size())
    return model.inventory.top;
  if (!model.logic) return {};
  const GateName& named = model.logic->gate_names[model.gates[gate]];
  return {named.name, named.label};
}

/// A node of a network. One whose name was not stored goes by its number, from 1.
inline std::string name_of_node(const Model& model, std::uint32_t node) {
  const std::vector<std::string>& names = model.inventory.node_names;
  return node < names.size() ? names[node] : std::to_string(std::uint64_t{node} + 1);
}

}  // namespace multicut::model
