// Orders of a graph's vertices with small frontiers. The least width is NP-hard to find, so these
// are searches, and link_order.hpp judges what they find. In each order, every vertex but the first
// has an earlier neighbour.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "numeric/context.hpp"

namespace multicut::network {

/// For each junction, where each of its chains of links leads. A chain is listed at both of its
/// ends. Connected and not empty.
using JunctionGraph = std::vector<std::vector<std::uint32_t>>;

struct BeamOrder {
  std::vector<std::uint32_t> junctions;
  /// The chains looked at, which take a few nanoseconds each.
  std::uint64_t work = 0;
};

/// Adds one junction at a time, and keeps the `width` best beginnings (Inoue and Minato, 2016).
/// The work is about width * junctions * the chains that leave the frontier.
BeamOrder beam_order(const JunctionGraph& graph, std::size_t width,
                     std::optional<std::uint32_t> first, const numeric::Context& context);

/// Again and again, finishes the junction that brings the fewest others onto the frontier. So the
/// hubs of a fabric come together and stay, which looks bad to a search that takes one at a time.
/// Time is O(m log m) for m chains.
std::vector<std::uint32_t> finishing_order(const JunctionGraph& graph, std::uint32_t first,
                                           const numeric::Context& context);

}  // namespace multicut::network
