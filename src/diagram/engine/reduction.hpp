// Joins the states of a layered graph that stand for the same function, from the leaves up. It
// takes one search in a hash table for each edge.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "diagram/engine/cuts.hpp"

namespace multicut::diagram {

/// For each source, each state before it and each of its values, the state that follows.
using LayeredEdges = std::vector<PageVector<std::uint32_t>>;

/// The diagram of the one state before the first source. The states after the last source have
/// these values, which all differ.
Diagram reduced(LayeredEdges edges, std::span<const std::uint32_t> last_values,
                const Ranges& ranges, const numeric::Context& context);

}  // namespace multicut::diagram
