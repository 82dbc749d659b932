// Cuts a tree into independent modules. A module without negations enters its parent as one
// variable: the parent's cuts that hold it stand for one cut for each cut of the module.
//
// visits.hpp finds the modules in linear time.
#pragma once

#include <vector>

#include "diagram/frozen.hpp"
#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

struct GateModule {
  /// In the order of their least components.
  std::vector<Source> sources;
  /// Component j of this tree is sources[j].
  model::FaultTree tree;
};

/// For a tree in normal form. Modules come after those they read, and the last is the top. It
/// alone may hold negations or be constant.
std::vector<GateModule> split_into_modules(const model::FaultTree& tree);

/// Simplifies any tree and splits it likewise, but also finds modules that the top reads negated.
/// Each module is monotone and works when all its sources do, so the top's minimal failed states
/// are still those over its sources, with a cut put in for each module.
std::vector<GateModule> simplified_modules(const model::FaultTree& tree,
                                           const numeric::Context& context);

}  // namespace multicut::diagram
