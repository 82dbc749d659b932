// How little a gate matters to the top, as far as one pass over the gates can prove it.
//
// An input is private if it is a tree of gates without negations that nothing else reads any part
// of. A mistake in another input gets through a gate only if enough private inputs are true for the
// gate to be in doubt, and those are independent of all that lies below and above. So a gate's
// stake is the sum, over its paths to the top, of the product of those chances.
#pragma once

#include <span>
#include <vector>

#include "diagram/cutoff/truncating_store.hpp"
#include "model/structure.hpp"

namespace multicut::diagram {

/// For each gate of a tree in normal form, whose component j has the upper limits odds[j].
std::vector<Stake> stakes_of_gates(const model::FaultTree& tree, std::span<const Chance> odds,
                                   const Cutoff& cutoff, const numeric::Context& context);

/// The stake in two independent events together.
Stake both_stakes(const Stake& a, const Stake& b, const Cutoff& cutoff);
/// The stake in at least one of two events.
Stake either_stake(const Stake& a, const Stake& b);

inline Stake no_stake(const Cutoff& cutoff) {
  return {0, cutoff.too_rare()};
}

}  // namespace multicut::diagram
