// What follows from a StructureDiagram node by node.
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

}  // namespace multicut::diagram
