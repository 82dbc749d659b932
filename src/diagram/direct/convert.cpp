// What follows from a diagram node by node.
#include "diagram/direct/direct.hpp"

namespace multicut::diagram {

StructureDiagram dual(StructureDiagram structure) {
  const auto negated = [](std::uint32_t reference) {
    return reference < 2 ? 1 - reference : reference;
  };
  for (StructureDiagram::Node& node : structure.nodes) {
    node = {node.position, negated(node.if_failed), negated(node.if_working)};
  }
  structure.root = negated(structure.root);
  return structure;
}

ModularDiagram dual(ModularDiagram structure) {
  for (StructureDiagram& module : structure.modules) module = dual(std::move(module));
  return structure;
}

// Reference r has gates[2 r + 1]. The gate before that is for its sets that hold its element.
model::FaultTree gates_of(const SetDiagram& sets) {
  const auto gate_of = [](std::uint32_t reference) {
    return model::Input{2 * reference + 1, true};
  };
  const model::Gate never = {1, {}};
  const model::Gate always = {0, {}};
  model::FaultTree tree = {{never, never, always, always}};
  for (const auto& [position, without, with] : sets.nodes) {
    const auto [index, is_family] = sets.elements[position];
    const model::Input both = {static_cast<std::uint32_t>(tree.gates.size()), true};
    tree.gates.push_back({2, {is_family ? gate_of(index) : model::Input{index}, gate_of(with)}});
    tree.gates.push_back({1, {both, gate_of(without)}});
  }
  tree.gates.push_back({1, {gate_of(sets.root)}});
  return tree;
}

}  // namespace multicut::diagram
