// The sets of a diagram that hold a given component. With C for that filter, a node gives
//     C(without + element * with) = C(without) + C(element) * with + element * C(with),
// where one of the two products is empty, as an element shares no component with `with`. So each
// node gets one twin, and the cost is one pass over the diagram for each component.
#pragma once

#include "diagram/frozen.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Those that hold all of `members`. To count, sum and list: its elements may share components.
SetDiagram sets_containing(SetDiagram sets, const model::ComponentSet& members,
                           const numeric::Context& context);

}  // namespace multicut::diagram
