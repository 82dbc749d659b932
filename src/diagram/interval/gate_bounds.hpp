// What one pass over the gates can say about a module without negations. Component j of the tree
// has the law laws[j].
#pragma once

#include <span>
#include <vector>

#include "diagram/interval/tails.hpp"
#include "model/structure.hpp"

namespace multicut::diagram {

/// An upper limit on the probability that some minimal cut fails that holds a marked source.
Real risk_through(const model::FaultTree& tree, std::span<const CountLaw> laws,
                  const std::vector<bool>& marked);

/// The sources, by a guess at their share in the failures of the top, the greatest first.
std::vector<std::uint32_t> rank_sources(const model::FaultTree& tree,
                                        std::span<const CountLaw> laws);

/// The tree in which the marked sources never fail. Its minimal cuts are those without them.
model::FaultTree without_sources(const model::FaultTree& tree, const std::vector<bool>& marked);

}  // namespace multicut::diagram
