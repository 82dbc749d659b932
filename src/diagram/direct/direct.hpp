// Structure functions whose diagrams are built in one sweep, with no gates and no node store.
// Every diagram here is reduced, its `order` has every component, and its nodes are sorted by
// descending position.
#pragma once

#include "diagram/frozen.hpp"
#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Up to C(k, r - 1) nodes for each component.
StructureDiagram structure_of(const model::WithinConsecutive& line,
                              const numeric::Context& context);
/// Up to about min(r^n, s^m) nodes for each component.
StructureDiagram structure_of(const model::Lattice& grid, const numeric::Context& context);

/// The function "not f(not x)", whose minimal cuts are the minimal paths of f.
StructureDiagram dual(StructureDiagram structure);
ModularDiagram dual(ModularDiagram structure);

/// The tree that fails when any of the sets does, with two gates for each node.
model::FaultTree gates_of(const SetDiagram& sets);

}  // namespace multicut::diagram
