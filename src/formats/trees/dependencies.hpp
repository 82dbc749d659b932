// Functional dependencies in a static tree: a dependent has failed if it, or any of its triggers,
// has. So it becomes an OR of these. Where triggers depend on what they trigger, the failures are
// the least that agree with every dependency. Each round of triggering fails one more dependent or
// changes nothing, so a copy of the triggers for each dependent is enough to reach them.
#pragma once

#include <vector>

#include "formats/trees/gate_graph.hpp"

namespace multicut::formats {

/// Each of these gates has its trigger as its first input, and then its dependents. It becomes a
/// constant that never fails.
void apply_dependencies(GateGraph& graph, const std::vector<NodeId>& dependencies,
                        Reading& reading);

}  // namespace multicut::formats
