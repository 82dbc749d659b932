// Rewriting of the gates. Every pass keeps the tree's function, and so its minimal cuts, and takes
// near-linear time. All give trees in normal form (tree_writer.hpp), and all but the first need
// one.
#pragma once

#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Pushes negations down to the components, folds constants and merges equal gates.
model::FaultTree normalise(const model::FaultTree& tree, const numeric::Context& context);

/// Merges an OR that only one OR reads into its reader; likewise for ANDs.
model::FaultTree coalesce(const model::FaultTree& tree, const numeric::Context& context);

/// Takes common factors out: a b + a c becomes a (b + c), and likewise with AND and OR exchanged.
model::FaultTree factor_out(const model::FaultTree& tree, const numeric::Context& context);

/// In x + g, reads x as false inside g, and in x g as true, wherever every path from the top
/// agrees.
model::FaultTree absorb(const model::FaultTree& tree, const numeric::Context& context);

/// Where some inputs of an AND or an OR share components with each other and with nothing else,
/// gives them a gate of their own, which is a module.
model::FaultTree split_independent(const model::FaultTree& tree, const numeric::Context& context);

/// Gives one gate to the components and modules that are read by just the same ORs, or by just the
/// same ANDs. That gate is a module.
model::FaultTree merge_twins(const model::FaultTree& tree, const numeric::Context& context);

/// All the passes, for as long as they help.
model::FaultTree simplify(const model::FaultTree& tree, const numeric::Context& context);

}  // namespace multicut::diagram
