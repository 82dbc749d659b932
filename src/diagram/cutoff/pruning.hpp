// Removes from a BDD the edges that no state above a cut-off takes to true.
//
// One pass from the leaves and one from the root give each edge the least rarity of a true state
// through it. An edge for which that is too rare is sent to false. The states above the cut-off
// keep their values, so the minimal ones among them stay the same, and finding them wastes no work
// on the others. Linear in the nodes.
#pragma once

#include "diagram/cutoff/truncated_evaluation.hpp"

namespace multicut::diagram {

/// odds[j] has upper limits on both chances of variable j. The doubt is as for a TruncatingStore,
/// and so is the meaning of `covers_cuts`.
TruncatedDiagram pruned_below(const Diagram& function, std::span<const Chance> odds,
                              const Cutoff& cutoff, bool covers_cuts,
                              const numeric::Context& context);

}  // namespace multicut::diagram
