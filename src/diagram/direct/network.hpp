// The diagrams of a network, by sweeps over the blocks that are left once it is reduced. Their size
// is exponential in the number of nodes that separate the links swept from the rest.
#pragma once

#include <optional>

#include "diagram/cutoff/filter.hpp"
#include "diagram/frozen.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// A module for each block, and for each group of links in series or in parallel. Terminals that no
/// links connect are always failed.
ModularDiagram structure_of(const model::Network& network, const numeric::Context& context);

/// About how many nodes those diagrams have, from a quick search for an order.
double expected_nodes(const model::Network& network, const numeric::Context& context);

/// The minimal cuts. Where links are two-way and only terminals fail, they are found directly as
/// bonds, which takes far fewer states than the structure does.
SetDiagram cuts_of(const model::Network& network, const numeric::Context& context);

/// Their number, with no diagram. Nothing if they are not all bonds, or more than 2^128.
std::optional<Integer> count_bonds(const model::Network& network, const numeric::Context& context);

/// The minimal cuts that reach the cut-off. The sweeps follow only the states that some set of
/// failures above it leads to, so the cost is polynomial for cuts of a given size. `left_out` is at
/// least the probability that any other cut is failed.
FilteredSets cuts_above(const model::Network& network, const model::Chances& chances,
                        const Real& cutoff, const numeric::Context& context);

}  // namespace multicut::diagram
